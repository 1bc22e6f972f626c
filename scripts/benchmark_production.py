"""Times production problems: python3 scripts/benchmark_production.py [KIND SOURCES SINKS].

It fails if one of the required sizes takes over 10 seconds, or any size takes 1 GB.
"""

import random
import subprocess
import sys
import time

from environment import PYTHON, prepare
from memory import peak_megabytes

MOST_SECONDS, MOST_MEGABYTES = 10, 1_000
REQUIRED = [(kind, *shape) for shape in ((3, 100), (4, 30)) for kind in ("monge", "random")]
LARGE = [
    ("random", 2, 2000),
    ("monge", 3, 200),
    ("random", 3, 200),
    ("random", 4, 50),
    ("random", 7, 10),
    ("random", 100, 2),
]


def measure_here(kind: str, m: int, n: int) -> None:
    import henon_gui

    dice = random.Random(1)
    plants, towns = ([dice.randint(0, 999) for _ in range(k)] for k in (m, n))
    costs = [
        [(x - y) ** 2 if kind == "monge" else dice.randint(1, 10**6) for y in towns] for x in plants
    ]
    demand = [dice.randint(1, 999) for _ in towns]
    curves = [{"fixed": 10**6, "rate": dice.randint(1, 10**7), "power": 0.7} for _ in plants]
    start = time.process_time()
    solution = henon_gui.solve_production(costs, demand, curves)
    peak = peak_megabytes()
    print(time.process_time() - start, peak, solution.method)


def measure(kind: str, m: int, n: int) -> tuple[float, float]:
    """Return processor seconds and peak megabytes. Each run has a process of its own."""
    command = [str(PYTHON), __file__, kind, str(m), str(n)]
    *figures, method = subprocess.check_output(command, text=True).split()
    seconds, peak = map(float, figures)
    print(f"{kind:<7}{m:>4} × {n:<5}{seconds:>7.2f} s{peak:>6.0f} MB  {method}", flush=True)
    return seconds, peak


def main() -> int:
    prepare(for_tests=False)
    required, large = ([measure(*case) for case in cases] for cases in (REQUIRED, LARGE))
    is_slow = any(seconds > MOST_SECONDS for seconds, _ in required)
    return int(is_slow or any(peak > MOST_MEGABYTES for _, peak in required + large))


if __name__ == "__main__":
    if len(sys.argv) == 4:
        measure_here(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
    else:
        sys.exit(main())
