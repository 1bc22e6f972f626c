"""The best total as an exact, piecewise linear function of one cost or one amount."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

import numpy as np

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.sensitivity.ranges import Equilibrium
from henon_gui.model.costs import Cell, Costs
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.tableau import Tableau

Point = tuple[Number, Number]


@dataclass(frozen=True)
class Datum:
    """A route's cost, or with one index only, a row's supply or a column's demand."""

    row: int | None
    column: int | None

    @property
    def cell(self) -> Cell | None:
        return None if self.row is None or self.column is None else (self.row, self.column)

    def rod(self, m: int) -> int:
        return m + (self.column or 0) if self.row is None else self.row

    def value(self, problem: Problem) -> Number:
        if self.cell:
            return ratio(int(problem.matrix.units[self.cell]), problem.matrix.scale)
        return (problem.supply + problem.demand)[self.rod(len(problem.supply))]

    def changed(self, problem: Problem, value: Number) -> Problem:
        if self.cell:
            costs = problem.costs
            costs[self.cell[0]][self.cell[1]] = value
            return replace(problem, matrix=Costs.of_numbers(costs))
        m, amounts = len(problem.supply), [*problem.supply, *problem.demand]
        amounts[self.rod(m)] = value
        return replace(problem, supply=tuple(amounts[:m]), demand=tuple(amounts[m:]))

    def settled(self, problem: Problem, value: Number) -> Equilibrium:
        return Equilibrium(MachineRun(Tableau.of(self.changed(problem, value))))

    def balancing(self, problem: Problem) -> Number:
        """Return the amount at which the totals are equal. It may be negative."""
        surplus = sum(problem.supply) - sum(problem.demand)
        return ratio(self.value(problem) + (surplus if self.row is None else -surplus))

    def saturation(self, problem: Problem) -> Number:
        """Return the amount beyond which more can make no difference."""
        return sum(problem.supply if self.row is None else problem.demand)


@dataclass(frozen=True)
class Curve:
    """`pieces` has the ends and breakpoints of each stretch on which a plan exists.

    `seen` has every equilibrium that was met on the way.
    """

    pieces: list[list[Point]]
    seen: list[Equilibrium]
    high: Number

    def straight_around(self, x: Number) -> tuple[Number, Number] | None:
        """Return the straight stretch that holds x, unless the curve bends there."""
        spans = [
            (a[0], b[0]) for piece in self.pieces for a, b in pairwise(piece) if a[0] <= x <= b[0]
        ]
        return spans[0] if len(spans) == 1 else None

    def next_bend(self, x: Number, way: int) -> Number | None:
        """Return where the stretch to the right (`way` 1) or left of x ends, unless it runs on."""
        ends = [a for piece in self.pieces for a, _ in piece if (a - x) * way > 0]
        is_last = way > 0 and len(ends) == 1 and ends[0] == self.high
        return None if is_last or not ends else (min if way > 0 else max)(ends)


def curve(
    problem: Problem, datum: Datum, low: Number, high: Number, report: ProgressCallback = unreported
) -> Curve:
    seen: list[Equilibrium] = []

    @cache
    def at(x: Number) -> Equilibrium:
        report("Tracing the best total", len(seen) / (len(seen) + 10))
        seen.append(datum.settled(problem, x))
        return seen[-1]

    def tangent(x: Number, way: int) -> Point:
        rest, tableau = at(x), at(x).tableau
        if datum.cell:
            slope: Number | None = tableau.amount(rest.plan.get(datum.cell, 0))
        else:
            rate = rest.rate(datum.rod(tableau.m), way)
            slope = None if rate is None else way * rate
        assert rest.value is not None and slope is not None
        return rest.value, slope

    pieces: list[list[Point]] = []
    for start, end in [(low, high)] if datum.cell else _convex_stretches(problem, datum, low, high):
        if start <= end and at(start).value is not None:
            places = _corners(tangent, start, end)
            points = [(x, y) for x in places if (y := at(x).value) is not None]
            if pieces and pieces[-1][-1] == points[0]:
                points = pieces.pop()[:-1] + points
            pieces.append(_without_straights(points))
    return Curve(pieces, seen, high)


def _convex_stretches(problem: Problem, datum: Datum, low: Number, high: Number) -> list[Point]:
    """Split at the balance, where the side that is served in full changes.

    If some amount cannot be shipped there, no plan exists within that distance of it. Each of the
    two stretches that remain has a plan everywhere or nowhere.
    """
    balance = max(datum.balancing(problem), 0)
    missing = ~problem.matrix.allowed
    penalties = Costs.of_integers(missing.astype(np.int64), np.ones_like(missing))
    counting = replace(problem, matrix=penalties, maximize=False)
    stuck = datum.settled(counting, balance).value or 0
    return [(low, min(balance - stuck, high)), (max(balance + stuck, low), high)]


def _corners(tangent: Callable[[Number, int], Point], start: Number, end: Number) -> list[Number]:
    """Find every bend of a convex or concave function, by solving where two tangents cross."""
    places, waiting = {start, end}, [(start, end)] if start < end else []
    while waiting:
        a, b = waiting.pop()
        (at_a, slope_a), (at_b, slope_b) = tangent(a, 1), tangent(b, -1)
        if slope_a != slope_b:
            crossing = ratio(at_b - at_a + slope_a * a - slope_b * b, slope_a - slope_b)
            if a < crossing < b:
                places.add(crossing)
                waiting += [(a, crossing), (crossing, b)]
    return sorted(places)


def _without_straights(points: list[Point]) -> list[Point]:
    slopes = [ratio(b[1] - a[1], b[0] - a[0]) for a, b in pairwise(points)]
    ends = (0, len(slopes))
    return [point for k, point in enumerate(points) if k in ends or slopes[k - 1] != slopes[k]]
