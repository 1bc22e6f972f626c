"""Exact cheapest paths, or the negative cycle that rules them out."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise

from henon_gui.model.costs import Costs, common_denominator, scaled
from henon_gui.model.network import Network
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.progress import ProgressCallback, unreported

Pair = tuple[int, int]


class Paths:
    """The cheapest paths from some nodes, by Johnson's method.

    If there is a negative `cycle`, it lists the arcs in order, and nothing is reachable.
    """

    def __init__(
        self, network: Network, starts: Iterable[int], report: ProgressCallback = unreported
    ):
        import networkx as nx

        self.network, arcs = network, network.arcs
        self.scale = common_denominator((arc.cost for arc in arcs), "costs")
        self.cheapest_arc: dict[Pair, int] = {}
        for k, (tail, head, cost) in enumerate(arcs):
            if cost < arcs[self.cheapest_arc.setdefault((tail, head), k)].cost:
                self.cheapest_arc[tail, head] = k
        costs = {pair: scaled(arcs[k].cost, self.scale) for pair, k in self.cheapest_arc.items()}
        height, ring = _potentials(len(network.nodes), costs, report)
        self.cycle = [self.cheapest_arc[pair] for pair in pairwise(ring)]
        self.units: dict[int, dict[int, int]] = {start: {} for start in starts}
        self._before: dict[int, dict[int, int]] = {}
        graph = nx.empty_graph(len(network.nodes), nx.DiGraph)
        graph.add_weighted_edges_from(
            (i, j, cost + height[i] - height[j]) for (i, j), cost in costs.items()
        )
        for done, i in enumerate(() if ring else self.units):
            report("Finding cheapest paths", done / len(self.units))
            before, lengths = nx.dijkstra_predecessor_and_distance(graph, i)
            self.units[i] = {j: length - height[i] + height[j] for j, length in lengths.items()}
            self._before[i] = {j: ties[0] for j, ties in before.items() if j != i}

    @property
    def cycle_cost(self) -> Number:
        return ratio(sum(self.network.arcs[k].cost for k in self.cycle))

    def distance(self, start: int, end: int) -> Number | None:
        units = self.units[start].get(end)
        return None if units is None else ratio(units, self.scale)

    def table(self) -> Costs:
        """Return the distances from each start to every node."""
        ends = range(len(self.network.nodes))
        return Costs.of_numbers([[self.distance(i, j) for j in ends] for i in self.units])

    def nodes(self, start: int, end: int) -> list[int]:
        path = [end]
        while path[-1] != start:
            path.append(self._before[start][path[-1]])
        return path[::-1]

    def arcs(self, start: int, end: int) -> list[int]:
        return [self.cheapest_arc[pair] for pair in pairwise(self.nodes(start, end))]

    def flows(self, shipments: Iterable[tuple[Pair, Number]]) -> list[Number]:
        """Send each shipment along its cheapest path, and return what each arc carries."""
        flows: list[Number] = [0] * len(self.network.arcs)
        for pair, amount in shipments:
            for k in self.arcs(*pair):
                flows[k] = ratio(flows[k] + amount)
        return flows


def priced_at(network: Network, cost: int) -> Network:
    """Give every arc one cost, for when only what reaches what matters."""
    return replace(network, arcs=tuple(arc._replace(cost=cost) for arc in network.arcs))


def _potentials(
    n: int, costs: Mapping[Pair, int], report: ProgressCallback
) -> tuple[list[int], list[int]]:
    """Bellman and Ford, from all nodes at once. A ring of predecessors is always negative."""
    height, before, is_settled, passes = [0] * n, dict[int, int](), False, 0
    while not is_settled:
        report("Looking for a negative cycle", min(passes / n, 1))
        is_settled, passes = True, passes + 1
        for (i, j), cost in costs.items():
            if height[i] + cost < height[j]:
                height[j], before[j], is_settled = height[i] + cost, i, False
        if ring := _ring(before):
            return height, ring
    return height, []


def _ring(before: Mapping[int, int]) -> list[int]:
    """Return a cycle's nodes, from its lowest back to its lowest."""
    met_from: dict[int, int] = {}
    for start in before:
        node = start
        while node in before and node not in met_from:
            met_from[node], node = start, before[node]
        if met_from.get(node) == start:
            ring = [node]
            while before[ring[-1]] != node:
                ring.append(before[ring[-1]])
            ring.reverse()
            first = ring.index(min(ring))
            return ring[first:] + ring[: first + 1]
    return []
