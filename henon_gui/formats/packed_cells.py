"""Long lines of plain numbers, kept as one text and read together."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from henon_gui.model.cost_rows import ExactRow
from henon_gui.model.costs import Row

FEWEST_CELLS = 64
"""A shorter line is quicker to read cell by cell."""
_LONGEST_CELL = 30
_POWERS = 10 ** np.arange(19, dtype=np.int64)
_END, _SPACE, _MINUS, _ZERO = b"\n -0"


class PackedCells(Sequence[str]):
    """A sequence of cells, most of which are plain numbers such as 12 or -3.50.

    It stands in for a list of texts, at a fifth of the memory. `odd` has the places of the
    other cells. Cell k lies between the line feeds at `_ends[k]` and `_ends[k + 1]`.
    """

    def __init__(self, data: bytes, ends: NDArray[Any], odd: list[int], mark: bytes) -> None:
        self._data, self._ends, self.odd, self._mark = data, ends, odd, mark

    def __len__(self) -> int:
        return len(self._ends) - 1

    def __iter__(self) -> Iterator[str]:
        return iter(self._between(0, len(self)).split("\n"))

    @overload
    def __getitem__(self, place: int) -> str: ...
    @overload
    def __getitem__(self, place: slice) -> Sequence[str]: ...
    def __getitem__(self, place: int | slice) -> str | Sequence[str]:
        if not isinstance(place, slice):
            return (
                self._between(place, place + 1) if place >= 0 else self._between(place - 1, place)
            )
        start, stop, step = place.indices(len(self))
        if step != 1:
            return list(self)[place]
        if stop - start < FEWEST_CELLS:
            return self._between(start, stop).split("\n") if start < stop else []
        odd = [k - start for k in self.odd if start <= k < stop]
        return PackedCells(self._data, self._ends[start : stop + 1], odd, self._mark)

    def _between(self, start: int, stop: int) -> str:
        cells = self._data[self._ends.item(start) + 1 : self._ends.item(stop)]
        return cells.decode(errors="surrogatepass")

    @property
    def has_marks(self) -> bool:
        """Tell whether any cell has a point or a comma."""
        span = self._ends.item(0), self._ends.item(-1)
        return any(self._data.find(mark, *span) >= 0 for mark in b".,")

    def costs(self, decimal_comma: bool, is_forbidden: Callable[[str], bool]) -> ExactRow | None:
        """Read every cell exactly, or give None where that takes more than machine integers."""
        if not all(is_forbidden(self[k]) for k in self.odd):
            return None
        first = self._ends.item(0)
        ends, data = self._ends - first, bytearray(self._data[first : self._ends.item(-1) + 1])
        for k in self.odd:
            start, stop = ends.item(k) + 1, ends.item(k + 1)
            data[start:stop] = b" " * (stop - start)
        marks = np.flatnonzero(np.frombuffer(data, np.uint8) == ord(self._mark))
        if marks.size and decimal_comma != (self._mark == b","):
            return None
        if marks.size == len(self):
            places = ends[1:] - marks - 1
        else:
            places, after = np.zeros(len(self), np.int64), ends.searchsorted(marks)
            places[after - 1] = ends[after] - marks - 1
        allowed = np.ones(len(self), bool)
        most, wholes = int(places.max()), ends[1:] - ends[:-1] - 1 - places - (places > 0)
        if self.odd:
            allowed[self.odd], wholes[self.odd] = False, 0
        if len(self.odd) == len(self) or wholes.max() + most >= len(_POWERS):
            return None
        units = np.zeros(len(self), np.int64)
        units[allowed] = np.fromstring(bytes(data).translate(None, self._mark), np.int64, sep=" ")
        if places.min() < most:
            units *= _POWERS[most - places]
        return ExactRow(Row(units, allowed, 10**most))


def marked_cells(lines: Iterable[Sequence[object]]) -> Iterator[str]:
    """Yield the texts that have a point or a comma."""
    for line in lines:
        if not isinstance(line, PackedCells) or line.has_marks:
            yield from (x for x in line if isinstance(x, str) and ("," in x or "." in x))


def packed(cells: Sequence[str]) -> Sequence[str]:
    """Return the cells packed, or as they are if they are few or mostly not plain numbers."""
    if len(cells) < FEWEST_CELLS or isinstance(cells, PackedCells):
        return cells
    data = "\n".join(["", *cells, ""]).encode(errors="surrogatepass")
    codes = np.frombuffer(data, np.uint8)
    at = (codes - np.uint8(_ZERO) > 9).nonzero()[0]
    signs = codes.take(at)
    is_end = signs == _END
    ends = at.compress(is_end).astype(np.int32)
    if len(ends) != len(cells) + 1:
        return cells
    mark = b"," if b"," in data and data.count(b",") > data.count(b".") else b"."
    # Each character that is not a digit is judged by its nearest such neighbours.
    has_digits = at[1:] - at[:-1] > 1
    sign, digits_before, digits_after = signs[1:-1], has_digits[:-1], has_digits[1:]
    is_fine = is_end[1:-1] | ((sign == ord(mark)) & digits_before & digits_after & is_end[2:])
    if b"-" in data or b" " in data:
        is_leading = ~digits_before & (is_end[:-2] | (signs[:-2] == _SPACE))
        is_fine |= is_leading & (sign == _MINUS) & digits_after
        is_fine |= is_leading & (sign == _SPACE) & (digits_after | ~is_end[2:])
    lengths = ends[1:] - ends[:-1] - 1
    is_odd = (lengths == 0) | (lengths > _LONGEST_CELL)
    is_odd[ends.searchsorted(at[1:-1][~is_fine]) - 1] = True
    odd = np.flatnonzero(is_odd).tolist()
    return PackedCells(data, ends, odd, mark) if 2 * len(odd) < len(cells) else cells
