"""One moment of a growing tree or plan, drawn as a graph and as a table."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from henon_gui.activities.sequences.orders import Visiting
from henon_gui.methods.elimination.rules import Elimination
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError
from henon_gui.model.solution import Bottleneck
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Badge, Cells, Entry, Graph, Paragraph, Table, Tone, Trip
from henon_gui.slides.graphs import route_graph
from henon_gui.slides.layouts import across, down
from henon_gui.slides.tables import amount_digits, badge_digits, cost_digits, short, tableau_table
from henon_gui.slides.walks import Panel
from henon_gui.slides.words import Words

ROUTES = Panel("routes", "Routes")
NOTES = Panel("notes", "In plain words")
BESIDE_ROUTES = (across((ROUTES.id, 42), (down(("tableau", 5), (NOTES.id, 2)), 58)),)
FEASIBILITY = Paragraph(
    "An order in which greedy finds a plan whenever there is one.", "Feasibility sequence."
)
TREE_CELLS = 40_000
_DRAWN_FAULTS = 2_000


def require_size(tableau: Tableau, what: str, limit: int = TREE_CELLS) -> None:
    if tableau.m * tableau.n > limit:
        raise InputError(
            f"{what} is shown for up to {limit:,} cells, and {tableau.m} × {tableau.n} is over "
            "that limit. The machine still solves this problem."
        )


def tableau_panel(words: Words, order: Visiting | None) -> Panel:
    numbered = f", numbered in {order.name} order" if order else ""
    return Panel("tableau", f"{words.per_unit.capitalize()}s{numbered}")


@dataclass(frozen=True)
class RouteScene:
    """`routes` gives the chosen routes their labels. `tones` and `rods` override the usual look."""

    tableau: Tableau
    routes: Mapping[Cell, str] = field(default_factory=dict)
    gone: Collection[int] = ()
    tones: Mapping[Cell, Tone] = field(default_factory=dict)
    rods: Mapping[int, Tone] = field(default_factory=dict)
    trips: Sequence[Trip[int]] = ()

    @classmethod
    def eliminating(cls, tableau: Tableau, steps: Sequence[Elimination]) -> "RouteScene":
        return cls(
            tableau,
            {step.cell: "" for step in steps},
            {step.gone for step in steps},
            {step.cell: Tone.NOW for step in steps[-1:]},
            {step.gone: Tone.NOW for step in steps[-1:]},
        )

    def shipping(self, plan: Mapping[Cell, int]) -> "RouteScene":
        return replace(self, routes={x: short(self.tableau.amount(a)) for x, a in plan.items()})

    def carrying(self, cell: Cell, goods: str) -> "RouteScene":
        return replace(self, trips=[Trip((cell[0], self.tableau.m + cell[1]), goods)])

    def lighting(self, cells: Collection[Cell], tone: Tone) -> "RouteScene":
        return replace(self, tones={**self.tones, **dict.fromkeys(cells, tone)})

    def blaming(self, rods: Collection[int]) -> "RouteScene":
        return replace(self, rods=dict.fromkeys(rods, Tone.NEXT))

    def proving(self, proof: Bottleneck) -> "RouteScene":
        """Mark a certificate's members and all that they reach, and fade the rest."""
        m, allowed = self.tableau.m, self.tableau.costs.allowed
        own, other = (0, m) if proof.side == "rows" else (m, 0)
        rods = {own + k: Tone.NEXT for k in proof.members}
        rods |= {other + k: Tone.NOW for k in proof.reached}
        tones = dict.fromkeys(self.routes, Tone.SPENT)
        tones |= {(i, j): Tone.NEXT for i, j in self.routes if i in rods and m + j in rods}
        if len(proof.members) * len(proof.reached) <= _DRAWN_FAULTS:
            pairs = ((a, b) for a in proof.members for b in proof.reached)
            tones |= {x: Tone.NEXT for a, b in pairs if allowed[x := (b, a) if own else (a, b)]}
        gone = set(range(m + self.tableau.n)) - rods.keys()
        return replace(self, gone=gone, tones=tones, rods=rods)

    def rod_tone(self, rod: int) -> Tone:
        return self.rods.get(rod, Tone.SPENT if rod in self.gone else Tone.PLAIN)

    def tone(self, cell: Cell) -> Tone:
        if cell in self.tones or cell in self.routes:
            return self.tones.get(cell, Tone.SET)
        is_spent = cell[0] in self.gone or self.tableau.m + cell[1] in self.gone
        return Tone.SPENT if is_spent else Tone.PLAIN

    def graph(self, notes: Sequence[str] = ()) -> Graph:
        cells = [*self.routes, *list(self.tones)[:_DRAWN_FAULTS]]
        marked = {cell: (self.tone(cell), self.routes.get(cell, "")) for cell in cells}
        graph = route_graph(
            self.tableau, marked, self.rod_tone, lambda rod: notes[rod] if notes else "", self.tone
        )
        return replace(graph, trips=self.trips)

    def costs_table(self, order: Visiting | None, **details: Any) -> Table:
        """Return the costs, each with its place in the `order`."""
        tableau = self.tableau

        def entry(cell: Cell) -> Entry:
            place = str(order.places[cell]) if order else ""
            return Entry(short(tableau.cost(cell)), place, self.tone(cell), Badge.PLACE)

        if order:
            details |= {"cells": Cells.BADGED, "badge_digits": badge_digits(tableau)}
        return self.table(entry, cost_digits(tableau), **details)

    def plan_table(self, order: Visiting, **details: Any) -> Table:
        """Return the costs, each with its shipment, or else its place in the `order`."""
        tableau = self.tableau

        def entry(cell: Cell) -> Entry:
            cost, place = short(tableau.cost(cell)), ordinal(order.places[cell])
            return Entry(self.routes.get(cell, ""), cost, self.tone(cell), aside=place)

        digits = max(cost_digits(tableau), amount_digits(tableau), len(str(len(order.cells))) + 1)
        return self.table(entry, digits, cells=Cells.CORNERED, **details)

    def table(self, entry: Callable[[Cell], Entry], digits: float, **details: Any) -> Table:
        return tableau_table(
            self.tableau,
            entry,
            digits,
            name_tone=lambda mark: self.rods.get(mark.rods(self.tableau.m)[0]),
            focus=list(self.tones)[:1],
            **details,
        )


def ordinal(place: int) -> str:
    is_teen = place % 100 // 10 == 1
    return f"{place}{'th' if is_teen else {1: 'st', 2: 'nd', 3: 'rd'}.get(place % 10, 'th')}"
