"""Turns the mouse into camera moves: drag to orbit, right-drag to pan, scroll to zoom."""

from PySide6.QtCore import QObject, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from henon_gui.render.machine.camera import Camera

_DEGREES_PER_PIXEL = 0.35
_ZOOM_PER_NOTCH = 1.2


class Orbit(QObject):
    turned = Signal()

    def __init__(self, panel: QWidget) -> None:
        super().__init__(panel)
        self._panel, self.camera = panel, Camera()

    def look_from(self, camera: Camera) -> None:
        self.camera = camera
        self.turned.emit()
        self._panel.update()

    def zoom(self, notches: float, x: float = 0, y: float = 0) -> None:
        self.look_from(self.camera.zoomed(_ZOOM_PER_NOTCH**notches, x, y))

    def scroll(self, event: QWheelEvent) -> None:
        at, panel = event.position(), self._panel
        self.zoom(
            event.angleDelta().y() / 120,
            at.x() / panel.width() - 0.5,
            at.y() / panel.height() - 0.5,
        )

    def drag(self, event: QMouseEvent, moved: QPointF) -> None:
        shifted = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if shifted or not event.buttons() & Qt.MouseButton.LeftButton:
            self.look_from(
                self.camera.panned(
                    moved.x() / self._panel.width(), moved.y() / self._panel.height()
                )
            )
        else:
            turn = moved * _DEGREES_PER_PIXEL
            self.look_from(self.camera.orbited(-turn.x(), turn.y()))
