"""What the walks that grow a tree say about its prices."""

from collections.abc import Sequence

from henon_gui.activities.sequences.orders import Visiting
from henon_gui.methods.elimination.trees import Pricing
from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Paragraph
from henon_gui.slides.tables import short
from henon_gui.slides.words import Words, count, listing, number, term, verb

TREE = Paragraph("Routes that link all rows and columns, with no cycle.", "Tree.")
ACTIVE = Paragraph("A route is active until its row or its column is eliminated.", "Active.")


def order_notes(order: Visiting) -> list[Paragraph]:
    if order.is_monge:
        text = "An order in which greedy is optimal for all balanced amounts that have a plan."
        return [Paragraph(text, "Monge sequence.")]
    return [Paragraph(order.remark, "Order.")] if order.remark else []


def dual_feasible_note(words: Words) -> Paragraph:
    holds = "≥" if words.tableau.problem.maximize else "≤"
    text = (
        f"Rows get prices u and columns v, with u + v = {words.per_unit} on the tree. "
        f"It is dual feasible if u + v {holds} {words.per_unit} on all other routes."
    )
    return Paragraph(text, "Prices.")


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
        start += f", and start each of the {parts:,} unconnected parts likewise"
    rule = f"u + v = {words.per_unit} on every route of the tree"
    return f"{start}. Then {rule} fixes all other prices."


def duality_text(words: Words, pricing: Pricing) -> str:
    """Say that the prices hold on every route, or where they fail most."""
    tableau, violated = words.tableau, pricing.violated
    holds, fails = "≥<" if tableau.problem.maximize else "≤>"
    if not violated:
        return f"u + v {holds} {words.per_unit} on every route"
    i, j = violated[0]
    u, v = pricing.prices[i], pricing.prices[tableau.m + j]
    return (
        f"{count(len(violated), 'route')} {verb(violated, 'violate')} the prices: on "
        f"{words.cell((i, j))}, {number(u)} + {term(v)} {fails} {number(tableau.cost((i, j)))}"
    )


def duality_verdict(words: Words, pricing: Pricing, order: Visiting | None) -> tuple[str, str]:
    """`order` is the one along which the tree grew, if any."""
    text = duality_text(words, pricing)
    if order is None:
        moral = "The tree was chosen for its signature alone"
    elif pricing.violated:
        moral = "So this order is no Monge sequence"
    elif order.is_monge:
        moral = "Along a Monge sequence, elimination always ends so"
    else:
        moral = "One tree does not show that all would pass"
    return "Not dual feasible" if pricing.violated else "Dual feasible", f"{text}. {moral}."
