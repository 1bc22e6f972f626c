"""The fewest lines that cover the zeros of a square table, found as textbooks do by hand.

Lines are numbered like rods: rows first, then columns.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from enum import Enum, auto

import numpy as np

from henon_gui.model.costs import Cell, Mask


class Reason(Enum):
    """Why a zero is boxed. A zero is free while neither its row nor its column has a box."""

    ALONE_IN_ROW = auto()
    ALONE_IN_COLUMN = auto()
    CHOSEN = auto()


class Cover:
    """A largest set of independent zeros, the `boxes`, and as many lines over all the zeros.

    It begins with the boxes `kept`, and adds the `picks`. Then each of the `chains` gains one
    more: its zeros are boxed and unboxed in turn. `ticks` gives, in order, each ticked line and
    the one that led to it. Which lines are ticked does not depend on the choice of boxes.
    """

    def __init__(self, zeros: Mask, kept: Iterable[Cell] = ()) -> None:
        self.zeros, self.size = zeros, len(zeros)
        self._row_of = {j: i for i, j in kept}
        self.picks = dict(self._scan())
        self._row_of |= {j: i for i, j in self.picks}
        self.chains: list[list[Cell]] = []
        self.ticks: dict[int, int | None] = {}
        while chain := self._tick():
            self.chains.append(chain)
            self._row_of |= {j: i for i, j in chain[::2]}
        self.boxes = sorted((i, j) for j, i in self._row_of.items())
        self.is_ticked: Mask = np.zeros(2 * self.size, dtype=bool)
        self.is_ticked[list(self.ticks)] = True

    def _scan(self) -> Iterator[tuple[Cell, Reason]]:
        free = self.zeros.copy()
        free[list(self._row_of.values())] = free[:, list(self._row_of)] = False
        while free.any():
            in_row, in_column = free.sum(axis=1), free.sum(axis=0)
            if 1 in in_row or 1 not in in_column:
                i = int(np.where(in_row, in_row, self.size + 1).argmin())
                j = int(free[i].argmax())
                yield (i, j), Reason.ALONE_IN_ROW if in_row[i] == 1 else Reason.CHOSEN
            else:
                j = int((in_column == 1).argmax())
                i = int(free[:, j].argmax())
                yield (i, j), Reason.ALONE_IN_COLUMN
            free[i] = free[:, j] = False

    def _tick(self) -> list[Cell]:
        """Tick afresh. On reaching a column without a box, return the chain that led there."""
        size, boxed = self.size, set(self._row_of.values())
        self.ticks = dict.fromkeys(i for i in range(size) if i not in boxed)
        waiting, unticked = deque(self.ticks), np.ones(size, dtype=bool)
        while waiting:
            line = waiting.popleft()
            if line < size:
                columns = (self.zeros[line] & unticked).nonzero()[0]
                unticked[columns] = False
                reached = [size + j for j in columns.tolist()]
            elif line - size in self._row_of:
                reached = [self._row_of[line - size]]
            else:
                return self._chain_to(line)
            for other in reached:
                self.ticks[other] = line
                waiting.append(other)
        return []

    def _chain_to(self, line: int) -> list[Cell]:
        chain = []
        while (cause := self.ticks[line]) is not None:
            chain.append((min(line, cause), max(line, cause) - self.size))
            line = cause
        return chain[::-1]

    @property
    def is_complete(self) -> bool:
        return len(self.boxes) == self.size

    @property
    def rows(self) -> list[int]:
        """The rows with a line through them: those without a tick."""
        return [i for i in range(self.size) if i not in self.ticks]

    @property
    def columns(self) -> list[int]:
        """The columns with a line through them: those with a tick."""
        return [j for j in range(self.size) if self.size + j in self.ticks]

    @property
    def uncovered(self) -> Mask:
        return self.is_ticked[: self.size, None] & ~self.is_ticked[self.size :]

    def lines_over(self, cell: Cell) -> int:
        return (cell[0] not in self.ticks) + (self.size + cell[1] in self.ticks)
