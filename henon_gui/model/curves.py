"""What it costs one source to make an amount: a concave curve, checked as it is read."""

from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from henon_gui.model.building import listed
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, brief, exact, ratio

_ROOTS = Context(prec=30)
_DEFAULTS = {"fixed": 0, "rate": 0, "power": 1}


class Charge(NamedTuple):
    """A cost. One that is irrational is held to 30 digits."""

    value: Number
    is_exact: bool = True


@dataclass(frozen=True)
class PowerCurve:
    """Making x > 0 costs `fixed + rate * x ** power`, and making nothing is free."""

    fixed: Number = 0
    rate: Number = 0
    power: Number = 1

    def __call__(self, amount: Number) -> Charge:
        if amount == 0:
            return Charge(0)
        raised, is_exact = _raised(amount, self.power if self.rate else 1)
        return Charge(ratio(self.fixed + self.rate * raised), is_exact)


@dataclass(frozen=True)
class PointsCurve:
    """Straight lines through the points. The last line runs on for ever."""

    points: tuple[tuple[Number, Number], ...]

    def __call__(self, amount: Number) -> Charge:
        end = bisect_left(self.points, amount, 1, len(self.points) - 1, key=lambda p: p[0])
        (x, y), (next_x, next_y) = self.points[end - 1 : end + 1]
        return Charge(ratio(y + ratio((next_y - y) * (amount - x), next_x - x)))


Curve = PowerCurve | PointsCurve


def build_curve(entry: object) -> Curve:
    """Make a curve of `{"fixed", "rate", "power"}` or `{"points"}`, or say what is wrong."""
    if isinstance(entry, Curve):
        return entry
    if not isinstance(entry, Mapping):
        raise InputError(f'{quoted(entry)} is not an entry such as {{"fixed": 10, "rate": 2}}')
    for key in entry:
        if key not in (*_DEFAULTS, "points"):
            raise InputError(f"{quoted(key)} is none of fixed, rate, power and points")
    if "points" not in entry:
        return _power_curve(*(exact(entry.get(key, usual)) for key, usual in _DEFAULTS.items()))
    if len(entry) > 1:
        raise InputError("points cannot be mixed with fixed, rate or power")
    return _points_curve(entry["points"])


def _power_curve(fixed: Number, rate: Number, power: Number) -> PowerCurve:
    if not 0 < power <= 1:
        raise InputError(
            f"the power is {brief(power)}, but a concave cost needs one above 0 and at most 1"
        )
    if fixed < 0:
        raise InputError(f"a negative fixed charge ({brief(fixed)}) is not concave")
    if rate < 0 and power < 1:
        raise InputError(f"a negative rate ({brief(rate)}) with a power below 1 is not concave")
    return PowerCurve(fixed, rate, power)


def _points_curve(given: object) -> PointsCurve:
    try:
        pairs = [listed(pair, "A point") for pair in listed(given, "The points")]
    except InputError:
        pairs = []
    if len(pairs) < 2 or any(len(pair) != 2 for pair in pairs):
        raise InputError("there must be two or more points, each an amount and its cost")
    points = tuple((exact(x), exact(y)) for x, y in pairs)
    if points[0][0] != 0:
        raise InputError(f"the first point must be at the amount 0, not {brief(points[0][0])}")
    slopes: list[Number] = []
    for (x, y), (next_x, next_y) in pairwise(points):
        if next_x <= x:
            raise InputError(f"the amounts must rise, but {brief(next_x)} follows {brief(x)}")
        slopes.append(ratio(next_y - y, next_x - x))
        if len(slopes) > 1 and slopes[-1] > slopes[-2]:
            raise InputError(
                f"it is not concave, since at {brief(x)} the cost of one more unit rises "
                f"from {brief(slopes[-2])} to {brief(slopes[-1])}"
            )
    return PointsCurve(points)


def _raised(base: Number, power: Number) -> Charge:
    top, bottom = (_whole_root(k, power.denominator) for k in (base.numerator, base.denominator))
    if top and bottom:
        return Charge(ratio(top**power.numerator, bottom**power.numerator))
    x, p = (_ROOTS.divide(Decimal(k.numerator), Decimal(k.denominator)) for k in (base, power))
    return Charge(ratio(Fraction(_ROOTS.power(x, p))), False)


def _whole_root(value: int, degree: int) -> int | None:
    if value == 1 or degree == 1:
        return value
    if degree > value.bit_length():
        return None
    # Newton's method, which falls to the floor of the root from above.
    root: int = 1 << -(-value.bit_length() // degree)
    while (lower := ((degree - 1) * root + value // root ** (degree - 1)) // degree) < root:
        root = lower
    return root if root**degree == value else None
