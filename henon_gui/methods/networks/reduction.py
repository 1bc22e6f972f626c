"""A network with fixed sources and sinks is a transportation problem of cheapest paths."""

from dataclasses import replace

from henon_gui.methods.catalogue import DEFAULT_METHOD, run_method
from henon_gui.methods.networks.paths import Pair, Paths, priced_at
from henon_gui.model.costs import Costs
from henon_gui.model.network import Network
from henon_gui.model.numbers import Number, brief
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution
from henon_gui.model.tableau import Tableau

_NAMED_NODES = 12


class Reduction:
    """Rows are the sources and columns the sinks. An empty side gets one line with no route.

    With a negative cycle there is a `fault`, and the table says only which sinks a source reaches,
    at no cost. It then tells an unbounded network from one with no flow at all.
    """

    def __init__(self, network: Network, report: ProgressCallback = unreported) -> None:
        self.network, self.sources, self.sinks = network, network.sources, network.sinks
        self.paths = paths = Paths(network, self.sources, report)
        if paths.cycle:
            paths = Paths(priced_at(network, 0), self.sources, report)
        costs = [[paths.distance(i, j) for j in self.sinks] or [None] for i in self.sources]
        self.problem = Problem(
            Costs.of_numbers(costs or [[None] * max(len(self.sinks), 1)]),
            tuple(network.amounts[i] for i in self.sources) or (0,),
            tuple(-network.amounts[j] for j in self.sinks) or (0,),
            tuple(network.nodes[i] for i in self.sources) or ("No source",),
            tuple(network.nodes[j] for j in self.sinks) or ("No sink",),
            network.title,
            notes=network.notes,
        )
        self.fault, self.is_unbounded = "", False
        if self.paths.cycle:
            run = run_method(DEFAULT_METHOD, Tableau.of(self.problem), report)
            self.is_unbounded = run.solution.bottleneck is None
            self.fault = _cycle_fault(self.paths, self.is_unbounded)
            self.problem = replace(self.problem, notes=(*network.notes, self.fault))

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


def _cycle_fault(paths: Paths, is_unbounded: bool) -> str:
    network = paths.network
    ring = [network.arcs[k].tail for k in paths.cycle]
    route = network.route([*ring, ring[0]])
    if len(ring) > _NAMED_NODES:
        route = f"{network.route(ring[:_NAMED_NODES])} → … ({len(ring):,} arcs)"
    cycle = f"The negative cycle {route} costs {brief(paths.cycle_cost, 18)} a round"
    if not is_unbounded:
        return f"{cycle}, but there is no flow to make cheaper: none can meet these amounts."
    return (
        f"{cycle}, so flows exist but none is cheapest. "
        "Raise the cost of one of its arcs, or remove one."
    )
