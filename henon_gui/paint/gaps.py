"""The table of gaps γ, with the cells that compete to close next."""

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.numbers import brief
from henon_gui.model.run import Frame
from henon_gui.paint import roles, table
from henon_gui.paint.canvas import Canvas
from henon_gui.paint.grid import Grid, TableShape

_CHOOSING = (Phase.START, Phase.DESCENT, Phase.BREAKING)


def gaps_shape(run: MachineRun) -> TableShape:
    tableau = run.tableau
    shortest_stud = run.gauge.offset - tableau.costs.extremes()[1]
    widest_gap = run.gauge.top - shortest_stud + int(run.final.sunk[tableau.m : -2].max())
    return table.table_shape(tableau, table.digits_needed(0, widest_gap, tableau.costs.scale))


def paint_gaps(canvas: Canvas, grid: Grid, run: MachineRun, frame: Frame[MachineState]) -> None:
    theme, tableau, state = canvas.theme, run.tableau, roles.shown_state(frame)
    closing, contact = roles.closing_gap(frame), roles.lit_contact(state)
    choosing = state.phase in _CHOOSING
    for (i, j), rect in grid.cells():
        if not tableau.costs.allowed[i, j]:
            table.paint_forbidden(canvas, (i, j), rect)
            continue
        competes = choosing and state.moving[i] and not state.moving[tableau.m + j]
        if (i, j) == contact:
            fill, colour = theme.now, theme.paper
        elif (i, j) == closing:
            fill, colour = theme.tint(theme.now), theme.now
        elif (i, tableau.m + j) in state.forces:
            fill, colour = theme.loaded, theme.paper
        elif competes:
            fill, colour = theme.tint(theme.moving, 0.25), theme.ink
        else:
            fill, colour = theme.paper, theme.quiet
        table.paint_cell(canvas, (i, j), rect, fill)
        gap = brief(tableau.length(run.gap(state, (i, j))), table.NUMBER_ROOM)
        canvas.text(gap, rect.center(), grid.size, colour, bold=fill != theme.paper)
    if closing:
        table.outline(canvas, grid, closing, theme.now, dashed=state.phase is not Phase.DESCENT)
    table.paint_names(canvas, grid, lambda rod: roles.rod_colour(theme, frame, rod))
