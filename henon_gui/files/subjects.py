"""How each kind of subject, and its answer, is read and written."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from henon_gui.files import json_format
from henon_gui.files.answer_table import Lines, answer_table, network_answer_table
from henon_gui.files.network_json import network_fields, network_of_fields
from henon_gui.files.own_table import table_of
from henon_gui.files.places import Place, read_place
from henon_gui.files.production_json import production_fields, production_of_fields
from henon_gui.model.network import Network
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.progress import Report
from henon_gui.model.solution import Solution
from henon_gui.model.subjects import Subject


@dataclass(frozen=True)
class Format:
    """A JSON file is of the first kind that has one of its `keys` in it.

    `fields` gives JSON text by key. `answer_table` also gets the problem that stood in.
    Without a `table`, the subject is saved only as JSON.
    """

    keys: tuple[str, ...]
    read: Callable[[dict[str, Any], list[str], Report], Subject]
    fields: Callable[[Any], dict[str, str]]
    answer_table: Callable[[Any, Problem, Solution, Report], Lines]
    table: Callable[[Any], Lines] | None = None


FORMATS: dict[type, Format] = {
    Network: Format(("arcs", "nodes"), network_of_fields, network_fields, network_answer_table),
    Production: Format(
        ("production",),
        production_of_fields,
        production_fields,
        lambda _, problem, solution, report: answer_table(problem, solution, report),
    ),
    Problem: Format(
        ("costs",),
        json_format.problem_of_fields,
        json_format.problem_fields,
        lambda _, problem, solution, report: answer_table(problem, solution, report),
        table_of,
    ),
}


def read_json(text: str, notes: list[str], report: Report) -> tuple[Subject, Place | None]:
    report("Reading the JSON", 0)
    fields = json_format.fields_in(text)
    form = next((x for x in FORMATS.values() if fields.keys() & x.keys), FORMATS[Problem])
    place = read_place(fields, notes)
    return form.read(fields, notes, report), place


def json_bytes(subject: Subject, place: Place | None) -> bytes:
    """Write a subject without loss."""
    return json_format.file_bytes(subject.title, FORMATS[type(subject)].fields(subject), place)
