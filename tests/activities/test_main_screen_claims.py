"""What the main screen says, checked against the table beside it and against SciPy."""

import random
import re
from fractions import Fraction
from itertools import pairwise

import pytest

import henon_gui
from henon_gui.activities.machine.panels import GREEDY, HEIGHTS, PLAN, SHIPMENTS
from henon_gui.activities.registry import build_walk
from henon_gui.cli import main
from henon_gui.methods.study import Study
from henon_gui.model.building import build_problem
from henon_gui.slides.figures import Mark, Tone
from tests.problems import plain_problem, scipy_value

NUMBER = r"−?\d[\d,]*(?:[./]\d+)?"
WALKS = [(seed, ("machine", "one-by-one")[seed % 2]) for seed in range(60)]


def exact(text):
    return Fraction(text.replace("−", "-").replace(",", ""))


def numbers(text):
    return [exact(x.rstrip(",")) for x in re.findall(rf"(?<![\w]){NUMBER}", text)]


def problem_of(seed):
    """Small whole numbers, so that nothing on screen is rounded. Unequal, tied and restricted."""
    dice = random.Random(seed)
    m, n = dice.randint(1, 5), dice.randint(1, 5)
    costs = [[dice.choice([None, *range(-2, 9)]) for _ in range(n)] for _ in range(m)]
    amounts = ([dice.randint(0, 9) for _ in range(k)] for k in (m, n))
    return build_problem(costs, *amounts, maximize=seed % 3 == 0)


def read_tableau(table):
    """Return the costs, shipments and gaps by cell, then the amounts and prices by rod."""
    cells = [(i, j) for i in range(len(table.rows)) for j in range(len(table.columns))]
    entries = {cell: table.entry(cell) for cell in cells if not table.entry(cell).is_forbidden}
    parts = (
        {cell: exact(text) for cell, entry in entries.items() if (text := getattr(entry, part))}
        for part in ("note", "text", "aside")
    )
    sides = zip(table.right, table.below, strict=True)
    return *parts, *([exact(x) for x in (*a.texts, *b.texts) if x] for a, b in sides)


@pytest.mark.parametrize(("seed", "lowering"), WALKS)
def test_the_tableau_and_the_floor_can_be_checked_by_hand(seed, lowering):
    problem = problem_of(seed)
    walk, sign = (
        build_walk("machine", Study(problem), {"lowering": lowering}),
        1 - 2 * problem.maximize,
    )
    best, floors = scipy_value(problem), []
    assert not any(read_tableau(walk.slide(0).figures[PLAN])[k] for k in (1, 2, 4))
    for step in range(1, walk.last + (best is not None)):
        figures = walk.slide(step).figures
        table, m = figures[PLAN], len(figures[PLAN].rows)
        costs, plan, gaps, amounts, prices = read_tableau(table)
        for (i, j), cost in costs.items():
            assert gaps.get((i, j), 0) == sign * (cost - prices[i] - prices[m + j]) >= 0
        spent = sum(costs[cell] * amount for cell, amount in plan.items())
        floors.append(sum(x * price for x, price in zip(amounts, prices, strict=True)))
        assert exact(table.total[1]) == spent
        assert [exact(meter.text) for meter in figures[HEIGHTS].meters] == [floors[-1], spent]
        assert ("more than" if problem.maximize else "less than") in figures[HEIGHTS].paragraphs[
            0
        ].lead
    assert all(sign * (later - earlier) >= 0 for earlier, later in pairwise(floors))
    if best is None:
        assert figures_end(walk).paragraphs[0].lead == "No plan."
    else:
        assert floors[-1] == spent == pytest.approx(best)


def figures_end(walk):
    return walk.slide(walk.last).figures[HEIGHTS]


@pytest.mark.parametrize(("seed", "lowering"), WALKS)
def test_shipping_words_tell_what_the_tableau_does(seed, lowering):
    problem = problem_of(seed)
    walk = build_walk("machine", Study(problem), {"lowering": lowering})
    names, m = walk.runs.tableau.names, walk.runs.tableau.m
    for step in range(2, walk.last):
        was, now = (read_tableau(walk.slide(k).figures[PLAN]) for k in (step - 1, step))
        sentence, change = walk.slide(step).sentence, {}
        for i, j in {*was[1], *now[1]}:
            change[names[i], names[m + j]] = now[1].get((i, j), 0) - was[1].get((i, j), 0)
        for row, load, column in re.findall(
            r"(A\d) now ships (\d+)(?: more)? to (B\d)", sentence.text
        ):
            assert change[row, column] == int(load)
        for row, load, old, new in re.findall(
            r"(A\d) moves (\d+) from (B\d) to (B\d)", sentence.text
        ):
            assert -change[row, old] == change[row, new] == int(load)
        assert any(change.values()) == (sentence.lead == "Load shifts")
        moved = {
            names[k]: b - a for k, (a, b) in enumerate(zip(was[4], now[4], strict=True)) if a != b
        }
        assert bool(moved) == (sentence.lead == "Prices move")
        for name, way, by in re.findall(r"price of (\w\d) (rises|falls) by (\d+)", sentence.text):
            assert moved[name] == int(by) * (1 if way == "rises" else -1)
        for name in re.findall(r"(\w\d) has (?:placed all|all that it needs)", sentence.text):
            rod = names.index(name)
            assert now[3][rod] == sum(x for (i, j), x in now[1].items() if rod in (i, m + j))


@pytest.mark.parametrize("seed", range(60))
def test_the_written_sum_and_greedy_s_losses_add_up(seed):
    problem = problem_of(seed)
    best, order = scipy_value(problem), ("least-cost", "north-west")[seed % 2]
    walk = build_walk("machine", Study(problem), {"dual": "sum", "greedy-order": order})
    figures, fill = walk.slide(walk.last).figures, walk.runs.fill
    if best is None:
        assert "no plan" in figures[HEIGHTS].paragraphs[0].text
        return
    sums = []
    for paragraph in figures[HEIGHTS].paragraphs[:2]:
        *factors, result = numbers(paragraph.text)
        assert sum(a * b for a, b in zip(factors[::2], factors[1::2], strict=True)) == result
        sums.append(result)
    assert sum(sums) == pytest.approx(best)
    table, greedy = figures[GREEDY], fill.state(fill.last)
    entries = [table.entry(cell) for cell in greedy.plan]
    assert not any(entry.tone is Tone.SET for entry in entries)
    excess = 0 if fill.stranded else abs(greedy.value - round(best))
    losses = [numbers(f"{x.note} {x.text}") for x in entries if x.tone is Tone.LOSS]
    assert all(amount * gap == loss for amount, gap, loss in losses)
    assert sum(loss for *_, loss in losses) == excess
    assert not excess or numbers(table.caption) == [greedy.value, excess]


def test_a_larger_problem_ends_with_a_list_that_can_be_sorted():
    problem = plain_problem(12, 12)
    plan, study = henon_gui.solve(problem).plan, Study(problem)
    walk = build_walk("machine", study, {})
    assert SHIPMENTS not in walk.slide(walk.last - 1).figures
    table = walk.slide(walk.last).figures[SHIPMENTS]
    expected = {
        f"A{i + 1} → B{j + 1}": x for i, row in enumerate(plan) for j, x in enumerate(row) if x
    }
    assert {name: exact(table.entry((k, 0)).text) for k, name in enumerate(table.rows)} == expected
    for column in range(3):
        changes = walk.click(walk.last, SHIPMENTS, Mark(None, column)).changes
        table = build_walk("machine", study, changes).slide(walk.last).figures[SHIPMENTS]
        values = [exact(table.entry((k, column)).text) for k in range(len(expected))]
        assert values == sorted(values, reverse=True)


def test_a_dummy_is_called_what_it_means_except_in_answers_for_programs(capsys):
    assert Study(build_problem([[1]], [3], [1])).tableau.names[-1] == "Not shipped"
    assert Study(build_problem([[1]], [1], [3])).tableau.names[1] == "Unmet"
    main(["solve", "--example", "unequal", "--steps", "--json"])
    assert '"Dummy"' in capsys.readouterr().out
