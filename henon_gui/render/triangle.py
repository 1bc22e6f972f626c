"""Paints the triangle of three sources' production plans: regions over a heat map."""

import math
from collections.abc import Sequence
from fractions import Fraction

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.canvas import LEFT, RIGHT, Canvas, pill_rect
from henon_gui.render.fonts import line_height, shorten, text_width
from henon_gui.render.theme import blend
from henon_gui.slides.easing import smooth
from henon_gui.slides.figures import Shares, Triangle

_ASPECT = math.sqrt(3) / 2
_SHADES = 24
_FEW_DOTS = 120


class TrianglePicture:
    """The first source is at the lower left, the second at the lower right, the third on top."""

    def __init__(self, canvas: Canvas, area: QRectF, triangle: Triangle) -> None:
        self._canvas, self._area, self._triangle = canvas, area, triangle
        theme = canvas.theme
        self._size = max(theme.smallest, min(theme.px(17), int(area.height() / 17)))
        line = line_height(self._size)
        room = area.adjusted(line / 2, line * 1.4, -line / 2, -line * 1.4)
        self._side = max(min(room.width(), room.height() / _ASPECT), 1)
        self._top = room.center() - QPointF(0, self._side * _ASPECT / 2)

    def _at(self, shares: Shares) -> QPointF:
        first, second = shares
        return self._top + QPointF((second - first) / 2, (first + second) * _ASPECT) * self._side

    def locate(self, at: QPointF) -> tuple[Fraction, Fraction]:
        offset = (at - self._top) / self._side
        half = offset.y() / _ASPECT / 2
        return Fraction(half - offset.x()), Fraction(half + offset.x())

    def paint(self, cursor_before: Shares | None, t: float) -> None:
        canvas, theme, triangle = self._canvas, self._canvas.theme, self._triangle
        canvas.locate = self.locate
        is_sparse = len(triangle.dots) <= _FEW_DOTS
        self._polygon([(1, 0), (0, 1), (0, 0)], theme.paper, theme.idle, 1)
        for corners, heat in triangle.patches:
            # An edge in the patch's own colour hides the seams that smoothing leaves.
            self._polygon(corners, self._shade(heat), self._shade(heat), 1)
        for region in triangle.regions:
            fill = None if triangle.patches else self._shade(0.25)
            self._polygon(region, fill, theme.ink, 1.2 if is_sparse else 0.3)
        for region in triangle.lit:
            self._polygon(region, theme.tint(theme.now, 0.3), theme.now, 2.5)
        for dot in triangle.dots if is_sparse else ():
            canvas.dot(self._at(dot), self._size * 0.24, theme.paper, theme.ink)
        self._paint_names()
        if triangle.patches:
            self._paint_legend()
        if triangle.cursor:
            start, end = self._at(cursor_before or triangle.cursor), self._at(triangle.cursor)
            self._paint_cursor(start + (end - start) * smooth(t))

    def _shade(self, heat: float) -> str:
        theme = self._canvas.theme
        hottest = blend(theme.fixed, "#1d4e9e", 0.45)
        return blend(theme.tint(hottest, 0.1), hottest, round(heat * _SHADES) / _SHADES)

    def _polygon(
        self, corners: Sequence[Shares], fill: str | None, edge: str, width: float
    ) -> None:
        self._canvas.ink(fill, edge, width)
        self._canvas.painter.drawConvexPolygon([self._at(corner) for corner in corners])

    def _paint_names(self) -> None:
        size, lift = self._size, QPointF(0, self._size * 1.1)
        room = max(self._side / 2, size * 5)
        reach = QPointF(room - self._side / 2 + size / 2, 0)
        places = (
            (self._at((1, 0)) + lift - reach, LEFT),
            (self._at((0, 1)) + lift + reach, RIGHT),
            (self._top - lift, 0.5),
        )
        names = self._triangle.names
        is_roomy = all(text_width(f"All from {x}", size, True) <= room for x in names)
        for name, (at, align) in zip(names, places, strict=True):
            text = shorten(f"All from {name}" if is_roomy else name, room, size, True)
            self._canvas.text(text, at, size, self._canvas.theme.ink, True, align)

    def _paint_legend(self) -> None:
        canvas, theme = self._canvas, self._canvas.theme
        size = max(theme.smallest, self._size - 3)
        corner = QPointF(self._at((1, 0)).x(), self._top.y() + size)
        canvas.text("Total cost", corner, size, theme.quiet, True, LEFT)
        bar = QRectF(corner.x(), corner.y() + size, size, self._side * 0.22)
        pitch = bar.height() / _SHADES
        for k in range(_SHADES):
            strip = QRectF(bar.left(), bar.top() + k * pitch, size, bar.height() - k * pitch)
            canvas.box(strip, self._shade(1 - k / (_SHADES - 1)))
        canvas.box(bar, None, theme.idle)
        ends = (bar.bottom() - size / 2, bar.top() + size / 2)
        for text, y in zip(self._triangle.legend, ends, strict=True):
            canvas.text(text, QPointF(bar.right() + size / 2, y), size, theme.ink, align=LEFT)

    def _paint_cursor(self, at: QPointF) -> None:
        canvas, theme, size = self._canvas, self._canvas.theme, self._size
        canvas.dot(at, size * 0.45, theme.now, theme.paper)
        if note := self._triangle.note:
            # The note stands on the inner side, clear of the names at the corners.
            below = 1 if at.y() < self._top.y() + self._side * 0.1 else -1
            half = pill_rect(note, at, size).width() / 2
            x = min(max(at.x(), self._area.left() + half), self._area.right() - half)
            canvas.pill(note, QPointF(x, at.y() + below * size * 1.4), size, theme.paper, theme.now)
