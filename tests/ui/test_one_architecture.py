"""Every activity is played, viewed and exported in the same way."""

import ast
from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QApplication

import henon_gui
from henon_gui.activities.registry import ACTIVITIES
from henon_gui.methods.generators import generate
from henon_gui.methods.machine.run import MachineRun
from henon_gui.render import slide as slide_painter
from henon_gui.render.machine.camera import VIEWPOINTS
from henon_gui.render.plot.axes import measured
from henon_gui.render.view import PanelView
from henon_gui.slides.figures import Mark


def open_with_example(user, name):
    activities = user.window.activities
    examples = list(ACTIVITIES[name].examples)
    activities.try_example(name, examples[0]) if examples else activities.open(name)
    user.wait()


def copied(user, monkeypatch):
    """Return each figure that Copy the picture paints with its view, and all text painted."""
    painted, canvases = [], []

    def paint_figure(canvas, area, frame, view, marked):
        painted.append((frame.after, view))
        canvases.append(canvas)
        real(canvas, area, frame, view, marked)

    real = slide_painter.paint_figure
    with monkeypatch.context() as patch:
        patch.setattr(slide_painter, "paint_figure", paint_figure)
        user.press("Ctrl+Shift+C")
    assert QApplication.clipboard().image().width() == 1920
    return painted, [label.text for label in canvases[0].labels]


@pytest.mark.parametrize("name", ACTIVITIES)
def test_an_export_has_the_figures_and_the_view_of_the_window(user, monkeypatch, name):
    open_with_example(user, name)
    user.player.seek(user.player.timeline.last // 2)
    user.press("2", "Ctrl++")
    user.window.commands["detail:map"].trigger()
    for keys in ((), ("Ctrl+1",)):
        user.press(*keys)
        shown = [(view.frame().after, view.view) for view in user.figures()]
        assert copied(user, monkeypatch)[0] == shown
    assert len(shown) == 1


def test_a_large_problem_is_copied_with_one_cycle_and_maps(sit_down, monkeypatch):
    user = sit_down(generate("random", 60, 60, seed=1))
    user.player.seek(402)
    remark = next(text for text in user.read(user.view("machine")) if " rods" in text)
    texts = copied(user, monkeypatch)[1]
    assert remark in texts and "of 120 rods" in remark
    assert any("darker" in text for text in texts)
    assert not any(text.startswith("Only ") for text in texts)


def test_the_prices_and_signatures_switches_reach_an_export(user, monkeypatch):
    user.use_card("dual", "dual:prices")
    user.lay_out("everything")
    user.use_card("contacts", "detail:signatures")
    texts = copied(user, monkeypatch)[1]
    assert {"u = 0", "Moving", "Fixed"} <= set(texts)


def test_each_activity_has_its_own_camera_and_the_keys_reach_it(user, monkeypatch):
    user.press("3")
    user.open_activity("modi")
    assert user.view("machine").view == PanelView()
    user.press("2")
    assert copied(user, monkeypatch)[0][-1][1].camera == VIEWPOINTS["Front"]
    before = user.look(user.view("machine"))
    user.press("Ctrl++")
    assert user.view("machine").view.camera.zoom > 1 and user.look(user.view("machine")) != before
    assert "16" in user.read(user.view("tableau"))
    user.use_card("tableau", "detail:map")
    assert "16" not in user.read(user.view("tableau"))
    user.press("Ctrl+2")
    assert user.figures() == [user.view("machine")]
    user.press("Alt+1")
    user.wait()
    assert user.view("machine").view.camera == VIEWPOINTS["Side"]


def test_compare_opens_the_lowering_that_was_clicked(user):
    for row, one_by_one in ((1, True), (0, False)):
        user.open_activity("compare")
        table = user.view("methods")
        user.look(table)
        user.click(
            table, next(x for x, mark in table.drawing.spots if mark == Mark(row, 0)).center()
        )
        user.wait()
        assert user.view("machine").figure.run.one_by_one is one_by_one


def test_the_machine_s_settings_are_saved_and_bookmarked(sit_down, tmp_path):
    user = sit_down()
    user.choose("Run", "Greedy order", "North-west")
    user.choose("Run", "Words", "Simplex")
    user.press("PgDown")
    first = user.sentence
    user.press("Ctrl+B")
    user.use_card("greedy", "alone:greedy")
    user.press("End")
    assert "835" in user.sentence
    user.answer_file_dialog(tmp_path / "lecture.json")
    user.press("Ctrl+S")
    user.wait()
    user = sit_down("henon")
    user.drop(tmp_path / "lecture.json")
    user.wait()
    assert "835" in user.sentence
    user.press("]")
    user.wait()
    assert user.sentence == first and first.startswith("Leaving arc")


def test_an_activity_computes_only_the_runs_that_it_needs(user, monkeypatch):
    user.open_activity("vogel")
    monkeypatch.setattr(MachineRun, "__init__", lambda *_, **__: 1 / 0)
    user.window.opener.open_example("henon")
    user.wait()
    assert user.problem.maximize and user.player.timeline.last > 0
    assert user.player.study.awaits_sequence


def test_a_plot_zooms_pans_and_gives_values(user):
    user.open_activity("what-if")
    view = user.view("total")
    whole, middle = view.plot_view.box.viewRange(), QPointF(view.rect().center())
    dot = view.plot_view.box.mapViewToScene(QPointF(*measured(view.figure)[2][0][0]))
    user.hover(view, dot)
    assert "(−2; 406)" in user.read(view)
    user.scroll(view, 4)
    closer = view.plot_view.box.viewRange()
    assert closer[0][1] - closer[0][0] < (whole[0][1] - whole[0][0]) / 2
    user.drag(view, middle, middle + QPointF(40, 0), Qt.MouseButton.RightButton)
    assert view.plot_view.box.viewRange()[0][0] < closer[0][0]


def test_classes_have_unique_names_and_folders_are_small():
    files = list(Path(henon_gui.__file__).parent.rglob("*.py"))
    nodes = (node for path in files for node in ast.walk(ast.parse(path.read_text("utf-8"))))
    names = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []
    assert max(Counter(path.parent for path in files).values()) <= 22
