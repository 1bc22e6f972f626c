"""A cost matrix held exactly, as integers over one denominator."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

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
    return _common_multiple({value.denominator for value in values}, what)


def _common_multiple(denominators: Iterable[int], what: str) -> int:
    scale = 1
    for denominator in denominators:
        scale = math.lcm(scale, denominator)
        if scale >= _LONGEST_DENOMINATOR:
            raise InputError(
                f"The fractions among the {what} need a common denominator over the limit of "
                f"{limits.COMMON_DENOMINATOR_DIGITS:,} digits. Round them to decimals."
            )
    return scale


def scaled(value: Number, scale: int) -> int:
    return value.numerator * (scale // value.denominator)


class Row(NamedTuple):
    """One row of costs over one denominator."""

    units: Integers
    allowed: Mask
    scale: int

    @classmethod
    def of_ratios(cls, ratios: Sequence[tuple[int, int] | None]) -> "Row":
        """Take each cost as a numerator and a denominator, which need not be in lowest terms."""
        denominators = {pair[1] for pair in ratios if pair}
        scale = _common_multiple(denominators, "costs")
        factors = {denominator: scale // denominator for denominator in denominators}
        units = [pair[0] * factors[pair[1]] if pair else 0 for pair in ratios]
        if (common := math.gcd(scale, *units)) > 1:
            units = [unit // common for unit in units]
        kind = integer_type(max(map(abs, units)))
        allowed = np.array([pair is not None for pair in ratios])
        return cls(np.array(units, dtype=kind), allowed, scale // common)

    @classmethod
    def joined(cls, rows: Sequence["Row"]) -> "Row":
        """Put rows end to end."""
        rows = [row.reduced() for row in rows if len(row.units)]
        scale = _common_multiple((row.scale for row in rows), "costs")
        bound = max(max(magnitude(row.units), 1) * (scale // row.scale) for row in rows)
        kind = integer_type(bound)
        parts: list[Integers] = [row.units.astype(kind) * (scale // row.scale) for row in rows]
        return cls(np.concatenate(parts), np.concatenate([row.allowed for row in rows]), scale)

    def reduced(self) -> "Row":
        """Return the same costs over their least denominator."""
        common = math.gcd(self.scale, *self.units[:32].tolist())
        if common > 1:
            common = math.gcd(common, int(np.gcd.reduce(self.units)))
        if common == 1:
            return self
        units = self.units // common if self.units.any() else self.units
        return Row(units, self.allowed, self.scale // common)

    def bits(self) -> int:
        if self.units.dtype == object:
            return sum(map(int.bit_length, self.units))
        return int(np.frexp(self.units)[1].sum())


@dataclass(frozen=True, eq=False)
class Costs:
    """Cell (i, j) costs `units[i, j] / scale`. A cell that is not `allowed` holds 0."""

    units: Integers
    allowed: Mask
    scale: int

    @classmethod
    def of_integers(cls, units: Integers, allowed: Mask, scale: int = 1) -> "Costs":
        # The factor leaves room for the sums and differences of a quadruple.
        least, greatest = int(units.min()), int(units.max())
        dtype = integer_type(4 * max(greatest, -least))
        costs = cls(units.astype(dtype, order="C"), allowed, scale)
        if allowed.all():
            vars(costs)["_extremes"] = least, greatest
        return costs

    @classmethod
    def of_numbers(cls, rows: Sequence[Sequence[Number | None]]) -> "Costs":
        return cls.of_rows(
            Row.of_ratios([None if c is None else (c.numerator, c.denominator) for c in row])
            for row in rows
        )

    @classmethod
    def of_rows(cls, source: Iterable[Row]) -> "Costs":
        """Bring reduced rows to one scale, refusing as soon as that would take too much memory."""
        rows: list[Row] = []
        scale, cells, unscaled_bits = 1, 0, 0.0
        for row in source:
            rows.append(row)
            scale = _common_multiple((scale, row.scale), "costs")
            count = int(np.count_nonzero(row.units))
            cells += count
            unscaled_bits += row.bits() - count * math.log2(row.scale)
            if (unscaled_bits + cells * math.log2(scale)) * math.log10(2) > limits.MATRIX_DIGITS:
                raise InputError(
                    f"By row {len(rows):,} the costs are over the limit of "
                    f"{limits.MATRIX_DIGITS:,} digits in all, since each is held to the precision "
                    "of the finest. Round the very small or very long ones."
                )
        bound = max(magnitude(row.units) * (scale // row.scale) for row in rows)
        allowed = np.array([row.allowed for row in rows])
        units: Integers = np.zeros(allowed.shape, dtype=integer_type(4 * bound))
        for i in reversed(range(len(rows))):
            # Each row is dropped once it is copied, so that long integers are not held twice.
            row = rows.pop()
            if row.units.any():
                units[i] = row.units.astype(units.dtype) * (scale // row.scale)
        return cls(units, allowed, scale)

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
        return self._extremes

    @cached_property
    def _extremes(self) -> tuple[int, int]:
        existing = self.units if self.allowed.all() else self.units[self.allowed]
        return (int(existing.min()), int(existing.max())) if existing.size else (0, 0)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Costs)
            and self.scale == other.scale
            and np.array_equal(self.allowed, other.allowed)
            and np.array_equal(self.units, other.units)
        )
