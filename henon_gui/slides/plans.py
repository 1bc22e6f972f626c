"""A plan as a table, for walks that set one beside another."""

from collections.abc import Mapping
from typing import Any

from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Cells, Entry, Table, Tone
from henon_gui.slides.tables import amount_digits, cost_digits, short, tableau_table


def plan_table(tableau: Tableau, plan: Mapping[Cell, tuple[int, Tone]], **details: Any) -> Table:
    def entry(cell: Cell) -> Entry:
        units, tone = plan.get(cell, (0, Tone.PLAIN))
        cost = short(tableau.cost(cell))
        return Entry(short(tableau.amount(units)), cost, tone) if units else Entry("", cost)

    digits = max(amount_digits(tableau), cost_digits(tableau))
    return tableau_table(tableau, entry, digits, cells=Cells.CORNERED, **details)
