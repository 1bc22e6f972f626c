"""The weight on each row and the float on each column, sized by their amounts."""

from math import sqrt

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QLinearGradient, QRadialGradient

from henon_gui.model.caching import problem_cache
from henon_gui.model.numbers import brief
from henon_gui.model.tableau import Tableau
from henon_gui.render.canvas import DASHED, SOLID, Canvas, centred, grown, snapped
from henon_gui.render.fonts import text_width
from henon_gui.render.machine.camera import Projection
from henon_gui.render.machine.model import Bar, MachineModel
from henon_gui.render.theme import blend

IRON, _SHADE, _WHITE = "#4a5465", "#101828", "#ffffff"
_SEEN_FROM = 3
_LEAST_SHARE = 0.25


def paint_weight(canvas: Canvas, face: QRectF, is_dummy: bool = False) -> None:
    """Paint a block of iron with a ring on top. A dummy's is pale and dashed."""
    half, iron = face.width() / 2, blend(IRON, _WHITE, 0.2 * is_dummy)
    taper, back = QPointF(half * 0.2, 0), QPointF(half * 0.2, -half * 0.2)
    left, right = face.topLeft() + taper, face.topRight() - taper
    shading = QLinearGradient(face.topLeft(), face.topRight())
    shading.setColorAt(0, QColor(blend(iron, _WHITE, 0.12)))
    shading.setColorAt(1, QColor(blend(iron, _SHADE, 0.35)))
    canvas.ink(blend(iron, _SHADE, 0.6), None)
    canvas.painter.drawPolygon([right, right + back, face.bottomRight() + back, face.bottomRight()])
    canvas.ink(blend(iron, _WHITE, 0.45), None)
    canvas.painter.drawPolygon([left, left + back, right + back, right])
    canvas.ink(None, blend(iron, _WHITE, 0.1), max(half * 0.13, 1))
    ring = QPointF(face.center().x() + half * 0.1, face.top() - half * 0.32)
    canvas.painter.drawEllipse(ring, half * 0.22, half * 0.22)
    canvas.ink(None, canvas.theme.stop, 1, DASHED if is_dummy else SOLID)
    canvas.painter.setBrush(shading)
    canvas.painter.drawPolygon([left, right, face.bottomRight(), face.bottomLeft()])


def paint_float(canvas: Canvas, ball: QRectF, colour: str, is_dummy: bool = False) -> None:
    radius = ball.width() / 2
    shading = QRadialGradient(ball.center() - QPointF(radius, radius) * 0.35, radius * 1.45)
    shading.setColorAt(0, QColor(_WHITE))
    shading.setColorAt(0.55, QColor(blend(colour, _WHITE, 0.85 if is_dummy else 0.5)))
    shading.setColorAt(1, QColor(blend(colour, _WHITE if is_dummy else _SHADE, 0.25)))
    canvas.ink(None, canvas.theme.deep(colour), 1, DASHED if is_dummy else SOLID)
    canvas.painter.setBrush(shading)
    canvas.painter.drawEllipse(ball)


@problem_cache(maxsize=16)
def sizes(tableau: Tableau, of_rows: bool, most: float, size: int) -> list[tuple[float, str]]:
    """Return each load's half width, and its number if all of the side can carry theirs."""
    amounts = tableau.supply if of_rows else tableau.demand
    shares = [sqrt(amount / (max(amounts) or 1)) for amount in amounts]
    texts = [brief(tableau.amount(amount), 6) for amount in amounts]
    needs = [max(text_width(text, size, True) / 2 + 3, size * 0.85) / most for text in texts]
    if (
        max(needs) > 1
        or max(n for n, s in zip(needs, shares, strict=True) if s == min(shares)) > 0.88
    ):
        texts, needs = [""] * len(texts), [0] * len(texts)
    # The smallest ones grow until their numbers fit, and the order of sizes is kept.
    floors = [(n - s) / (1 - s) for n, s in zip(needs, shares, strict=True) if s < 1]
    least = max([_LEAST_SHARE, *floors])
    return [(most * (least + (1 - least) * s), x) for s, x in zip(shares, texts, strict=True)]


class Loads:
    def __init__(self, canvas: Canvas, model: MachineModel, view: Projection) -> None:
        self._canvas, self._model, self._view = canvas, model, view
        self._painted: list[tuple[Bar, QRectF, str]] = []

    def paint(self, bar: Bar) -> None:
        canvas, view, tableau = self._canvas, self._view, self._model.tableau
        most = view.weight_size if bar.across else view.float_size
        if most < _SEEN_FROM:
            return
        half, text = sizes(tableau, bar.across, most, canvas.theme.smallest)[round(bar.at)]
        is_dummy = bar.node == tableau.dummy
        if bar.across:
            seat = bar.point(view, view.plan.weight) - QPointF(half * 0.1, view.bar_height * 0.9)
            at, shape = seat - QPointF(0, half * 0.6), centred(QPointF(), 2 * half, 1.2 * half)
        else:
            at = bar.axis(view)[1] + QPointF(0, half * 0.7)
            shape = centred(QPointF(), 2 * half, 2 * half)

        def paint(onto: Canvas, to: QPointF) -> None:
            if bar.across:
                paint_weight(onto, shape.translated(to), is_dummy)
            else:
                paint_float(onto, shape.translated(to), bar.colour, is_dummy)

        key, at = ("load", half, is_dummy, bar.across or bar.colour), snapped(at)
        canvas.stamp(key, at, grown(shape, half * 0.7), paint)
        # From behind, the floats are seen through all the rest.
        text = text if bar.across or view.cos > 0 else ""
        canvas.spots.append((shape.translated(at), self._model.mark_of(bar)))
        self._painted.append((bar, shape.translated(at), text))

    def paint_numbers(self, stage: QRectF) -> list[QRectF]:
        """Write the amounts that nothing nearer hides, and return their boxes."""
        canvas, size, boxes = self._canvas, self._canvas.theme.smallest, []
        nearer: list[QRectF] = []
        for bar, shape, text in reversed(self._painted):
            box = centred(shape.center(), text_width(text, size, True), size)
            if text and stage.contains(box) and not any(map(box.intersects, nearer)):
                with canvas.faded(self._model.prominence(canvas.pointed, bar)):
                    ink = _WHITE if bar.across else _SHADE
                    boxes.append(canvas.text(text, box.center(), size, ink, True))
            nearer.append(grown(shape, -2).united(box))
        return boxes
