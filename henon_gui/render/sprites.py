"""Shapes kept as pixels, to be stamped while a picture moves. A still one is drawn afresh."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPixmap

from henon_gui.render.spots import Spot

_MOST_PIXELS = 8_000_000


class Sprite(NamedTuple):
    """`left` and `top` lead from the point that the shape is drawn about to its corner."""

    pixmap: QPixmap
    left: int
    top: int


@dataclass
class Backdrop:
    look: object
    sprite: Sprite | None = None
    spots: Sequence[Spot] = ()
    boxes: Sequence[QRectF] = ()


class Sprites:
    """`density` is the screen's pixels to one of the picture's units."""

    def __init__(self, density: float) -> None:
        self.density = density
        self.made: dict[Hashable, Sprite] = {}
        self.choices: dict[Hashable, int] = {}
        """Where each label went in this step, so that it need not search in every frame."""
        self.backdrop = Backdrop(None)
        self._pixels = 0

    def start_step(self) -> None:
        self.choices.clear()
        self.backdrop = Backdrop(None)

    def make(self, key: Hashable, box: QRectF, paint: Callable[[QPainter], object]) -> Sprite:
        if self._pixels > _MOST_PIXELS:
            self.made.clear()
            self._pixels = 0
        sprite = self.made[key] = self.render(box, paint)
        self._pixels += sprite.pixmap.width() * sprite.pixmap.height()
        return sprite

    def render(
        self, box: QRectF, paint: Callable[[QPainter], object], is_opaque: bool = False
    ) -> Sprite:
        left, top = math.floor(box.left()) - 2, math.floor(box.top()) - 2
        width = math.ceil((box.right() + 2 - left) * self.density)
        height = math.ceil((box.bottom() + 2 - top) * self.density)
        pixmap = QPixmap(width, height)
        pixmap.setDevicePixelRatio(self.density)
        if not is_opaque:
            pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            painter.translate(-left, -top)
            paint(painter)
        return Sprite(pixmap, left, top)
