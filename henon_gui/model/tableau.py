"""A problem in the form that every method works on."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from henon_gui.model.costs import Cell, Costs, common_denominator, scaled
from henon_gui.model.errors import one_line
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.problem import Problem, minimising_costs

DUMMY = "Dummy"
"""A dummy's name in the answers that programs read."""


def name_for_dummy(surplus: Number, taken: Collection[object], wanted: str = "") -> str:
    name = wanted or ("Not shipped" if surplus > 0 else "Unmet")
    while name in taken:
        name += "′"
    return name


@dataclass(frozen=True, eq=False)
class Tableau:
    """Balanced by a dummy, scaled to integers and turned so as to minimise.

    Rods are numbered rows first, then columns. A dummy is the last of its side.
    """

    problem: Problem
    costs: Costs
    supply: tuple[int, ...]
    demand: tuple[int, ...]
    amount_scale: int
    names: tuple[str, ...]
    dummy: int | None

    @classmethod
    def of(cls, problem: Problem, dummy_name: str = "") -> "Tableau":
        """Unless it is given a name, a dummy is called what it means."""
        scale = common_denominator(problem.supply + problem.demand, "amounts")
        supply = tuple(scaled(amount, scale) for amount in problem.supply)
        demand = tuple(scaled(amount, scale) for amount in problem.demand)
        rows, columns = (tuple(map(one_line, side)) for side in (problem.rows, problem.columns))
        costs, dummy, surplus = minimising_costs(problem), None, sum(supply) - sum(demand)
        name = name_for_dummy(surplus, rows + columns, dummy_name)
        if surplus > 0:
            dummy = len(rows + columns)
            costs, demand, columns = costs.padded(0, 1), (*demand, surplus), (*columns, name)
        elif surplus < 0:
            dummy = len(rows)
            costs, supply, rows = costs.padded(1, 0), (*supply, -surplus), (*rows, name)
        return cls(problem, costs, supply, demand, scale, rows + columns, dummy)

    @property
    def m(self) -> int:
        return len(self.supply)

    @property
    def n(self) -> int:
        return len(self.demand)

    @property
    def sign(self) -> int:
        """The factor that turns minimising costs back into the user's own."""
        return -1 if self.problem.maximize else 1

    @property
    def total(self) -> int:
        return sum(self.supply)

    @property
    def has_dummy_column(self) -> bool:
        return self.dummy is not None and self.dummy >= self.m

    def weight(self, rod: int) -> int:
        return self.supply[rod] if rod < self.m else self.demand[rod - self.m]

    def amounts_left(self, plan: Mapping[Cell, int]) -> list[int]:
        """Return what each rod has still to send or receive."""
        left = [*self.supply, *self.demand]
        for (i, j), amount in plan.items():
            left[i] -= amount
            left[self.m + j] -= amount
        return left

    def amount(self, units: Number) -> Number:
        return ratio(units, self.amount_scale)

    def length(self, units: Number) -> Number:
        """Unscale a height or a gap. These are measured like costs, but have no sense."""
        return ratio(units, self.costs.scale)

    def price(self, units: Number) -> Number:
        return self.length(self.sign * units)

    def cost(self, cell: Cell) -> Number:
        return self.price(int(self.costs.units[cell]))

    def work(self, units: Number) -> Number:
        """Unscale an amount times a length."""
        return ratio(units, self.costs.scale * self.amount_scale)

    def value(self, shipments: Mapping[Cell, int]) -> Number:
        """Return the total of some shipments in the user's own costs."""
        units = self.costs.units
        return self.work(self.sign * sum(int(units[cell]) * x for cell, x in shipments.items()))
