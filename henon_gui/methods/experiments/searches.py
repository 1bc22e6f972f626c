"""What Versions A and B look at to find the least gap of each cycle (section 7.3).

The work is counted from a recorded run, so both face the same cycles, and the counts do not
depend on how the solver is written. A look reads one gap, or one of Version B's notes. A
forbidden route is an endless gap, and takes a look like any other.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import isqrt

import numpy as np

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import Cycle, MachineState
from henon_gui.model.costs import Cell, Integers
from henon_gui.model.progress import ProgressCallback, unreported


@dataclass(frozen=True)
class CountedScan:
    """Version A reads the competing gaps in order from the place `start`, up to the first zero."""

    start: int
    looks: int
    competing: int
    moving_rows: int
    zero: Cell | None


@dataclass(frozen=True)
class Lookup:
    """Version B. A row's notes are the least gaps from its branch to each column.

    The notes of the rows `renewed` were out of date. A row with no row in its branch needs none:
    its own gaps serve. `whole_rows` are those whose gaps were all read.
    """

    heads: tuple[int, ...]
    renewed: tuple[int, ...]
    whole_rows: frozenset[int]
    lone_heads: frozenset[int]
    looks_by_row: Counter[int]

    @property
    def looks(self) -> int:
        return self.looks_by_row.total()


def _cycles(run: MachineRun, report: ProgressCallback) -> Iterator[tuple[MachineState, Cycle]]:
    """Yield each cycle with the state that it starts from."""
    state = run.state(0)
    for cycle, after in run.cycles():
        report("Counting the looks", cycle.number / run.cycle_count)
        yield state, cycle
        state = after


def competing_places(state: MachineState, m: int, start: int) -> Integers:
    """Return the cells from a moving row to a fixed column, numbered in reading order.

    They are listed from `start` to the end of the table, and then from its beginning.
    """
    rows, columns = np.flatnonzero(state.moving[:m]), np.flatnonzero(~state.moving[m : state.q])
    places = (rows[:, None] * (state.q - m) + columns).ravel()
    return np.roll(places, -int(np.searchsorted(places, start)))


def scans(run: MachineRun, report: ProgressCallback = unreported) -> list[CountedScan]:
    m, n, costs = run.tableau.m, run.tableau.n, run.tableau.costs
    # Equation 47: the start moves on by the golden section of the table.
    stride, found = (isqrt(5 * (m * n) ** 2) - m * n) // 2, []
    for state, cycle in _cycles(run, report):
        start, moving_rows = (cycle.number - 1) * stride % (m * n), int(state.moving[:m].sum())
        looks = competing = moving_rows * (n - int(state.moving[m : state.q].sum()))
        zero = None
        if not cycle.descent:
            i, j = np.divmod(competing_places(state, m, start), n)
            room = costs.units[i, j].astype(state.sunk.dtype) + (run.gauge.top - run.gauge.offset)
            first = int(
                ((room == state.sunk[i] - state.sunk[m + j]) & costs.allowed[i, j]).argmax()
            )
            looks, zero = first + 1, (int(i[first]), int(j[first]))
        found.append(CountedScan(start, looks, competing, moving_rows, zero))
    return found


def lookups(run: MachineRun, report: ProgressCallback = unreported) -> list[Lookup]:
    """The rows on a main path go out of date, and are renewed once the moving tree needs them."""
    m, n, stale, found = run.tableau.m, run.tableau.n, set[int](), []
    for state, cycle in _cycles(run, report):
        sons: dict[int, list[int]] = defaultdict(list)
        for row in np.flatnonzero(state.moving[:m]).tolist():
            above = state.parent[row]
            sons[above if above == state.q else state.parent[above]].append(row)
        heads, fixed_columns = sons[state.q], n - int(state.moving[m : state.q].sum())
        looks = Counter(dict.fromkeys(heads, fixed_columns))
        renewed = [row for row in heads if row in stale and sons[row]]
        whole_rows = set[int]()
        for row in renewed:
            looks.update(dict.fromkeys([row, *sons[row]], n))
            whole_rows |= {row, *(son for son in sons[row] if not sons[son])}
            renewed += [son for son in sons[row] if son in stale and sons[son]]
        lone = frozenset(row for row in heads if not sons[row])
        found.append(Lookup(tuple(heads), tuple(renewed), frozenset(whole_rows), lone, looks))
        stale = stale.difference(renewed).union(cycle.path[1:-1:2])
    return found
