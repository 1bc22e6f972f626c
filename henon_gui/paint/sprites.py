"""Shapes kept as pixels, to be stamped while a picture moves. A still one is drawn afresh."""

import math
from collections.abc import Callable, Hashable
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPixmap

_MOST_PIXELS = 8_000_000


class Sprite(NamedTuple):
    """`left` and `top` lead from the point that the shape is drawn about to its corner."""

    pixmap: QPixmap
    left: int
    top: int


class Sprites:
    """`density` is the screen's pixels to one of the picture's units."""

    def __init__(self, density: float) -> None:
        self.density = density
        self.made: dict[Hashable, Sprite] = {}
        self.choices: dict[Hashable, int] = {}
        """Where each label went in this step, so that it need not search in every frame."""
        self._pixels = 0

    def make(self, key: Hashable, box: QRectF, paint: Callable[[QPainter], object]) -> Sprite:
        left, top = math.floor(box.left()) - 2, math.floor(box.top()) - 2
        width = math.ceil((box.right() + 2 - left) * self.density)
        height = math.ceil((box.bottom() + 2 - top) * self.density)
        if self._pixels > _MOST_PIXELS:
            self.made.clear()
            self._pixels = 0
        self._pixels += width * height
        pixmap = QPixmap(width, height)
        pixmap.setDevicePixelRatio(self.density)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            painter.translate(-left, -top)
            paint(painter)
        sprite = self.made[key] = Sprite(pixmap, left, top)
        return sprite
