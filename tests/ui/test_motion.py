"""Moving pictures are put together from kept pixels, which must never be out of date."""

from itertools import product

import numpy as np
import pytest
from PySide6.QtGui import QImage

from henon_gui.render.machine.tags import Tags
from henon_gui.slides.figures import Mark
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


def test_side_panels_take_turns_and_none_is_left_out(sit_down, monkeypatch):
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
    assert set().union(*served[:8]) == {"machine", "contacts", "plan", "dual"}
