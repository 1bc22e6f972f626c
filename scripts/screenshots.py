"""Regenerates the pictures in docs/images: python3 scripts/screenshots.py."""

import sys

from environment import ROOT, prepare, run_python

PICTURES = {
    "window": "--example opening --step 19",
    "infeasible": "--example infeasible --view machine --size 720x620",
}

if __name__ == "__main__":
    prepare(for_tests=False)
    for name, options in PICTURES.items():
        picture = ROOT / "docs" / "images" / f"{name}.png"
        status = run_python(["-m", "henon_gui", "export", *options.split(), "-o", str(picture)])
        if status:
            sys.exit(status)
        print(picture.relative_to(ROOT))
