"""The table of the machine's own state."""

from functools import cache, lru_cache

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.costs import Cell
from henon_gui.slides import roles
from henon_gui.slides.figures import Entry, Outline, Table, Tone
from henon_gui.slides.heat import gaps_heat
from henon_gui.slides.tables import digits_between, short, tableau_table

_CHOOSING = (Phase.START, Phase.DESCENT, Phase.BREAKING)


@lru_cache(maxsize=4)
def gaps_table(run: MachineRun, state: MachineState, closing: Cell | None) -> Table:
    tableau, contact = run.tableau, roles.lit_contact(state)

    @cache
    def entry(cell: Cell) -> Entry:
        row, column = cell[0], tableau.m + cell[1]
        if cell in (contact, closing):
            tone = Tone.NOW if cell == contact else Tone.NEXT
        elif (row, column) in state.forces:
            tone = Tone.SET
        else:
            competes = state.phase in _CHOOSING and state.moving[row] and not state.moving[column]
            tone = Tone.MOVING if competes else Tone.PLAIN
        return Entry(short(tableau.length(run.gap(state, cell))), tone=tone)

    return tableau_table(
        tableau,
        entry,
        _gap_digits(run),
        name_tone=lambda mark: roles.rod_tone(state, mark.rods(tableau.m)[0]),
        outlines=[Outline(closing, is_dashed=state.phase is not Phase.DESCENT)] if closing else [],
        focus=list(filter(None, [roles.focus(state)])),
        heat=gaps_heat(run, state, state.phase in _CHOOSING),
    )


@lru_cache(maxsize=1)
def _gap_digits(run: MachineRun) -> int:
    tableau = run.tableau
    shortest_stud = run.gauge.offset - tableau.costs.extremes()[1]
    widest = run.gauge.top - shortest_stud + int(run.final.sunk[tableau.m : -2].max())
    return digits_between(0, widest, tableau.costs.scale)
