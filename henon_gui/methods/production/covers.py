"""Set cover as production (Theorem 2.1): sources are sets, and sinks are their elements."""

from henon_gui.methods.production.instance import Assignment, ProductionInstance
from henon_gui.methods.production.search import search, separable
from henon_gui.model.building import build_problem
from henon_gui.model.curves import Charge, PowerCurve
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.progress import ProgressCallback


def smallest_cover(market: ProductionInstance, report: ProgressCallback) -> Assignment:
    """A fixed charge for each source makes the total the number of sets used."""
    oracle = separable([PowerCurve(fixed=1)] * market.m)
    return search(_free_of_charge(market), oracle, report).points[0].assignment


def printed_reduction(market: ProductionInstance, report: ProgressCallback) -> Assignment:
    """Minimise the paper's Σ (x + 1)^(1/n), which need not give a smallest cover."""
    root = PowerCurve(rate=1, power=ratio(1, market.n))
    charges = [root(x + 1).value for x in range(market.n + 1)]

    def oracle(supply: tuple[Number, ...]) -> Charge:
        return Charge(sum(charges[int(x)] for x in supply), is_exact=False)

    return search(_free_of_charge(market), oracle, report).points[0].assignment


def greedy_cover(market: ProductionInstance) -> list[tuple[int, list[int]]]:
    """Keep taking the source that reaches the most sinks not yet served. List it with those."""
    waiting, picks = market.costs.allowed.copy(), []
    while waiting.any():
        source = int(waiting.sum(axis=1).argmax())
        sinks = waiting[source].nonzero()[0].tolist()
        picks.append((source, sinks))
        waiting[:, sinks] = False
    return picks


def _free_of_charge(market: ProductionInstance) -> ProductionInstance:
    costs = [[0 if x else None for x in row] for row in market.costs.allowed.tolist()]
    return ProductionInstance.of(build_problem(costs, [0] * market.m))
