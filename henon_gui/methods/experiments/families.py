"""The random square problems of Hénon's section 8, made from a size and a seed.

They minimise. The paper maximises, which is the same test since its costs are uniform.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import RandomState

from henon_gui.model.building import build_problem, check_size
from henon_gui.model.costs import Integers
from henon_gui.model.problem import Problem

AMOUNT_RANGE = 160_000
DEGENERATE_COSTS = 20


def _amounts(dice: RandomState, n: int) -> tuple[Integers, Integers]:
    """Equation 48. The lighter side is then raised evenly, within its range, to balance."""
    greatest = AMOUNT_RANGE // n
    supply, demand = (dice.randint(1, greatest + 1, n).astype(np.int64) for _ in range(2))
    lighter, heavier = sorted((supply, demand), key=lambda side: int(side.sum()))
    while shortfall := int(heavier.sum() - lighter.sum()):
        raised = np.flatnonzero(lighter < greatest)[:shortfall]
        lighter[raised] = np.minimum(lighter[raised] + shortfall // len(raised), greatest)
    return supply, demand


def _problem(n: int, seed: int, *, is_degenerate: bool, is_assignment: bool) -> Problem:
    check_size(n, n)
    dice = RandomState(seed)
    # Equations 49 and 50: with c* = 1, each value is in the matrix once on average.
    costs = dice.randint(1, (DEGENERATE_COSTS if is_degenerate else n * n) + 1, (n, n))
    return build_problem(costs) if is_assignment else build_problem(costs, *_amounts(dice, n))


FAMILIES: dict[str, Callable[[int, int], Problem]] = {
    "generic-transportation": partial(_problem, is_degenerate=False, is_assignment=False),
    "degenerate-transportation": partial(_problem, is_degenerate=True, is_assignment=False),
    "generic-assignment": partial(_problem, is_degenerate=False, is_assignment=True),
    "degenerate-assignment": partial(_problem, is_degenerate=True, is_assignment=True),
}
