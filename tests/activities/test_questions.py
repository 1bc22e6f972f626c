import re
from pathlib import Path

import pytest

from henon_gui import InputError, solve
from henon_gui.activities.lessons import built_in_lessons, read_lesson
from henon_gui.activities.registry import build_walk
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.slides.figures import Mark
from tests.problems import random_problem, worst_case
from tests.walks import all_marks


def test_an_answer_is_right_exactly_when_the_run_can_follow_it():
    ties = 0
    for seed in range(40):
        study = Study(random_problem(seed, largest=4))
        choices = {"lowering": ("machine", "one-by-one")[seed % 2]}
        walk, m = build_walk("machine", study, choices), study.tableau.m
        first = walk.runs.machine
        for step in range(0, walk.last - 1, 2):
            state, question = first.state(step), walk.questions(step)[0]
            right = [x for x in all_marks(study.tableau) if question.judge(x).is_right]
            if step % 4:
                losing = [state.forces[link] for link in state.cycle.links[::2]]
                assert len(right) == losing.count(min(losing))
            else:
                assert len(right) == first.closest_count(first.state(step + 1))
            ties += len(right) > 1
            for mark in right:
                picked = {**choices, **question.judge(mark).choices}
                run = build_walk("machine", study, picked).runs.machine
                cycle = run.state(step + 1).cycle
                rods = {rod for rod in cycle.broken if rod < state.q}
                assert set(mark.rods(m)) == rods if step % 4 else mark.cell == cycle.contact
                assert run.solution.value == first.solution.value
    assert ties > 20


def test_wrong_answers_are_explained_with_their_numbers():
    study = Study(example("henon"))
    stud, distance = build_walk("machine", study, {}).questions(0)
    assert "gap of 36, but another has only 6" in stud.judge(Mark(0, 1)).text
    assert "still have a gap of 2" in distance.judge(4).text
    greedy = build_walk("machine", study, {"alone": "greedy"})
    assert "A3 has 56 left and B1 needs 44" in greedy.questions(0)[0].judge(56).text


def test_the_numbers_that_the_lessons_ask_for_are_true():
    lessons = [read_lesson(path) for path in built_in_lessons()]
    asked = {p.title: p.own_question.solution for x in lessons for p in x.pages if p.own_question}
    best, short = solve(example("opening")), solve(example("infeasible")).bottleneck
    gap = example("opening").costs[1][0] - best.u[1] - best.v[0]
    assert (asked["At rest"], asked["Gaps are reduced costs"]) == (best.plan[0][1], gap)
    assert (asked["The proof"], asked["A Monge sequence"]) == (best.value + gap, best.value)
    assert (
        asked["Cheapest first"] == solve(example("opening"), method="least-cost").value - best.value
    )
    assert asked["The fall"] == short.needed - short.available
    assert asked["A descent of nothing"] == Study(example("ties")).machine().state(5).cycle.descent
    assert [asked["Built to be slow"], asked["Doubling"]] == [
        solve(worst_case(n)).cycles for n in (4, 5)
    ]


def test_the_manuals_lesson_is_right(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "teaching.md").read_text(encoding="utf-8")
    path = tmp_path / "mills.lesson"
    path.write_text(re.search(r"```ini\n(.*?)```", manual, re.DOTALL)[1], encoding="utf-16")
    page = read_lesson(path).pages[1]
    assert page.own_question.solution == solve(page.problem).plan[0][0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("say = hello", "Line 1"),
        ("[One]\nsay = a\nloose words", "Line 3"),
        ("[One]\n[One]", "Line 2"),
        ("[lesson]\ntitle = x", "no pages"),
        ("[One]\nsey = a", "page “One”: the key “sey”"),
        ("[One]\nstep = soon", "number or last"),
        ("[One]\nask = Why?", "no answer"),
        ("[One]\nmark = A9", "names no row"),
        ("[One]\nfile = absent.csv", "absent.csv"),
    ],
)
def test_a_bad_lesson_names_its_fault(tmp_path, text, message):
    (tmp_path / "bad.lesson").write_text(text)
    with pytest.raises(InputError, match=f"bad.lesson: .*{message}"):
        read_lesson(tmp_path / "bad.lesson")
