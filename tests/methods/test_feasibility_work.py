"""Corollaries 5.5 and 5.6: the same answers as the plain methods, for the work that they state."""

from collections import Counter
from math import log2

import numpy as np
import pytest

from henon_gui.methods.feasibility import feasibility_order
from henon_gui.methods.feasibility.growth import PATTERNS, measure
from henon_gui.methods.feasibility.refining import ByRoutes, by_cells, refine
from henon_gui.methods.feasibility.sweeping import Sweeper


def lines_of(allowed):
    return [np.flatnonzero(line).tolist() for line in allowed]


def plain_greedy(allowed, rows, columns, supply, demand):
    supply, demand, plan = list(supply), list(demand), []
    for i in rows:
        for j in columns:
            if allowed[i, j] and (amount := min(supply[i], demand[j])):
                plan.append(((i, j), amount))
                supply[i] -= amount
                demand[j] -= amount
    return plan


def test_both_refinements_are_doubly_lexical_within_their_bounds():
    verdicts = Counter()
    for seed in range(400):
        dice = np.random.default_rng(seed)
        m, n = dice.integers(1, 60 if seed % 8 == 0 else 10, 2).tolist()
        allowed = dice.random((m, n)) < dice.random() ** 2
        routes, size = lines_of(allowed), m + n + allowed.sum()
        orders = [(by_cells(routes, n), 2 * m * n)]
        orders += [(ByRoutes(routes, n).order(), 2 * size * log2(size))]
        for (rows, columns, work), bound in orders:
            assert (sorted(rows), sorted(columns)) == (list(range(m)), list(range(n)))
            ordered = allowed[np.ix_(rows, columns)]
            for lines in (ordered.tolist(), ordered.T.tolist()):
                assert lines == sorted(lines, reverse=True)
            assert allowed.sum() <= work <= bound
        is_free = refine(routes, n).is_gamma_free
        assert is_free == feasibility_order(allowed).complete
        verdicts[is_free] += 1
    assert min(verdicts.values()) > 50


def test_jumping_ships_what_reading_every_cell_does():
    for seed in range(60):
        dice = np.random.default_rng(seed)
        m, n = int(dice.integers(1, 40)), int(dice.choice([1, 5, 63, 64, 65, 128, 400]))
        allowed = dice.random((m, n)) < dice.choice([0.02, 0.5, 1])
        rows, columns = dice.permutation(m).tolist(), dice.permutation(n).tolist()
        sweeper = Sweeper(allowed, rows, columns)
        for share in (0.01, 0.9):
            supply = dice.integers(0, 6 * n // m + 2, m).tolist()
            demand = (dice.integers(1, 4, n) * (dice.random(n) < share)).tolist()
            plan = sweeper.sweep(supply, demand).plan
            assert list(plan.items()) == plain_greedy(allowed, rows, columns, supply, demand)


def test_rows_of_consecutive_routes_take_linear_work_whatever_the_amounts():
    size = 1500
    for seed in range(4):
        dice = np.random.default_rng(seed)
        first, last = np.sort(dice.integers(0, size, (2, size, 1)), axis=0)
        allowed = (first <= np.arange(size)) & (np.arange(size) <= last)
        sweeper = Sweeper(allowed, last.ravel().argsort().tolist(), range(size))
        swept = sweeper.sweep(*dice.integers(0, 9, (2, size)).tolist())
        assert len(swept.plan) <= swept.looks <= len(swept.plan) + 2 * size < 4 * size


@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_work_grows_as_stated(pattern):
    for work in (measure(pattern, size) for size in (16, 128, 512)):
        assert work.size <= work.looks <= 3 * work.size
        assert work.routes <= work.sorting <= 3 * work.sorting_bound
