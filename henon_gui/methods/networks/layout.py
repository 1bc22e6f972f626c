"""Places for the nodes that the user has not placed."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from henon_gui.model.network import Network

Spot = tuple[float, float]
Points = NDArray[np.float64]

# From 500 nodes on, networkx's springs would need SciPy.
_MOST_SPRINGS, _MOST_COMPARED, _TRIES, _GRID = 400, 25, 12, 33


@lru_cache(maxsize=4)
def layout(network: Network) -> list[Spot]:
    """Return a spot for each node, from 0 to 1 each way. Flow tends to run left to right."""
    if any(network.places):
        return _among_the_placed(network)
    n, links = len(network.nodes), sorted({x[:2] for x in network.arcs if x.tail != x.head})
    tails, heads = {i for i, _ in links}, {j for _, j in links}
    if not tails & heads:
        return _in_columns([int(k in heads or network.amounts[k] < 0) for k in range(n)])
    turn = np.linspace(0, 2 * np.pi, n, endpoint=False)
    tries = [_stretched(np.column_stack([-np.cos(turn), -np.sin(turn)]))]
    if n <= _MOST_COMPARED:
        tries += [_springs(network, links, seed) for seed in range(_TRIES)]
        tries = [max(tries, key=lambda points: _clearance(points, links))]
    elif n <= _MOST_SPRINGS:
        tries = [_springs(network, links, 0)]
    return [(x, y) for x, y in tries[0].tolist()]


def _in_columns(levels: Sequence[int]) -> list[Spot]:
    last = max(levels)
    return [
        (x / last if last else 0.5, (levels[:k].count(x) + 0.5) / levels.count(x))
        for k, x in enumerate(levels)
    ]


def _springs(network: Network, links: list[tuple[int, int]], seed: int) -> Points:
    import networkx as nx

    graph = nx.empty_graph(len(network.nodes))
    graph.add_edges_from(links)
    # Loose parts would drift off, and squeeze the rest into a corner.
    nx.add_path(graph, map(min, nx.connected_components(graph)))
    spots = nx.spring_layout(graph, seed=seed)
    points = np.array([complex(*spots[node]) for node in graph])
    drift = sum(points[j] - points[i] for i, j in links)
    points *= np.exp(-1j * np.angle(drift))
    return _stretched(np.column_stack([points.real, points.imag]))


def _stretched(points: Points) -> Points:
    low, span = points.min(axis=0), np.ptp(points, axis=0)
    return np.where(span > 1e-6, (points - low) / np.maximum(span, 1e-6), 0.5)


def _clearance(points: Points, links: list[tuple[int, int]]) -> float:
    """Return how near any node comes to an arc that is not its own."""
    least, at = 1.0, points[:, 0] + 1j * points[:, 1]
    for i, j in links:
        along, others = at[j] - at[i], np.delete(at, [i, j]) - at[i]
        gaps = abs(others - along * np.clip((others / along).real, 0, 1))
        least = min(least, abs(along) / 2, gaps.min(initial=1))
    return float(least)


def _among_the_placed(network: Network) -> list[Spot]:
    """Each new node takes the point of a grid that is farthest from all the others."""
    ticks = np.linspace(0.05, 0.95, _GRID)
    grid = (ticks[:, None] + 1j * ticks).ravel()
    spots = {k: complex(*map(float, x)) for k, x in enumerate(network.places) if x}
    room = abs(grid[:, None] - np.array(list(spots.values()))).min(axis=1)
    for node in range(len(network.nodes)):
        if node not in spots:
            spots[node] = complex(grid[room.argmax()])
            room = np.minimum(room, abs(grid - spots[node]))
    return [(spots[k].real, spots[k].imag) for k in sorted(spots)]
