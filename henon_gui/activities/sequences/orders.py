"""The order of the cells, a setting that several activities share."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from henon_gui.activities.machine.greedy import order_name
from henon_gui.activities.machine.runs import ORDERS
from henon_gui.methods.greedy import Order, visits
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.walks import Choices, Setting, picks_in

OWN_ORDER = "own order"
"""The choice that holds the cells which the student has clicked, in order."""

ORDER = Setting(
    "order",
    "Order of the cells",
    # The first is a Monge sequence if there is one, and least cost otherwise.
    {"monge": "Automatic", "north-west": "North-west", "least-cost": "Least cost", "own": "My own"},
)


@dataclass(frozen=True)
class Visiting:
    """Every route once. `name` fits "in … order", and `remark` explains any stand-in."""

    cells: list[Cell]
    name: str
    remark: str = ""
    is_monge: bool = False
    """True for a sequence that was constructed. Another order may be one too."""

    @cached_property
    def places(self) -> dict[Cell, int]:
        return {cell: place for place, cell in enumerate(self.cells, start=1)}


def own_cells(study: Study, choices: Choices) -> list[Cell]:
    tableau = study.tableau
    picks = ((i, j) for i, j in picks_in(choices, OWN_ORDER) if i < tableau.m and j < tableau.n)
    return list(dict.fromkeys(cell for cell in picks if tableau.costs.allowed[cell]))


def visiting_order(study: Study, choices: Choices, report: ProgressCallback) -> Visiting:
    tableau, chosen = study.tableau, ORDER.value(choices)
    order, first, remark = ORDERS.get(chosen, Order.NORTH_WEST), [], ""
    if order is Order.MONGE:
        run = study.sequence(report)
        if run and run.complete:
            return Visiting(run.sequence, "Monge", is_monge=True)
        order = Order.LEAST_COST
        lack = "No Monge sequence exists" if run else "The table is too large for a sequence"
        remark = f"{lack}, so {order_name(order, tableau.problem.maximize)} order is used."
    name = order_name(order, tableau.problem.maximize)
    if chosen == "own":
        first, name = own_cells(study, choices), "your own"
        if len(first) < np.count_nonzero(tableau.costs.allowed):
            remark = "The cells that you have not numbered follow in reading order."
    rest = (divmod(place, tableau.n) for place in visits(tableau, order).tolist())
    return Visiting(list(dict.fromkeys([*first, *rest])), name, remark)
