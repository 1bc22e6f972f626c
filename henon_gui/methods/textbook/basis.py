"""A basis: m + n − 1 cells that join all rows and columns in a tree, and the prices it sets."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from henon_gui.methods.textbook.rules import ZeroPrice
from henon_gui.model.costs import Cell, Integers, Mask, integer_type, magnitude
from henon_gui.model.tableau import Tableau


class WithM(NamedTuple):
    """`ms`·M + `units`, where M is the cost of a forbidden route. Tuples compare as these must."""

    ms: int
    units: int

    def minus(self, other: "WithM") -> "WithM":
        return WithM(self.ms - other.ms, self.units - other.units)


ZERO = WithM(0, 0)


def cost_of(tableau: Tableau, cell: Cell) -> WithM:
    return WithM(int(not tableau.costs.allowed[cell]), int(tableau.costs.units[cell]))


def total_of(tableau: Tableau, plan: Mapping[Cell, int]) -> WithM:
    terms = [(cost_of(tableau, cell), amount) for cell, amount in plan.items()]
    return WithM(sum(c.ms * x for c, x in terms), sum(c.units * x for c, x in terms))


def cells_in(mask: Mask) -> list[Cell]:
    """List cells in reading order."""
    return [divmod(k, mask.shape[1]) for k in np.flatnonzero(mask).tolist()]


class BasisCosts:
    """The two parts of every cost, in a type that holds any sum of them along a loop."""

    def __init__(self, tableau: Tableau, zero_price: ZeroPrice = ZeroPrice.FIRST_ROW) -> None:
        costs, self.m, self.n, self.zero_price = tableau.costs, tableau.m, tableau.n, zero_price
        bound = 2 * (self.m + self.n) * magnitude(costs.units)
        self.units: Integers = costs.units.astype(integer_type(bound))
        self.ms: Integers = (~costs.allowed).astype(np.int32)
        self.has_m = bool(self.ms.any())


class Basis:
    """`plan` keeps its zero cells. The tree hangs from the rod whose price is 0, `order[0]`."""

    def __init__(self, pricing: BasisCosts, plan: Mapping[Cell, int]) -> None:
        self.plan, self._pricing, m = plan, pricing, pricing.m
        neighbours: list[list[int]] = [[] for _ in range(m + pricing.n)]
        for i, j in plan:
            neighbours[i].append(m + j)
            neighbours[m + j].append(i)
        roots = {ZeroPrice.FIRST_ROW: 0, ZeroPrice.LAST_ROW: m - 1}
        root = roots.get(pricing.zero_price, len(neighbours) - 1)
        if pricing.zero_price is ZeroPrice.BUSIEST:
            root = neighbours.index(max(neighbours, key=len))
        self.parent, self.order = [-1] * len(neighbours), [root]
        for rod in self.order:
            for other in neighbours[rod]:
                if other != self.parent[rod]:
                    self.parent[other] = rod
                    self.order.append(other)
        self.price_units = self._prices(pricing.units)
        self.price_ms = self._prices(pricing.ms) if pricing.has_m else [0] * len(neighbours)

    def _prices(self, costs: Integers) -> list[int]:
        """Solve u + v = cost, cell by cell down the tree."""
        prices, m, cost = [0] * len(self.parent), self._pricing.m, costs.item
        for rod in self.order[1:]:
            above = self.parent[rod]
            prices[rod] = (cost(rod, above - m) if rod < m else cost(above, rod - m)) - prices[
                above
            ]
        return prices

    def link(self, rod: int) -> Cell:
        """Return the cell that joins a rod to its parent, and so sets its price."""
        row, column = sorted((rod, self.parent[rod]))
        return row, column - self._pricing.m

    def price(self, rod: int) -> WithM:
        return WithM(self.price_ms[rod], self.price_units[rod])

    def reduced(self, cell: Cell) -> WithM:
        return WithM(int(self.reduced_ms[cell]), int(self.reduced_units[cell]))

    @cached_property
    def reduced_units(self) -> Integers:
        return self._reduced(self._pricing.units, self.price_units)

    @cached_property
    def reduced_ms(self) -> Integers:
        return self._reduced(self._pricing.ms, self.price_ms)

    def _reduced(self, costs: Integers, prices: list[int]) -> Integers:
        both, m = np.array(prices, dtype=costs.dtype), self._pricing.m
        reduced: Integers = costs - both[:m, None]
        reduced -= both[m:]
        return reduced

    @cached_property
    def improving(self) -> Mask:
        """Where the reduced cost is negative. A forbidden route is never worth opening."""
        negative: Mask = self.reduced_units < 0
        if not self._pricing.has_m:
            return negative
        ms = self.reduced_ms
        improving: Mask = ((ms < 0) | ((ms == 0) & negative)) & (self._pricing.ms == 0)
        return improving

    def steepest(self) -> list[Cell]:
        """Return the improving cells whose reduced cost is the most negative."""
        best = self.improving
        if not self._pricing.has_m:
            return cells_in(best & (self.reduced_units == self.reduced_units.min()))
        for part in (self.reduced_ms, self.reduced_units) if best.any() else ():
            best = best & (part == part[best].min())
        return cells_in(best)

    def indifferent(self) -> list[Cell]:
        """Return the routes outside the basis whose reduced cost is 0."""
        zero = (self.reduced_units == 0) & (self.reduced_ms == 0) & (self._pricing.ms == 0)
        return [cell for cell in cells_in(zero) if cell not in self.plan]

    def loop(self, entering: Cell) -> list[Cell]:
        """Return the stepping-stone loop, along the row first. Its signs are +, −, +, −…"""
        first, second = map(self._to_root, (entering[0], self._pricing.m + entering[1]))
        while first and second and first[-1] == second[-1]:
            del first[-1], second[-1]
        return [entering, *map(self.link, first + second[::-1])]

    def _to_root(self, rod: int) -> list[int]:
        path = []
        while rod != self.order[0]:
            path.append(rod)
            rod = self.parent[rod]
        return path

    def theta(self, loop: list[Cell]) -> int:
        return min(self.plan[cell] for cell in loop[1::2])

    def emptied(self, loop: list[Cell]) -> list[Cell]:
        """Return the minus cells that hold just θ, in reading order."""
        theta = self.theta(loop)
        return sorted(cell for cell in loop[1::2] if self.plan[cell] == theta)
