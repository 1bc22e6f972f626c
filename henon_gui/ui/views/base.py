"""A widget that shows a picture, and takes part in pointing."""

from collections.abc import Hashable

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from henon_gui.activities.machine.tips import rod_tip, route_tip
from henon_gui.render.canvas import Canvas, Label, Locate
from henon_gui.render.inks import brush
from henon_gui.render.spots import Spot, topmost
from henon_gui.slides.figures import NOTHING, Mark
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.repaints import EVERY_TICK
from henon_gui.ui.views.sprite_cache import SpriteCache
from henon_gui.ui.widgets.controls import plain_tooltip

_CLICK_SLACK = 4


class Picture(QWidget):
    def __init__(self, context: ViewContext) -> None:
        super().__init__()
        self.context, self.player = context, context.player
        self.spots: list[Spot] = []
        self.labels: list[Label] = []
        self.locate: Locate | None = None
        self.player.stepped.connect(self.update)
        context.restyled.connect(self.update)

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        raise NotImplementedError

    def prepare(self, canvas: Canvas) -> None:
        """Ready the canvas for `draw`."""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas = Canvas(
                painter, self.context.theme, self.context.pointed, self.context.hide_answers
            )
            self.prepare(canvas)
            self.draw(canvas, QRectF(self.rect()))
        self.spots, self.labels, self.locate = canvas.spots, canvas.labels, canvas.locate


class Panel(Picture):
    """A picture that moves with the clock, and marks whatever is pointed at in any panel."""

    pace = EVERY_TICK

    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self._mouse: QPointF | None = None
        self._is_dragging = False
        self.setMouseTracking(True)
        self.setMinimumSize(200, 70)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._sprites = SpriteCache(context, self)
        self.steps_taken = 0
        self.player.stepped.connect(self._count_step)
        context.repaints.add(self)
        self.player.loaded.connect(self._forget_spots)
        context.pointer_moved.connect(self.update)

    def instant(self) -> Hashable:
        return self.player.progress

    def advance(self) -> None:
        self.update()

    def _count_step(self) -> None:
        self.steps_taken += 1

    def prepare(self, canvas: Canvas) -> None:
        canvas.painter.fillRect(self.rect(), brush(canvas.theme.paper))
        canvas.sprites = self._sprites.for_frame(canvas.painter)

    def _forget_spots(self) -> None:
        self.spots = []

    def mark_at(self, at: QPointF) -> Mark:
        return topmost(self.spots, at)

    def hovered(self, at: QPointF) -> None:
        self.context.point_at(self.mark_at(at))

    def clicked(self, at: QPointF) -> None:
        """Respond to a click that was not the answer to a question."""

    def gripped(self, event: QMouseEvent) -> None:
        """Note where a click or a drag begins."""

    def dragged(self, event: QMouseEvent, moved: QPointF) -> None:
        """Follow the mouse while its button is down."""

    def dropped(self, event: QMouseEvent) -> None:
        """End a drag."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._mouse, self._is_dragging = event.position(), False
        self.gripped(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._mouse is None:
            self.hovered(event.position())
            return
        moved = event.position() - self._mouse
        if self._is_dragging or moved.manhattanLength() > _CLICK_SLACK:
            self._mouse, self._is_dragging = event.position(), True
            self.context.point_at(NOTHING)
            self.dragged(event, moved)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        was_pressed, self._mouse = self._mouse is not None, None
        if was_pressed and self._is_dragging:
            self.dropped(event)
        elif was_pressed and not self.context.answer_clicks(self.mark_at(event.position())):
            self.clicked(event.position())

    def leaveEvent(self, event: QEvent) -> None:
        self.context.point_at(NOTHING)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            show_tip(self.context, self, event, self.mark_at(QPointF(event.pos())))
            return True
        return super().event(event)


def show_tip(context: ViewContext, widget: QWidget, event: QHelpEvent, mark: Mark) -> None:
    if mark == NOTHING or mark != context.pointed:
        QToolTip.hideText()
        return
    run, state = context.player.study.machine, context.player.machine_frame().after
    if mark.cell:
        lines = route_tip(run, state, mark.cell)
    else:
        lines = rod_tip(run, state, mark.rods(run.tableau.m)[0])
    if context.player.active is not context.player.timeline:
        # Only the name and the given number hold outside the machine's run.
        lines = lines[:2]
    QToolTip.showText(event.globalPos(), plain_tooltip(lines), widget)
