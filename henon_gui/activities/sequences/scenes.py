"""One moment of a growing tree or plan, drawn as a graph and as a table."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from henon_gui.methods.elimination.rules import Elimination
from henon_gui.methods.elimination.trees import Pricing
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError
from henon_gui.model.solution import Bottleneck
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Cells, Entry, Graph, Table, Tone
from henon_gui.slides.graphs import route_graph
from henon_gui.slides.tables import amount_digits, cost_digits, short, tableau_table
from henon_gui.slides.walks import Panel
from henon_gui.slides.words import Words, count, listing, number, term, verb

ROUTES = Panel("routes", "Routes")
TABLEAU = Panel("tableau", "Tableau")
TREE_CELLS = 40_000
_DRAWN_FAULTS = 2_000


def require_size(tableau: Tableau, what: str, limit: int = TREE_CELLS) -> None:
    if tableau.m * tableau.n > limit:
        raise InputError(
            f"{what} is shown for up to {limit:,} cells, and {tableau.m} × {tableau.n} is over "
            "that limit. The machine still solves this problem."
        )


@dataclass(frozen=True)
class RouteScene:
    """`routes` gives the chosen routes their labels. `tones` and `rods` override the usual look."""

    tableau: Tableau
    routes: Mapping[Cell, str] = field(default_factory=dict)
    gone: Collection[int] = ()
    tones: Mapping[Cell, Tone] = field(default_factory=dict)
    rods: Mapping[int, Tone] = field(default_factory=dict)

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
        return route_graph(
            self.tableau, marked, self.rod_tone, lambda rod: notes[rod] if notes else "", self.tone
        )

    def table(self, with_amounts: bool, **details: Any) -> Table:
        tableau = self.tableau

        def entry(cell: Cell) -> Entry:
            cost = short(tableau.cost(cell))
            if with_amounts:
                return Entry(self.routes.get(cell, ""), cost, self.tone(cell))
            return Entry(cost, tone=self.tone(cell))

        return tableau_table(
            tableau,
            entry,
            max(cost_digits(tableau), amount_digits(tableau) * with_amounts),
            cells=Cells.CORNERED if with_amounts else Cells.CENTRED,
            name_tone=lambda mark: self.rods.get(mark.rods(tableau.m)[0]),
            focus=list(self.tones)[:1],
            **details,
        )


def cells_text(words: Words, cells: Sequence[Cell]) -> str:
    return listing([words.cell(cell) for cell in cells])


def price_notes(tableau: Tableau, pricing: Pricing) -> list[str]:
    return [f"{'uv'[k >= tableau.m]} = {short(x)}" for k, x in enumerate(pricing.prices)]


def joining_text(words: Words, joins: Sequence[Cell]) -> str:
    return (
        "The tree came out in pieces, so this order is no feasibility sequence. "
        f"{cells_text(words, joins)} {verb(joins, 'join')} them up."
    )


def pricing_text(words: Words, pricing: Pricing, source: str = "") -> str:
    root, parts = pricing.roots[0], len(pricing.roots)
    start = f"Price {words.name(root)} at {number(pricing.prices[root])}{source}"
    if parts > 1:
        start += f", and start each of the {parts:,} components likewise"
    unit = "value" if words.tableau.problem.maximize else "cost"
    return f"{start}. Then u + v = {unit} on every route of the tree fixes all other prices."


def duality_text(words: Words, pricing: Pricing) -> str:
    """Say that the prices hold on every route, or where they fail most."""
    tableau, violated = words.tableau, pricing.violated
    holds, fails, unit = ("≥", "<", "value") if tableau.problem.maximize else ("≤", ">", "cost")
    if not violated:
        return f"u + v {holds} {unit} on every route"
    i, j = violated[0]
    u, v = pricing.prices[i], pricing.prices[tableau.m + j]
    return (
        f"{count(len(violated), 'route')} {verb(violated, 'violate')} the prices: on "
        f"{words.cell((i, j))}, {number(u)} + {term(v)} {fails} {number(tableau.cost((i, j)))}"
    )


def duality_verdict(words: Words, pricing: Pricing) -> tuple[str, str]:
    text = duality_text(words, pricing)
    if pricing.violated:
        return "Not dual feasible", f"{text}. So the order used is not a Monge sequence."
    return "Dual feasible", f"{text}, as it is for every tree grown along a Monge sequence."
