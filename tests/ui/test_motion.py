"""Moving pictures are put together from kept pixels, which must never be out of date."""

from itertools import product

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from henon_gui.render.machine.tags import Tags
from henon_gui.slides.figures import Mark
from henon_gui.ui.views.figure_view import FigureView
from henon_gui.ui.views.sprite_cache import SpriteCache
from tests.problems import plain_problem


def pixels(user, panel):
    image = user.look(panel).convertToFormat(QImage.Format.Format_RGBA8888)
    flat = np.frombuffer(image.constBits(), np.uint8).astype(np.int16)
    return flat.reshape(image.height(), image.width(), 4)[..., :3]


def strays(picture, other):
    """Count the pixels whose colour is not among, or between, those near it in the other."""
    height, width, _ = picture.shape
    near = [other[i : height - 2 + i, j : width - 2 + j] for i, j in product(range(3), repeat=2)]
    inner = picture[1:-1, 1:-1]
    beyond = np.maximum(inner - np.maximum.reduce(near), np.minimum.reduce(near) - inner)
    return int((beyond.max(axis=2) > 90).sum())


@pytest.mark.parametrize("step", [9, 10, 11, 12])
@pytest.mark.parametrize("problem", ["opening", plain_problem(7, 7)], ids=["3x4", "7x7"])
def test_a_moving_picture_shows_what_a_fresh_one_would(sit_down, monkeypatch, problem, step):
    user = sit_down(problem)
    user.lay_out("everything")
    player = user.player
    # A tag keeps its place through a step, where a fresh picture might find a better one.
    monkeypatch.setattr(Tags, "_choose", lambda *_: 0)
    player.hold(step, 0.0)
    for progress in (0.05, 0.5, 0.95):
        if progress > 0.9:
            user.window.context.point_at(Mark(1, 2))
        player.progress = progress
        for _ in range(6):
            player.ticked.emit()
            user.look(user.view("machine"))
        for panel in map(user.view, ("machine", "contacts", "plan", "greedy")):
            moving = pixels(user, panel)
            with monkeypatch.context() as patch:
                patch.setattr(SpriteCache, "for_frame", lambda *_: None)
                fresh = pixels(user, panel)
            assert max(strays(moving, fresh), strays(fresh, moving)) < 12, (progress, panel)


def test_side_panels_take_turns_unless_they_hold_still(sit_down, monkeypatch):
    user = sit_down(plain_problem(10, 10))
    user.lay_out("everything")
    user.use_card("dual", "dual:heights")
    served = []
    user.player.hold(9, 0.0)
    for name in ("machine", "contacts", "plan", "dual"):
        monkeypatch.setattr(user.view(name), "advance", lambda x=name: served[-1].add(x))
    for tick in range(1, 40):
        served.append(set())
        user.player.progress = tick / 40
        user.player.ticked.emit()
    assert all("machine" in each and len(each) <= 2 for each in served)
    assert set().union(*served[:16]) == {"machine", "contacts", "dual"}
    assert user.view("plan").is_map and not any("plan" in each for each in served)


def on_screen(user):
    """Return the pixels that the window last painted, without painting it again."""
    return user.window.screen().grabWindow(user.window.winId()).toImage()


def await_rehearsal(user, monkeypatch):
    rehearsed, rehearse = set(), FigureView.rehearse
    with monkeypatch.context() as patch:
        patch.setattr(FigureView, "rehearse", lambda x, *a: (rehearse(x, *a), rehearsed.add(x)))
        user.qtbot.waitUntil(lambda: rehearsed >= {user.view("machine"), user.view("plan")})


@pytest.mark.parametrize("layout", ["side-by-side", "everything"])
@pytest.mark.parametrize("problem", ["opening", plain_problem(10, 10)], ids=["3x4", "10x10"])
def test_a_played_step_ends_on_the_picture_that_a_jump_gives(
    sit_down, monkeypatch, problem, layout
):
    user = sit_down(problem)
    user.lay_out(layout)
    if layout == "everything":
        user.use_card("dual", "dual:heights")
    user.player.set_speed(8)
    for step in (1, 6, 7, 8, user.player.timeline.last):
        user.player.seek(step - 1)
        await_rehearsal(user, monkeypatch)
        before = on_screen(user)
        user.press("Right")
        user.wait()
        played = on_screen(user)
        user.player.seek(step)
        user.window.repaint()
        assert before != played == on_screen(user), step


class PaintCounter(QObject):
    def __init__(self, user):
        super().__init__(user.window)
        self.painted = []
        for view in user.figures():
            view.installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            self.painted.append(watched.panel.id)
        return False


def test_no_tick_of_a_played_step_repaints_more_than_two_panels(sit_down):
    user = sit_down(size=(1920, 1080))
    user.player.seek(9)
    counter, counts = PaintCounter(user), []

    def count():
        QApplication.sendPostedEvents()
        counts.append(len(counter.painted))

    count()
    for timer in user.player.findChildren(QTimer):
        timer.timeout.connect(count)
    user.press("Right")
    count()
    user.wait()
    assert set(counter.painted[counts[0] :]) == {view.panel.id for view in user.figures()}
    assert len(user.figures()) > 2 >= max(np.diff(counts))


def test_preparing_the_next_step_shows_nothing_of_it_to_a_student(user, monkeypatch):
    user.player.seek(4)
    user.press("Ctrl+R")
    user.window.repaint()
    asked, records = on_screen(user), [view.drawing for view in user.figures()]
    sentence = user.sentence
    await_rehearsal(user, monkeypatch)
    assert user.window.context.hide_answers
    assert [list(x.labels) for x in records] == [x.drawing.labels for x in user.figures()]
    user.window.repaint()
    area = user.board.geometry().translated(user.board.parentWidget().pos())
    assert on_screen(user).copy(area) == asked.copy(area)
    assert (user.step, user.sentence) == (4, sentence)


def test_a_prepared_step_is_dropped_when_the_words_change(user, monkeypatch):
    user.player.seek(4)
    await_rehearsal(user, monkeypatch)
    prepared = str(user.player.timeline.coming().sentence)
    user.window.commands["wording:simplex"].trigger()
    user.wait()
    user.press("Right")
    assert prepared != user.sentence == str(user.player.timeline.walk.slide(5).sentence)
