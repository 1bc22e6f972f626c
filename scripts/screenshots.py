"""Regenerates the pictures in docs/images: python3 scripts/screenshots.py [NAME...].

The picture of a handout needs pdftoppm, from Poppler.
"""

import sys

from environment import ROOT, prepare, run_python

if __name__ == "__main__":
    prepare(for_tests=False)
    script, folder = ROOT / "scripts" / "photograph_window.py", ROOT / "docs" / "images"
    sys.exit(run_python([str(script), str(folder), *sys.argv[1:]]))
