"""Greedy in reading order, jumping past forbidden cells and served columns (Corollary 5.5)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from henon_gui.model.costs import Cell, Mask

WORD = 64


@dataclass(frozen=True)
class Sweep:
    """`plan` is in the order of shipping. A look reads one machine word of one row."""

    plan: dict[Cell, int]
    looks: int


class Sweeper:
    """An ordered matrix of routes, packed once into words for any number of amounts.

    A look ships, or finds that a word holds no route to an unserved column. Where each row's
    routes are consecutive, only its first and last words can be read in vain: O(m + n) in all.
    """

    def __init__(self, allowed: Mask, rows: Sequence[int], columns: Sequence[int]) -> None:
        self._rows, self._columns = rows, columns
        self._routes = _packed(allowed[:, columns])
        size = self._routes.shape[1]
        places = np.where(self._routes != 0, np.arange(size), size - 1)
        # For each row and word, the first word from there on that holds a route.
        self._onward = np.minimum.accumulate(places[:, ::-1], axis=1)[:, ::-1]

    def sweep(self, supply: Sequence[int], demand: Sequence[int]) -> Sweep:
        wanted, plan, looks = [demand[j] for j in self._columns], {}, 0
        unserved = _Unserved(wanted)
        for i in self._rows:
            left, word = supply[i], 0
            while left and (word := unserved.onward(int(self._onward[i, word]))) < unserved.end:
                looks += 1
                if not (both := int(self._routes[i, word]) & unserved.words[word]):
                    word += 1
                    continue
                place = word * WORD + (both & -both).bit_length() - 1
                plan[i, self._columns[place]] = amount = min(left, wanted[place])
                left -= amount
                wanted[place] -= amount
                if not wanted[place]:
                    unserved.remove(place)
        return Sweep(plan, looks)


class _Unserved:
    """The columns with demand left. Each run of empty words belongs to the word that ends it."""

    def __init__(self, wanted: list[int]) -> None:
        self.words: list[int] = _packed(np.array([[x > 0 for x in wanted]]))[0].tolist()
        self.end = len(self.words) - 1
        self._runs = [[word, word] for word in range(self.end + 1)]
        for word in range(self.end):
            self._join_if_empty(word)

    def onward(self, word: int) -> int:
        return self._runs[word][1]

    def remove(self, place: int) -> None:
        word, bit = divmod(place, WORD)
        self.words[word] ^= 1 << bit
        self._join_if_empty(word)

    def _join_if_empty(self, word: int) -> None:
        """Relabel the shorter run, so that no word is relabelled more than log n times."""
        if not self.words[word]:
            before, after = self._runs[word : word + 2]
            (first, last), longer = sorted([before, after], key=lambda run: run[1] - run[0])
            longer[:] = before[0], after[1]
            self._runs[first : last + 1] = [longer] * (last + 1 - first)


def _packed(bits: Mask) -> "np.ndarray[tuple[int, ...], np.dtype[np.uint64]]":
    """An empty word is added to each row, where every search ends."""
    padded = np.pad(bits, ((0, 0), (0, -bits.shape[1] % WORD + WORD)))
    return np.ascontiguousarray(np.packbits(padded, axis=1, bitorder="little")).view("<u8")
