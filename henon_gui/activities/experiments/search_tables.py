"""The gaps before one cycle, coloured by what Version A or Version B reads of them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from henon_gui.methods.experiments.searches import CountedScan, Lookup, competing_places
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState
from henon_gui.model.costs import Cell, Mask
from henon_gui.slides.figures import Entry, Heat, Margin, Mark, Shades, Table, Tone, Trip
from henon_gui.slides.tables import digits_between, short, tableau_table

_FOLLOWED_LOOKS = 40
_CAPTION_ROOM = 60
_DRAWN_AS_CELLS = 600
"""A larger table is a map, which has its own key."""


def scan_table(
    run: MachineRun, state: MachineState, scan: CountedScan, found: Cell | None
) -> Table:
    m, n = run.tableau.m, run.tableau.n
    places = competing_places(state, m, scan.start)
    read, spared = np.zeros((2, m, n), bool)
    read.flat[places[: scan.looks]] = spared.flat[places[scan.looks :]] = True
    visits = [divmod(place, n) for place in places[: min(scan.looks, _FOLLOWED_LOOKS + 1)].tolist()]
    caption = "Yellow: read. Green: skipped, since a 0 was found."
    return _table(run, state, (read, spared), read.sum(axis=1).tolist(), visits, found, caption)


def lookup_table(run: MachineRun, state: MachineState, lookup: Lookup, found: Cell | None) -> Table:
    m, n = run.tableau.m, run.tableau.n
    competing = state.moving[:m, None] & ~state.moving[m : state.q]
    read, lone = np.zeros((m, n), bool), list(lookup.lone_heads)
    read[list(lookup.whole_rows)], read[lone] = True, competing[lone]
    visits = [divmod(place, n) for place in np.flatnonzero(read)[: _FOLLOWED_LOOKS + 1].tolist()]
    looks = [lookup.looks_by_row[row] for row in range(m)]
    caption = "Yellow: read. Green: known from notes. Notes take looks too."
    return _table(run, state, (read, competing & ~read), looks, visits, found, caption)


def _table(
    run: MachineRun,
    state: MachineState,
    masks: tuple[Mask, Mask],
    looks: Sequence[int],
    visits: Sequence[Cell],
    found: Cell | None,
    caption: str,
) -> Table:
    """With nothing `found`, the search has yet to begin."""
    tableau, (read, spared) = run.tableau, masks
    if found is None:
        read, spared, looks, visits = read & False, spared & False, [0] * tableau.m, []

    def entry(cell: Cell) -> Entry:
        tone = Tone.MOVING if read[cell] else Tone.READY if spared[cell] else Tone.PLAIN
        return Entry(
            short(tableau.length(run.gap(state, cell))), tone=Tone.NOW if cell == found else tone
        )

    def shades(rows: slice, columns: slice) -> Shades:
        depth = np.where(read[rows, columns], 1, 0.4 * spared[rows, columns])
        return Shades(depth, read[rows, columns], tableau.costs.allowed[rows, columns])

    def name_tone(mark: Mark) -> Tone:
        return Tone.MOVING if state.moving[mark.rods(tableau.m)[0]] else Tone.FIXED

    details: dict[str, Any] = {"caption_room": _CAPTION_ROOM, "caption": caption}
    if read.size > _DRAWN_AS_CELLS:
        details = {}
    widest = run.gauge.top - run.gauge.offset + tableau.costs.extremes()[1]
    return tableau_table(
        tableau,
        entry,
        digits_between(0, widest + int(run.final.sunk[tableau.m : -2].max()), tableau.costs.scale),
        right=[Margin("Looks", [str(x or "") for x in looks])],
        margin_digits=len(str(2 * tableau.n)),
        name_tone=name_tone,
        trips=[Trip(visits, "look")] if len(visits) <= _FOLLOWED_LOOKS else [],
        focus=[found] if found else [],
        heat=Heat(shades, ("yellow: read; grey: spared",), Tone.MOVING),
        **details,
    )
