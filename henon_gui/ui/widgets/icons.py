"""Icons, drawn on a 24-unit square so that they look the same on every desktop."""

from functools import cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap

from henon_gui.render.canvas import Canvas
from henon_gui.render.theme import Theme

_SIDE = 96
# Each stroke is a list of x, y pairs. One that ends where it began is filled.
_STROKES: dict[str, list[list[float]]] = {
    "play": [[8.5, 6, 18, 12, 8.5, 18, 8.5, 6]],
    "pause": [[x, 6, x + 2, 6, x + 2, 18, x, 18, x, 6] for x in (7.5, 14.5)],
    "step": [[9, 6, 15, 12, 9, 18]],
    "cycle": [[6, 6, 12, 12, 6, 18], [13, 6, 19, 12, 13, 18]],
    "end": [[6, 6, 12, 12, 6, 18], [17, 6, 17, 18]],
    "more": [[x, 11, x + 1, 12, x, 13, x - 1, 12, x, 11] for x in (5, 12, 19)],
    "enlarge": [[14, 5, 19, 5, 19, 10], [19, 5, 14, 10], [10, 19, 5, 19, 5, 14], [5, 19, 10, 14]],
    "close": [[6.5, 6.5, 17.5, 17.5], [17.5, 6.5, 6.5, 17.5]],
}  # fmt: skip


@cache
def icon(name: str, colour: str) -> QIcon:
    """A name that ends in `-back` gives the mirror image."""
    pixmap = QPixmap(_SIDE, _SIDE)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        canvas = Canvas(painter, Theme())
        painter.scale(_SIDE / 24, _SIDE / 24)
        for stroke in _STROKES[name.removesuffix("-back")]:
            xs = [24 - x if name.endswith("-back") else x for x in stroke[::2]]
            points = [QPointF(x, y) for x, y in zip(xs, stroke[1::2], strict=True)]
            canvas.line(points, colour, 2.2)
            if points[0] == points[-1]:
                canvas.ink(colour, None)
                painter.drawPolygon(points)
    return QIcon(pixmap)
