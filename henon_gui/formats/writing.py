"""Saves a problem or its answer. The ending of the file's name chooses the format."""

from pathlib import Path

from henon_gui.formats.answers.as_table import answer_table, reading_table
from henon_gui.formats.atomic import write_whole
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.own_table import csv_bytes
from henon_gui.formats.subjects import FORMATS, json_bytes
from henon_gui.formats.workbook.writing import xlsx_bytes
from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution
from henon_gui.model.subjects import AnyProblem

PROBLEM_ENDINGS = (".json", ".csv", ".xlsx")
ANSWER_ENDINGS = (".csv", ".xlsx")


def save_problem(
    problem: AnyProblem,
    path: Path,
    place: Bookmark | None = None,
    report: ProgressCallback = unreported,
) -> None:
    """Only JSON keeps the `place`. A file that would be too large to open again is refused."""
    ending = _ending(path, PROBLEM_ENDINGS, "A problem")
    table = FORMATS[type(problem)].table
    report("Saving", 0)
    if ending == ".json":
        content = json_bytes(problem, place)
    elif table is None:
        raise InputError(
            f"This kind of problem cannot be saved as {ending}. End the name with .json."
        )
    elif ending == ".csv":
        content = csv_bytes(table(problem))
    else:
        content = xlsx_bytes("Problem", table(problem), {1}, report, must_reopen=True)
    if len(content) > limits.FILE_BYTES:
        raise InputError(
            f"The file would be over the limit of {limits.FILE_BYTES // 10**6} MB, and could not "
            "be opened again. Nothing was changed; round the costs to fewer digits."
        )
    report("Saving", 1)
    write_whole(path, content)


def save_answer(
    problem: Problem,
    solution: Solution,
    path: Path,
    report: ProgressCallback = unreported,
    subject: AnyProblem | None = None,
) -> None:
    """`subject` is what the problem stands for, if not for itself."""
    ending = _ending(path, ANSWER_ENDINGS, "An answer")
    lines = answer_table(problem, solution, report)
    lines += FORMATS[type(subject or problem)].more_answer(subject, solution)
    lines += reading_table(solution)
    if ending == ".csv":
        content = csv_bytes(lines)
    else:
        headings = {i + 1 for i, line in enumerate(lines) if not line}
        content = xlsx_bytes("Answer", lines, headings, report)
    report("Saving", 1)
    write_whole(path, content)


def _ending(path: Path, endings: tuple[str, ...], what: str) -> str:
    if path.suffix.lower() not in endings:
        raise InputError(
            f"{what} cannot be saved as {quoted(path.name)}. "
            f"End the name with {', '.join(endings[:-1])} or {endings[-1]}."
        )
    return path.suffix.lower()
