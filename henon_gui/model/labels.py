"""Matches costs and amounts by label, where they come as pandas objects or dictionaries."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from henon_gui.model.building import build_problem, check_size
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.problem import Problem

Labels = list[Hashable] | None


def labelled_problem(
    costs: object, supply: object, demand: object, maximize: bool = False
) -> Problem:
    """Make a problem in the order of the costs, with the labels as its names."""
    notes: list[str] = []
    table, rows, columns = _table(costs, notes)
    supply, rows = _matched(supply, rows, "supply", "row", notes)
    demand, columns = _matched(demand, columns, "demand", "column", notes)
    names = [None if x is None else list(map(str, x)) for x in (rows, columns)]
    problem = build_problem(
        table, supply, demand, rows=names[0], columns=names[1], maximize=maximize
    )
    return replace(problem, notes=(*notes, *problem.notes))


def in_row_order(entries: object, costs: object) -> object:
    """Put production costs that are given by source in the order of the rows."""
    rows = _table(costs, [])[1] if _labels(entries) else None
    return _matched(entries, rows, "production", "row", [])[0] if rows else entries


def _is_pandas(value: object, dimensions: int) -> bool:
    return hasattr(value, "iloc") and getattr(value, "ndim", 0) == dimensions


def _labels(values: Any) -> Labels:
    if isinstance(values, Mapping):
        return list(values)
    if _is_pandas(values, 2) and 1 in values.shape:
        return list(values.index if values.shape[1] == 1 else values.columns)
    return list(values.index) if _is_pandas(values, 1) else None


def _values(values: Any) -> list[Any]:
    if isinstance(values, Mapping):
        return list(values.values())
    return list(values.to_numpy().ravel())


def _is_default(labels: Labels) -> bool:
    return labels is None or labels == list(range(len(labels)))


def _table(costs: Any, notes: list[str]) -> tuple[object, Labels, Labels]:
    if hasattr(costs, "toarray") and hasattr(costs, "nnz"):
        if len(costs.shape) == 2:
            check_size(*costs.shape)
        notes.append("The costs are a sparse matrix, so its absent entries cost 0.")
        return costs.toarray(), None, None
    if _is_pandas(costs, 2):
        _check_distinct(rows := list(costs.index), "The rows of the costs have")
        _check_distinct(columns := list(costs.columns), "The columns of the costs have")
        # One array for columns of several types would round large integers to floats.
        is_mixed = len(set(map(str, costs.dtypes))) > 1
        return (costs.astype(object) if is_mixed else costs), rows, columns
    keys = _labels(costs)
    if not keys:
        return costs, None, None
    values = _values(costs)
    if all(isinstance(key, tuple) and len(key) == 2 for key in keys):
        _check_distinct(keys, "The costs have")
        nested: dict[Hashable, dict[Hashable, object]] = {}
        pairs: list[Any] = keys
        for (source, destination), cost in zip(pairs, values, strict=True):
            nested.setdefault(source, {})[destination] = cost
        keys, values = list(nested), list(nested.values())
    elif any(_labels(row) is None for row in values):
        return values, keys, None
    columns = list(dict.fromkeys(label for row in values for label in _labels(row) or ()))
    check_size(len(keys), len(columns))
    for key, row in zip(keys, values, strict=True):
        _check_distinct(_labels(row) or [], f"The costs from {quoted(key)} have")
    found = [dict(zip(_labels(row) or (), _values(row), strict=True)) for row in values]
    if any(len(row) < len(columns) for row in found):
        notes.append("Routes that the costs do not list are forbidden.")
    return [[row.get(label) for label in columns] for row in found], keys, columns


def _matched(
    amounts: object, labels: Labels, what: str, side: str, notes: list[str]
) -> tuple[object, Labels]:
    """Return the amounts in the order of `labels`, and the labels worth keeping as names."""
    given = _labels(amounts)
    names = None if _is_default(labels) else labels
    if given is None:
        return amounts, names
    values = _values(amounts)
    is_series = not isinstance(amounts, Mapping)
    if is_series and _is_default(given) and set(given) != set(labels or ()):
        return values, names
    _check_distinct(given, f"The {what} has")
    if labels is None or (names is None and set(given).isdisjoint(labels)):
        if set(given) != set(range(len(given))):
            notes.append(f"The costs' {side}s have no labels, so the {what} was taken in order.")
            return values, given
        labels = list(range(len(given)))
    by_label, known = dict(zip(given, values, strict=True)), set(labels)
    for label in given:
        if label not in known:
            raise InputError(
                f"The {what} has the label {quoted(label)}, but no {side} of the costs has."
                + _type_hint(label, labels)
            )
    for label in labels:
        if label not in by_label:
            raise InputError(f"The {what} has nothing for the {side} {quoted(label)}.")
    return [by_label[label] for label in labels], names


def _type_hint(label: Hashable, labels: Sequence[Hashable]) -> str:
    is_lookalike = str(label) in map(str, labels)
    return " One of the two is a number, and the other is text." if is_lookalike else ""


def _check_distinct(labels: Sequence[Hashable], subject: str) -> None:
    seen = set()
    for label in labels:
        if label in seen:
            raise InputError(f"{subject} the label {quoted(label)} twice.")
        seen.add(label)
