"""A panel that shows one of the current slide's figures, whatever its kind."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent

from henon_gui.model.run import Frame
from henon_gui.render.canvas import Canvas
from henon_gui.render.figure import earlier, paint_figure
from henon_gui.render.prose import paint_prose
from henon_gui.render.spots import topmost
from henon_gui.slides.figures import NOTHING, Figure, MachineFigure, Mark, Table, shows_routes
from henon_gui.slides.walks import Drag, Reply
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.orbit import Orbit
from henon_gui.ui.views.table import TablePanel


class FigurePanel(TablePanel):
    def __init__(self, context: ViewContext, activities: ActivityController, place: int) -> None:
        super().__init__(context)
        self._activities, self._place, self.orbit = activities, place, Orbit(self)
        self._follow: Callable[[QPointF, bool], Reply | None] | None = None

    @property
    def title(self) -> str:
        """Return "" if the slide has no figure for this panel."""
        timeline = self._activities.timeline
        titles = list(timeline.slide.figures) if timeline else []
        return titles[self._place] if self._place < len(titles) else ""

    def figures(self) -> Frame[Figure] | None:
        if not (self._activities.timeline and self.title):
            return None
        slides = self._activities.timeline.frame(self.player.progress)
        after = slides.after.figures[self.title]
        return Frame(slides.before.figures.get(self.title, after), after, slides.t)

    def tables(self) -> Frame[Table] | None:
        frame = self.figures()
        if frame is None or not isinstance(frame.after, Table):
            return None
        return Frame(earlier(frame, frame.after), frame.after, frame.t)

    def follow(self) -> None:
        tables = self.tables() if self.isVisible() else None
        self.caption_lines = int(bool(tables and tables.after.caption))
        super().follow()

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        frame = self.figures()
        if tables := self.tables():
            super().draw(canvas, area)
            if caption := tables.after.caption:
                foot, size = self.caption_area(), self.caption_size
                paint_prose(canvas, foot, "", caption, size, canvas.theme.ink)
        elif frame:
            paint_figure(canvas, area, frame, self.orbit.camera)

    def _shows(self, kind: type) -> bool:
        frame = self.figures()
        return frame is not None and isinstance(frame.after, kind)

    def mark_at(self, at: QPointF) -> Mark:
        frame = self.figures()
        return super().mark_at(at) if frame and shows_routes(frame.after) else NOTHING

    def hovered(self, at: QPointF) -> None:
        super().hovered(at)
        timeline = self._activities.timeline
        invites = timeline and timeline.slide.hint and topmost(self.spots, at) != NOTHING
        self.setCursor(Qt.CursorShape.PointingHandCursor if invites else Qt.CursorShape.ArrowCursor)

    def gripped(self, event: QMouseEvent) -> None:
        """The scale and the walk are kept as they are now, though both may change in mid-drag."""
        at, timeline, locate = event.position(), self._activities.timeline, self.locate
        self._follow = None
        if timeline and locate and event.button() is Qt.MouseButton.LeftButton:
            ask = partial(timeline.walk.drag, timeline.index, self.title)
            mark = topmost(self.spots, at)
            self._follow = lambda now, is_over: ask(Drag(mark, locate(at), locate(now), is_over))

    def _pass_on(self, at: QPointF, is_over: bool) -> bool:
        reply = self._follow(at, is_over) if self._follow else None
        if reply:
            self._activities.follow(reply)
        return reply is not None

    def dragged(self, event: QMouseEvent, moved: QPointF) -> None:
        if not self._pass_on(event.position(), False) and self._shows(MachineFigure):
            self.orbit.drag(event, moved)

    def dropped(self, event: QMouseEvent) -> None:
        self._pass_on(event.position(), True)

    def clicked(self, at: QPointF) -> None:
        mark = topmost(self.spots, at)
        if mark != NOTHING:
            self._activities.click(self.title, mark)
        elif not self._shows(MachineFigure):
            self._pass_on(at, True)

    def wheelEvent(self, event: QWheelEvent) -> None:
        (self.orbit.scroll if self._shows(MachineFigure) else super().wheelEvent)(event)
