"""Breakpoint-Finder, one deletion, base case, region or breakpoint at a time."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace

from henon_gui.activities.production.finder.pictures import (
    Tree,
    conditions_prose,
    outline,
    unknown,
    written,
)
from henon_gui.activities.production.finder.words import FinderWords
from henon_gui.activities.production.pictures import point_near, points_table, shares_of
from henon_gui.activities.production.telling import adding_up, into_machine, making, money, named
from henon_gui.methods.production import finder
from henon_gui.methods.production.finder import BaseCase, Deletion, Event, Region
from henon_gui.methods.production.flows import ParametricFlows
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.search import Point, separable, valued
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.model.production import Production
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import (
    Cells,
    Entry,
    Figure,
    Margin,
    Mark,
    Outline,
    Paragraph,
    Prose,
    Shares,
    Table,
    Tone,
    Triangle,
)
from henon_gui.slides.tables import amount_digits, cost_digits, short, tableau_table
from henon_gui.slides.walks import Drag, Offer, Panel, Reply, Slide, Walk
from henon_gui.slides.words import Sentence, count

_FOUND = Panel("found", "Breakpoints found")
_MAP = Panel("regions", "Regions found")


@dataclass(frozen=True)
class _Step:
    """With a `rank`, the step is that breakpoint: a corner of the region `event`."""

    event: Event | None
    rank: int | None = None


class FinderWalk(Walk):
    pseudocode = (
        "let source i make xᵢ; Q says each xᵢ ≥ 0",
        "while over two rows are left, take the first cell:",
        "  either its row empties: add to Q, delete the row",
        "  or its column fills: add to Q, delete the column",
        "sort the columns by the two rows' difference in cost",
        "for each column that the two may share: add to Q",
        "  keep the corners that satisfy all of Q",
        "take the breakpoint with the least total",
    )

    def __init__(
        self,
        production: Production,
        market: ProductionInstance,
        sequence: Sequence[Cell],
        report: ProgressCallback,
    ) -> None:
        self._production, self._market = production, market
        self._words = FinderWords(production, market)
        self._sinks = {j: k for k, j in enumerate(market.columns)}
        events, oracle = (
            list(finder.breakpoint_finder(market, sequence)),
            separable(production.curves),
        )
        self._steps, self._points, self._found_at = [_Step(None)], list[Point](), list[int]()
        self._regions: dict[Event | None, list[Shares]] = {}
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
        step = self._steps[index]
        ledger, found = ParametricFlows(self._market, step.event), self._found(index)
        point = None if step.rank is None else self._points[step.rank]
        node = step.event.base if isinstance(step.event, Region) else step.event
        nothing_yet = Prose([Paragraph("None yet.")])
        figures: dict[Panel, Figure] = {
            Panel("shipments", "Shipments"): self._table(step.event, ledger, point),
            Panel("tree", "Tree of deletions"): self._tree.graph(
                node.parent if isinstance(node, BaseCase) else node
            ),
            Panel("inequalities", "Inequalities Q"): conditions_prose(self._market, ledger),
            _FOUND: points_table(self._production, found, step.rank) if found else nothing_yet,
        }
        if self._regions:
            del figures[_FOUND]
            figures = {_MAP: self._triangle(index, point), **figures}
        load = [into_machine(self._production, point.supply)] if point else []
        offers = [Offer("Load into the machine", reply) for reply in load]
        hint = "Click a breakpoint to load it into the machine." if found else ""
        return Slide(self._sentence(index, ledger), figures, offers, hint)

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        if figure != _FOUND or mark.row is None or mark.row >= len(self._found(index)):
            return None
        return into_machine(self._production, self._points[mark.row].supply)

    def drag(self, index: int, figure: Panel, drag: Drag) -> Reply | None:
        if figure != _MAP or not drag.is_over:
            return None
        point = point_near(self._found(index), [*drag.now, 1 - sum(drag.now)])
        return into_machine(self._production, point.supply) if point else None

    def _triangle(self, index: int, point: Point | None) -> Triangle:
        lit = self._regions.get(self._steps[index].event)
        return Triangle(
            [named(name) for name in self._production.rows],
            list(self._regions.values())[: bisect_right(self._drawn_at, index)],
            [shares_of(x.supply) for x in self._found(index)],
            lit=[lit] if lit else [],
            cursor=shares_of(point.supply) if point else None,
            note=money(point.total, point.is_exact) if point else "",
        )

    def _found(self, index: int) -> list[Point]:
        return self._points[: bisect_right(self._found_at, index)]

    def _table(self, event: Event | None, ledger: ParametricFlows, point: Point | None) -> Table:
        market, tableau = self._market, self._market.tableau
        latest = event.cell if isinstance(event, Deletion) else None

        def entry(cell: Cell) -> Entry:
            i, k, cost = cell[0], self._sinks.get(cell[1], -1), short(tableau.cost(cell))
            if (i, k) not in ledger.shipments:
                return Entry(
                    "", cost, Tone.PLAIN if i in ledger.u and k in ledger.v else Tone.SPENT
                )
            text = written(market, ledger.shipments[i, k])
            if point:
                text = short(tableau.amount(market.demand[k] * (point.assignment[k] == i)))
            return Entry(text, cost, Tone.NOW if (i, k) == latest else Tone.SET)

        made: Sequence[Number] = point.supply if point else ()
        focus = [(latest[0], market.columns[latest[1]])] if latest else []
        if isinstance(event, Region) and event.base.shared and not point:
            focus = [(i, market.columns[event.base.sinks[event.place]]) for i in event.base.rows]
        table = tableau_table(
            tableau,
            entry,
            max(amount_digits(tableau) + 2.2 * min(market.m - 1, 5), cost_digits(tableau)),
            cells=Cells.CORNERED,
            right=[Margin("makes", [*map(short, made)] or [*map(unknown, range(market.m))])],
            below=[Margin("needs", [short(x) for x in self._production.demand])],
            margin_digits=amount_digits(tableau),
            outlines=[Outline(cell) for cell in focus],
            focus=focus,
        )
        return replace(table, rows=tableau.names[: market.m])

    def _sentence(self, index: int, ledger: ParametricFlows) -> Sentence:
        event, rank = self._steps[index].event, self._steps[index].rank
        if rank is not None:
            point = self._points[rank]
            told = f"{making(self._production, point.supply)}: {adding_up(point)}."
            if index == self.last:
                among = count(len(self._points), "breakpoint")
                return Sentence("Best plan", f"{told} That is the least of {among}.", 7)
            return Sentence(f"Breakpoint {rank + 1:,}", f"A new corner of Q. {told}", 6)
        if isinstance(event, Deletion):
            return self._words.deletion(event, ledger)
        if isinstance(event, BaseCase):
            return self._words.base_case(event)
        if isinstance(event, Region):
            return self._words.region(event, ledger)
        text = (
            "Greedy along the Monge sequence is right for any supplies, so run it with unknown "
            "ones. Where it cannot tell which of two amounts is smaller, follow both cases."
        )
        return Sentence("Unknown supplies", text, 0)
