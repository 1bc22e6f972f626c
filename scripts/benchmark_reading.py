"""Prints the time and peak memory of reading large files: python3 scripts/benchmark_reading.py."""

import sys
import tempfile
import time
from pathlib import Path

from environment import prepare, run_python
from memory import peak_megabytes

SIDES = (300, 1000)
ENDINGS = (".csv", ".json", ".xlsx")


def write(folder: Path) -> None:
    import numpy as np

    from henon_gui.formats.writing import save_problem
    from henon_gui.model.building import build_problem

    for side in SIDES:
        dice = np.random.default_rng(1)
        amounts = dice.integers(1, 100, side)
        costs = dice.integers(1, 100_000, (side, side)) / 100
        problem = build_problem(costs, amounts, dice.permutation(amounts))
        for ending in ENDINGS:
            save_problem(problem, folder / f"{side}{ending}")


def read(path: Path) -> None:
    from henon_gui.formats.reading import read_problem
    from henon_gui.methods.subjects import reduce

    start = time.perf_counter()
    m, n = reduce(read_problem(path)).problem.matrix.shape
    seconds, size = time.perf_counter() - start, path.stat().st_size / 1e6
    print(f"| {path.suffix[1:]} | {m} × {n} | {size:.1f} MB | {seconds:.2f} s | {peak_memory()} |")


def peak_memory() -> str:
    if sys.platform == "win32":
        return "not measured"
    return f"{peak_megabytes():.0f} MB"


def main() -> None:
    prepare(for_tests=False)
    print(
        "| Format | Size | File | Time | Peak memory |\n| --- | --- | --- | --- | --- |", flush=True
    )
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{side}{ending}") for ending in ENDINGS for side in SIDES]
        # Each file gets a process of its own, so that the peak is that file's.
        for job in (["write", folder], *(["read", str(path)] for path in paths)):
            if status := run_python([__file__, *job]):
                sys.exit(status)


if __name__ == "__main__":
    if len(sys.argv) == 3:
        {"write": write, "read": read}[sys.argv[1]](Path(sys.argv[2]))
    else:
        main()
