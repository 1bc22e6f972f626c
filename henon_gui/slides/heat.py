"""Whole tables as shades, for when their numbers cannot all be read."""

import numpy as np

from henon_gui.methods.greedy import GreedyState
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState
from henon_gui.methods.monge import MongeState
from henon_gui.model.costs import Integers, Mask
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Heat, Shades, Tone


def gaps_heat(run: MachineRun, state: MachineState, is_choosing: bool) -> Heat:
    m, costs = run.tableau.m, run.tableau.costs

    def shades(rows: slice, columns: slice) -> Shades:
        sunk, moving = state.sunk[: state.q], state.moving[: state.q]
        room = costs.units[rows, columns].astype(sunk.dtype) + (run.gauge.top - run.gauge.offset)
        gaps = room - sunk[:m][rows, None] + sunk[m:][columns]
        least, greatest = costs.extremes()
        compete = moving[:m][rows, None] & ~moving[m:][columns] & is_choosing
        # Only the smallest gaps matter, so the scale gives them most of its range.
        depth = 1 - np.sqrt(_shares(gaps, greatest - least))
        return Shades(depth, compete, costs.allowed[rows, columns])

    return Heat(
        shades,
        ("darker: smaller gap", "dots: in contact"),
        Tone.MOVING,
        lambda: list(run.shipments(state)),
    )


def conflicts_heat(tableau: Tableau, state: MongeState) -> Heat:
    def shades(rows: slice, columns: slice) -> Shades:
        waiting, conflicts = state.waiting[rows, columns], state.conflicts[rows, columns]
        free = waiting & (conflicts == 0)
        depth = np.where(waiting, 0.15 + 0.85 * _shares(conflicts, state.conflicts.max()), 0)
        return Shades(np.where(free, 1, depth), free, tableau.costs.allowed[rows, columns])

    return Heat(shades, ("darker: more conflicts", "green: may go next"), Tone.READY)


def costs_heat(tableau: Tableau, state: GreedyState | None = None) -> Heat:
    """In a fill, the routes whose row or column is used up fade."""

    def shades(rows: slice, columns: slice) -> Shades:
        least, greatest = tableau.costs.extremes()
        depth = 1 - _shares(tableau.costs.units[rows, columns] - least, greatest - least)
        if state:
            is_open: Mask = np.array([left > 0 for left in state.left])
            depth *= np.where(
                is_open[: tableau.m][rows, None] & is_open[tableau.m :][columns], 0.8, 0.12
            )
        return Shades(depth, np.zeros(depth.shape, bool), tableau.costs.allowed[rows, columns])

    key = "darker: more profit" if tableau.problem.maximize else "darker: cheaper"
    if state is None:
        return Heat(shades, [key])
    return Heat(shades, (key, "pale: used up", "dots: shipped"), dots=lambda: list(state.plan))


def _shares(values: Integers, whole: int) -> Integers:
    """Divide before converting, since exact values may be too large for a float."""
    whole = max(int(whole), 1)
    shares: Integers = (np.clip(values, 0, whole) / whole).astype(float)
    return shares
