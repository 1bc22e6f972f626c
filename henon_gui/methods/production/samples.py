"""Stand-ins for a table that has no production costs, or too little or too much to show."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.model.costs import Costs
from henon_gui.model.curves import PowerCurve
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.problem import Problem


def served_sinks(problem: Problem, rows: Sequence[int]) -> list[int]:
    """Return the columns that need something, and have a route from one of the rows."""
    reached = np.asarray(problem.matrix.allowed[list(rows)].any(axis=0))
    return [j for j, amount in enumerate(problem.demand) if amount and reached[j]]


def part_of(problem: Problem, rows: Sequence[int], columns: Sequence[int]) -> Problem:
    """Keep some rows and columns, with no supplies. A profit becomes what it lacks of the best."""
    block, matrix = np.ix_(rows, columns), problem.matrix
    units, allowed = matrix.units[block], matrix.allowed[block]
    if problem.maximize:
        units = units.astype(object)
        units = np.where(allowed, units[allowed].max() - units, 0)
    return replace(
        problem,
        matrix=Costs.of_integers(units, allowed, matrix.scale),
        supply=(0,) * len(rows),
        demand=tuple(problem.demand[j] for j in columns),
        rows=tuple(problem.rows[i] for i in rows),
        columns=tuple(problem.columns[j] for j in columns),
        maximize=False,
    )


def made_up_curves(market: ProductionInstance) -> list[PowerCurve]:
    """Each source is dearer to open than the one before, and cheaper by the unit.

    The charges are scaled to what a good choice of routes saves, so that neither part decides.
    """
    m, whole = market.m, sum(market.tableau.problem.demand)
    saved = sum(
        amount * (ratio(sum(costs.values()), len(costs)) - min(costs.values()))
        for costs, amount in zip(market.offers(), market.amounts(market.demand), strict=True)
    )
    stake = ratio(saved, market.costs.scale) or whole
    fixed, rate = _one_digit(ratio(stake, m * m)), _one_digit(ratio(stake * 2, whole * m * m))
    return [PowerCurve(ratio(fixed * (i + 1)), ratio(rate * (m - i))) for i in range(m)]


def _one_digit(value: Number) -> Number:
    power = Fraction(10) ** math.floor(math.log10(value.numerator) - math.log10(value.denominator))
    return ratio(round(value / power) * power)


def nearest_routes(routes: Problem, kept: int) -> Problem:
    """Leave each source its cheapest few routes, and any sink that loses all its cheapest one."""
    units, allowed = routes.matrix.units, routes.matrix.allowed
    near = np.zeros_like(allowed)
    for i, row in enumerate(allowed):
        near[i, sorted(np.flatnonzero(row), key=units[i].__getitem__)[:kept]] = True
    for j in np.flatnonzero(~near.any(axis=0)):
        near[min(np.flatnonzero(allowed[:, j]), key=units[:, j].__getitem__), j] = True
    return replace(
        routes, matrix=Costs.of_integers(np.where(near, units, 0), near, routes.matrix.scale)
    )
