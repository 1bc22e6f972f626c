"""The work of sorting and of greedy on shuffled patterns of routes, counted as they grow."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from henon_gui.methods.feasibility.refining import refine, stated_cost
from henon_gui.methods.feasibility.sweeping import Sweeper

PATTERNS: dict[str, Callable[[int, int], range]] = {
    "triangle": lambda i, n: range(i + 1),
    "band": lambda i, n: range(max(i - 1, 0), min(i + 2, n)),
    "nested": lambda i, n: range(i + 1 - ((i + 1) & -(i + 1)), i + 1),
}
"""The columns that row i of n reaches. Each pattern has a Γ-free form."""


@dataclass(frozen=True)
class Work:
    """`scanned` is what greedy reads if it tries every unserved column instead of jumping."""

    size: int
    routes: int
    sorting: int
    sorting_bound: int
    looks: int
    scanned: int


@cache
def measure(pattern: str, size: int) -> Work:
    """The amounts are those of a random plan."""
    dice = random.Random(size)
    rows, names = (dice.sample(range(size), size) for _ in "rc")
    routes = [[names[j] for j in PATTERNS[pattern](i, size)] for i in rows]
    allowed, supply, demand = np.zeros((size, size), dtype=bool), [0] * size, [0] * size
    for i, line in enumerate(routes):
        allowed[i, line] = True
        for j in (line[-1], dice.choice(line)):
            amount = dice.randint(1, 9)
            supply[i] += amount
            demand[j] += amount
    found, count = refine(routes, size), int(allowed.sum())
    swept = Sweeper(allowed, found.rows, found.columns).sweep(supply, demand)
    unserved, scanned, place, row = list(found.columns), 0, 0, -1
    for (i, j), amount in swept.plan.items():
        start, place, row = place if i == row else 0, unserved.index(j), i
        scanned += place - start + 1
        demand[j] -= amount
        if not demand[j]:
            del unserved[place]
    return Work(size, count, found.work, stated_cost(size, size, count), swept.looks, scanned)
