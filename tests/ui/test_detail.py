import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from henon_gui.methods.generators import generate
from henon_gui.model.building import build_problem
from henon_gui.slides.figures import NOTHING, Mark
from tests.problems import random_problem
from tests.ui.test_panels import assert_legible, panels

TABLES = ("plan", "monge", "greedy")


@pytest.fixture
def large(sit_down):
    user = sit_down(generate("random", 60, 60, seed=1))
    user.lay_out("everything")
    user.player.seek(402)
    return user


def zoom(widget, notches, at):
    held, phase = Qt.KeyboardModifier.ControlModifier, Qt.ScrollPhase.NoScrollPhase
    delta, button = QPoint(0, 120 * notches), Qt.MouseButton.NoButton
    QApplication.sendEvent(widget, QWheelEvent(at, at, QPoint(), delta, button, held, phase, False))


def marks(user, panel):
    user.look(panel)
    return {mark for _, mark in panel.drawing.spots}


def test_a_large_problem_starts_with_the_cycle_and_heat_maps(large):
    tableau = large.player.study.tableau
    cycle = large.machine_frame.after.cycle
    names = {tableau.names[rod] for rod in cycle.path[1:-1]}
    for panel in (large.view("machine"), large.view("contacts")):
        assert set(large.read(panel)) & set(tableau.names) == names
    folded = sum(int(text) for text in large.read(large.view("contacts")) if text.startswith("+"))
    assert folded + len(names) == 120
    i, j = cycle.contact
    assert {tableau.names[i], tableau.names[60 + j]} <= set(large.read(large.view("plan")))
    for panel in panels(large):
        assert_legible(large, panel)
    large.hover(large.view("machine"), large.find(large.view("machine"), Mark(i, j)))
    assert large.window.context.pointed == Mark(i, j)
    large.use_card("machine", "detail:cycle")
    assert len({mark.row for mark in marks(large, large.view("machine"))} - {None}) == 60


def test_zooming_in_on_a_heat_map_shows_the_numbers_there(large):
    plan, button = large.view("plan"), large.board.cards["plan"].commands["detail:map"]
    at = plan.table().grid.rect((40, 20)).center()
    large.hover(plan, at)
    assert large.window.context.pointed.cell == pytest.approx((40, 20), abs=1)
    zoom(plan, 1, at)
    assert button.isChecked() and plan.down.maximum() == 30
    zoom(plan, 5, at)
    assert not button.isChecked() and Mark(40, 20) in marks(large, plan)
    run, state = large.runs.machine, large.machine_frame.after
    assert f"({run.gap(state, (40, 20))})" in large.read(plan)
    zoom(plan, -9, at)
    assert button.isChecked() and not plan.down.maximum()


def test_a_row_is_found_by_name_in_every_panel(large):
    context, finder = large.window.context, large.window.finder
    large.use_card("dual", "dual:heights")
    for name in TABLES:
        large.use_card(name, "detail:map")
    large.press("Ctrl+F")
    large.type("57")
    large.hover(large.window.playback)
    assert context.pointed == Mark(56, None)
    for panel in panels(large):
        assert "A57" in " ".join(large.read(panel))
        assert large.count_pixels(panel, context.theme.pointed, 40) > 10
    large.type("\n")
    assert all(Mark(None, 56) in marks(large, large.view(name)) for name in TABLES)
    large.type("x")
    assert finder.verdict.text() == "No row or column has that name."
    large.press("Backspace", "Esc")
    assert context.pointed == NOTHING and not finder.isVisible()
    large.press("Home")
    assert large.step == 0


def test_signatures_mark_the_level_that_changes(sit_down):
    user = sit_down("henon")
    user.use_card("machine", "layout:trees")
    user.use_card("contacts", "detail:signatures")
    assert user.read(user.view("contacts"))[-4:] == ["Moving", "3", "Fixed", "4"]
    user.press("PgDown")
    assert sum(text[-1] in "▲▼" for text in user.read(user.view("contacts"))) == 2


@pytest.mark.parametrize("method", ["machine", "one-by-one"])
def test_every_step_can_be_drawn_with_little_detail(sit_down, method):
    huge = build_problem([["1e390", "1/3"], [-2.125, 7]], ["7/3", 1e20], [6, 1e20])
    for problem in ("infeasible", "unequal", huge, random_problem(3)):
        user = sit_down(problem, method=method)
        user.lay_out("everything")
        for name in ("cycle", "fold", "signatures", "map"):
            user.window.commands[f"detail:{name}"].trigger()
        last = user.player.timeline.last
        for step in sorted({0, *range(1, min(last, 5)), last}):
            user.player.hold(step, 0.5)
            for panel in panels(user):
                # A picture that is stamped from kept pixels records its shapes, but no text.
                assert user.read(panel) or panel.drawing.spots
            user.player.seek(step)
            assert all(user.read(panel) for panel in panels(user))


def test_a_moving_picture_matches_the_still_one(user):
    """Sprites stand on whole pixels, so only edges may differ."""
    theme = user.window.context.theme
    colours = theme.paper, theme.moving, theme.fixed, theme.loaded
    counts = []
    for progress in (0.9999, 1):
        user.player.hold(10, progress)
        counts.append([user.count_pixels(user.board, colour, 30) for colour in colours])
    assert counts[0] == pytest.approx(counts[1], rel=0.1)


def test_a_panel_in_which_nothing_moves_is_not_repainted(user):
    user.use_card("plan", "alone:machine")
    user.player.hold(3, 0.1)
    QApplication.processEvents()
    painted = []
    for tick in range(2, 20):
        user.player.progress = tick / 20
        user.player.ticked.emit()
        QApplication.processEvents()
        painted.append([x.drawing.labels for x in panels(user, ("dual", "greedy", "machine"))])
    dual, greedy, machine = ({id(labels) for labels in each} for each in zip(*painted, strict=True))
    assert max(len(dual), len(greedy)) <= 2 < len(machine)


def test_a_double_click_opens_a_heat_map_at_that_cell(large, qtbot):
    greedy = large.view("greedy")
    at = greedy.table().grid.rect((30, 50)).center().toPoint()
    mark = greedy.mark_at(QPointF(at))
    qtbot.mouseDClick(greedy, Qt.MouseButton.LeftButton, pos=at)
    assert mark in marks(large, greedy)
