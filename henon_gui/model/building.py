"""Checks raw values from a caller or a file, and makes a `Problem` of them."""

import math
from collections.abc import Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from henon_gui.model import limits
from henon_gui.model.cost_rows import quick_row
from henon_gui.model.costs import Costs, Row, common_denominator
from henon_gui.model.errors import InputError, one_line, quoted
from henon_gui.model.numbers import Number, brief, exact, exact_at, ratio
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported

_INFINITIES = {"inf", "infinity", "∞"}
_POWERS = [10**places for places in range(40)]
_EVERYDAY = _POWERS[-1]
_REMEMBERED = 2**16


def build_problem(
    costs: object,
    supply: object = None,
    demand: object = None,
    *,
    rows: object = None,
    columns: object = None,
    title: str = "",
    maximize: bool = False,
    notes: Sequence[str] = (),
    report: ProgressCallback = unreported,
) -> Problem:
    """Make a problem, or raise an `InputError` that names the offending value and its place."""
    lines = _cost_lines(costs)
    row_names = _names(rows, len(lines), "rows", "A")
    column_names = _names(columns, len(lines[0]), "columns", "B")
    if type(costs) is np.ndarray and costs.ndim == 2 and costs.dtype.kind == "i":
        matrix = Costs.of_integers(costs, np.ones(costs.shape, dtype=bool))
    else:
        matrix = _matrix(lines, row_names, column_names, maximize, report)
    supplied, supply_noise = _amounts(supply, row_names, "supply", "row")
    demanded, demand_noise = _amounts(demand, column_names, "demand", "column")
    excess = sum(supplied) - sum(demanded)
    if excess and max(excess, -excess) <= supply_noise + demand_noise:
        if supply_noise >= demand_noise:
            notes = [*notes, _absorb(-excess, supplied, row_names, "supply")]
        else:
            notes = [*notes, _absorb(excess, demanded, column_names, "demand")]
    common_denominator(supplied + demanded, "amounts")
    amounts = tuple(supplied), tuple(demanded)
    return Problem(matrix, *amounts, row_names, column_names, title, maximize, tuple(notes))


def check_size(rows: int, columns: int) -> None:
    for count, side in ((rows, "rows"), (columns, "columns")):
        if count > limits.SIDE:
            raise InputError(f"There are {count:,} {side}, over the limit of {limits.SIDE:,}.")


def listed(values: Any, what: str) -> Any:
    """Return `values` as something with a length and positions."""
    # Naming np.ma would load it, which slows the start.
    if isinstance(values, np.ndarray) and hasattr(values, "mask"):
        values = values.tolist()
    elif hasattr(values, "__array__"):
        values = np.asarray(values)
        if values.ndim:
            return values
        values = values.item()
    if isinstance(values, str | bytes | Mapping | Set) or not hasattr(values, "__iter__"):
        raise InputError(f"{what} must be a list, not {quoted(values)}.")
    return values if isinstance(values, Sequence) else list(values)


def _cost_lines(costs: object) -> list[Any]:
    table = listed(costs, "The costs")
    if isinstance(table, np.ndarray) and table.ndim == 2 and table.size:
        check_size(*table.shape)
        return list(table)
    check_size(len(table), 0)
    lines = [listed(line, f"Row {i + 1} of the costs") for i, line in enumerate(table)]
    if not any(len(line) for line in lines):
        raise InputError("The costs are empty: give at least one row and one column.")
    check_size(len(lines), len(lines[0]))
    for i, line in enumerate(lines):
        if len(line) != len(lines[0]):
            raise InputError(
                f"Row {i + 1} of the costs has length {len(line)}, "
                f"but row 1 has length {len(lines[0])}."
            )
    return lines


def _names(given: object, count: int, side: str, letter: str) -> tuple[str, ...]:
    if given is None:
        return tuple([f"{letter}{k}" for k in range(1, count + 1)])
    names = listed(given, f"The names of the {side}")
    if len(names) != count:
        raise InputError(f"The costs have {count} {side}, but {len(names)} are named.")
    for k, name in enumerate(names):
        if not isinstance(name, str):
            raise InputError(f"Name {k + 1} of the {side} must be text, not {quoted(name)}.")
    return tuple(name if name.strip() else f"{letter}{k + 1}" for k, name in enumerate(names))


def _matrix(
    lines: list[Any],
    rows: Sequence[str],
    columns: Sequence[str],
    maximize: bool,
    report: ProgressCallback,
) -> Costs:
    def read(i: int) -> Row:
        report("Checking the costs", i / len(lines))
        if row := quick_row(lines[i], maximize):
            return row
        line = lines[i]
        if isinstance(line, np.ndarray) and line.dtype == float:
            line = line.tolist()
        ratios: list[tuple[int, int] | None] = []
        try:
            for value in line:
                ratios.append(_quick_ratio(value) or careful(value))
        except InputError as error:
            route = one_line(f"{rows[i]} to {columns[len(ratios)]}")
            place = f"row {i + 1}, column {len(ratios) + 1}"
            raise InputError(f"The cost from {route} ({place}): {error}.") from None
        return Row.of_ratios(ratios)

    def careful(value: object) -> tuple[int, int] | None:
        if type(value) is str and value in known:
            return known[value]
        cost = _cost(value, maximize)
        pair = None if cost is None else (cost.numerator, cost.denominator)
        if type(value) is str and len(known) < _REMEMBERED:
            known[value] = pair
        return pair

    known: dict[str, tuple[int, int] | None] = {}
    return Costs.of_rows(map(read, range(len(lines))))


def _quick_ratio(value: object) -> tuple[int, int] | None:
    """Give the numerator and denominator of an everyday value, without making a `Fraction`."""
    if type(value) is Fraction or type(value) is int:
        top, bottom = value.as_integer_ratio()
        # A fraction of numpy integers would overflow silently.
        top, bottom = int(top), int(bottom)
        return (top, bottom) if abs(top) < _EVERYDAY > bottom else None
    if type(value) is float or type(value) is str:
        whole, _, decimals = str(value).partition(".")
        digits = whole.removeprefix("-") + decimals
        if digits.isdigit() and digits.isascii() and len(digits) < len(_POWERS):
            return int(whole + decimals), _POWERS[len(decimals)]
    return None


def _cost(value: object, maximize: bool) -> Number | None:
    if value is None:
        return None
    if isinstance(value, str | float | np.floating | Decimal):
        text = str(value).strip().lower()
        if text.lstrip("+-−") in _INFINITIES:
            if text[0] in "-−" and not maximize:
                raise InputError("minus infinity has no minimum; plus infinity forbids a route")
            return None
    return exact(value)


def _amounts(
    given: object, names: Sequence[str], what: str, side: str
) -> tuple[list[Number], Fraction]:
    """Return the exact amounts, and how far rounding to floats may have moved their total."""
    values: Any = [1] * len(names) if given is None else listed(given, f"The {what}")
    if len(values) != len(names):
        raise InputError(
            f"The {what} needs one amount for each {side} of the costs: "
            f"{len(names)}, not {len(values)}."
        )
    noise = Fraction(0)
    are_integers = type(values) is np.ndarray and values.ndim == 1 and values.dtype.kind == "i"
    if are_integers and min(whole := values.tolist()) >= 0:
        return whole, noise
    amounts: list[Number] = []
    for k, value in enumerate(values):
        place = f"The {what} of {one_line(names[k])} ({side} {k + 1})"
        amounts.append(exact_at(value, place))
        if amounts[k] < 0:
            raise InputError(f"{place} is negative: {brief(amounts[k], 20)}.")
        if isinstance(value, float | np.floating) and amounts[k].denominator > 1:
            noise += amounts[k] * Fraction(float(np.finfo(type(value)).eps))
    # Weights divided by their own float sum carry that sum's error, which grows like √n.
    return amounts, noise * (2 + math.isqrt(len(values)))


def _absorb(change: Number, amounts: list[Number], names: Sequence[str], what: str) -> str:
    largest = amounts.index(max(amounts))
    amounts[largest] = ratio(amounts[largest] + change)
    return (
        "The totals differ by floating-point rounding alone, so they count as balanced: "
        f"the {what} of {one_line(names[largest])} was changed by {brief(change)}."
    )
