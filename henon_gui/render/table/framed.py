"""A table in its panel: as numbers or as a map, scrolled to what matters, over its caption."""

import math
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF

from henon_gui.model.caching import problem_cache
from henon_gui.model.costs import Cell
from henon_gui.render.canvas import Canvas
from henon_gui.render.fonts import line_height, shorten, wrap
from henon_gui.render.prose import paint_prose
from henon_gui.render.table.grid import SCROLL_BAR, Grid
from henon_gui.render.table.heat import HeatGrid, paint_heat
from henon_gui.render.table.picture import TablePicture, places_of, table_grid, whole_sizes
from henon_gui.render.theme import Theme
from henon_gui.render.view import PanelView, Scrolling
from henon_gui.slides.figures import NOTHING, Mark, Table

_MOST_CAPTION_LINES = 4


class FramedTable:
    """What is `marked` is kept in sight in place of the table's own focus."""

    def __init__(
        self, table: Table, area: QRectF, theme: Theme, view: PanelView, marked: Mark = NOTHING
    ) -> None:
        self._size = min(max(theme.smallest, int(area.height() / 26)), theme.px(18))
        height = caption_height(table, area.width(), self._size)
        self._caption = area.adjusted(0, area.height() - height, 0, 0)
        self._room = room = area.adjusted(0, 0, 0, -height - 3 * bool(height))
        whole = next((x for x in whole_forms(table) if _fits(x, room, theme)), None)
        self._table = whole or table
        has_map = table.is_tableau or table.heat is not None
        self.is_map = has_map and not whole if view.is_summary is None else view.is_summary
        self.is_whole = whole is not None and not self.is_map
        grid: Grid | HeatGrid
        if self.is_map:
            grid = HeatGrid.of(table, room, theme.smallest, view.magnification)
        else:
            remark = 0 if whole else line_height(theme.smallest)
            grid = table_grid(self._table, room.adjusted(0, 0, 0, -remark), theme.smallest)
        self.grid = grid.scrolled(view.first)
        if view.follows_step:
            self.grid = self.grid.revealing(places_of(table, self._around(marked, view.first)))

    def _around(self, mark: Mark, first: Cell) -> Sequence[Cell]:
        """Return the cells to keep in sight. A row is met in the column of the step, if any."""
        table, row, column = self._table, mark.row or 0, mark.column or 0
        m, n = len(table.rows), len(table.columns)
        if mark == NOTHING or not (table.is_tableau and row < m and column < n):
            return table.focus
        i, j = table.focus[-1] if table.focus else (min(first[0], m - 1), min(first[1], n - 1))
        return [(i if mark.row is None else row, j if mark.column is None else column)]

    def cell_at(self, at: QPointF) -> Cell | None:
        body, first, shown = self.grid.body, self.grid.first, self.grid.shown
        shares = (at.y() - body.top()) / body.height(), (at.x() - body.left()) / body.width()
        i, j = (first[k] + min(int(shares[k] * shown[k]), shown[k] - 1) for k in (0, 1))
        return (i, j) if body.contains(at) else None

    @property
    def scrolling(self) -> Scrolling:
        grid = self.grid
        down, across = (max(shown // 8, 1) if self.is_map else 1 for shown in grid.shown)
        return Scrolling(self._room, grid.first, grid.hidden, grid.shown, (down, across))

    def paint(self, canvas: Canvas, before: Table, t: float) -> None:
        table, theme, grid = self._table, canvas.theme, self.grid
        if table.caption:
            caption = table.caption if self.is_map else f"{table.caption} {table.legend}".strip()
            paint_prose(canvas, self._caption, "", caption, self._size, theme.ink)
        if isinstance(grid, HeatGrid):
            paint_heat(canvas, grid, table)
            return
        TablePicture(canvas, grid, before, table, t).paint()
        if not self.is_whole:
            (rows, columns), size = grid.shown, theme.smallest
            part = f"{rows} × {columns} of {len(table.rows):,} × {len(table.columns):,}"
            part = part if grid.hidden[1] else f"{rows} of {len(table.rows):,} rows"
            remark = shorten(f"Only {part} shown", self._room.width(), size)
            at = QPointF(self._room.center().x(), self._room.bottom() - line_height(size) / 2)
            at -= QPointF(0, SCROLL_BAR if grid.hidden[1] else 0)
            canvas.text(remark, at, size, theme.quiet)


@problem_cache(maxsize=8)
def whole_forms(table: Table) -> list[Table]:
    return [table] if table.needs_margins else [table, replace(table, right=(), below=())]


def _fits(table: Table, room: QRectF, theme: Theme) -> bool:
    sizes = whole_sizes(table, theme.smallest)
    return any(x.width() <= int(room.width()) and x.height() <= int(room.height()) for x in sizes)


def caption_height(table: Table, width: float, size: int) -> int:
    kept = math.ceil(table.caption_room * size / 2 / max(width, 1))
    lines = (
        len(wrap(f"{table.caption} {table.legend}".strip(), width, size)) if table.caption else 0
    )
    return min(max(kept, lines), _MOST_CAPTION_LINES) * line_height(size)
