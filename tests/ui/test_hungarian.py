"""The Hungarian method in the window."""

import pytest

from henon_gui.slides.figures import Mark
from tests.ui.test_learning import give, said
from tests.ui.test_panels import assert_legible


def test_other_amounts_lead_to_an_example_or_to_amounts_of_one(user):
    opening = user.problem
    user.open_activity("hungarian")
    assert "the supply of “A1” is 34. MODI takes any amounts." in user.sentence
    user.click(user.window.sidebar.offers[2])
    user.wait()
    assert (user.problem.costs, set(user.problem.supply)) == (opening.costs, {1})
    assert "1 dummy row" in user.sentence
    user.press("Ctrl+Z")
    user.wait()
    assert user.problem == opening
    user.click(user.window.sidebar.offers[0])
    user.wait()
    user.press("End")
    assert "the sum of the prices, 38." in user.sentence


def test_a_student_predicts_the_first_round(user):
    user.window.activities.try_example("hungarian", "crews")
    user.wait()
    user.press("Ctrl+R")
    for answer in (5, 8, 4):
        give(user, answer)
        user.press("Right")
    give(user, Mark(0, None))
    assert (user.step, "North has a box." in said(user)) == (3, True)
    give(user, Mark(4, None))
    assert user.step == 4


@pytest.mark.parametrize("activity", ["hungarian", "modi"])
def test_pseudocode_is_legible_between_the_table_and_the_working(user, activity):
    user.window.activities.try_example("hungarian", "crews")
    user.wait()
    user.open_activity(activity)
    user.click_button("pseudocode")
    code = user.window.panels.pseudocode
    assert_legible(user, code)
    lines = user.player.timeline.walk.pseudocode
    assert all(line.strip() in user.read(code) for line in lines)
