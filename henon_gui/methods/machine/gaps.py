"""What any search for the gap that closes next (equation 36) works from, and must offer."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np

from henon_gui.methods.machine.gauge import Gauge
from henon_gui.methods.machine.rig import MainPath, Rig
from henon_gui.model.costs import Cell, Costs, Integers, integer_type


class Clearances:
    """The gap over each stud before anything has moved."""

    def __init__(self, costs: Costs, descents: int = 1) -> None:
        """`descents` is how many pieces of Q one rod might ride down with, in turn."""
        self._costs, self.gauge = costs, Gauge.of(costs)
        self.shift = self.gauge.top - self.gauge.offset
        self.widest = costs.extremes()[1] + self.shift
        # A node's depth is an alternating sum of clearances along its tree, which bounds it.
        deepest = self.widest * sum(costs.shape) * descents
        self.widest_gap = 2 * deepest
        # No depth can bring this marker down among the true gaps.
        self.no_stud = 4 * deepest
        self.dtype = integer_type(4 * self.no_stud)

    @cached_property
    def table(self) -> Integers:
        costs, least = self._costs, self._costs.extremes()[0]
        above_least = costs.units - least
        above_least[~costs.allowed] = 0
        table: Integers = above_least.astype(self.dtype, copy=False)
        table += least + self.shift
        table[~costs.allowed] = self.no_stud
        return table


class GapSearch(ABC):
    def __init__(self, rig: Rig, clearances: Clearances) -> None:
        self._rig, self._clearances = rig, clearances
        m, n = clearances.table.shape
        self._row_sunk, self._column_sunk = rig.sunk[:m], rig.sunk[m : m + n]
        self._row_moving, self._column_moving = rig.moving[:m], rig.moving[m : m + n]
        # Among equal gaps, a column that still presses on P takes load by the shortest path.
        self._is_slack = np.array([not force for force in rig.force[m:]])

    @abstractmethod
    def _search(self) -> tuple[int, Cell]:
        """Return the least gap from a moving row to a fixed column, and where it is."""

    def smallest(self, wanted: Cell | None = None) -> tuple[int, Cell] | None:
        """Return None if there is no stud to meet. On a tie, the `wanted` cell is the one."""
        gap, cell = self._search()
        if gap > self._clearances.widest_gap:
            return None
        return gap, wanted if wanted and self._competes_at(wanted, gap) else cell

    def _competes_at(self, cell: Cell, gap: int) -> bool:
        (i, j), (m, n) = cell, self._clearances.table.shape
        if i >= m or j >= n or not self._row_moving[i] or self._column_moving[j]:
            return False
        return bool(self._clearances.table[cell] - self._row_sunk[i] + self._column_sunk[j] == gap)

    def note_cycle(self, path: MainPath) -> None:
        if not path.forces[-1]:
            self._is_slack[path.nodes[-2] - self._rig.m] = True
