"""The slider over the steps of a run, with a notch at the end of each cycle."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractSlider

from henon_gui.render.canvas import Canvas
from henon_gui.ui.session.context import ViewContext


class Scrubber(QAbstractSlider):
    def __init__(self, context: ViewContext, bookmarked: Callable[[], list[int]]) -> None:
        super().__init__()
        self._context, self._player = context, context.player
        self._bookmarked = bookmarked
        self.setOrientation(Qt.Orientation.Horizontal)
        self.setAccessibleName("Step")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setMinimumSize(60, 22)
        self._catch_up()
        self.valueChanged.connect(self._player.seek)
        self._player.stepped.connect(self._catch_up)

    def _catch_up(self) -> None:
        self.blockSignals(True)
        self.setRange(0, self._player.timeline.last)
        self.setValue(self._player.timeline.index)
        self.blockSignals(False)
        self.update()

    def _groove(self) -> QRectF:
        px = self._context.theme.px
        return QRectF(px(10), self.height() / 2 - px(2.5), self.width() - px(20), px(5))

    def x_of(self, step: int) -> float:
        return self._groove().left() + self._groove().width() * step / max(self.maximum(), 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, groove, pitch = (
            self._context.theme,
            self._groove(),
            self._player.timeline.walk.cycle_length,
        )
        knob, radius = QPointF(self.x_of(self.value()), groove.center().y()), groove.height() / 2
        with QPainter(self) as painter:
            canvas = Canvas(painter, theme)
            canvas.box(groove, theme.rule, None, radius)
            canvas.box(
                groove.adjusted(0, 0, knob.x() - groove.right(), 0), theme.loaded, None, radius
            )
            if self.x_of(pitch) - self.x_of(0) >= 6:
                for step in range(0, self.maximum() + 1, pitch):
                    x, reach = round(self.x_of(step)) + 0.5, theme.px(7)
                    canvas.line(
                        [QPointF(x, knob.y() - reach), QPointF(x, knob.y() + reach)], theme.stop
                    )
            canvas.ink(theme.pointed, None)
            for step in self._bookmarked():
                x, side = self.x_of(min(step, self.maximum())), theme.px(6)
                painter.drawPolygon(
                    [QPointF(x - side, 0), QPointF(x + side, 0), QPointF(x, side * 1.5)]
                )
            canvas.dot(knob, theme.px(8), theme.now, theme.paper)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        share = (event.position().x() - self._groove().left()) / self._groove().width()
        self.setValue(round(share * self.maximum()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
