"""The edits that are made on a network's drawing. Each gives a new network."""

from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import TypeVar

from henon_gui.methods.networks.layout import layout
from henon_gui.model.network import Arc, Network, Point
from henon_gui.model.numbers import Number, ratio

Item = TypeVar("Item")
_STEPS = 1000


def _put(items: tuple[Item, ...], place: int, *new: Item) -> tuple[Item, ...]:
    return (*items[:place], *new, *items[place + 1 :])


def _point(x: float | Fraction, y: float | Fraction) -> Point:
    across, down = (ratio(round(min(max(z, 0), 1) * _STEPS), _STEPS) for z in (x, y))
    return across, down


def pinned(network: Network) -> Network:
    """Keep every node where it is drawn, so that an edit does not lay the others out anew."""
    return replace(network, places=tuple(_point(*spot) for spot in layout(network)), notes=())


def unpinned(network: Network) -> Network:
    return replace(network, places=(None,) * len(network.nodes))


def moved(network: Network, node: int, x: float, y: float) -> Network:
    return replace(network, places=_put(network.places, node, _point(x, y)))


def with_node(network: Network, name: str, amount: Number) -> Network:
    """A name that is empty or taken gives way to a fresh one."""
    if not name or name in network.nodes:
        name = next(x for k in count(1) if (x := f"N{k}") not in network.nodes)
    nodes, amounts = (*network.nodes, name), (*network.amounts, amount)
    return replace(network, nodes=nodes, amounts=amounts, places=(*network.places, None))


def renamed(network: Network, node: int, name: str) -> Network:
    return replace(network, nodes=_put(network.nodes, node, name))


def with_amount(network: Network, node: int, amount: Number) -> Network:
    return replace(network, amounts=_put(network.amounts, node, amount))


def without_node(network: Network, node: int) -> Network:
    kept = (arc for arc in network.arcs if node not in arc[:2])
    return replace(
        network,
        nodes=_put(network.nodes, node),
        amounts=_put(network.amounts, node),
        arcs=tuple(Arc(i - (i > node), j - (j > node), cost) for i, j, cost in kept),
        places=_put(network.places, node),
    )


def with_arc(network: Network, place: int, *arc: Arc) -> Network:
    """Replace the arc at a place, or with no arc remove it. A place past the end adds one."""
    return replace(network, arcs=_put(network.arcs, place, *arc))
