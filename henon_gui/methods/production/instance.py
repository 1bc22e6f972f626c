"""The routes that matter in a production problem, and the plans that need to be compared."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from henon_gui.model.costs import Cell, Costs
from henon_gui.model.numbers import Number
from henon_gui.model.problem import Problem
from henon_gui.model.tableau import Tableau

Assignment = tuple[int, ...]
"""For each of a market's sinks, the source that serves the whole of it."""


class Candidate(NamedTuple):
    """An assignment, with its supplies and its transport cost in the tableau's units."""

    assignment: Assignment
    supply: tuple[int, ...]
    transport: int


@dataclass(frozen=True, eq=False)
class ProductionInstance:
    """Sinks that need nothing are left out: sink k is the problem's column `columns[k]`."""

    tableau: Tableau
    m: int
    columns: tuple[int, ...]
    demand: tuple[int, ...]
    costs: Costs

    @classmethod
    def of(cls, routes: Problem) -> "ProductionInstance":
        tableau, matrix = Tableau.of(routes), routes.matrix
        columns = [j for j, amount in enumerate(routes.demand) if amount]
        demand = tuple(tableau.demand[j] for j in columns)
        costs = Costs(matrix.units[:, columns], matrix.allowed[:, columns], matrix.scale)
        return cls(tableau, len(routes.rows), tuple(columns), demand, costs)

    @property
    def n(self) -> int:
        return len(self.columns)

    @property
    def sources(self) -> list[int]:
        """Those that have a route."""
        return [int(i) for i in np.flatnonzero(self.costs.allowed.any(axis=1))]

    @property
    def unreached(self) -> list[int]:
        """The problem's columns that need something and have no route."""
        return [self.columns[k] for k in np.flatnonzero(~self.costs.allowed.any(axis=0))]

    def offers(self) -> list[dict[int, int]]:
        """For each sink, map the sources that reach it to their costs."""
        lines = zip(self.costs.units.T.tolist(), self.costs.allowed.T.tolist(), strict=True)
        return [{i: c for i, c in enumerate(units) if allowed[i]} for units, allowed in lines]

    def candidate(self, assignment: Assignment) -> Candidate:
        supply, transport, cost = [0] * self.m, 0, self.costs.units.item
        for k, (i, amount) in enumerate(zip(assignment, self.demand, strict=True)):
            supply[i] += amount
            transport += amount * cost(i, k)
        return Candidate(assignment, tuple(supply), transport)

    def shipments(self, assignment: Assignment) -> dict[Cell, int]:
        return dict(zip(zip(assignment, self.columns, strict=True), self.demand, strict=True))

    def amounts(self, units: Sequence[Number]) -> tuple[Number, ...]:
        return tuple(map(self.tableau.amount, units))
