"""How each kind of subject, and its answer, is read and written."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from henon_gui.formats.answers.as_table import Lines, flow_table
from henon_gui.formats.bookmarks import Bookmark, read_bookmark
from henon_gui.formats.json import problem_file
from henon_gui.formats.json.network import network_fields, network_of_fields
from henon_gui.formats.json.production import production_fields, production_of_fields
from henon_gui.formats.own_table import table_of
from henon_gui.model.network import Network
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.solution import Solution
from henon_gui.model.subjects import AnyProblem


@dataclass(frozen=True)
class ProblemFormat:
    """A JSON file is of the first kind that has one of its `keys` in it.

    `fields` gives JSON text by key. `more_answer` follows the table of the problem that stood in.
    Without a `table`, the subject is saved only as JSON.
    """

    keys: tuple[str, ...]
    read: Callable[[dict[str, Any], list[str], ProgressCallback], AnyProblem]
    fields: Callable[[Any], dict[str, str]]
    table: Callable[[Any], Lines] | None = None
    more_answer: Callable[[Any, Solution], Lines] = lambda subject, solution: []


FORMATS: dict[type, ProblemFormat] = {
    Network: ProblemFormat(("arcs", "nodes"), network_of_fields, network_fields, None, flow_table),
    Production: ProblemFormat(("production",), production_of_fields, production_fields),
    Problem: ProblemFormat(
        ("costs",), problem_file.problem_of_fields, problem_file.problem_fields, table_of
    ),
}


def read_json(
    text: str, notes: list[str], report: ProgressCallback
) -> tuple[AnyProblem, Bookmark | None]:
    report("Reading the JSON", 0)
    fields = problem_file.fields_in(text)
    form = next((x for x in FORMATS.values() if fields.keys() & x.keys), FORMATS[Problem])
    place = read_bookmark(fields, notes)
    return form.read(fields, notes, report), place


def json_bytes(subject: AnyProblem, place: Bookmark | None) -> bytes:
    """Write a subject without loss."""
    return problem_file.file_bytes(subject.title, FORMATS[type(subject)].fields(subject), place)
