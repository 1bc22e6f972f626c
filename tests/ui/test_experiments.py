"""The Experiments workspace, used through the window."""

from PySide6.QtCore import QPointF

from henon_gui.slides.figures import NOTHING


def test_the_searches_lead_on_to_a_problem_where_the_other_version_wins(user):
    user.open_activity("gap-search")
    assert "Which is the cheaper way" in user.sentence
    user.press("End")
    assert "A wins" in user.sentence
    user.click(user.window.sidebar.offers[0])
    user.wait()
    assert "B wins" in user.sentence


def test_the_race_says_that_it_is_between_python_programs(user):
    user.open_activity("race")
    assert "Python" in " ".join(user.read(user.view("method")))


def test_a_random_problem_is_a_map_that_names_none_of_the_user_s_routes(user):
    user.open_activity("gap-search")
    user.window.activities.choose("searched", "many-ties")
    user.wait()
    table = user.view("version-a")
    assert "yellow: read; grey: spared" in user.read(table)
    assert table.mark_at(QPointF(table.rect().center())) == NOTHING
