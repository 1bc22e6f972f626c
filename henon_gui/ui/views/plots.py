"""One pyqtgraph plot over the steps of a run, with a cursor and a veil over the future."""

from collections.abc import Sequence
from typing import Any

import PySide6.QtWidgets  # noqa: F401  (pyqtgraph takes whichever binding is loaded already)

# isort: split
import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt

from henon_gui.render.canvas import Canvas
from henon_gui.render.fonts import font, line_height, text_width
from henon_gui.render.inks import brush
from henon_gui.render.plot.scale import Scale
from henon_gui.render.theme import Theme

Floats = NDArray[np.float64]

_VEIL = 0.62


class StepPlot:
    def __init__(self, scene: Any) -> None:
        # A PlotItem would build a dialog of options and two more axes, which slows the start.
        self._box = pg.ViewBox(enableMenu=False, enableMouse=False)
        # No view is linked to it, and PySide6 6.8 warns at exit about registered ones.
        self._box.unregister()
        self._left = pg.AxisItem("left", linkView=self._box)
        self._bottom = pg.AxisItem("bottom", linkView=self._box)
        for item in (self._left, self._bottom, self._box):
            scene.addItem(item)
        self.cursor = pg.InfiniteLine(angle=90)
        self._veil = pg.LinearRegionItem(movable=False, pen=pg.mkPen(None))
        for depth, part in enumerate((self._veil, self.cursor), start=10):
            part.setZValue(depth)
            self._box.addItem(part)
        self._curves: list[Any] = []
        self._last = 1

    def clear(self) -> None:
        while self._curves:
            self._box.removeItem(self._curves.pop())

    def add_curve(
        self, x: Floats, y: Floats, colour: str, width: float, dashed: bool, joins: Any = "all"
    ) -> Any:
        pen = pg.mkPen(colour, width=width, dash=[3, 2] if dashed else None)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        curve = pg.PlotCurveItem(x, y, pen=pen, connect=joins, antialias=True)
        # Segments drawn one by one would restart the dashes at every step.
        curve.setSegmentedLineMode("off")
        self._box.addItem(curve)
        self._curves.append(curve)
        return curve

    def arrange(self, area: QRectF, scale: Scale, last: int, theme: Theme, size: int) -> None:
        self._last, line = last, line_height(size)
        ticks = scale.ticks(int((area.height() - line) / (line * 1.45)))
        margin = max((text_width(text, size) for _, text in ticks), default=0) + 8
        inside = area.adjusted(margin, 0, 0, -line - 5)
        cycles = last // 4
        room = int(inside.width() / (max(text_width(str(cycles), size), size) + size * 1.6))
        counts = Scale([0, max(cycles, 1)]).ticks(min(room, cycles + 1))
        steps = [(4 * place * max(cycles, 1), text) for place, text in counts if "." not in text]
        steps[0] = 0, "cycle"
        for axis, marks in ((self._left, ticks), (self._bottom, steps)):
            axis.setTicks([marks])
            axis.setStyle(tickFont=font(size), tickLength=3, hideOverlappingLabels=False)
            axis.setPen(theme.rule)
            axis.setTextPen(theme.quiet)
        self._veil.setBrush(theme.paper)
        self.cursor.setPen(pg.mkPen(theme.now, width=2 * theme.scale))
        self._left.setWidth(margin)
        self._bottom.setHeight(line + 5)
        self._left.setGeometry(QRectF(area.topLeft(), inside.bottomLeft()))
        self._bottom.setGeometry(QRectF(inside.bottomLeft(), area.bottomRight()))
        self._box.setGeometry(inside)
        self._box.setRange(xRange=(-0.015 * last, 1.015 * last), yRange=(-0.07, 1.07), padding=0)

    def show_step(self, step: float, hides_future: bool) -> None:
        self.cursor.setPos(step)
        self._veil.setOpacity(1 if hides_future else _VEIL)
        self._veil.setRegion((step, 2 * self._last))

    def show_cursor(self, shown: bool) -> None:
        self.cursor.setVisible(shown)
        self._veil.setVisible(shown)

    def paint_cursor(self, canvas: Canvas, step: float) -> None:
        """Paint the cursor and the veil over a picture of the plot that lacks them."""
        theme, future = canvas.theme, self.area
        future.setLeft(self.to_picture(step, 0).x())
        with canvas.faded(1 if canvas.hide_answers else _VEIL):
            canvas.painter.fillRect(future.toRect(), brush(theme.paper))
        line = QRectF(future.left() - theme.scale, future.top(), 2 * theme.scale, future.height())
        canvas.painter.fillRect(line, brush(theme.now))

    @property
    def area(self) -> QRectF:
        return QRectF(self._box.sceneBoundingRect())

    def to_picture(self, step: float, level: float) -> QPointF:
        return QPointF(self._box.mapViewToScene(QPointF(step, level)))

    def step_at(self, at: QPointF) -> float:
        return float(self._box.mapSceneToView(at).x())


def joined(x: Floats, lines: Sequence[Floats]) -> tuple[Floats, Floats]:
    """Lay several curves end to end, so that one item can draw them all."""
    return np.tile(x, len(lines)), np.concatenate(lines)
