"""Runs the tests: python3 scripts/test.py [PYTEST ARGS]."""

import sys

from environment import ROOT, prepare, run_python

if __name__ == "__main__":
    prepare(for_tests=True)
    sys.exit(
        run_python(["-m", "pytest", *(sys.argv[1:] or ["-n", "auto", "--maxprocesses", "4"])], ROOT)
    )
