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

    def widest_antichain(self) -> list[int]:
        """Return a largest set of components of which none reaches another (Dilworth, König).

        If it has at most two, there is no crown (Corollary 5.10).
        """
        import networkx as nx

        size = len(self.components)
        graph = nx.empty_graph(2 * size)
        graph.add_edges_from((a, size + b) for a, b in np.argwhere(self.closure).tolist())
        mate = nx.bipartite.hopcroft_karp_matching(graph, range(size))
        tails = [k for k in range(size) if k not in mate]
        heads: set[int] = set()
        for tail in tails:
            fresh = graph[tail].keys() - heads
            heads |= fresh
            tails += (mate[head] for head in fresh)
        return sorted(k for k in tails if size + k not in heads)

    def first_gamma(self) -> list[Pair]:
        """Return the corner and the blank of a Γ in the closure before it is sorted, if any."""
        closure = self.closure
        for i, line in enumerate(closure):
            shared = closure[i + 1 :] & line
            blanks = (shared.cumsum(axis=1) > 0) & line & ~shared
            for r, s in np.argwhere(blanks)[:1].tolist():
                return [(i, int(shared[r].argmax())), (i + 1 + r, s)]
        return []
