"""Every slide, click and question of the Textbook workspace."""

import random
import re
from fractions import Fraction
from itertools import product

import pytest

from henon_gui.activities.registry import build_walk
from henon_gui.activities.textbook.activities import ACTIVITIES
from henon_gui.activities.textbook.notation import with_m
from henon_gui.activities.textbook.pictures import MACHINE, TABLEAU, WORKING
from henon_gui.activities.textbook.settings import CONVENTIONS
from henon_gui.formats.examples import example
from henon_gui.methods.catalogue import METHODS
from henon_gui.methods.study import Study
from henon_gui.model.building import build_problem
from henon_gui.slides.figures import MachineFigure, Mark, Table, Tone
from henon_gui.slides.walks import Revise
from tests.activities.test_main_screen_claims import problem_of
from tests.problems import random_problem
from tests.walks import entries, read_slides


def shipments(slide):
    return {cell: x.text for cell, x in entries(slide.figures[TABLEAU]).items() if x.text}


@pytest.mark.parametrize(
    "activity", [x for x in ACTIVITIES if x.name != "programme"], ids=lambda x: x.name
)
def test_every_slide_click_and_question(activity):
    settings = [x for x in (*activity.settings, *CONVENTIONS) if x.options]
    for seed in range(18):
        dice, study = random.Random(seed), Study(random_problem(seed, 4))
        choices = {x.name: dice.choice([*x.options, "junk"]) for x in settings}
        for rule, kind in product(("northwest", "vogel"), ("fill", "entering", "leaving")):
            choices[f"{rule} {kind} picks"] = "0,9,9 1,1,1 x 2,0"
        walk = build_walk(activity.name, study, choices)
        for index, slide in read_slides(walk):
            panel, table = next(iter(slide.figures.items()))
            marks = [Mark(0, None), Mark(None, 0), *(Mark(*cell) for cell in entries(table))]
            for mark in dice.sample(marks, 3):
                reply = walk.click(index, panel, mark)
                if isinstance(reply, Revise) and not reply.activity:
                    revised = build_walk(activity.name, study, choices | reply.changes)
                    shown = revised.slide(reply.step).figures[panel]
                    assert mark.cell in shown.focus
            for question in walk.questions(index):
                assert question.judge(question.solution).is_right
                if not question.wants_mark:
                    assert not question.judge(question.solution + 1).is_right
                    continue
                for mark in marks:
                    verdict = question.judge(mark)
                    if verdict.choices:
                        revised = build_walk(activity.name, study, choices | verdict.choices)
                        assert mark.cell in revised.slide(index + 1).figures[panel].focus


def test_improving_cells_are_the_studs_that_poke_through():
    pokes = 0
    for seed in range(40):
        study = Study(random_problem(seed))
        walk, tableau = build_walk("modi", study, {}), study.tableau
        for index in range(2, walk.last + 1, 5):
            table, machine, _ = walk.slide(index).figures.values()
            if not isinstance(machine, MachineFigure):
                assert any(x.text and "M" in x.note for x in entries(table).values())
                continue
            for (i, j), entry in entries(table).items():
                tip = machine.heights[tableau.m + j] + machine.offset - tableau.costs.units[i, j]
                is_poking = bool(tableau.costs.allowed[i, j] and tip > machine.heights[i])
                assert is_poking == (entry.tone is Tone.NEXT) == ((i, j) in machine.studs)
                pokes += is_poking
    assert pokes


def test_another_optimum_can_be_visited_and_forgotten():
    study = Study(build_problem([[1, 2], [3, 4]], [3, 4], [5, 2]))
    walk = build_walk("modi", study, {})
    first = walk.slide(walk.last)
    choices = first.offers[0].reply.changes
    walk = build_walk("modi", study, choices)
    second = walk.slide(walk.last)
    assert shipments(second) != shipments(first)
    assert second.sentence.text.split(".")[0] == first.sentence.text.split(".")[0]
    walk = build_walk("modi", study, choices | second.offers[-1].reply.changes)
    assert shipments(walk.slide(walk.last)) == shipments(first)


def test_modi_continues_from_the_students_own_start():
    study = Study(build_problem([[1, 1], [1, 1]], [3, 4], [5, 2]))
    usual = build_walk("least-cost", study, {})
    choices = usual.click(1, TABLEAU, Mark(0, 1)).changes
    walk = build_walk("least-cost", study, choices)
    end = walk.slide(walk.last)
    onward = end.offers[0].reply
    start = build_walk(onward.activity, study, choices | onward.changes).slide(onward.step)
    assert shipments(start) == shipments(end) != shipments(usual.slide(usual.last))
    assert isinstance(end.figures[MACHINE], MachineFigure)


@pytest.mark.parametrize("name", ["opening", "henon"])
def test_the_comparison_measures_every_method_from_the_optimum(name):
    study = Study(example(name))
    (table,) = build_walk("compare", study, {}).slide(0).figures.values()
    assert isinstance(table, Table)
    assert table.rows == tuple(method.title for method in METHODS.values())
    for row, method in enumerate(METHODS):
        if method == "hungarian":
            assert table.entry((row, 0)).text == "amounts not 1"
            continue
        total, miss = (int(table.entry((row, column)).text) for column in (1, 2))
        assert miss == abs(total - study.machine().solution.value)


def test_m_is_written_as_a_symbol():
    pairs = (1, -3), (2, 1), (-1, 0), (0, 4), (Fraction(1, 3), 0)
    texts = [with_m(*pair).replace("\xa0", " ") for pair in pairs]
    assert texts == ["M − 3", "2M + 1", "−M", "4", "(1/3)M"]


def test_vogel_works_out_a_penalty_that_has_changed():
    costs = [[19, 30, 50, 10], [70, 30, 40, 60], [40, 8, 70, 20]]
    walk = build_walk("vogel", Study(build_problem(costs, [7, 9, 18], [5, 8, 7, 14])), {})
    # The first fill closes B2, so A2 has only 70, 40 and 60 left.
    slide = walk.slide(3)
    assert slide.sentence.text.endswith("For A2 it is now 60\xa0−\xa040 = 20.")
    supply, left, first, second = slide.figures[TABLEAU].right[:4]
    assert [x.texts for x in (supply, left)] == [["7", "9", "18"], ["7", "9", "10"]]
    assert [x.texts for x in (first, second)] == [["9", "10", "12"], ["9", "20", "20"]]
    assert slide.figures[TABLEAU].total == ("Total cost", "64")


def value_of(text):
    """Work out a sum as it is written, with M as a large number."""
    text = re.sub(r"(?<=[\d)])M", "*M", text.replace("−", "-").replace("×", "*").replace(",", ""))
    exact = re.sub(r"[\d.]+", lambda x: f"Fraction('{x[0]}')", text.replace("\xa0", " "))
    return eval(exact, {"Fraction": Fraction, "M": 10**6})


@pytest.mark.parametrize("activity", ["modi", "stepping-stone", "russell", "vogel"])
def test_every_equation_on_screen_holds(activity):
    checked = 0
    for seed in range(24):
        choices = {x.name: random.Random(seed).choice(list(x.options)) for x in CONVENTIONS}
        walk = build_walk(activity, Study(problem_of(seed)), choices)
        for index in range(walk.last + 1):
            lines = list(walk.slide(index).figures.values())[-1].paragraphs
            for text in (walk.slide(index).sentence.text, *(x.text for x in lines)):
                if solved := re.fullmatch(r"(.*), so ([uv]) = (.*)", text):
                    text = solved[1].replace(solved[2], f"({solved[3]})")
                term = r"[−(\dM][\d\sM()+−×]*"
                for sides in re.findall(rf"(?:^|: |is (?:now )?|Δ, )({term}) = ({term})", text):
                    assert value_of(sides[0]) == value_of(sides[1].rstrip(" (")), text
                    checked += 1
    assert checked > 300


def test_stepping_stone_tries_every_empty_route_and_shows_no_price():
    for seed in range(24):
        study = Study(problem_of(seed))
        walk, modi = (build_walk(name, study, {}) for name in ("stepping-stone", "modi"))
        slides = [walk.slide(k) for k in range(walk.last + 1)]
        tried = [x.figures[TABLEAU].focus[-1] for x in slides if x.sentence.lead == "Try a route"]
        tests = (entries(modi.slide(k).figures[TABLEAU]) for k in range(2, modi.last + 1, 5))
        assert tried == [cell for shown in tests for cell, x in shown.items() if x.aside]
        assert not any(any(x.figures[TABLEAU].right[-1].texts) for x in slides)
        assert slides[-1].sentence.lead == modi.slide(modi.last).sentence.lead


def test_prices_appear_one_at_a_time_with_their_equations():
    walk = build_walk("modi", Study(example("opening")), {"zero-price": "last-column"})
    before, slide, counts = walk.slide(0), walk.slide(1), []
    for t in (k / 14 for k in range(15)):
        table, working = (slide.frame_of(x, before, t, False).after for x in (TABLEAU, WORKING))
        counts.append(sum(map(bool, [*table.right[1].texts, *table.below[1].texts])))
        assert (working.listed, table.below[1].texts[-1]) == (counts[-1], "0")
    assert counts == sorted(counts)
    assert set(counts) == set(range(1, 8))
