"""A transportation problem as a linear programme, and the dual of that."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from henon_gui.model.costs import Cell
from henon_gui.model.network import Network
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.subjects import AnyProblem

_LEFT_OUT = {
    Network: "Each route stands for a cheapest path through the network.",
    Production: "This is the shipping alone, from the supplies chosen: production is left out.",
}


def remark_on(subject: AnyProblem) -> str:
    """Say how the programme of a subject's table differs from the subject, if it does."""
    return _LEFT_OUT.get(type(subject), "")


class LinearProgramme:
    """One variable for each allowed route, and one constraint for each line, rows first.

    There is no dummy. The side with the greater total has inequalities instead.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, (self.m, self.n) = problem, problem.matrix.shape
        self.amounts = (*problem.supply, *problem.demand)
        self.lines = range(self.m + self.n)
        self.surplus = ratio(sum(problem.supply) - sum(problem.demand))
        self.route_count = int(problem.matrix.allowed.sum())
        self.dual_relation: Literal["<=", ">="] = ">=" if problem.maximize else "<="
        """How u + v stands to a route's cost, and how the price of an inequality stands to 0."""

    def is_equation(self, line: int) -> bool:
        """The price of such a line is free."""
        return self.surplus <= 0 if line < self.m else self.surplus >= 0

    def routes(self) -> Iterator[Cell]:
        return (cell for i in range(self.m) for cell in self.routes_of(i))

    def routes_of(self, line: int) -> list[Cell]:
        allowed = self.problem.matrix.allowed
        if line < self.m:
            return [(line, j) for j in np.flatnonzero(allowed[line]).tolist()]
        return [(i, line - self.m) for i in np.flatnonzero(allowed[:, line - self.m]).tolist()]

    def cost(self, cell: Cell) -> Number:
        return ratio(int(self.problem.matrix.units[cell]), self.problem.matrix.scale)
