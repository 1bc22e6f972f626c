"""The one widget that shows a figure, whatever its kind."""

from collections.abc import Hashable
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QScrollBar, QWidget

from henon_gui.model.run import Frame
from henon_gui.render.canvas import Canvas, Drawing, grown
from henon_gui.render.figure import earlier, paint_figure, scrolling_of
from henon_gui.render.inks import brush
from henon_gui.render.plot.picture import PlotPicture
from henon_gui.render.table.framed import FramedTable
from henon_gui.render.table.grid import SCROLL_BAR
from henon_gui.render.theme import Theme
from henon_gui.render.view import PanelView
from henon_gui.slides.figures import NOTHING, Figure, Mark, Plot, Table, shows_routes
from henon_gui.slides.walks import Panel, Slide
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.repaints import instant_of, pace_of
from henon_gui.ui.views.sprite_cache import SpriteCache

if TYPE_CHECKING:
    from henon_gui.ui.views.plot_view import PlotView


class FigureView(QWidget):
    """Shows one panel of the slide on show. `drawing` records what was last painted where."""

    def __init__(self, context: ViewContext, panel: Panel) -> None:
        super().__init__()
        self.context, self.player, self.panel = context, context.player, panel
        self.drawing = Drawing()
        self.mouse: QPointF | None = None
        self.plot_view: PlotView | None = None
        self._plot: PlotPicture | None = None
        self._marked, self.is_map = NOTHING, False
        self._sprites = SpriteCache(context, self)
        self.down = QScrollBar(Qt.Orientation.Vertical, self)
        self.across = QScrollBar(Qt.Orientation.Horizontal, self)
        for bar in (self.down, self.across):
            bar.hide()
            bar.valueChanged.connect(self._scrolled)
        self.setMouseTracking(True)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        context.repaints.add(self)
        for signal in (context.pointer_moved, context.found_changed):
            signal.connect(self.follow)
        for signal in (context.restyled, context.view_changed, context.secrecy_changed):
            signal.connect(self.refresh)

    @property
    def view(self) -> PanelView:
        return self.context.view.of(self.panel)

    @property
    def theme(self) -> Theme:
        return self.context.theme.set_apart if self.panel.is_aside else self.context.theme

    def look(self, view: PanelView) -> None:
        self.context.change_panel(self.panel, view)

    @property
    def figure(self) -> Figure | None:
        return self.player.timeline.slide.figures.get(self.panel)

    def frame(self) -> Frame[Figure] | None:
        slides = self.player.timeline.frame(self.player.progress)
        if self.panel not in slides.after.figures:
            return None
        return slides.after.frame_of(self.panel, slides.before, slides.t, self.context.hide_answers)

    def table(self, view: PanelView | None = None) -> FramedTable | None:
        figure = self.figure
        if not isinstance(figure, Table):
            return None
        area, theme = QRectF(self.rect()), self.theme
        return FramedTable(figure, area, theme, view or self.view, self._marked)

    @property
    def pace(self) -> int:
        return pace_of(self.figure, self.panel == next(iter(self.player.timeline.slide.figures)))

    def instant(self) -> Hashable:
        frame = self.frame()
        if frame and self._plot:
            cursor = self._plot.cursor_place(earlier(frame, self._plot.plot), frame.t)
            return cursor and round(self._plot.point(cursor, 0).x())
        return None if self.is_map else instant_of(frame)

    def advance(self) -> None:
        frame = self.frame()
        if self.player.progress >= 1:
            self.refresh()
        elif frame and self._plot and self.plot_view:
            before = earlier(frame, self._plot.plot)
            self.plot_view.show_cursor(self._plot.cursor_place(before, frame.t))
        else:
            self.update()

    def rehearse(self, coming: Slide, size: QSize) -> None:
        """Painting on one pixel makes the sprites and the glyphs, and spares the rest."""
        context, pixel = self.context, QPixmap(1, 1)
        if isinstance(coming.figures[self.panel], Plot):
            return
        frame = coming.frame_of(self.panel, self.player.timeline.slide, 0, context.hide_answers)
        with QPainter(pixel) as painter:
            canvas = Canvas(painter, self.theme, context.pointed, context.hide_answers)
            canvas.sprites = self._sprites.kept()
            paint_figure(canvas, QRectF(QPointF(), size), frame, self.view, context.found)

    def turn_to_step(self) -> None:
        self.follow(is_new_step=True)

    def follow(self, is_new_step: bool = False) -> None:
        """Keep in sight the step, or whatever is pointed at in another panel."""
        context = self.context
        if self.mouse is None or context.pointed == context.found != NOTHING:
            self._marked = context.pointed
        if self.isVisible() and (self.mouse is None or is_new_step):
            context.keep_panel(self.panel, replace(self.view, follows_step=True))
        self.refresh()

    def refresh(self) -> None:
        frame = self.frame() if self.isVisible() else None
        if frame is None:
            return
        self._place_bars(frame)
        self._plot, self.is_map = None, bool((table := self.table()) and table.is_map)
        if isinstance(frame.after, Plot):
            self._show_plot(frame.after, earlier(frame, frame.after), frame.t)
        if self.plot_view:
            self.plot_view.setVisible(self._plot is not None)
        self.update()

    def _show_plot(self, plot: Plot, before: Plot, t: float) -> None:
        if self.plot_view is None:
            # Imported on use, so that the window opens sooner.
            from henon_gui.ui.views.plot_view import PlotView

            self.plot_view = PlotView(self, self.context, self._annotate_plot)
        self._plot = PlotPicture(plot, QRectF(self.rect()), self.theme, self.view.camera)
        self.plot_view.setGeometry(self.rect())
        self.plot_view.show_plot(self._plot)
        self.plot_view.viewport().update()
        self.plot_view.show_cursor(self._plot.cursor_place(before, t))

    def _annotate_plot(self, canvas: Canvas, exposed: QRectF) -> None:
        """A moving cursor exposes only the inside of the axes, where there are few words."""
        if self._plot is None:
            return
        is_whole = not grown(self._plot.box, 4).contains(exposed)
        self._plot.paint_words(canvas) if is_whole else self._plot.paint_notes(canvas)
        if self.mouse is not None:
            self._plot.paint_values(canvas, self.mouse)
        self.drawing = canvas.drawing() if is_whole else self.drawing

    def _place_bars(self, frame: Frame[Figure]) -> None:
        view, theme = self.view, self.theme
        scrolling = scrolling_of(frame, QRectF(self.rect()), theme, view, self._marked)
        for k, bar in enumerate((self.down, self.across)):
            bar.setVisible(scrolling is not None and scrolling.hidden[k] > 0)
        if scrolling is None:
            return
        self.context.keep_panel(self.panel, replace(view, first=scrolling.first))
        box, thick = scrolling.area.toRect(), SCROLL_BAR - 3
        corner = [SCROLL_BAR if count else 0 for count in scrolling.hidden]
        self.down.setGeometry(box.right() - thick + 1, box.top(), thick, box.height() - corner[1])
        self.across.setGeometry(0, box.bottom() - thick + 1, box.width() - corner[0], thick)
        for k, bar in enumerate((self.down, self.across)):
            bar.blockSignals(True)
            bar.setRange(0, scrolling.hidden[k])
            bar.setPageStep(scrolling.shown[k])
            bar.setSingleStep(scrolling.notch[k])
            bar.setValue(scrolling.first[k])
            bar.blockSignals(False)

    def _scrolled(self) -> None:
        first = self.down.value(), self.across.value()
        self.look(replace(self.view, first=first, follows_step=False))

    def mark_at(self, at: QPointF) -> Mark:
        """Return the problem's own row, column or route at a point, if the figure shows those."""
        figure = self.figure
        return self.drawing.mark_at(at) if figure and shows_routes(figure) else NOTHING

    def paintEvent(self, event: QPaintEvent) -> None:
        context, frame = self.context, None if self._plot else self.frame()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), brush(self.theme.paper))
            if frame:
                canvas = Canvas(painter, self.theme, context.pointed, context.hide_answers)
                canvas.sprites = self._sprites.for_frame(painter)
                is_scrolled = not (self.down.isHidden() and self.across.isHidden())
                marked = self._marked if is_scrolled else context.found
                paint_figure(canvas, QRectF(self.rect()), frame, self.view, marked)
                self.drawing = canvas.drawing()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.follow()
