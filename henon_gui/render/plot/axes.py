"""A plot's two axes, and where its points lie along them."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from henon_gui.model.numbers import brief, ratio
from henon_gui.slides.figures import Plot, Real

Places = NDArray[np.float64]
Span = tuple[float, float]
_PADDING, _MANY_ZEROS = 0.05, 10**6
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Axis:
    """Maps exact numbers of any size to places from 0 to 1, and back."""

    def __init__(self, values: Sequence[Real], is_logarithmic: bool) -> None:
        self._is_logarithmic = is_logarithmic
        low, high = (self._measure(end(values, default=1)) for end in (min, max))
        margin = ((high - low) or 1) * Fraction(_PADDING)
        self._low, self._span = low - margin, ((high - low) or 1) + 2 * margin

    def _measure(self, value: Real) -> Fraction:
        return Fraction(math.log10(value) if self._is_logarithmic else value)

    def place(self, value: Real) -> float:
        return float((self._measure(value) - self._low) / self._span)

    def value(self, place: float) -> Fraction:
        measure = self._low + Fraction(place) * self._span
        return Fraction(10 ** float(measure)) if self._is_logarithmic else measure

    def ticks(self, most: int, seen: Span, whole: bool = False) -> list[tuple[float, str]]:
        """Return up to `most` round values between two places, each with its place and label."""
        low, high = (self._low + Fraction(place) * self._span for place in seen)
        if self._is_logarithmic:
            digits = (1, 2, 5) if 3 * (high - low) <= most else (1,)
            powers = range(math.floor(low), math.ceil(high) + 1)
            values = [k * Fraction(10) ** p for p in powers for k in digits]
            values = [value for value in values if low <= self._measure(value) <= high]
            values = values[:: len(values) // max(most, 1) + 1]
            if values and values[-1] >= _MANY_ZEROS:
                return [(self.place(value), _in_powers(value)) for value in values]
        else:
            span = high - low
            power = len(str(span.numerator)) - len(str(span.denominator))
            powers = range(power - 3, power + 3)
            pitches = (k * Fraction(10) ** p for p in powers for k in (1, 2, 5))
            pitch = next(pitch for pitch in pitches if span < pitch * max(most, 2))
            pitch = max(pitch, Fraction(whole))
            values = [k * pitch for k in range(-(-low // pitch), high // pitch + 1)]
        return [(self.place(value), brief(ratio(value), 7)) for value in values]


def _in_powers(value: Fraction) -> str:
    digit, power = f"{float(value):.0e}".split("e")
    return f"{digit}·10{str(int(power)).translate(_RAISED)}".removeprefix("1·")


class _SamePoints:
    """Equal for plots that share their very lists of points, as the steps of one run do."""

    def __init__(self, plot: Plot) -> None:
        self.plot, self._key = plot, (*(id(x.points) for x in plot.series), plot.is_logarithmic)

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _SamePoints) and self._key == other._key


def measured(plot: Plot) -> tuple[Axis, Axis, list[Places]]:
    """Return the axes, and the places of each series' points."""
    return _measured(_SamePoints(plot))


@lru_cache(maxsize=6)
def _measured(same: _SamePoints) -> tuple[Axis, Axis, list[Places]]:
    plot = same.plot
    points = [point for series in plot.series for point in series.points]
    x, y = (Axis([point[k] for point in points], plot.is_logarithmic[k]) for k in (0, 1))
    places = [[(x.place(a), y.place(b)) for a, b in series.points] for series in plot.series]
    return x, y, [np.array(each, dtype=float).reshape(-1, 2) for each in places]
