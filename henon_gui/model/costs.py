"""A cost matrix held exactly, as integers over one denominator."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from henon_gui.model import limits
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import Number, ratio

Cell = tuple[int, int]
Integers = NDArray[Any]
"""Exact integers: int64 where a bound proves that they fit, Python integers otherwise."""
Mask = NDArray[np.bool_]

_LONGEST_DENOMINATOR = 10**limits.COMMON_DENOMINATOR_DIGITS


def integer_type(bound: int) -> type:
    """Return the fastest element type that holds every integer up to `bound` in size."""
    return np.int64 if bound < 2**63 else object


def magnitude(values: Integers) -> int:
    return max(int(values.max()), -int(values.min()))


def common_denominator(values: Iterable[Number], what: str) -> int:
    scale = 1
    for denominator in {value.denominator for value in values}:
        scale = math.lcm(scale, denominator)
        if scale >= _LONGEST_DENOMINATOR:
            raise InputError(
                f"The fractions among the {what} need a common denominator over the limit of "
                f"{limits.COMMON_DENOMINATOR_DIGITS:,} digits. Round them to decimals."
            )
    return scale


def scaled(value: Number, scale: int) -> int:
    return value.numerator * (scale // value.denominator)


@dataclass(frozen=True, eq=False)
class Costs:
    """Cell (i, j) costs `units[i, j] / scale`. A cell that is not `allowed` holds 0."""

    units: Integers
    allowed: Mask
    scale: int

    @classmethod
    def of_integers(cls, units: Integers, allowed: Mask, scale: int = 1) -> "Costs":
        # The factor leaves room for the sums and differences of a quadruple.
        return cls(units.astype(integer_type(4 * magnitude(units))), allowed, scale)

    @classmethod
    def of_numbers(cls, rows: Sequence[Sequence[Number | None]]) -> "Costs":
        scale = common_denominator((c for row in rows for c in row if c is not None), "costs")
        units = [[0 if c is None else scaled(c, scale) for c in row] for row in rows]
        allowed = np.array([[c is not None for c in row] for row in rows])
        return cls.of_integers(np.array(units, dtype=object), allowed, scale)

    @property
    def shape(self) -> tuple[int, int]:
        return self.units.shape[0], self.units.shape[1]

    def numbers(self) -> list[list[Number | None]]:
        return [
            [
                ratio(unit, self.scale) if exists else None
                for unit, exists in zip(*line, strict=True)
            ]
            for line in zip(self.units.tolist(), self.allowed.tolist(), strict=True)
        ]

    def negated(self) -> "Costs":
        return Costs(-self.units, self.allowed, self.scale)

    def padded(self, rows: int, columns: int) -> "Costs":
        """Append rows and columns whose routes all exist and cost nothing."""
        m, n = self.shape
        units = np.zeros((m + rows, n + columns), dtype=self.units.dtype)
        allowed = np.ones(units.shape, dtype=bool)
        units[:m, :n], allowed[:m, :n] = self.units, self.allowed
        return Costs(units, allowed, self.scale)

    def extremes(self) -> tuple[int, int]:
        """Return the least and greatest units among the routes that exist."""
        existing = self.units[self.allowed]
        return (int(existing.min()), int(existing.max())) if existing.size else (0, 0)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Costs)
            and self.scale == other.scale
            and np.array_equal(self.allowed, other.allowed)
            and np.array_equal(self.units, other.units)
        )
