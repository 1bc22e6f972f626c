import random
from itertools import product

import numpy as np
import pytest
from scipy.optimize import linprog

from henon_gui.methods.experiments import bounds, published, trials
from henon_gui.methods.experiments.families import FAMILIES
from henon_gui.model.progress import unreported


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("n", [1, 2, 7, 60])
def test_families_follow_equations_48_to_50(family, n):
    for seed in range(5):
        problem, again = FAMILIES[family](n, seed), FAMILIES[family](n, seed)
        costs, amounts = problem.matrix.units, problem.supply + problem.demand
        greatest = 20 if "degenerate" in family else n * n
        assert costs.shape == (n, n)
        assert 1 <= costs.min() <= costs.max() <= greatest
        assert n < 60 or costs.max() > 0.95 * greatest
        assert sum(problem.supply) == sum(problem.demand)
        assert 1 <= min(amounts) <= max(amounts) <= (1 if "assignment" in family else 160_000 // n)
        assert (costs == again.matrix.units).all()
        assert amounts == again.supply + again.demand


@pytest.mark.parametrize(("m", "n"), list(product(range(1, 6), repeat=2)))
def test_signatures_are_sorted_and_as_many_as_equation_52_says(m, n):
    found = list(bounds.signatures(m, n - 1))

    def key(signature):
        return [g if level % 2 else -g for level, g in enumerate(signature)] + [0] * (m + n)

    assert found == sorted(set(found), key=key)
    assert len(found) == bounds.signature_count(m, n)


def test_common_subsequences_match_the_plain_table():
    dice = random.Random(0)
    for _ in range(200):
        first, second = (dice.choices("abcd", k=dice.randint(0, 25)) for _ in "12")
        table = np.zeros((len(first) + 1, len(second) + 1), int)
        for (i, x), (j, y) in product(enumerate(first), enumerate(second)):
            table[i + 1, j + 1] = max(table[i, j] + (x == y), table[i, j + 1], table[i + 1, j])
        assert bounds.longest_common_subsequence(first, second) == table[-1, -1]


def test_table_3_is_reproduced():
    for m, n in product(range(1, 11), repeat=2):
        if m + n <= 14:
            assert bounds.paired_bound(m, n) == published.BOUNDS[m - 1][n - 1], (m, n)


@pytest.mark.parametrize("n", published.CYCLES)
def test_table_4_is_reproduced_within_its_spread(n):
    mean, spread = published.CYCLES[n]
    found = trials.count_cycles(n, trials.Sample(seed=1, trials=20))
    assert abs(found.mean - mean) <= spread
    assert spread / 2 <= found.dispersion <= spread * 2


@pytest.mark.parametrize("n", range(1, 12))
def test_the_worst_case_doubles(n):
    assert trials.count_worst_case(n) == bounds.worst_case_cycles(n) == 3 * 2 ** (n - 1) - 2


@pytest.mark.parametrize("exponent", [0, 1.55, 3.05])
def test_the_fit_finds_the_final_slope(exponent):
    points = [(10, 99.0), *((n, 3e-7 * n**exponent) for n in (100, 300, 1000))]
    assert trials.fitted_exponent(points) == pytest.approx(exponent, abs=1e-9)


@pytest.mark.parametrize("seed", range(4))
def test_rounding_loses_less_than_a_band_for_each_unit_shipped(seed):
    n, sample = 10, trials.Sample(seed, 1)
    (tableau,) = sample.tableaus(n, unreported)
    sums = np.vstack([np.kron(np.eye(n), np.ones(n)), np.kron(np.ones(n), np.eye(n))])
    best = linprog(tableau.costs.units.ravel(), A_eq=sums, b_eq=tableau.supply + tableau.demand)
    least = round(best.fun)
    assert trials.round_costs(n, n * n, sample).true_cost == least
    for values in (2, 5):
        assert set(trials.rounded(tableau, values).matrix.units.flat) == set(range(1, values + 1))
        loss = trials.round_costs(n, values, sample).true_cost - least
        assert 0 < loss < tableau.total * n * n // values
