"""The simple construction of a Monge sequence (Alon, Cosares, Hochbaum and Shamir, section 4).

A waiting cell (i, j) conflicts with (r, s) while (i, s) and (r, j) both wait, if (r, s) is
forbidden or c(i,j) + c(r,s) > c(i,s) + c(r,j). A cell without conflicts may go next.
"""

from dataclasses import dataclass

import numpy as np

from henon_gui.model import limits
from henon_gui.model.costs import Cell, Costs, Integers, Mask
from henon_gui.model.errors import InputError
from henon_gui.model.progress import Report, unreported

_REPLAY_STEPS = 48


@dataclass(frozen=True, eq=False)
class MongeState:
    """The construction after `index` cells were placed, the latest being `placed`."""

    index: int
    placed: Cell | None
    waiting: Mask
    conflicts: Integers

    @property
    def free(self) -> Mask:
        """The cells that may go next."""
        free: Mask = self.waiting & (self.conflicts == 0)
        return free

    @property
    def is_stuck(self) -> bool:
        return bool(self.waiting.any() and not self.free.any())

    def least_blocked(self) -> Cell:
        return _first_least(self.conflicts, self.waiting)


class MongeRun:
    """Places the cheapest free cell at each step. Any choice would place the same cells."""

    def __init__(self, costs: Costs, report: Report = unreported) -> None:
        m, n = costs.shape
        if m * n > limits.MONGE_CELLS:
            raise InputError(
                f"A Monge sequence is built for up to {limits.MONGE_CELLS:,} cells, "
                f"and {m} × {n} is over that limit."
            )
        self.costs = costs
        self.sequence: list[Cell] = []
        self.route_count = int(costs.allowed.sum())
        state = self._latest = self._counted(0, report)
        while state.free.any():
            report("Building the Monge sequence", state.index / self.route_count)
            self.sequence.append(_first_least(costs.units, state.free))
            state = self._next(state)
        self.last = len(self.sequence)
        self.complete = self.last == self.route_count
        self.place = {cell: k + 1 for k, cell in enumerate(self.sequence)}

    def state(self, index: int) -> MongeState:
        if not 0 <= index <= self.last:
            raise IndexError(f"The run has steps 0 to {self.last}, not {index}.")
        state = self._latest
        if abs(index - state.index) > _REPLAY_STEPS:
            state = self._counted(index)
        while state.index != index:
            state = self._next(state) if state.index < index else self._previous(state)
        self._latest = state
        return state

    def blockers(self, state: MongeState, cell: Cell) -> list[Cell]:
        """Return the far corner of each quadruple that blocks a cell, the nearest first."""
        i, j = cell
        units, allowed = self.costs.units, self.costs.allowed
        excess = units[i, j] + units - units[i] - units[:, j, None]
        blocks = np.outer(state.waiting[:, j], state.waiting[i]) & (~allowed | (excess > 0))
        corners = [(int(r), int(s)) for r, s in np.argwhere(blocks & state.waiting[cell])]
        return sorted(corners, key=lambda corner: abs(corner[0] - i) + abs(corner[1] - j))

    def _next(self, state: MongeState) -> MongeState:
        cell = self.sequence[state.index]
        waiting = state.waiting.copy()
        waiting[cell] = False
        conflicts = state.conflicts - self._conflicts_through(cell, waiting)
        return MongeState(state.index + 1, cell, waiting, conflicts)

    def _previous(self, state: MongeState) -> MongeState:
        index = state.index - 1
        cell, waiting = self.sequence[index], state.waiting.copy()
        conflicts = state.conflicts + self._conflicts_through(cell, waiting)
        waiting[cell] = True
        return MongeState(index, self.sequence[index - 1] if index else None, waiting, conflicts)

    def _conflicts_through(self, cell: Cell, waiting: Mask) -> Integers:
        """Count, for each waiting cell, the conflicts that last only while `cell` waits."""
        i, j = cell
        units, allowed = self.costs.units, self.costs.allowed
        # With (r, s) waiting, (i, s) and (r, j) lie on the diagonal that faces cell–(r, s).
        larger = units[i] + units[:, j, None] > units[i, j] + units
        conflicts = np.zeros(units.shape, dtype=np.int64)
        conflicts[i] = (waiting & (larger | ~allowed[:, j, None])).sum(axis=0) * waiting[i]
        conflicts[:, j] = (waiting & (larger | ~allowed[i])).sum(axis=1) * waiting[:, j]
        return conflicts

    def _counted(self, index: int, report: Report = unreported) -> MongeState:
        """Return a state with its conflicts counted from nothing."""
        waiting = self.costs.allowed.copy()
        for cell in self.sequence[:index]:
            waiting[cell] = False
        conflicts = _count_conflicts(self.costs.units, self.costs.allowed, waiting, report)
        return MongeState(index, self.sequence[index - 1] if index else None, waiting, conflicts)


def _count_conflicts(units: Integers, allowed: Mask, waiting: Mask, report: Report) -> Integers:
    """Count by sorting: between rows i and r, column s blocks j if it has a smaller difference."""
    m, n = units.shape
    if m > n:
        return _count_conflicts(units.T, allowed.T, waiting.T, report).T
    conflicts = np.zeros((m, n), dtype=np.int64)
    rows = np.flatnonzero(waiting.any(axis=1))
    for i in rows:
        report("Counting conflicts", i / m)
        columns = waiting[i].nonzero()[0]
        block = np.ix_(rows, columns)
        exists, differences = allowed[block], units[i, columns] - units[block]
        # Across a forbidden route the difference is minus infinity, so it sorts first.
        differences = np.where(exists, differences, differences.min() - 1)
        conflicts[i, columns] = (_smaller_counts(differences) * waiting[block]).sum(axis=0)
    return conflicts


def _smaller_counts(values: Integers) -> Integers:
    """Count, for each entry, the strictly smaller entries of its row."""
    order = values.argsort(axis=1)
    ascending = np.take_along_axis(values, order, axis=1)
    starts = np.zeros(values.shape, dtype=np.int64)
    starts[:, 1:] = (ascending[:, 1:] != ascending[:, :-1]) * np.arange(1, values.shape[1])
    counts = np.empty_like(starts)
    np.put_along_axis(counts, order, np.maximum.accumulate(starts, axis=1), axis=1)
    return counts


def _first_least(values: Integers, among: Mask) -> Cell:
    places = np.flatnonzero(among)
    return divmod(int(places[values.ravel()[places].argmin()]), int(values.shape[1]))
