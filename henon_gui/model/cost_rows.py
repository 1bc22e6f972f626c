"""Quick ways to read a whole row of costs exactly. Each gives None where it does not apply."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from henon_gui.model.costs import Costs, Mask, Row
from henon_gui.model.numbers import Number, ratio

# Two decimals of 15 digits never share a float, so such a float tells which one it was.
_FLOAT_DIGITS = 15
_SHORT_DECIMALS = re.compile(rf"(?:-?[0-9.]{{1,{_FLOAT_DIGITS}}},)*")


class ExactRow(Sequence[Number | None]):
    """Costs that have been read already. A `Fraction` is made only of those asked for."""

    def __init__(self, row: Row) -> None:
        self.row = row

    def __len__(self) -> int:
        return len(self.row.units)

    def __iter__(self) -> Iterator[Number | None]:
        units, allowed, scale = self.row
        pairs = zip(units.tolist(), allowed.tolist(), strict=True)
        return (ratio(unit, scale) if exists else None for unit, exists in pairs)

    def __contains__(self, value: object) -> bool:
        return not self.row.allowed.all() if value is None else super().__contains__(value)

    @overload
    def __getitem__(self, place: int) -> Number | None: ...
    @overload
    def __getitem__(self, place: slice) -> "ExactRow": ...
    def __getitem__(self, place: int | slice) -> "Number | ExactRow | None":
        units, allowed, scale = self.row
        if isinstance(place, slice):
            return ExactRow(Row(units[place], allowed[place], scale))
        return ratio(int(units[place]), scale) if allowed[place] else None


def exact_rows(matrix: Costs) -> list[ExactRow]:
    pairs = zip(matrix.units, matrix.allowed, strict=True)
    return [ExactRow(Row(units, allowed, matrix.scale)) for units, allowed in pairs]


def turned(lines: Sequence[Sequence[Any]]) -> list[Sequence[Any]]:
    """Return the columns of a table of costs."""
    rows = [line.row.reduced() for line in lines if isinstance(line, ExactRow)]
    if len(rows) < len(lines):
        return list(zip(*lines, strict=True))
    matrix = Costs.of_rows(rows)
    return [*exact_rows(Costs(matrix.units.T.copy(), matrix.allowed.T.copy(), matrix.scale))]


def quick_row(line: Any, maximize: bool) -> Row | None:
    if isinstance(line, ExactRow):
        return line.row.reduced()
    if isinstance(line, np.ndarray) and line.dtype.kind != "O":
        return _of_array(line, maximize) if line.ndim == 1 else None
    kinds = set(map(type, line))
    allowed = np.ones(len(line), dtype=bool)
    if type(None) in kinds:
        kinds.remove(type(None))
        allowed = np.array([value is not None for value in line])
        filler = "0" if str in kinds else 0
        line = [filler if value is None else value for value in line]
    try:
        if kinds <= {int}:
            return Row(np.array(line, dtype=np.int64), allowed, 1)
        if kinds <= {int, float, np.float64}:
            return _of_floats(np.array(line, dtype=float), allowed, maximize)
        if kinds == {str}:
            return _of_texts(line, allowed)
    except (OverflowError, ValueError):
        pass
    return None


def _of_array(line: NDArray[Any], maximize: bool) -> Row | None:
    allowed = np.ones(len(line), dtype=bool)
    if line.dtype.kind in "iu" and int(line.max()) < 2**63:
        return Row(line.astype(np.int64), allowed, 1)
    if line.dtype.kind != "f" or line.dtype.itemsize > 8:
        return None
    if line.dtype.itemsize < 8:
        # Widening 0.1 directly would give 0.10000000149011612.
        line = np.array([float(str(value)) for value in line])
    return _of_floats(line, allowed, maximize)


def _of_texts(line: Sequence[str], allowed: Mask) -> Row | None:
    if not _SHORT_DECIMALS.fullmatch(",".join(line) + ","):
        return None
    return _of_floats(np.array(list(map(float, line))), allowed, False)


def _of_floats(values: NDArray[Any], allowed: Mask, maximize: bool) -> Row | None:
    forbidden = np.isinf(values) if maximize else np.isposinf(values)
    values = np.where(forbidden, 0.0, values)
    largest = float(np.abs(values).max())
    for places in range(_FLOAT_DIGITS + 1):
        scale = 10**places
        # Written so that NaN fails too.
        if not largest * scale < 10**_FLOAT_DIGITS:
            break
        rounded = np.rint(values * scale)
        if np.array_equal(rounded / scale, values):
            return Row(rounded.astype(np.int64), allowed & ~forbidden, scale).reduced()
    return None
