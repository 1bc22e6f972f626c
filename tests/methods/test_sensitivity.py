"""Ranges, shadow prices and curves, checked by solving again."""

import random
from fractions import Fraction
from itertools import pairwise

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.sensitivity.curves import Datum, curve
from henon_gui.methods.sensitivity.ranges import Equilibrium
from henon_gui.model.tableau import Tableau
from tests.problems import random_problem, routes

TINY = Fraction(1, 1000)


def solved(seeds):
    for seed in range(seeds):
        problem = random_problem(seed, 4)
        yield problem, Equilibrium(MachineRun(Tableau.of(problem)))


def best(problem, datum, value):
    return MachineRun(Tableau.of(datum.changed(problem, value))).solution.value


def amounts(problem):
    m, n = problem.matrix.shape
    return [Datum(i, None) for i in range(m)] + [Datum(None, j) for j in range(n)]


def test_the_plan_is_optimal_at_each_end_of_a_range_and_not_past_it():
    for problem, rest in solved(100):
        for i, j in routes(problem.costs) if rest.value is not None else ():
            datum, load = Datum(i, j), rest.machine.solution.plan[i][j]
            for end, way in zip(rest.cost_range((i, j)), (-1, 1), strict=True):
                trials = (
                    {way * 10**6: True} if end is None else {end: True, end + way * TINY: False}
                )
                for cost, holds in trials.items():
                    total = rest.value + load * (cost - problem.costs[i][j])
                    assert (best(problem, datum, cost) == total) == holds


def test_each_rate_is_what_a_small_change_does():
    for problem, rest in solved(100):
        for datum in amounts(problem) if rest.value is not None else ():
            for way in (1, -1):
                amount = datum.value(problem) + way * TINY
                total = best(problem, datum, amount) if amount >= 0 else None
                expected = None if total is None else (total - rest.value) / TINY
                assert rest.rate(datum.rod(rest.tableau.m), way) == expected


def test_a_curve_is_right_at_between_and_beyond_its_breakpoints():
    dice, broken = random.Random(1), 0
    for problem, _ in solved(150):
        costs = [Datum(*cell) for cell in routes(problem.costs)]
        for datum in dice.sample(amounts(problem), 2) + dice.sample(costs, min(len(costs), 1)):
            low, high = -90 if datum.cell else 0, 90
            pieces = curve(problem, datum, low, high).pieces
            for piece in pieces:
                assert all(best(problem, datum, x) == y for x, y in piece)
                for (a, at_a), (b, at_b) in pairwise(piece):
                    assert 2 * best(problem, datum, Fraction(a + b, 2)) == at_a + at_b
                slopes = [Fraction(b[1] - a[1], b[0] - a[0]) for a, b in pairwise(piece)]
                assert all(left != right for left, right in pairwise(slopes))
            ends = [low - TINY, *(x[k][0] for x in pieces for k in (0, -1)), high + TINY]
            for a, b in zip(ends[::2], ends[1::2], strict=True):
                if b - a > TINY:
                    broken += 1
                    gap = a + TINY, Fraction(a + b, 2), b - TINY
                    assert all(best(problem, datum, x) is None for x in gap)
    assert broken
