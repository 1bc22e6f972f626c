"""The fast construction (Alon, Cosares, Hochbaum and Shamir, section 5), in O(m²n log n).

The precedence vector P(i, r) lists the waiting cells (i, s) by c(i,s) − c(r,s), which is minus
infinity where (r, s) is forbidden. B(i)[r, s] is 1 if s ties for first in it, or (r, s) does not
wait. DEGREE[i, s] adds up that column of B(i), and a cell of DEGREE m may go next.
"""

from dataclasses import dataclass

import numpy as np

from henon_gui.methods.monge.conflicts import cells_of
from henon_gui.model.costs import Cell, Costs, Integers, Mask
from henon_gui.model.progress import ProgressCallback


def is_turned(costs: Costs) -> bool:
    """The work grows with the square of the rows, so a tall matrix is taken by its columns."""
    return costs.shape[0] > costs.shape[1]


def on_shorter_side(costs: Costs) -> Costs:
    return Costs(costs.units.T, costs.allowed.T, costs.scale) if is_turned(costs) else costs


class PrecedenceVectors:
    """Each vector is a linked list of columns, closed by the mark n, so a cell leaves at once.

    `_rank[i, s, r]` counts the columns of P(i, r) up to the last that ties with s, and
    `_opened[i, r]` is the rank of the first that waits. Comparing the two gives B.
    """

    def __init__(self, costs: Costs, report: ProgressCallback) -> None:
        self._is_turned, costs = is_turned(costs), on_shorter_side(costs)
        m, n = self._m, self._n = costs.shape
        self._rows, self._waiting = np.arange(m), costs.allowed.copy()
        self._order = np.zeros((m, m, n), dtype=np.int16)
        self._rank, self._after, self._before = (
            np.zeros((m, n + 1, m), dtype=np.int16) for _ in range(3)
        )
        self._opened = np.zeros((m, m), dtype=np.int16)
        self._degree = np.zeros((m, n), dtype=np.int64)
        for i in np.flatnonzero(costs.allowed.any(axis=1)).tolist():
            report("Sorting the precedence vectors", i / m)
            self._sort_vectors(costs, i)

    @property
    def degree(self) -> Integers:
        return self._degree.T if self._is_turned else self._degree

    def is_free(self, cell: Cell) -> bool:
        cell = self._turned(cell)
        return bool(self._waiting[cell] and self._degree[cell] == self._m)

    def free_cells(self) -> list[Cell]:
        return list(map(self._turned, cells_of(self._waiting & (self._degree == self._m))))

    def place(self, cell: Cell) -> list[Cell]:
        """Return the cells that this frees."""
        i, j = self._turned(cell)
        self._waiting[i, j] = False
        freed = [(r, j) for r in self._release_column(i, j)]
        self._remove(i, j)
        freed += [(i, s) for s in self._open_new_leaders(i)]
        return list(map(self._turned, freed))

    def _turned(self, cell: Cell) -> Cell:
        return (cell[1], cell[0]) if self._is_turned else cell

    def _sort_vectors(self, costs: Costs, i: int) -> None:
        columns, rows = costs.allowed[i].nonzero()[0], self._rows[:, None]
        differences = _differences(costs, i, columns)
        places = differences.argsort(axis=1)
        ascending, order = differences[rows, places], columns[places]
        ends = np.full(order.shape, len(columns))
        is_rise = ascending[:, :-1] != ascending[:, 1:]
        ends[:, :-1] = np.where(is_rise, np.arange(1, len(columns)), len(columns))
        ranks = np.minimum.accumulate(ends[:, ::-1], axis=1)[:, ::-1]
        ring = np.pad(order, ((0, 0), (1, 1)), constant_values=self._n)
        self._order[i, :, : len(columns)] = order
        self._rank[i, order, rows], self._opened[i] = ranks, ranks[:, 0]
        self._after[i, ring[:, :-1], rows] = ring[:, 1:]
        self._before[i, ring[:, 1:], rows] = ring[:, :-1]
        ones = (self._rank[i, columns] == self._opened[i]) | ~costs.allowed[:, columns].T
        self._degree[i, columns] = ones.sum(axis=1)

    def _release_column(self, i: int, j: int) -> list[int]:
        """Set B(r)[i, j] to 1 for every r. Return the rows that reach DEGREE m in column j."""
        was_zero, degree = self._rank[:, j, i] > self._opened[:, i], self._degree[:, j]
        degree += was_zero
        rows: list[int] = (was_zero & (degree == self._m)).nonzero()[0].tolist()
        return rows

    def _remove(self, i: int, j: int) -> None:
        after, before = self._after[i], self._before[i]
        following, preceding = after[j].copy(), before[j].copy()
        after[preceding, self._rows], before[following, self._rows] = following, preceding

    def _open_new_leaders(self, i: int) -> set[int]:
        """Put a 1 in B(i) for each column that now ties for first. Return those of DEGREE m."""
        reach, opened = self._rank[i][self._after[i, self._n], self._rows], self._opened[i]
        moved = (reach > opened).nonzero()[0]
        if not moved.size:
            return set()
        ends = reach[moved]
        lengths = (ends - opened[moved]).astype(np.intp)
        opened[moved] = ends
        rows = moved.repeat(lengths)
        places = np.arange(len(rows)) + (ends - lengths.cumsum()).repeat(lengths)
        columns = self._order[i][rows, places]
        columns, degree = columns[self._waiting[rows, columns]], self._degree[i]
        np.add.at(degree, columns, 1)
        return set(columns[degree[columns] == self._m].tolist())


@dataclass(frozen=True, eq=False)
class RowView:
    """The structures of row i at one step, worked out afresh so that a run need not keep them."""

    columns: Integers
    differences: Integers
    leads: Mask
    b: Mask

    @classmethod
    def of(cls, costs: Costs, waiting: Mask, i: int) -> "RowView":
        columns, leads = waiting[i].nonzero()[0], np.zeros(costs.shape, dtype=bool)
        differences = np.zeros((costs.shape[0], 0), dtype=np.int64)
        if columns.size:
            differences = _differences(costs, i, columns)
            leads[:, columns] = differences == differences.min(axis=1, keepdims=True)
        return cls(columns, differences, leads, leads | ~waiting | ~waiting[i])

    def ranking(self, r: int) -> dict[int, tuple[int, int]]:
        """Return each column's rank in P(i, r), which ties share, and its difference."""
        differences = self.differences[r]
        ranks = np.sort(differences).searchsorted(differences) + 1
        pairs = zip(ranks.tolist(), differences.tolist(), strict=True)
        return dict(zip(self.columns.tolist(), pairs, strict=True))

    def degree(self, s: int) -> int:
        return int(self.b[:, s].sum())


def _differences(costs: Costs, i: int, columns: Integers) -> Integers:
    differences: Integers = costs.units[i, columns] - costs.units[:, columns]
    differences[~costs.allowed[:, columns]] = differences.min() - 1
    return differences
