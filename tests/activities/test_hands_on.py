"""What-if and free release, as slides and replies."""

from fractions import Fraction

import pytest

from henon_gui.activities.hands_on.what_if import MACHINE, RANGES, SUBJECT, TOTAL, TRIAL
from henon_gui.activities.registry import build_walk
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.model.building import build_problem
from henon_gui.slides.figures import NOTHING, Mark, Table
from henon_gui.slides.walks import Drag, Load, Revise
from tests.problems import random_problem
from tests.walks import all_marks, entries


def read(slide):
    assert len(slide.sentence.text) <= 200
    for table in (x for x in slide.figures.values() if isinstance(x, Table)):
        assert all(x.text or x.note or x.is_forbidden for x in entries(table).values())
    machine = slide.figures[MACHINE]
    m = machine.tableau.m
    assert min(machine.heights[:m]) > max(machine.heights[m:])


def pull(mark, rise, is_over):
    return Drag(mark, (Fraction(0), Fraction(0)), (Fraction(0), Fraction(rise)), is_over)


@pytest.mark.parametrize("seed", range(30))
def test_every_slide_click_drag_and_question(seed):
    study = Study(random_problem(seed, 4))
    walk = build_walk("what-if", study, {})
    for mark in all_marks(study.tableau):
        for reply in walk.click(0, RANGES, mark), walk.drag(0, MACHINE, pull(mark, 3, False)):
            if isinstance(reply, Revise):
                slide = build_walk("what-if", study, reply.changes).slide(0)
                assert slide.sentence.lead != "Not changed"
                read(slide)
    free = build_walk("free", study, {})
    for index in range(free.last + 1):
        read(free.slide(index))
        for question in free.questions(index):
            touched = free.slide(index + 1).figures[MACHINE].studs
            right = [x for x in all_marks(study.tableau) if question.judge(x).is_right]
            assert question.solution in right
            assert all(x.cell in touched for x in right)


@pytest.mark.parametrize(("name", "change"), [("opening", -2), ("henon", 2)])
def test_a_raised_stud_is_better_and_is_saved_only_by_keep(name, change):
    problem = example(name)
    walk = build_walk("what-if", Study(problem), {})
    trial = walk.drag(0, MACHINE, pull(Mark(0, 0), 2, True))
    assert isinstance(trial, Revise)
    offers = build_walk("what-if", Study(problem), trial.changes).slide(0).offers
    (load,) = (offer.reply for offer in offers if offer.title.startswith("Keep"))
    assert isinstance(load, Load)
    assert load.is_edit
    assert load.problem.costs[0][0] == problem.costs[0][0] + change
    assert walk.drag(0, MACHINE, pull(NOTHING, 2, False)) is None


@pytest.mark.parametrize("subject", ["#1,2", "#2,", "#,1"])
def test_the_frame_and_the_curve_hold_still_during_a_drag(subject):
    study, frames = Study(example("opening")), set()
    for value in range(18):
        walk = build_walk("what-if", study, {SUBJECT.name: subject, TRIAL.name: str(value)})
        figures = walk.slide(0).figures
        frames.add((figures[MACHINE].top, tuple(figures[TOTAL].series[0].points)))
    assert len(frames) == 1


@pytest.mark.parametrize(
    ("subject", "value"), [("nobody", ""), ("#9,9", "1"), ("#,", ""), ("#1,", "-1"), ("", "1/0")]
)
def test_bad_choices_are_explained(subject, value):
    choices = {SUBJECT.name: subject, TRIAL.name: value}
    slide = build_walk("what-if", Study(example("opening")), choices).slide(0)
    assert slide.sentence.lead == "Not changed"


def test_huge_numbers_stay_exact():
    big = 10**350
    study = Study(build_problem([[big, 1], [2, 3 * big]], [big, 3], [5, big]))
    # The dummy row makes up the 2 units that are short.
    plan = {(0, 1): big, (1, 0): 3, (2, 0): 2}
    for activity, subject in ("what-if", "#1,1"), ("what-if", "#1,"), ("free", ""):
        walk = build_walk(activity, study, {SUBJECT.name: subject})
        slide = walk.slide(walk.last)
        read(slide)
        forces = slide.figures[MACHINE].forces
        assert {x: load for x, load in forces.items() if load} == plan
