"""Turns text into a sheet, refusing early whatever is past the limits."""

import re
from collections.abc import Iterator, Sequence

from henon_gui.formats.layouts.grid import SheetGrid, TextSheet
from henon_gui.formats.layouts.routes import find_routes
from henon_gui.formats.layouts.words import label_kind
from henon_gui.formats.own_table import own_separator
from henon_gui.formats.packed_cells import packed
from henon_gui.formats.sheets import Sheet
from henon_gui.formats.text.code.reading import code_lines
from henon_gui.formats.text.html_tables import html_lines, is_html
from henon_gui.formats.text.markup import is_latex, is_rule, is_short_rule, latex_lines
from henon_gui.formats.text.separators import (
    SPACES,
    WIDE_SPACES,
    lines_of,
    regroup_words,
    separator_of,
    split_line,
)
from henon_gui.model import limits
from henon_gui.model.building import check_size
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback, unreported

_HEAD = 300_000
# Room for a second block beside or below the costs, and for empty rows.
_WIDEST = 2 * limits.SIDE + 100
_TALLEST = 2 * limits.SIDE + 100
_MOST_EMPTY = 100_000
_PADDING = ",;\t \r\n"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*[\r\n]+', re.IGNORECASE)
_SIZES = re.compile(
    r"(?:[^0-9\r\n][^\r\n]*[\r\n]+|[\r\n]){0,20}?[ \t]*([0-9]{1,9})"
    r"(?:[ \t,;]+([0-9]{1,9}))?[ \t,;]*[\r\n]+(?:[ \t]*([0-9]{1,9})[ \t,;]*[\r\n])?"
)
_LABELLED = re.compile(r"\s*([^\d:=]{1,40}?)\s*[:=]\s*(\d.{0,40})")
_OTHER_SEPARATOR = re.compile(r"[,;|\t]|\d[ \u3000]+\d")
_TOO_WIDE = f"has more cells than the limit of {limits.SIDE:,} columns allows"


def sheet_of(
    text: str, name: str, notes: list[str], report: ProgressCallback = unreported
) -> TextSheet:
    if not any(digit in text for digit in "0123456789") and (text.isascii() or len(text) > _HEAD):
        raise InputError("There are no numbers in the table.")
    text = _without_padding(text)
    separator = own = own_separator(text)
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
    if separator is None and is_html(text):
        separator, source = "\t", iter(html_lines(text))
    elif separator is None and is_latex(text[:_HEAD]):
        separator, source = "&", latex_lines(text)
    elif separator is None and (blocks := code_lines(text, notes)):
        # Code has decimal points, as text that commas separate does.
        return TextSheet(name, _gathered(iter(blocks), 0), ",", tuple(notes))
    else:
        if separator is None and "，" in text[:_HEAD] and not _OTHER_SEPARATOR.search(text[:_HEAD]):
            text = text.replace("，", ",")
        separator = separator or separator_of(_head(text))
        source = _rows(text, separator, report)
    lines = _gathered(source, _promised_cells(text))
    if separator in (SPACES, WIDE_SPACES):
        regroup_words(lines, separator)
    elif own is None:
        _mend_top(lines)
        _part_labels(lines)
    return TextSheet(name, lines, separator, tuple(notes))


def _without_padding(text: str) -> str:
    """Spreadsheets may pad a file with a million empty rows."""
    if text[-1000:].strip(_PADDING):
        return text
    end = len(text.rstrip(_PADDING))
    return text[:end] + next(lines_of(text[end : end + 2 * _WIDEST]), "")


def _head(text: str) -> str:
    head = text[:_HEAD]
    return head if len(text) <= _HEAD else head[: max(head.rfind("\n"), _HEAD // 2)]


def _promised_cells(text: str) -> int:
    """Return how many cells the sizes at the top call for. They may wrap in any way."""
    match = _SIZES.match(text[:5000])
    if match is None:
        return 0
    m = int(match[1])
    n = int(match[2]) if match[2] else max(m, int(match[3] or 0))
    return 3 * (m + 2) * (min(n, limits.SIDE) + 2) if m <= limits.SIDE else 0


def _rows(text: str, separator: str, report: ProgressCallback) -> Iterator[list[str]]:
    head = _head(text)
    is_framed = separator == "|" and all(
        line.lstrip().startswith(("|", "│")) for line in lines_of(head) if line.count("|") > 1
    )
    most = max(_WIDEST, _promised_cells(text))
    lines, done, due, barred = lines_of(text), 0, 0, 0
    for number, line in enumerate(lines, 1):
        done += len(line)
        if done > due:
            report("Splitting the text", done / len(text))
            due = done + 50_000
        # Lower down, | - | - | is a row of forbidden routes.
        is_second, barred = barred == 1, barred + 1 if "|" in line[:500] else 0
        try:
            if len(line) > most:
                line = _within(line, separator, most)
            if separator in "|  " and (is_rule(line) or (is_second and is_short_rule(line))):
                continue
            yield split_line(line, lines, separator, is_framed)
        except InputError as error:
            raise InputError(f"Line {number}: {error}.") from None


def _within(line: str, separator: str, most: int) -> str:
    """Refuse a line with too many cells before splitting it, which would take the memory."""
    if separator in (SPACES, WIDE_SPACES):
        count = len(line.split(None, most))
    else:
        if line.count(separator) > 2 * most:
            line = line.rstrip("\r\n").rstrip(separator) + separator * limits.SIDE
        count = line.count(separator) - limits.SIDE
    if count > most:
        raise InputError(f"it {_TOO_WIDE}")
    if len(line) > (count + limits.SIDE) * 4 * limits.DIGITS:
        raise InputError(f"a cell is far over the limit of {limits.DIGITS} digits a number")
    return line


def _gathered(source: Iterator[list[str]], promised: int) -> list[Sequence[str]]:
    lines: list[Sequence[str]] = []
    shared: dict[str, str] = {}
    ends: dict[int, set[str]] = {}
    filled = cells = 0
    for line in source:
        if len(line) > max(_WIDEST + limits.SIDE, promised):
            raise InputError(f"Line {len(lines) + 1} {_TOO_WIDE}.")
        if not any(line):
            lines.append([])
            if len(lines) > filled + max(filled, _MOST_EMPTY):
                raise _too_large()
            continue
        if (kept := packed(line)) is line:
            # Equal cells share one string, which most tables make worthwhile.
            kept = list(map(shared.setdefault if len(shared) < 50_000 else shared.get, line, line))
        lines.append(kept)
        filled, cells = filled + 1, cells + len(line)
        if filled >= _TALLEST and cells > promised and not ends:
            ends = _route_ends(lines)
        for column, names in ends.items():
            names.update(line[column : column + 1])
        if ends and filled % 1024 == 0:
            check_size(*(len(names) - 1 for names in ends.values()))
        if cells > (6 if ends else 3) * (limits.SIDE + 50) ** 2:
            raise _too_large()
    return lines


def _too_large() -> InputError:
    return InputError(
        f"The table is over the limit of {limits.SIDE:,} rows and {limits.SIDE:,} columns."
    )


def _route_ends(lines: list[Sequence[str]]) -> dict[int, set[str]]:
    """Only a list of routes may be this long. Return its two columns of names, to count them."""
    head = [line[:40] for line in lines[:_TALLEST]]
    grid = SheetGrid(Sheet("", head), unreported)
    is_triples = all(len(line) in (0, 3) for line in head[5:])
    found = find_routes(grid, False) or (find_routes(grid, True) if is_triples else None)
    if not (found and found.ranges and found.ranges.rows and found.ranges.columns):
        raise _too_large()
    return {found.ranges.rows.columns[0]: set(), found.ranges.columns.columns[0]: set()}


def _mend_top(lines: list[Sequence[str]]) -> None:
    """Split sizes that a space separates, and restore a corner that was left off the header."""
    places = [i for i, line in enumerate(lines[:20]) if line]
    top = [lines[i] for i in places]
    if top and len(top[0]) == 1 and re.fullmatch(r"\s*[0-9]+ +[0-9]+\s*", top[0][0]):
        top[0] = lines[places[0]] = top[0][0].split()
    kinds = SheetGrid(Sheet("", top), unreported).kinds
    for k in range(len(top) - 2):
        if "n" in kinds[k]:
            break
        is_short = 1 < len(top[k]) == len(top[k + 1]) - 1 == len(kinds[k + 1]) - 1
        is_named = all(line[:1] in ("t", "d") for line in kinds[k + 1 : k + 3])
        # R writes no corner, and a trimmed paste loses it.
        is_even = all(len(line) <= len(top[k + 1]) for line in top[k + 1 :])
        is_plain = kinds[k][-1:] == "t" and all(len(x) == len(top[k + 1]) for x in top[k + 1 :])
        has_amounts = kinds[k][-1:] in ("s", "d") and len(kinds[k + 2]) >= len(top[k])
        is_full = has_amounts and len(kinds[k + 2]) > len(top[k]) - (kinds[k + 2][:1] == "d")
        if is_short and is_named and is_even and kinds[k][:1] == "t" and (is_plain or is_full):
            top[k] = lines[places[k]] = ["", *top[k]]


def _part_labels(lines: list[Sequence[str]]) -> None:
    """In "Supply: 35, 50, 40" the first amount shares a cell with the heading."""
    for i, line in enumerate(lines[:_TALLEST]):
        match = _LABELLED.fullmatch(line[0]) if len(line) > 1 and line[1].strip() else None
        if match and label_kind(match[1]) in "sd":
            lines[i] = [*match.groups(), *line[1:]]
