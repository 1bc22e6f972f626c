import random
from fractions import Fraction

import numpy as np
import pytest

from henon_gui.formats.examples import example
from henon_gui.methods.machine import engine, version_a
from henon_gui.methods.machine import run as run_module
from henon_gui.methods.machine.engine import Pick
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import Phase, partway
from henon_gui.model import limits
from henon_gui.model.building import build_problem
from henon_gui.model.tableau import Tableau
from tests.problems import (
    assert_proved,
    plain_problem,
    random_problem,
    routes,
    scipy_value,
    worst_case,
)

both_ways = pytest.mark.parametrize("one_by_one", [False, True])


@pytest.fixture(autouse=True, params=["a", "b"])
def both_searches(request, monkeypatch):
    """Everything here must hold for Versions A and B, and for A's small blocks too."""
    monkeypatch.setattr(engine, "suited_search", lambda costs: request.param)
    monkeypatch.setattr(version_a, "_FIRST_BLOCK_CELLS", 4)


def run_of(problem, one_by_one=False):
    return MachineRun(Tableau.of(problem), one_by_one)


def trees(state):
    """Group the nodes by their links, and fail on a cycle."""
    tree_of = {node: {node} for node in range(state.p + 1)}
    for a, b in state.forces:
        assert b not in tree_of[a]
        joined = tree_of[a] | tree_of[b]
        tree_of.update(dict.fromkeys(joined, joined))
    return tree_of


def assert_properties(run, state):
    """P1 to P7 of Hénon 1992, section 6.2. The pieces of Q count as one node."""
    tableau, m, q, p = run.tableau, run.tableau.m, state.q, state.p
    for upper, lower in state.forces:
        assert (upper < m and m <= lower <= q) or (upper == p and m <= lower < q)
    tree_of = trees(state)
    assert len(tree_of[q] | tree_of[p]) == p + 1
    assert (p in tree_of[q]) == (state.phase in (Phase.CONTACT, Phase.READJUSTMENT))
    if state.index < run.last - 1:
        assert len(tree_of[q]) > 1
        assert len(tree_of[p]) > 1
    heights = run.heights(state)
    for i, j in routes(tableau.costs.numbers()):
        gap = heights[i] - heights[m + j] - run.stud((i, j))
        assert gap == run.gap(state, (i, j)) >= 0
        assert gap == 0 or (i, m + j) not in state.forces
    assert all(tableau.costs.allowed[cell] for cell in run.shipments(state))
    assert min(state.forces.values()) >= 0
    for rod in range(q):
        assert sum(f for link, f in state.forces.items() if rod in link) == tableau.weight(rod)


def summary(state):
    arrays = state.sunk.tolist(), state.moving.tolist()
    return state.index, state.phase, state.parent, state.forces, arrays, state.cycle, state.upcoming


@both_ways
def test_the_seven_properties_hold_after_and_within_every_step(one_by_one):
    for seed in range(130):
        run = run_of(random_problem(seed), one_by_one)
        for index in range(run.last + 1):
            state = run.state(index)
            assert_properties(run, state)
            assert_properties(run, partway(run.state(max(index - 1, 0)), state, 0.37))


@both_ways
def test_answers_agree_with_scipy_and_carry_their_proof(one_by_one):
    statuses = set()
    for seed in range(250):
        problem = random_problem(seed, largest=8)
        solution, expected = run_of(problem, one_by_one).solution, scipy_value(problem)
        assert_proved(problem, solution)
        assert (solution.value is None) == (expected is None)
        assert expected is None or float(solution.value) == pytest.approx(expected, abs=1e-7)
        statuses.add(solution.bottleneck.side if solution.bottleneck else solution.status)
    assert statuses == {"optimal", "rows", "columns"}


@both_ways
def test_seeking_and_going_back_give_the_states_of_playing_forward(one_by_one, monkeypatch):
    problems = [plain_problem(7, 9), worst_case(4), *map(random_problem, range(40))]
    played = []
    for problem in problems:
        run = run_of(problem, one_by_one)
        played.append([summary(run.state(index)) for index in range(run.last + 1)])
    monkeypatch.setattr(engine, "_CHECKPOINT_CYCLES", 3)
    monkeypatch.setattr(run_module, "_CACHED_STATES", 0)
    for problem, states in zip(problems, played, strict=True):
        run = run_of(problem, one_by_one)
        order = [*range(run.last, -1, -1), *random.Random(1).choices(range(run.last), k=30)]
        assert all(summary(run.state(index)) == states[index] for index in order)


@both_ways
def test_studs_stay_visible_and_rows_stay_above_columns(one_by_one):
    for seed in range(200):
        run = run_of(random_problem(seed), one_by_one)
        heights, m = run.heights(run.final), run.tableau.m
        fallen = [height - run.fall * bool(run.final.moving[i]) for i, height in enumerate(heights)]
        assert min(fallen[:m]) > 0 >= max(heights[m:])
        assert all(run.stud(cell) > 0 for cell in routes(run.tableau.costs.numbers()))


def test_the_partial_plan_is_optimal_for_the_load_it_carries():
    run = run_of(plain_problem(4, 5))
    problem = run.tableau.problem
    for _, state in run.cycles():
        idle = run.tableau.total - state.carried
        costs = [[*row, 0] for row in problem.costs] + [[0] * 5 + [None]]
        partial = build_problem(costs, [*problem.supply, idle], [*problem.demand, idle])
        assert run.plan_value(state) == pytest.approx(scipy_value(partial))


def test_table_1_of_the_paper():
    run = run_of(example("henon"))
    names = (*run.tableau.names, "Q", "P")
    table = [
        (c.descent, " ".join(names[node] for node in c.path), c.load, run.energy(state))
        for c, state in run.cycles()
    ]
    assert table == [
        (6, "Q A3 B1 P", 44, 13724),
        (30, "Q A1 B2 P", 52, 10664),
        (2, "Q A1 B4 P", 34, 10564),
        (10, "Q A3 B4 P", 3, 10404),
        (29, "Q A3 B4 A1 B3 P", 9, 10027),
        (10, "Q A2 B3 P", 4, 9987),
    ]
    broken = [{names[node] for node in cycle.broken} for cycle, _ in run.cycles()]
    assert broken == [
        set(link.split()) for link in ("B1 P", "B2 P", "Q A1", "B4 P", "Q A3", "Q A2")
    ]
    assert run.heights(run.final) == [33, 13, 23, -71, -31, 0, -29]
    assert run.solution.plan == [[0, 52, 9, 25], [0, 0, 4, 0], [44, 0, 0, 12]]


@pytest.mark.parametrize("n", range(1, 10))
def test_the_worst_case_takes_its_exponential_count_of_cycles(n):
    assert run_of(worst_case(n)).cycle_count == 3 * 2 ** (n - 1) - 2


def test_one_by_one_moves_only_the_tree_of_one_row():
    run = run_of(example("opening"), one_by_one=True)
    assert run.state(0).moving[:3].tolist() == [True, False, False]
    pieces = [cycle.piece for cycle, _ in run.cycles()]
    assert pieces == sorted(pieces)
    for cycle, state in run.cycles():
        assert not state.sunk[cycle.piece + 1 : 3].any()


@both_ways
@pytest.mark.parametrize("size", [2**56, 2**59, 2**61, 2**63, 10**32, 10**399])
def test_numbers_of_any_size_stay_exact(size, one_by_one):
    for seed in range(12):
        small, dice = random_problem(seed), random.Random(seed)
        costs = [
            [None if c is None else dice.choice([-1, 0, 1]) * size + int(c) for c in row]
            for row in small.costs
        ]
        problem = build_problem(costs, [int(a) * 2**70 for a in small.supply], small.demand)
        assert_proved(problem, run_of(problem, one_by_one).solution)


def test_energy_falls_and_the_plan_rises_until_they_meet():
    run = run_of(example("forbidden"))
    energies = [run.energy(run.state(k)) for k in range(run.last + 1)]
    assert energies == sorted(energies, reverse=True)
    assert energies[-1] == run.stud_work(run.final) > run.stud_work(run.state(4))
    assert run.dual_bound(run.final) == run.plan_value(run.final)


def test_ties_do_not_multiply_the_cycles():
    dice = np.random.default_rng(0)
    supply = dice.integers(1, 800, 200)
    problem = build_problem(dice.integers(1, 21, (200, 200)), supply, dice.permutation(supply))
    assert run_of(problem).cycle_count < 4 * 200


def test_a_run_stops_at_the_cycle_limit_and_says_so(monkeypatch):
    monkeypatch.setattr(limits, "CYCLES", 10)
    assert run_of(worst_case(3)).solution.status == "optimal"
    solution = run_of(worst_case(4)).solution
    assert (solution.status, solution.cycles, solution.value) == ("stopped", 10, None)
    assert "limit of 10 cycles" in solution.reason


def test_decimal_totals_balance_exactly():
    run = run_of(build_problem([[4, 9]], [0.7], [0.1, 0.6]))
    assert run.tableau.dummy is None
    assert run.solution.value == Fraction(29, 5)


@both_ways
def test_any_way_of_breaking_ties_keeps_the_properties_and_the_optimum(one_by_one, monkeypatch):
    monkeypatch.setattr(engine, "_CHECKPOINT_CYCLES", 2)
    followed = 0
    for seed in range(150):
        problem, dice, picks = random_problem(seed, largest=4), random.Random(seed), {}
        run = run_of(problem, one_by_one)
        while len(picks) < run.cycle_count:
            number, m = len(picks) + 1, run.tableau.m
            state = run.state(4 * number - 3)
            cells = routes(run.tableau.costs.numbers())
            competing = [(i, j) for i, j in cells if state.moving[i] and not state.moving[m + j]]
            contact = dice.choice([cell for cell in competing if run.gap(state, cell) == 0])
            followed += contact != state.cycle.contact
            picks[number] = Pick(contact, dice.choice([0, 2, 2, 4, 99]))
            run = MachineRun(run.tableau, one_by_one, picks=picks)
            assert run.state(4 * number).cycle.contact == contact
        for index in range(run.last + 1):
            assert_properties(run, run.state(index))
        assert_proved(problem, run.solution)
    assert followed > 50


def test_a_depth_of_q_gives_its_step():
    run = run_of(example("henon"))
    assert [run.descended(step) for step in (0, 1, 4, 5, run.last)] == [0, 6, 6, 36, 87]
    depths = (-1, 3, 6, 21, 88)
    assert [run.step_at(Fraction(x)) for x in depths] == [
        (0, 1),
        (1, 0.5),
        (1, 1),
        (5, 0.5),
        (25, 1),
    ]
