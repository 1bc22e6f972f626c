"""Whether an order is a Monge sequence, and amounts on which greedy fails if it is not."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from henon_gui.methods.monge.conflicts import blockers, waiting_after
from henon_gui.methods.monge.run import construction, default_algorithm
from henon_gui.model.costs import Cell, Costs
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.tableau import Tableau


@dataclass(frozen=True)
class Violation:
    """`cell` follows `passed` sound cells, and is blocked by its quadruple with `corner`."""

    passed: int
    cell: Cell
    corner: Cell

    def amounts(self, m: int, n: int) -> tuple[list[int], list[int]]:
        """Return 1 for the quadruple and 0 elsewhere: Adler, Hoffman and Shamir's Prop. 3.2."""
        rows, columns = zip(self.cell, self.corner, strict=True)
        return [int(i in rows) for i in range(m)], [int(j in columns) for j in range(n)]


def first_violation(
    costs: Costs, order: Sequence[Cell], report: ProgressCallback = unreported
) -> Violation | None:
    builder = construction(costs, default_algorithm(costs), report)
    for passed, cell in enumerate(order):
        report("Checking the order", passed / len(order))
        if not builder.is_free(cell):
            waiting = waiting_after(costs, np.array(order[:passed], dtype=np.intp).reshape(-1, 2))
            return Violation(passed, cell, blockers(costs, waiting, cell)[0])
        builder.place(cell)
    return None


def counterexample(tableau: Tableau, violation: Violation) -> Problem:
    """A dummy in the quadruple loses its 1 here, which unbalances the totals and brings it back."""
    supply, demand = violation.amounts(*tableau.problem.matrix.shape)
    return replace(tableau.problem, supply=tuple(supply), demand=tuple(demand), notes=())
