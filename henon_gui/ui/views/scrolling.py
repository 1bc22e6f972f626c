"""A panel whose picture can be larger than it is. It follows the step until the user scrolls."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar

from henon_gui.render.table.grid import SCROLL_BAR
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.base import Panel

WHEEL_NOTCH = 120


class ScrollingPanel(Panel):
    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self.down = QScrollBar(Qt.Orientation.Vertical, self)
        self.across = QScrollBar(Qt.Orientation.Horizontal, self)
        self._wheel = 0.0
        for bar in (self.down, self.across):
            bar.hide()
            bar.valueChanged.connect(self._scrolled)
        self.player.loaded.connect(self._rewind)
        context.restyled.connect(self.follow)

    def follow(self) -> None:
        """Lay the picture out, and scroll to where this step happens."""
        raise NotImplementedError

    def set_ranges(self, area: QRectF, hidden: tuple[int, int], shown: tuple[int, int]) -> None:
        box, thick = area.toRect(), SCROLL_BAR - 3
        corner = [SCROLL_BAR * (count > 0) for count in hidden]
        self.down.setGeometry(box.right() - thick + 1, box.top(), thick, box.height() - corner[1])
        self.across.setGeometry(
            box.left(), box.bottom() - thick + 1, box.width() - corner[0], thick
        )
        for k, bar in enumerate((self.down, self.across)):
            bar.setRange(0, max(hidden[k], 0))
            bar.setPageStep(shown[k])
            bar.setVisible(hidden[k] > 0)

    def _scrolled(self) -> None:
        self.update()

    def _rewind(self) -> None:
        self.down.setValue(0)
        self.across.setValue(0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.follow()

    def showEvent(self, event: QShowEvent) -> None:
        self.follow()

    def wheelEvent(self, event: QWheelEvent) -> None:
        delta = event.angleDelta()
        shifted = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        sideways = abs(delta.x()) > abs(delta.y()) or shifted or not self.down.maximum()
        bar = self.across if sideways else self.down
        self._wheel -= max(delta.x(), delta.y(), key=abs) * bar.singleStep() / WHEEL_NOTCH
        bar.setValue(bar.value() + int(self._wheel))
        self._wheel -= int(self._wheel)
