import cProfile
import random
from itertools import pairwise, product

import numpy as np
import pytest
from scipy.optimize import linprog

from henon_gui.methods.experiments import bounds, published, races, searches, trials
from henon_gui.methods.experiments.families import FAMILIES
from henon_gui.methods.machine.run import MachineRun
from henon_gui.model.progress import unreported
from henon_gui.model.tableau import Tableau
from tests.problems import random_problem, scipy_value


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
    assert [bounds.rank(x, m, n - 1) for x in found] == list(range(1, len(found) + 1))


@pytest.mark.parametrize(("m", "n"), list(product(range(1, 6), repeat=2)))
def test_the_longest_climb_through_the_plane_is_table_3(m, n):
    points = bounds.allowed_points(m, n)
    climb = bounds.longest_climb(points)
    assert set(climb) <= set(points)
    assert all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(climb))
    assert len(climb) == published.BOUNDS[m - 1][n - 1]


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
    assert (
        trials.run_worst_case(n).cycle_count == bounds.worst_case_cycles(n) == 3 * 2 ** (n - 1) - 2
    )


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


@pytest.mark.parametrize("family", FAMILIES)
def test_every_runner_finds_the_least_cost(family):
    sample = trials.Sample(3, 1, family)
    (tableau,) = sample.tableaus(12, unreported)
    answers = {name: solve(tableau, unreported) for name, solve in races.RUNNERS.items()}
    assert {x.value for x in answers.values()} == {round(scipy_value(tableau.problem))}
    found = races.race(12, sample)
    assert found.agrees
    assert found.pivots == {name: x.cycles for name, x in answers.items()}


@pytest.mark.parametrize("name", races.RUNNERS)
def test_every_runner_pivots_in_python_as_the_race_says(name):
    (tableau,) = trials.Sample(1, 1).tableaus(30, unreported)
    profile = cProfile.Profile()
    pivots = profile.runcall(races.RUNNERS[name], tableau, unreported).cycles
    calls = [x.callcount for x in profile.getstats() if not isinstance(x.code, str)]
    assert pivots > 30
    assert pivots in calls, "no Python function ran once for each pivot"


def runs_with_gaps(seed):
    """Return a run, and before each cycle its state and all gaps, worked out from the heights."""
    tableau = Tableau.of(random_problem(seed, largest=9))
    run = MachineRun(tableau, one_by_one=seed % 4 > 0)
    before = []
    for k in range(run.cycle_count):
        state = run.state(4 * k)
        heights, gaps = run.heights(state), np.full((tableau.m, tableau.n), np.inf)
        for i, j in np.argwhere(tableau.costs.allowed):
            gaps[i, j] = heights[i] - heights[tableau.m + j] - run.stud((i, j))
        before.append((state, gaps))
    return run, before


@pytest.mark.parametrize("seed", range(80))
def test_version_a_is_counted_as_section_7_3_1_reads(seed):
    run, before = runs_with_gaps(seed)
    m, n, start = run.tableau.m, run.tableau.n, 0
    for scan, (state, gaps) in zip(searches.scans(run), before, strict=True):
        read = []
        for place in range(start, start + m * n):
            i, j = divmod(place % (m * n), n)
            if state.moving[i] and not state.moving[m + j]:
                read.append((i, j))
                if gaps[i, j] == 0:
                    break
        assert scan.looks == len(read)
        assert scan.zero == (read[-1] if gaps[read[-1]] == 0 else None)
        assert min(gaps[x] for x in read) == state.upcoming.descent
        start += int(m * n * (5**0.5 - 1) / 2)


@pytest.mark.parametrize("seed", range(80))
def test_what_version_b_is_said_to_read_is_enough_to_find_the_least_gap(seed):
    """Notes are kept here as the row with the least gap to each column, and only as counted."""
    run, before = runs_with_gaps(seed)
    m, n, notes = run.tableau.m, run.tableau.n, {}
    for lookup, (state, gaps) in zip(searches.lookups(run), before, strict=True):
        sons = [
            [
                r
                for r in range(m)
                if state.parent[r] < state.q and state.parent[state.parent[r]] == i
            ]
            for i in range(m)
        ]
        notes |= {i: [i] * n for i in range(m) if not sons[i]}
        looks = 0
        for i in reversed(lookup.renewed):
            rivals = np.array([[i] * n, *(notes[son] for son in sons[i])])
            notes[i] = rivals[gaps[rivals, range(n)].argmin(axis=0), range(n)]
            looks += rivals.size
        fixed = np.flatnonzero(~state.moving[m : m + n])
        read = [gaps[notes[head][j], j] for head in lookup.heads for j in fixed]
        assert min(read) == state.upcoming.descent
        assert lookup.looks == looks + len(read)


def test_one_by_one_saves_looks_unless_ties_stop_the_search_early():
    def saving(family):
        together, singly = (races.lower(100, trials.Sample(1, 1, family), x) for x in (False, True))
        assert (together.moving_rows[0], singly.moving_rows[0]) == (100, 1)
        return together.looks / singly.looks

    assert saving("generic-transportation") > 3 > saving("degenerate-transportation")
