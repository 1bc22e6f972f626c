"""The starting rules against their definitions, and MODI against the machine."""

import json
import random
from itertools import product

import networkx as nx
import pytest

from henon_gui import solve
from henon_gui.cli import main
from henon_gui.methods.catalogue import run_method
from henon_gui.methods.textbook import modi, starting
from henon_gui.methods.textbook.basis import cells_in, cost_of
from henon_gui.methods.textbook.modi import Entering, ModiRun, Picks, Pivot, Stall
from henon_gui.methods.textbook.rules import Dummy, Rules, Start, Ties, ZeroPrice
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.building import build_problem
from henon_gui.model.errors import InputError
from henon_gui.model.tableau import Tableau
from tests.problems import assert_proved, plain_problem, random_problem

TAHA = [[10, 2, 20, 11], [12, 7, 9, 20], [4, 14, 16, 18]], [15, 25, 10], [5, 15, 15, 15]
POWERCO = [[8, 6, 10, 9], [9, 12, 13, 7], [14, 9, 16, 5]], [35, 50, 40], [45, 20, 30, 30]
METRO = [[16, 13, 22, 17], [14, 13, 19, 15], [19, 20, 23, None]], [50, 60, 50], [50, 70, 30, 60]
METRO_IN_FULL = (
    [[16, 16, 13, 22, 17], [14, 14, 13, 19, 15], [19, 19, 20, 23, None], [None, 0, None, 0, 0]],
    [50, 60, 50, 50],
    [30, 20, 70, 30, 60],
)


def assert_basis(tableau, plan):
    graph = nx.Graph((i, tableau.m + j) for i, j in plan)
    assert nx.is_tree(graph)
    assert len(graph) == tableau.m + tableau.n
    assert min(plan.values()) >= 0
    for rod in graph:
        shipped = sum(x for (i, j), x in plan.items() if rod in (i, tableau.m + j))
        assert shipped == tableau.weight(rod)


def assert_solved(run, machine):
    assert (run.solution.status, run.solution.value) == (machine.status, machine.value)
    assert_proved(run.tableau.problem, run.solution)
    bases = [run.basis(k).plan for k in range(len(run.pivots) + 1)]
    assert len(set(map(frozenset, bases))) == len(bases)
    for plan in bases:
        assert_basis(run.tableau, plan)


@pytest.mark.parametrize(
    ("problem", "method", "value"),
    [
        (TAHA, "northwest", 520),
        (TAHA, "least-cost", 475),
        (TAHA, "vogel", 475),
        (TAHA, "modi", 435),
        (POWERCO, "modi", 1020),
        (METRO, "modi", 2460),
        (METRO_IN_FULL, "russell", 2570),
        (METRO_IN_FULL, "stepping-stone", 2460),
    ],
)
def test_published_values(problem, method, value):
    assert run_method(method, Tableau.of(build_problem(*problem))).solution.value == value


def cells_by_definition(rule, tableau, is_open, dummy):
    m, allowed = tableau.m, tableau.costs.allowed
    cells = [x for x in product(range(m), range(tableau.n)) if is_open[x[0]] and is_open[m + x[1]]]
    real = [x for x in cells if tableau.dummy not in (x[0], m + x[1])]
    cells = real if dummy is Dummy.LAST and any(allowed[x] for x in real) else cells
    cost = {x: int(tableau.costs.units[x]) if allowed[x] else 10**9 for x in cells}
    if rule is Start.NORTH_WEST:
        return [min(cells, key=lambda x: not allowed[x])]
    routes = [x for x in cells if allowed[x]]
    if rule in (Start.ROW_MINIMUM, Start.COLUMN_MINIMUM):
        side = int(rule is Start.COLUMN_MINIMUM)
        line = [x for x in cells if x[side] == min(y[side] for y in routes or cells)]
        return [x for x in line if cost[x] == min(map(cost.get, line))]
    if rule is Start.RUSSELL and routes:
        worst = {x: [max(cost[y] for y in cells if y[k] == x[k]) for k in (0, 1)] for x in routes}
        delta = {x: cost[x] - sum(worst[x]) for x in routes}
        return [x for x in routes if delta[x] == min(delta.values())]
    lines = [[x for x in cells if rod in (x[0], m + x[1])] for rod in range(len(is_open))]
    lines = [sorted(x, key=cost.get) for x in lines if len(x) > 1 and any(allowed[c] for c in x)]
    if rule is not Start.VOGEL or not lines:
        return [x for x in cells if cost[x] == min(cost.values())]
    greatest = max(cost[line[1]] - cost[line[0]] for line in lines)
    urgent = [line for line in lines if cost[line[1]] - cost[line[0]] == greatest]
    return sorted({x for line in urgent for x in line if cost[x] == cost[line[0]]})


@pytest.mark.parametrize(("rule", "ties"), list(product(Start, Ties)))
def test_starting_rules_follow_their_definitions(rule, ties):
    for seed in range(40):
        tableau, dummy = Tableau.of(random_problem(seed)), list(Dummy)[seed % 2]
        run = StartRun(tableau, rules=Rules(rule, ties, dummy))
        for step, fill in enumerate(run.fills):
            board = run.board(step)
            tied = cells_by_definition(rule, tableau, board.is_open, dummy)
            rooms = [min(board.left[i], board.left[tableau.m + j]) for i, j in tied]
            costs = [cost_of(tableau, cell) for cell in tied]
            places = 0, -1, rooms.index(max(rooms)), costs.index(min(costs))
            place = places[list(Ties).index(ties)]
            assert run.candidates(step) == tied
            assert (fill.cell, fill.amount) == (tied[place], rooms[place])
        assert_basis(tableau, run.plan)
        is_stuck = any(x and not tableau.costs.allowed[cell] for cell, x in run.plan.items())
        assert run.solution.status == ("stopped" if is_stuck else "feasible")


@pytest.mark.parametrize("seeds", [range(k, k + 30) for k in range(0, 90, 30)])
def test_modi_agrees_with_the_machine_under_every_rule(seeds):
    for seed in seeds:
        tableau = Tableau.of(random_problem(seed))
        machine = run_method("machine", tableau).solution
        for start, rule in product(Start, Entering):
            ties = list(Ties)[seed % len(Ties)]
            rules = Rules(start, ties, list(Dummy)[seed % 2], list(ZeroPrice)[seed // 4 % 4])
            assert_solved(ModiRun(StartRun(tableau, rules=rules), rule=rule), machine)


def test_modi_follows_any_legal_picks_to_the_optimum():
    for seed in range(100, 180):
        dice, tableau = random.Random(seed), Tableau.of(random_problem(seed))
        start, picks = StartRun(tableau, rules=Rules(dice.choice(list(Start)))), Picks({}, {})
        run = ModiRun(start)
        for done in range(6):
            basis = run.basis(done)
            if not basis.improving.any():
                break
            entering = picks.entering[done] = dice.choice(cells_in(basis.improving))
            leaving = picks.leaving[done] = dice.choice(basis.emptied(basis.loop(entering)))
            run = ModiRun(start, picks=picks)
            assert (run.pivots[done].loop[0], run.pivots[done].leaving) == (entering, leaving)
        assert_solved(run, run_method("machine", tableau).solution)


def test_a_stall_notices_a_return_to_a_basis():
    plan, stall = {(0, 0): 1, (0, 1): 0, (1, 1): 1}, Stall()
    there = Pivot(((1, 0), (1, 1), (0, 1), (0, 0)), 0, (0, 0), False)
    back = Pivot(((0, 0), (0, 1), (1, 1), (1, 0)), 0, (1, 0), False)
    assert not stall.would_repeat(plan, there)
    assert stall.would_repeat(there.applied(plan), back)


def test_blands_rule_takes_over_from_a_threatened_cycle(monkeypatch):
    monkeypatch.setattr(Stall, "would_repeat", lambda self, plan, pivot: not pivot.theta)
    dice = random.Random(1)
    tableau = Tableau.of(build_problem([[dice.randint(1, 9) for _ in range(7)] for _ in range(7)]))
    run = ModiRun(StartRun(tableau, rules=Rules(ties=Ties.LAST)))
    guarded = [(run.basis(k), pivot) for k, pivot in enumerate(run.pivots) if pivot.is_guarded]
    assert guarded
    for basis, pivot in guarded:
        assert pivot.loop[0] == min(cells_in(basis.improving))
        assert pivot.leaving == min(basis.emptied(list(pivot.loop)))
    assert_solved(run, run_method("machine", tableau).solution)


def test_long_runs_and_huge_numbers():
    huge = [[10**30 + 1, 3, None], [7, -(10**30), 2**62]], [10**25, 5], [4, 10**25 - 1, 2]
    for problem in (plain_problem(20, 24), build_problem(*huge)):
        tableau = Tableau.of(problem)
        for start in Start:
            run = ModiRun(StartRun(tableau, rules=Rules(start)))
            assert_solved(run, run_method("machine", tableau).solution)


def test_limits_are_named(monkeypatch):
    tableau = Tableau.of(build_problem(*TAHA))
    monkeypatch.setattr(modi.limits, "CYCLES", 1)
    assert run_method("modi", tableau).solution.status == "stopped"
    monkeypatch.setattr(modi, "MODI_CELLS", 11)
    monkeypatch.setattr(starting, "START_CELLS", 10)
    for method, limit in (("modi", "11 cells"), ("vogel", "10 cells")):
        with pytest.raises(InputError, match=limit):
            run_method(method, tableau)


def test_conventions_are_options_of_the_api_and_the_command(capsys):
    assert solve(*TAHA, method="modi", start="vogel").cycles < solve(*TAHA, method="modi").cycles
    assert solve(*TAHA, method="modi", zero_price="last-column").v[-1] == 0
    spare = [[3, 9], [8, 4]], [6, 6], [5, 5]
    totals = [solve(*spare, method="least-cost", dummy=x).value for x in ("ordinary", "last")]
    assert totals == [4 * 3 + 1 * 8 + 5 * 4, 5 * 3 + 5 * 4]
    reduced = []
    for flags in ([], ["--reduced", "u+v-c"]):
        main(["solve", "--example", "opening", "--method", "modi", "--steps", "--json", *flags])
        reduced.append(json.loads(capsys.readouterr().out)["steps"][0]["reduced"])
    assert 0 < reduced[1] == -reduced[0]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"start": "vogel"}, "machine has no option start. These have: stepping-stone, modi"),
        ({"method": "vogel", "ties": "random"}, "no value of ties. Choose from: first, last"),
    ],
)
def test_a_convention_that_cannot_apply_is_refused(options, said):
    with pytest.raises(InputError, match=said):
        solve(*TAHA, **options)
