"""One shaded stud, or the half of it on one side of the cut."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QLinearGradient

from henon_gui.render.canvas import Canvas
from henon_gui.render.theme import blend

_SPRITE_LENGTH = 512


def paint_stud(
    canvas: Canvas, shaft: QRectF, colour: str, tilt: float, has_foot: bool, has_head: bool
) -> None:
    radius, x = shaft.width() / 2, shaft.center().x()
    shading = QLinearGradient(shaft.topLeft(), shaft.topRight())
    shading.setColorAt(0, QColor(colour))
    shading.setColorAt(0.3, QColor(blend(colour, "#ffffff", 0.28)))
    shading.setColorAt(1, QColor(blend(colour, "#101828", 0.22)))
    canvas.ink(None, None)
    canvas.painter.setBrush(shading)
    if has_foot:
        canvas.painter.drawEllipse(QPointF(x, shaft.bottom()), radius, radius * tilt)
    canvas.painter.drawRect(shaft)
    if has_head:
        canvas.ink(blend(colour, "#ffffff", 0.45), None)
        canvas.painter.drawEllipse(QPointF(x, shaft.top()), radius, radius * tilt)


def stamp_stud(
    canvas: Canvas, shaft: QRectF, colour: str, tilt: float, has_foot: bool, has_head: bool
) -> None:
    """Cut the same from the two ends of one long sprite."""
    sprites, top, width, length = canvas.sprites, shaft.y(), shaft.width(), shaft.height()
    if sprites is None or length > _SPRITE_LENGTH - width:
        paint_stud(canvas, shaft, colour, tilt, has_foot, has_head)
        return
    x, width = round(shaft.x() + width / 2), round(width * 2) / 2
    key, cap = ("stud", colour, width, tilt), int(width / 2 * tilt) + 1
    sprite = sprites.made.get(key)
    if sprite is None:
        whole = QRectF(-width / 2, 0, width, _SPRITE_LENGTH)
        sprite = sprites.make(
            key,
            whole.adjusted(0, -cap, 0, cap),
            lambda painter: paint_stud(canvas.on(painter), whole, colour, tilt, True, True),
        )
    pixmap, density, x = sprite.pixmap, sprites.density, x + sprite.left
    start, end = round(top), round(top + length)
    if has_foot or not has_head:
        source = round((_SPRITE_LENGTH - sprite.top - (end - start)) * density)
        height = round((end - start + cap * has_foot) * density)
        canvas.painter.drawPixmap(x, start, pixmap, 0, source, -1, max(height, 1))
    if has_head:
        height = round((max(end - start, cap * has_foot) - sprite.top) * density)
        canvas.painter.drawPixmap(x, start + sprite.top, pixmap, 0, 0, -1, height)
