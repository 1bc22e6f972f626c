"""The part of a moving picture that holds still for a while, painted once and then copied."""

from collections.abc import Callable

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from henon_gui.render.canvas import Canvas, grown
from henon_gui.render.inks import brush
from henon_gui.render.sprites import Backdrop


def paint_backdrop(
    canvas: Canvas, look: object, area: QRectF, paint: Callable[[Canvas], list[QRectF]]
) -> list[QRectF]:
    """Paint on blank paper, and return what `paint` does. Equal looks must paint alike."""
    sprites = canvas.sprites
    if sprites is None:
        return paint(canvas)
    kept = sprites.backdrop
    if kept.look != look:
        # A look that has only been seen once is probably on its way to another.
        sprites.backdrop = Backdrop(look)
        return paint(canvas)
    if kept.sprite is None:

        def record(painter: QPainter) -> None:
            onto = canvas.on(painter)
            onto.sprites, kept.spots = sprites, onto.spots
            painter.fillRect(grown(area, 3), brush(canvas.theme.paper))
            kept.boxes = paint(onto)

        kept.sprite = sprites.render(area, record, is_opaque=True)
    pixmap, left, top = kept.sprite
    canvas.painter.drawPixmap(left, top, pixmap)
    canvas.spots += kept.spots
    return list(kept.boxes)
