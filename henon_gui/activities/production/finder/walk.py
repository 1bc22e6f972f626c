"""Breakpoint-Finder, one deletion, base case, region or breakpoint at a time."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace

from henon_gui.activities.production.finder.pictures import (
    Tree,
    conditions_prose,
    hull,
    outline,
    stated,
)
from henon_gui.activities.production.finder.table import shipments_table
from henon_gui.activities.production.finder.words import FinderWords
from henon_gui.activities.production.pictures import (
    TRIP_MS,
    moves,
    point_near,
    points_table,
    shares_of,
)
from henon_gui.activities.production.questions import leader_question, transport_question
from henon_gui.activities.production.scenario import Scenario
from henon_gui.activities.production.telling import adding_up, into_machine, making, money
from henon_gui.methods.production import finder
from henon_gui.methods.production.finder import BaseCase, Deletion, Event, Region
from henon_gui.methods.production.flows import ParametricFlows
from henon_gui.methods.production.search import Point, separable, valued
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import (
    Figure,
    Mark,
    Paragraph,
    Prose,
    Shares,
    Triangle,
)
from henon_gui.slides.layouts import Split, across, at_least, down
from henon_gui.slides.questions import Question
from henon_gui.slides.walks import STEP_MS, Drag, Offer, Panel, Reply, Slide, Walk
from henon_gui.slides.words import Sentence, count

_FOUND = Panel("found", "Breakpoints found")
_MAP = Panel("regions", "Ways to split the work")
_NONE_YET = Prose(
    [
        Paragraph(
            "A breakpoint is a plan at which the routes in use change. Some best plan is always "
            "among them, and each will be listed here as it is found."
        )
    ]
)


@dataclass(frozen=True)
class _Step:
    """With a `rank`, the step is that breakpoint: a corner of the region `event`."""

    event: Event | None
    rank: int | None = None


class FinderWalk(Walk):
    pseudocode = (
        "let source i make an unknown amount xᵢ",
        "while over two sources are left, take the next route:",
        "  either its source runs out: note when, and drop it",
        "  or its sink fills: note when, and drop it",
        "sort the sinks by the two sources' difference in cost",
        "each sink that the two may share gives a region",
        "  the region's corners are breakpoints",
        "take the breakpoint with the least total",
    )

    def __init__(
        self, scenario: Scenario, sequence: Sequence[Cell], report: ProgressCallback
    ) -> None:
        production, market = scenario.production, scenario.market
        self._scenario, self._production, self._market = scenario, production, market
        self._words = FinderWords(production, market)
        events, oracle = (
            list(finder.breakpoint_finder(market, sequence)),
            separable(production.curves),
        )
        self._steps, self._points, self._found_at = [_Step(None)], list[Point](), list[int]()
        self._regions: dict[Region, list[Shares]] = {}
        self._drawn_at: list[int] = []
        known: set[tuple[int, ...]] = set()
        for done, event in enumerate(events):
            report("Finding the breakpoints", done / len(events))
            if market.m == 3 and isinstance(event, Region):
                self._regions[event] = outline(market, event)
                self._drawn_at.append(len(self._steps))
            self._steps.append(_Step(event))
            for corner in finder.corners(event, market.n) if isinstance(event, Region) else ():
                if (candidate := market.candidate(corner)).supply not in known:
                    known.add(candidate.supply)
                    self._found_at.append(len(self._steps))
                    self._steps.append(_Step(event, len(self._points)))
                    self._points.append(valued(market, oracle, candidate))
        self._tree = Tree(market, [x for x in events if isinstance(x, Deletion)])
        best = min(self._points, key=lambda x: (x.total, [-amount for amount in x.supply]))
        self._steps.append(self._steps[self._found_at[self._points.index(best)]])
        self.last = len(self._steps) - 1

    def slide(self, index: int) -> Slide:
        step, scenario, point = self._steps[index], self._scenario, self._point(index)
        ledger, found = ParametricFlows(self._market, step.event), self._found(index)
        node = step.event.base if isinstance(step.event, Region) else step.event
        condition = (
            stated(self._market, ledger.conditions[-1]) if isinstance(node, Deletion) else ""
        )
        trips = moves(self._market, self._point(max(index - 1, 0)), point)
        table = replace(shipments_table(scenario, step.event, ledger, point), trips=trips)
        is_slim = self._market.m > 2
        listed = (
            points_table(self._production, found, step.rank, (), is_slim) if found else _NONE_YET
        )
        figures: dict[Panel, Figure] = {
            Panel("shipments", scenario.title("Shipments")): table,
            Panel("tree", "Cases: which ends first?"): self._tree.graph(
                node.parent if isinstance(node, BaseCase) else node, condition
            ),
            Panel("inequalities", "When this case holds"): conditions_prose(self._market, ledger),
            _FOUND: listed,
        }
        if self._regions:
            del figures[_FOUND]
            made_up = "" if scenario.is_own else ", at made-up costs"
            figures = {
                replace(_MAP, title=_MAP.title + made_up): self._triangle(index, point),
                **figures,
            }
        offers = list(scenario.offers)
        if point:
            load = into_machine(self._production, point.supply)
            offers.append(Offer("Load into the machine", load))
        hint = scenario.note or ("Click a breakpoint to load it into the machine." if found else "")
        duration = TRIP_MS if trips or condition else STEP_MS
        return Slide(self._sentence(index, ledger), figures, offers, hint, self._layouts, duration)

    @property
    def _layouts(self) -> list[Split]:
        found = (_MAP if self._regions else _FOUND).id
        if len(self._market.sources) <= 2:
            return [across((down(("shipments", 3), ("inequalities", 1.5)), 1), (found, 1))]
        left, right = (
            down(("shipments", 1), ("tree", 1)),
            down((at_least(330, 0, found), 3), ("inequalities", 1.1)),
        )
        top, bottom = across(("shipments", 7), ("inequalities", 3)), across(("tree", 1), (found, 1))
        return [across((left, 55), (right, 45)), down((top, 2), (bottom, 3))]

    def _point(self, index: int) -> Point | None:
        return None if (rank := self._steps[index].rank) is None else self._points[rank]

    def questions(self, index: int) -> Sequence[Question]:
        if index >= self.last:
            return ()
        event, point = self._steps[index + 1].event, self._point(index + 1)
        if point and index + 1 == self.last:
            return leader_question(
                self._scenario, [point, *(x for x in self._points if x != point)]
            )
        if point:
            return transport_question(self._scenario, point)
        if isinstance(event, Deletion):
            return [self._words.limit_question(event, ParametricFlows(self._market, event))]
        if isinstance(event, BaseCase) and len(event.shared) > 1:
            return [self._words.saving_question(event)]
        return ()

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        is_plan = figure == _FOUND and self._scenario.is_own
        if not is_plan or mark.row is None or mark.row >= len(self._found(index)):
            return None
        return into_machine(self._production, self._points[mark.row].supply)

    def drag(self, index: int, figure: Panel, drag: Drag) -> Reply | None:
        if not (figure == _MAP and drag.is_over and self._scenario.is_own):
            return None
        point = point_near(self._found(index), [*drag.now, 1 - sum(drag.now)])
        return into_machine(self._production, point.supply) if point else None

    def _triangle(self, index: int, point: Point | None) -> Triangle:
        lit = self._area(self._steps[index].event)
        return Triangle(
            self._market.tableau.names[:3],
            list(self._regions.values())[: bisect_right(self._drawn_at, index)],
            [shares_of(x.supply) for x in self._found(index)],
            lit=[lit] if lit else [],
            cursor=shares_of(point.supply) if point else None,
            note=money(point.total, point.is_exact) if point else "",
        )

    def _area(self, event: Event | None) -> list[Shares]:
        """Return the plans for which a case holds: those of all the regions that it leads to."""
        if isinstance(event, Region):
            return self._regions[event]
        case = event.parent if isinstance(event, BaseCase) else event
        return hull(
            corner
            for region, corners in self._regions.items()
            if case is None or case in finder.path_to(region.base.parent)
            for corner in corners
        )

    def _found(self, index: int) -> list[Point]:
        return self._points[: bisect_right(self._found_at, index)]

    def _sentence(self, index: int, ledger: ParametricFlows) -> Sentence:
        event, rank = self._steps[index].event, self._steps[index].rank
        if rank is not None:
            point = self._points[rank]
            told = f"{making(self._production, point.supply)}: {adding_up(point)}."
            if index == self.last:
                lead = "Best plan" if self._scenario.is_own else "Best at the made-up costs"
                among = count(len(self._points), "breakpoint")
                return Sentence(lead, f"{told} Comparing {among} was enough to know.", 7)
            return Sentence(f"Breakpoint {rank + 1:,}", f"A corner of this region. {told}", 6)
        if isinstance(event, Deletion):
            return self._words.deletion(event, ledger)
        if isinstance(event, BaseCase):
            return self._words.base_case(event)
        if isinstance(event, Region):
            return self._words.region(event, ledger)
        text = (
            "Which plans could be best? Filling these routes in a certain order, a Monge sequence, "
            "is always cheapest. So follow it with the supplies unknown, and try every case."
        )
        return Sentence("The question", text, 0)
