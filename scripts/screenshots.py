"""Regenerates the pictures in docs/images: python3 scripts/screenshots.py."""

import sys

from environment import ROOT, prepare, run_python

EXPORT = ["-m", "henon_gui", "export", "--example"]
FILM = ["--view", "machine", "--steps", "0-8", "--size", "600x560"]
PICTURES = {
    "window.png": [str(ROOT / "scripts" / "photograph_window.py"), "mill-dock-farm", "19"],
    "machine.gif": [*EXPORT, "mill-dock-farm", *FILM, "-o"],
    "infeasible.png": [*EXPORT, "infeasible", "--view", "machine", "--size", "720x620", "-o"],
}

if __name__ == "__main__":
    prepare(for_tests=False)
    for name, command in PICTURES.items():
        picture = ROOT / "docs" / "images" / name
        status = run_python([*command, str(picture)])
        if status:
            sys.exit(status)
        print(picture.relative_to(ROOT))
