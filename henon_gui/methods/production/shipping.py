"""The cheapest way to ship a candidate's supplies, which may share a sink between sources."""

from dataclasses import replace

from henon_gui.methods.catalogue import DEFAULT_METHOD, run_method
from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.search import Point
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.tableau import Tableau


def reshipped(market: ProductionInstance, point: Point) -> Point:
    """A breakpoint's assignment is cheapest already. One from the rule for few sinks may not be."""
    problem = replace(market.tableau.problem, supply=point.supply)
    best = run_method(DEFAULT_METHOD, Tableau.of(problem)).solution
    if best.value is None or best.plan is None or best.value == point.transport:
        return point
    return point._replace(
        transport=best.value,
        total=ratio(best.value + point.production),
        shared=tuple(
            ((i, j), x) for i, row in enumerate(best.plan) for j, x in enumerate(row) if x
        ),
    )


def plan_of(market: ProductionInstance, point: Point) -> dict[Cell, Number]:
    whole = market.shipments(point.assignment)
    return dict(point.shared) or {cell: market.tableau.amount(x) for cell, x in whole.items()}
