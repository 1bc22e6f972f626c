"""The frame of the window in a lecture room: clickers, small screens and projectors."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QAbstractButton, QLabel, QWidget

from henon_gui.activities.lessons import built_in_lessons, read_lesson
from henon_gui.activities.workspaces import WORKSPACES
from henon_gui.render.theme import THEMES
from henon_gui.ui.widgets.controls import set_flag


def click_through(user, *keys):
    for key in keys:
        user.press(key)
        user.wait()


def present(user):
    user.press("F5")
    user.qtbot.waitUntil(user.window.isActiveWindow)


def start_lesson(user, number):
    lesson = read_lesson(built_in_lessons()[number - 1])
    user.choose("Learn", f"Lesson {number}: {lesson.title}")
    return lesson


def is_in_sight(user, widget):
    place = QRect(widget.mapTo(user.window, QPoint()), widget.size())
    is_whole = widget.visibleRegion().boundingRect() == widget.rect()
    return is_whole and user.window.rect().contains(place)


def is_written_whole(user, picture):
    written = "".join(user.read(picture)).replace(" ", "")
    return written.startswith("".join(picture.accessibleName().split()))


@pytest.fixture
def user(sit_down):
    user = sit_down()
    user.press(*"+++++")
    return user


@pytest.mark.parametrize("is_presenting", [False, True])
@pytest.mark.parametrize(("on", "back"), [("PgDown", "PgUp"), ("Right", "Left"), ("Down", "Up")])
def test_a_clicker_asks_reveals_and_goes_on(user, is_presenting, on, back):
    quiz = user.window.quiz
    if is_presenting:
        present(user)
    user.press("Ctrl+R")
    seen = []
    for key in (on, on, on, on, back):
        click_through(user, key)
        seen.append((user.step, quiz.is_asking, quiz.tally.asked))
    assert seen == [(0, True, 1), (1, False, 2), (2, False, 2), (2, True, 2), (1, False, 2)]


@pytest.mark.parametrize(("key", "is_presenting"), [("PgDown", False), ("Right", True)])
@pytest.mark.parametrize("number", [1, 4])
def test_a_clicker_runs_a_lesson(user, number, key, is_presenting):
    lesson, quiz = start_lesson(user, number), user.window.quiz
    if is_presenting:
        present(user)
    click_through(user, "PgUp")
    for page in lesson.pages:
        if page.own_question or page.asks_next_step:
            assert quiz.is_asking
            click_through(user, key)
            assert "The answer." in user.window.quiz_bar.speech.accessibleName()
        assert quiz.page.title == page.title
        click_through(user, key)
    assert quiz.lesson is None


def test_page_up_turns_back_and_the_cycle_button_stays_on_the_page(user):
    start_lesson(user, 1)
    quiz = user.window.quiz
    while quiz.page_number == 0:
        click_through(user, "PgDown")
    click_through(user, "PgUp")
    before = user.step
    user.click_button("cycle")
    assert (quiz.page_number, user.step > before) == (0, True)


def test_arrows_edit_an_answer_and_the_blank_key_gives_none_away(user):
    present(user)
    user.press("Ctrl+R", ".")
    assert user.window.presenter.blank.isVisible()
    user.press("PgDown")
    user.type("a4")
    user.press("Left")
    user.type("3 b")
    assert (user.window.quiz_bar.field.text(), user.window.quiz.tally.asked) == ("a3 b4", 0)


def test_messages_wait_until_the_presentation_ends(user, tmp_path):
    banner = user.window.documents.banner
    banner.show_note("A note.")
    present(user)
    assert not banner.isVisible()
    user.press("Esc")
    assert (banner.isVisible(), banner.message.text()) == (True, "A note.")
    present(user)
    user.drop(tmp_path / "missing.csv")
    user.wait()
    banner.show_briefly("Saved.")
    assert not banner.isVisible()
    user.press("Esc")
    assert banner.isVisible()
    assert "missing.csv" in banner.message.text()


def test_the_frame_is_slim_and_legible(user):
    window = user.window
    window.welcome()
    user.look()
    assert window.panels.width() >= 1264
    assert window.panels.height() >= 570
    assert is_in_sight(user, window.playback.welcome)
    assert all(is_in_sight(user, x) for x in (window.playback.wordings, window.workspace_bar))
    user.click_button("wording:simplex")
    user.wait()
    assert window.activities.choices["wording"] == "simplex"
    user.press("Ctrl+T", "Esc")
    for name in WORKSPACES:
        user.click_button(f"workspace:{name}")
        user.wait()
        assert min(x.font().pixelSize() for x in window.findChildren(QWidget) if x.isVisible()) > 13
    assert window.sidebar.width() <= 196


@pytest.mark.parametrize(("size", "scale"), [((1920, 1080), 1.5), ((1366, 768), 1)])
def test_type_grows_with_the_screen_and_leaves_as_much_room(sit_down, size, scale):
    user = sit_down(size=size)
    user.look()
    assert user.window.context.theme.scale == scale
    assert user.window.menuBar().font().pixelSize() == 14 * scale
    assert user.board.height() >= 570 * scale


@pytest.mark.parametrize("percent", [100, 200])
def test_everything_stays_in_sight_on_a_small_screen(sit_down, percent):
    user = sit_down(size=(960, 500))
    window = user.window
    user.choose("Present", "Text size", f"{percent}%")

    def check(*parts):
        user.look()
        assert window.size().toTuple() == (960, 500)
        assert is_written_whole(user, window.playback.narration)
        for part in (window.playback, window.workspace_bar, *parts):
            assert is_in_sight(user, part), part
            for control in part.findChildren(QAbstractButton) + part.findChildren(QLabel):
                if control.isVisible() and control.text() and control.property("kind") != "icon":
                    assert is_in_sight(user, control), control.text()

    user.press("Ctrl+T")
    check(user.board.editor)
    table = user.board.editor.table
    assert table.verticalScrollBar().maximum() == 0
    user.press("Ctrl+T")
    user.press("Alt+2")
    user.wait()
    check()
    assert is_in_sight(user, window.sidebar)
    start_lesson(user, 1)
    while window.quiz.lesson:
        check(window.quiz_bar)
        assert is_written_whole(user, window.quiz_bar.speech)
        click_through(user, "PgDown")


def test_a_long_sentence_gets_more_lines(user):
    slide = user.player.timeline.slide
    sentence = replace(slide.sentence, text="Dock now ships 11 to West. " * 40)
    user.player.stand_in(replace(slide, sentence=sentence))
    assert "".join(user.read(user.window.playback.narration)).count("West") == 40


def contrast(first, second):
    """The ratio that WCAG 2 defines."""

    def luminance(colour):
        channels = QColor(colour).getRgbF()[:3]
        linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
        return sum(weight * c for weight, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))

    darker, lighter = sorted(map(luminance, (first, second)))
    return (lighter + 0.05) / (darker + 0.05)


def contrast_in(user, widget, place):
    """Compare the commonest colour in a place with the one that stands out most from it."""
    image = user.look(widget).copy(place.adjusted(4, 3, -4, -3))
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    colours, counts = np.unique(np.frombuffer(image.constBits(), np.uint32), return_counts=True)
    ground = QColor(int(colours[counts.argmax()])).name()
    return ground, max(contrast(ground, QColor(int(x))) for x in colours)


@pytest.mark.parametrize("name", THEMES)
def test_highlighted_items_are_readable(user, name):
    window = user.window
    user.choose("Present", "Theme", name.replace("-", " ").capitalize())
    user.open_activity("signature-b")
    listed, combo = window.sidebar.activities, window.sidebar.examples
    found = [contrast_in(user, listed.viewport(), listed.visualItemRect(listed.currentItem()))]
    user.click(combo)
    view = combo.view()
    user.qtbot.waitUntil(view.isVisible)
    user.qtbot.keyClick(view, Qt.Key.Key_Down)
    found.append(contrast_in(user, view.viewport(), view.visualRect(view.currentIndex())))
    combo.hidePopup()
    menu = window.commands.menu("&Run")
    menu.popup(window.pos())
    user.qtbot.keyClick(menu, Qt.Key.Key_Down)
    found.append(contrast_in(user, menu, menu.actionGeometry(menu.activeAction())))
    menu.hide()
    for ground, ratio in found:
        assert contrast(ground, THEMES[name].paper) >= 3
        assert ratio >= 4.5


def test_a_card_can_be_set_aside(user):
    card = user.window.playback
    set_flag(card, "aside", True)
    assert user.count_pixels(card, THEMES["light"].aside, 0) > card.width() * card.height() / 2
