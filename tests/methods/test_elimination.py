"""Trees, signatures, feasibility sequences and certificates, against their bare definitions."""

import random
from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

from henon_gui.formats.examples import example
from henon_gui.methods.elimination.bases import by_signature, dual_feasible_trees
from henon_gui.methods.elimination.rules import generate_b, greedy_star, plan_of, signature_b
from henon_gui.methods.elimination.signatures import intersect
from henon_gui.methods.elimination.trees import Pricing, degrees_in
from henon_gui.methods.feasibility.deciding import gale_certificate, sweep
from henon_gui.methods.feasibility.ordering import feasibility_order, is_feasibility_sequence
from henon_gui.methods.monge import MongeRun
from henon_gui.model.solution import Solution, optimum
from henon_gui.model.tableau import Tableau
from tests.problems import assert_proved, random_problem, scipy_value


def random_routes(seed, least, most):
    dice = np.random.default_rng(seed)
    return dice.random(dice.integers(least, most + 1, 2)) < dice.uniform(0.3, 0.8)


def cells_of(allowed):
    return [(i, j) for i, j in np.argwhere(allowed).tolist()]


def rank(shape, cells):
    links = np.zeros((sum(shape),) * 2)
    for i, j in cells:
        links[i, shape[0] + j] = 1
    return sum(shape) - connected_components(links, directed=False)[0]


def has_z_property(allowed, order):
    return all(
        allowed[r, s]
        for k, (i, j) in enumerate(order)
        for (row, s), (r, column) in product(order[k:], repeat=2)
        if (row, column) == (i, j)
    )


def has_long_chordless_cycle(allowed):
    for size in range(3, min(allowed.shape) + 1):
        for lines in product(*(combinations(range(side), size) for side in allowed.shape)):
            part = allowed[np.ix_(*lines)]
            is_rings = (part.sum(axis=0) == 2).all() and (part.sum(axis=1) == 2).all()
            if is_rings and rank(part.shape, cells_of(part)) == 2 * size - 1:
                return True
    return False


def test_a_sequence_exists_unless_a_long_cycle_is_chordless():
    verdicts = Counter()
    for seed in range(250):
        allowed = random_routes(seed, 1 + seed % 4, 6)
        found, cells = feasibility_order(allowed), cells_of(allowed)
        ordered = allowed[np.ix_(found.rows, found.columns)]
        for lines in (ordered[:, ::-1].tolist(), ordered.T[:, ::-1].tolist()):
            assert lines == sorted(lines)
        assert found.complete != has_long_chordless_cycle(allowed)
        assert is_feasibility_sequence(allowed, cells) == has_z_property(allowed, cells)
        if found.complete:
            assert sorted(found.sequence) == cells and has_z_property(allowed, found.sequence)
        verdicts[found.complete] += 1
    assert min(verdicts[True], verdicts[False]) > 20


def test_the_cycle_is_chordless_and_in_order():
    lengths = set()
    for seed in range(400):
        allowed = np.random.default_rng(seed).random((14, 15)) < 0.15 + seed % 3 / 10
        if cycle := feasibility_order(allowed).cycle:
            rows, columns = map(set, zip(*cycle, strict=True))
            assert len(cycle) == 2 * len(rows) == 2 * len(columns) >= 6
            assert sorted(cycle) == sorted(x for x in product(rows, columns) if allowed[x])
            assert all(
                i == cycle[k - 1][0] or j == cycle[k - 1][1] for k, (i, j) in enumerate(cycle)
            )
            lengths.add(len(cycle))
    assert {6, 8, 10} <= lengths


def test_monge_trees_span_and_prove_the_optimum():
    proved = 0
    for seed in range(250):
        problem, dice = random_problem(seed, 4), random.Random(seed)
        tableau = Tableau.of(problem)
        allowed, run = tableau.costs.allowed, MongeRun(tableau.costs)
        if not run.complete:
            continue
        chosen = {(i, j): dice.choice([i, tableau.m + j]) for i, j in run.sequence}
        tree = [step.cell for step in generate_b(allowed, run.sequence, chosen)]
        full = rank(allowed.shape, run.sequence)
        assert len(tree) == rank(allowed.shape, tree) == full
        prices = Pricing.of(tableau, tree).prices
        for i, j in run.sequence:
            assert tableau.sign * (tableau.cost((i, j)) - prices[i] - prices[tableau.m + j]) >= 0
        plan = plan_of(greedy_star(tableau, run.sequence))
        if not any(tableau.amounts_left(plan)):
            assert len(plan) == rank(allowed.shape, plan) == full
            assert_proved(problem, optimum(tableau, plan, Pricing.of(tableau, list(plan)).prices))
            proved += 1
    assert proved > 100


def test_a_feasibility_sequence_ends_in_a_plan_or_a_true_certificate():
    refuted = 0
    for seed in range(300):
        problem = random_problem(seed)
        tableau = Tableau.of(problem)
        found, is_feasible = (
            feasibility_order(tableau.costs.allowed),
            scipy_value(problem) is not None,
        )
        orders = [cells_of(tableau.costs.allowed), found.sequence]
        naive, safe = (plan_of(greedy_star(tableau, order)) for order in orders)
        if found.complete:
            assert sweep(tableau, found.rows, found.columns).plan == {
                x: a for x, a in safe.items() if a
            }
            assert any(tableau.amounts_left(safe)) != is_feasible
            assert (gale_certificate(tableau, safe) is None) == is_feasible
        for proof in filter(None, (gale_certificate(tableau, plan) for plan in (naive, safe))):
            assert_proved(problem, Solution("infeasible", bottleneck=proof))
            refuted += 1
    assert refuted > 30


def test_the_certificate_is_more_than_the_component_of_theorem_5_2():
    tableau = Tableau.of(example("gale"))
    order = [(1, 0), (0, 0), (0, 1), (1, 1), (2, 1), (2, 2)]
    proof = gale_certificate(tableau, plan_of(greedy_star(tableau, order)))
    assert tableau.supply[0] < sum(tableau.demand[:2])
    assert (proof.members, proof.needed) == ([0, 1], sum(tableau.supply[:2]))


@pytest.mark.parametrize("seed", range(24))
def test_signatures_agree_with_listing_all_trees(seed):
    allowed = random_routes(seed, 3, 4)
    (m, n), cells = allowed.shape, cells_of(allowed)
    if len(cells) > 11:
        allowed[tuple(zip(*cells[11:], strict=True))], cells = False, cells[:11]
    size, found = rank((m, n), cells), feasibility_order(allowed)
    trees = [degrees_in(x, m) for x in combinations(cells, size) if rank((m, n), x) == size]
    for rods in (range(m), range(m, m + n)):
        valid = {tuple(tree[rod] for rod in rods) for tree in trees}
        for numbers in (x for x in product(range(5), repeat=len(rods)) if sum(x) == size):
            signature, tree = dict(zip(rods, numbers, strict=True)), set()
            steps, overdraft = intersect(allowed, signature)
            assert (overdraft is None) == (numbers in valid)
            for step in steps:
                tree ^= {*step.added, *step.dropped}
            if overdraft:
                own = [(i, j) for i, j in cells if {i, m + j} & set(overdraft.rods)]
                assert overdraft.asked > overdraft.most == rank((m, n), own)
            else:
                assert rank((m, n), tree) == size
                assert tuple(degrees_in(tree, m)[rod] for rod in rods) == numbers
            if found.complete:
                grown = degrees_in(plan_of(signature_b(allowed, found.sequence, signature)), m)
                assert (tuple(grown[rod] for rod in rods) == numbers) == (numbers in valid)


def small_tableau(seed):
    tableau = Tableau.of(random_problem(seed, 4))
    return tableau if tableau.costs.allowed.sum() <= 12 else None


def test_pivots_reach_every_dual_feasible_tree_and_every_signature():
    kinds = Counter()
    for tableau in filter(None, map(small_tableau, range(90))):
        (m, n), cells = tableau.costs.shape, cells_of(tableau.costs.allowed)
        size, units = rank((m, n), cells), tableau.costs.units
        spanning, feasible, has_tie = [], set(), False
        for tree in combinations(cells, size):
            ends = np.zeros((size + 1, m + n))
            for k, (i, j) in enumerate(tree):
                ends[k, [i, m + j]] = 1
            prices, _, found, _ = np.linalg.lstsq(ends, [*(float(units[x]) for x in tree), 0], None)
            if found == size:
                spanning.append(tree)
                gaps = [round(units[i, j] - prices[i] - prices[m + j]) for i, j in cells]
                if min(gaps, default=0) >= 0:
                    feasible.add(frozenset(tree))
                    has_tie |= gaps.count(0) > size
        trees = dual_feasible_trees(tableau.costs, 10_000)
        assert len(trees) == len(feasible) and set(trees) == feasible
        for rods in (range(m), range(m, m + n)):
            filed = by_signature(trees, m, rods)
            assert set(filed) == {tuple(degrees_in(x, m)[rod] for rod in rods) for x in spanning}
            assert (len(filed) < len(trees)) == has_tie
        kinds[has_tie] += 1
    assert min(kinds[True], kinds[False]) > 8
