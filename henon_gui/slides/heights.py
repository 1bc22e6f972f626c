"""Shows any prices as the machine: u and v become the heights of the rods."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from henon_gui.methods.machine.gauge import Gauge
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import MachineFigure, Poses, Tone

Prices = Sequence[Number]
"""u for each row, then v for each column, in the tableau's minimising units."""

MOST_POSED_RODS, MOST_POSES = 14, 40
"""Among more, some rods overlap however the picture is tipped."""


@dataclass(frozen=True)
class HeightScale:
    """Constants that keep every row above every column, for all the prices of one walk."""

    tableau: Tableau
    offset: Number
    highest_v: Number
    top: Number
    deepest: tuple[float, ...]
    poses: Poses = ()

    @classmethod
    def of(cls, tableau: Tableau, walk: Iterable[Prices]) -> "HeightScale":
        m, gauge = tableau.m, Gauge.of(tableau.costs)
        by_rod = list(zip(*walk, strict=True))
        lows, highs = ([bound(prices) for prices in by_rod] for bound in (min, max))
        highest_v = max(highs[m:])
        offset = max(gauge.offset, max(highs[:m]) + highest_v + gauge.notch)
        tallest_stud = offset - tableau.costs.extremes()[0]
        top = max(offset - min(lows[:m]) - highest_v, tallest_stud)
        return cls(
            tableau, offset, highest_v, top, tuple(float((highest_v - v) / top) for v in lows[m:])
        )

    def posed(self, stages: Iterable[Prices]) -> "HeightScale":
        """Return a framing whose picture keeps the rods apart at these prices."""
        if len(self.tableau.names) > MOST_POSED_RODS:
            return self
        return replace(self, poses=tuple(map(self._depths, islice(stages, MOST_POSES))))

    def _depths(self, prices: Prices) -> tuple[float, ...]:
        """Return how far each rod is below its highest place, as a share of `top`."""
        m, heights = self.tableau.m, enumerate(self._heights(prices))
        return tuple(float((1 if rod < m else 0) - height / self.top) for rod, height in heights)

    def _heights(self, prices: Prices) -> list[Number]:
        m = self.tableau.m
        rows = [self.offset - u - self.highest_v for u in prices[:m]]
        return rows + [v - self.highest_v for v in prices[m:]]

    def apparatus(
        self,
        prices: Prices,
        forces: Mapping[Cell, Number],
        studs: Mapping[Cell, Tone] | None = None,
        rods: Mapping[int, Tone] | None = None,
        tags: Mapping[Cell, str] | None = None,
    ) -> MachineFigure:
        """`forces` are in the tableau's units of amount. See `MachineFigure` for the rest."""
        scale, marks = (self.offset, self.top, self.deepest), (studs or {}, rods or {}, tags or {})
        return MachineFigure(
            self.tableau, *scale, self._heights(prices), forces, *marks, self.poses
        )
