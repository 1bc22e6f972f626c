"""Breakpoint-Finder's tree, and its shipments and inequalities written as algebra."""

from collections.abc import Iterable, Sequence

from henon_gui.activities.production.pictures import shares_of
from henon_gui.methods.production.finder import Deletion, Region, corners, path_to
from henon_gui.methods.production.flows import Condition, Form, ParametricFlows
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import Edge, Graph, Node, Paragraph, Prose, Shares, Tone, Trip
from henon_gui.slides.tables import short

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_WHOLE_TREE = 14
_LEVELS_SHOWN = 3
_CONDITIONS_SHOWN = 5


def unknown(source: int) -> str:
    return f"x{source + 1}".translate(_SUBSCRIPTS)


def written(market: ProductionInstance, form: Form) -> str:
    """Write what is added first. Every factor is 0, 1 or −1."""
    terms = [(factor, unknown(i)) for i, factor in enumerate(form.factors) if factor]
    if form.constant:
        terms.append((form.constant, short(market.tableau.amount(abs(form.constant)))))
    added = "+".join(text for sign, text in terms if sign > 0)
    return added + "".join(f"−{text}" for sign, text in terms if sign < 0) or "0"


def sides(market: ProductionInstance, condition: Condition) -> tuple[str, str, Number]:
    """Put the supplies on the left of a relation, and the number on the right."""
    slack = condition.slack
    sign = -1 if min(slack.factors) < 0 else 1
    left = written(market, Form(0, tuple(sign * factor for factor in slack.factors)))
    relation = "=" if condition.is_equation else "≥" if sign > 0 else "≤"
    return left, relation, market.tableau.amount(-sign * slack.constant)


def stated(market: ProductionInstance, condition: Condition) -> str:
    left, relation, limit = sides(market, condition)
    return "\xa0".join([left, relation, short(limit)])


def conditions_prose(market: ProductionInstance, ledger: ParametricFlows) -> Prose:
    """What this step adds stands on a line of its own."""
    texts = [stated(market, x) for x in ledger.conditions]
    old, new = texts[: ledger.inherited], texts[ledger.inherited :]
    if (hidden := len(old) - _CONDITIONS_SHOWN) > 1:
        old = [f"{hidden:,} more", *old[hidden:]]
    whole = short(market.tableau.amount(sum(market.demand)))
    paragraphs = [Paragraph(f"Each x is what a source makes: {whole} in all.")]
    paragraphs += [Paragraph(",  ".join(old), "So far:")] if old else []
    paragraphs += [Paragraph(",  ".join(new), "New:", Tone.NOW)] if new else []
    return Prose(paragraphs)


def hull(points: Iterable[Shares]) -> list[Shares]:
    """Return the corners, in turn, of the least convex shape around some points."""
    ordered, around = sorted(set(points)), list[Shares]()
    for sweep in (ordered, ordered[::-1]):
        chain: list[Shares] = []
        for x, y in sweep:
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                chain.pop()
            chain.append((x, y))
        around += chain[:-1]
    return around or ordered


def outline(market: ProductionInstance, region: Region) -> list[Shares]:
    """Return a region of three sources' plans, with its corners in turn."""
    shares = [shares_of(market.candidate(x).supply) for x in corners(region, market.n)]
    return [*shares[:2], *reversed(shares[2:])]


class Tree:
    """A small tree is shown whole. Of a large one, only the end of the current path is."""

    def __init__(self, market: ProductionInstance, deletions: Sequence[Deletion]) -> None:
        self._market, self._is_small = market, len(deletions) <= _WHOLE_TREE
        self._turn = {node: turn for turn, node in enumerate(deletions)}
        self._children: dict[Deletion | None, list[Deletion]] = {}
        for node in deletions:
            self._children.setdefault(node.parent, []).append(node)

    def graph(self, current: Deletion | None, condition: str) -> Graph:
        """A `condition` travels down the last branch."""
        path: list[Deletion | None] = [None, *path_to(current)]
        opened = set(self._children if self._is_small else path[-_LEVELS_SHOWN - 1 :])
        root = None if self._is_small else path[-_LEVELS_SHOWN - 1 :][0]
        places: dict[Deletion | None, tuple[int, float]] = {}
        leaves = 0

        def place(node: Deletion | None, depth: int) -> float:
            nonlocal leaves
            children = self._children.get(node, []) if node in opened else []
            ys = [place(child, depth + 1) for child in children] or [leaves]
            leaves += not children
            places[node] = depth, sum(ys) / len(ys)
            return places[node][1]

        place(root, 0)
        deepest = max(depth for depth, _ in places.values())
        tones = {node: self._tone(node, path) for node in places}
        nodes = [
            Node(
                self._label(node),
                depth / deepest if deepest else 0.5,
                y / (leaves - 1) if leaves > 1 else 0.5,
                is_square=bool(node and node.is_of_row),
                tone=tones[node],
                note="" if node is None else "runs out" if node.is_of_row else "fills",
            )
            for node, (depth, y) in places.items()
        ]
        order = {node: k for k, node in enumerate(places)}
        edges = [
            Edge(order[node.parent], k, tone=Tone.SET if node in path else Tone.PLAIN)
            for node, k in order.items()
            if node and node is not root
        ]
        trips = [Trip((order[current.parent], order[current]), condition)] if current else []
        return Graph(nodes, edges, False, trips if condition else ())

    def _tone(self, node: Deletion | None, path: Sequence[Deletion | None]) -> Tone:
        if node in path:
            return Tone.NOW if node is path[-1] else Tone.SET
        is_past = node and path[-1] and self._turn[node] < self._turn[path[-1]]
        return Tone.SPENT if is_past else Tone.PLAIN

    def _label(self, node: Deletion | None) -> str:
        if node is None:
            return "Start"
        tableau, (i, k) = self._market.tableau, node.cell
        return tableau.names[i if node.is_of_row else tableau.m + self._market.columns[k]]
