"""Measures reading large files, and a whole `solve`. scripts/benchmark.py runs this in .venv."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from memory import peak_memory

from henon_gui.formats.reading import read_problem
from henon_gui.formats.writing import save_problem

SIDE, _TURNS = 1000, 11
_LOADTXT_AND_POT = f"""
import sys, numpy, ot
n, path = {SIDE}, sys.argv[1]
table = numpy.loadtxt(path, delimiter=",", skiprows=1, usecols=range(1, n + 2), max_rows=n)
demand = numpy.loadtxt(path, delimiter=",", skiprows=n + 1, usecols=range(1, n + 1))
print(ot.emd2(table[:, -1].copy(), demand, table[:, :-1].copy(), numItermax=10**8))
"""


def write_table(path: Path, side: int) -> None:
    """Write a labelled table of random costs with two decimals."""
    dice = np.random.default_rng(1)
    supply = dice.integers(1, 100, side)
    with path.open("w") as file:
        print("", *(f"D{j + 1}" for j in range(side)), "Supply", sep=",", file=file)
        for i, amount in enumerate(supply):
            costs = (dice.integers(1, 100_000, side) / 100).tolist()
            print(f"S{i + 1}", ",".join(f"{x:.2f}" for x in costs), amount, sep=",", file=file)
        print("Demand", *dice.permutation(supply), "", sep=",", file=file)


def run(*arguments: str) -> tuple[float, str]:
    """Return a process's processor time, or its wall time on Windows, and what it prints."""
    before = os.times()
    start = time.perf_counter()
    # An installed package has its bytecode, so the first turn may leave some for the others.
    cached = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, *arguments]
    told = subprocess.check_output(command, encoding="utf-8", errors="replace", env=cached)
    used = sum(os.times()[2:4]) - sum(before[2:4])
    return used or time.perf_counter() - start, told


def compare(path: Path) -> None:
    commands = (("-m", "henon_gui", "solve", str(path)), ("-c", _LOADTXT_AND_POT, str(path)))
    # The first turn only warms the caches.
    answer, optimum = (run(*command)[1] for command in commands)
    if f"{float(optimum):.2f}".rstrip("0").rstrip(".") not in answer.partition("\n")[0]:
        sys.exit("The two optima differ.")
    turns = [[run(*command)[0] for command in commands] for _ in range(_TURNS)]
    ours, theirs = map(statistics.median, zip(*turns, strict=True))
    print("| `henon-gui solve` | loadtxt and POT | Ratio |\n| --- | --- | --- |")
    print(f"| {ours:.2f} s | {theirs:.2f} s | {ours / theirs:.2f} |\n")


def read(path: Path) -> None:
    start = time.process_time()
    read_problem(path)
    seconds, size = time.process_time() - start, path.stat().st_size / 1e6
    print(f"| {path.suffix[1:]} | {size:.1f} MB | {seconds:.2f} s | {peak_memory()} |")


def convert(path: Path) -> None:
    for ending in (".json", ".xlsx"):
        save_problem(read_problem(path), path.with_suffix(ending))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        write_table(path, SIDE)
        compare(path)
        run(__file__, "convert", str(path))
        print("| Format | File | Reading | Peak memory |\n| --- | --- | --- | --- |")
        for ending in (".csv", ".json", ".xlsx"):
            # Each file gets a process of its own, so that the peak is that file's.
            print(run(__file__, "read", str(path.with_suffix(ending)))[1], end="")


if __name__ == "__main__":
    if len(sys.argv) == 3:
        {"convert": convert, "read": read}[sys.argv[1]](Path(sys.argv[2]))
    else:
        main()
