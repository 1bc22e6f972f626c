"""A block of cells from the clipboard."""

from collections.abc import Sequence

from henon_gui.formats.layouts.grid import kind_of
from henon_gui.formats.packed_cells import packed
from henon_gui.formats.text.separators import lines_of, split_line
from henon_gui.formats.text.splitting import sheet_of
from henon_gui.model import limits
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback, unreported


def pasted_cells(text: str, report: ProgressCallback = unreported) -> list[Sequence[str]]:
    """Split pasted text into rows of equal length. Raises `InputError` past the limits."""
    check_length(text)
    text = text.lstrip("\ufeff")
    if not text.strip("\r\n"):
        return [[""]] if text else []
    rows = _tabbed(text, report) if "\t" in text or _is_one_column(text) else _guessed(text, report)
    width = max(map(len, rows))
    return [[*row, *[""] * (width - len(row))] if len(row) < width else row for row in rows]


def check_length(text: str) -> None:
    if len(text) > limits.FILE_BYTES:
        raise InputError(f"The text is over the limit of {limits.FILE_BYTES // 10**6} MB.")


def _is_one_column(text: str) -> bool:
    """Tell whether each line is one value: a number, a mark, or a name such as "Plant 2"."""
    for line in lines_of(text[:20_000]):
        figures = [word for word in line.replace(",", " ").split() if kind_of(word) in "nf"]
        is_split = len(figures) > 1 or any(mark in line for mark in ";|") or "\\\\" in line
        if is_split and kind_of(line) != "n":
            return False
    return True


def _tabbed(text: str, report: ProgressCallback) -> list[Sequence[str]]:
    """Spreadsheets separate cells by tabs, and every empty cell keeps its place."""
    most = limits.SIDE + 10
    rows: list[Sequence[str]] = []
    lines = lines_of(text)
    for line in lines:
        report("Splitting the text", min(len(rows) * len(line) / len(text), 1))
        if len(rows) > most or line.count("\t") > most:
            raise InputError(f"The block is over the limit of {limits.SIDE:,} rows or columns.")
        try:
            rows.append(packed(split_line(line, lines, "\t", False)))
        except InputError:
            # A quote that is never closed was typed, so no quote here encloses anything.
            return [x.rstrip("\r\n").split("\t") for x in text.splitlines()[:most]]
    return rows


def _guessed(text: str, report: ProgressCallback) -> list[Sequence[str]]:
    if not any(map(str.isdigit, text[:20_000])):
        return [line.rstrip("\r\n").split(";") for line in lines_of(text[:20_000])]
    lines = filter(None, sheet_of(text, "", [], report).lines)
    rows = [packed([str(cell).strip() for cell in line]) for line in lines]
    return rows or [[""]]
