"""The tableau as greedy fills it: costs in the corners, and what is left in the margins."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.methods.greedy import GreedyState
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import brief
from henon_gui.model.run import Frame
from henon_gui.model.tableau import Tableau
from henon_gui.paint import table
from henon_gui.paint.canvas import CENTRE, LEFT, RIGHT, Canvas
from henon_gui.paint.easing import during
from henon_gui.paint.grid import Grid, TableShape
from henon_gui.paint.theme import blend


def greedy_shape(tableau: Tableau) -> TableShape:
    amounts = table.amount_digits(tableau)
    return table.table_shape(tableau, max(amounts, table.cost_digits(tableau)), True, amounts)


def paint_greedy(canvas: Canvas, grid: Grid, tableau: Tableau, frame: Frame[GreedyState]) -> None:
    for cell, rect in grid.cells():
        if tableau.costs.allowed[cell]:
            _paint_route(canvas, grid, tableau, frame, cell, rect)
        else:
            table.paint_forbidden(canvas, cell, rect)
    _paint_margins(canvas, grid, tableau, frame.after)
    table.paint_names(canvas, grid)


def _paint_route(
    canvas: Canvas,
    grid: Grid,
    tableau: Tableau,
    frame: Frame[GreedyState],
    cell: Cell,
    rect: QRectF,
) -> None:
    theme, state = canvas.theme, frame.after
    is_new = state.latest is not None and state.latest.cell == cell
    arrival = 1.0 if cell in frame.before.plan else during(frame.t, 0.2, 0.8)
    is_open = state.left[cell[0]] and state.left[tableau.m + cell[1]]
    if cell in state.plan:
        fill = blend(theme.paper, theme.now if is_new else theme.loaded, arrival)
        colour = theme.paper if arrival > 0.5 else theme.ink
    else:
        fill, colour = (theme.paper, theme.ink) if is_open else (theme.desk, theme.quiet)
    table.paint_cell(canvas, cell, rect, fill)
    inset = grid.size * 0.3
    corner = QPointF(rect.right() - inset, rect.top() + grid.small * 0.5 + 2.5)
    canvas.text(
        brief(tableau.cost(cell), table.NUMBER_ROOM), corner, grid.small, colour, align=RIGHT
    )
    if cell in state.plan:
        at = QPointF(rect.left() + inset * 1.3, rect.bottom() - grid.size * 0.5 - 2.5)
        amount = brief(tableau.amount(state.plan[cell]), table.NUMBER_ROOM)
        canvas.text(amount, at, grid.size, theme.paper, True, LEFT)


def _paint_margins(canvas: Canvas, grid: Grid, tableau: Tableau, state: GreedyState) -> None:
    theme, body, m = canvas.theme, grid.body, tableau.m
    x, y = body.right() + grid.margin_width / 2, body.bottom() + grid.margin_height / 2 + 1
    places = {i: QPointF(x, grid.rect((i, 0)).center().y()) for i in grid.rows}
    places |= {m + j: QPointF(grid.rect((0, j)).center().x(), y) for j in grid.columns}
    changed = (state.latest.cell[0], m + state.latest.cell[1]) if state.latest else ()
    for rod, at in places.items():
        left = state.left[rod]
        stranded = state.finished and left
        colour = theme.now if rod in changed or stranded else theme.ink if left else theme.quiet
        text = brief(tableau.amount(left), table.NUMBER_ROOM)
        canvas.text(text, at, grid.small, colour, bold=bool(left))
    heading = QPointF(x, body.top() - grid.small * 0.85)
    canvas.text("left", heading, grid.small, theme.quiet, align=CENTRE)
    canvas.text("left", QPointF(body.left() - 6, y), grid.small, theme.quiet, align=RIGHT)
