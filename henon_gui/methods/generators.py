"""Families of problems. The same size and seed always give the same problem."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import RandomState

from henon_gui.model.building import build_problem, check_size
from henon_gui.model.costs import Integers
from henon_gui.model.errors import InputError
from henon_gui.model.problem import Problem

WORST_CASE_LIMIT = 60


def _amounts(dice: RandomState, m: int, n: int, mean: int) -> tuple[Integers, Integers]:
    """Return positive supplies and demands with equal totals."""
    total = mean * max(m, n)
    cuts = (np.sort(dice.choice(total - 1, count - 1, replace=False)) + 1 for count in (m, n))
    supply, demand = (np.diff([0, *places, total]) for places in cuts)
    return supply, demand


def _costs(dice: RandomState, m: int, n: int) -> Integers:
    """About one cost to a value, as in section 8.1 of Hénon's paper, so that ties are few."""
    return dice.randint(1, max(20, m * n) + 1, (m, n))


def _random(dice: RandomState, m: int, n: int) -> Problem:
    return build_problem(_costs(dice, m, n), *_amounts(dice, m, n, 25))


def _degenerate(dice: RandomState, m: int, n: int) -> Problem:
    supply, demand = _amounts(dice, m, n, 2)
    values = min(20, max(3, m * n // 10))
    return build_problem(dice.randint(1, values + 1, (m, n)), 10 * supply, 10 * demand)


def _assignment(dice: RandomState, m: int, n: int) -> Problem:
    return build_problem(_costs(dice, m, n))


def _shuffled_monge(dice: RandomState, m: int, n: int) -> Problem:
    """Minus a running sum of positive numbers, taken down and across, is a Monge matrix."""
    costs = -dice.randint(1, 4, (m, n)).astype(np.int64).cumsum(axis=0).cumsum(axis=1)
    # Constants along rows and columns change no quadruple. These keep the costs small.
    costs -= costs.sum(axis=1, keepdims=True) // n
    costs += dice.randint(1, 6, n) + dice.randint(0, 5, (m, 1)) - costs.min(axis=0)
    return build_problem(
        costs[dice.permutation(m)][:, dice.permutation(n)], *_amounts(dice, m, n, 25)
    )


def _worst_case(dice: RandomState, m: int, n: int) -> Problem:
    """Hénon's equation 56, whose amounts are the Fibonacci numbers."""
    if m > WORST_CASE_LIMIT:
        raise InputError(f"The worst case is made up to a limit of {WORST_CASE_LIMIT} rows.")
    supply, demand = [1], [2]
    for _ in range(m - 1):
        supply.append(supply[-1] + demand[-1])
        demand.append(demand[-1] + supply[-1])
    demand[-1] = sum(supply) - sum(demand[:-1])
    places = range(1, m + 1)
    costs = [
        [(m + 1 - i) * (m + 1 - j) - m * m * 2 ** (max(i, j) + (i == j)) for j in places]
        for i in places
    ]
    return build_problem(costs, supply, demand, maximize=True)


@dataclass(frozen=True)
class Family:
    """One that `is_fixed` is square, and has one problem of each size whatever the seed."""

    title: str
    about: str
    make: Callable[[RandomState, int, int], Problem]
    is_fixed: bool = False


FAMILIES = {
    "random": Family("Random", "Costs and amounts with few ties.", _random),
    "degenerate": Family("Degenerate", "Few different costs and amounts: many ties.", _degenerate),
    "assignment": Family("Assignment", "Every supply and demand is 1.", _assignment),
    "monge": Family("Shuffled Monge", "A Monge sequence exists, but is hidden.", _shuffled_monge),
    "worst-case": Family("Hénon's worst case", "It takes 3·2ⁿ⁻¹ − 2 cycles.", _worst_case, True),
}


def generate(name: str, m: int, n: int, seed: int) -> Problem:
    check_size(m, n)
    family = FAMILIES[name]
    # RandomState's stream is frozen, so a seed means the same with every version of numpy.
    problem = family.make(RandomState(seed), m, n)
    return replace(
        problem, title=family.title if family.is_fixed else f"{family.title}, seed {seed}"
    )
