"""Divides a sheet into tables: runs of lines with numbers, with their headings and names."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from henon_gui.formats.layouts.grid import FIGURES, WORDS, SheetGrid, indent, tally
from henon_gui.model.progress import ProgressCallback

_WORD = re.compile(f"[{WORDS}]")
_LATE_LABEL = re.compile(r"\.*[^.].*[sdo][.t=]*|\.+[sd]")


@dataclass
class NumberTable:
    """`rows` and `columns` hold figures. `header` is the row of names, and `names` the column."""

    rows: list[int]
    columns: list[int]
    header: int | None
    names: int | None


def _is_data(grid: SheetGrid, row: int, below: int | None, is_open: bool) -> bool:
    kinds = grid.kinds[row]
    if grid.text(row, indent(kinds)).startswith(("# ", "//", "% ")):
        return False
    under = "" if below is None else grid.kinds[below]
    rest = kinds[1:] if kinds[0] == "." else kinds.lstrip(".")[1:]
    if "n" not in kinds:
        if kinds[0] == "." and not is_open:
            return False
        figures = tally(rest, "fb")
        if rest == "b" and " " in grid.text(row, len(kinds) - 1):
            return False
        return figures > tally(rest, WORDS) and (is_open or "f" in rest or kinds[0] == "b")
    # A heading has numbers beneath it, which a remark beside a row has not.
    words = _WORD.finditer(rest, 0, max(len(under) - 1, 0))
    headings = [word[0] for word in words if under[word.start() + 1] in FIGURES]
    if kinds[0] == "." and kinds.lstrip(".")[0] in WORDS and indent(kinds) <= indent(under):
        headings = headings[1:] if under[indent(kinds) :][:1] in FIGURES else headings
    if not set(headings).isdisjoint("sdo") and _LATE_LABEL.fullmatch(kinds):
        return False
    is_cornered = not is_open and indent(kinds) > indent(under) and "t" in headings
    return is_open or not (is_cornered or len(headings) > kinds.count("n"))


def _is_stray(kinds: str, beside: str, is_apart: bool) -> bool:
    """Tell whether a line at the edge of a table is a remark such as "Total cost, 296"."""
    count, usual = tally(kinds, FIGURES), tally(beside, FIGURES)
    label, other = kinds.lstrip(".")[0], beside.lstrip(".")[0]
    if count > 1 or usual < 2 or (label in "sd" and other not in "sd" and usual == 2):
        return False
    if label in FIGURES:
        return other in WORDS and (is_apart or other in "sdo")
    return is_apart or label == "o" or other in "sdo" or (other == "n" and usual > 2)


def _bands(grid: SheetGrid, report: ProgressCallback) -> Iterator[tuple[list[int], list[int]]]:
    """Yield the rows of each run of data lines, with the lines of text above it."""
    filled = [i for i, kinds in enumerate(grid.kinds) if kinds.strip(".=")]
    rows: list[int] = []
    above: list[int] = []
    awaits_amounts = False
    for k, i in enumerate(filled):
        if k % 64 == 0:
            report("Looking for the table", k / len(filled))
        kinds, below = grid.kinds[i], filled[k + 1] if k + 1 < len(filled) else None
        is_apart = bool(rows) and i > rows[-1] + 1
        is_headed = bool(above) and above[-1] == i - 1 and tally(grid.kinds[i - 1], WORDS) > 1
        is_open = (bool(rows) and not is_apart) or (is_headed and kinds[0] != ".")
        if not _is_data(grid, i, below, is_open):
            is_alone = len(kinds.replace(".", "")) == 1 and below is not None
            is_remark = grid.text(i, indent(kinds)).startswith("#")
            if rows and (
                is_remark or (is_alone and awaits_amounts and _goes_on(grid, rows, below))
            ):
                continue
            if rows:
                yield rows, above
                rows, above = [], []
            above.append(i)
            continue
        if rows and (
            _is_stray(kinds, grid.kinds[rows[-1]], is_apart)
            or (len(rows) == 1 and _is_stray(grid.kinds[rows[0]], kinds, is_apart))
            or _starts_amounts(grid, rows, i, below)
            or (is_apart and _is_complete(grid, rows) and kinds.lstrip(".")[0] not in "sdo")
        ):
            yield rows, above
            rows, above = [], []
        if not rows:
            awaits_amounts = bool(above) and tally(grid.kinds[above[-1]], "sd") > 0
        awaits_amounts &= kinds.lstrip(".")[0] not in "sd"
        rows.append(i)
    if rows:
        yield rows, above


def _goes_on(grid: SheetGrid, rows: list[int], below: int | None) -> bool:
    if below is None or "n" not in grid.kinds[below]:
        return False
    return abs(grid.kinds[below].rfind("n") - grid.kinds[rows[-1]].rfind("n")) < 2


def _starts_amounts(grid: SheetGrid, rows: list[int], row: int, below: int | None) -> bool:
    """Lines of supply and demand under costs without names are not in step with their columns."""
    is_pair = below is not None and {grid.kinds[row][0], grid.kinds[below][0]} == {"s", "d"}
    return is_pair and all(grid.kinds[i][0] in "nf" for i in rows)


def _is_complete(grid: SheetGrid, rows: list[int]) -> bool:
    return len(rows) > 1 and grid.kinds[rows[-1]].lstrip(".")[0] in "sd"


def _holds_names(kinds: str, is_cornered: bool) -> bool:
    """Tell a first column of names from one of numbers, some of which may be mistyped."""
    words, numbers = tally(kinds, WORDS), kinds.count("n")
    if is_cornered or tally(kinds, "sdo"):
        return True
    return words > numbers or (not numbers and kinds.count("b") > 1)


def _header(grid: SheetGrid, above: list[int], columns: list[int]) -> int | None:
    """Return the nearest line of text that reaches over most of the columns."""
    for i in reversed(above[-3:]):
        kinds = [grid.kind(i, j) for j in columns]
        count = len(kinds) - kinds.count(".")
        is_title = indent(grid.kinds[i]) == columns[0] and count == 1 < len(columns)
        is_remark = grid.text(i, indent(grid.kinds[i])).startswith(("# ", "//", "% "))
        is_labelled = kinds[-1] in "sd" or (kinds[0] in "sd" and count > 1)
        if not (is_title or is_remark) and (2 * count > len(columns) or is_labelled):
            return i
    return None


def tables_in(grid: SheetGrid, report: ProgressCallback) -> list[NumberTable]:
    return [table for band in _bands(grid, report) for table in _side_by_side(grid, *band)]


def _side_by_side(grid: SheetGrid, rows: list[int], above: list[int]) -> Iterator[NumberTable]:
    width = max(len(grid.kinds[i]) for i in rows)
    cells = "".join(grid.kinds[i].ljust(width, ".") for i in rows)
    down = [cells[j::width] for j in range(width)]
    head = (grid.kinds[above[-1]] if above else "").ljust(width + 2, ".")
    is_spanned = tally(head, WORDS + FIGURES) > 1
    last = max(j for j in range(width) if tally(down[j], FIGURES))
    groups: list[tuple[int | None, list[int]]] = [(None, [])]
    for j, kinds in enumerate(down):
        names, columns = groups[-1]
        is_text = tally(kinds, WORDS) > 0 and "n" not in kinds
        if not kinds.strip(".="):
            if columns and head[j] in "tn" and j < last:
                columns.append(j)
        elif not columns and _is_numbering(grid, rows, j, down):
            continue
        elif not columns:
            is_cornered = is_spanned and head[j] == "." and head[j + 1] != "." and names is None
            # An unnamed column of numbers before the names holds amounts.
            is_cornered &= j < last and "." not in kinds[:-1]
            if (is_text and tally(kinds, "fb") < 2) or (
                names is None and _holds_names(kinds, is_cornered)
            ):
                # Of two columns of text, the sparser only heads groups of rows.
                is_fuller = names is None or kinds.count(".") < down[names].count(".")
                groups[-1] = (j if is_fuller else names, [])
            else:
                columns.append(j)
        elif _starts_anew(kinds, head[j], j > columns[-1] + 1, head[columns[-1]], j < last):
            groups.append((j, []))
        elif (
            j > columns[-1] + 1 and j < last and head[j] not in "sdo" and _is_wide(columns, down, j)
        ):
            groups.append((None, [j]))
        else:
            columns.append(j)
    for names, columns in groups:
        start, stop = (columns[0], columns[-1] + 1) if columns else (0, 0)
        own = [
            i
            for i in rows
            if grid.kinds[i][start:stop].strip(".=")
            or (names is not None and grid.kind(i, names) == "t")
        ]
        if columns and own:
            yield NumberTable(own, columns, _header(grid, above, columns), names)


def _is_numbering(grid: SheetGrid, rows: list[int], column: int, down: list[str]) -> bool:
    """Tell a column that only numbers the names beside it."""
    count = down[column].count("n")
    is_before_names = count > 1 and "".join(down[column + 1 : column + 2]).startswith("t" * count)
    texts = (grid.text(i, column).rstrip(".") for i in rows[:count])
    return is_before_names and all(text == str(k) for k, text in enumerate(texts, 1))


def _is_wide(columns: list[int], down: list[str], column: int) -> bool:
    """Tell a gap between two blocks from the spacing between the columns of one."""
    return len(columns) > 1 and "n" in down[column + 1] and columns[-2] == columns[-1] - 1


def _starts_anew(kinds: str, heading: str, is_apart: bool, previous: str, has_more: bool) -> bool:
    """Tell whether a later column holds remarks or names, rather than mistyped numbers."""
    if not tally(kinds, WORDS) or heading in "sd":
        return False
    if "n" in kinds:
        return kinds[-1] in "sdo" and (is_apart or heading == ".") and has_more
    is_full = tally(kinds, WORDS) > 1
    return is_apart or previous in "sdo" or (is_full and (heading == "." or not has_more))
