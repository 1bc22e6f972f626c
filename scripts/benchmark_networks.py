"""Times the network methods: python3 scripts/benchmark_networks.py.

It fails unless 200 nodes, with an arc for every pair, take under 5 s and 1 GB.
"""

import random
import subprocess
import sys
import time

from environment import PYTHON, prepare
from memory import peak_megabytes

MOST_SECONDS, MOST_MEGABYTES = 5, 1_000
CASES = [
    ("solve", 200, 2_000),
    ("solve", 200, 39_800),
    ("solve", 1_000, 50_000),
    ("supersequence", 60, 118),
    ("supersequence", 300, 598),
    ("feasibility-supersequence", 300, 900),
]


def measure_here(task: str, n: int, size: int) -> None:
    from henon_gui import solve
    from henon_gui.activities.registry import build_walk
    from henon_gui.methods.study import Study
    from henon_gui.model.network import build_network

    dice = random.Random(1)
    # A line with arcs both ways makes every flow feasible, and alone it has a supersequence.
    line = [pair for k in range(n - 1) for pair in ((k, k + 1), (k + 1, k))]
    others = [(i, j) for i in range(n) for j in range(n) if abs(i - j) > 1]
    ends = line + dice.sample(others, size - len(line))
    heights = [dice.randint(0, 50) for _ in range(n)]
    arcs = [(str(i), str(j), dice.randint(1, 99) + heights[i] - heights[j]) for i, j in ends]
    amounts = [dice.randint(-50, 50) for _ in range(n - 1)]
    start = time.process_time()
    network = build_network({str(k): x for k, x in enumerate([*amounts, -sum(amounts)])}, arcs)
    if task != "solve":
        build_walk(task, Study(network), {})
    elif solve(network).status != "optimal":
        sys.exit("A feasible network was not solved.")
    peak = peak_megabytes()
    print(time.process_time() - start, peak)


def main() -> int:
    prepare(for_tests=False)
    has_failed = False
    for task, n, size in CASES:
        command = [str(PYTHON), __file__, task, str(n), str(size)]
        seconds, peak = map(float, subprocess.check_output(command).split())
        print(f"| {task} | {n:,} | {size:,} | {seconds:.1f} s | {peak:.0f} MB |", flush=True)
        has_failed |= n == 200 and (seconds > MOST_SECONDS or peak > MOST_MEGABYTES)
    return int(has_failed)


if __name__ == "__main__":
    if len(sys.argv) == 4:
        measure_here(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
    else:
        sys.exit(main())
