"""Prints the figures of docs/performance.md: python3 scripts/benchmark.py [PART...]."""

import sys

from environment import ROOT, prepare, run_python

PARTS = ("engine", "window", "reading", "large")

if __name__ == "__main__":
    wanted = sys.argv[1:] or PARTS
    if not set(wanted) <= set(PARTS):
        sys.exit(f"Choose from: {', '.join(PARTS)}.")
    prepare(for_tests=False, for_benchmarks=not {"engine", "reading"}.isdisjoint(wanted))
    for part in wanted:
        if status := run_python([str(ROOT / "scripts" / f"measure_{part}.py")]):
            sys.exit(status)
