"""A QPainter with the few strokes that all pictures share, and a record of what was drawn."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from fractions import Fraction
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from henon_gui.render import inks
from henon_gui.render.fonts import font, line_height, shaped, text_width
from henon_gui.render.inks import brush, pen
from henon_gui.render.spots import Band, Spot, topmost
from henon_gui.render.sprites import Sprites
from henon_gui.render.theme import SMALLEST_TYPE, Theme
from henon_gui.slides.figures import NOTHING, Mark

SOLID, DASHED, DOTTED = inks.SOLID, inks.DASHED, inks.DOTTED
ANTIALIASING = QPainter.RenderHint.Antialiasing
_ORIGIN, _UNCHANGED = QPointF(), nullcontext()
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
Locate = Callable[[QPointF], tuple[Fraction, Fraction]]


class Label(NamedTuple):
    text: str
    box: QRectF
    size: int


class Drawing(NamedTuple):
    """The record of a finished picture, for the mouse and for tests."""

    spots: Sequence[Spot] = ()
    labels: Sequence[Label] = ()
    stops: Sequence[Band] = ()
    locate: Locate | None = None
    find_mark: Callable[[QPointF], Mark] | None = None

    def mark_at(self, at: QPointF) -> Mark:
        mark = topmost(self.spots, at)
        return self.find_mark(at) if self.find_mark and mark == NOTHING else mark

    def is_on_stop(self, at: QPointF) -> bool:
        return any(stop.contains(at) for stop in self.stops)


class Canvas:
    """`spots` tells what lies under the mouse, and `labels` what text stands where.

    A picture with a scale sets `locate`. With `keeps_secrets`, none gives the next step away.
    Only a moving picture on screen has `sprites`, and may then spare itself some detail.
    """

    def __init__(
        self, painter: QPainter, theme: Theme, pointed: Mark = NOTHING, hide_answers: bool = False
    ) -> None:
        self.painter, self.theme, self.pointed = painter, theme, pointed
        self.spots: list[Spot] = []
        self.hide_answers = hide_answers
        self.locate: Locate | None = None
        self.find_mark: Callable[[QPointF], Mark] | None = None
        """Tells what lies under the mouse where there are too many things for `spots`."""
        self.labels: list[Label] = []
        self.stops: list[Band] = []
        """Where Q can be gripped."""
        self.sprites: Sprites | None = None
        self._backing: str | None = None
        painter.setRenderHint(ANTIALIASING)

    def drawing(self) -> Drawing:
        return Drawing(self.spots, self.labels, self.stops, self.locate, self.find_mark)

    def on(self, painter: QPainter) -> "Canvas":
        return Canvas(painter, self.theme, self.pointed, self.hide_answers)

    def stamp(
        self, key: Hashable, at: QPointF, box: QRectF, paint: "Callable[[Canvas, QPointF], object]"
    ) -> None:
        """Paint a shape about a point. `key` tells shapes apart, and `box` bounds it about 0, 0."""
        if self.sprites is None:
            paint(self, at)
            return
        pixmap, left, top = self.sprites.made.get(key) or self.sprites.make(
            key, box, lambda painter: paint(self.on(painter), _ORIGIN)
        )
        self.painter.drawPixmap(round(at.x()) + left, round(at.y()) + top, pixmap)

    def text(
        self,
        text: str,
        at: QPointF,
        size: int,
        colour: str,
        bold: bool = False,
        align: float = CENTRE,
    ) -> QRectF:
        """Write one line of plain text, centred on `at` vertically."""
        if not text:
            return QRectF(at, at)
        face, width = font(size, bold), text_width(text, size, bold)
        size, y, painter = max(size, SMALLEST_TYPE), at.y(), self.painter
        left = at.x() - width * align
        box = QRectF(left, y - size / 2, width, size)
        if self._backing:
            painter.fillRect(
                box.adjusted(-1.5, size * 0.03, 1.5, -size * 0.03), brush(self._backing)
            )
        painter.setFont(face)
        painter.setPen(pen(colour))
        # Inter's capitals and digits are 0.73 em tall.
        baseline = round(y + size * 0.365)
        if self.sprites:
            glyphs, ascent = shaped(text, size, bold)
            painter.drawStaticText(QPointF(left, baseline - ascent), glyphs)
        else:
            painter.drawText(QPointF(left, baseline), text)
        self.labels.append(Label(text, box, size))
        return box

    def lines(
        self,
        lines: Sequence[str],
        at: QPointF,
        size: int,
        colour: str,
        bold: bool = False,
        align: float = CENTRE,
    ) -> QRectF:
        box = QRectF()
        for k, line in enumerate(lines):
            offset = QPointF(0, (k - (len(lines) - 1) / 2) * line_height(size))
            box = box.united(self.text(line, at + offset, size, colour, bold, align))
        return box

    def ink(
        self, fill: str | None, edge: str | None, width: float = 1, style: Qt.PenStyle = SOLID
    ) -> None:
        self.painter.setBrush(brush(fill))
        # An enum is slow to hash, and most pens are solid.
        self.painter.setPen(pen(edge, width) if style is SOLID else pen(edge, width, style))

    def box(
        self,
        rect: QRectF,
        fill: str | None,
        edge: str | None = None,
        radius: float = 0,
        width: float = 1,
        style: Qt.PenStyle = SOLID,
    ) -> None:
        self.ink(fill, edge, width, style)
        if radius:
            self.painter.drawRoundedRect(rect, radius, radius)
        else:
            self.painter.drawRect(rect)

    def dot(
        self, centre: QPointF, radius: float, fill: str | None, edge: str | None = None
    ) -> None:
        if self.sprites:
            size = round(radius * 4) / 4
            box, key = centred(_ORIGIN, size * 2.2, size * 2.2), ("dot", size, fill, edge)
            self.stamp(key, centre, box, lambda canvas, at: canvas.dot(at, size, fill, edge))
            return
        self.ink(fill, edge, max(1, radius / 6))
        self.painter.drawEllipse(centre, radius, radius)

    def line(
        self, points: Sequence[QPointF], colour: str, width: float = 1, style: Qt.PenStyle = SOLID
    ) -> None:
        self.ink(None, colour, width, style)
        if len(points) == 2:
            self.painter.drawLine(points[0], points[1])
        else:
            self.painter.drawPolyline(list(points))

    def segments(self, lines: list[QLineF], colour: str) -> None:
        if lines:
            self.ink(None, colour)
            self.painter.drawLines(lines)

    def stroke(self, path: QPainterPath, colour: str, width: float, style: Qt.PenStyle) -> None:
        self.ink(None, colour, width, style)
        self.painter.drawPath(path)

    def cross(self, centre: QPointF, radius: float, colour: str, width: float) -> None:
        for arm in (QPointF(radius, radius), QPointF(radius, -radius)):
            self.line([centre - arm, centre + arm], colour, width)

    def pill(
        self, text: str, at: QPointF, size: int, colour: str, fill: str, edge: str | None = None
    ) -> QRectF:
        rect = pill_rect(text, at, size)
        width, height = rect.width(), rect.height()

        def paint(canvas: Canvas, to: QPointF) -> None:
            canvas.box(centred(to, width, height), fill, edge, height / 2, 1.3)
            with canvas.backed(None):
                canvas.text(text, to, size, colour, bold=True)

        key = "pill", text, size, colour, fill, edge
        self.stamp(key, snapped(at), centred(_ORIGIN, width, height), paint)
        return rect

    def faded(self, opacity: float) -> AbstractContextManager[None]:
        return _UNCHANGED if opacity == 1 else self._faded(opacity)

    @contextmanager
    def _faded(self, opacity: float) -> Iterator[None]:
        previous = self.painter.opacity()
        self.painter.setOpacity(previous * opacity)
        yield
        self.painter.setOpacity(previous)

    @contextmanager
    def backed(self, colour: str | None) -> Iterator[None]:
        """Write text on a patch of colour, which hides any line that runs behind it."""
        previous, self._backing = self._backing, colour
        yield
        self._backing = previous

    @contextmanager
    def clipped(self, rect: QRectF) -> Iterator[None]:
        self.painter.save()
        self.painter.setClipRect(rect.toAlignedRect(), Qt.ClipOperation.IntersectClip)
        yield
        self.painter.restore()


def centred(at: QPointF, width: float, height: float) -> QRectF:
    return QRectF(at.x() - width / 2, at.y() - height / 2, width, height)


def snapped(at: QPointF) -> QPointF:
    """Return where a stamp lands. Text drawn there does not twitch as a picture starts to move."""
    return QPointF(round(at.x()), round(at.y()))


def grown(rect: QRectF, margin: float) -> QRectF:
    return rect.adjusted(-margin, -margin, margin, margin)


def pill_rect(text: str, at: QPointF, size: int) -> QRectF:
    height = size * 1.45
    return centred(at, max(height, text_width(text, size, True) + size * 0.75), height)


def spread(wanted: Sequence[float], pitch: float, low: float, high: float) -> list[float]:
    """Move positions as little as possible, so that they are `pitch` apart and within bounds."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    # Neighbours that would collide pool into a cluster: (sum of wishes for its start, count).
    clusters: list[tuple[float, int]] = []
    for rank, k in enumerate(order):
        total, count = wanted[k] - rank * pitch, 1
        while clusters and clusters[-1][0] / clusters[-1][1] > total / count:
            earlier = clusters.pop()
            total, count = total + earlier[0], count + earlier[1]
        clusters.append((total, count))
    starts = [total / count for total, count in clusters for _ in range(count)]
    highest = high - (len(wanted) - 1) * pitch
    placed = [0.0] * len(wanted)
    for rank, k in enumerate(order):
        placed[k] = max(low, min(starts[rank], highest)) + rank * pitch
    return placed
