"""The panel of dual heights: a curve for each rod, and the energy meeting the plan's value."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)

from henon_gui.activities.machine.dual import total_formula
from henon_gui.render import motion
from henon_gui.render.canvas import Canvas, Label, grown
from henon_gui.render.dual import RodFigures, paint_totals
from henon_gui.render.fonts import line_height
from henon_gui.render.plot.scale import Scale
from henon_gui.render.spots import Spot, topmost
from henon_gui.slides import roles
from henon_gui.slides.easing import mix
from henon_gui.slides.figures import NOTHING, Mark
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.repaints import LEISURELY
from henon_gui.ui.views.base import show_tip
from henon_gui.ui.views.plots import Floats, StepPlot, joined
from henon_gui.ui.views.sprite_cache import SpriteCache

# isort: split
import pyqtgraph as pg

_CURVES_A_SIDE = 16
_REACH = 6


class DualPanel(pg.GraphicsView):  # type: ignore[misc]
    """Pressing or dragging in either plot moves the cursor, and the run with it."""

    pace = LEISURELY

    def __init__(self, context: ViewContext) -> None:
        super().__init__(background=context.theme.paper)
        self.context, self.player = context, context.player
        self.as_prices = False
        self.spots: list[Spot] = []
        self.labels: list[Label] = []
        self.levels, self.totals = StepPlot(self.scene()), StepPlot(self.scene())
        self._dragged: StepPlot | None = None
        self._still: QPixmap | None = None
        self._sprites = SpriteCache(context, self)
        self.setMinimumSize(380, 96)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self._trace()
        self.player.loaded.connect(self._trace)
        self.player.stepped.connect(self.advance)
        context.repaints.add(self)
        context.restyled.connect(self._trace)
        context.pointer_moved.connect(self._show_pointed)

    def show_prices(self, wanted: bool) -> None:
        self.as_prices = wanted
        self._trace()

    def _trace(self) -> None:
        history, tableau, theme = (
            self.player.study.history,
            self.player.study.tableau,
            self.context.theme,
        )
        self._readings = history.prices if self.as_prices else history.heights
        self._steps = np.array(history.steps, dtype=float)
        self._level_scale = Scale(f(r.levels) for r in self._readings for f in (min, max))
        self._total_scale = Scale(x for r in self._readings for x in (r.bound, r.plan))
        self._curves: dict[int, Floats] = {}
        self.spots = []
        self.setBackground(theme.paper)
        self.levels.clear()
        self.totals.clear()
        moving = np.array(history.moving)
        for side, dashed in (
            (range(tableau.m, tableau.m + tableau.n), True),
            (range(tableau.m), False),
        ):
            rods = list(side[:: -(-len(side) // _CURVES_A_SIDE)])
            self._curves |= {rod: self._curve(rod) for rod in rods}
            x, y = joined(self._steps, [self._curves[rod] for rod in rods])
            for colour, moves in ((theme.fixed, False), (theme.moving, True)):
                joins = np.equal(moving[:, rods].T, moves)
                joins[:, -1] = False
                width = (2 if len(rods) <= 8 else 1) * theme.scale
                self.levels.add_curve(x, y, theme.deep(colour, 0.12), width, dashed, joins.ravel())
        self._highlight: Any = self.levels.add_curve(
            x[:0], y[:0], theme.pointed, 3 * theme.scale, False
        )
        for values, colour, dashed in (
            ([reading.bound for reading in self._readings], theme.ink, False),
            ([reading.plan for reading in self._readings], theme.ready, True),
        ):
            y = np.array([self._total_scale.place(value) for value in values])
            self.totals.add_curve(self._steps, y, colour, 2 * theme.scale, dashed)
        self._arrange()
        self._show_pointed()

    def _curve(self, rod: int) -> Floats:
        return np.array([self._level_scale.place(r.levels[rod]) for r in self._readings])

    def _arrange(self) -> None:
        study, theme, width, height = (
            self.player.study,
            self.context.theme,
            self.width(),
            self.height(),
        )
        size = self._size = min(max(theme.px(11), height // 30), theme.px(16))
        split, last = width - max(width * 0.3, size * 16), study.machine.last
        self._figures = RodFigures(study.machine, study.history, size, split * 0.34)
        self._figures_area = QRectF(split - self._figures.width, 0, self._figures.width, height)
        key_lines = 2 + bool(total_formula(study.machine, False) and not self.as_prices)
        self._key_area = QRectF(
            split + size * 0.6, 0, width - split - size * 0.6 - 1, key_lines * line_height(size)
        )
        levels = QRectF(0, 0, self._figures_area.left(), height)
        totals = QRectF(self._key_area.bottomLeft(), QPointF(width - 1, height))
        self.levels.arrange(levels, self._level_scale, last, theme, size)
        self.totals.arrange(totals, self._total_scale, last, theme, size)
        self._still = None
        self.advance()

    def _step(self) -> float:
        frame = self.player.machine_frame()
        return frame.before.index + (frame.after.index - frame.before.index) * motion.travel(frame)

    def advance(self) -> None:
        if self.player.progress >= 1:
            self._place_cursors()
        self.viewport().update()

    def _place_cursors(self) -> None:
        # A pointed curve shows through the veil, unless that would give a prediction away.
        self._highlight.setZValue(5 if self.context.hide_answers else 20)
        for plot in (self.levels, self.totals):
            plot.show_step(self._step(), hides_future=self.context.hide_answers)

    def instant(self) -> Hashable:
        # Among many rods a step moves the cursor by a pixel at most, and the totals are costly.
        return None if roles.has_many_rods(self.player.study.tableau) else self.player.progress

    def paintEvent(self, event: QPaintEvent) -> None:
        """The curves hold still during a step, so one picture of them serves all its frames."""
        with QPainter(self.viewport()) as painter:
            if self._sprites.for_frame(painter):
                painter.drawPixmap(0, 0, self._still_plots())
                canvas = Canvas(painter, self.context.theme, hide_answers=self.context.hide_answers)
                for plot in (self.levels, self.totals):
                    plot.paint_cursor(canvas, self._step())
                self.drawForeground(painter, QRectF())
                return
        self._place_cursors()
        super().paintEvent(event)

    def _still_plots(self) -> QPixmap:
        density, box = self.devicePixelRatioF(), QRectF(self.rect())
        if self._still is None or self._still.devicePixelRatio() != density:
            self._still = QPixmap(self.size() * density)
            self._still.setDevicePixelRatio(density)
            self._still.fill(self.context.theme.paper)
            with QPainter(self._still) as painter:
                for plot in (self.levels, self.totals):
                    plot.show_cursor(False)
                self.scene().render(painter, box, box)
                for plot in (self.levels, self.totals):
                    plot.show_cursor(True)
        return self._still

    def _show_pointed(self) -> None:
        rods = self.context.pointed.rods(self.player.study.tableau.m)
        self._highlight.setVisible(bool(rods))
        self._still = None
        if rods:
            x, y = joined(self._steps, [self._curve(rod) for rod in rods])
            self._highlight.setData(x, y, connect=x < self._steps[-1], antialias=True)
        self.viewport().update()

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        run, frame = self.player.study.machine, self.player.machine_frame()
        canvas = Canvas(painter, self.context.theme, self.context.pointed)
        canvas.sprites = self._sprites.for_frame(painter)
        rods = [
            *self._curves,
            *canvas.pointed.rods(run.tableau.m),
            *roles.noteworthy(frame.after, run.tableau.m),
        ]
        final = self._readings[-1].levels
        low, high = (self.levels.to_picture(0, level).y() for level in (0, 1))
        ends = {r: mix(low, high, self._level_scale.place(final[r])) for r in sorted(rods)}
        self._figures.paint(canvas, self._figures_area, frame, ends)
        paint_totals(
            canvas, self._key_area, run, motion.shown_state(frame), self.as_prices, self._size
        )
        self.spots, self.labels = canvas.spots, canvas.labels

    def mark_at(self, at: QPointF) -> Mark:
        if not self.levels.area.contains(at):
            return topmost(self.spots, at)
        step = self.levels.step_at(at)
        distance, rod = min(
            (abs(self.levels.to_picture(step, np.interp(step, self._steps, y)).y() - at.y()), rod)
            for rod, y in self._curves.items()
        )
        return Mark.of_rod(rod, self.player.study.tableau.m) if distance <= _REACH else NOTHING

    def _plot_at(self, at: QPointF) -> StepPlot | None:
        plots = (self.levels, self.totals)
        return next((plot for plot in plots if grown(plot.area, _REACH).contains(at)), None)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        # pyqtgraph calls this while it is being constructed too.
        if hasattr(self, "_figures"):
            self._arrange()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._dragged = self._plot_at(event.position())
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        if self._dragged:
            self.player.seek_machine(round(self._dragged.step_at(at)))
            return
        shape = Qt.CursorShape
        self.viewport().setCursor(shape.SplitHCursor if self._plot_at(at) else shape.ArrowCursor)
        self.context.point_at(self.mark_at(at))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._dragged = None

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def leaveEvent(self, event: QEvent) -> None:
        self.context.point_at(NOTHING)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            show_tip(self.context, self, event, self.mark_at(QPointF(event.pos())))
            return True
        return bool(super().viewportEvent(event))
