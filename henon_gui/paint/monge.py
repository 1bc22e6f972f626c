"""The Monge construction: places given, cells that may go next, and conflicts."""

from PySide6.QtCore import QPointF, QRectF

from henon_gui.methods.monge import MongeRun, MongeState
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import brief
from henon_gui.model.run import Frame
from henon_gui.model.tableau import Tableau
from henon_gui.paint import table
from henon_gui.paint.canvas import LEFT, RIGHT, Canvas, centred, pill_rect
from henon_gui.paint.easing import during
from henon_gui.paint.grid import Grid, TableShape
from henon_gui.paint.theme import blend

Quadruple = tuple[Cell, Cell]
"""A blocked cell and the corner opposite it."""


def monge_shape(tableau: Tableau) -> TableShape:
    return table.table_shape(
        tableau, table.cost_digits(tableau) + len(str(tableau.m * tableau.n)) + 1.7
    )


def paint_monge(
    canvas: Canvas,
    grid: Grid,
    tableau: Tableau,
    run: MongeRun,
    frame: Frame[MongeState],
    quadruple: Quadruple | None,
) -> None:
    theme, state = canvas.theme, frame.after
    arrival = during(frame.t, 0, 0.6) if frame.before is not state else 1.0
    for cell, rect in grid.cells():
        if not tableau.costs.allowed[cell]:
            table.paint_forbidden(canvas, cell, rect)
            continue
        free_fill = theme.tint(theme.ready, 0.14)
        conflicts, is_new = int(state.conflicts[cell]), cell == state.placed
        if state.waiting[cell]:
            table.paint_cell(canvas, cell, rect, None if conflicts else free_fill)
        else:
            new_fill = blend(free_fill, theme.tint(theme.now), arrival)
            table.paint_cell(canvas, cell, rect, new_fill if is_new else theme.desk)
        inset = max(4, min(grid.size * 0.5, rect.width() * 0.09))
        left = QPointF(rect.left() + inset, rect.center().y())
        right = QPointF(rect.right() - inset * 0.7, rect.center().y())
        canvas.text(
            brief(tableau.cost(cell), table.NUMBER_ROOM), left, grid.size, theme.ink, align=LEFT
        )
        if not state.waiting[cell]:
            with canvas.faded(arrival if is_new else 1):
                _place(
                    canvas,
                    run.place[cell],
                    right,
                    grid.small,
                    theme.now if is_new else theme.loaded,
                )
        elif conflicts:
            _conflicts(canvas, conflicts, right, grid.small)
        else:
            canvas.text("✓", right, grid.size, theme.ready, True, RIGHT)
    if quadruple:
        (i, j), (r, s) = quadruple
        for cell in ((i, s), (r, j)):
            table.outline(canvas, grid, cell, theme.ink, dashed=True)
        for cell in quadruple:
            table.outline(canvas, grid, cell, theme.now)
    table.paint_names(canvas, grid)


def _place(canvas: Canvas, place: int, right: QPointF, size: int, fill: str) -> None:
    width = pill_rect(str(place), right, size).width()
    canvas.pill(str(place), right - QPointF(width / 2, 0), size, canvas.theme.paper, fill)


def _conflicts(canvas: Canvas, count: int | str, right: QPointF, size: int) -> None:
    """Write the count behind a padlock. A cross would read as "times"."""
    quiet = canvas.theme.quiet
    box = canvas.text(str(count), right, size, quiet, align=RIGHT)
    body = QRectF(box.left() - size * 0.72, right.y() - size * 0.08, size * 0.58, size * 0.46)
    shackle = centred(QPointF(body.center().x(), body.top()), size * 0.34, size * 0.6)
    canvas.box(shackle, None, quiet, size * 0.17, size * 0.1)
    canvas.box(body, quiet, None, 1)


def paint_monge_key(canvas: Canvas, area: QRectF) -> None:
    theme, size = canvas.theme, canvas.theme.px(11)

    def at(x: float) -> QPointF:
        return QPointF(x, area.center().y())

    x = canvas.pill("n", at(area.left() + size * 0.75), size, theme.paper, theme.loaded).right()
    x = canvas.text("its place", at(x + size * 0.4), size, theme.quiet, align=LEFT).right()
    x = canvas.text("✓ may go next", at(x + size), size, theme.ready, align=LEFT).right()
    _conflicts(canvas, "n", at(x + size * 2.4), size)
    canvas.text("conflicts", at(x + size * 2.7), size, theme.quiet, align=LEFT)
