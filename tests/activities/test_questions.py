import re
from pathlib import Path

import pytest
from henon_gui.activities.machine.timeline import Timeline
from henon_gui.slides.views import Track

from henon_gui import InputError, solve
from henon_gui.activities.lessons import built_in_lessons, read_lesson
from henon_gui.activities.machine.predictions import with_picks
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.model.progress import unreported
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Mark
from henon_gui.slides.questions import Attempt, read_mark
from henon_gui.slides.words import Words
from tests.problems import plain_problem, random_problem, worst_case


def all_marks(tableau):
    rows, columns = ([None, *range(count)] for count in (tableau.m, tableau.n))
    return [Mark(i, j) for i in rows for j in columns][1:]


def test_an_answer_is_right_exactly_when_the_run_can_follow_it():
    ties = 0
    for seed in range(40):
        study = Study(random_problem(seed, largest=4), ("machine", "one-by-one")[seed % 2])
        timeline, m = Timeline(study), study.tableau.m
        for step in range(0, timeline.last - 1, 2):
            timeline.go(step)
            state, question = study.machine().state(step), timeline.questions()[0]
            right = [x for x in all_marks(study.tableau) if question.judge(x).is_right]
            if step % 4:
                losing = [state.forces[link] for link in state.cycle.links[::2]]
                assert len(right) == losing.count(min(losing))
            else:
                assert len(right) == study.machine().closest_count(study.machine().state(step + 1))
            ties += len(right) > 1
            for mark in right:
                run = with_picks(study, question.judge(mark).choices, unreported).machine
                cycle = run.state(step + 1).cycle
                rods = {rod for rod in cycle.broken if rod < state.q}
                assert set(mark.rods(m)) == rods if step % 4 else mark.cell == cycle.contact
                assert run.solution.value == study.machine().solution.value
    assert ties > 20


def test_wrong_answers_are_explained_with_their_numbers():
    timeline = Timeline(Study(example("henon")))
    stud, distance = timeline.questions()
    assert "gap of 36, but another has only 6" in stud.judge(Mark(0, 1)).text
    assert "still have a gap of 2" in distance.judge(4).text
    timeline.step_alone(Track.GREEDY)
    assert "A3 has 56 left and B1 needs 44" in timeline.questions()[0].judge(56).text


def test_only_a_wrong_answer_counts_as_a_miss():
    timeline = Timeline(Study(example("henon")))
    attempt = Attempt(timeline.questions()[1])
    for text in ("six", "", "M"):
        attempt.answer_in_writing(text, timeline.words)
    attempt.answer(Mark(0, 0))
    attempt.show_hint()
    attempt.answer_in_writing("12/2", timeline.words)
    assert (attempt.was_missed, attempt.verdict.is_right) == (False, True)


@pytest.mark.parametrize(
    ("text", "mark"),
    [("a1-b12", (0, 11)), ("B1 New York", (1, 0)), ("Q–York", (2, None)), ("b2 to P", (None, 1))],
)
def test_typed_names(text, mark):
    words = Words(Tableau.of(plain_problem(3, 12, rows=["A1", "New York", "York"])))
    assert read_mark(text, words) == Mark(*mark)
    with pytest.raises(InputError, match="names no row or column"):
        read_mark(f"{text} B13", words)


def test_the_numbers_that_the_lessons_ask_for_are_true():
    lessons = [read_lesson(path) for path in built_in_lessons()]
    asked = {p.title: p.own_question.solution for x in lessons for p in x.pages if p.own_question}
    best, short = solve(example("opening")), solve(example("infeasible")).bottleneck
    gap = example("opening").costs[1][0] - best.u[1] - best.v[0]
    assert len(lessons) == 6
    assert (asked["At rest"], asked["Gaps are reduced costs"]) == (best.plan[0][1], gap)
    assert (asked["The proof"], asked["A Monge sequence"]) == (best.value + gap, best.value)
    assert (
        asked["Cheapest first"] == solve(example("opening"), method="least-cost").value - best.value
    )
    assert asked["The fall"] == short.needed - short.available
    assert asked["A descent of nothing"] == Study(example("ties")).machine.state(5).cycle.descent
    assert [asked["Built to be slow"], asked["Doubling"]] == [
        solve(worst_case(n)).cycles for n in (4, 5)
    ]


def test_the_manuals_lesson_is_right(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "learning.md").read_text(encoding="utf-8")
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
