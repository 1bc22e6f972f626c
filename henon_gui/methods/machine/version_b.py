"""Version B (section 7.3.2): each male branch keeps its least gap to every column.

A branch's vector is measured from its head, so descents leave it true. Only the rows on a main
path go stale, and a vector is rebuilt only once the moving tree needs it. The row that attains
each gap rides in the low bits, so that one minimum finds both.
"""

import numpy as np

from henon_gui.methods.machine.gaps import Clearances, GapSearch
from henon_gui.methods.machine.rig import MainPath, Rig
from henon_gui.model.costs import Cell, Integers, integer_type


class BranchMinima(GapSearch):
    def __init__(self, rig: Rig, clearances: Clearances) -> None:
        super().__init__(rig, clearances)
        m, n = clearances.table.shape
        # Between a gap and its row lies one more bit, which prefers a column that presses on P.
        self._row_bits = m.bit_length()
        self._bits = self._row_bits + 1
        self._beyond = clearances.no_stud << self._bits
        dtype = integer_type(4 * self._beyond)
        packed: Integers = clearances.table.astype(dtype)
        packed <<= self._bits
        packed += np.arange(m)[:, None]
        self._own: list[Integers] = list(packed)
        self._store: list[Integers] = list(np.empty_like(packed))
        self._vectors, self._stale = list(self._own), [False] * m
        self._scratch: Integers = np.empty(n, dtype=dtype)
        # numpy adds an array of no dimensions sooner than it adds a Python integer.
        self._shift: Integers = np.zeros((), dtype=dtype)
        self._slack: Integers = self._is_slack.astype(dtype) << self._row_bits
        self._sons: _Tournament | None = None
        self._changed_son = 0

    def note_cycle(self, path: MainPath) -> None:
        stale = self._stale
        for row in path.nodes[1:-1:2]:
            stale[row] = True
        self._changed_son = path.nodes[1]
        if not path.forces[-1]:
            self._slack[path.nodes[-2] - self._rig.m] = 1 << self._row_bits

    def _search(self) -> tuple[int, Cell]:
        least, depth = self._of_moving_tree()
        dtype = least.dtype
        gaps = self._column_moving.astype(dtype)
        gaps *= self._clearances.no_stud
        gaps += self._column_sunk.astype(dtype, copy=False)
        gaps <<= self._bits
        gaps += self._slack
        gaps += least
        column = int(gaps.argmin())
        packed = gaps.item(column)
        return (packed >> self._bits) - depth, (packed & (1 << self._row_bits) - 1, column)

    def _of_moving_tree(self) -> tuple[Integers, int]:
        """Return its least gaps, and the depth of the head that they are measured from."""
        rig, sunk = self._rig, self._rig.sunk.item
        heads = rig.rows_on_moving_stop()
        if rig.piece is not None:
            head, *others = heads
            least = self._fresh(head)
            for other in others:
                least = np.minimum(
                    least, self._fresh(other) + (sunk(head) - sunk(other) << self._bits)
                )
            return least, sunk(head)
        if self._sons is None:
            self._sons = _Tournament(self._own, np.full_like(self._scratch, self._beyond))
        son = self._changed_son
        return self._sons.replace(son, self._fresh(son) if son in heads else None), sunk(rig.q)

    def _fresh(self, head: int) -> Integers:
        children, stale, vectors = self._rig.children, self._stale, self._vectors
        sunk, bits, scratch, shift = self._rig.sunk.item, self._bits, self._scratch, self._shift
        top_down = [head] if stale[head] else []
        families = []
        for row in top_down:
            below = [son for column in children[row] for son in children[column]]
            families.append(below)
            top_down += [son for son in below if stale[son]]
        for row, below in zip(reversed(top_down), reversed(families), strict=True):
            least, store, depth = self._own[row], self._store[row], sunk(row)
            for son in below:
                shift[()] = depth - sunk(son) << bits
                np.add(vectors[son], shift, scratch)
                least = np.minimum(least, scratch, out=store)
            vectors[row], stale[row] = least, False
        return vectors[head]


class _Tournament:
    """The least of many vectors as they change one at a time. Q's sons share one height."""

    def __init__(self, vectors: list[Integers], absent: Integers) -> None:
        self._count, self._absent = len(vectors), absent
        self._nodes = [*np.empty((self._count, len(absent)), dtype=absent.dtype), *vectors]
        for k in range(self._count - 1, 0, -1):
            np.minimum(self._nodes[2 * k], self._nodes[2 * k + 1], out=self._nodes[k])

    def replace(self, place: int, vector: Integers | None) -> Integers:
        nodes, k = self._nodes, self._count + place
        nodes[k] = self._absent if vector is None else vector
        while k > 1:
            k //= 2
            np.minimum(nodes[2 * k], nodes[2 * k + 1], out=nodes[k])
        return nodes[1]
