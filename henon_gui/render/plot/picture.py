"""Lays a plot out, and paints it. On screen, pyqtgraph draws its lines from the same layout."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from henon_gui.model.numbers import brief, ratio
from henon_gui.render.canvas import DASHED, LEFT, RIGHT, SOLID, Canvas, centred, grown, spread
from henon_gui.render.fonts import line_height, shorten, text_width
from henon_gui.render.machine.camera import Camera
from henon_gui.render.names import fit_names
from henon_gui.render.plot.axes import Places, measured
from henon_gui.render.theme import Theme
from henon_gui.slides.easing import mix, smooth
from henon_gui.slides.figures import NOTHING, Mark, Plot, Real, Series, Tone

VEIL = 0.62
_REACH = 8


class PlotPicture:
    """Places run from 0 to 1 over the whole plot. Those that are `seen` fill the `box`."""

    def __init__(self, plot: Plot, area: QRectF, theme: Theme, camera: Camera) -> None:
        self.plot, self._area, self._theme = plot, area, theme
        size = self.size = max(theme.smallest, min(theme.px(16), int(area.height() / 16)))
        self.x, self.y, self.places = measured(plot)
        middles = 0.5 - camera.pan[0] / camera.zoom, 0.5 + camera.pan[1] / camera.zoom
        self.seen = [(middle - 0.5 / camera.zoom, middle + 0.5 / camera.zoom) for middle in middles]
        line, self._key = line_height(size), self._lay_out_key()
        rows = max((row + 1 for row, _, _ in self._key), default=int(bool(plot.y_title)))
        head, foot = line * (rows + 0.3), line * (1.2 if plot.is_history else 2.2)
        self.y_ticks = self.y.ticks(int((area.height() - head - foot) / line / 1.6), self.seen[1])
        left = max((text_width(text, size) for _, text in self.y_ticks), default=0) + size * 0.7
        if plot.is_history:
            left = max(left, text_width(plot.x_title, size) + size * 0.4)
        names = max((text_width(x.end_label, size, True) for x in plot.series), default=0)
        self._names_width = min(names, area.width() / 4)
        # Room for the notes is kept in steps, so that the plot seldom shifts as they change.
        notes = max((text_width(x.end_note, size) for x in plot.series), default=0)
        right = size + self._names_width + -(-notes // (2 * size)) * 2 * size + size * bool(notes)
        self.box = area.adjusted(left, head, -right, -foot)
        self.box.setSize(self.box.size().expandedTo(QRectF(0, 0, 1, 1).size()))
        self.x_ticks = self.x.ticks(
            int(self.box.width() / size / 4.5), self.seen[0], plot.is_history
        )

    def _lay_out_key(self) -> list[tuple[int, float, Series]]:
        size, row = self.size, 0
        x = text_width(self.plot.y_title, size, True) + size
        key = []
        for series in (each for each in self.plot.series if each.label):
            width = text_width(series.label, size) + size * 2.9
            if x + width > self._area.width():
                row, x = row + 1, 0
            key.append((row, x, series))
            x += width
        return key

    def _pixels(self, places: Places) -> Places:
        box, (low, high) = self.box, np.array(self.seen).T
        shares = (places - low) / (high - low)
        pixels: Places = shares * (box.width(), -box.height()) + (box.left(), box.bottom())
        return pixels

    def point(self, x: float, y: float) -> QPointF:
        return QPointF(*self._pixels(np.array([x, y])).tolist())

    def _at(self, x: Real, y: Real) -> QPointF:
        return self.point(self.x.place(x), self.y.place(y))

    def locate(self, at: QPointF) -> tuple[Fraction, Fraction]:
        box = self.box
        shares = (at.x() - box.left()) / box.width(), (box.bottom() - at.y()) / box.height()
        x, y = (mix(*self.seen[k], min(max(shares[k], 0), 1)) for k in (0, 1))
        return self.x.value(x), self.y.value(y)

    def cursor_place(self, before: Plot, t: float) -> float | None:
        if self.plot.cursor is None:
            return None
        start = self.plot.cursor if before.cursor is None else before.cursor
        return mix(self.x.place(start), self.x.place(self.plot.cursor), smooth(t))

    def pen_of(self, series: Series, pointed: Mark) -> tuple[str, float]:
        width = 1 if len(self.plot.series) > 16 else max(2, self.size // 7)
        if series.mark != NOTHING and series.mark in (
            Mark(pointed.row, None),
            Mark(None, pointed.column),
        ):
            return self._theme.pointed, width + 2
        return self._theme.line(series.tone), width

    def nearest(self, at: QPointF) -> tuple[Series, int] | None:
        """Return the series under the mouse, and which of its points is nearest."""
        found, mouse = [], np.array(at.toTuple())
        for series, places in zip(self.plot.series, self.places, strict=True):
            if len(places) and (series.has_line or series.has_dots):
                starts = self._pixels(places)
                along = np.diff(starts, axis=0, append=starts[-1:]) * series.has_line
                shares = ((mouse - starts) * along).sum(1) / np.maximum((along**2).sum(1), 1e-9)
                misses = np.hypot(*(starts + along * shares.clip(0, 1)[:, None] - mouse).T)
                k = int(misses.argmin())
                found.append((misses[k], series, min(k + int(shares[k] > 0.5), len(places) - 1)))
        miss, series, k = min(found, key=lambda x: x[0], default=(_REACH, Series(()), 0))
        return (series, k) if miss < _REACH and grown(self.box, 2).contains(at) else None

    def _mark_at(self, at: QPointF) -> Mark:
        found = self.nearest(at)
        return found[0].mark if found else NOTHING

    def paint_lines(self, canvas: Canvas, cursor: float | None) -> None:
        theme, box, plot, size = self._theme, self.box, self.plot, self.size
        for place, text in self.y_ticks:
            at = QPointF(box.left(), self.point(0, place).y())
            canvas.line([at, QPointF(box.right(), at.y())], theme.desk)
            canvas.text(text, at - QPointF(size * 0.4, 0), size, theme.quiet, align=RIGHT)
        for place, text in self.x_ticks:
            at = QPointF(self.point(place, 0).x(), box.bottom())
            canvas.line([at, at + QPointF(0, 4)], theme.idle)
            canvas.text(text, at + QPointF(0, size * 0.9), size, theme.quiet)
        with canvas.clipped(box):
            if plot.band:
                left, right = (self.point(self.x.place(x), 0).x() for x in plot.band)
                left, right = max(left, box.left()), min(right, box.right())
                band = QRectF(left - 1, box.top(), max(right - left, 0) + 2, box.height())
                canvas.box(band, theme.wash(Tone.READY))
            for series, places in zip(plot.series, self.places, strict=True):
                points = [QPointF(*at) for at in self._pixels(places).tolist()]
                self._paint_series(canvas, series, points)
            if cursor is not None:
                top = QPointF(self.point(cursor, 0).x(), box.top())
                if plot.is_history:
                    with canvas.faded(1 if canvas.hide_answers else VEIL):
                        canvas.box(QRectF(top, box.bottomRight()), theme.paper)
                canvas.line([top, QPointF(top.x(), box.bottom())], theme.now, 2)
        canvas.line([box.topLeft(), box.bottomLeft(), box.bottomRight()], theme.idle)

    def _paint_series(self, canvas: Canvas, series: Series, points: Sequence[QPointF]) -> None:
        colour, width = self.pen_of(series, canvas.pointed)
        if series.has_line and len(points) > 1:
            canvas.line(points, colour, width, DASHED if series.is_dashed else SOLID)
        for point in points if series.has_dots else ():
            fill = self._theme.paper if series.is_dashed else colour
            canvas.dot(point, self.size * 0.28, fill, colour)

    def paint_words(self, canvas: Canvas) -> None:
        """Write the titles, the key, the notes and the curves' names."""
        canvas.locate, theme, area, size = self.locate, self._theme, self._area, self.size
        plot, line, canvas.find_mark = self.plot, line_height(self.size), self._mark_at
        x_title, y_title = (
            shorten(x, area.width(), size, True) for x in (plot.x_title, plot.y_title)
        )
        if plot.is_history:
            at = QPointF(area.left(), self.box.bottom() + size * 0.9)
            canvas.text(x_title, at, size, theme.quiet, align=LEFT)
        else:
            at = QPointF(area.center().x(), area.bottom() - size * 0.65)
            canvas.text(x_title, at, size, theme.quiet, True)
        canvas.text(y_title, area.topLeft() + QPointF(0, line / 2), size, theme.quiet, True, LEFT)
        for row, x, series in self._key:
            at = area.topLeft() + QPointF(x, (row + 0.5) * line)
            self._paint_series(canvas, series, [at + QPointF(size * k, 0) for k in (0.2, 1.5)])
            canvas.text(series.label, at + QPointF(size * 2, 0), size, theme.ink, align=LEFT)
        self.paint_notes(canvas)
        self._paint_end_labels(canvas)

    def paint_values(self, canvas: Canvas, mouse: QPointF) -> None:
        """Give the exact point under the mouse, or else roughly where the mouse is."""
        plot, found = self.plot, self.nearest(mouse)
        x, y = found[0].points[found[1]] if found else self.locate(mouse)
        is_secret = canvas.hide_answers and plot.is_history and x > (plot.cursor or 0)
        if is_secret or not self.box.contains(mouse):
            return
        texts = [
            brief(ratio(Fraction(v)), 6 if isinstance(v, float) or not found else 12)
            for v in (x, y)
        ]
        name = found[0].end_label if found else ""
        text = shorten(
            f"{name} ({texts[0]}; {texts[1]})".strip(), self._area.width() - 20, self.size
        )
        if found:
            canvas.dot(self._at(x, y), self.size * 0.35, self._theme.paper, self._theme.ink)
        half = text_width(text, self.size, True) / 2 + self.size / 2
        across = min(max(mouse.x(), self._area.left() + half), self._area.right() - half)
        lift = self.size * (1.5 if mouse.y() > self.box.center().y() else -2)
        at = QPointF(across, mouse.y() - lift)
        canvas.pill(text, at, self.size, self._theme.paper, self._theme.loaded)

    def _paint_end_labels(self, canvas: Canvas) -> None:
        theme, box, size, pitch = self._theme, self.box, self.size, self.size + 1
        named = [x for x in self.plot.series if x.end_label and x.points]
        room = int(self._area.height() // pitch)
        pointed = [x for x in named if self.pen_of(x, canvas.pointed)[0] == theme.pointed]
        evenly = named[:: -(-len(named) // max(room, 1)) or 1]
        named = [*pointed, *(x for x in evenly if x not in pointed)][:room]
        ends = [self._at(*series.points[-1]) for series in named]
        low, high = self._area.top() + pitch / 2, self._area.bottom() - pitch / 2
        ys = spread([end.y() for end in ends], pitch, low, high)
        labels = fit_names(
            tuple(x.end_label for x in named), int(self._names_width) + 1, size, True
        )
        for series, (label,), end, y in zip(named, labels, ends, ys, strict=True):
            at = QPointF(box.right() + size * 0.8, y)
            if box.contains(end):
                canvas.line([end, at - QPointF(3, 0)], theme.idle)
            colour = theme.pointed if series in pointed else theme.ink
            canvas.spots.append((canvas.text(label, at, size, colour, True, LEFT), series.mark))
            at += QPointF(self._names_width + size * 0.6, 0)
            canvas.text(series.end_note, at, size, colour, align=LEFT)

    def paint_notes(self, canvas: Canvas) -> None:
        size, taken = self.size, list[QRectF]()
        for x, y, text in self.plot.notes:
            width = text_width(text, size, True) + 4
            offsets = (
                QPointF(dx * (width + size) / 2, dy * size) for dy in (-1, 1) for dx in (0, 1, -1)
            )
            rects = (centred(self._at(x, y) + offset, width, size + 2) for offset in offsets)
            free = (
                r
                for r in rects
                if grown(self.box, 2).contains(r) and not any(map(r.intersects, taken))
            )
            rect = next(free, None)
            if rect:
                with canvas.faded(0.8):
                    canvas.box(rect, canvas.theme.paper, None, 3)
                canvas.text(text, rect.center(), size, canvas.theme.ink, bold=True)
                taken.append(rect)
