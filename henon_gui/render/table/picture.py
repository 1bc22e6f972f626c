"""Paints a table: its cells, what is marked on it, and the pointer."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from PySide6.QtCore import QRectF, QSizeF

from henon_gui.model.caching import problem_cache
from henon_gui.model.costs import Cell
from henon_gui.render.canvas import DASHED, SOLID, Canvas, grown
from henon_gui.render.parcels import paint_parcel, straight
from henon_gui.render.table.cells import fill_colour, paint_contents, paint_fill
from henon_gui.render.table.grid import Grid, TableShape, fit_grid, sizes_needed
from henon_gui.render.table.margins import paint_margins, paint_names
from henon_gui.render.theme import SMALLEST_TYPE
from henon_gui.slides.easing import during, mix
from henon_gui.slides.figures import NOTHING, Cells, Entry, Mark, Table, Tone

_USUAL_BADGE, _KEY_LETTERS = 3, 7


def table_grid(table: Table, area: QRectF, smallest: int = SMALLEST_TYPE) -> Grid:
    return fit_grid(_shape(table, smallest), area)


def whole_sizes(table: Table, smallest: int) -> list[QSizeF]:
    """Return the least areas in which every cell can be shown, the most readable first."""
    return [QSizeF(*size) for size in sizes_needed(_shape(table, smallest))]


def _shape(table: Table, smallest: int) -> TableShape:
    badge = table.badge_digits or (_USUAL_BADGE if table.cells is Cells.BADGED else 0)
    return TableShape(
        table.rows,
        table.columns,
        table.digits if table.badge_digits or not badge else max(table.digits - badge, 1),
        two_storeys=table.cells is Cells.CORNERED,
        right=tuple(margin.title for margin in table.right),
        below=tuple(margin.title for margin in table.below),
        margin_digits=table.margin_digits,
        smallest=smallest,
        badge_digits=badge,
        key=tuple("0" * _KEY_LETTERS for _ in table.key),
        has_problem_names=table.is_tableau,
    )


def fading(t: float) -> float:
    """Return how far cells have got in changing colour or place."""
    return during(t, 0.15, 0.8)


def places_of(table: Table, cells: Iterable[Cell]) -> list[Cell]:
    """Return where cells stand once the table's rows and columns are in their order."""
    rows, columns = _places(table)
    return [(rows[i], columns[j]) for i, j in cells]


@problem_cache(maxsize=8)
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
        self._t, self._share = t, fading(t)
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
        rects = {
            (i, j): QRectF(left, top, grid.cell_width, grid.cell_height)
            for i, top in self._tops.items()
            for j, left in self._lefts.items()
        }
        canvas.spots += [(rect, Mark(*cell)) for cell, rect in rects.items()]
        looks = [
            (rect, table.entry(cell), self._earlier_tone(cell)) for cell, rect in rects.items()
        ]
        if table.strokes:
            for rect, entry, was in looks:
                paint_fill(canvas, rect, entry, was, self._share)
            self._paint_strokes()
            # Each number clears the line from behind itself.
            for rect, entry, was in looks:
                with canvas.backed(fill_colour(canvas, entry, was, self._share)):
                    paint_contents(canvas, grid, rect, table, entry, was, self._share)
        else:
            for rect, entry, was in looks:
                self._paint_cell(rect, entry, was)
        for outline in table.outlines:
            box = self._rect(outline.cell)
            if box:
                style, width = DASHED if outline.is_dashed else SOLID, max(2, grid.size / 9)
                canvas.box(box, None, canvas.theme.line(outline.tone), 2, width, style)
        paint_names(canvas, grid, table, self._tops, self._lefts)
        paint_margins(canvas, grid, table, self._tops, self._lefts)
        self._paint_pointer()
        for trip in table.trips:
            stops = [x.center() for x in map(self._rect, trip.stops) if x]
            legs = [straight(*pair) for pair in pairwise(stops)]
            paint_parcel(canvas, legs, trip.text, grid.size, self._t)

    def _earlier_tone(self, cell: Cell) -> Tone | None:
        is_settled = self._before is self._table or self._share >= 1
        return None if is_settled else self._before.entry(cell).tone

    def _paint_cell(self, rect: QRectF, entry: Entry, was: Tone | None) -> None:
        canvas, grid, table = self._canvas, self._grid, self._table

        def paint(onto: Canvas, box: QRectF) -> None:
            paint_fill(onto, box, entry, was, self._share)
            paint_contents(onto, grid, box, table, entry, was, self._share)

        if canvas.sprites is None or was not in (None, entry.tone):
            paint(canvas, rect)
            return
        box = QRectF(0.5, 0.5, grid.cell_width, grid.cell_height)
        look = table.cells, grid.size, grid.two_storeys, box.size().toTuple(), canvas.hide_answers
        canvas.stamp(
            (entry, look), rect.topLeft() - box.topLeft(), box, lambda onto, _: paint(onto, box)
        )

    def _paint_strokes(self) -> None:
        canvas, grid = self._canvas, self._grid
        with canvas.clipped(grid.body):
            for stroke in self._table.strokes:
                points = [
                    grid.rect(place).center() for place in places_of(self._table, stroke.cells)
                ]
                if stroke.is_ruled and len(points) > 1:
                    half = (points[1] - points[0]) / 2
                    points = [points[0] - half, points[-1] + half]
                colour = canvas.theme.line(stroke.tone)
                is_faint = stroke.tone is Tone.PLAIN and not stroke.is_ruled
                width = 1 if is_faint else max(2, grid.size / 8)
                line = points + points[: stroke.is_closed]
                canvas.line(line, canvas.theme.paper, width + 2 * (not is_faint))
                canvas.line(line, colour, width)

    def _paint_pointer(self) -> None:
        row, column = self._pointed
        if row is None and column is None:
            return
        rows = list(self._tops) if row is None else [row]
        columns = list(self._lefts) if column is None else [column]
        first, last = self._rect((rows[0], columns[0])), self._rect((rows[-1], columns[-1]))
        if first and last:
            self._canvas.box(grown(first.united(last), 1), None, self._canvas.theme.pointed, 3, 2.5)
