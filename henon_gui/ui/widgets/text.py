"""The panels that are text: the narration and the pseudocode."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent

from henon_gui.render.canvas import Canvas
from henon_gui.render.prose import paint_prose, paint_pseudocode
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.picture import Picture

INVITATION = " Press Space to play."


class Narration(Picture):
    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self.invitation = INVITATION
        self.player.stepped.connect(self._retell)
        self._retell()

    def _retell(self) -> None:
        self.sentence = self.player.timeline.slide.sentence
        if str(self.sentence) != self.accessibleName():
            self.setAccessibleName(str(self.sentence))
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self, str(self.sentence)))

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        lead, theme = f"{self.sentence.lead}.", canvas.theme
        timeline = self.player.timeline
        text = self.sentence.text + (self.invitation if timeline.index == 0 < timeline.last else "")
        paint_prose(canvas, area, lead, text, theme.px(20), theme.now)


class Pseudocode(Picture):
    def draw(self, canvas: Canvas, area: QRectF) -> None:
        timeline = self.player.timeline
        paint_pseudocode(canvas, area, timeline.walk.pseudocode, timeline.slide.sentence.line)
