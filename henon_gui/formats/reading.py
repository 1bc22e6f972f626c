"""Opens a problem file, whatever its format."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from henon_gui.formats.ampl.reading import is_ampl, read_ampl
from henon_gui.formats.arrays import is_array, read_array
from henon_gui.formats.gathering.reading import read_sheets
from henon_gui.formats.json.problem_file import is_problem_json
from henon_gui.formats.layouts.interpreting import reading_in
from henon_gui.formats.linear.reading import read_model_text
from henon_gui.formats.networks.dimacs import is_dimacs, read_dimacs
from henon_gui.formats.networks.edge_lists import (
    EDGE_LIST_ENDINGS,
    is_edge_list,
    read_edge_list,
    spaced_sheet,
)
from henon_gui.formats.own_table import own_ranges, own_separator
from henon_gui.formats.sheets import LAYOUTS, OtherReading, Ranges, Reading, Sheet
from henon_gui.formats.subjects import read_json
from henon_gui.formats.text.decoding import decode
from henon_gui.formats.text.pasting import check_length
from henon_gui.formats.text.splitting import sheet_of
from henon_gui.formats.workbook.signatures import is_workbook
from henon_gui.model import limits
from henon_gui.model.errors import Doubt, InputError, file_fault, one_line, quoted
from henon_gui.model.network import Network
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.subjects import AnyProblem


def read_files(
    paths: Sequence[Path],
    report: ProgressCallback = unreported,
    *,
    layout: str | None = None,
    sheet: str | None = None,
) -> Reading:
    """Read a file, or parts in several. A refusal comes back as the `fault`."""
    source = ", ".join(path.name for path in paths)
    try:
        _check_layout(layout)
        if len(paths) == 1:
            reading = _read_content(paths[0], report, layout, sheet)
        elif joined := _read_model_and_data(paths, report):
            reading = joined
        else:
            reading = _read_sheets(_parts_in(paths, report), layout, sheet, report)
    except InputError as error:
        reading = Reading(None, str(error))
    problem = reading.problem
    if problem is None:
        reading = replace(reading, fault=one_line(f"{source}: {reading.fault}"))
    elif not (problem.title or (reading.sheet and own_ranges(reading.sheet))):
        reading = replace(reading, problem=replace(problem, title=paths[0].stem))
    return finished(reading, source)


def read_file(
    path: Path,
    report: ProgressCallback = unreported,
    *,
    layout: str | None = None,
    sheet: str | None = None,
) -> Reading:
    return read_files([path], report, layout=layout, sheet=sheet)


def read_problem(*paths: Path, layout: str | None = None, sheet: str | None = None) -> AnyProblem:
    """Read files, or raise an `InputError` that names the file, the cause and the place."""
    reading = read_files(paths, layout=layout, sheet=sheet)
    if reading.problem is None:
        raise InputError(reading.fault)
    return reading.problem


def read_pasted(text: str, report: ProgressCallback = unreported) -> Reading:
    """Read a whole problem from the clipboard's text."""
    try:
        check_length(text)
        if not text or text.isspace():
            raise InputError("The clipboard is empty.")
        reading = _read_text(text.lstrip("\ufeff"), Path("Clipboard"), [], report, None, None)
    except InputError as error:
        return Reading(None, str(error))
    return finished(reading, "the clipboard")


def read_sheet(
    sheets: Sequence[Sheet], sheet: Sheet, layout: str | None, report: ProgressCallback = unreported
) -> Reading:
    """Read the costs from one of the sheets, in the given layout or in the one that fits."""
    try:
        _check_layout(layout)
        return finished(read_sheets(sheets, layout, str(sheets.index(sheet) + 1), report))
    except InputError as error:
        return Reading(None, str(error), tuple(sheets), sheet)


def read_ranges(
    sheets: Sequence[Sheet], sheet: Sheet, ranges: Ranges, report: ProgressCallback = unreported
) -> Reading:
    """Read the ranges that a user chose. The costs are on `sheet`."""
    return finished(reading_in(sheets, sheet, ranges, report))


def finished(reading: Reading, source: str = "") -> Reading:
    """Move the doubts out of the notes, and put the source before the place within it."""

    def finishing(other: OtherReading) -> OtherReading:
        return OtherReading(other.title, lambda report: finished(other.read(report), source))

    if problem := reading.problem:
        # A file that a range names need not be named twice.
        files = [x for x in source.split(", ") if f" {x}!" not in problem.origin]
        problem = replace(
            problem,
            notes=tuple(note for note in problem.notes if not isinstance(note, Doubt)),
            doubts=(*problem.doubts, *(x for x in problem.notes if isinstance(x, Doubt))),
            origin=one_line(", ".join(filter(None, (*files, problem.origin)))),
        )
    return replace(reading, problem=problem, others=tuple(map(finishing, reading.others)))


def _parts_in(paths: Sequence[Path], report: ProgressCallback) -> list[Sheet]:
    """Return the sheets of all the files, each called after its file."""
    sheets: list[Sheet] = []
    for path in paths:
        try:
            content, notes = _content(path), list[str]()
            if is_workbook(content):
                found = _read_workbook(content, report)
            elif is_array(content):
                found = [read_array(content)]
            else:
                found = [sheet_of(_text(content, notes), path.stem, notes, report)]
        except InputError as error:
            raise InputError(f"In {path.name}: {error}") from None
        for sheet in found:
            name = path.name if len(found) == 1 else f"{path.name} {sheet.name}"
            while any(name == other.name for other in sheets):
                name += "′"
            sheets.append(replace(sheet, name=name))
    return sheets


def _read_model_and_data(paths: Sequence[Path], report: ProgressCallback) -> Reading | None:
    """AMPL keeps a model and its data in two files, which are read as one text."""
    if sorted(path.suffix.lower() for path in paths) != [".dat", ".mod"]:
        return None
    notes: list[str] = []
    in_order = sorted(paths, key=lambda path: path.suffix.lower() == ".dat")
    model, data = (_text(_content(path), notes) for path in in_order)
    model = re.sub(r"(?m)^[ \t]*end[ \t]*;", "", model).rstrip() + "\n"
    start = "" if re.search(r"(?m)^[ \t]*data[ \t]*;", data) else "data; "
    text = model + start + data
    try:
        return Reading(read_ampl(text, notes, report)) if is_ampl(text) else None
    except InputError as error:
        first = model.count("\n") + 1
        raise InputError(f"{error} Line {first:,} is the first of {in_order[1].name}.") from None


def _read_workbook(content: bytes, report: ProgressCallback) -> list[Sheet]:
    # Loading this would slow the reading of every other file.
    from henon_gui.formats.workbook.reading import read_workbook

    return read_workbook(content, report)


def _text(content: bytes, notes: list[str]) -> str:
    text = decode(content, notes)
    if not text or text.isspace():
        raise InputError("The file is empty.")
    return text


def _check_layout(layout: str | None) -> None:
    if layout is not None and layout not in LAYOUTS:
        raise InputError(f"There is no layout {quoted(layout)}. Choose from: {', '.join(LAYOUTS)}.")


def _read_content(
    path: Path, report: ProgressCallback, layout: str | None, sheet: str | None
) -> Reading:
    content = _content(path)
    if is_workbook(content):
        return _read_sheets(_read_workbook(content, report), layout, sheet, report)
    if is_array(content):
        return read_sheets([read_array(content)], layout, sheet, report)
    notes: list[str] = []
    text = _text(content, notes)
    del content
    if path.suffix.lower() in EDGE_LIST_ENDINGS and layout is None:
        return Reading(
            read_edge_list(spaced_sheet(text) or sheet_of(text, path.stem, notes, report))
        )
    return _read_text(text, path, notes, report, layout, sheet)


def _read_text(
    text: str,
    path: Path,
    notes: list[str],
    report: ProgressCallback,
    layout: str | None,
    sheet: str | None,
) -> Reading:
    if is_problem_json(text, path.suffix.lower()):
        return _read_json(text, notes, report)
    if layout is None and own_separator(text) is None:
        if is_dimacs(text):
            return Reading(read_dimacs(text, notes, report))
        if (spaced := spaced_sheet(text)) and is_edge_list(spaced):
            return Reading(read_edge_list(spaced))
        if modelled := read_model_text(text, path.suffix.lower(), notes, report):
            return Reading(modelled)
    return _read_sheets([sheet_of(text, path.stem, notes, report)], layout, sheet, report)


def _read_sheets(
    sheets: Sequence[Sheet], layout: str | None, wanted: str | None, report: ProgressCallback
) -> Reading:
    is_plain = layout is None and len(sheets) == 1 and not sheets[0].markings.read_model
    if is_plain and is_edge_list(sheets[0]):
        return Reading(read_edge_list(sheets[0]))
    if layout is None and wanted is None and (network := _network_in(sheets)):
        return Reading(network)
    return read_sheets(sheets, layout, wanted, report)


def _network_in(sheets: Sequence[Sheet]) -> Network | None:
    """Arcs and nodes may have a sheet or a file each. Only transshipment makes them a network."""
    if not 1 < len(sheets) < 4 or any(sheet.markings.read_model for sheet in sheets):
        return None
    joined = Sheet("", [line for sheet in sheets for line in sheet.lines])
    try:
        network = read_edge_list(joined) if is_edge_list(joined) else None
    except InputError:
        return None
    arcs = network.arcs if network else ()
    return network if {arc.tail for arc in arcs} & {arc.head for arc in arcs} else None


def _read_json(text: str, notes: list[str], report: ProgressCallback) -> Reading:
    problem, place = read_json(text, notes, report)
    return Reading(problem, place=place)


def _content(path: Path) -> bytes:
    too_large = InputError(f"The file is over the limit of {limits.FILE_BYTES // 10**6} MB.")
    try:
        if path.stat().st_size > limits.FILE_BYTES:
            raise too_large
        # A pipe has no size, so the read is bounded too.
        with path.open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"The file cannot be read: {file_fault(error, path)}.") from None
    if len(content) > limits.FILE_BYTES:
        raise too_large
    return content
