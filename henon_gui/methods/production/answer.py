"""The transportation problem at the best supplies, and the answer that its solution gives."""

from dataclasses import replace
from decimal import Context, Decimal
from fractions import Fraction

from henon_gui.methods.production.instance import ProductionInstance
from henon_gui.methods.production.search import Oracle, Search, TooMuchWork, search
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.solution import Bottleneck, Solution

_STATED = Context(prec=15)


class Choice:
    """With no best supplies, `problem` buys each sink's demand where transport is cheapest.

    Then either `found` has no points, or it is None and `fault` names the limit.
    """

    def __init__(self, routes: Problem, oracle: Oracle, report: ProgressCallback) -> None:
        self.market = ProductionInstance.of(routes)
        self.found: Search | None = None
        self.fault = ""
        try:
            self.found = search(self.market, oracle, report)
        except TooMuchWork as error:
            self.fault = str(error)
        self._best = self.found.points[0] if self.found and self.found.points else None
        supply = self._best.supply if self._best else self._nearest_supply()
        self.problem = replace(
            routes, supply=supply, notes=routes.notes + (self.fault,) * bool(self.fault)
        )

    def _nearest_supply(self) -> tuple[Number, ...]:
        supply = [0] * self.market.m
        for costs, amount in zip(self.market.offers(), self.market.demand, strict=True):
            supply[min(costs, key=costs.__getitem__, default=0)] += amount
        return self.market.amounts(supply)

    def finish(self, solution: Solution) -> Solution:
        """The prices are dropped, since they prove only the transport part."""
        if unreached := self.market.unreached:
            needed = ratio(sum(self.problem.demand[j] for j in unreached))
            return Solution(
                "infeasible", bottleneck=Bottleneck("columns", unreached, [], needed, 0)
            )
        if solution.value is None or self._best is None or self.found is None:
            return solution
        total, is_exact = ratio(solution.value + self._best.production), self._best.is_exact
        return replace(
            solution,
            value=total if is_exact else _rounded(total),
            u=None,
            v=None,
            supply=list(self._best.supply),
            method=self.found.way.value,
            is_exact=is_exact,
        )


def _rounded(value: Number) -> Number:
    return ratio(Fraction(_STATED.divide(Decimal(value.numerator), Decimal(value.denominator))))
