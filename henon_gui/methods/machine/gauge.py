"""Turns costs into stud heights, and heights into the textbook's prices."""

from dataclasses import dataclass, replace

from henon_gui.model.costs import Costs


@dataclass(frozen=True)
class Gauge:
    """A stud is `offset` minus its minimising cost tall. Rows start at `top`, columns at 0.

    Both are in cost units, and multiples of the round number `notch`.
    """

    offset: int
    top: int
    notch: int

    @classmethod
    def of(cls, costs: Costs) -> "Gauge":
        least, greatest = costs.extremes()
        spread = greatest - least or abs(least) or costs.scale
        notch = _round_notch(spread, costs.scale)
        # Profits that already make good studs are kept as they are, as in the paper.
        if spread <= -25 * greatest <= 25 * spread:
            offset = 0
        else:
            offset = _round_up(greatest + spread // 10 + 1, notch)
        return cls(offset, _round_up(offset - least + spread // 20 + 1, notch), notch)

    def clearing(self, depth: int) -> "Gauge":
        """Lengthen every stud until a row that sinks by `depth` is still above the columns."""
        extra = _round_up(max(0, depth + self.top // 25 + 1 - self.top), self.notch)
        return replace(self, offset=self.offset + extra, top=self.top + extra)


def _round_up(value: int, notch: int) -> int:
    return -(-value // notch) * notch


def _round_notch(spread: int, scale: int) -> int:
    """Return about half the spread or less, as 1, 2 or 5 times a power of ten once unscaled."""
    power = len(str(spread)) - len(str(scale))
    sizes = (
        digit * scale * 10 ** max(p, 0) // 10 ** max(-p, 0)
        for p in range(power - 2, power + 1)
        for digit in (1, 2, 5)
    )
    return max([1, *(size for size in sizes if 2 * size <= spread)])
