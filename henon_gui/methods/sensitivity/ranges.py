"""Ranges and shadow prices, read from the cheapest ways to reroute an optimal plan.

A plan is optimal exactly when no loop of changes improves it. A loop may add to any route, and
take from one that ships. No basis is involved, so degeneracy needs no special care.
"""

from heapq import heappop, heappush

from henon_gui.methods.machine.run import MachineRun
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.model.tableau import Tableau

Range = tuple[Number | None, Number | None]
"""The least and the greatest value. None means that there is no bound."""


class Equilibrium:
    """The machine where it ends. Ranges and rates exist only if `value` is not None.

    `prices` are in minimising units, and `plan` has the routes that ship something.
    """

    def __init__(self, machine: MachineRun) -> None:
        tableau = machine.tableau
        self.tableau: Tableau = tableau
        self.machine, self.value = machine, machine.solution.value
        self.plan = {cell: x for cell, x in machine.shipments(machine.final).items() if x}
        factor = tableau.sign * tableau.costs.scale
        self.prices = [int(price * factor) for price in machine.prices(machine.final)]
        m, prices, units = tableau.m, self.prices, tableau.costs.units.tolist()
        self._gaps: list[dict[int, int]] = [{} for _ in prices]
        for i, line in enumerate(tableau.costs.allowed):
            for j in line.nonzero()[0].tolist():
                self._gaps[i][m + j] = units[i][j] - prices[i] - prices[m + j]
        for i, j in self.plan:
            self._gaps[m + j][i] = 0
        self._known: dict[tuple[int, int | None], dict[int, int]] = {}

    def _distances(self, start: int, avoiding: int | None = None) -> dict[int, int]:
        """Dijkstra's search over the gaps. It does not step from `start` straight to `avoiding`."""
        if (start, avoiding) not in self._known:
            found: dict[int, int] = {}
            heap = [(0, start)]
            while heap:
                distance, rod = heappop(heap)
                if rod not in found:
                    found[rod] = distance
                    for other, gap in self._gaps[rod].items():
                        if other not in found and (rod != start or other != avoiding):
                            heappush(heap, (distance + gap, other))
            self._known[start, avoiding] = found
        return self._known[start, avoiding]

    def _detour(self, start: int, end: int, is_indirect: bool = False) -> int | None:
        """Return the least cost of passing one unit from rod to rod, if that can be done."""
        gaps = self._distances(start, end if is_indirect else None).get(end)
        first, last = (self.prices[x] * (1 if x < self.tableau.m else -1) for x in (start, end))
        return None if gaps is None else gaps + first - last

    def cost_range(self, cell: Cell) -> Range:
        """Return the costs of one route for which this plan is optimal, both ends included."""
        tableau, ships = self.tableau, cell in self.plan
        row, column = cell[0], tableau.m + cell[1]
        back = self._detour(column, row, ships)
        around = self._detour(row, column, True) if ships else None
        low = None if back is None else tableau.price(-back)
        high = None if around is None else tableau.price(around)
        return (high, low) if tableau.problem.maximize else (low, high)

    def rate(self, rod: int, way: int) -> Number | None:
        """Return the change in the best total for each unit more (`way` 1) or less (−1) at a rod.

        None means that the amount cannot move that way, or that no plan would be left.
        """
        tableau, m = self.tableau, self.tableau.m
        adds_surplus = (rod < m) == (way > 0)
        if tableau.dummy is not None:
            ends = range(tableau.dummy, tableau.dummy + 1)
        else:
            # A dummy appears, and serves whichever rod of the larger side suits best.
            ends = range(m) if adds_surplus else range(m, m + tableau.n)
        costs = (self._detour(rod, x) if adds_surplus else self._detour(x, rod) for x in ends)
        least = min((cost for cost in costs if cost is not None), default=None)
        return None if least is None else tableau.price(least)
