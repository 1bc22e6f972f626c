"""Greedy along as much of a Monge sequence as exists, then the machine on what is left."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from henon_gui.methods.greedy import GreedyRun, Order, Shipment
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.monge.run import MongeRun, refusal
from henon_gui.model.costs import Cell, Costs
from henon_gui.model.numbers import Number
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution, optimum
from henon_gui.model.tableau import Tableau


class PartialRun:
    """Greedy ships `fixed` and leaves `rows` and `columns` open. `rest` is the machine's plan.

    `monge` is None past the construction's limit. `prices` has one for each rod of an optimum.
    """

    def __init__(
        self, tableau: Tableau, report: ProgressCallback = unreported, monge: MongeRun | None = None
    ) -> None:
        too_large = refusal(tableau.costs)
        self.tableau = tableau
        self.monge = monge or (None if too_large else MongeRun(tableau.costs, report))
        self.greedy = GreedyRun(tableau, Order.MONGE, self.monge.sequence if self.monge else ())
        final = self.greedy.state(self.greedy.last)
        left, self.fixed = final.left, final.plan
        self.rows = [i for i in range(tableau.m) if left[i]]
        self.columns = [j for j in range(tableau.n) if left[tableau.m + j]]
        self.rest: dict[Cell, int] = {}
        self.prices: list[Number] = []
        notes = (f"{too_large} The machine did all the work.",) if too_large else ()
        self.solution = replace(self._finish(left, report), notes=tableau.problem.notes + notes)

    def records(self) -> list[dict[str, Any]]:
        return [
            {"by": name, "cell": cell, "amount": self.tableau.amount(units)}
            for name, plan in (("greedy", self.fixed), ("machine", self.rest))
            for cell, units in plan.items()
        ]

    def _finish(self, left: list[int], report: ProgressCallback) -> Solution:
        tableau, cycles = self.tableau, 0
        known: dict[int, int] = {}
        if self.rows:
            machine = MachineRun(Tableau.of(self._remainder(left)), report=report)
            if machine.solution.status == "infeasible":
                # The proof must name rows or columns of the whole problem.
                return MachineRun(tableau, report=report).solution
            if machine.solution.status == "stopped":
                return machine.solution
            plan, cycles = machine.shipments(machine.final).items(), machine.cycle_count
            self.rest = {(self.rows[i], self.columns[j]): x for (i, j), x in sorted(plan) if x}
            rods = [*self.rows, *(tableau.m + j for j in self.columns)]
            known = dict(zip(rods, map(int, machine.prices(machine.final)), strict=True))
        prices = _extend_prices(tableau, self.greedy.shipments, known)
        self.prices = [tableau.price(units) for units in prices]
        return replace(optimum(tableau, self.fixed | self.rest, self.prices), cycles=cycles)

    def _remainder(self, left: list[int]) -> Problem:
        """Keep the tableau's integers, so that the machine's answer needs no rescaling."""
        tableau, block = self.tableau, np.ix_(self.rows, self.columns)
        sides = self.rows, [tableau.m + j for j in self.columns]
        supply, demand = (tuple(left[rod] for rod in side) for side in sides)
        rows, columns = (tuple(tableau.names[rod] for rod in side) for side in sides)
        costs = Costs.of_integers(tableau.costs.units[block], tableau.costs.allowed[block])
        return Problem(costs, supply, demand, rows, columns)


def _extend_prices(
    tableau: Tableau, shipments: Sequence[Shipment], known: dict[int, int]
) -> list[int]:
    """Undo greedy's shipments, the last first, and price the rods that each had closed."""
    m, costs, prices = tableau.m, tableau.costs, dict(known)

    def highest(rod: int) -> int:
        line, start = (np.s_[rod, :], m) if rod < m else (np.s_[:, rod - m], 0)
        units, others = costs.units[line].tolist(), costs.allowed[line].nonzero()[0].tolist()
        return min((units[k] - prices[start + k] for k in others if start + k in prices), default=0)

    for i, j in (shipment.cell for shipment in reversed(shipments)):
        closed, other = (m + j, i) if i in prices else (i, m + j)
        if other not in prices:
            prices[other] = highest(other)
        prices[closed] = highest(closed)
        # This can only raise the other price, and the Monge condition leaves room for that.
        prices[other] = int(costs.units[i, j]) - prices[closed]
    rods = range(m + tableau.n)
    for rod in rods:
        if rod not in prices:
            prices[rod] = highest(rod)
    if tableau.dummy is None:
        return [prices[rod] for rod in rods]
    shift = prices[tableau.dummy] * (1 if tableau.has_dummy_column else -1)
    return [prices[rod] + (shift if rod < m else -shift) for rod in rods]
