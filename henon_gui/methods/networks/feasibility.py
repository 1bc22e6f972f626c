"""An order of all pairs of nodes in which greedy finds a flow whenever one exists."""

from itertools import permutations, product

import numpy as np

from henon_gui.methods.feasibility import feasibility_order
from henon_gui.methods.networks.paths import Pair
from henon_gui.model.costs import Mask
from henon_gui.model.network import Network
from henon_gui.model.progress import ProgressCallback, unreported


class FeasibilitySupersequence:
    """`arcs`, `closure`, `order` and `crown` speak of the strong `components`, by their places.

    Components are in topological order.
    """

    def __init__(self, network: Network, report: ProgressCallback = unreported) -> None:
        import networkx as nx

        graph = nx.empty_graph(len(network.nodes), nx.DiGraph)
        graph.add_edges_from(arc[:2] for arc in network.arcs)
        condensed = nx.condensation(graph)
        members = {k: sorted(nodes) for k, nodes in condensed.nodes(data="members")}
        levels = [sorted(x, key=members.__getitem__) for x in nx.topological_generations(condensed)]
        place = {k: at for at, k in enumerate(k for level in levels for k in level)}
        self.components: list[list[int]] = [members[k] for k in place]
        self.arcs: set[Pair] = {(place[a], place[b]) for a, b in condensed.edges}
        self.closure: Mask = np.zeros((len(place),) * 2, dtype=bool)
        for a, b in sorted(self.arcs, reverse=True):
            self.closure[a] |= self.closure[b]
            self.closure[a, b] = True
        self.order = feasibility_order(self.closure, report)
        self.crown = self.order.cycle
        self.sequence = self._expanded() if self.order.complete else []

    def _expanded(self) -> list[Pair]:
        """Pairs within a component go first. Each other pair gives way to its members' pairs."""
        parts = self.components
        inner = [(i, j) for nodes in parts for i, j in permutations(nodes, 2)]
        return inner + [x for a, b in self.order.sequence for x in product(parts[a], parts[b])]
