"""Paints a plot of a few series, with a key, a cursor and a shaded band."""

import math
from collections.abc import Sequence
from fractions import Fraction

from PySide6.QtCore import QPointF, QRectF

from henon_gui.model.numbers import brief
from henon_gui.render.canvas import DASHED, LEFT, RIGHT, SOLID, Canvas, centred, grown, spread
from henon_gui.render.fonts import line_height, shorten, text_width
from henon_gui.render.names import fit_names
from henon_gui.render.plot.scale import Scale
from henon_gui.slides.easing import mix, smooth
from henon_gui.slides.figures import Plot, Real, Series, Tone

_PADDING = 0.05


class _Axis:
    def __init__(self, values: Sequence[Real], is_logarithmic: bool) -> None:
        self._is_logarithmic = is_logarithmic
        self._scale = Scale(map(self._measure, values or [1]))

    def _measure(self, value: Real) -> Fraction:
        return Fraction(math.log10(value) if self._is_logarithmic else value)

    def place(self, value: Real) -> float:
        return _PADDING + self._scale.place(self._measure(value)) * (1 - 2 * _PADDING)

    def value(self, place: float) -> Fraction:
        measure = self._scale.value((place - _PADDING) / (1 - 2 * _PADDING))
        return Fraction(10 ** float(measure)) if self._is_logarithmic else measure

    def ticks(self, most: int) -> list[tuple[float, str]]:
        if not self._is_logarithmic:
            return [
                (_PADDING + at * (1 - 2 * _PADDING), text) for at, text in self._scale.ticks(most)
            ]
        low, high = (self._scale.value(end) for end in (-0.02, 1.02))
        powers = range(math.floor(low), math.ceil(high) + 1)
        digits = (1, 2, 5) if 3 * (high - low) <= most else (1,)
        values = [k * Fraction(10) ** p for p in powers for k in digits]
        values = [value for value in values if low <= self._measure(value) <= high]
        return [(self.place(x), brief(x, 6)) for x in values[:: len(values) // max(most, 1) + 1]]


class PlotPicture:
    def __init__(self, canvas: Canvas, area: QRectF, plot: Plot) -> None:
        self._canvas, self._area, self._plot = canvas, area, plot
        size = self._size = max(
            canvas.theme.smallest, min(canvas.theme.px(16), int(area.height() / 16))
        )
        points = [point for series in plot.series for point in series.points]
        self._x, self._y = (_Axis([p[k] for p in points], plot.is_logarithmic[k]) for k in (0, 1))
        line = line_height(size)
        self._key = self._lay_out_key()
        head = line * (1.3 + max((row for row, _, _ in self._key), default=0))
        self._y_ticks = self._y.ticks(int((area.height() - head - 2 * line) / (line * 1.9)))
        left = max((text_width(text, size) for _, text in self._y_ticks), default=0) + size * 0.7
        ends = max((text_width(x.end_label, size, True) for x in plot.series), default=0)
        self._gutter = min(ends, area.width() / 4)
        self._box = area.adjusted(left, head, -size - self._gutter, -2.2 * line)

    def _lay_out_key(self) -> list[tuple[int, float, Series]]:
        size, row = self._size, 0
        x = text_width(self._plot.y_title, size, True) + size
        key = []
        for series in (each for each in self._plot.series if each.label):
            width = text_width(series.label, size) + size * 2.9
            if x + width > self._area.width():
                row, x = row + 1, 0
            key.append((row, x, series))
            x += width
        return key

    def _at(self, x: Real, y: Real) -> QPointF:
        return QPointF(self._x_at(x), self._box.bottom() - self._y.place(y) * self._box.height())

    def _x_at(self, x: Real) -> float:
        return self._box.left() + self._x.place(x) * self._box.width()

    def locate(self, at: QPointF) -> tuple[Fraction, Fraction]:
        box = self._box
        x, y = (at.x() - box.left()) / box.width(), (box.bottom() - at.y()) / box.height()
        return self._x.value(min(max(x, 0), 1)), self._y.value(min(max(y, 0), 1))

    def paint(self, cursor_before: Real | None, t: float) -> None:
        canvas, theme, box, plot = self._canvas, self._canvas.theme, self._box, self._plot
        canvas.locate = self.locate
        if plot.band:
            left, right = (min(max(self._x_at(x), box.left()), box.right()) for x in plot.band)
            band = QRectF(left - 1, box.top(), right - left + 2, box.height())
            canvas.box(band, theme.wash(Tone.READY))
        self._paint_axes()
        if plot.cursor is not None:
            start = plot.cursor if cursor_before is None else cursor_before
            x = mix(self._x_at(start), self._x_at(plot.cursor), smooth(t))
            canvas.line([QPointF(x, box.top()), QPointF(x, box.bottom())], theme.now, 2)
        for series in plot.series:
            self._paint_series(series, [self._at(*point) for point in series.points])
        for row, x, series in self._key:
            at = self._area.topLeft() + QPointF(x, (row + 0.5) * line_height(self._size))
            self._paint_series(series, [at + QPointF(self._size * k, 0) for k in (0.2, 1.5)])
            canvas.text(
                series.label, at + QPointF(self._size * 2, 0), self._size, theme.ink, align=LEFT
            )
        self._paint_notes()
        self._paint_end_labels()

    def _paint_axes(self) -> None:
        canvas, theme, box, size = self._canvas, self._canvas.theme, self._box, self._size
        for place, text in self._y_ticks:
            y = box.bottom() - place * box.height()
            canvas.line([QPointF(box.left(), y), QPointF(box.right(), y)], theme.desk)
            canvas.text(text, QPointF(box.left() - size * 0.4, y), size, theme.quiet, align=RIGHT)
        for place, text in self._x.ticks(int(box.width() / (size * 5.5))):
            at = QPointF(box.left() + place * box.width(), box.bottom())
            canvas.line([at, at + QPointF(0, 4)], theme.idle)
            canvas.text(text, at + QPointF(0, size), size, theme.quiet)
        canvas.line([box.topLeft(), box.bottomLeft(), box.bottomRight()], theme.idle)
        x_title, y_title = (
            shorten(x, box.width(), size, True) for x in (self._plot.x_title, self._plot.y_title)
        )
        canvas.text(
            x_title,
            QPointF(box.center().x(), self._area.bottom() - size * 0.65),
            size,
            theme.quiet,
            True,
        )
        canvas.text(
            y_title,
            self._area.topLeft() + QPointF(0, line_height(size) / 2),
            size,
            theme.quiet,
            True,
            LEFT,
        )

    def _paint_series(self, series: Series, points: Sequence[QPointF]) -> None:
        canvas, colour = self._canvas, self._canvas.theme.line(series.tone)
        if series.has_line and len(points) > 1:
            canvas.line(
                points, colour, max(2, self._size / 7), DASHED if series.is_dashed else SOLID
            )
        for point in points if series.has_dots else ():
            canvas.dot(
                point, self._size * 0.28, canvas.theme.paper if series.is_dashed else colour, colour
            )

    def _paint_end_labels(self) -> None:
        canvas, box, pitch = self._canvas, self._box, self._size + 1
        named = [x for x in self._plot.series if x.end_label][: int(box.height() // pitch) + 1]
        ends = [self._at(*series.points[-1]) for series in named]
        ys = spread([end.y() for end in ends], pitch, box.top(), box.bottom())
        labels = fit_names(
            tuple(x.end_label for x in named), int(self._gutter) + 1, self._size, True
        )
        for (label,), end, y in zip(labels, ends, ys, strict=True):
            at = QPointF(box.right() + self._size * 0.8, y)
            canvas.line([end, at - QPointF(3, 0)], canvas.theme.idle)
            canvas.text(label, at, self._size, canvas.theme.ink, True, LEFT)

    def _paint_notes(self) -> None:
        size, taken = self._size, list[QRectF]()
        for x, y, text in self._plot.notes:
            width = text_width(text, size, True) + 4
            offsets = (
                QPointF(dx * (width + size) / 2, dy * size) for dy in (-1, 1) for dx in (0, 1, -1)
            )
            rects = (centred(self._at(x, y) + offset, width, size + 2) for offset in offsets)
            free = (
                r
                for r in rects
                if grown(self._box, 2).contains(r) and not any(map(r.intersects, taken))
            )
            rect = next(free, None)
            if rect:
                with self._canvas.faded(0.8):
                    self._canvas.box(rect, self._canvas.theme.paper, None, 3)
                self._canvas.text(text, rect.center(), size, self._canvas.theme.ink, bold=True)
                taken.append(rect)
