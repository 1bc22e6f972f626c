"""What the mouse does in a figure: point, click, drag, turn, zoom and scroll."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip

from henon_gui.activities.machine.tips import given
from henon_gui.render.arrangement import leading_table
from henon_gui.render.machine.camera import Camera
from henon_gui.slides.figures import NOTHING, Table, is_model
from henon_gui.slides.walks import Drag, Reply
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.views.figure_commands import has_camera, zoomed
from henon_gui.ui.views.figure_view import FigureView
from henon_gui.ui.widgets.controls import plain_tooltip

_CLICK_SLACK, _WHEEL_NOTCH = 4, 120
_DEGREES_PER_PIXEL = 0.35
_Type, _Held, _Shape = QEvent.Type, Qt.KeyboardModifier, Qt.CursorShape


class Gestures(QObject):
    """A click or a drag goes to the walk first. One that the walk leaves alone moves the view."""

    def __init__(self, widget: FigureView, activities: ActivityController) -> None:
        super().__init__(widget)
        self._widget, self._context, self._activities = widget, widget.context, activities
        self._pressed_at: QPointF | None = None
        self._is_dragging, self._wheel = False, 0.0
        self._ask_walk: Callable[[QPointF, bool], Reply | None] | None = None
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent):
            handlers = {
                _Type.MouseButtonPress: self._press,
                _Type.MouseButtonDblClick: self._double_click,
                _Type.MouseButtonRelease: self._release,
            }
            handlers.get(event.type(), self._move)(event)
        elif isinstance(event, QWheelEvent):
            self._turn_wheel(event)
        elif isinstance(event, QHelpEvent):
            self._show_tip(event)
        elif event.type() is _Type.Leave:
            self._widget.mouse = None
            self._context.point_at(NOTHING)
            self._widget.advance()
        return isinstance(event, QWheelEvent | QHelpEvent)

    def _press(self, event: QMouseEvent) -> None:
        """The scale and the walk are kept as they are now, though both may change in mid-drag."""
        at, drawing, timeline = (
            event.position(),
            self._widget.drawing,
            self._context.player.timeline,
        )
        self._pressed_at, self._is_dragging, self._ask_walk = at, False, None
        is_plain = event.button() is Qt.MouseButton.LeftButton and not event.modifiers()
        if (locate := drawing.locate) and is_plain:
            ask = partial(timeline.walk.drag, timeline.index, self._widget.panel)
            mark, is_on_stop = drawing.mark_at(at), drawing.is_on_stop(at)
            self._ask_walk = lambda now, is_over: ask(
                Drag(mark, locate(at), locate(now), is_over, is_on_stop)
            )

    def _double_click(self, event: QMouseEvent) -> None:
        widget, table = self._widget, self._widget.table()
        if table and table.is_map:
            widget.look(zoomed(widget, None, event.position()))
        elif has_camera(widget.figure) and widget.view.camera != Camera():
            widget.look(replace(widget.view, camera=Camera()))
        else:
            self._press(event)

    def _move(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            self._hover(event.position())
            return
        moved = event.position() - self._pressed_at
        if self._is_dragging or moved.manhattanLength() > _CLICK_SLACK:
            self._pressed_at, self._is_dragging = event.position(), True
            self._widget.mouse = event.position()
            self._context.point_at(NOTHING)
            if not self._pass_on(event.position(), False):
                self._move_camera(event, moved)

    def _hover(self, at: QPointF) -> None:
        widget = self._widget
        widget.mouse = at
        self._context.point_at(widget.mark_at(at))
        shape = _Shape.OpenHandCursor if is_model(widget.figure) else _Shape.ArrowCursor
        if widget.drawing.is_on_stop(at):
            shape = _Shape.SizeVerCursor
        elif (widget.is_map and not self._context.view.enlarged) or (
            widget.player.timeline.slide.hint and widget.drawing.mark_at(at) != NOTHING
        ):
            shape = _Shape.PointingHandCursor
        widget.setCursor(shape)
        if widget.plot_view:
            widget.plot_view.viewport().update()

    def _move_camera(self, event: QMouseEvent, moved: QPointF) -> None:
        widget, camera = self._widget, self._widget.view.camera
        is_plain = event.buttons() & Qt.MouseButton.LeftButton and not event.modifiers()
        if is_plain and is_model(widget.figure):
            camera = camera.orbited(-moved.x() * _DEGREES_PER_PIXEL, moved.y() * _DEGREES_PER_PIXEL)
        elif has_camera(widget.figure):
            camera = camera.panned(moved.x() / widget.width(), moved.y() / widget.height())
        widget.look(replace(widget.view, camera=camera))

    def _release(self, event: QMouseEvent) -> None:
        was_pressed, self._pressed_at = self._pressed_at is not None, None
        widget, at = self._widget, event.position()
        if was_pressed and self._is_dragging:
            self._pass_on(at, True)
        elif was_pressed and not self._context.answer_clicks(widget.mark_at(at)):
            if widget.is_map and self._bring_forward():
                return
            mark = widget.drawing.mark_at(at)
            is_taken = mark != NOTHING and self._activities.click(widget.panel, mark)
            if (
                not is_taken
                and not is_model(widget.figure)
                and (mark == NOTHING or widget.plot_view)
            ):
                self._pass_on(at, True)

    def _bring_forward(self) -> bool:
        """A miniature changes places with the leading table, and if it is there it is enlarged."""
        view, name = self._context.view, self._widget.panel.id
        usual = leading_table(self._context.player.timeline.slide, view)
        if view.enlarged or self._widget.view.magnification > 1:
            return False
        if name == (view.swapped or usual):
            self._context.change_view(enlarged=name)
        else:
            self._context.change_view(swapped=None if name == usual else name)
        return True

    def _pass_on(self, at: QPointF, is_over: bool) -> bool:
        reply = self._ask_walk(at, is_over) if self._ask_walk else None
        if reply:
            self._activities.follow(reply)
        return reply is not None

    def _turn_wheel(self, event: QWheelEvent) -> None:
        widget, delta = self._widget, event.angleDelta()
        notches = max(delta.x(), delta.y(), key=abs) / _WHEEL_NOTCH
        if has_camera(widget.figure):
            widget.look(zoomed(widget, notches, event.position()))
            return
        if event.modifiers() & _Held.ControlModifier and isinstance(widget.figure, Table):
            self._wheel += notches
            for _ in range(abs(int(self._wheel))):
                widget.look(zoomed(widget, self._wheel, event.position()))
        else:
            is_sideways = abs(delta.x()) > abs(delta.y()) or event.modifiers() & _Held.ShiftModifier
            bar = widget.across if is_sideways or widget.down.isHidden() else widget.down
            self._wheel += notches * bar.singleStep()
            if not bar.isHidden():
                bar.setValue(bar.value() - int(self._wheel))
        self._wheel -= int(self._wheel)

    def _show_tip(self, event: QHelpEvent) -> None:
        mark, timeline = self._widget.mark_at(QPointF(event.pos())), self._context.player.timeline
        if mark == NOTHING or mark != self._context.pointed:
            QToolTip.hideText()
            return
        lines = given(timeline.study.tableau, mark) + timeline.walk.describe(timeline.index, mark)
        QToolTip.showText(event.globalPos(), plain_tooltip(lines), self._widget)
