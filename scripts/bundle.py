"""Builds an application for this system that needs no Python: python3 scripts/bundle.py.

The last line printed is the path of its command-line program.
"""

import argparse
import os
import platform
import shutil
import sys
from pathlib import Path

from environment import ROOT, fresh_environment, run_step
from smoke_test import smoke_test

_RECIPE = ROOT / "scripts" / "bundling"
_WORK = ROOT / "build" / "bundle"
_DIST = ROOT / "dist"


def build() -> tuple[Path, Path]:
    """Return the application's folder and its command-line program."""
    # An environment of its own keeps development packages out.
    python = fresh_environment(_WORK, str(ROOT), "pyinstaller>=6.10")
    places = [f"--distpath={_DIST}", f"--workpath={_WORK}/analysis"]
    run_step(python, "-m", "PyInstaller", "--noconfirm", *places, _RECIPE / "henon-gui.spec")
    if sys.platform == "darwin":
        shutil.rmtree(_DIST / "henon-gui")
        folder = _DIST / "henon-gui.app"
        return folder, folder / "Contents" / "MacOS" / "henon-gui"
    folder = _DIST / "henon-gui"
    # PyInstaller puts all data out of sight, in _internal.
    shutil.move(folder / "_internal" / "licences", folder)
    if sys.platform == "linux":
        shutil.copytree(_RECIPE / "linux", folder, dirs_exist_ok=True)
        shutil.copy(ROOT / "assets" / "icon.svg", folder / "desktop")
    return folder, folder / ("henon-gui.exe" if os.name == "nt" else "henon-gui")


def archive(folder: Path) -> str:
    """Pack the folder in a way that keeps its links and its permissions."""
    system = "macos" if sys.platform == "darwin" else platform.system()
    name = str(_DIST / f"henon-gui-{system}-{platform.machine()}".lower())
    if sys.platform == "darwin":
        run_step("ditto", "-c", "-k", "--keepParent", folder, f"{name}.zip")
        return f"{name}.zip"
    return shutil.make_archive(name, "zip" if os.name == "nt" else "gztar", _DIST, folder.name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--archive", action="store_true", help="also pack it into one file")
    options = parser.parse_args()
    folder, program = build()
    smoke_test(program)
    files = (path for path in folder.rglob("*") if path.is_file() and not path.is_symlink())
    print(f"{folder}: {sum(path.stat().st_size for path in files) / 1e6:.0f} MB")
    if options.archive:
        print(archive(folder))
    print(program)


if __name__ == "__main__":
    main()
