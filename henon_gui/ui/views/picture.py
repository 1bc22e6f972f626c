"""A widget that paints on a canvas, and remembers what it put where."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from henon_gui.render.canvas import Canvas, Label
from henon_gui.ui.session.context import ViewContext


class Picture(QWidget):
    def __init__(self, context: ViewContext) -> None:
        super().__init__()
        self.context, self.player = context, context.player
        self.labels: list[Label] = []
        self.player.stepped.connect(self.update)
        context.restyled.connect(self.update)

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        raise NotImplementedError

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas = Canvas(painter, self.context.theme, hide_answers=self.context.hide_answers)
            self.draw(canvas, QRectF(self.rect()))
        self.labels = canvas.labels
