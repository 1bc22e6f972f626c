"""What the Monge activities say, checked without their own code."""

import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import pytest

from henon_gui.activities.lessons import built_in_lessons, read_lesson
from henon_gui.activities.registry import build_walk
from henon_gui.activities.report import sequence_report
from henon_gui.activities.sequences.building import fast_walk, partial_walk, two_rows_walk
from henon_gui.activities.sequences.building.swaps import BLOCK
from henon_gui.formats.examples import example
from henon_gui.methods.monge import MongeRun
from henon_gui.methods.monge.comparisons import block_comparisons, sorting_comparisons
from henon_gui.methods.study import Study
from henon_gui.model.building import build_problem
from henon_gui.slides.figures import Table
from henon_gui.slides.walks import Notice
from tests.problems import plain_problem, random_problem, scipy_value
from tests.walks import all_marks, entries


def studies(count, largest=4):
    return (Study(random_problem(seed, largest)) for seed in range(count))


def ending(activity, study, **choices):
    walk = build_walk(activity, study, choices)
    return walk.slide(walk.last).sentence


def greedy(order, supply, demand):
    supply, demand, plan = list(supply), list(demand), {}
    for i, j in order:
        plan[i, j] = min(supply[i], demand[j])
        supply[i] -= plan[i, j]
        demand[j] -= plan[i, j]
    return plan


def worth(problem, plan):
    """The dummy's cells lie outside the problem, and cost nothing."""
    m, n = problem.matrix.shape
    return sum(problem.costs[i][j] * x for (i, j), x in plan.items() if i < m and j < n)


def losing_corners(costs, cell, later):
    (i, j), c = cell, costs.units
    pairs = product((r for r, k in later if k == j), (s for k, s in later if k == i))
    return {
        (r, s) for r, s in pairs if not costs.allowed[r, s] or c[i, j] + c[r, s] > c[i, s] + c[r, j]
    }


def is_monge(costs, order):
    return not any(losing_corners(costs, x, order[k + 1 :]) for k, x in enumerate(order))


def numbered(table):
    places = {cell: int(x.note) for cell, x in entries(table).items() if x.note}
    return sorted(places, key=places.get)


def test_a_sequence_promises_nothing_for_amounts_that_do_not_balance():
    study = Study(example("opening"))
    uneven = replace(study.tableau.problem, demand=(32, *study.tableau.problem.demand[1:]))
    plan = greedy(study.sequence().sequence, uneven.supply, uneven.demand)
    assert (worth(uneven, plan), scipy_value(uneven)) == (643, pytest.approx(633))
    for activity in ("simple", "fast", "check-order"):
        assert "whenever total supply equals demand." in ending(activity, study).text
    assert "supply equals demand" in ending("machine", study, alone="monge").text
    assert "balance, which these do not" in sequence_report(Study(uneven).tableau, study.sequence())
    assert "balance" not in sequence_report(study.tableau, study.sequence())


def test_greedy_is_optimal_for_the_amounts_that_the_ending_names():
    dice, seen = random.Random(0), set()
    for study in studies(150, 3):
        claim = re.search(r"total supply (.+?) demand(.*)\.", ending("simple", study).text)
        if not claim:
            continue
        seen.add(claim[1])
        supply, demand = (
            [dice.randint(0, 9) for _ in range(k)] for k in study.tableau.problem.matrix.shape
        )
        min(supply, demand, key=sum)[0] += abs(sum(supply) - sum(demand))
        spare = dice.randint(0, 6)
        supply[-1] += spare * (claim[1] == "is at least")
        demand[-1] += spare * (claim[1] == "is at most")
        other = replace(study.tableau.problem, supply=tuple(supply), demand=tuple(demand))
        plan = greedy(study.sequence().sequence, [*supply, spare], [*demand, spare])
        if (best := scipy_value(other)) is None:
            assert "a plan exists" in claim[2]
        else:
            assert worth(other, plan) == pytest.approx(best)
    assert seen == {"equals", "is at least", "is at most"}


def test_north_west_corner_is_optimal_for_piles_and_holes_and_least_cost_is_not():
    problem = example("piles")
    piles, holes = ([int(x.split()[-1]) for x in side] for side in (problem.rows, problem.columns))
    assert [list(row) for row in problem.costs] == [[abs(x - y) for y in holes] for x in piles]
    order = list(product(range(3), range(4)))
    plan = greedy(order, problem.supply, problem.demand)
    assert is_monge(problem.matrix, order)
    assert worth(problem, plan) == pytest.approx(scipy_value(problem))
    assert ending("check-order", Study(problem), order="north-west").lead == "Monge sequence"
    assert ending("check-order", Study(problem), order="least-cost").lead == "Greedy fails"
    path = next(x for x in built_in_lessons() if x.stem.endswith("sequences"))
    asked = [x.own_question.solution for x in read_lesson(path).pages if x.own_question]
    fast = build_walk("fast", Study(example("mill-dock-farm")), {})
    shown = fast.slide(fast.last).figures[fast_walk.WORK].meters[0].text
    assert asked == [plan[0, 1], int(shown)]


def test_two_sorted_rows_are_a_monge_sequence_both_ways():
    whole = 0
    for study in studies(150):
        walk, costs = build_walk("two-rows", study, {}), study.tableau.costs
        if isinstance(walk, Notice):
            assert min(costs.shape) == 1
            continue
        forwards, backwards = (numbered(walk.slide(k).figures[two_rows_walk.TABLE]) for k in (3, 4))
        assert is_monge(costs, forwards)
        assert is_monge(costs, backwards)
        assert backwards == forwards[::-1]
        (question,) = walk.questions(1)
        assert question.judge(question.solution).is_right
        if min(costs.shape) == 2:
            whole += 1
            assert len(forwards) == costs.allowed.sum()
            found = re.search(r"reaches ([−\d./]+?)(\xa0.*)?\.$", walk.slide(5).sentence.text)
            value = float(Fraction(found[1].replace("−", "-"))) if found else None
            assert value == pytest.approx(scipy_value(study.tableau.problem))
    assert whole > 30


def merge_sort_comparisons(values):
    runs, made = [[x] for x in values], 0
    while len(runs) > 1:
        merged = []
        for left, right in zip(runs[::2], [*runs[1::2], []], strict=False):
            merged.append([])
            while left and right:
                made += 1
                merged[-1].append((left if left[0] <= right[0] else right).pop(0))
            merged[-1] += left + right
        runs = merged
    return made


def test_the_comparisons_are_those_that_the_two_algorithms_make():
    long = build_problem(
        [[x * 10**30 for x in row] for row in example("opening").costs], [1] * 3, [1] * 4
    )
    for study in [*studies(80, 7), Study(plain_problem(4, 37)), Study(long)]:
        costs, run = study.tableau.costs, MongeRun(study.tableau.costs)
        (m, n), waiting = (
            costs.shape,
            {x for x in product(*map(range, costs.shape)) if costs.allowed[x]},
        )
        pairs = product(combinations(range(m), 2), combinations(range(n), 2))
        blocks = [x for x in pairs if waiting >= set(product(*x))]
        counts = [len(blocks)]
        for cell in run.sequence:
            again = [x for x in blocks if cell in product(*x) and waiting >= set(product(*x))]
            counts.append(counts[-1] + len(again))
            waiting.remove(cell)
        rows = [
            [costs.units[i, j] if costs.allowed[i, j] else None for j in range(n)] for i in range(m)
        ]
        sorting = sum(
            merge_sort_comparisons(
                [a - b for a, b in zip(*pair, strict=True) if None not in (a, b)]
            )
            for pair in combinations(zip(*rows, strict=True) if m > n else rows, 2)
        )
        assert (block_comparisons(run), sorting_comparisons(costs)) == (counts, sorting)
        walk = build_walk("fast", study, {})
        saved = walk.slide(walk.last).figures[fast_walk.WORK].paragraphs[0].lead
        assert saved == f"{counts[-1] - sorting:,} saved"
        assert sorting <= counts[0]


def test_votes_count_the_rows_that_do_not_block_a_cell():
    asked = 0
    for study in studies(60):
        walk, costs, run = build_walk("fast", study, {}), study.tableau.costs, study.sequence()
        axis, names, m = int(costs.shape[0] > costs.shape[1]), study.tableau.names, study.tableau.m
        for index in range(1, walk.last + 1):
            waiting = set(zip(*run.waiting(max(index - 2, 0)).nonzero(), strict=True))
            table, votes = walk.slide(index).figures[fast_walk.DEGREE], {}
            for i, j in waiting:
                against = {x[axis] for x in losing_corners(costs, (i, j), waiting - {(i, j)})}
                votes[f"{names[i]}–{names[m + j]}"] = min(costs.shape) - len(against)
                assert table.entry((i, j)).text == str(min(costs.shape) - len(against))
            for question in walk.questions(index - 1):
                asked += 1
                named = max(votes, key=question.text.rfind)
                assert question.solution == votes[named]
    assert asked > 60


@pytest.mark.parametrize("activity", ["simple", "check-order"])
def test_a_swap_keeps_the_amounts_and_never_does_harm(activity):
    swaps = 0
    for study in studies(80):
        walk = build_walk(activity, study, {"order": "north-west"})
        for slide in map(walk.slide, range(walk.last + 1)):
            if not slide.swap:
                continue
            moving, rest = (slide.frame_of(BLOCK, slide, t, False).after for t in (0.5, 1))
            starts, ends = zip(*(trip.stops for trip in moving.trips), strict=True)
            assert {*starts, *ends} == set(product((0, 1), (0, 1)))
            assert [x[0] for x in starts] == [x[0] for x in ends]
            assert {x for x, entry in entries(rest).items() if entry.text} == set(ends)
            if any(rest.entry(x).is_forbidden for x in starts):
                assert "no route" in rest.caption
                continue
            swaps += 1
            before, after = (
                sum(Fraction(rest.entry(x).note.replace("−", "-")) for x in side)
                for side in (starts, ends)
            )
            said = re.findall(r"=\s(−?\d+(?:[./]\d+)?)", rest.caption)
            assert [Fraction(x.replace("−", "-")) for x in said] == [before, after]
            assert after >= before if study.tableau.problem.maximize else after <= before
            for question in (
                walk.questions(walk.last - 2) if slide.sentence.lead == "Bad amounts" else ()
            ):
                assert question.solution == abs(before - after) > 0
    assert swaps > 30


def test_every_far_corner_that_beats_a_cell_is_a_right_answer():
    faults = 0
    for study in studies(80):
        walk, costs = build_walk("check-order", study, {"order": "north-west"}), study.tableau.costs
        order = [x for x in product(*map(range, costs.shape)) if costs.allowed[x]]
        for k, cell in enumerate(order):
            if corners := losing_corners(costs, cell, order[k + 1 :]):
                faults += 1
                (question,) = walk.questions(k)
                marks = all_marks(study.tableau)
                assert {x.cell for x in marks if question.judge(x).is_right} == corners
                break
        assert isinstance(walk.slide(walk.last).figures[BLOCK], Table) != is_monge(costs, order)
    assert faults > 20


def test_what_greedy_ships_along_a_partial_sequence_is_part_of_a_best_plan():
    for study in studies(70):
        walk, tableau, problem = (
            build_walk("partial", study, {}),
            study.tableau,
            study.tableau.problem,
        )
        amounts = ([tableau.amount(x) for x in side] for side in (tableau.supply, tableau.demand))
        order = numbered(walk.slide(0).figures[partial_walk.SEQUENCE])
        plan = {cell: x for cell, x in greedy(order, *amounts).items() if x}
        for index, (cell, amount) in enumerate(plan.items()):
            which, how_much = walk.questions(index)
            assert [x.cell for x in all_marks(tableau) if which.judge(x).is_right] == [cell]
            assert how_much.solution == amount
        if (best := scipy_value(problem)) is not None:
            left = tableau.amounts_left({x: a * tableau.amount_scale for x, a in plan.items()})
            costs = [
                [
                    tableau.cost((i, j)) if tableau.costs.allowed[i, j] else None
                    for j in range(tableau.n)
                ]
                for i in range(tableau.m)
            ]
            left = [Fraction(x) / tableau.amount_scale for x in left]
            rest = build_problem(
                costs, left[: tableau.m], left[tableau.m :], maximize=problem.maximize
            )
            assert worth(problem, plan) + scipy_value(rest) == pytest.approx(best)
