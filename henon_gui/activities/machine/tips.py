"""What a tooltip says of a rod or a route: full names and unrounded numbers."""

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, brief
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Mark


def _in_full(value: Number) -> str:
    return brief(value, 60)


def given(tableau: Tableau, mark: Mark) -> list[str]:
    """Return what holds in every activity: the name, and the number in the problem."""
    if mark.cell is None:
        (rod,) = mark.rods(tableau.m)
        amount = _in_full(tableau.amount(tableau.weight(rod)))
        return [tableau.names[rod], f"{'supply' if rod < tableau.m else 'demand'} {amount}"]
    heading = " to ".join(tableau.names[rod] for rod in mark.rods(tableau.m))
    if not tableau.costs.allowed[mark.cell]:
        return [heading, "forbidden, so it has no stud"]
    kind = "value" if tableau.problem.maximize else "cost"
    return [heading, f"{kind} {_in_full(tableau.cost(mark.cell))}"]


def rod_tip(run: MachineRun, state: MachineState, rod: int) -> list[str]:
    tableau = run.tableau
    height, price = ("α", "u") if rod < tableau.m else ("β", "v")
    return [
        f"height {height} = {_in_full(tableau.length(run.heights(state)[rod]))}",
        f"price {price} = {_in_full(run.prices(state)[rod])}",
    ]


def route_tip(run: MachineRun, state: MachineState, cell: Cell) -> list[str]:
    tableau = run.tableau
    if not tableau.costs.allowed[cell]:
        return []
    force = run.shipments(state).get(cell)
    return [
        f"stud height {_in_full(tableau.length(run.stud(cell)))}",
        f"gap {_in_full(tableau.length(run.gap(state, cell)))}"
        if force is None
        else f"in contact, with force {_in_full(tableau.amount(force))}",
    ]
