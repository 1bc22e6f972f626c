"""A directed network without capacities, as its user stated it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from henon_gui.model import limits
from henon_gui.model.costs import common_denominator
from henon_gui.model.errors import InputError, one_line, quoted
from henon_gui.model.numbers import Number, exact, exact_at
from henon_gui.model.problem import Problem

Point = tuple[Number, Number]


class Arc(NamedTuple):
    """`tail` and `head` are places in the network's `nodes`."""

    tail: int
    head: int
    cost: Number


@dataclass(frozen=True)
class Network:
    """A network, as `load` returns it. A positive amount is a supply, a negative one a demand.

    Its public attributes are `nodes`, `amounts`, `arcs`, `title`, `notes` and `doubts`.
    The constructor is not public.
    """

    nodes: tuple[str, ...]
    amounts: tuple[Number, ...]
    arcs: tuple[Arc, ...]
    places: tuple[Point | None, ...] = field(repr=False)
    """Where each node was put, from 0 to 1 each way, or None to have it laid out."""
    title: str = ""
    notes: tuple[str, ...] = field(default=(), compare=False)
    doubts: tuple[str, ...] = field(default=(), compare=False)
    origin: str = field(default="", compare=False)
    """Where it was read, such as "mills.xlsx, sheet “Model”: costs B2:D3, supply E2:E3"."""

    @property
    def sources(self) -> list[int]:
        return [node for node, amount in enumerate(self.amounts) if amount > 0]

    @property
    def sinks(self) -> list[int]:
        return [node for node, amount in enumerate(self.amounts) if amount < 0]

    @property
    def totals(self) -> tuple[Number, Number]:
        """All the supply, and all the demand."""
        return sum(x for x in self.amounts if x > 0), -sum(x for x in self.amounts if x < 0)

    def route(self, nodes: Iterable[int]) -> str:
        return " → ".join(one_line(self.nodes[node])[:40] for node in nodes)


def check_network_size(nodes: int, arcs: int) -> None:
    for count, most, what in ((nodes, limits.NODES, "nodes"), (arcs, limits.ARCS, "arcs")):
        if count > most:
            raise InputError(f"There are {count:,} {what}, over the limit of {most:,} a network.")


def build_network(
    amounts: Mapping[str, object],
    arcs: Sequence[object],
    places: Mapping[str, object] | None = None,
    title: str = "",
    notes: Sequence[str] = (),
) -> Network:
    """Make a network, or raise an `InputError`. A node that only arcs name has the amount 0."""
    check_network_size(len(amounts), len(arcs))
    exact_amounts = {x: exact_at(y, f"The amount of {quoted(x)}") for x, y in amounts.items()}
    index = {name: k for k, name in enumerate(amounts)}
    built = []
    for k, arc in enumerate(arcs, start=1):
        match arc:
            case [str(tail), str(head), cost]:
                ends = [index.setdefault(name, len(index)) for name in (tail, head)]
                what = f"The cost of arc {k}, from {quoted(tail)} to {quoted(head)}"
                built.append(Arc(ends[0], ends[1], exact_at(cost, what)))
            case _:
                raise InputError(
                    f'Arc {k} must be two names and a cost, such as ["a", "b", 5]. '
                    "Arcs have no capacities."
                )
    check_network_size(len(index), 0)
    if not index:
        raise InputError("The network is empty: give at least one node.")
    if not all(map(str.strip, index)):
        raise InputError("A node has an empty name.")
    common_denominator(exact_amounts.values(), "amounts")
    common_denominator((arc.cost for arc in built), "costs")
    return Network(
        tuple(index),
        tuple(exact_amounts.get(name, 0) for name in index),
        tuple(built),
        tuple(_point(name, (places or {}).get(name)) for name in index),
        title,
        tuple(notes),
    )


def with_unlisted_noted(network: Network, listed: int) -> Network:
    """Name the nodes past the first `listed`, since a misspelt name becomes a node of its own."""
    unlisted = network.nodes[listed:]
    names = ", ".join(map(quoted, unlisted[:8])) + ("…" if len(unlisted) > 8 else "")
    note = f"Nodes that only arcs name have the amount 0: {names}."
    return replace(network, notes=(*network.notes, note)) if unlisted else network


def bipartite_network(problem: Problem) -> Network:
    """Return a problem's routes as arcs. Profits become negative costs."""
    m, n = problem.matrix.shape
    check_network_size(m + n, int(problem.matrix.allowed.sum()))
    names: dict[str, None] = {}
    for name in problem.rows + problem.columns:
        while name in names:
            name += "′"
        names[name] = None
    sign = -1 if problem.maximize else 1
    arcs = tuple(
        Arc(i, m + j, sign * cost)
        for i, line in enumerate(problem.costs)
        for j, cost in enumerate(line)
        if cost is not None
    )
    amounts = (*problem.supply, *(-amount for amount in problem.demand))
    return Network(tuple(names), amounts, arcs, (None,) * (m + n), problem.title)


def _point(name: str, place: object) -> Point | None:
    what = f"The place of {quoted(name)}"
    match place:
        case None:
            return None
        case [x, y] if 0 <= exact_at(x, what) <= 1 and 0 <= exact_at(y, what) <= 1:
            return exact(x), exact(y)
    raise InputError(f"{what} must be two numbers from 0 to 1, such as [0.5, 0.25].")
