"""The greedy fill: visit the cells in some order, and ship all that each can take."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from henon_gui.model.costs import Cell, Integers
from henon_gui.model.numbers import Number
from henon_gui.model.tableau import Tableau

_CHUNK = 4096


class Order(Enum):
    MONGE = "Monge"
    NORTH_WEST = "north-west"
    LEAST_COST = "least cost"


@dataclass(frozen=True)
class Shipment:
    """One step. `place` counts from 1 in the order; `supply` and `demand` are what was left."""

    cell: Cell
    place: int
    supply: int
    demand: int

    @property
    def amount(self) -> int:
        return min(self.supply, self.demand)


@dataclass(frozen=True)
class GreedyState:
    """`left` holds what each rod, rows first, has still to send or receive."""

    index: int
    latest: Shipment | None
    plan: dict[Cell, int]
    left: list[int]
    value: Number
    finished: bool


class GreedyRun:
    """One step for each cell that ships something, then a last one for the verdict."""

    def __init__(self, tableau: Tableau, order: Order, sequence: Sequence[Cell] = ()) -> None:
        self.tableau, self.order = tableau, order
        self.shipments = _fill(tableau, visits(tableau, order, sequence))
        self.last = len(self.shipments) + 1
        self.stranded = tableau.total - sum(shipment.amount for shipment in self.shipments)

    def state(self, index: int) -> GreedyState:
        if not 0 <= index <= self.last:
            raise IndexError(f"The run has steps 0 to {self.last}, not {index}.")
        tableau, finished = self.tableau, index == self.last
        plan = {shipment.cell: shipment.amount for shipment in self.shipments[:index]}
        left = tableau.amounts_left(plan)
        latest = None if finished or index == 0 else self.shipments[index - 1]
        return GreedyState(index, latest, plan, left, tableau.value(plan), finished)

    def steps_within(self, places: int) -> int:
        """Count the shipments that use only the first `places` cells of the order."""
        return bisect_right(self.shipments, places, key=lambda shipment: shipment.place)

    def places_needed(self, index: int) -> int:
        """Return how much of the order the first `index` steps have used."""
        done = self.shipments[:index]
        return done[-1].place if done else 0


def visits(tableau: Tableau, order: Order, sequence: Sequence[Cell] = ()) -> Integers:
    """Return the routes as flat indices. Equal costs are taken in reading order."""
    if order is Order.MONGE:
        return np.array([i * tableau.n + j for i, j in sequence], dtype=np.intp)
    routes = np.flatnonzero(tableau.costs.allowed)
    if order is Order.NORTH_WEST:
        return routes
    return routes[tableau.costs.units.ravel()[routes].argsort(kind="stable")]


def _fill(tableau: Tableau, order: Integers) -> list[Shipment]:
    supply, demand = list(tableau.supply), list(tableau.demand)
    open_rows, open_columns = np.ones(tableau.m, dtype=bool), np.ones(tableau.n, dtype=bool)
    shipments = []
    for start in range(0, len(order), _CHUNK):
        rows, columns = np.divmod(order[start : start + _CHUNK], tableau.n)
        for k in (open_rows[rows] & open_columns[columns]).nonzero()[0].tolist():
            i, j = int(rows[k]), int(columns[k])
            amount = min(supply[i], demand[j])
            if amount:
                shipments.append(Shipment((i, j), start + k + 1, supply[i], demand[j]))
                supply[i] -= amount
                demand[j] -= amount
            open_rows[i], open_columns[j] = supply[i] > 0, demand[j] > 0
    return shipments
