import random
from dataclasses import replace

import numpy as np
import pytest

from henon_gui.formats.examples import example
from henon_gui.methods.generators import generate
from henon_gui.methods.greedy import GreedyRun, Order
from henon_gui.methods.monge import ALGORITHMS, MongeRun
from henon_gui.methods.monge.checking import counterexample, first_violation
from henon_gui.methods.monge.partial import PartialRun
from henon_gui.methods.monge.precedence import PrecedenceVectors, RowView, on_shorter_side
from henon_gui.methods.study import Study
from henon_gui.model import limits
from henon_gui.model.building import build_problem
from henon_gui.model.errors import InputError
from henon_gui.model.problem import minimising_costs
from henon_gui.model.progress import unreported
from henon_gui.model.tableau import Tableau
from tests.problems import assert_proved, random_problem, routes, scipy_value


def blockers_by_definition(costs, cell, waiting):
    i, j = cell
    return {
        (r, s)
        for r in range(len(costs))
        for s in range(len(costs[0]))
        if r != i and s != j and (i, s) in waiting and (r, j) in waiting
        if costs[r][s] is None or costs[i][j] + costs[r][s] > costs[i][s] + costs[r][j]
    }


@pytest.mark.parametrize(("algorithm", "replay_steps"), [("simple", 0), ("fast", 1000)])
def test_both_constructions_match_the_definition_at_any_step(algorithm, replay_steps, monkeypatch):
    monkeypatch.setattr("henon_gui.methods.monge.run._REPLAY_STEPS", replay_steps)
    outcomes = set()
    for seed in range(150):
        matrix = minimising_costs(random_problem(seed, largest=5))
        run, costs = MongeRun(matrix, algorithm=algorithm), matrix.numbers()
        for index in random.Random(seed).sample(range(run.last + 1), run.last + 1):
            state, waiting = run.state(index), set(routes(costs)) - set(run.sequence[:index])
            expected = {cell: blockers_by_definition(costs, cell, waiting) for cell in waiting}
            for cell, corners in expected.items():
                assert state.conflicts[cell] == len(corners)
                assert set(run.blockers(state, cell)) == corners
            free = {cell for cell in waiting if not expected[cell]}
            assert run.sequence[index] in free if index < run.last else not free
        outcomes.add(run.complete)
    assert outcomes == {True, False}


def test_greedy_along_a_monge_sequence_is_optimal_or_the_problem_is_infeasible():
    checked = 0
    for seed in range(300):
        problem = random_problem(seed, largest=4)
        study = Study(problem)
        if (fill := study.fill(Order.MONGE, study.sequence())).order is Order.MONGE:
            checked += 1
            expected = scipy_value(problem)
            assert bool(fill.stranded) == (expected is None)
            assert fill.stranded or float(fill.state(fill.last).value) == pytest.approx(expected)
    assert checked > 100


def test_the_three_orders_on_the_opening_example():
    study, orders = Study(example("opening")), (Order.MONGE, Order.LEAST_COST, Order.NORTH_WEST)
    fills = [study.fill(order, study.sequence()) for order in orders]
    totals = {fill.order: fill.state(fill.last).value for fill in fills}
    assert totals == {Order.MONGE: 653, Order.LEAST_COST: 809, Order.NORTH_WEST: 835}


def test_north_west_is_the_staircase():
    fill = GreedyRun(Tableau.of(example("opening")), Order.NORTH_WEST)
    steps = [(shipment.cell, shipment.amount) for shipment in fill.shipments]
    assert steps == [
        ((0, 0), 22),
        ((0, 1), 12),
        ((1, 1), 10),
        ((1, 2), 28),
        ((1, 3), 1),
        ((2, 3), 27),
    ]
    assert fill.state(2).left == [0, 39, 27, 0, 10, 28, 28]


def test_huge_costs_are_compared_exactly():
    big = 2**62
    costs = build_problem([[big + 1, -big], [big, -big]]).matrix
    assert MongeRun(costs).state(0).conflicts.tolist() == [[1, 0], [0, 1]]


def test_a_dummy_can_destroy_a_sequence():
    spoilt = [s for s in map(Study, map(random_problem, range(120))) if s.dummy_spoils_sequence()]
    assert spoilt
    for study in spoilt:
        assert not study.sequence().complete
        assert MongeRun(minimising_costs(study.tableau.problem)).complete


def test_past_the_panels_limit_the_machine_still_runs():
    problem = build_problem([[i * j % 7 for j in range(201)] for i in range(201)])
    study = Study(problem)
    assert study.sequence() is None
    assert study.machine().solution.status == "optimal"


@pytest.mark.parametrize(("algorithm", "limit"), [("simple", "100,000"), ("fast", "80,000,000")])
def test_each_construction_names_its_limit(algorithm, limit):
    with pytest.raises(InputError, match=limit):
        MongeRun(build_problem(np.zeros((431, 431), dtype=int)).matrix, algorithm=algorithm)


@pytest.mark.parametrize("factor", [1, 10**30])
@pytest.mark.parametrize("shape", [(2, 60), (25, 4), (12, 14)])
def test_the_constructions_agree_on_shuffled_monge_matrices(shape, factor):
    costs = [[c * factor for c in row] for row in generate("monge", *shape, 3).costs]
    simple, fast = (MongeRun(build_problem(costs).matrix, algorithm=x) for x in ALGORITHMS)
    assert fast.complete
    assert fast.sequence == simple.sequence


def test_the_degree_on_show_is_the_one_that_the_fast_construction_keeps():
    for seed in range(80):
        costs = on_shorter_side(minimising_costs(random_problem(seed)))
        run, vectors = MongeRun(costs), PrecedenceVectors(costs, unreported)
        for index, cell in enumerate(run.sequence, start=1):
            vectors.place(cell)
            waiting = run.waiting(index)
            for i, s in np.argwhere(waiting):
                assert RowView.of(costs, waiting, i).degree(s) == vectors.degree[i, s]


def test_the_first_violation_matches_the_definition_and_defeats_greedy():
    kinds = set()
    for seed in range(200):
        tableau = Tableau.of(random_problem(seed, largest=4))
        costs = tableau.costs.numbers()
        order = random.Random(seed).sample(routes(costs), len(routes(costs)))
        blocked = [k for k, x in enumerate(order) if blockers_by_definition(costs, x, order[k:])]
        violation = first_violation(tableau.costs, order)
        assert (violation and violation.passed) == (blocked[0] if blocked else None)
        if violation:
            loaded = Tableau.of(counterexample(tableau, violation))
            kept = [(i, j) for i, j in order if i < loaded.m and j < loaded.n]
            fill, best = GreedyRun(loaded, Order.MONGE, kept), scipy_value(loaded.problem)
            assert best is not None
            assert fill.stranded or loaded.sign * (fill.state(fill.last).value - best) > 1e-6
            kinds.add((bool(fill.stranded), loaded.dummy is None))
    assert len(kinds) == 4


def test_greedy_then_the_machine_proves_its_answer():
    kinds = set()
    for seed in range(1200):
        problem = random_problem(seed)
        run = PartialRun(Tableau.of(problem))
        assert_proved(problem, run.solution)
        kinds.add((run.solution.status, bool(run.greedy.shipments), bool(run.rows)))
    assert {("optimal", True, True), ("optimal", True, False), ("infeasible", True, True)} <= kinds


def test_past_the_limit_the_machine_does_it_all_and_says_so(monkeypatch):
    monkeypatch.setattr(limits, "MONGE_FAST_ENTRIES", 0)
    for problem in map(random_problem, range(40)):
        solution = PartialRun(Tableau.of(problem)).solution
        assert_proved(problem, solution)
        assert "limit" in solution.notes[-1]


def test_a_sequence_is_reused_while_the_costs_stay():
    problem = example("opening")
    first = Study(problem)
    built = first.sequence()
    unequal = Study(replace(problem, supply=(50, 39, 27)), previous=first)
    assert unequal.sequence().costs.shape == (3, 5)
    for supply, kept in ((60, 39, 27), unequal.sequence()), ((27, 39, 34), built):
        assert Study(replace(problem, supply=supply), previous=unequal).sequence() is kept
    maximised = replace(problem, maximize=True)
    assert Study(maximised, previous=first).sequence().costs == problem.matrix.negated()
