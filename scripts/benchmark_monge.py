"""Times the two Monge constructions: python3 scripts/benchmark_monge.py [ALGORITHM ROWS COLUMNS].

It fails unless the fast one is 3 times ahead at 300 × 300, and within 1 GB at its limit.
"""

import math
import subprocess
import sys
import time

from environment import PYTHON, prepare
from memory import peak_megabytes

LEAST_LEAD, MOST_MEGABYTES = 3, 1_000
GROWTH = {
    "shorter side": [(25, 400), (50, 400), (100, 400), (200, 400)],
    "longer side": [(25, 250), (25, 500), (25, 1000), (25, 2000)],
}


def measure_here(algorithm: str, m: int, n: int) -> None:
    from henon_gui.methods.generators import generate
    from henon_gui.methods.monge import MongeRun

    costs, start = generate("monge", m, n, 1).matrix, time.process_time()
    if not MongeRun(costs, algorithm=algorithm).complete:
        sys.exit("The construction missed a Monge sequence.")
    peak = peak_megabytes()
    print(time.process_time() - start, peak)


def measure(algorithm: str, m: int, n: int) -> tuple[float, float]:
    """Return processor seconds and peak megabytes. Each run has a process of its own."""
    command = [str(PYTHON), __file__, algorithm, str(m), str(n)]
    seconds, peak = map(float, subprocess.check_output(command).split())
    print(f"{algorithm:<7}{m:>5} × {n:<5}{seconds:>7.2f} s{peak:>6.0f} MB", flush=True)
    return seconds, peak


def main() -> int:
    prepare(for_tests=False)
    lead = measure("simple", 300, 300)[0] / measure("fast", 300, 300)[0]
    print(f"The fast construction is {lead:.1f} times ahead.\n")
    for side, shapes in GROWTH.items():
        seconds = [measure("fast", *shape)[0] for shape in shapes]
        power = math.log2(seconds[-1] / seconds[0]) / (len(shapes) - 1)
        print(f"Time grows as the {side} to the power {power:.2f}.\n")
    peak = measure("fast", 200, 2000)[1]
    return int(lead < LEAST_LEAD or peak > MOST_MEGABYTES)


if __name__ == "__main__":
    if len(sys.argv) == 4:
        measure_here(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
    else:
        sys.exit(main())
