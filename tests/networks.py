"""Seeded networks, and their optimum according to networkx."""

import random
from fractions import Fraction
from itertools import permutations

import networkx as nx

from henon_gui.model.network import build_network

SCALE = 6


def random_network(seed, largest=7, may_cycle=False):
    """Mix loops, parallel and negative arcs, free cycles, fractions and unequal totals."""
    dice = random.Random(seed)
    names = [f"n{k}" for k in range(dice.randint(1, largest))]
    unit, share = (Fraction(1, dice.choice([1, 1, 2, 3])) for _ in "ca")
    height = {name: dice.randint(0, 5) for name in names}
    ends = [dice.choices(names, k=2) for _ in range(dice.randint(0, 3 * len(names)))]
    if dice.random() < 0.4:
        ends = [sorted(pair) for pair in ends]
    arcs = [(a, b, (dice.randint(-may_cycle, 3) + height[a] - height[b]) * unit) for a, b in ends]
    amounts = [dice.randint(-4, 4) * share for _ in names]
    if dice.random() < 0.6:
        amounts[-1] -= sum(amounts)
    return build_network(dict(zip(names, amounts, strict=True)), arcs)


def graph_of(network):
    graph = nx.empty_graph(len(network.nodes), nx.MultiDiGraph)
    graph.add_weighted_edges_from((i, j, int(cost * SCALE)) for i, j, cost in network.arcs)
    return graph


def networkx_value(network):
    """Return the least cost, or None if there is no flow."""
    graph, surplus = graph_of(network), int(sum(network.amounts) * SCALE)
    graph.add_node("rest", demand=surplus)
    for node, amount in enumerate(network.amounts):
        graph.nodes[node]["demand"] = -int(amount * SCALE)
        if amount * surplus > 0:
            ends = (node, "rest") if surplus > 0 else ("rest", node)
            graph.add_edge(*ends, weight=0, capacity=abs(int(amount * SCALE)))
    try:
        return Fraction(nx.network_simplex(graph)[0], SCALE**2)
    except nx.NetworkXUnfeasible:
        return None


def layered_network(seed):
    dice = random.Random(seed)
    pairs = permutations(range(8), 2)
    ends = [(a, b) for a, b in pairs if dice.random() < (0.55 if a < 4 <= b else 0.02)]
    return build_network(dict.fromkeys("01234567", 0), [(str(a), str(b), 0) for a, b in ends])
