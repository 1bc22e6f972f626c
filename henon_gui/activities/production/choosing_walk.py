"""Choosing the supplies: the curves, the regions, the breakpoints, and the best of them."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from henon_gui.activities.production import pictures
from henon_gui.activities.production.telling import WAYS, adding_up, into_machine, making, money
from henon_gui.methods.production.landscape import Landscape
from henon_gui.methods.production.search import Search, Way, separable
from henon_gui.model.numbers import Number, brief, ratio
from henon_gui.model.production import Production
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Mark, Plot, Triangle
from henon_gui.slides.walks import Drag, Offer, Panel, Reply, Slide, Walk
from henon_gui.slides.words import Sentence, count

TRIANGLE_SINKS = 100
_TOURED = 20
_INTRODUCTION = 3
_FINEST_CLICK = 20
_REASONS = {
    Way.EQUAL_COSTS: "Transport is linear in the supplies here, since the rows of costs differ "
    "only by constants. So one source should make everything: that leaves {plans}.",
    Way.FINDER: "The costs have a Monge sequence, so greedy is right for every choice of "
    "supplies. Run with the supplies unknown, it finds {plans}.",
    Way.FEW_SINKS: "Some best plan serves each sink from one source alone. There are so few ways "
    "to do that here that trying all is quickest: they give {plans}.",
    Way.PRICES: "Put a price on each source, and let each sink buy where cost plus price is "
    "least. This needs no Monge sequence, and all prices together give just {plans}.",
}
_OVERVIEW = Panel("overview")


class ChoosingWalk(Walk):
    pseudocode = (
        "each source has a concave cost of production",
        "cut the plans into regions where transport is linear",
        "list the corners, by the method with the least work",
        "for each of these breakpoints:",
        "  total ← transport + production",
        "keep the least total",
    )

    def __init__(self, production: Production, found: Search, report: ProgressCallback) -> None:
        self._production, self._found, market = production, found, found.market
        self._curves, self._points = pictures.curves_plot(production), found.points
        self._map: Plot | Triangle | None = None
        self._title = (
            "Candidates, best first" if found.way is Way.FEW_SINKS else "Breakpoints, best first"
        )
        if market.n and (market.m == 2 or (market.m == 3 and market.n <= TRIANGLE_SINKS)):
            landscape = Landscape(found, separable(production.curves), report)
            self._points = landscape.points
            if market.m == 2:
                self._title = "Cost of each split"
                self._map = pictures.split_plot(production, landscape)
            else:
                self._title = "Every production plan"
                self._map = pictures.heat_map(production, landscape, report)
        self._tour = list(range(min(len(self._points), _TOURED)))[::-1]
        if self._map and len(self._points) <= _TOURED:
            self._tour.sort(key=lambda k: self._points[k].supply)
        self.last = _INTRODUCTION + len(self._tour)

    def slide(self, index: int) -> Slide:
        production, rank = self._production, None
        if index >= _INTRODUCTION:
            rank = 0 if index == self.last else self._tour[index - _INTRODUCTION]
        point = None if rank is None else self._points[rank]
        curves = self._curves
        offers = []
        if point:
            curves = pictures.with_amounts(curves, production, point.supply)
            offers.append(Offer("Load into the machine", into_machine(production, point.supply)))
        figures = {
            replace(_OVERVIEW, title=self._title): self._overview(rank),
            Panel("curves", "Production costs"): curves,
            Panel("plan", "Plan"): pictures.production_table(production, self._found.market, point),
        }
        hint = f"Click a {'point' if self._map else 'row'} to load its supplies into the machine."
        return Slide(self._sentence(index, rank), figures, offers, hint)

    def _overview(self, rank: int | None) -> Figure:
        if self._map is None:
            return pictures.points_table(self._production, self._points, rank)
        if rank is None:
            return self._map
        point = self._points[rank]
        total = money(point.total, point.is_exact)
        if isinstance(self._map, Triangle):
            return replace(self._map, cursor=pictures.shares_of(point.supply), note=total)
        x = point.supply[0]
        return replace(self._map, cursor=x, notes=[(x, point.total, total)])

    def _sentence(self, index: int, rank: int | None) -> Sentence:
        production, way = self._production, self._found.way
        if rank is None:
            return self._introduction(index)
        point = self._points[rank]
        told = f"{making(production, point.supply)}: {adding_up(point)}."
        if index == self.last:
            return Sentence("Best plan", f"{told} It was found by {WAYS[way]}.", 5)
        if len(self._points) > _TOURED:
            return Sentence(f"Rank {rank + 1} of {len(self._points):,}", told, 4)
        return Sentence(f"Plan {index - _INTRODUCTION + 1} of {len(self._tour)}", told, 4)

    def _introduction(self, index: int) -> Sentence:
        if index == 0:
            text = (
                f"The sinks need {brief(sum(self._production.demand))} in all, and we choose who "
                "makes it. Each source's cost is concave: one more unit never costs more than "
                "the last did."
            )
            return Sentence("Who makes what", text, 0)
        if index == 1:
            text = (
                "The least transport cost is linear in the supplies, region by region. Within a "
                "region the total is concave, so it is least at a corner: a breakpoint."
            )
            return Sentence("Only corners count", text, 1)
        way, plans = self._found.way, count(len(self._found.points), "production plan")
        lead = WAYS[way][0].upper() + WAYS[way][1:]
        return Sentence(lead, _REASONS[way].format(plans=plans), 2)

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        if figure != _OVERVIEW or mark.row is None or mark.row >= len(self._points):
            return None
        return into_machine(self._production, self._points[mark.row].supply)

    def drag(self, index: int, figure: Panel, drag: Drag) -> Reply | None:
        if figure != _OVERVIEW or self._map is None or not drag.is_over:
            return None
        (x, y), whole = drag.now, sum(self._production.demand)
        shares = (
            [x, y, 1 - x - y] if isinstance(self._map, Triangle) else [x / whole, 1 - x / whole]
        )
        if nearest := pictures.point_near(self._points, shares):
            return into_machine(self._production, nearest.supply)
        return into_machine(self._production, self._rounded(shares)) if min(shares) >= 0 else None

    def _rounded(self, shares: Sequence[Fraction]) -> list[Number]:
        """Round running totals, so that the supplies stay non-negative and add up."""
        market = self._found.market
        fineness = 1 if sum(market.demand) >= _FINEST_CLICK else 10
        units = sum(market.demand) * fineness
        cuts = [round(sum(shares[:k]) * units) for k in range(len(shares) + 1)]
        return [market.tableau.amount(ratio(b - a, fineness)) for a, b in pairwise(cuts)]
