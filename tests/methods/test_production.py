"""Production against full enumeration, SciPy, and the paper's own lines 14 and 15."""

import math
import random
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest

from henon_gui.methods.production import finder
from henon_gui.methods.production.covers import printed_reduction, smallest_cover
from henon_gui.methods.production.easy import every_assignment
from henon_gui.methods.production.flows import ParametricFlows
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.landscape import Landscape
from henon_gui.methods.production.prices import priced_assignments
from henon_gui.methods.production.search import Way, search, separable, valued
from henon_gui.model.curves import build_curve
from henon_gui.model.errors import InputError
from henon_gui.model.production import build_production
from henon_gui.model.progress import unreported
from tests.problems import plain_problem, scipy_value
from tests.productions import enumerated, random_production


def search_production(production):
    return search(ProductionInstance.of(production.routes), separable(production.curves))


def least_total(market, production, assignments):
    oracle = separable(production.curves)
    return float(min(valued(market, oracle, market.candidate(x)).total for x in assignments))


def solvable(seeds, **sizes):
    for seed in range(seeds):
        production = random_production(seed, **sizes)
        if not (market := ProductionInstance.of(production.routes)).unreached:
            yield production, market


def test_every_way_agrees_with_full_enumeration():
    chosen, sequences_with_holes = set(), 0
    for seed in range(400):
        production = random_production(seed)
        best, found = enumerated(production), search_production(production)
        if best is None:
            assert not found.points
            continue
        chosen.add(found.way)
        market, expected = found.market, pytest.approx(best, abs=1e-9)
        assert float(found.points[0].total) == expected
        assert least_total(market, production, priced_assignments(market)) == expected
        assert least_total(market, production, every_assignment(market)) == expected
        if (sequence := finder.monge_order(market, unreported)) is not None:
            sequences_with_holes += len(market.sources) > 2 and not market.costs.allowed.all()
            found_ones = finder.found_assignments(market, sequence)
            assert least_total(market, production, found_ones) == expected
    assert chosen == set(Way)
    assert sequences_with_holes > 10


@pytest.mark.parametrize(("m", "n"), [(2, 9), (3, 7), (4, 6), (6, 3)])
def test_ties_leave_the_binomial_count_of_assignments(m, n):
    dice = random.Random(m)
    costs = [[dice.randint(0, 1) for _ in range(n)] for _ in range(m)]
    market = ProductionInstance.of(build_production(costs, None, [{}] * m).routes)
    assert len(set(priced_assignments(market))) == math.comb(m + n - 1, m - 1)


def test_corners_are_the_solutions_that_satisfy_all_of_q():
    wrongly_accepted = 0
    for _, market in solvable(70):
        sequence, m = finder.monge_order(market, unreported), market.m
        for region in finder.breakpoint_finder(market, sequence) if sequence else ():
            if not isinstance(region, finder.Region):
                continue
            q = [(np.eye(m)[i], 0, False) for i in range(m)]
            q += [
                (x.factors, x.constant, tight)
                for x, tight in ParametricFlows(market, region).conditions
            ]
            accepted = set()
            for subset in combinations(q, m - 1):
                matrix = np.array([*(row for row, _, _ in subset), np.ones(m)])
                if abs(np.linalg.det(matrix)) > 0.5:
                    x = np.linalg.solve(matrix, [*(-k for _, k, _ in subset), sum(market.demand)])
                    slacks = [(np.dot(row, x) + k, tight) for row, k, tight in q]
                    if all(s > -1e-6 and not (tight and s > 1e-6) for s, tight in slacks):
                        accepted.add(tuple(round(amount) for amount in x))
                    else:
                        wrongly_accepted += x.min() > -1e-6
            assert accepted == {
                market.candidate(x).supply for x in finder.corners(region, market.n)
            }
    assert wrongly_accepted


def test_regions_tile_the_triangle_and_transport_is_linear_in_each():
    for production, market in solvable(25, rows=3):
        if not market.n:
            continue
        oracle, area = separable(production.curves), 0
        landscape = Landscape(search_production(production), oracle, unreported)
        for region in landscape.regions:
            middle = landscape.mixture(region, [Fraction(1, len(region))] * len(region))
            expected = scipy_value(production.making(middle.supply))
            assert float(middle.transport) == pytest.approx(expected, abs=1e-7)
            sides = zip(region, [*region[1:], region[0]], strict=True)
            area += abs(
                sum(a.supply[0] * b.supply[1] - a.supply[1] * b.supply[0] for a, b in sides)
            )
        if market.costs.allowed.all():
            assert area == sum(production.demand) ** 2


def test_a_fixed_charge_finds_the_smallest_cover_and_the_printed_cost_does_not():
    for _, market in solvable(60):
        if market.n:
            smallest = min(len(set(choice)) for choice in product(*market.offers()))
            assert len(set(smallest_cover(market, unreported))) == smallest
    sets = [{1, 2, 3}, {4, 5, 6}, {7, 8}, {1, 2, 4, 5, 7}]
    costs = [[0 if k in members else None for k in range(1, 9)] for members in sets]
    market = ProductionInstance.of(build_production(costs, None, [{}] * 4).routes)
    printed, smallest = (set(f(market, unreported)) for f in (printed_reduction, smallest_cover))
    assert len(printed) > len(smallest)


def test_a_power_is_exact_whenever_it_is_rational():
    curve = build_curve({"rate": 3, "power": "2/3"})
    assert curve(Fraction(27, 8)) == (Fraction(27, 4), True)
    assert curve(10**399) == (3 * 10**266, True)
    assert not curve(2).is_exact
    assert float(curve(2).value) == pytest.approx(3 * 2 ** (2 / 3), rel=1e-15)


@pytest.mark.parametrize(
    ("entry", "reason"),
    [
        ({"rate": 1, "power": 2}, "concave"),
        ({"fixed": -1}, "not concave"),
        ({"rate": -1, "power": 0.5}, "not concave"),
        ({"points": [[0, 0], [2, 2], [3, 9]]}, "not concave, since at 2 .* from 1 to 7"),
        ({"points": [[0, 0], [0, 5]]}, "must rise"),
        ({"points": [[1, 0], [2, 5]]}, "amount 0"),
        ({"points": 3}, "two or more"),
        ({"points": [[0, 0], [1, 1]], "rate": 1}, "mixed"),
        ({"fixd": 1}, "fixd"),
        (7, "not an entry"),
    ],
)
def test_a_bad_cost_is_refused_with_its_source_and_the_reason(entry, reason):
    with pytest.raises(InputError, match=f"A2 .*{reason}"):
        build_production([[1], [2]], [1], [{}, entry])


def test_too_much_work_is_refused_before_it_starts():
    problem = plain_problem(12, 40)
    with pytest.raises(InputError, match="over the limit"):
        search_production(build_production(problem.costs, problem.demand, [{}] * 12))
