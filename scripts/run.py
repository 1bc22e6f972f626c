"""Runs henon-gui from this checkout: python3 scripts/run.py [ARGS]."""

import sys

from environment import prepare, run_python

if __name__ == "__main__":
    prepare(for_tests=False)
    sys.exit(run_python(["-m", "henon_gui", *sys.argv[1:]]))
