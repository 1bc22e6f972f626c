"""What a tooltip says of a rod or a route: full names and unrounded numbers."""

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, brief


def _in_full(value: Number) -> str:
    return brief(value, 60)


def rod_tip(run: MachineRun, state: MachineState, rod: int) -> list[str]:
    tableau = run.tableau
    amount, height, price = ("supply", "α", "u") if rod < tableau.m else ("demand", "β", "v")
    return [
        tableau.names[rod],
        f"{amount} {_in_full(tableau.amount(tableau.weight(rod)))}",
        f"height {height} = {_in_full(tableau.length(run.heights(state)[rod]))}",
        f"price {price} = {_in_full(run.prices(state)[rod])}",
    ]


def route_tip(run: MachineRun, state: MachineState, cell: Cell) -> list[str]:
    tableau = run.tableau
    heading = f"{tableau.names[cell[0]]} to {tableau.names[tableau.m + cell[1]]}"
    if not tableau.costs.allowed[cell]:
        return [heading, "forbidden, so it has no stud"]
    force = run.shipments(state).get(cell)
    return [
        heading,
        f"{'value' if tableau.problem.maximize else 'cost'} {_in_full(tableau.cost(cell))}",
        f"stud height {_in_full(tableau.length(run.stud(cell)))}",
        f"gap {_in_full(tableau.length(run.gap(state, cell)))}"
        if force is None
        else f"in contact, with force {_in_full(tableau.amount(force))}",
    ]
