"""Makes the project's virtual environment on first use, and keeps it up to date."""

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
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("henon-gui needs Python 3.10 or later. Install one and run this script with it.")
    print("Setting up .venv. This needs the network, and takes a minute.", file=sys.stderr)
    if not PYTHON.exists() or not _succeeds([str(PYTHON), "-c", "import pip"]):
        made = _succeeds([sys.executable, "-m", "venv", "--clear", str(FOLDER)])
        if not made:
            sys.exit("Could not make .venv. On Debian or Ubuntu: sudo apt install python3-venv")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if not _succeeds([*pip, "--editable", f".{_EXTRAS[level]}"]):
        sys.exit("Could not install the dependencies. Check the network, then run this again.")
    stamps[0].write_text(wanted)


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
