"""The panels that are text: the narration, the pseudocode, and a hint in a card's header."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent
from PySide6.QtWidgets import QSizePolicy

from henon_gui.render.canvas import RIGHT, Canvas
from henon_gui.render.fonts import text_width
from henon_gui.render.prose import paint_prose, paint_pseudocode
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.base import Picture

INVITATION = " Press Space to play."


class Narration(Picture):
    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self.invitation = INVITATION
        self.player.stepped.connect(self._retell)
        self._retell()

    def _retell(self) -> None:
        self.sentence = self.player.active.sentence()
        if str(self.sentence) != self.accessibleName():
            self.setAccessibleName(str(self.sentence))
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self, str(self.sentence)))

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        lead, theme = f"{self.sentence.lead}.", canvas.theme
        timeline = self.player.active
        text = self.sentence.text + self.invitation * (timeline.index == 0 < timeline.last)
        paint_prose(canvas, area, lead, text, theme.px(20), theme.now)


class Pseudocode(Picture):
    def draw(self, canvas: Canvas, area: QRectF) -> None:
        timeline = self.player.active
        paint_pseudocode(canvas, area, timeline.pseudocode(), timeline.sentence().line)


class Hint(Picture):
    """Quiet text that takes whatever room is spare, and is left out when that is too little."""

    def __init__(self, context: ViewContext, text: Callable[[], str]) -> None:
        super().__init__(context)
        self._text = text
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        text, size = self._text(), canvas.theme.px(12)
        if text and text_width(text, size) <= area.width() - size:
            at = QPointF(area.right() - size / 2, area.center().y())
            canvas.text(text, at, size, canvas.theme.quiet, align=RIGHT)
