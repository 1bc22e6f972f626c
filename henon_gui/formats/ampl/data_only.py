"""Makes a problem of AMPL or GMPL data that come without a model."""

from dataclasses import replace

from henon_gui.formats.ampl.bounds import check_bounds
from henon_gui.formats.ampl.data import Data
from henon_gui.formats.ampl.roles import find_amounts, find_cost, means
from henon_gui.formats.ampl.text import Parameter
from henon_gui.model.building import build_problem, check_size
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback


def read_data_only(data: Data, notes: list[str], report: ProgressCallback) -> Problem:
    cost = find_cost(data)
    supply, demand = find_amounts(data)
    is_turned = _is_turned(cost, supply, demand)
    sides = [list(cost.values), list(cost.columns)][:: -1 if is_turned else 1]
    rows, columns = (
        _members(amount, side, data) for amount, side in zip((supply, demand), sides, strict=True)
    )
    check_size(len(rows), len(columns))
    if supply and demand:
        _check_direct(rows, columns, supply, demand)
    if cost.default and data.pair_sets:
        raise InputError(
            f"{quoted(cost.name)} has a default, and the set {quoted(data.pair_sets[0])} may "
            "restrict the routes. Give each route's cost, without a default."
        )
    problem = build_problem(
        [[cost.at(*((j, i) if is_turned else (i, j))) for j in columns] for i in rows],
        supply and [_amount_at(supply, name) for name in rows],
        demand and [_amount_at(demand, name) for name in columns],
        rows=rows,
        columns=columns,
        maximize=means(cost.name, "profit"),
        report=report,
    )
    used = [cost.name, *check_bounds(problem, cost, is_turned, data)]
    taken = f"costs from {quoted(cost.name)}"
    if supply and demand:
        used += [supply.name, demand.name]
        taken += f", supply from {quoted(supply.name)}, demand from {quoted(demand.name)}"
    else:
        taken += ", and every amount 1"
    notes += data.ignored(used)
    return replace(problem, notes=tuple(notes), origin=f"its AMPL data: {taken}")


def _is_turned(cost: Parameter, supply: Parameter | None, demand: Parameter | None) -> bool:
    """Tell whether the costs are indexed by destination first."""
    if not (supply and demand):
        return False
    rows, columns = cost.values.keys(), cost.columns.keys()
    straight = len(rows ^ supply.values.keys()) + len(columns ^ demand.values.keys())
    return len(columns ^ supply.values.keys()) + len(rows ^ demand.values.keys()) < straight


def _members(amount: Parameter | None, routed: list[str], data: Data) -> list[str]:
    names = dict.fromkeys([*(amount.values if amount else ()), *routed])
    # Members that only a set names matter once a default gives them an amount.
    fitting = [members for members in data.sets.values() if names and names.keys() <= set(members)]
    if len(fitting) == 1 and amount and amount.default:
        return fitting[0]
    return list(names)


def _check_direct(
    rows: list[str], columns: list[str], supply: Parameter, demand: Parameter
) -> None:
    """A place may be on both sides if the file says so by giving it both amounts."""
    for name in sorted(set(rows) & set(columns)):
        unstated = [x for x in (supply, demand) if x.values.get(name, {}).get("", ".") == "."]
        if any(x.default in (None, "0") for x in unstated) and not name.isdigit():
            raise InputError(
                f"{quoted(name)} is among both the sources and the destinations, so flow could "
                "pass through it. Only direct routes are read, without transshipment."
            )


def _amount_at(amount: Parameter, name: str) -> str:
    text = amount.at(name)
    if text is None:
        raise InputError(f"The parameter {quoted(amount.name)} has no value for {quoted(name)}.")
    return text
