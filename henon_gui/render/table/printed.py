"""A table in a picture that cannot scroll: the part around its focus, and what is left out."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.render.canvas import Canvas
from henon_gui.render.fonts import line_height, shorten
from henon_gui.render.prose import paint_prose
from henon_gui.render.table.picture import TablePicture, places_of, table_grid
from henon_gui.render.theme import Theme
from henon_gui.slides.figures import Table


class PrintedTable:
    def __init__(self, table: Table, area: QRectF, theme: Theme) -> None:
        self._table = table
        self._size = min(max(theme.px(12), int(area.height() / 28)), theme.px(18))
        caption_height = 2.6 * line_height(self._size) * bool(table.caption)
        self._caption = area.adjusted(0, area.height() - caption_height + self._size / 3, 0, 0)
        self._room = area.adjusted(0, 0, 0, -caption_height)
        grid = table_grid(table, self._room, theme.smallest)
        self.is_whole = not any(grid.hidden)
        if not self.is_whole:
            above_remark = self._room.adjusted(0, 0, 0, -line_height(theme.smallest))
            grid = table_grid(table, above_remark, theme.smallest)
        self._grid = grid.revealing(places_of(table, table.focus))

    def paint(self, canvas: Canvas, before: Table, t: float) -> None:
        table, theme = self._table, canvas.theme
        TablePicture(canvas, self._grid, before, table, t).paint()
        if table.caption:
            paint_prose(canvas, self._caption, "", table.caption, self._size, theme.ink)
        if not self.is_whole:
            (rows, columns), size = self._grid.shown, theme.smallest
            remark = (
                f"Only {rows} × {columns} of {len(table.rows):,} × {len(table.columns):,} shown"
            )
            at = QPointF(self._room.center().x(), self._room.bottom() - line_height(size) / 2)
            canvas.text(
                shorten(remark, self._room.width(), size, True), at, size, theme.quiet, True
            )
