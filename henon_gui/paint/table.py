"""The parts that every table shares: names, rules, forbidden cells and the pointer."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF

from henon_gui.model.costs import Cell
from henon_gui.model.numbers import brief, ratio
from henon_gui.model.tableau import Tableau
from henon_gui.paint.canvas import DASHED, RIGHT, Canvas, Mark, grown
from henon_gui.paint.grid import Grid, TableShape
from henon_gui.paint.names import Lines

NUMBER_ROOM = 8
_MEASURED_CELLS = 2_500


def table_shape(
    tableau: Tableau, digits: float, two_storeys: bool = False, margin_digits: int = 0
) -> TableShape:
    rows, columns = tableau.names[: tableau.m], tableau.names[tableau.m :]
    return TableShape(rows, columns, digits, two_storeys, margin_digits)


def digits_needed(least: int, greatest: int, scale: int) -> int:
    """Return how many characters any multiple of 1/scale between two bounds may take."""
    samples = {least, least + 1, greatest - 1, greatest} if least < greatest else {least}
    if scale > 1:
        # Some of a bound's neighbours cancel to fewer decimals, but not all of them do.
        samples |= {units for k in range(8) for units in (least + k, greatest - k)}
    texts = [brief(ratio(x, scale), NUMBER_ROOM) for x in samples if least <= x <= greatest]
    longest = max(len(text) for text in texts)
    return NUMBER_ROOM + (least < 0) if max(-least, greatest) >= 10**NUMBER_ROOM else longest


def cost_digits(tableau: Tableau) -> int:
    matrix = tableau.problem.matrix
    if matrix.units.size > _MEASURED_CELLS:
        return digits_needed(*matrix.extremes(), matrix.scale)
    return max(
        len(brief(ratio(units, matrix.scale), NUMBER_ROOM))
        for units in matrix.units.ravel().tolist()
    )


def amount_digits(tableau: Tableau) -> int:
    return digits_needed(0, max(tableau.supply + tableau.demand), tableau.amount_scale)


def paint_cell(canvas: Canvas, cell: Cell, rect: QRectF, fill: str | None = None) -> None:
    canvas.box(rect, fill, canvas.theme.rule)
    canvas.spots.append((rect, Mark(*cell)))


def paint_forbidden(canvas: Canvas, cell: Cell, rect: QRectF) -> None:
    paint_cell(canvas, cell, rect, canvas.theme.tint(canvas.theme.desk, 0.6))
    canvas.line([rect.bottomLeft(), rect.topRight()], canvas.theme.idle)


def outline(canvas: Canvas, grid: Grid, cell: Cell, colour: str, dashed: bool = False) -> None:
    if grid.shows(cell):
        rect, width = grown(grid.rect(cell), -1), max(2, grid.size / 9)
        if dashed:
            canvas.box(rect, None, colour, 2, width, DASHED)
        else:
            canvas.box(rect, None, colour, 2, width)


def paint_names(
    canvas: Canvas, grid: Grid, fill_of: Callable[[int], str | None] = lambda rod: None
) -> None:
    """Write the names on chips of the rods' colours, and mark what is pointed at."""
    body, m = grid.body, len(grid.row_labels)
    for i in grid.rows:
        top = grid.rect((i, 0)).top()
        rect = QRectF(body.left() - grid.head_width, top, grid.head_width - 2, grid.cell_height)
        _paint_name(canvas, grid, Mark(i, None), rect, grid.row_labels[i], fill_of(i))
    for j in grid.columns:
        left = grid.rect((0, j)).left()
        rect = QRectF(left, body.top() - grid.head_height, grid.cell_width, grid.head_height - 1)
        _paint_name(canvas, grid, Mark(None, j), rect, grid.column_labels[j], fill_of(m + j))
    _paint_pointer(canvas, grid)


def _paint_name(
    canvas: Canvas, grid: Grid, mark: Mark, rect: QRectF, lines: Lines, fill: str | None
) -> None:
    theme, pointed = canvas.theme, canvas.pointed
    is_pointed = mark.row == pointed.row if mark.column is None else mark.column == pointed.column
    if fill:
        canvas.box(grown(rect, -1.5), fill, None, 4)
    colour = theme.ink if fill else theme.pointed if is_pointed else theme.quiet
    if mark.column is None and not fill:
        at = QPointF(rect.right() - 4, rect.center().y())
        canvas.lines(lines, at, grid.small, colour, True, RIGHT)
    else:
        canvas.lines(lines, rect.center(), grid.small, colour, True)
    canvas.spots.append((rect, mark))


def _paint_pointer(canvas: Canvas, grid: Grid) -> None:
    row, column = canvas.pointed
    if row is None and column is None:
        return
    rows: Sequence[int] = grid.rows if row is None else [row]
    columns: Sequence[int] = grid.columns if column is None else [column]
    first, last = (rows[0], columns[0]), (rows[-1], columns[-1])
    if grid.shows(first):
        rect = grown(grid.rect(first).united(grid.rect(last)), 1)
        canvas.box(rect, None, canvas.theme.pointed, 3, 2.5)
