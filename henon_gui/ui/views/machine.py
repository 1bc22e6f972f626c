"""The panel with the model: drag it to orbit, or drag the stop Q to drive the run."""

from fractions import Fraction

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent

from henon_gui.render import motion
from henon_gui.render.canvas import Canvas
from henon_gui.render.machine.camera import Camera
from henon_gui.render.machine.cycle import paint_cycle
from henon_gui.render.machine.picture import paint_machine
from henon_gui.render.spots import Band
from henon_gui.slides import roles
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.base import Panel
from henon_gui.ui.views.orbit import Orbit


class MachinePanel(Panel):
    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self.orbit = Orbit(self)
        self.q_handles: list[Band] = []
        # While Q is held: the height at which it was gripped, plus how far it had descended.
        self._q_start: Fraction | None = None
        self._wants_cycle_only: bool | None = None
        self.setMinimumSize(280, 140)
        context.found_changed.connect(self.update)

    @property
    def shows_cycle_only(self) -> bool:
        is_large = roles.has_many_rods(self.player.study.tableau)
        return is_large if self._wants_cycle_only is None else self._wants_cycle_only

    def toggle_cycle_only(self) -> None:
        self._wants_cycle_only = not self.shows_cycle_only
        self.update()

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        run, frame = self.player.study.machine, self.player.machine_frame()
        if self.shows_cycle_only:
            found = self.context.found.rods(run.tableau.m)
            self.q_handles = paint_cycle(canvas, area, run, frame, self.orbit.camera, found)
        else:
            self.q_handles = paint_machine(canvas, area, run, frame, self.orbit.camera)

    def _is_on_q(self, at: QPointF) -> bool:
        return any(shape.contains(at) for shape in self.q_handles)

    def hovered(self, at: QPointF) -> None:
        super().hovered(at)
        shapes = Qt.CursorShape
        self.setCursor(shapes.SizeVerCursor if self._is_on_q(at) else shapes.OpenHandCursor)

    def gripped(self, event: QMouseEvent) -> None:
        self._q_start = None
        if self._is_on_q(event.position()) and event.button() is Qt.MouseButton.LeftButton:
            step = self.player.machine_frame().after.index
            self._q_start = self._height_at(event) + self.player.study.machine.descended(step)

    def _height_at(self, event: QMouseEvent) -> Fraction:
        return self.locate(event.position())[1] if self.locate else Fraction(0)

    def dragged(self, event: QMouseEvent, moved: QPointF) -> None:
        if self._q_start is None:
            self.orbit.drag(event, moved)
        else:
            step, share = self.player.study.machine.step_at(self._q_start - self._height_at(event))
            self.player.hold(step, motion.time_of_travel(share))

    def dropped(self, event: QMouseEvent) -> None:
        if self._q_start is not None:
            self.player.let_go()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.orbit.look_from(Camera())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.orbit.scroll(event)
