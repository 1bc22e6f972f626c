"""The Monge activities in the window: whole names, a swap in motion, and Predict."""

from pathlib import Path

import pytest

from henon_gui.slides.figures import Mark, Table


@pytest.mark.parametrize("file", ["cities-4x5.csv", "ports-6x8.csv"])
def test_tables_are_whole_and_the_graph_has_every_name(user, file):
    user.window.resize(1280, 720)
    user.drop(Path(__file__).parent / file)
    user.wait()
    for activity in ("two-rows", "fast", "check-order", "partial", "simple"):
        user.open_activity(activity)
        for key in ("Home", "End"):
            user.press(key)
            user.wait()
            user.look()
            assert all(x.table().is_whole for x in user.figures() if isinstance(x.figure, Table))
    written = " ".join(user.read(user.view("graph")))
    assert all(name in written for name in user.player.study.tableau.names)


def test_a_student_finds_the_block_and_what_its_swap_saves(sit_down):
    user = sit_down("piles")
    user.open_activity("check-order")
    user.window.activities.choose("order", "least-cost")
    user.wait()
    user.press("Home", "Ctrl+R")
    user.click(user.view("cells"), user.find(user.view("cells"), Mark(0, 1)))
    user.wait()
    assert (user.step, "1 + 8 = 9" in " ".join(user.read(user.view("block")))) == (1, True)
    user.press("Right")
    user.click(user.window.quiz_bar.field)
    user.type("2\n")
    user.wait()
    assert (user.step, "3 + 4 = 7" in " ".join(user.read(user.view("block")))) == (2, True)


def test_a_student_counts_votes(user):
    user.open_activity("fast")
    user.press("Ctrl+R")
    user.click(user.window.quiz_bar.field)
    user.type("1\n")
    user.wait()
    assert (user.step, user.window.quiz.tally.right) == (1, 1)
