"""Measures JSON text before it is parsed, since parsing can take thirty times its size."""

import numpy as np

from henon_gui.model import limits
from henon_gui.model.errors import InputError

_CHUNK = 2**20
_UNMARKED = bytes(set(range(256)) - set(b'"[]{},:\n'))
_MARKS = bytes.maketrans(b"{}", b"[]")


def check_json_size(text: str) -> None:
    data = text.encode(errors="replace")
    if b"\\" in data:
        data = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    is_quoted, depth, values, containers, line = False, 0, 0, 0, 1
    for start in range(0, len(data), _CHUNK):
        kept = data[start : start + _CHUNK].translate(_MARKS, _UNMARKED)
        if not kept:
            continue
        marks = np.frombuffer(kept, dtype=np.uint8)
        quotes = marks == ord('"')
        inside = np.logical_xor.accumulate(quotes) ^ is_quoted
        opens, closes, commas, colons = ((marks == mark) & ~inside for mark in b"[],:")
        depths = depth + np.cumsum(opens.view(np.int8) - closes.view(np.int8), dtype=np.int32)
        if depths.max() > limits.JSON_DEPTH:
            line += kept.count(b"\n", 0, int(np.argmax(depths > limits.JSON_DEPTH)))
            raise InputError(
                f"At line {line} the JSON nesting is over the limit of {limits.JSON_DEPTH} levels."
            )
        if depths.min() < 0:
            # The parser stops at this fault or before it, and names its place.
            return
        is_quoted, depth, line = bool(inside[-1]), int(depths[-1]), line + kept.count(b"\n")
        values += int(np.count_nonzero(commas))
        containers += int(np.count_nonzero(opens | colons))
        _check_count(values, limits.JSON_VALUES, "values")
        _check_count(containers, limits.JSON_CONTAINERS, "lists and keys")


def _check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(
            f"The JSON is over the limit of {limit:,} {what}. "
            f"A problem has at most {limits.SIDE:,} rows and {limits.SIDE:,} columns."
        )
