"""The panel with the model: drag to orbit, scroll to zoom."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent

from henon_gui.paint.canvas import Canvas
from henon_gui.paint.machine.camera import Camera
from henon_gui.paint.machine.picture import paint_machine
from henon_gui.story.figures import NOTHING
from henon_gui.ui.panels.base import Panel
from henon_gui.ui.stage import Stage

_DEGREES_PER_PIXEL = 0.35
_ZOOM_PER_NOTCH = 1.2


class MachinePanel(Panel):
    turned = Signal()

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.camera = Camera()
        self._grip: QPointF | None = None
        self.setMinimumSize(280, 140)
        self.setCursor(Qt.CursorShape.OpenHandCursor)

    def look_from(self, camera: Camera) -> None:
        self.camera = camera
        self.turned.emit()
        self.update()

    def zoom(self, notches: float, x: float = 0, y: float = 0) -> None:
        self.look_from(self.camera.zoomed(_ZOOM_PER_NOTCH**notches, x, y))

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        run, frame = self.player.study.machine, self.player.machine_frame()
        paint_machine(canvas, area, run, frame, self.camera)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grip = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.look_from(Camera())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is None:
            super().mouseMoveEvent(event)
            return
        moved, self._grip = event.position() - self._grip, event.position()
        self.stage.point_at(NOTHING)
        shifted = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if shifted or not event.buttons() & Qt.MouseButton.LeftButton:
            self.look_from(self.camera.panned(moved.x() / self.width(), moved.y() / self.height()))
        else:
            turn = moved * _DEGREES_PER_PIXEL
            self.look_from(self.camera.orbited(-turn.x(), turn.y()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        at = event.position()
        self.zoom(
            event.angleDelta().y() / 120, at.x() / self.width() - 0.5, at.y() / self.height() - 0.5
        )
