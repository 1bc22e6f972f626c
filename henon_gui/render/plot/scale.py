"""Maps exact numbers of any size onto a plot's axis, which runs from 0 to 1."""

from collections.abc import Iterable
from fractions import Fraction

from henon_gui.model.numbers import Number, brief, ratio


class Scale:
    def __init__(self, values: Iterable[Number]) -> None:
        values = list(values)
        self._low, self._span = min(values), (max(values) - min(values)) or 1

    def place(self, value: Number) -> float:
        return float((value - self._low) / self._span)

    def value(self, place: float) -> Fraction:
        return self._low + Fraction(place) * self._span

    def ticks(self, most: int) -> list[tuple[float, str]]:
        """Return up to `most` round values, each with its place and its label."""
        span = Fraction(self._span)
        power = len(str(span.numerator)) - len(str(span.denominator))
        pitches = (k * Fraction(10) ** p for p in range(power - 3, power + 3) for k in (1, 2, 5))
        pitch = next(pitch for pitch in pitches if span < pitch * max(most, 2))
        first, last = -(-self._low // pitch), (self._low + span) // pitch
        values = (ratio(k * pitch) for k in range(first, last + 1))
        return [(self.place(value), brief(value, 7)) for value in values]
