import os
import subprocess
import sys

import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from PySide6.QtGui import QAccessible, QImage
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLabel, QLineEdit

from henon_gui.render.theme import THEMES
from henon_gui.slides.figures import Tone
from henon_gui.ui.widgets import text
from tests.ui.test_lecture_room import contrast
from tests.ui.test_panels import USUAL, VIEWS, assert_legible


def test_a_clicker_steps_blanks_and_leaves(user):
    def choose(dialog):
        assert {name for name, box in dialog.panels.items() if box.isChecked()} == set(USUAL)
        for name in ("contacts", "plan", "greedy"):
            dialog.panels[name].click()
        dialog.accept()

    size = user.window.size()
    user.when_asked(choose)
    user.press("Shift+F5")
    user.qtbot.waitUntil(user.window.isActiveWindow)
    assert user.window.isFullScreen()
    assert {view.panel.id for view in user.figures()} == {"machine", "monge", "dual", "contacts"}
    assert not any(button.isVisible() for button in user.window.findChildren(QAbstractButton))
    user.press("PgDown", "PgDown", "PgDown", "PgUp", "B")
    assert user.step == 2
    assert user.count_pixels(user.window, "black", 0) == user.window.width() * user.window.height()
    user.press("PgDown")
    assert (user.step, user.window.presenter.blank.isVisible()) == (2, False)
    user.press("Esc")
    user.look()
    assert (user.window.isFullScreen(), user.window.menuBar().isVisible()) == (False, True)
    assert user.window.height() == size.height()
    # The offscreen platform's screen is narrower than the window was.
    user.window.resize(size)
    assert [view.panel.id for view in user.figures()] == USUAL


def test_bookmarks_span_workspaces_and_are_saved(sit_down, tmp_path):
    user = sit_down()
    user.press("PgDown", "Ctrl+B", "End", "Ctrl+B", "Left", "Ctrl+B", "Ctrl+B")
    user.open_activity("greedy-star")
    user.press("Right", "Ctrl+B")
    assert user.window.isWindowModified()
    user.answer_file_dialog(tmp_path / "lecture.json")
    user.press("Ctrl+S")
    user.wait()
    later = sit_down("henon")
    later.drop(tmp_path / "lecture.json")
    later.wait()
    visited = []
    for key in "]]][":
        later.press(key)
        later.wait()
        visited.append((later.window.activities.activity, later.step))
    assert visited == [("machine", 4), ("machine", 29), ("greedy-star", 1), ("machine", 29)]


@pytest.mark.parametrize(("name", "least"), [("light", 4.3), ("dark", 4.3), ("high-contrast", 5.3)])
def test_text_stands_out_in_every_theme(name, least):
    theme = THEMES[name]
    pairs = [
        (x, theme.paper) for x in (theme.ink, theme.quiet, theme.now, theme.ready, theme.pointed)
    ]
    pairs += [(theme.lettering(tone), theme.wash(tone)) for tone in Tone]
    pairs += [(theme.on_solid(tone), theme.solid(tone)) for tone in Tone]
    assert min(contrast(*pair) for pair in pairs) >= least


def test_a_theme_reaches_every_panel_and_is_remembered(sit_down):
    user = sit_down()
    user.choose("Present", "Theme", "Dark")
    for each in (user, sit_down()):
        each.lay_out("everything")
        for card in (each.board.cards[name] for name in VIEWS):
            paper = THEMES["dark"].aside if card.panel.is_aside else THEMES["dark"].paper
            assert each.count_pixels(card, paper, 2) > card.width() * card.height() / 4
            # Lettering on the weights is white, but no stroke is as thick as a patch.
            patches = sliding_window_view(each.where(card, "white", 2), (4, 4))
            assert not patches.all(axis=(2, 3)).any()


@pytest.mark.parametrize("percent", [150, 200])
def test_large_text_is_not_clipped(user, percent):
    user.choose("Present", "Text size", f"{percent}%")
    user.player.seek(15)
    assert user.window.size().toTuple() == (1280, 720)
    assert len(user.figures()) >= 2
    for panel in (*user.figures(), user.window.playback.narration):
        assert_legible(user, panel)
        # A window of this size has room for 175%.
        assert min(label.size for label in user.labels(panel)) >= 14 * min(percent, 175) // 100
    assert "…" not in "".join(user.read(user.window.playback.narration))
    for control in user.window.playback.findChildren(QLabel) + user.window.findChildren(
        QAbstractButton
    ):
        assert not control.isVisible() or control.width() >= control.sizeHint().width() - 12, (
            control.text()
        )


def test_reduced_motion_shows_no_frames_between_steps(user):
    user.choose("Present", "Motion", "Reduced")
    seen = set()
    user.player.ticked.connect(lambda: seen.add(user.machine_frame.t))
    user.press("Right", "Right", "Left")
    user.wait()
    assert (seen, user.step) == ({1}, 1)


def test_the_keyboard_can_point_click_and_turn(user):
    user.press("Shift+Right", "Shift+Down", "Shift+Down", *["Shift+Right"] * 9, "Shift+Return")
    assert "A3–B4 is blocked" in " ".join(user.read(user.view("monge")))
    before = user.look(user.view("machine"))
    user.press("Ctrl+Left")
    assert user.look(user.view("machine")) != before


def test_shortcuts_are_unique_and_all_on_the_sheet(user):
    keys = [key.toString() for action in user.window.actions() for key in action.shortcuts()]
    assert len(keys) == len(set(keys))
    user.press("Ctrl+/")
    sheet = next(
        x for x in QApplication.topLevelWidgets() if x.windowTitle() == "Keyboard shortcuts"
    )
    listed = {label.text() for label in sheet.findChildren(QLabel)}
    assert {
        "Play or pause",
        "Blank the screen",
        "Workspace: Textbook",
        "Enlarge: The problem",
    } <= listed


def test_controls_have_names_and_sentences_are_announced(user, monkeypatch):
    user.press("Ctrl+T", "Esc")
    user.open_activity("signature-b")
    for kind in (QAbstractButton, QComboBox, QLineEdit):
        for control in (x for x in user.window.findChildren(kind) if x.isVisible()):
            interface = QAccessible.queryAccessibleInterface(control)
            assert control.accessibleName() or interface.text(QAccessible.Text.Name), control
    spoken = []
    listener = type(
        "Listener", (), {"updateAccessibility": lambda event: spoken.append(event.message())}
    )
    monkeypatch.setattr(text, "QAccessible", listener)
    user.press("Right")
    assert spoken == [user.sentence]


@pytest.mark.parametrize("scale", [1.5, 2])
def test_a_scaled_display_gets_its_own_pixels(scale, tmp_path):
    code = (
        "import pathlib, sys; from henon_gui.formats.examples import example;"
        "from henon_gui.methods.study import Study; from henon_gui.ui.window import MainWindow;"
        "from henon_gui.ui.application import application; application();"
        "folder = pathlib.Path(sys.argv[1]);"
        "window = MainWindow(Study(example('henon')), folder);"
        "window.show(); plan = window.panels.cards['plan'].view;"
        "plan.grab().save(str(folder / 'plan.png')); window.dispose()"
    )
    settings = os.environ | {"QT_SCALE_FACTOR": str(scale)}
    subprocess.run([sys.executable, "-c", code, tmp_path], env=settings, check=True)
    image = QImage(str(tmp_path / "plan.png"))
    grey = image.convertToFormat(QImage.Format.Format_Grayscale8)
    pixels = np.frombuffer(grey.constBits(), np.uint8).reshape(grey.height(), -1).astype(int)
    assert image.width() > 230 * scale
    # A stretched picture would have no edge from dark to light between neighbouring pixels.
    assert abs(np.diff(pixels[:, : grey.width()])).max() > 170
