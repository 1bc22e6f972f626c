"""The panel with the moving and fixed trees."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.paint.canvas import Canvas
from henon_gui.paint.contacts import ContactsPicture
from henon_gui.paint.grid import SCROLL_BAR
from henon_gui.ui.panels.scrolling import ScrollingPanel
from henon_gui.ui.stage import Stage

_WHEEL_PIXELS = 30


class ContactsPanel(ScrollingPanel):
    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        for bar in (self.down, self.across):
            bar.setSingleStep(_WHEEL_PIXELS)
        self._picture = self._arranged()
        self.player.ticked.connect(self.follow)

    def _view(self) -> QRectF:
        return QRectF(self.rect()).adjusted(0, 0, -SCROLL_BAR, -SCROLL_BAR)

    def _arranged(self) -> ContactsPicture:
        run, frame = self.player.study.machine, self.player.machine_frame()
        return ContactsPicture(run, frame, self._view().size(), self.stage.theme.smallest)

    def follow(self) -> None:
        if not self.isVisible():
            return
        picture = self._picture = self._arranged()
        view = self._view()
        hidden, shown = (picture.extent - view.size()).toSize(), view.size().toSize()
        self.set_ranges(
            QRectF(self.rect()), (hidden.height(), hidden.width()), (shown.height(), shown.width())
        )
        scroll = picture.scroll_to_focus(view.size()).toPoint()
        self.across.setValue(scroll.x())
        self.down.setValue(scroll.y())

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        self._picture.paint(canvas, self._view(), QPointF(self.across.value(), self.down.value()))
