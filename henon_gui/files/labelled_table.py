"""A CSV table with names, a supply column on the right and a demand row below."""

import csv
import io

from henon_gui.model.building import build_problem, check_size
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.problem import Problem
from henon_gui.model.progress import Report

_FORBIDDEN_MARKS = {"m", "-", "–", "—", "x", "n/a"}
_SUPPLY_WORDS = {"supply", "capacity", "available"}
_DEMAND_WORDS = {"demand", "requirement"}


def read_labelled_table(text: str, notes: list[str], report: Report) -> Problem:
    lines = _lines(text)
    top = next((k for k, x in enumerate(lines) if x[-1].lower() in _SUPPLY_WORDS), None)
    bottom = next((k for k, x in enumerate(lines) if x[0].lower() in _DEMAND_WORDS), None)
    if top is None or bottom is None or bottom < top:
        raise InputError(
            "The table needs names, a last column headed Supply and a last row headed Demand."
        )
    columns, body = lines[top][1:-1], lines[top + 1 : bottom]
    check_size(len(body), len(columns))
    for line in body:
        if len(line) != len(columns) + 2:
            raise InputError(
                f"Row {quoted(line[0])} needs {len(columns)} costs and then its supply, "
                f"but has {len(line) - 1} cells."
            )
    if any(not cell for line in body for cell in line[1:-1]):
        notes.append("Empty cost cells were read as forbidden routes.")
    return build_problem(
        [[None if not c or c.lower() in _FORBIDDEN_MARKS else c for c in x[1:-1]] for x in body],
        [line[-1] for line in body],
        lines[bottom][1 : len(columns) + 1],
        rows=[line[0] for line in body],
        columns=columns,
        notes=notes,
        report=report,
    )


def _lines(text: str) -> list[list[str]]:
    separator = max(",;\t", key=text.count)
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))
    except csv.Error as error:
        raise InputError(f"The CSV is broken: {error}.") from None
    lines = [[cell.strip() for cell in row] for row in rows]
    for line in lines:
        while line and not line[-1]:
            line.pop()
    return [line for line in lines if line]
