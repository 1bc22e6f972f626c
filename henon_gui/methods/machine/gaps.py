"""Finds the gap that closes next: the minimum of equation 36."""

import numpy as np

from henon_gui.methods.machine.gauge import Gauge
from henon_gui.methods.machine.rig import Rig
from henon_gui.model.costs import Cell, Costs, Integers, integer_type

_GOLDEN_STEP = (5**0.5 - 1) / 2


class Clearances:
    """The gap over each stud before anything has moved."""

    def __init__(self, costs: Costs, gauge: Gauge, descents: int = 1) -> None:
        """`descents` is how many pieces of Q one rod might ride down with, in turn."""
        least, greatest = costs.extremes()
        tightest = gauge.top - gauge.offset + least
        # A node's depth is an alternating sum of clearances along its tree, which bounds it.
        deepest = (tightest + greatest - least) * sum(costs.shape) * descents
        self.widest_gap = 2 * deepest
        self.dtype = integer_type(8 * deepest)
        above_least = np.where(costs.allowed, costs.units - least, 0)
        self.table: Integers = above_least.astype(self.dtype) + tightest
        # No depth can bring this marker down among the true gaps.
        self.no_stud = 4 * deepest
        self.table[~costs.allowed] = self.no_stud


class GapFinder:
    """Keeps, for each column, the moving row that hangs closest to its stud.

    A capture disturbs few of these, so a cycle seldom has to scan the whole matrix.
    """

    def __init__(self, rig: Rig, clearances: Clearances) -> None:
        self._rig, self._clearances = rig, clearances
        self._by_row = clearances.table
        self._by_column = np.ascontiguousarray(clearances.table.T)
        m, n = clearances.table.shape
        self._row_sunk, self._column_sunk = rig.sunk[:m], rig.sunk[m : m + n]
        self._row_moving, self._column_moving = rig.moving[:m], rig.moving[m : m + n]
        self._closest_row = np.zeros(n, dtype=np.intp)
        self._known = np.zeros(n, dtype=bool)
        self._columns = np.arange(n)
        self._searches = 0

    def forget(self) -> None:
        """Start afresh, as another piece of Q begins to move."""
        self._known[:] = False

    def note_capture(self, captured: list[int]) -> None:
        rows = [rod for rod in captured if rod < self._rig.m]
        if not rows:
            return
        if not self._row_moving[rows[0]]:
            self._known &= self._row_moving[self._closest_row]
            return
        reach = self._by_row[rows] - self._row_sunk[rows, None]
        closer = (reach.min(axis=0) < self._reach(self._columns)).nonzero()[0]
        self._closest_row[closer] = np.array(rows)[reach[:, closer].argmin(axis=0)]

    def smallest(self, wanted: Cell | None = None) -> tuple[int, Cell] | None:
        """Return the least gap from a moving row to a fixed column, and where it is."""
        fixed = (~self._column_moving).nonzero()[0]
        stale = fixed[~self._known[fixed]]
        if stale.size:
            self._rescan(stale)
        gaps = self._reach(fixed) + self._column_sunk[fixed]
        least = gaps.min()
        if least > self._clearances.widest_gap:
            return None
        self._searches += 1
        if wanted and self._competes_at(wanted, least):
            return int(least), wanted
        column = self._choose_column(fixed[gaps == least].tolist())
        return int(least), (int(self._closest_row[column]), column)

    def _competes_at(self, cell: Cell, gap: int) -> bool:
        (i, j), (m, n) = cell, self._by_row.shape
        if i >= m or j >= n or not self._row_moving[i] or self._column_moving[j]:
            return False
        return bool(self._by_row[cell] - self._row_sunk[i] + self._column_sunk[j] == gap)

    def _reach(self, columns: Integers) -> Integers:
        rows = self._closest_row[columns]
        reach: Integers = self._by_row[rows, columns] - self._row_sunk[rows]
        return reach

    def _rescan(self, columns: Integers) -> None:
        rows = self._row_moving.nonzero()[0]
        start = self._rotating_start(len(rows))
        rows = np.concatenate((rows[start:], rows[:start]))
        if len(rows) < len(columns):
            reach = self._by_row[rows][:, columns].T
        else:
            reach = self._by_column[columns][:, rows]
        self._closest_row[columns] = rows[(reach - self._row_sunk[rows]).argmin(axis=1)]
        self._known[columns] = True

    def _choose_column(self, tied: list[int]) -> int:
        """Prefer a column that still presses on P: it takes load by the shortest path."""
        rig = self._rig
        pressing = [j for j in tied if rig.parent[rig.m + j] == rig.p and rig.force[rig.m + j]]
        choices = pressing or tied
        return choices[self._rotating_start(len(choices))]

    def _rotating_start(self, count: int) -> int:
        """Equation 47. Always taking the first of many ties costs fifty times the cycles."""
        return int(self._searches * _GOLDEN_STEP % 1 * count)
