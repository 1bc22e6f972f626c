"""A panel that shows one of the current slide's figures, whatever its kind."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent

from henon_gui.model.run import Frame
from henon_gui.paint.canvas import Canvas
from henon_gui.paint.figure import paint_figure
from henon_gui.story.figures import NOTHING, Figure, Mark, Table
from henon_gui.ui.panels.base import topmost
from henon_gui.ui.panels.tables import TablePanel
from henon_gui.ui.stage import Stage
from henon_gui.ui.walks.tutor import Tutor


class FigurePanel(TablePanel):
    def __init__(self, stage: Stage, tutor: Tutor, place: int) -> None:
        super().__init__(stage)
        self._tutor, self._place = tutor, place

    @property
    def title(self) -> str:
        """Return "" if the slide has no figure for this panel."""
        timeline = self._tutor.timeline
        titles = list(timeline.slide.figures) if timeline else []
        return titles[self._place] if self._place < len(titles) else ""

    def figures(self) -> Frame[Figure] | None:
        if not (self._tutor.timeline and self.title):
            return None
        slides = self._tutor.timeline.frame(self.player.progress)
        after = slides.after.figures[self.title]
        return Frame(slides.before.figures.get(self.title, after), after, slides.t)

    def tables(self) -> Frame[Table] | None:
        frame = self.figures()
        if frame is None or not isinstance(frame.after, Table):
            return None
        return Frame(
            frame.before if isinstance(frame.before, Table) else frame.after, frame.after, frame.t
        )

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        frame = self.figures()
        if self.tables():
            super().draw(canvas, area)
        elif frame:
            paint_figure(canvas, area, frame)

    def mark_at(self, at: QPointF) -> Mark:
        frame = self.figures()
        is_shared = frame and getattr(frame.after, "is_tableau", False)
        return super().mark_at(at) if is_shared else NOTHING

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        timeline = self._tutor.timeline
        invites = (
            timeline and timeline.slide.hint and topmost(self.spots, event.position()) != NOTHING
        )
        self.setCursor(Qt.CursorShape.PointingHandCursor if invites else Qt.CursorShape.ArrowCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        mark = topmost(self.spots, event.position())
        if mark != NOTHING:
            self._tutor.click(self.title, mark)
