"""The simple construction of a Monge sequence (Alon, Cosares, Hochbaum and Shamir, section 4).

A waiting cell (i, j) conflicts with (r, s) while (i, s) and (r, j) both wait, if (r, s) is
forbidden or c(i,j) + c(r,s) > c(i,s) + c(r,j). A cell without conflicts may go next.
"""

from dataclasses import dataclass

import numpy as np

from henon_gui.model.costs import Cell, Costs, Integers, Mask
from henon_gui.model.progress import ProgressCallback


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


class ConflictGraph:
    """Keeps each node's degree and no edges, as in Proposition 4.2."""

    def __init__(self, costs: Costs, report: ProgressCallback) -> None:
        self._costs, self.waiting = costs, costs.allowed.copy()
        self._degree = count_conflicts(costs.units, costs.allowed, self.waiting, report)

    def is_free(self, cell: Cell) -> bool:
        return bool(self.waiting[cell] and not self._degree[cell])

    def free_cells(self) -> list[Cell]:
        return cells_of(self.waiting & (self._degree == 0))

    def place(self, cell: Cell) -> list[Cell]:
        """Drop the edges between the cell's row and its column. Return the cells so freed."""
        i, j = cell
        self.waiting[cell] = False
        in_row, in_column = conflicts_through(self._costs, cell, self.waiting)
        self._degree[i] -= in_row
        self._degree[:, j] -= in_column
        columns = np.flatnonzero((in_row > 0) & (self._degree[i] == 0)).tolist()
        rows = np.flatnonzero((in_column > 0) & (self._degree[:, j] == 0)).tolist()
        return [(i, s) for s in columns] + [(r, j) for r in rows]


def cells_of(mask: Mask) -> list[Cell]:
    return [(i, j) for i, j in np.argwhere(mask).tolist()]


def waiting_after(costs: Costs, placed: Integers) -> Mask:
    """`placed` holds one cell a line."""
    waiting = costs.allowed.copy()
    waiting[placed[:, 0], placed[:, 1]] = False
    return waiting


def blockers(costs: Costs, waiting: Mask, cell: Cell) -> list[Cell]:
    """Return the far corner of each quadruple that blocks a cell, the nearest first."""
    i, j = cell
    units = costs.units
    excess = units[i, j] + units - units[i] - units[:, j, None]
    blocks = np.outer(waiting[:, j], waiting[i]) & (~costs.allowed | (excess > 0))
    corners = cells_of(blocks & waiting[cell])
    return sorted(corners, key=lambda corner: abs(corner[0] - i) + abs(corner[1] - j))


def beaten_diagonal(costs: Costs, waiting: Mask, cell: Cell) -> tuple[Cell, Cell] | None:
    """Of a cell's quadruples that wait whole, return the other diagonal that it beats by most."""
    i, j = cell
    whole = np.outer(waiting[:, j], waiting[i]) & waiting
    whole[i] = whole[:, j] = False
    if not whole.any():
        return None
    r, s = _first_least(costs.units - costs.units[i] - costs.units[:, j, None], whole)
    return (i, s), (r, j)


def conflict_edges(costs: Costs, waiting: Mask) -> set[tuple[Cell, Cell]]:
    """Return each edge of the graph once, its upper cell first."""
    pairs = ((x, corner) for x in cells_of(waiting) for corner in blockers(costs, waiting, x))
    return {(min(pair), max(pair)) for pair in pairs}


def conflicts_through(costs: Costs, cell: Cell, waiting: Mask) -> tuple[Integers, Integers]:
    """Count, along a cell's row and its column, the conflicts that last only while it waits."""
    i, j = cell
    units, allowed = costs.units, costs.allowed
    # With (r, s) waiting, (i, s) and (r, j) lie on the diagonal that faces cell–(r, s).
    larger = units[i] + units[:, j, None] > units[i, j] + units
    in_row = (waiting & (larger | ~allowed[:, j, None])).sum(axis=0) * waiting[i]
    in_column = (waiting & (larger | ~allowed[i])).sum(axis=1) * waiting[:, j]
    return in_row, in_column


def count_conflicts(
    units: Integers, allowed: Mask, waiting: Mask, report: ProgressCallback
) -> Integers:
    """Count by sorting: between rows i and r, column s blocks j if it has a smaller difference."""
    m, n = units.shape
    if m > n:
        return count_conflicts(units.T, allowed.T, waiting.T, report).T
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
