"""Opens a problem file, whatever its format."""

from dataclasses import replace
from pathlib import Path

from henon_gui.files.decoding import decode
from henon_gui.files.json_format import read_json
from henon_gui.files.labelled_table import read_labelled_table
from henon_gui.files.sheets import Ranges, Reading, Sheet
from henon_gui.model import limits
from henon_gui.model.errors import InputError, one_line
from henon_gui.model.problem import Problem
from henon_gui.model.progress import Report, unreported


LAYOUTS = {
    "tableau": "Supply on the right, demand below",
    "top-left": "Amounts on the top and left",
    "costs": "Costs alone",
    "routes": "One route per row",
    "sizes": "Sizes first",
}


def read_file(
    path: Path, report: Report = unreported, *, layout: str | None = None, sheet: str | None = None
) -> Reading:
    try:
        return Reading(read_problem(path, report))
    except InputError as error:
        return Reading(None, str(error))


def read_pasted(text: str, report: Report = unreported) -> Reading:
    try:
        return Reading(read_labelled_table(text, [], report))
    except InputError as error:
        return Reading(None, str(error))


def read_sheet(sheet: Sheet, layout: str | None, report: Report = unreported) -> Reading:
    return read_pasted("\n".join("\t".join(map(str, line)) for line in sheet.lines), report)


def problem_in(sheet: Sheet, ranges: Ranges, report: Report = unreported) -> Problem:
    raise InputError("Ranges cannot be chosen yet.")


def read_problem(
    path: Path, report: Report = unreported, *, layout: str | None = None, sheet: str | None = None
) -> Problem:
    """Read a file, or raise an `InputError` that names the file, the cause and the place."""
    notes: list[str] = []
    try:
        text = decode(_content(path), notes)
        if not text.strip():
            raise InputError("The file is empty.")
        is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
        read = (read_json if is_json else read_labelled_table)(text, notes, report)
        problem = read[0] if isinstance(read, tuple) else read
    except InputError as error:
        raise InputError(f"{one_line(path.name)}: {error}") from None
    return problem if problem.title else replace(problem, title=path.stem)


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"The file cannot be read: {error.strerror}.") from None
    if len(content) > limits.FILE_BYTES:
        raise InputError(f"The file is over the limit of {limits.FILE_BYTES // 10**6} MB.")
    return content
