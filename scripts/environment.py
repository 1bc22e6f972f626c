"""Makes the project's virtual environment on first use, and keeps it up to date.

Builds get environments of their own.
"""

# An old Python must get as far as the message about its version.
from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 10)
_RECIPE = ("pyproject.toml", "hatch_build.py", "henon_gui/methods/machine/kernel.c")
_EXTRAS = ("", "[dev]", "[dev,benchmark]")


def prepare(for_tests: bool, for_benchmarks: bool = False) -> None:
    """Install whatever is missing. Messages go to stderr, as stdout belongs to the command."""
    recipe = b"".join((ROOT / name).read_bytes() for name in _RECIPE) + os.fsencode(ROOT)
    wanted = hashlib.sha256(recipe).hexdigest()
    level = 2 if for_benchmarks else int(for_tests)
    stamps = [FOLDER / f"installed-{k}" for k in range(level, len(_EXTRAS))]
    if PYTHON.exists() and any(s.exists() and s.read_text() == wanted for s in stamps):
        return
    _check_version()
    print("Setting up .venv. This needs the network, and takes a minute.", file=sys.stderr)
    if not PYTHON.exists() or not _succeeds([str(PYTHON), "-c", "import pip"]):
        _create(FOLDER)
    install(PYTHON, "--editable", f".{_EXTRAS[level]}")
    stamps[0].write_text(wanted)


def fresh_environment(folder: Path, *requirements: str) -> Path:
    """Empty the folder and return its new Python. From here on, the kernel must compile."""
    _check_version()
    os.environ["HENON_GUI_ENGINE"] = "compiled"
    print(f"Setting up {folder}. This needs the network and a C compiler.", file=sys.stderr)
    _create(folder)
    python = folder / PYTHON.relative_to(FOLDER)
    install(python, *requirements)
    return python


def install(python: Path, *requirements: str) -> None:
    pip = [str(python), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if not _succeeds([*pip, *requirements]):
        sys.exit("Could not install. Check the network and pip's message, then run this again.")


def run_step(*command: str | Path, settings: dict[str, str] | None = None) -> None:
    """Run one step of a build, with `settings` added to its environment, or exit."""
    if subprocess.call(command, stdout=sys.stderr, env={**os.environ, **(settings or {})}):
        sys.exit(f"This step failed: {' '.join(map(str, command))}")


def _check_version() -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("henon-gui needs Python 3.10 or later. Install one and run this script with it.")


def _create(folder: Path) -> None:
    if not _succeeds([sys.executable, "-m", "venv", "--clear", str(folder)]):
        sys.exit(f"Could not make {folder}. On Debian or Ubuntu: sudo apt install python3-venv")


def _succeeds(command: list[str]) -> bool:
    return subprocess.call(command, cwd=ROOT, stdout=sys.stderr) == 0


def run_python(arguments: list[str], folder: Path | None = None) -> int:
    with subprocess.Popen([str(PYTHON), *arguments], cwd=folder) as child:
        while True:
            try:
                return child.wait()
            except KeyboardInterrupt:
                # The child got the same Ctrl-C, and ends in its own way.
                continue
