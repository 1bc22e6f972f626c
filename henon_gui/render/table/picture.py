"""Paints a table: its cells, names and margins, what is marked on it, and the pointer."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, QSizeF

from henon_gui.model.costs import Cell
from henon_gui.render.canvas import DASHED, RIGHT, SOLID, Canvas, grown
from henon_gui.render.fonts import shorten
from henon_gui.render.table.cells import paint_cell
from henon_gui.render.table.grid import Grid, TableShape, fit_grid, size_needed
from henon_gui.render.theme import SMALLEST_TYPE, blend
from henon_gui.slides.easing import during, mix
from henon_gui.slides.figures import NOTHING, Cells, Margin, Mark, Table, Tone

_HALF_PIXEL = QPointF(0.5, 0.5)


def table_grid(table: Table, area: QRectF, smallest: int = SMALLEST_TYPE) -> Grid:
    return fit_grid(_shape(table, smallest), area)


def least_size(table: Table, smallest: int) -> QSizeF:
    """Return about how large an area must be to show every cell."""
    return QSizeF(*size_needed(_shape(table, smallest)))


def _shape(table: Table, smallest: int) -> TableShape:
    titles = (len(margin.title) * 0.8 for margin in table.right)
    return TableShape(
        table.rows,
        table.columns,
        table.digits,
        two_storeys=table.cells is Cells.CORNERED,
        margins=(len(table.right), len(table.below)),
        margin_digits=round(max(table.margin_digits, *titles, 0)),
        margin_titles=tuple(margin.title for margin in table.below),
        smallest=smallest,
        has_badges=table.cells is Cells.BADGED,
    )


def fading(t: float) -> float:
    """Return how far cells have got in changing colour or place."""
    return during(t, 0.15, 0.8)


def places_of(table: Table, cells: Iterable[Cell]) -> list[Cell]:
    """Return where cells stand once the table's rows and columns are in their order."""
    rows, columns = _places(table)
    return [(rows[i], columns[j]) for i, j in cells]


@lru_cache(maxsize=8)
def _places(table: Table) -> tuple[Sequence[int], Sequence[int]]:
    if table.order is None:
        return range(len(table.rows)), range(len(table.columns))
    rows, columns = (sorted(range(len(side)), key=side.__getitem__) for side in table.order)
    return rows, columns


class TablePicture:
    """The table `after`, the share `t` of the way from the table `before`."""

    def __init__(self, canvas: Canvas, grid: Grid, before: Table, after: Table, t: float) -> None:
        is_same = (before.rows, before.columns) == (after.rows, after.columns)
        self._canvas, self._grid, self._table = canvas, grid, after
        self._before = before if is_same and t < 1 else after
        self._share = fading(t)
        self._pointed = canvas.pointed if after.is_tableau else NOTHING
        self._tops, self._lefts = self._edges(0), self._edges(1)

    def _edges(self, axis: int) -> dict[int, float]:
        """Return where each row (or column) in sight begins, as it slides to its place."""
        grid, old, new = self._grid, _places(self._before)[axis], _places(self._table)[axis]
        in_sight = (grid.rows, grid.columns)[axis]
        order = self._table.order[axis] if self._table.order else range(len(new))
        origin, pitch = ((grid.top, grid.cell_height), (grid.left, grid.cell_width))[axis]
        edges = {}
        for k in (order[place] for place in in_sight):
            start = min(max(old[k], in_sight[0]), in_sight[-1])
            edges[k] = origin + (mix(start, new[k], self._share) - in_sight[0]) * pitch
        return edges

    def _rect(self, cell: Cell) -> QRectF | None:
        if cell[0] not in self._tops or cell[1] not in self._lefts:
            return None
        size = self._grid.cell_width, self._grid.cell_height
        return QRectF(self._lefts[cell[1]], self._tops[cell[0]], *size)

    def paint(self) -> None:
        canvas, grid, table = self._canvas, self._grid, self._table
        for i, top in self._tops.items():
            for j, left in self._lefts.items():
                rect = QRectF(left, top, grid.cell_width, grid.cell_height)
                self._paint_cell((i, j), rect)
                canvas.spots.append((rect, Mark(i, j)))
        self._paint_strokes()
        for outline in table.outlines:
            box = self._rect(outline.cell)
            if box:
                style, width = DASHED if outline.is_dashed else SOLID, max(2, grid.size / 9)
                canvas.box(grown(box, -1), None, canvas.theme.line(outline.tone), 2, width, style)
        self._paint_names()
        self._paint_margins()
        self._paint_pointer()

    def _paint_cell(self, cell: Cell, rect: QRectF) -> None:
        canvas, grid, table = self._canvas, self._grid, self._table
        entry = table.entry(cell)
        is_settled = self._before is table or self._share >= 1
        was = entry.tone if is_settled else self._before.entry(cell).tone
        if canvas.sprites is None or entry.tone is not was:
            paint_cell(canvas, grid, rect, table.cells, entry, was, self._share)
            return
        box = QRectF(0.5, 0.5, grid.cell_width, grid.cell_height)
        canvas.stamp(
            (entry, table.cells, grid.size, grid.two_storeys, grid.cell_width, grid.cell_height),
            rect.topLeft() - box.topLeft(),
            box,
            lambda onto, _: paint_cell(onto, grid, box, table.cells, entry, entry.tone, 1),
        )

    def _paint_strokes(self) -> None:
        canvas, grid = self._canvas, self._grid
        with canvas.clipped(grid.body), canvas.faded(0.75):
            for stroke in self._table.strokes:
                points = [
                    grid.rect(place).center() for place in places_of(self._table, stroke.cells)
                ]
                colour, is_faint = canvas.theme.line(stroke.tone), stroke.tone is Tone.PLAIN
                width = 1 if is_faint else max(2, grid.size / 8)
                line = points + points[: stroke.is_closed]
                if not is_faint:
                    # A rim keeps it visible across filled cells.
                    canvas.line(line, canvas.theme.paper, width + 2.5)
                canvas.line(line, colour, width)
                for point in () if is_faint else points:
                    canvas.dot(point, width * 1.3, colour)

    def _paint_names(self) -> None:
        grid = self._grid
        for i, top in self._tops.items():
            rect = QRectF(grid.left - grid.head_width, top, grid.head_width - 2, grid.cell_height)
            self._paint_name(Mark(i, None), rect, grid.row_labels[i])
        for j, left in self._lefts.items():
            rect = QRectF(left, grid.top - grid.head_height, grid.cell_width, grid.head_height - 1)
            self._paint_name(Mark(None, j), rect, grid.column_labels[j])

    def _paint_name(self, mark: Mark, rect: QRectF, lines: Sequence[str]) -> None:
        canvas, theme, size = self._canvas, self._canvas.theme, self._grid.small
        canvas.spots.append((rect, mark))
        tone, was = self._table.name_tone(mark), self._before.name_tone(mark)
        if tone:
            fill = blend(theme.solid(was) if was else theme.paper, theme.solid(tone), self._share)
            box = QRectF(_HALF_PIXEL, rect.size())
            canvas.stamp(
                (tuple(lines), size, box.width(), box.height(), fill, tone),
                rect.topLeft() - _HALF_PIXEL,
                box,
                lambda onto, at: _paint_rod_name(onto, box.translated(at), lines, size, fill, tone),
            )
            return
        is_row = mark.column is None
        is_pointed = (
            mark.row == self._pointed.row if is_row else mark.column == self._pointed.column
        )
        colour = theme.pointed if is_pointed else theme.quiet
        if is_row:
            canvas.lines(
                lines, QPointF(rect.right() - 4, rect.center().y()), size, colour, True, RIGHT
            )
        else:
            canvas.lines(lines, rect.center(), size, colour, True)

    def _paint_margins(self) -> None:
        canvas, grid, body, quiet = (
            self._canvas,
            self._grid,
            self._grid.body,
            self._canvas.theme.quiet,
        )
        for k, margin in enumerate(self._table.right):
            x = body.right() + (k + 0.5) * grid.margin_width
            title = shorten(margin.title, grid.margin_width, grid.small, ending=".")
            canvas.text(title, QPointF(x, body.top() - grid.small * 0.85), grid.small, quiet)
            for i, top in self._tops.items():
                self._paint_figure(margin, i, QPointF(x, top + grid.cell_height / 2))
        for k, margin in enumerate(self._table.below):
            y = body.bottom() + (k + 0.5) * grid.margin_height + 1
            title = shorten(margin.title, grid.head_width - 6, grid.small, ending=".")
            canvas.text(title, QPointF(body.left() - 6, y), grid.small, quiet, align=RIGHT)
            for j, left in self._lefts.items():
                self._paint_figure(margin, j, QPointF(left + grid.cell_width / 2, y))

    def _paint_figure(self, margin: Margin, place: int, at: QPointF) -> None:
        theme, text, is_spent = self._canvas.theme, margin.texts[place], place in margin.spent
        colour = theme.now if place in margin.lit else theme.quiet if is_spent else theme.ink
        self._canvas.text(text, at, self._grid.small, colour, bold=not is_spent)

    def _paint_pointer(self) -> None:
        row, column = self._pointed
        if row is None and column is None:
            return
        rows = list(self._tops) if row is None else [row]
        columns = list(self._lefts) if column is None else [column]
        first, last = self._rect((rows[0], columns[0])), self._rect((rows[-1], columns[-1]))
        if first and last:
            self._canvas.box(grown(first.united(last), 1), None, self._canvas.theme.pointed, 3, 2.5)


def _paint_rod_name(
    canvas: Canvas, rect: QRectF, lines: Sequence[str], size: int, fill: str, tone: Tone
) -> None:
    canvas.box(grown(rect, -1.5), fill, None, 4)
    if tone is Tone.MOVING:
        # The model's stripe, so that colour is not the only sign of a moving rod.
        corner, reach = grown(rect, -2.5).bottomLeft(), size * 0.45
        for k in (0.6, 1.2):
            ends = corner - QPointF(0, reach * k), corner + QPointF(reach * k, 0)
            canvas.line(ends, canvas.theme.deep(fill, 0.6), 1.2)
    canvas.lines(lines, rect.center(), size, canvas.theme.on_solid(tone), True)
