import pytest
from PySide6.QtWidgets import QToolButton

from henon_gui.activities.registry import ACTIVITIES
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.model.building import build_problem
from henon_gui.render.canvas import grown
from henon_gui.slides.figures import Mark, Tone
from henon_gui.ui.dialogs.guide import Guide
from tests.problems import plain_problem
from tests.ui.test_panels import USUAL, assert_legible, panels


@pytest.mark.parametrize("name", ACTIVITIES)
def test_every_activity_is_legible_on_each_of_its_examples(user, name):
    for example in ACTIVITIES[name].examples:
        user.window.activities.try_example(name, example)
        user.wait()
        last = user.player.timeline.last
        for step in sorted({0, last // 2, last}):
            user.player.seek(step)
            assert user.figures()
            for panel in (*user.figures(), user.window.playback.narration):
                assert_legible(user, panel)


def test_workspaces_share_the_controls_and_keep_their_places(user):
    user.press("PgDown")
    user.click_button("workspace:sequences")
    user.wait()
    assert not user.view("machine").isVisible()
    user.open_activity("greedy-star")
    user.press("Right", "Right")
    assert user.step == 2
    user.press("Alt+1")
    user.wait()
    assert (user.step, user.figures()) == (4, panels(user, USUAL))
    user.press("Alt+2")
    user.wait()
    assert user.window.activities.activity == "greedy-star"


def test_a_student_picks_the_next_cell(user):
    user.open_activity("simple")
    table = user.figures()[0]
    user.click(table, user.find(table, Mark(2, 3)))
    assert (user.step, "2 + 11 > 5 + 7" in user.sentence.replace("\xa0", " ")) == (0, True)
    user.click(table, user.find(table, Mark(2, 0)))
    user.wait()
    assert (user.step, "A3–B1" in user.sentence) == (1, True)


def test_a_counterexample_is_loaded_with_one_click_and_undone(user):
    opening = user.problem
    user.open_activity("check-order")
    user.window.activities.choose("order", "north-west")
    user.wait()
    user.press("End")
    user.click(user.window.sidebar.offers[0])
    user.wait()
    assert (sum(user.problem.supply), user.problem.costs) == (2, opening.costs)
    user.press("Ctrl+Z")
    user.wait()
    assert user.problem == opening


def test_changing_a_supply_refills_without_rebuilding_the_sequence(user):
    user.open_activity("greedy-star")
    user.press("End", "Ctrl+T")
    sequence, before = user.player.study.sequence(), user.sentence
    for cell, amount in (((1, 5), "44"), ((4, 1), "32")):
        user.click_cell(user.board.editor.table, *cell)
        user.type(f"{amount}\n")
        user.wait()
    assert user.player.study.sequence() is sequence
    assert user.step == user.player.timeline.last
    assert user.sentence != before


def test_an_activity_is_saved_with_its_choices(sit_down, tmp_path):
    user = sit_down()
    user.open_activity("greedy-star")
    user.window.activities.choose("order", "least-cost")
    user.wait()
    user.press("Right", "Right", "Right")
    user.answer_file_dialog(tmp_path / "lecture.json")
    user.press("Ctrl+S")
    user.wait()
    later = sit_down("henon")
    later.drop(tmp_path / "lecture.json")
    later.wait()
    assert (later.step, later.sentence) == (3, user.sentence)


def test_large_text_leaves_the_main_figure_in_sight(user):
    user.choose("Present", "Text size", "200%")
    user.press("Alt+3")
    user.wait()
    assert user.figures()[0].visibleRegion().boundingRect().height() > 200
    listed = user.window.sidebar.activities
    last = listed.visualItemRect(listed.item(listed.count() - 1))
    assert listed.viewport().visibleRegion().boundingRect().contains(last)


def test_a_wide_tableau_gets_the_room_that_it_needs(sit_down):
    costs = [[(7 * i + 3 * j) % 11 + 10.25 for j in range(9)] for i in range(6)]
    rows = [f"Warehouse number {k}" for k in range(6)]
    user = sit_down(build_problem(costs, [30] * 6, [20] * 9, rows=rows))
    user.open_activity("modi")
    user.press("Right", "Right", "Right")
    user.wait()
    assert not user.figures()[0].across.isVisible()


def test_a_monge_table_stacks_its_badges_before_it_hides_a_column(sit_down):
    user = sit_down(build_problem([[3, -1, 4.5, 0, 5]], [20], [4, 5, 6, 0, 9]))
    user.press("End")
    assert not user.view("monge").across.isVisible()
    assert_legible(user, user.view("monge"))


def test_a_network_in_two_full_columns_shows_every_amount(sit_down):
    user = sit_down(plain_problem(6, 8))
    user.open_activity("network")
    panel, problem = user.figures()[0], user.problem
    assert {f"−{amount}" for amount in problem.demand if amount} <= set(user.read(panel))
    nodes = [grown(label.box, 8) for label in panel.drawing.labels if label.text[0] in "AB"]
    amounts = [label.box for label in panel.drawing.labels if label.text[0] in "+−"]
    assert len(nodes) == 14
    assert not any(box.intersects(node) for box in amounts for node in nodes)
    assert not user.window.commands["play"].isEnabled()


def test_help_opens_once(user):
    for _ in range(2):
        user.choose("Help", "How to read the window")
    assert len(user.window.findChildren(Guide)) == 1


def test_the_proof_stays_legible_beside_a_wide_machine(user):
    user.press("End")
    user.divide_at(760)
    assert user.board.cards["machine"].width() == pytest.approx(760, abs=4)
    assert_legible(user, user.view("dual"))


def test_another_workspace_leaves_the_machines_layout_alone(sit_down):
    user = sit_down()
    user.divide_at(700)
    chosen = user.view("machine").width()
    assert chosen > 650
    for key in ("Alt+3", "Alt+1"):
        user.press(key)
        user.wait()
    assert user.view("machine").width() == pytest.approx(chosen, abs=3)
    user.open_activity("vogel")
    user.divide_at(400)
    user.press("Ctrl+Q")
    assert sit_down().view("machine").width() == pytest.approx(chosen, abs=3)


def test_the_conflict_graph_keeps_a_prediction_secret(user):
    user.open_activity("simple")
    graph, green = user.figures()[0], user.window.context.theme.solid(Tone.READY)
    assert user.count_pixels(graph, green, 3) > 500
    user.press("Ctrl+R", "Right")
    user.wait()
    assert user.count_pixels(graph, green, 3) < 20


def test_a_long_title_leaves_every_menu_in_the_bar(sit_down):
    user = sit_down("worst-case")
    user.look()
    bar = user.window.menuBar()
    assert not bar.findChild(QToolButton, "qt_menubar_ext_button").isVisible()


def test_a_convention_is_remembered_but_leaves_a_saved_step_its_meaning(sit_down):
    user = sit_down()
    user.open_activity("modi")
    user.choose("Run", "Textbook: Reduced cost", "u + v − c")
    user.press("Right", "Right")
    user.wait()
    assert "shows u + v − cost" in user.sentence
    user.window.close()
    user = sit_down()
    user.open_activity("modi")
    user.press("Right", "Right")
    user.wait()
    assert "shows u + v − cost" in user.sentence
    user.window.activities.resume(Bookmark("modi", 2))
    user.wait()
    assert "shows cost − u − v" in user.sentence
