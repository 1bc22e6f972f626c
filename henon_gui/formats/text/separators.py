"""Finds what separates the cells of a text, and splits its lines."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import chain

from henon_gui.formats.layouts.grid import FIGURES, WORDS, Kinds, tally
from henon_gui.formats.packed_cells import packed
from henon_gui.formats.text.markup import is_rule, markdown_cells
from henon_gui.model.errors import InputError

SPACES, WIDE_SPACES = " ", "  "
_WORD = re.compile(r'"([^"]*)"|([^ \t\r\n]+)')
_GLUED = re.compile(r"[0-9][.,]?[ \t;|]+[-−$€]?[0-9][0-9.,]*$|[\t;|][-−$€]?[0-9]|^[0-9.]+,.*,")


def lines_of(text: str) -> Iterator[str]:
    """Yield lines with their endings. `splitlines` would hold them all, and split at more."""
    start, feed, carriage = 0, -1, -1
    while start < len(text):
        # Not found is -1, which the remainder turns into the end of the text.
        if feed < start:
            feed = text.find("\n", start) % (len(text) + 1)
        if carriage < start:
            carriage = text.find("\r", start) % (len(text) + 1)
        end = (feed if feed <= carriage + 1 else carriage) + 1
        yield text[start:end]
        start = end


def split_line(line: str, rest: Iterator[str], separator: str, is_framed: bool) -> list[str]:
    """Split one line, taking more from `rest` if a quoted cell runs on."""
    if separator == "|" and (is_framed or '"' not in line):
        return markdown_cells(line, is_framed)
    if separator in (SPACES, WIDE_SPACES):
        return _spaced_cells(line.strip(), separator)
    if '"' not in line:
        return line.rstrip("\r\n").split(separator)
    source = chain([line], rest, _unclosed())
    try:
        return next(csv.reader(source, delimiter=separator, skipinitialspace=True))
    except csv.Error:
        raise InputError("a quoted cell is never closed, or is far too long") from None


def _unclosed() -> Iterator[str]:
    raise csv.Error
    yield


def _spaced_cells(line: str, separator: str) -> list[str]:
    if line.startswith(("#", "//", "%")):
        return ["# " + line.lstrip("#/% ")]
    line = line.partition(" #")[0] if re.search(r"\d\s+#\D", line) else line
    if separator == WIDE_SPACES:
        return [cell.strip('"') for cell in re.split(r"\s{2,}|\t", line)]
    if line.isascii() and '"' not in line:
        return line.split()
    return [quoted or bare for quoted, bare in _WORD.findall(line.replace("\u3000", " "))]


def _tidy_rows(lines: list[str], separator: str, kinds: Kinds) -> list[list[str]]:
    """Return the rows that this separator splits into whole numbers."""
    rows, rest = [], iter(lines)
    for line in rest:
        try:
            cells = split_line(line, rest, separator, separator == "|")
        except InputError:
            break
        is_glued = any(kinds[c] != "n" and _GLUED.search(c.strip()[-200:]) for c in cells)
        if len(cells) > 1 and not is_glued and any(kinds[cell] == "n" for cell in cells):
            rows.append(cells)
    return rows


def separator_of(head: str) -> str:
    """Choose the separator that leaves the most lines with whole numbers in their cells."""
    lines = [line for line in lines_of(head) if line.strip() and not is_rule(line[:500])][:80]
    lines = [line if len(line) < 500 else _shortened(line) for line in lines]
    kinds = Kinds()
    rows = {mark: _tidy_rows(lines, mark, kinds) for mark in ("\t", ";", "|", ",", SPACES)}
    # Commas that stand only between digits, in lines that spaces split well, are decimal marks.
    spaced = " ".join(" ".join(row) for row in rows[SPACES])
    if len(rows[SPACES]) >= len(rows[","]) and not re.search(r"(?<![0-9]),|,(?![0-9])", spaced):
        rows[","] = []
    best = max("\t;|,", key=lambda mark: len(rows[mark]))
    if best == "\t" and _is_aligned_by_tabs(rows[best]):
        return WIDE_SPACES
    if 2 * len(rows[best]) > len(rows[SPACES]) or (rows[best] and best != "\t" and best != ","):
        return best
    if not rows[SPACES]:
        return max(",;\t|", key=head.count)
    # Columns two spaces apart let names, and numbers such as 1 200, hold single spaces.
    wide = _tidy_rows(lines, WIDE_SPACES, kinds)
    named = [row for row in wide if kinds[row[0]] in WORDS]
    is_regular = len(named) > 1 and len({len(row) for row in named[:-1]}) == 1
    return WIDE_SPACES if is_regular and len(named) + 2 >= len(rows[SPACES]) else SPACES


def _shortened(line: str) -> str:
    cut = re.match(r".{1,499}(?=[\t;|])|.{1,499}(?= )|.{1,499}(?=,)", line, re.DOTALL)
    start = cut[0] if cut else line[:499]
    return start.rpartition('"')[0] if start.count('"') % 2 else start


def _is_aligned_by_tabs(rows: list[list[str]]) -> bool:
    """Tell tabs that pad short names from tabs that enclose empty cells."""
    body = [row for row in rows[:-1] if row[-1].strip()]
    counts = {sum(bool(cell.strip()) for cell in row) for row in body}
    return len(counts) == 1 and len({len(row) for row in body}) > 1


def regroup_words(lines: list[Sequence[str]], separator: str) -> None:
    """Mend what spaces split wrongly: titles, names of several words, and the empty corner."""
    known = Kinds()
    kinds = [known.letters(line[:3000]) for line in lines[:5000]]
    data = [i for i, x in enumerate(kinds) if re.fullmatch(r"[tsdo]*[nfb]*n[nfb]*t?[nfb]*", x)]
    widest = max((tally(kinds[i], FIGURES) for i in data), default=0)
    data = [i for i in data if kinds[i][0] not in "to" or 2 * tally(kinds[i], FIGURES) > widest]
    if not data:
        return
    header = next((i for i in range(data[0] - 1, -1, -1) if lines[i]), None)
    is_list = len(data) > 1 and all(re.match("t[tf][nfb]", kinds[i]) for i in data)
    if is_list and separator == SPACES and len({lines[i][1] for i in data}) == len(data):
        is_list = header is not None and len(lines[header]) == len(lines[data[0]])
    named = [i for i in data if kinds[i][0] == "t"]
    # In "Plant 1", "Plant 2" the number belongs to the name.
    is_numbered = len(named) > 1 and all(
        list(lines[i][:2]) == [lines[named[0]][0], str(k)] for k, i in enumerate(named, 1)
    )
    for i in data if separator == SPACES and not is_list else ():
        count = len(kinds[i]) - len(kinds[i].lstrip(WORDS)) + (is_numbered and i in named)
        if count > 1 and kinds[i][0] in WORDS:
            lines[i] = packed([" ".join(lines[i][:count]), *lines[i][count:]])
    width = max(len(lines[i]) for i in data[:2])
    if header is not None and (kinds[header][0] != "n" or kinds[header][-1] in "sd"):
        lines[header] = _join_numbered(list(lines[header]), width)
        is_corner_missing = len(lines[header]) == width - 1 > 1 and (
            named or "d" in kinds[data[-1]]
        )
        if is_corner_missing and not is_list:
            lines[header] = ["", *lines[header]]
        if len(lines[header]) != width or not (named or _are_names(lines[header])):
            header = None if kinds[header][-1] not in "sd" else header
    rows = set(data)
    for i, line in enumerate(kinds):
        is_prose = line[:1] in ("t", "o") and (2 * tally(line, FIGURES) <= max(len(line), widest))
        if i not in rows and i != header and is_prose and not data[0] < i < data[-1]:
            lines[i] = [" ".join(lines[i])]


def _are_names(cells: Sequence[str]) -> bool:
    return not any(cell.islower() and len(cell) > 2 for cell in cells[1:])


def _join_numbered(cells: list[str], width: int) -> list[str]:
    """Make one heading of "Store", "1" where there are more headings than columns."""
    for k in range(len(cells) - 1, 0, -1) if len(cells) > width else ():
        is_tag = cells[k].isdigit() or len(cells[k]) == 1 or cells[k].startswith("(")
        if is_tag and len(cells[k - 1]) > 1 and cells[k - 1].isalpha():
            cells[k - 1 : k + 1] = [f"{cells[k - 1]} {cells[k]}"]
    return cells
