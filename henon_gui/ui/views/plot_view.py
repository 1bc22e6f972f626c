"""Draws a plot on screen with pyqtgraph. The figure's view above it has the mouse."""

import os
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QGraphicsItem, QWidget

from henon_gui.render.canvas import Canvas
from henon_gui.render.fonts import font
from henon_gui.render.plot.picture import VEIL, PlotPicture
from henon_gui.slides.figures import Tone
from henon_gui.ui.session.context import ViewContext

# pyqtgraph would follow the user's own setting, or else take any other binding that is loaded.
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
import pyqtgraph as pg


class PlotView(pg.GraphicsView):  # type: ignore[misc]
    """Its coordinates are the plot's places, since exact values may be too large for floats."""

    def __init__(
        self, parent: QWidget, context: ViewContext, annotate: Callable[[Canvas, QRectF], None]
    ) -> None:
        super().__init__(parent)
        self._context, self._annotate = context, annotate
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setViewportUpdateMode(self.ViewportUpdateMode.NoViewportUpdate)
        # A PlotItem would build a dialog of options and two more axes.
        self.box = pg.ViewBox(enableMenu=False, enableMouse=False)
        # No view is linked to it, and PySide6 6.8 warns at exit about registered ones.
        self.box.unregister()
        self._axes = [pg.AxisItem(side, linkView=self.box) for side in ("bottom", "left")]
        for item in (*self._axes, self.box):
            self.scene().addItem(item)
        self.cursor_line = pg.InfiniteLine(angle=90)
        self._band, self._veil = (
            pg.LinearRegionItem(movable=False, pen=pg.mkPen(None)) for _ in range(2)
        )
        for depth, item in ((-10, self._band), (10, self._veil), (11, self.cursor_line)):
            item.setZValue(depth)
            self.box.addItem(item, ignoreBounds=True)
        self._curves: dict[object, tuple[object, list[Any]]] = {}
        self._framed: object = None

    def show_plot(self, picture: PlotPicture) -> None:
        """Only the curves whose points or looks have changed are made again."""
        theme, plot, old = self._context.theme, picture.plot, self._curves
        self._frame(picture)
        self._curves = {}
        for k, (series, places) in enumerate(zip(plot.series, picture.places, strict=True)):
            colour, width = picture.pen_of(series, self._context.pointed)
            # A pointed curve shows through the veil, unless that would give a prediction away.
            raised = 5 if self._context.hide_answers else 20
            depth = raised if colour == theme.pointed else k / len(plot.series)
            key = id(places), colour, width, depth, picture.size, theme.paper
            if key in old:
                self._curves[key] = old.pop(key)
                continue
            items, (x, y) = [], places.T
            if series.has_line and len(places) > 1:
                pen = pg.mkPen(colour, width=width, dash=[4, 2] if series.is_dashed else None)
                pen.setCapStyle(Qt.PenCapStyle.FlatCap)
                items.append(pg.PlotCurveItem(x, y, pen=pen, antialias=True))
                # Segments drawn one by one would restart the dashes at every step.
                items[-1].setSegmentedLineMode("off")
            if series.has_dots:
                fill, size = theme.paper if series.is_dashed else colour, picture.size * 0.56
                items.append(pg.ScatterPlotItem(x, y, size=size, pen=colour, brush=fill))
            for item in items:
                item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
                item.setZValue(depth)
                self.box.addItem(item, ignoreBounds=True)
            self._curves[key] = places, items
        for _, items in old.values():
            for item in items:
                self.box.removeItem(item)
        self._band.setVisible(plot.band is not None)
        if plot.band:
            self._band.setRegion([min(max(picture.x.place(x), -1), 2) for x in plot.band])
        self._veil.setOpacity(plot.is_history * (1 if self._context.hide_answers else VEIL))

    def _frame(self, picture: PlotPicture) -> None:
        theme, box, ticks = self._context.theme, picture.box, (picture.x_ticks, picture.y_ticks)
        framed = theme, box, ticks, picture.seen, picture.size
        if framed == self._framed:
            return
        self._framed = framed
        self.setBackground(theme.paper)
        self._band.setBrush(theme.wash(Tone.READY))
        self._veil.setBrush(theme.paper)
        self.cursor_line.setPen(pg.mkPen(theme.now, width=2))
        rooms = (
            QRectF(box.left(), box.bottom(), box.width(), picture.size * 1.6),
            QRectF(QPointF(0, box.top()), box.bottomLeft()),
        )
        self._axes[0].setHeight(rooms[0].height())
        self._axes[1].setWidth(rooms[1].width())
        for axis, marks, room in zip(self._axes, ticks, rooms, strict=True):
            axis.setTicks([marks])
            axis.setStyle(tickFont=font(picture.size), tickLength=3, hideOverlappingLabels=False)
            axis.setPen(theme.idle)
            axis.setTextPen(theme.quiet)
            axis.setGeometry(room)
        self.box.setGeometry(box)
        self.box.setRange(xRange=picture.seen[0], yRange=picture.seen[1], padding=0)

    def show_cursor(self, place: float | None) -> None:
        for item in (self.cursor_line, self._veil):
            item.setVisible(place is not None)
        if place is not None:
            self.cursor_line.setPos(place)
            self._veil.setRegion((place, 2))
        self.viewport().update(self.box.geometry().toRect())

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        context = self._context
        self._annotate(Canvas(painter, context.theme, context.pointed, context.hide_answers), rect)
