"""Gathers the licence notices of everything in the bundle."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distributions, version
from pathlib import Path

_TEXTS = Path(__file__).with_name("licences")
_NOTICE = re.compile(r"licen[cs]e|copying|notice|\.dist-info/sboms/", re.IGNORECASE)


def write_notices(folder: Path, sources: Iterable[str]) -> None:
    """`sources` are the paths that the bundle's files and modules were taken from."""
    bundled = {Path(source).resolve() for source in sources}
    shutil.copytree(_TEXTS, folder)
    index = folder / "README.txt"
    lines = [index.read_text("utf-8").format(qt=version("PySide6-Essentials"))]

    def add(name: str, description: str, notices: dict[str, Path]) -> None:
        for relative, notice in notices.items():
            (folder / name / relative).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(notice, folder / name / relative)
        lines.append(f"{name}: {description}")

    add("Python", platform.python_version(), {"LICENSE.txt": _python_notice()})
    for package in sorted(distributions(), key=lambda package: package.name.lower()):
        files = {str(file): Path(str(file.locate())).resolve() for file in package.files or ()}
        if bundled.isdisjoint(files.values()):
            continue
        notices = {
            name.rpartition(".dist-info/")[2].removeprefix("licenses/"): path
            for name, path in files.items()
            if _NOTICE.search(name) and path.suffix not in (".py", ".pyc")
        }
        add(package.name, _description(package), notices)
    if sys.platform == "linux":
        for library in sorted(bundled):
            if library.match("lib*.so*") and not re.search("python|site-packages", str(library)):
                notices = _system_notices(library)
                add(library.name, "from the system" if notices else "no notice found", notices)
    index.write_text("\n".join(lines) + "\n", "utf-8")


def _description(package: Distribution) -> str:
    fields = ("License-Expression", "License")
    licences = [text for field in fields for text in package.metadata.get_all(field) or ()]
    return ", ".join([package.version, *(text for text in licences[:1] if "\n" not in text)])


def _python_notice() -> Path:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (notice := Path(folder, "LICENSE.txt")).exists():
            return notice
    sys.exit("This Python has no LICENSE.txt to put in the bundle. Use one from python.org.")


def _system_notices(library: Path) -> dict[str, Path]:
    def answer(*command: str) -> str:
        if not shutil.which(command[0]):
            return ""
        return subprocess.run(command, capture_output=True, text=True).stdout

    owner = answer("dpkg-query", "--search", f"*/{library.name}").partition(":")[0]
    paths = [f"/usr/share/doc/{owner}/copyright", *answer("rpm", "-qfL", str(library)).split()]
    found = {path.name: path for path in map(Path, paths) if path.is_file()}
    if not found:
        print(f"Warning: add the licence of {library} before you distribute this.", file=sys.stderr)
    return found
