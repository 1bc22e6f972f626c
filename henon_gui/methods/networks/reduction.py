"""A network with fixed sources and sinks is a transportation problem of cheapest paths."""

from dataclasses import replace

from henon_gui.methods.networks.paths import Pair, Paths
from henon_gui.model.costs import Costs
from henon_gui.model.network import Network
from henon_gui.model.numbers import Number, brief
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution

_NAMED_NODES = 12


class Reduction:
    """Rows are the sources and columns the sinks. An empty side gets one line with no route."""

    def __init__(self, network: Network, report: ProgressCallback = unreported) -> None:
        self.network, self.sources, self.sinks = network, network.sources, network.sinks
        self.paths = Paths(network, self.sources, report)
        costs = [[self.paths.distance(i, j) for j in self.sinks] or [None] for i in self.sources]
        self.fault = cycle_fault(self.paths)
        self.problem = Problem(
            Costs.of_numbers(costs or [[None] * max(len(self.sinks), 1)]),
            tuple(network.amounts[i] for i in self.sources) or (0,),
            tuple(-network.amounts[j] for j in self.sinks) or (0,),
            tuple(network.nodes[i] for i in self.sources) or ("No source",),
            tuple(network.nodes[j] for j in self.sinks) or ("No sink",),
            network.title,
            notes=(*network.notes, *filter(None, [self.fault])),
        )

    def shipments(self, solution: Solution) -> list[tuple[Pair, Number]]:
        return [
            ((self.sources[i], self.sinks[j]), amount)
            for i, line in enumerate(solution.plan or [])
            for j, amount in enumerate(line)
            if amount
        ]

    def with_flows(self, solution: Solution) -> Solution:
        if solution.plan is None:
            return solution
        return replace(solution, flows=self.paths.flows(self.shipments(solution)))


def cycle_fault(paths: Paths) -> str:
    if not paths.cycle:
        return ""
    network = paths.network
    ring = [network.arcs[k].tail for k in paths.cycle]
    route = network.route([*ring, ring[0]])
    if len(ring) > _NAMED_NODES:
        route = f"{network.route(ring[:_NAMED_NODES])} → … ({len(ring):,} arcs)"
    return (
        f"The negative cycle {route} costs {brief(paths.cycle_cost, 18)} a round, so no flow is "
        "cheapest. Raise the cost of one of its arcs, or remove one."
    )
