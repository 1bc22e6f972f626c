"""How the heights and the energy translate into the textbook's prices and totals."""

from henon_gui.methods.machine.run import MachineRun
from henon_gui.model.numbers import Number, brief


def price_formulas(run: MachineRun) -> str:
    length, shift = run.tableau.length, run.price_shift
    for_rows, for_columns = length(run.gauge.offset - shift), length(shift)
    if run.tableau.problem.maximize:
        return f"u = {_plus('α', -for_rows)},  v = {_minus(-for_columns, 'β')}"
    return f"u = {_minus(for_rows, 'α')},  v = {_plus('β', for_columns)}"


def total_formula(run: MachineRun) -> str:
    """Say how the final energy gives the user's own total, unless it is that total already."""
    tableau = run.tableau
    base, energy = tableau.work(run.gauge.offset * tableau.total), run.energy(run.final)
    value = brief(run.plan_value(run.final))
    if tableau.problem.maximize:
        return f"total = {_plus(brief(energy), -base)} = {value}" if base else ""
    return f"cost = {_minus(base, brief(energy))} = {value}"


def _plus(symbol: str, constant: Number) -> str:
    return (
        f"{symbol} {'−' if constant < 0 else '+'} {brief(max(constant, -constant))}"
        if constant
        else symbol
    )


def _minus(constant: Number, symbol: str) -> str:
    return f"{brief(constant)} − {symbol}" if constant else f"−{symbol}"
