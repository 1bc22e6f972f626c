"""Choosing the supplies: the curves, the regions, the breakpoints, and the best of them."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from henon_gui.activities.production import pictures
from henon_gui.activities.production.questions import (
    VeiledSlide,
    leader_question,
    transport_question,
)
from henon_gui.activities.production.scenario import Scenario
from henon_gui.activities.production.telling import WAYS, adding_up, into_machine, making, money
from henon_gui.methods.production.landscape import Landscape
from henon_gui.methods.production.search import Point, Search, Way, separable
from henon_gui.methods.production.shipping import reshipped
from henon_gui.model.numbers import Number, brief, ratio
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Mark, Plot, Triangle
from henon_gui.slides.layouts import across, down
from henon_gui.slides.questions import Question
from henon_gui.slides.walks import STEP_MS, Drag, Offer, Panel, Reply, Setting, Slide, Walk
from henon_gui.slides.words import Sentence, count

TRIANGLE_SINKS = 100
LISTED = Setting("plans", "List, for 4 sources or more", {"visited": "Those visited", "all": "All"})
_TOURED, _MOST_RESHIPPED = 20, 500
_INTRODUCTION = 3
_FINEST_CLICK = 20
_NARROW_PLAN = 2
_REASONS = {
    Way.EQUAL_COSTS: "The rows of costs differ only by constants, so sharing the work never saves "
    "on transport. One source may as well make everything: that leaves {plans}.",
    Way.FINDER: "These routes have a Monge sequence: an order in which filling them greedily is "
    "cheapest. With the supplies left unknown, that finds {plans}.",
    Way.FEW_SINKS: "Some best plan serves each sink from one source alone. There are so few ways "
    "to do that here that trying all is quickest: they give {plans}.",
    Way.PRICES: "Put a price on each source's goods, and let each sink buy where price plus "
    "transport is least. All possible prices together give just {plans}.",
}
_CORNERS = {
    Triangle: "Each point splits the work three ways. Inside a region the transport cost changes "
    "steadily, so the total is least at a corner. The corners are called breakpoints.",
    Plot: "Between two bends of the transport line, the total never sags below a straight line. So "
    "it is least at a bend or at an end. Those points are called breakpoints.",
    type(
        None
    ): "Since bulk is never dearer, some best plan has every sink buy from just one source. "
    "Such a plan is called a breakpoint if no way to ship the same supplies is cheaper.",
}
_OVERVIEW = Panel("overview")
_LAYOUTS = (
    across(("overview", 52), (down(("curves", 1), ("plan", 1)), 48)),
    down((across(("overview", 55), ("curves", 45)), 3), ("plan", 2)),
)
_BESIDE_LIST = (across((down(("plan", 3), ("curves", 2)), 72), ("overview", 28)),)


class ChoosingWalk(Walk):
    pseudocode = (
        "each source has a concave cost of production",
        "cut the plans into regions where transport is linear",
        "list the corners, by the method with the least work",
        "for each of these breakpoints:",
        "  total ← transport + production",
        "keep the least total",
    )

    def __init__(
        self, scenario: Scenario, found: Search, lists_all: bool, report: ProgressCallback
    ) -> None:
        production, market = scenario.production, found.market
        self._scenario, self._production, self._found = scenario, production, found
        self._curves, self._points = pictures.curves_plot(production), found.points
        self._map: Plot | Triangle | None = None
        if market.n and (market.m == 2 or (market.m == 3 and market.n <= TRIANGLE_SINKS)):
            landscape = Landscape(found, separable(production.curves), report)
            self._points = landscape.points
            if market.m == 2:
                self._title = "Cost of each way to split the work"
                self._map = pictures.split_plot(production, landscape)
            else:
                blank = "" if market.costs.allowed.all() else " (blank: cannot be shipped)"
                self._title = f"Every way to split the work{blank}"
                self._map = pictures.heat_map(production, landscape, report)
        self._count = len(self._points)
        # A list that gave every supply would leave a wide plan no room.
        self._is_slim = not (self._map or lists_all) and len(production.columns) > _NARROW_PLAN
        self._tour = list(range(min(self._count, _TOURED)))[::-1]
        if self._map is None:
            self._list(lists_all, report)
        elif self._count <= _TOURED:
            self._tour.sort(key=lambda k: self._points[k].supply)
        self.last = _INTRODUCTION + len(self._tour)

    def _list(self, lists_all: bool, report: ProgressCallback) -> None:
        points, noun = self._points if lists_all else self._points[:_TOURED], "breakpoints"
        if self._found.way is Way.FEW_SINKS:
            # These were valued with one source a sink, which may not ship their supplies best.
            tried, noun = points[:_MOST_RESHIPPED], "candidates"
            shipped = []
            for done, point in enumerate(tried):
                report("Shipping each plan", done / len(tried))
                shipped.append(reshipped(self._found.market, point))
            order = sorted(range(len(shipped)), key=lambda k: shipped[k].total)
            points, self._tour = [shipped[k] for k in order], [order.index(k) for k in self._tour]
        some = f"{len(points):,} of {self._count:,}" if len(points) < self._count else "The"
        self._points, self._title = points, f"{some} {noun}, best first"

    def _rank(self, index: int) -> int | None:
        if index < _INTRODUCTION:
            return None
        return 0 if index == self.last else self._tour[index - _INTRODUCTION]

    def _point(self, index: int) -> Point | None:
        return None if (rank := self._rank(index)) is None else self._points[rank]

    def slide(self, index: int) -> Slide:
        scenario, production = self._scenario, self._production
        rank, point = self._rank(index), self._point(index)
        curves, offers = self._curves, list(scenario.offers)
        if point:
            curves = pictures.with_amounts(curves, production, point.supply)
            offers.append(Offer("Load into the machine", into_machine(production, point.supply)))
        plan = pictures.production_table(scenario, point, self._point(index - 1))
        costs = "Production costs" if scenario.is_own else "Made-up production costs"
        note = "" if self._map is None else "bulk is never dearer, so a dot is best"
        figures: dict[Panel, Figure] = {
            replace(_OVERVIEW, title=self._title, note=note): self._overview(rank),
            Panel("curves", costs): curves,
            Panel("plan", scenario.title("Shipments")): plan,
        }
        veiled: dict[Panel, Figure] = {}
        if self._map is None:
            ahead = self._tour[max(index - _INTRODUCTION + 1, 0) :]
            veiled[_OVERVIEW] = self._table(rank, ahead)
        hint = f"Click a {'point' if self._map else 'row'} to load its supplies into the machine."
        duration = pictures.TRIP_MS if plan.trips else STEP_MS
        layouts = _BESIDE_LIST if self._is_slim else _LAYOUTS
        return VeiledSlide(
            self._sentence(index),
            figures,
            offers,
            scenario.note or hint,
            layouts,
            duration,
            veiled,
        )

    def questions(self, index: int) -> Sequence[Question]:
        if index + 1 == self.last:
            return leader_question(self._scenario, self._points)
        point = self._point(index + 1) if index < self.last else None
        return transport_question(self._scenario, point) if point else ()

    def _table(self, rank: int | None, hidden: Sequence[int] = ()) -> Figure:
        return pictures.points_table(self._production, self._points, rank, hidden, self._is_slim)

    def _overview(self, rank: int | None) -> Figure:
        if self._map is None:
            return self._table(rank)
        if rank is None:
            return self._map
        point = self._points[rank]
        total = money(point.total, point.is_exact)
        if isinstance(self._map, Triangle):
            return replace(self._map, cursor=pictures.shares_of(point.supply), note=total)
        x = point.supply[0]
        return replace(self._map, cursor=x, notes=[(x, point.total, total)])

    def _sentence(self, index: int) -> Sentence:
        if (point := self._point(index)) is None:
            return self._introduction(index)
        told = f"{making(self._production, point.supply)}: {adding_up(point)}."
        if index == self.last:
            lead = "Best plan" if self._scenario.is_own else "Best at the made-up costs"
            return Sentence(lead, f"{told} No other way to split the work costs less.", 5)
        if point.shared:
            told += " The cheapest shipping shares a sink, so this is no breakpoint."
        if self._count > _TOURED and self._found.way is not Way.FEW_SINKS:
            return Sentence(f"Rank {self.last - index} of {self._count:,}", told, 4)
        return Sentence(f"Plan {index - _INTRODUCTION + 1} of {len(self._tour)}", told, 4)

    def _introduction(self, index: int) -> Sentence:
        if index == 0:
            costs = (
                "One more unit never costs more to make than the last."
                if self._scenario.is_own
                else "Your table has no production costs, so these are made up."
            )
            text = (
                f"Who should make the {brief(sum(self._production.demand))} that the sinks need, "
                f"for the least cost of production plus transport? {costs}"
            )
            return Sentence("The question", text, 0)
        if index == 1:
            return Sentence("Only a few plans count", _CORNERS[type(self._map)], 1)
        way, listed = self._found.way, len(self._found.points)
        text = _REASONS[way].format(plans=count(listed, "production plan"))
        if self._count < listed:
            text += f" The breakpoints are {self._count:,} of those."
        return Sentence(WAYS[way][0].upper() + WAYS[way][1:], text, 2)

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        is_plan = figure == _OVERVIEW and self._scenario.is_own
        if not is_plan or mark.row is None or mark.row >= len(self._points):
            return None
        return into_machine(self._production, self._points[mark.row].supply)

    def drag(self, index: int, figure: Panel, drag: Drag) -> Reply | None:
        if not (figure == _OVERVIEW and self._map and drag.is_over and self._scenario.is_own):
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
