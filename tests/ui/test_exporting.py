import html

import pytest
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from henon_gui.ui.dialogs.export import RANGE, WHOLE_RUN
from henon_gui.ui.dialogs.worksheets import OWN_PROBLEM
from tests.export.handouts import pdf_text
from tests.problems import plain_problem


def start_export(user, path, adjust=lambda dialog: None):
    def respond(dialog):
        dialog.format.setCurrentIndex(dialog.format.findData(path.suffix or ".png"))
        adjust(dialog)
        assert dialog.go.isEnabled()
        dialog.go.click()
        user.answer_file_dialog(path)

    user.when_asked(respond)
    user.choose("File", "Export…")


def finish(user):
    user.qtbot.waitUntil(lambda: not user.window.exporter.task.is_busy, timeout=60_000)


def drawing(user, path):
    start_export(user, path)
    finish(user)
    return path.read_text(encoding="utf-8")


def test_a_picture_gets_its_ending_and_its_size(user, tmp_path):
    start_export(user, tmp_path / "slide", lambda dialog: dialog.sizes.setCurrentText("800 × 600"))
    finish(user)
    assert QImage(str(tmp_path / "slide.png")).size().toTuple() == (800, 600)
    assert user.window.documents.banner.message.text() == "Saved slide.png."


def test_what_is_on_show_is_exported(user, tmp_path):
    user.lay_out("everything")
    user.press("Right", "Right", "S")
    plan = f">{html.escape(user.view('plan').panel.title, quote=False)}<"
    assert plan in drawing(user, tmp_path / "all.svg")
    user.use_card("plan", "hide")
    text = drawing(user, tmp_path / "window.svg")
    assert user.player.timeline.slide.sentence.text in text
    assert (">Contact trees<" in text, plan in text) == (True, False)
    user.use_card("machine", "enlarge")
    text = drawing(user, tmp_path / "panel.svg")
    assert (">Machine<" in text, ">Contact trees<" in text) == (True, False)


def test_an_activity_is_exported_at_its_step(user, tmp_path):
    user.open_activity("simple")
    user.press("Right")
    text = drawing(user, tmp_path / "walk.svg")
    assert f"<title>{user.player.timeline.slide.sentence.lead}</title>" in text


def test_the_copied_picture_follows_the_camera(user):
    pictures = []
    for viewpoint in "12":
        user.press(viewpoint, "Ctrl+Shift+C")
        pictures.append(QApplication.clipboard().image())
    QApplication.clipboard().clear()
    assert pictures[0].size().toTuple() == (1920, 1080)
    assert pictures[0] != pictures[1]


@pytest.mark.parametrize("by_closing", [False, True])
def test_a_long_export_leaves_the_window_usable_and_can_be_stopped(user, tmp_path, by_closing):
    banner = user.window.documents.banner
    start_export(user, tmp_path / "run.gif")
    user.qtbot.waitUntil(banner.progress.isVisible)
    user.qtbot.waitUntil(user.window.isActiveWindow)
    user.press("End")
    assert (user.step, banner.button.text()) == (user.player.timeline.last, "Cancel")
    user.press("Ctrl+Q") if by_closing else user.click(banner.button)
    assert not user.window.exporter.task.is_busy
    assert not (tmp_path / "run.gif").exists()


def test_an_enormous_export_asks_for_a_range(sit_down, tmp_path):
    user, seen = sit_down(plain_problem(20, 20)), []

    def look(dialog):
        dialog.format.setCurrentIndex(dialog.format.findData(".gif"))
        seen.extend([dialog.extent.currentIndex(), dialog.steps])
        dialog.extent.setCurrentIndex(WHOLE_RUN)
        seen.extend([dialog.go.isEnabled(), "Choose a range" in dialog.remark.text()])
        dialog.reject()

    user.when_asked(look)
    user.press("Ctrl+E")
    assert seen == [RANGE, range(100), False, True]


def test_worksheets_are_saved_with_their_key(user, tmp_path):
    def respond(dialog):
        dialog.count.setValue(1)
        dialog.go.click()
        user.answer_file_dialog(tmp_path / "homework")

    user.when_asked(respond)
    user.choose("File", "Worksheets…")
    finish(user)
    assert {path.name for path in tmp_path.glob("*.pdf")} == {"homework.pdf", "homework key.pdf"}


def test_a_handout_has_the_key_steps_unless_every_step_is_asked_for(user, tmp_path):
    texts = []
    for adjust in (lambda dialog: None, lambda dialog: dialog.extent.setCurrentIndex(WHOLE_RUN)):
        path = tmp_path / f"run {len(texts)}.pdf"
        start_export(user, path, adjust)
        finish(user)
        texts.append(pdf_text(path.read_bytes()))
    found = [[x in text for x in ("Problem", "Cycle 2.", "Proof.", "Step 2.")] for text in texts]
    assert found == [[True, True, True, False], [True, False, False, True]]


def test_a_worksheet_is_made_of_the_problem_and_the_method_on_show(sit_down, tmp_path):
    user = sit_down(plain_problem(2, 3, rows=["Mill", "Dock"]))
    user.open_activity("vogel")

    def respond(dialog):
        dialog.source.setCurrentIndex(OWN_PROBLEM)
        assert not dialog.seed.isEnabled()
        dialog.go.click()
        user.answer_file_dialog(tmp_path / "homework")

    user.when_asked(respond)
    user.choose("File", "Worksheets…")
    finish(user)
    key = pdf_text((tmp_path / "homework key.pdf").read_bytes())
    assert all(word in key for word in ("Vogel", "Penalties", "Mill", "Dock"))


def test_the_key_for_printing_gives_a_handout(user, tmp_path):
    def accept(dialog):
        dialog.go.click()
        user.answer_file_dialog(tmp_path / "class")

    user.when_asked(accept)
    user.press("Ctrl+P")
    finish(user)
    assert "Proof" in pdf_text((tmp_path / "class.pdf").read_bytes())
