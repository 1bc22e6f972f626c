"""What the Hungarian method's slides show and say, worked again from the printed numbers."""

import re
from fractions import Fraction
from itertools import pairwise, permutations

import pytest

from henon_gui.activities.registry import build_walk
from henon_gui.activities.textbook.pictures import MACHINE, TABLEAU, WORKING
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.model.building import build_problem
from henon_gui.slides.figures import Mark, Tone
from henon_gui.slides.questions import Attempt
from henon_gui.slides.words import Words
from tests.problems import random_assignment
from tests.walks import entries, read_slides

NUMBER = r"−?\d+(?:[./]\d+)?"


def value(text):
    return None if "M" in text else Fraction(text.replace("−", "-"))


def numbers(slide):
    return {cell: value(x.text) for cell, x in entries(slide.figures[TABLEAU]).items()}


def boxes(slide):
    return [x.cell for x in slide.figures[TABLEAU].outlines if not x.is_dashed]


def lines_over(slide, cell):
    return sum(cell in x.cells for x in slide.figures[TABLEAU].strokes)


def prices(slide):
    table = slide.figures[TABLEAU]
    return [list(map(value, side[-1].texts)) for side in (table.right, table.below)]


def said(slide, before):
    return value(re.search(f"{before}({NUMBER})", slide.sentence.text)[1])


def assignments(table, size):
    orders = ([table[x] for x in enumerate(order)] for order in permutations(range(size)))
    return [sum(costs) for costs in orders if None not in costs]


@pytest.fixture(scope="module")
def walks():
    problems = [random_assignment(seed, 5) for seed in range(150)]
    return [(x, build_walk("hungarian", Study(x), {})) for x in problems]


def steps(walks, *leads):
    """Yield each slide with one of these leads, after its problem and the slide before."""
    found = 0
    for problem, walk in walks:
        for index in range(1, walk.last + 1):
            if (slide := walk.slide(index)).sentence.lead in leads:
                found += 1
                yield problem, walk.slide(index - 1), slide
    assert found > 8


def test_every_table_follows_from_its_prices_and_is_the_machines_gaps(walks):
    for problem, walk in walks:
        costs, sign = numbers(walk.slide(0)), -1 if problem.maximize else 1
        size = len(walk.slide(0).figures[TABLEAU].rows)
        best = min((sign * x for x in assignments(costs, size)), default=None)
        for _, slide in read_slides(walk, 185):
            if slide.sentence.lead in ("Start", "Assign"):
                assert numbers(slide) == costs
                continue
            (u, v), machine = prices(slide), slide.figures[MACHINE]
            for (i, j), entry in numbers(slide).items():
                assert (entry is None) == (costs[i, j] is None)
                assert ((i, j) in machine.forces) == (entry == 0)
                if entry is not None:
                    assert entry == sign * (costs[i, j] - u[i] - v[j]) >= 0
                    stud = machine.offset - int(machine.tableau.costs.units[i, j])
                    gap = machine.heights[i] - machine.heights[size + j] - stud
                    assert machine.tableau.length(gap) == entry
            if "sum of the prices" in slide.sentence.text:
                assert said(slide, "prices, (?:now )?") == sum(u + v)
                assert best is None or sign * sum(u + v) <= best
        end = walk.slide(walk.last)
        assert end.sentence.lead == ("Infeasible" if best is None else "Optimal")
        if best is not None:
            total = said(walk.slide(walk.last - 1), "add up to ")
            assert total == said(end, "prices, ") == sum(map(costs.get, boxes(end))) == sign * best


def test_regrets_and_reductions(walks):
    for _, before, slide in steps(walks, "Regrets", "Rows", "Columns"):
        old, axis = numbers(before), slide.sentence.lead == "Columns"
        old = {cell: x for cell, x in old.items() if x is not None}
        for cell, x in old.items():
            expected = x - min(y for other, y in old.items() if other[axis] == cell[axis])
            if slide.sentence.lead == "Regrets":
                expected = max(old.values()) - x
                assert said(slide, "largest, ") == max(old.values())
            assert numbers(slide)[cell] == expected
        if slide.sentence.lead != "Regrets":
            is_same = numbers(slide) == numbers(before)
            assert ("nothing to subtract" in slide.sentence.text) == is_same


def test_the_working_for_the_boxes_can_be_followed(walks):
    for _, before, slide in steps(walks, "Zeros"):
        table, boxed = slide.figures[TABLEAU], set(boxes(before))
        zeros = {f"{table.rows[i]}–{table.columns[j]}:": (i, j) for i, j in entries(table)}
        zeros = {name: cell for name, cell in zeros.items() if numbers(slide)[cell] == 0}
        for line in slide.figures[WORKING].paragraphs:
            free = [x for x in zeros.values() if all(x[0] != i and x[1] != j for i, j in boxed)]
            alone = [[x for x in free if sum(y[k] == x[k] for y in free) == 1] for k in (0, 1)]
            if "no zero is free" in line.text:
                assert not free
            elif "only" in line.text:
                assert zeros[line.lead] in alone["column" in line.text]
            elif "a choice" in line.text:
                assert alone == [[], []]
            if line.lead in zeros:
                assert (zeros[line.lead] in boxed) == ("loses" in line.text)
                boxed ^= {zeros[line.lead]}
        assert boxed == set(boxes(slide)) <= set(zeros.values())
        orders = permutations(range(len(table.rows)))
        assert len(boxed) == max(len({*enumerate(x)} & {*zeros.values()}) for x in orders)


def test_every_tick_has_its_reason_and_gives_the_lines(walks):
    for _, before, slide in steps(walks, "Cover"):
        table, ticked, shown = slide.figures[TABLEAU], [], numbers(slide)
        for line in before.figures[WORKING].paragraphs:
            name, (*reason, cause) = line.lead[:-1].split(" ", 1)[1], line.text.split(" ", 5)
            if "zero" in reason:
                assert shown[table.rows.index(cause), table.columns.index(name)] == 0
            elif "column" in reason:
                assert (table.rows.index(name), table.columns.index(cause)) in boxes(slide)
            else:
                assert table.rows.index(name) not in dict(boxes(slide))
            assert cause in [*ticked, "box"]
            ticked.append(name)
        for i, j in shown:
            lines = (table.rows[i] not in ticked) + (table.columns[j] in ticked)
            assert lines_over(slide, (i, j)) == lines >= (shown[i, j] == 0)
        assert len(table.strokes) == len(boxes(slide))


def test_an_adjustment_is_the_books(walks):
    for _, before, slide in steps(walks, "Adjust"):
        old = {cell: x for cell, x in numbers(before).items() if x is not None}
        h = min(x for cell, x in old.items() if not lines_over(before, cell))
        assert said(before, "h = ") == said(slide, "Subtract ") == h
        lit = {cell for cell, x in entries(before.figures[TABLEAU]).items() if x.tone is Tone.NOW}
        assert lit == {cell for cell, x in old.items() if x == h and not lines_over(before, cell)}
        new = numbers(slide)
        assert all(new[cell] == x + h * (lines_over(before, cell) - 1) for cell, x in old.items())


def test_no_plan_means_that_only_m_is_uncovered(walks):
    for _, _, slide in steps(walks, "Infeasible"):
        assert {x for cell, x in numbers(slide).items() if not lines_over(slide, cell)} == {None}


def test_each_answer_is_on_the_next_slide(walks):
    asked = set()
    for _, walk in walks:
        for index in range(walk.last):
            then = walk.slide(index + 1)
            table, shown = then.figures[TABLEAU], numbers(then)
            for question in walk.questions(index):
                asked.add(lead := then.sentence.lead)
                if lead == "Tick":
                    rows = range(len(table.rows))
                    right = {i for i in rows if question.judge(Mark(i, None)).is_right}
                    assert right == set(rows) - dict(boxes(then)).keys()
                    continue
                if lead == "Zeros":
                    expected = len(boxes(then))
                elif lead in ("Smallest", "Assign"):
                    expected = said(then, "(?:h =|up to) ")
                elif lead in ("Rows", "Columns"):
                    axis, name = lead == "Columns", question.text[:-1].split(" ", 7)[-1]
                    k = (table.rows, table.columns)[axis].index(name)
                    expected = value((table.right, table.below)[axis][0].texts[k])
                else:
                    row, column = re.search(
                        r" (?:of|in) (.*)–(.*?)(?: become)?\?", question.text
                    ).groups()
                    expected = shown[table.rows.index(row), table.columns.index(column)]
                assert question.solution == expected
                assert [question.judge(expected + k).is_right for k in (-1, 0, 1)] == [0, 1, 0]
    assert len(asked) == 8


def test_a_second_dummy_can_be_typed():
    walk = build_walk(
        "hungarian", Study(build_problem([[1, None, None, None], [2, None, None, None]])), {}
    )
    question = next(x for k in range(walk.last) for x in walk.questions(k) if x.wants_mark)
    attempt = Attempt(question)
    attempt.answer_in_writing("unmet 2", Words(walk.run.tableau))
    assert attempt.feedback == "Unmet 2 has a box."


def test_the_examples_are_as_described():
    crews, shortlist = (
        build_walk("hungarian", Study(example(x)), {}) for x in ("crews", "shortlist")
    )
    leads = [crews.slide(k).sentence.lead for k in range(crews.last)]
    assert leads.count("Adjust") == 2
    assert "1 dummy column of zeros. −M marks" in shortlist.slide(0).sentence.text


def test_a_handout_has_each_table_once_and_says_how_it_came(walks):
    for problem, walk in walks:
        recaps = [walk.recap(index) for index in walk.digest().steps]
        assert len(recaps) == problem.maximize + 1 + walk.run.solution.cycles
        for before, slide in pairwise(recaps[problem.maximize + 1 :]):
            h, new = said(before, "entry is "), numbers(slide)
            assert said(slide, "lost ") == h
            for cell, x in numbers(before).items():
                assert x is None or new[cell] == x + h * (lines_over(before, cell) - 1)
