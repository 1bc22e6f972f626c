"""How the heights and the energy translate into the textbook's prices and totals."""

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState
from henon_gui.model.numbers import Number, brief


def price_formulas(run: MachineRun, state: MachineState) -> str:
    length, shift = run.tableau.length, run.price_shift(state)
    for_rows, for_columns = length(run.gauge.offset - shift), length(shift)
    reason = "to price the dummy at 0:  " if shift else ""
    if run.tableau.problem.maximize:
        return f"{reason}u = {_plus('α', -for_rows)},  v = {_minus(-for_columns, 'β')}"
    return f"{reason}u = {_minus(for_rows, 'α')},  v = {_plus('β', for_columns)}"


def total_formula(run: MachineRun, with_numbers: bool) -> str:
    """Say how the final energy gives the user's own total, unless it is that total already."""
    tableau = run.tableau
    base = tableau.work(run.gauge.offset * tableau.total)
    energy = brief(run.energy(run.final)) if with_numbers else "final U"
    result = f" = {brief(run.plan_value(run.final))}" * with_numbers
    if tableau.problem.maximize:
        return f"total = {_plus(energy, -base)}{result}" if base else ""
    return f"cost = {brief(base)} − {energy}{result}"


def _plus(symbol: str, constant: Number) -> str:
    return (
        f"{symbol} {'−' if constant < 0 else '+'} {brief(max(constant, -constant))}"
        if constant
        else symbol
    )


def _minus(constant: Number, symbol: str) -> str:
    return f"{brief(constant)} − {symbol}" if constant else f"−{symbol}"
