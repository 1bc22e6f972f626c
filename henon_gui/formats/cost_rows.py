"""Turns a matrix's costs into what a writer stores, without a fraction for each cell."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from henon_gui.model.costs import Costs, magnitude
from henon_gui.model.numbers import Number, ratio

Stored = TypeVar("Stored")
_PLACES = 4
_SHORT = 10**13


def cost_rows(
    matrix: Costs, store: Callable[[Number | None], Stored]
) -> Iterator[list[Stored | int | float]]:
    """Yield short decimals as numbers that print exactly, and the rest as `store` gives them."""
    scale, forbidden = matrix.scale, store(None)
    factor, rest = divmod(10**_PLACES, scale)
    # Python prints a float of up to 15 digits as it was typed, and from 0.0001 without an exponent.
    is_short = not rest and magnitude(matrix.units) * factor < _SHORT
    cell = lru_cache(2**16)(lambda units: store(ratio(units, scale)))
    for units, allowed in zip(matrix.units, matrix.allowed, strict=True):
        row: list[Any] = units.tolist()
        if not is_short:
            row = list(map(cell, row))
        elif scale > 1:
            row = [unit / scale if unit % scale else unit // scale for unit in row]
        for j in np.flatnonzero(~allowed).tolist():
            row[j] = forbidden
        yield row
