import random

import pytest

from henon_gui.files.examples import example
from henon_gui.methods import monge
from henon_gui.methods.greedy import GreedyRun, Order
from henon_gui.methods.monge import MongeRun
from henon_gui.methods.study import Study
from henon_gui.model.building import build_problem
from henon_gui.model.errors import InputError
from henon_gui.model.problem import minimising_costs
from henon_gui.model.tableau import Tableau
from tests.problems import random_problem, routes, scipy_value


def blockers_by_definition(costs, cell, waiting):
    i, j = cell
    return {
        (r, s)
        for r in range(len(costs))
        for s in range(len(costs[0]))
        if r != i and s != j and (i, s) in waiting and (r, j) in waiting
        if costs[r][s] is None or costs[i][j] + costs[r][s] > costs[i][s] + costs[r][j]
    }


@pytest.mark.parametrize("replay_steps", [0, 1000])
def test_conflicts_match_the_definition_in_any_order_of_seeking(replay_steps, monkeypatch):
    monkeypatch.setattr(monge, "_REPLAY_STEPS", replay_steps)
    outcomes = set()
    for seed in range(150):
        matrix = minimising_costs(random_problem(seed, largest=5))
        run, costs = MongeRun(matrix), matrix.numbers()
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
        fill = Study.of(problem).fills.get(Order.MONGE)
        if fill:
            checked += 1
            expected = scipy_value(problem)
            assert bool(fill.stranded) == (expected is None)
            assert fill.stranded or float(fill.state(fill.last).value) == pytest.approx(expected)
    assert checked > 100


def test_the_three_orders_on_the_opening_example():
    fills = Study.of(example("opening")).fills
    totals = {order: fill.state(fill.last).value for order, fill in fills.items()}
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
    spoilt = [s for s in map(Study.of, map(random_problem, range(120))) if s.dummy_spoils_sequence]
    assert spoilt
    for study in spoilt:
        assert not study.monge.complete
        assert MongeRun(minimising_costs(study.tableau.problem)).complete


def test_past_its_limit_the_construction_is_refused_but_the_machine_runs():
    problem = build_problem([[i * j % 7 for j in range(201)] for i in range(201)])
    with pytest.raises(InputError, match="40,000 cells"):
        MongeRun(problem.matrix)
    study = Study.of(problem)
    assert study.monge is None
    assert study.machine.solution.status == "optimal"
