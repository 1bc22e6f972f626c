"""Version A (section 7.3.1): scan from a rotating start, and stop at a gap of zero."""

import numpy as np

from henon_gui.methods.machine.gaps import Clearances, GapSearch
from henon_gui.methods.machine.rig import Rig
from henon_gui.model.costs import Cell, Integers, Mask

_GOLDEN_STEP = (5**0.5 - 1) / 2
_FIRST_BLOCK_CELLS = 3_000


class Scan(GapSearch):
    """Rows are scanned in blocks that grow, so a small table takes one pass of numpy."""

    def __init__(self, rig: Rig, clearances: Clearances) -> None:
        super().__init__(rig, clearances)
        self._start = 0.0
        self._beyond: Integers = np.array(clearances.no_stud, dtype=clearances.dtype)
        self._first_block = max(1, _FIRST_BLOCK_CELLS // len(self._column_sunk))

    def _search(self) -> tuple[int, Cell]:
        # Equation 47. Always taking the first of many ties costs fifty times the cycles.
        self._start = (self._start + _GOLDEN_STEP) % 1
        rows = self._row_moving.nonzero()[0]
        columns = np.where(self._column_moving, self._beyond, self._column_sunk)
        if len(rows) == 1:
            i = rows.item()
            gaps = self._clearances.table[i] + columns
            least = gaps[gaps.argmin()]
            return int(least) - self._row_sunk.item(i), (i, self._choose_column(gaps == least))
        first = int(self._start * len(rows))
        rows = np.concatenate((rows[first:], rows[:first]))
        best, done, size = (3 * self._clearances.no_stud, (0, 0)), 0, self._first_block
        while done < len(rows) and best[0] > 0:
            block = rows[done : done + size]
            reach = self._clearances.table.take(block, axis=0)
            reach -= self._row_sunk.take(block)[:, None]
            gaps = np.minimum.reduce(reach)
            gaps += columns
            least = gaps[gaps.argmin()]
            if least < best[0]:
                j = self._choose_column(gaps == least)
                best = int(least), (block.item(reach[:, j].argmin()), j)
            done, size = done + size, size * 4
        return best

    def _choose_column(self, tied: Mask) -> int:
        choices = (tied > self._is_slack).nonzero()[0]
        choices = choices if len(choices) else tied.nonzero()[0]
        return int(choices.item(int(self._start * len(choices))))
