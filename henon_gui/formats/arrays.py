"""A numpy .npy file, as a sheet. Nothing in it is unpickled."""

import io
import math
import tokenize
import warnings
from typing import Any

import numpy as np
from numpy.lib import format as npy

from henon_gui.formats.sheets import Content, Sheet
from henon_gui.model import limits
from henon_gui.model.building import check_size
from henon_gui.model.errors import InputError, quoted

_DAMAGED = "The array file is damaged: {}. Save it again with numpy.save."


def is_array(content: bytes) -> bool:
    return content.startswith(b"\x93NUMPY")


def read_array(content: bytes) -> Sheet:
    stream = io.BytesIO(content)
    shape, is_by_columns, kind = _header(stream)
    if kind.hasobject:
        raise InputError(
            "The array holds pickled Python objects, which are unsafe to load. "
            "Save it as floats, with inf for a forbidden route."
        )
    if kind.kind not in "iuf":
        raise InputError(f"The array holds {quoted(kind)} values. Save integers or floats.")
    if len(shape) != 2:
        raise InputError(f"The array has the shape {shape}, but a matrix has two dimensions.")
    if min(shape) < 1:
        raise InputError("The array is empty: give at least one row and one column.")
    # A tableau has one more row and column, for its amounts.
    if max(shape) > limits.SIDE + 1:
        check_size(*shape)
    needed, present = math.prod(shape) * kind.itemsize, len(content) - stream.tell()
    if needed != present:
        fault = f"its header promises {needed:,} bytes of numbers, but {present:,} follow"
        raise InputError(_DAMAGED.format(fault))
    values = np.frombuffer(content, kind, offset=stream.tell())
    matrix = values.reshape(shape, order="F" if is_by_columns else "C")
    return Sheet("", [_line(row) for row in matrix])


def _header(stream: io.BytesIO) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    try:
        major, _ = npy.read_magic(stream)
        read = npy.read_array_header_1_0 if major == 1 else npy.read_array_header_2_0
        with warnings.catch_warnings():
            # Headers from Python 2 are read correctly, but with a warning.
            warnings.simplefilter("ignore")
            shape, is_by_columns, kind = read(stream)
    except (ValueError, TypeError, LookupError, SyntaxError, RecursionError, tokenize.TokenError):
        raise InputError(_DAMAGED.format("its header cannot be read")) from None
    return tuple(map(int, shape)), is_by_columns, kind


def _line(row: Any) -> list[Content]:
    line: list[Content]
    if row.dtype.kind != "f":
        return list(row.tolist())
    if row.dtype.itemsize == 8:
        line = row.tolist()
    elif row.dtype.itemsize < 8:
        # Widening 0.1 directly would give 0.10000000149011612.
        line = [float(str(value)) for value in row]
    else:
        line = [str(value) for value in row]
    for k in np.flatnonzero(~np.isfinite(row)):
        line[k] = str(row[k])
    return line
