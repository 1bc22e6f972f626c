from PySide6.QtCore import QPointF

from henon_gui.activities.lessons import built_in_lessons, read_lesson
from henon_gui.formats.examples import example
from henon_gui.model.problem import Problem


def test_a_click_in_the_triangle_loads_those_supplies_and_can_be_undone(sit_down):
    user = sit_down("three-plants")
    user.open_activity("production")
    triangle = user.figures()[0]
    assert "All from North" in user.read(triangle)
    at = QPointF(triangle.width() * 0.4, triangle.height() * 0.7)
    user.click(triangle, at)
    user.wait()
    assert isinstance(user.player.study.subject, Problem)
    assert user.window.activities.activity == "machine"
    north, east, south = user.problem.supply
    assert north > east
    assert north + east + south == sum(user.problem.demand)
    user.press("Ctrl+Z")
    user.wait()
    assert user.player.study.subject == example("three-plants")


def test_an_ordinary_table_stays_as_it_is_until_the_costs_are_added(user):
    user.open_activity("production")
    triangle = user.figures()[0]
    assert "made up" in user.sentence
    user.click(triangle, QPointF(triangle.width() * 0.4, triangle.height() * 0.7))
    user.wait()
    assert user.player.study.subject == example("opening")
    shown = user.player.timeline.walk.slide(5).sentence
    user.click(user.window.sidebar.offers[0])
    user.wait()
    assert user.player.study.subject.costs == example("opening").costs
    assert "made up" not in user.sentence
    assert user.player.timeline.walk.slide(5).sentence == shown


def test_predict_hides_the_list_and_asks_for_the_cost_of_shipping(sit_down):
    user = sit_down("few-sinks")
    user.open_activity("production")
    user.player.seek(2)
    assert "195" in user.read(user.figures()[0])
    user.press("Ctrl+R")
    assert "195" not in user.read(user.figures()[0])
    bar = user.window.quiz_bar
    for answer, step in (("320", 2), ("160", 3)):
        user.click(bar.field)
        user.press("Ctrl+A")
        user.type(f"{answer}\n")
        user.wait()
        assert user.step == step


def test_the_lesson_plays_to_its_end(user):
    number, path = next(x for x in enumerate(built_in_lessons(), 1) if "production" in x[1].name)
    lesson, bar = read_lesson(path), user.window.quiz_bar
    user.press(*"+++++")
    user.choose("Learn", f"Lesson {number}: {lesson.title}")
    for page, answer in zip(lesson.pages, (70, 10, 150, 15, 22, 3), strict=True):
        assert user.player.study.subject == page.problem
        user.click(bar.field)
        user.type(f"{answer}\n")
        user.wait()
        assert "Right." in bar.speech.accessibleName()
        user.click(bar.forward)
        user.wait()
    assert not bar.isVisible()
