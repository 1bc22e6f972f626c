"""The linear programme in the window, its files, and the dummy made real."""

from pathlib import Path

import pytest

import henon_gui
from henon_gui.formats.examples import example
from henon_gui.model.building import build_problem


def offer(user, title):
    buttons = user.window.sidebar.offers
    return next((x for x in buttons if x.isVisible() and x.text().startswith(title)), None)


@pytest.mark.parametrize("name", ["cities-4x5.csv", "ports-6x8.csv"])
def test_nothing_is_cut_short(sit_down, name):
    user = sit_down(henon_gui.load(Path(__file__).with_name(name)))
    user.open_activity("programme")
    for step in range(5):
        assert user.step == step
        assert len(user.figures()) == len(user.player.timeline.slide.figures)
        for view in user.figures():
            shown = " ".join(user.read(view))
            for paragraph in getattr(view.figure, "paragraphs", ()):
                assert paragraph.text.replace("\xa0", " ") in shown
            assert not view.is_map
        user.press("Right")
        user.wait()


def test_both_files_are_saved_from_the_sidebar_and_the_menu(sit_down, tmp_path):
    user = sit_down("unequal")
    user.open_activity("programme")
    for title, name in (("Save as", "a.lp"), ("Save the dual", "b"), ("Save as", "c.txt")):
        user.answer_file_dialog(tmp_path / name)
        user.click(offer(user, title))
        user.wait()
    assert not (tmp_path / "c.txt").exists()
    user.answer_file_dialog(tmp_path / "d.lp")
    user.choose("File", "Save as an LP file", "Its dual…")
    assert henon_gui.load(tmp_path / "a.lp").costs == user.problem.costs
    dual = (tmp_path / "b.lp").read_text()
    assert "-inf <= u_Mill <= 0" in dual and dual == (tmp_path / "d.lp").read_text()


def test_one_click_gives_the_dummy_column_costs_that_can_be_typed_and_undone(sit_down):
    user = sit_down("unequal")
    user.open_activity("modi")
    user.click(offer(user, "Give the dummy"))
    user.wait()
    assert offer(user, "Give the dummy") is None
    user.type("1\n7\n9\n")
    user.wait()
    assert user.problem.columns[-1] == "Not shipped" and user.problem.demand[-1] == 18
    assert [row[-1] for row in user.problem.costs] == [1, 7, 9]
    user.press(*["Ctrl+Z"] * 4)
    user.wait()
    assert user.problem == example("unequal") and offer(user, "Give the dummy")


@pytest.mark.parametrize("from_menu", [False, True])
def test_a_dummy_row_is_made_real_from_the_editor_or_the_menu(sit_down, from_menu):
    user = sit_down(build_problem([[4, 6], [5, 3]], [5, 5], [8, 9], maximize=True))
    if from_menu:
        user.choose("Edit", "Give the dummy costs")
    else:
        user.press("Ctrl+T")
        user.click_button("dummy")
    user.type("-2\t-8\t")
    user.wait()
    problem = user.problem
    assert (problem.rows[-1], problem.costs[-1], problem.supply[-1]) == ("Unmet", [-2, -8], 7)
    assert not user.window.commands["dummy"].isEnabled() and user.board.editor.dummy.isHidden()


def test_a_network_s_dummy_is_not_offered(sit_down):
    user = sit_down("rebate")
    user.open_activity("programme")
    assert user.player.study.tableau.dummy is not None and offer(user, "Give the dummy") is None
    assert not user.window.commands["dummy"].isEnabled()
