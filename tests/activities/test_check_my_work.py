"""The verdicts on a student's plan and total, against SciPy, linear algebra and brute force."""

import random
from collections import Counter
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from henon_gui.activities.registry import build_walk
from henon_gui.activities.textbook.checking.entry import CHECK, PLAN, RULE, TOTAL, with_plan
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.rules import Rules, Start
from henon_gui.methods.textbook.tie_search import DummyTurn, TieSearch
from henon_gui.model.building import build_problem
from henon_gui.model.numbers import spell
from henon_gui.slides.words import number
from tests.problems import assert_proved, random_problem, scipy_value
from tests.walks import read_slides


def balanced(problem):
    """Return the costs by cell, and the amounts, with a dummy added by hand."""
    supply, demand, rows = list(problem.supply), list(problem.demand), problem.costs
    if sum(supply) > sum(demand):
        rows, demand = [[*row, 0] for row in rows], [*demand, sum(supply) - sum(demand)]
    elif sum(supply) < sum(demand):
        rows, supply = [*rows, [0] * len(demand)], [*supply, sum(demand) - sum(supply)]
    return {(i, j): c for i, row in enumerate(rows) for j, c in enumerate(row)}, supply, demand


def corner(dice, costs, supply, demand, order=None):
    supply, demand, plan = list(supply), list(demand), Counter()
    for i, j in sorted(costs, key=lambda x: (costs[x] is None, order and order(x), dice.random())):
        plan[i, j] = min(supply[i], demand[j])
        supply[i] -= plan[i, j]
        demand[j] -= plan[i, j]
    return +plan


def some_plan(dice, problem):
    """A corner, a blend of corners, or either with a slip."""
    costs, supply, demand = balanced(problem)
    sign, parts, plan = -1 if problem.maximize else 1, dice.choice([1, 1, 2, 3]), Counter()
    order = dice.choice([None, None, lambda x: sign * (costs[x] or 0)])
    for _ in range(parts):
        plan += {
            x: Fraction(k) / parts for x, k in corner(dice, costs, supply, demand, order).items()
        }
    if dice.random() < 0.25:
        plan[dice.choice(list(costs))] += 1
    return plan


def checked(problem, amounts):
    study = Study(problem)
    choices = with_plan(study.tableau, amounts).changes
    return study, choices, build_walk(CHECK, study, choices)


def sums(plan, m, n):
    rows = [sum(x for (i, _), x in plan.items() if i == k) for k in range(m)]
    return rows + [sum(x for (_, j), x in plan.items() if j == k) for k in range(n)]


def test_every_verdict_on_a_plan():
    met = Counter()
    for seed in range(500):
        dice, problem = random.Random(seed), random_problem(seed, 5)
        (costs, supply, demand), plan = balanced(problem), some_plan(dice, problem)
        m, n, sign = len(supply), len(demand), -1 if problem.maximize else 1
        given = supply + demand
        off = {k: x - given[k] for k, x in enumerate(sums(plan, m, n)) if x != given[k]}
        typed = {x: plan[x] for x in costs if plan[x] or off}
        if not off and dice.random() < 0.5:
            real = len(problem.supply), len(problem.demand)
            typed = {(i, j): x for (i, j), x in typed.items() if i < real[0] and j < real[1]}
        study, choices, walk = checked(problem, typed)
        slides, tableau = [slide for _, slide in read_slides(walk)], walk.plan.tableau
        if off or any(costs[x] is None for x in plan):
            met["infeasible"] += 1
            assert (slides[0].sentence.lead, walk.last) == ("Not feasible", 0)
            off.pop(tableau.dummy, None)
            assert {k: tableau.amount(x) for k, x in walk.plan.excess.items()} == off
            if slip := walk.plan.slip():
                assert sums({**plan, slip[0]: tableau.amount(slip[1])}, m, n) == given
            continue
        value, best = sum(costs[x] * k for x, k in plan.items()), scipy_value(problem)
        uses = [[k in (i, m + j) for k in range(m + n)] for i, j in plan]
        rank = np.linalg.matrix_rank(np.array(uses, dtype=float)) if plan else 0
        kind = "Basic" if rank == m + n - 1 else "Basic, but degenerate"
        kind = "Not basic" if rank < len(plan) else kind
        is_optimal = abs(value - best) < 1e-7
        met[kind, is_optimal] += 1
        assert slides[1].sentence.lead == kind
        assert (slides[0].sentence.lead == "Optimal") == is_optimal
        assert f" is {number(value)}," in slides[0].sentence.text
        assert all(walk._gap(x) >= 0 for x in costs if costs[x] is not None)
        assert sum(walk.losses().values()) == pytest.approx(sign * (value - best), abs=1e-7)
        if not is_optimal:
            after = Counter(plan)
            for k, cell in enumerate(walk.loop):
                after[cell] += (-1) ** k * tableau.amount(walk.theta)
            gain = sign * (value - sum(costs[x] * k for x, k in after.items()))
            assert sums(after, m, n) == given and min(after.values()) == 0 and gain > 0
            assert slides[3].sentence.text.endswith(f" {number(gain)}.")
            assert f"to {number(value - sign * gain)}," in slides[4].sentence.text
        onward = slides[0].offers[-1].reply
        for activity in (onward.activity, "stepping-stone"):
            modi = build_walk(activity, study, choices | onward.changes)
            assert modi.slide(0).sentence.text.startswith("Your plan")
            assert_proved(problem, modi.run.solution)
        start = {x: study.tableau.amount(k) for x, k in modi.run.start.plan.items()}
        assert len(start) == m + n - 1 and sums(start, m, n) == given
        assert set(+Counter(start)) <= set(plan) and min(start.values()) >= 0
        assert sign * sum(costs[x] * k for x, k in start.items() if k) <= sign * value
        if kind != "Not basic":
            assert +Counter(start) == plan
            moves = [x.loop for x in modi.run.pivots if x.theta]
            assert moves[:1] == ([] if is_optimal else [walk.loop])
    assert len(met) == 7 and min(met.values()) >= 3, met


def test_a_zero_that_closes_a_loop_is_pointed_out_and_a_good_one_is_kept():
    problem = build_problem([[1, 2, 3], [4, 6, 5], [9, 8, 7]], [5, 5, 4], [7, 3, 4])
    plan = {(0, 0): 5, (1, 0): 2, (1, 1): 3, (2, 2): 4}
    assert (
        "Your 0 in A1–B2 closes a loop"
        in checked(problem, plan | {(0, 1): 0})[2].slide(1).sentence.text
    )
    study, choices, walk = checked(problem, plan | {(2, 0): 0})
    assert "Your 0 in A3–B1 completes" in walk.slide(1).sentence.text
    assert (2, 0) in build_walk("modi", study, choices | {"start": "given"}).run.start.plan


@pytest.mark.parametrize("saved", ["", "9x9 0,0,1", "3x4 0,0,-1 7,7,1 x 1,1,1/0 0,0,2"])
def test_modi_says_when_there_is_no_plan_to_start_from(saved):
    walk = build_walk("modi", Study(example("opening")), {"start": "given", PLAN: saved})
    assert "no feasible plan of yours. North-west corner gives" in str(walk.slide(0).sentence)


def rule_cells(rule, cost, rows, columns):
    """The cells that a rule may fill, straight from its definition."""
    cells = list(product(rows, columns))

    def least(among, key=cost.get):
        return [x for x in among if key(x) == min(map(key, among))]

    across = {i: [(i, j) for j in columns] for i in rows}
    down = {j: [(i, j) for i in rows] for j in columns}
    if rule is Start.RUSSELL:
        return least(
            cells,
            lambda x: cost[x] - max(map(cost.get, across[x[0]])) - max(map(cost.get, down[x[1]])),
        )
    lines = [sorted(x, key=cost.get) for x in (*across.values(), *down.values()) if len(x) > 1]
    if rule is Start.VOGEL and lines:
        return [x for line in least(lines, lambda x: cost[x[0]] - cost[x[1]]) for x in least(line)]
    among = {
        Start.NORTH_WEST: cells[:1],
        Start.ROW_MINIMUM: across[rows[0]],
        Start.COLUMN_MINIMUM: down[columns[0]],
    }
    return least(among.get(rule, cells))


def every_total(problem, rule):
    costs, supply, demand = balanced(problem)
    cost = {x: -c if problem.maximize else c for x, c in costs.items()}
    m, n = len(problem.supply), len(problem.demand)

    def totals(turn, supply, demand):
        if not any(supply.values()):
            return {0}
        rows, columns = list(supply), list(demand)
        real = [i for i in rows if i < m], [j for j in columns if j < n]
        if turn == "last" and all(real):
            rows, columns = real
        if turn == "first":
            rows, columns = [m] if m in rows else rows, [n] if n in columns else columns
        found = set()
        for i, j in set(rule_cells(rule, cost, rows, columns)):
            x = min(supply[i], demand[j])
            for row, column in ((1, 0), (0, 1), (1, 1)):
                a, b = supply | {i: supply[i] - x}, demand | {j: demand[j] - x}
                if not ((row and a.pop(i)) or (column and b.pop(j))):
                    found |= {x * costs[i, j] + rest for rest in totals(turn, a, b)}
        return found

    amounts = dict(enumerate(supply)), dict(enumerate(demand))
    return set().union(*(totals(turn, *amounts) for turn in ("", "last", "first")))


def tied_problem(seed):
    dice = random.Random(seed)
    m, n = dice.randint(2, 3), dice.randint(2, 3)
    costs = [[Fraction(dice.choice([2, 2, 3, 5, 8, 9]), 2) for _ in range(n)] for _ in range(m)]
    supply, demand = ([dice.randint(1, 3) * 5 for _ in range(k)] for k in (m, n))
    return build_problem(costs, supply, demand, maximize=seed % 3 == 0)


@pytest.mark.parametrize("rule", Start)
def test_a_total_is_reachable_just_if_brute_force_reaches_it(rule):
    leads, turns = Counter(), set()
    for seed in range(25):
        problem = tied_problem(seed)
        study, totals = Study(problem), every_total(problem, rule)
        costs, supply, demand = balanced(problem)
        for total in (*totals, min(totals) + Fraction(1, 4), -1):
            walk = build_walk(CHECK, study, {RULE.name: rule.value, TOTAL.name: spell(total)})
            lead, way = (
                next(iter(dict(read_slides(walk)).values())).sentence.lead,
                walk.search.found,
            )
            leads[lead] += 1
            if total in totals:
                turns.add(way.turn)
                assert (lead == "Right") == (total == study.tableau.value(walk.search.usual.plan))
                assert sum(costs[x] * k for x, k in way.plan.items()) == total
                assert sums(way.plan, len(supply), len(demand)) == supply + demand
                assert all(x.cell in way.candidates(k) for k, x in enumerate(way.fills))
                struck = sorted(rod for move in way.moves for rod in move.struck)
                assert np.flatnonzero(~way.board(walk.last).is_open).tolist() == struck
            else:
                assert lead == "Not reachable" and walk.search.totals == totals
    assert leads.keys() == {"Right", "Reachable", "Not reachable"}
    assert turns > {DummyTurn.ORDINARY}


def test_the_usual_way_is_the_rule_s_own_and_no_way_uses_a_forbidden_route():
    for seed in range(60):
        problem, rule = random_problem(seed, 3), list(Start)[seed % len(Start)]
        study = Study(problem)
        own = build_walk(rule.value, study, {})._run
        walk = build_walk(CHECK, study, {RULE.name: rule.value, TOTAL.name: "1/7"})
        assert list(read_slides(walk)) and +Counter(walk.search.usual.plan) == +Counter(own.plan)
        for total in walk.search.totals:
            assert not TieSearch(study.tableau, Rules(rule), total).found.stranded
        assert scipy_value(problem) is not None or not walk.search.totals


def test_a_search_that_is_cut_short_says_so():
    dice = random.Random(1)
    costs = [[dice.randint(1, 2) for _ in range(60)] for _ in range(60)]
    study = Study(build_problem(costs, [2] * 60, [2] * 60))
    walk = build_walk(CHECK, study, {RULE.name: "least-cost", TOTAL.name: "239"})
    assert walk.slide(0).sentence.lead == "Undecided" and "gave up" in walk.slide(0).sentence.text
    tableau = Study(tied_problem(2)).tableau
    whole = TieSearch(tableau, Rules(Start.LEAST_COST), -1)
    for most in range(whole.tried):
        assert TieSearch(tableau, Rules(Start.LEAST_COST), -1, most_fills=most).gave_up
    assert whole.tried > 5 and not whole.gave_up
