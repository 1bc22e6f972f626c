"""The panels that are text: the narration and the pseudocode."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent, QResizeEvent

from henon_gui.render.canvas import Canvas
from henon_gui.render.fonts import line_height
from henon_gui.render.prose import paint_prose, paint_pseudocode, prose_height
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.picture import Picture

INVITATION = " Press Space to play."


class Narration(Picture):
    """The sentence of the step. A long one is set smaller, and then given more lines."""

    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self.invitation = INVITATION
        self._fitted_for: object = None
        self.player.stepped.connect(self._retell)
        self._retell()

    def _retell(self) -> None:
        self.sentence = self.player.timeline.slide.sentence
        if str(self.sentence) != self.accessibleName():
            self.setAccessibleName(str(self.sentence))
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self, str(self.sentence)))
        self.fit()

    def _words(self) -> tuple[str, str]:
        timeline = self.player.timeline
        invitation = self.invitation if timeline.index == 0 < timeline.last else ""
        return f"{self.sentence.lead}.", self.sentence.text + invitation

    def _largest(self) -> int:
        return self.context.theme.px(20 if self.context.shows_controls else 24)

    def fit(self) -> None:
        """Within a run the height only grows, so that the panels do not bob from step to step."""
        smallest, largest = self.context.theme.smallest, self._largest()
        setting = id(self.player.timeline), self.width(), largest
        least = max(2 * line_height(largest), 3 * line_height(smallest))
        kept = self.height() if setting == self._fitted_for else least
        self._fitted_for = setting
        self.setFixedHeight(max(kept, prose_height(*self._words(), self.width(), smallest)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        paint_prose(canvas, area, *self._words(), self._largest(), canvas.theme.now)


class Pseudocode(Picture):
    def draw(self, canvas: Canvas, area: QRectF) -> None:
        timeline = self.player.timeline
        paint_pseudocode(canvas, area, timeline.walk.pseudocode, timeline.slide.sentence.line)
