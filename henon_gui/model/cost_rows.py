"""Quick ways to read a whole row of costs exactly. Each gives None where it does not apply."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from henon_gui.model.costs import Mask, Row

# Two decimals of 15 digits never share a float, so such a float tells which one it was.
_FLOAT_DIGITS = 15
_SHORT_DECIMALS = re.compile(rf"(?:-?[0-9.]{{1,{_FLOAT_DIGITS}}},)*")


def quick_row(line: Any, maximize: bool) -> Row | None:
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
            units = rounded.astype(np.int64)
            common = math.gcd(scale, int(np.gcd.reduce(units)))
            return Row(units // common, allowed & ~forbidden, scale // common)
    return None
