"""One cost or amount as something to turn: its name, how far it goes, and in what steps."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from henon_gui.methods.machine.gauge import Gauge
from henon_gui.methods.sensitivity.curves import Datum
from henon_gui.methods.sensitivity.ranges import Equilibrium
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Mark
from henon_gui.slides.heights import HeightScale
from henon_gui.slides.questions import read_mark
from henon_gui.slides.words import Words

_MOST_STEPS = 100
_BY_PLACE = re.compile(r"#([1-9][0-9]{0,3})?,([1-9][0-9]{0,3})?")


@dataclass(frozen=True)
class Dial:
    """It depends on the saved problem alone, so it holds still during a drag."""

    low: Number
    high: Number
    step: Number

    @classmethod
    def of(cls, rest: Equilibrium, datum: Datum) -> "Dial":
        tableau, problem = rest.tableau, rest.tableau.problem
        if datum.cell:
            scale = problem.matrix.scale
            values = [ratio(units, scale) for units in problem.matrix.extremes()]
            if rest.value is not None:
                values += [x for x in rest.cost_range(datum.cell) if x is not None]
            spare = ratio(max(values) - min(values) or max(values[0], -values[0]) or 4, 4)
            low, high = min(values) - spare, max(values) + spare
        else:
            scale = tableau.amount_scale
            most = max(*problem.supply, *problem.demand, datum.balancing(problem))
            low, high = 0, ratio(3 * most, 2) or 4
        step = _round_step(ratio(high - low, _MOST_STEPS))
        step = max(step, 1) if scale == 1 else step
        return cls(ratio(low // step * step), ratio(-(-high // step) * step), step)

    def snapped(self, value: Number) -> Number:
        return ratio(min(max(round(Fraction(value) / self.step) * self.step, self.low), self.high))


def _round_step(least: Number) -> Number:
    power = len(str(least.numerator)) - len(str(least.denominator))
    sizes = (k * Fraction(10) ** p for p in range(power - 1, power + 2) for k in (1, 2, 5))
    return ratio(next(size for size in sizes if size >= least))


def refusal(tableau: Tableau, mark: Mark) -> str:
    """Say why a mark has no number to change, or return ""."""
    m, n = tableau.problem.matrix.shape
    if (mark.row or 0) >= m or (mark.column or 0) >= n or mark == (None, None):
        return "Only the problem's own rows, columns and routes can be changed, not a dummy's."
    if mark.cell and not tableau.costs.allowed[mark.cell]:
        return f"{Words(tableau).cell(mark.cell)} is forbidden, so it has no stud to move."
    return ""


def mark_named(text: str, words: Words) -> Mark:
    """Read names, or places such as `#2,3`, `#2,` and `#,3`."""
    if places := _BY_PLACE.fullmatch(text.strip()):
        return Mark(*(int(place) - 1 if place else None for place in places.groups()))
    return read_mark(text, words)


def name_of(mark: Mark, words: Words) -> str:
    """Write a mark by name, or by place if its name could mean something else."""
    text = "–".join(words.tableau.names[rod] for rod in mark.rods(words.tableau.m))
    try:
        is_clear = mark_named(text, words) == mark
    except InputError:
        is_clear = False
    return text if is_clear else "#" + ",".join("" if x is None else str(x + 1) for x in mark)


def levelled(rest: Equilibrium) -> list[Number]:
    """Return prices with the highest column at 0, so that the machine does not drift."""
    m = rest.tableau.m
    shift = max(rest.prices[m:])
    return [*(u + shift for u in rest.prices[:m]), *(v - shift for v in rest.prices[m:])]


def steady_framing(tableau: Tableau, rests: Sequence[Equilibrium]) -> HeightScale:
    """Frame the machine alike for several equilibria, whose scales and dummies may differ.

    The first sets the room beneath the shortest stud.
    """
    rows: list[Number] = []
    depth: Number = 0
    for rest in rests:
        own, prices = rest.tableau, levelled(rest)
        rows += map(own.length, (*prices[: own.m], *own.costs.extremes()))
        depth = max(depth, -own.length(min(prices[own.m :])))
    first, scale = rests[0].tableau, tableau.costs.scale
    offset = max(rows) + first.length(Gauge.of(first.costs).notch)
    top = offset - min(rows)
    framing = HeightScale(
        tableau, offset * scale, 0, top * scale, (float(depth / top),) * tableau.n
    )
    is_alike = first.costs.shape == tableau.costs.shape
    return framing.posed([[first.length(x) * scale for x in levelled(rests[0])]] * is_alike)
