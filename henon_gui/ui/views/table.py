"""A panel that scrolls a table, and zooms out from its numbers to a heat map."""

from collections.abc import Hashable, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent

from henon_gui.model.costs import Cell
from henon_gui.model.run import Frame
from henon_gui.render.canvas import Canvas
from henon_gui.render.fonts import line_height
from henon_gui.render.table.grid import Grid
from henon_gui.render.table.heat import HeatGrid, paint_heat
from henon_gui.render.table.picture import TablePicture, fading, places_of, table_grid
from henon_gui.slides.figures import NOTHING, Mark, Table
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.scrolling import WHEEL_NOTCH, ScrollingPanel

LEADING = 2
_NUMBERS_UP_TO = 600
"""A table with more cells starts as a heat map."""


class TablePanel(ScrollingPanel):
    """A table, with `caption_lines` of text beneath it.

    `magnification` is 1 for a heat map of the whole table, more for a part, and None for numbers.
    """

    zoomed = Signal()
    caption_lines = 0

    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self.magnification: float | None = None
        self._shape, self._zooming = (0, 0), 0
        self._start_afresh()
        self.player.loaded.connect(self._start_afresh)
        self.player.stepped.connect(self.follow)
        context.pointer_moved.connect(self._reveal_pointed)

    def _start_afresh(self) -> None:
        """An edit that keeps the table's shape keeps the zoom too."""
        m, n = shape = self.player.study.tableau.costs.shape
        if shape != self._shape:
            self._shape, self.magnification = shape, 1 if m * n > _NUMBERS_UP_TO else None

    def tables(self) -> Frame[Table] | None:
        """Return the table as it was and as it is, if there is one to show."""
        raise NotImplementedError

    def fade(self, frame: Frame[object] | None) -> Hashable:
        """Return how far the cells have changed colour, for a panel in which nothing else moves."""
        return None if frame is None or self.magnification else fading(frame.t)

    @property
    def caption_size(self) -> int:
        theme = self.context.theme
        return min(max(theme.px(12), self.height() // 28), theme.px(18))

    def caption_area(self) -> QRectF:
        lines = self.caption_lines
        height = lines * line_height(self.caption_size) + LEADING * bool(lines)
        return QRectF(0, self.height() - height, self.width(), height)

    def table_area(self) -> QRectF:
        return QRectF(0, 0, self.width() - 2, self.caption_area().top() - 2)

    def grid(self, table: Table) -> Grid | HeatGrid:
        first, theme = (self.down.value(), self.across.value()), self.context.theme
        if table.heat and self.magnification:
            grid = HeatGrid.of(table, self.table_area(), theme.px(11), self.magnification)
            return grid.scrolled(first)
        return table_grid(table, self.table_area(), theme.smallest).scrolled(first)

    def follow(self) -> None:
        if not self.isVisible():
            return
        tables = self.tables()
        if tables is None:
            self.set_ranges(self.table_area(), (0, 0), (1, 1))
            return
        grid = self.grid(tables.after)
        self.set_ranges(self.table_area(), grid.hidden, grid.shown)
        for bar, shown in zip((self.down, self.across), grid.shown, strict=True):
            bar.setSingleStep(max(shown // 8, 1) if isinstance(grid, HeatGrid) else 1)
        self._reveal(tables.after, self._around(tables.after, self.context.found))

    def _reveal_pointed(self) -> None:
        pointed, found = self.context.pointed, self.context.found
        is_in_hand = self.underMouse() and not (pointed == found != NOTHING)
        tables = self.tables() if self.isVisible() and not is_in_hand else None
        if tables and tables.after.is_tableau:
            self._reveal(tables.after, self._around(tables.after, pointed))

    def _around(self, table: Table, mark: Mark) -> Sequence[Cell]:
        """Return the cells to keep in sight. A row is met in the column of the step, if any."""
        row, column = mark.row or 0, mark.column or 0
        is_inside = table.is_tableau and row < len(table.rows) and column < len(table.columns)
        if mark == NOTHING or not is_inside:
            return table.focus
        i, j = table.focus[-1] if table.focus else (self.down.value(), self.across.value())
        return [(i if mark.row is None else row, j if mark.column is None else column)]

    def _reveal(self, table: Table, cells: Sequence[Cell]) -> None:
        row, column = self.grid(table).revealing(places_of(table, cells)).first
        self.down.setValue(row)
        self.across.setValue(column)

    def toggle_map(self) -> None:
        self._magnify(None if self.magnification else 1)

    def _magnify(self, magnification: float | None, about: QPointF | None = None) -> None:
        """The cell at the point `about` stays as near to it as it can."""
        if magnification == self.magnification:
            return
        cell = self.mark_at(about).cell if about else None
        self.magnification, tables = magnification, self.tables()
        self.follow()
        if tables and cell and about:
            grid = self.grid(tables.after)
            inside, body = about - grid.body.topLeft(), grid.body
            shares = inside.y() / body.height(), inside.x() / body.width()
            for k, bar in enumerate((self.down, self.across)):
                bar.setValue(
                    cell[k] - min(max(int(shares[k] * grid.shown[k]), 0), grid.shown[k] - 1)
                )
        self.update()
        self.zoomed.emit()

    def _zoom(self, table: Table, closer: bool, about: QPointF) -> None:
        """Each notch halves or doubles, until nearly as few cells show as fit with numbers."""
        rows, columns = table_grid(table, self.table_area(), self.context.theme.smallest).shown
        closest = 1.0
        while closest * 3 <= min(len(table.rows) / rows, len(table.columns) / columns):
            closest *= 2
        now = self.magnification
        if closer:
            self._magnify(now * 2 if now and now < closest else None, about)
        else:
            self._magnify(max(now / 2, 1) if now else closest, about)

    def wheelEvent(self, event: QWheelEvent) -> None:
        tables = self.tables()
        if not (event.modifiers() & Qt.KeyboardModifier.ControlModifier and tables):
            super().wheelEvent(event)
            return
        self._zooming += event.angleDelta().y()
        while abs(self._zooming) >= WHEEL_NOTCH:
            closer = self._zooming > 0
            self._zooming -= WHEEL_NOTCH if closer else -WHEEL_NOTCH
            if tables.after.heat:
                self._zoom(tables.after, closer, event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._heat_grid():
            self._magnify(None, event.position())
        else:
            super().mouseDoubleClickEvent(event)

    def _heat_grid(self) -> HeatGrid | None:
        tables = self.tables() if self.magnification else None
        grid = self.grid(tables.after) if tables else None
        return grid if isinstance(grid, HeatGrid) else None

    def mark_at(self, at: QPointF) -> Mark:
        grid = self._heat_grid()
        return grid.mark_at(at) if grid and grid.body.contains(at) else super().mark_at(at)

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        tables = self.tables()
        if tables is None:
            return
        grid = self.grid(tables.after)
        if isinstance(grid, Grid):
            TablePicture(canvas, grid, tables.before, tables.after, tables.t).paint()
        elif tables.after.heat:
            paint_heat(canvas, grid, tables.after, tables.after.heat)
