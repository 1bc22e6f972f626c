"""Makes a reading of the ranges that were found or chosen, with its title, sense and origin."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace

from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.extraction import extract, own_text
from henon_gui.formats.layouts.grid import Finding, SheetGrid, TextSheet, indent, tally
from henon_gui.formats.layouts.route_reading import are_routes, extract_routes
from henon_gui.formats.layouts.sizes import Sized
from henon_gui.formats.own_table import SENSES, own_ranges
from henon_gui.formats.sheets import Block, Ranges, Reading, Sheet, column_letters
from henon_gui.model.errors import Doubt, InputError, quoted
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback


def reading_of(
    sheets: Sequence[Sheet],
    grid: SheetGrid,
    found: Finding,
    report: ProgressCallback,
    is_own: bool = False,
    sized: Sized | None = None,
    caption: Set[str] = frozenset(),
) -> Reading:
    """`is_own` tells a table that this program saved. `caption` has the words above the costs."""
    sheet, problem = grid.sheet, None
    found.sheets = {each.name: each for each in sheets}
    try:
        if not found.fault:
            problem = _problem(grid, found, report, is_own, sized, caption)
    except InputError as error:
        found.fault = str(error)
    if problem:
        used = dict.fromkeys(found.sheet_of(x, sheet) for x in _blocks(found.ranges)) or [sheet]
        decoding = [note for x in used if isinstance(x, TextSheet) for note in x.notes]
        notes = dict.fromkeys((*decoding, *found.notes, *_hidden(sheet, found), *problem.notes))
        origin = _origin(sheet if len(sheets) > 1 else None, found.ranges)
        problem = replace(problem, notes=tuple(notes), origin=origin)
    return Reading(problem, found.fault, tuple(sheets), sheet, found.layout, found.ranges)


def reading_in(
    sheets: Sequence[Sheet], sheet: Sheet, ranges: Ranges, report: ProgressCallback
) -> Reading:
    """Read the ranges that a user chose."""
    found = Finding("routes" if are_routes(ranges) else "tableau", ranges)
    if ranges.costs.rows[0] >= len(sheet.lines):
        found.fault = f"The costs ({ranges.costs}) are empty."
    grid = SheetGrid(sheet, report)
    return reading_of(sheets, grid, found, report, own_ranges(sheet) == ranges)


def _problem(
    grid: SheetGrid,
    found: Finding,
    report: ProgressCallback,
    is_own: bool,
    sized: Sized | None,
    caption: Set[str],
) -> Problem:
    sheet = grid.sheet
    if sized:
        problem, top = sized.problem(found, report), sized.head[0]
    elif found.layout == "routes":
        problem, top = extract_routes(sheet, found, report), _blocks(found.ranges)[0].rows[0]
        top -= tally(grid.kinds[top - 1], "tsd") > 2
    else:
        problem = extract(sheet, found, report, is_own)
        costs = _blocks(found.ranges)[0]
        top = min(
            x.rows[0] for x in _blocks(found.ranges) if costs.grown(3).meets(x) and not x.sheet
        )
    if is_own:
        title, maximize = own_text(sheet, sheet.at(0, 1)), sheet.at(1, 0) == SENSES[1]
        return replace(problem, title=title, maximize=maximize)
    above = [i + 1 for i in range(top) if found.has_rivals and "n" in grid.kinds[i]]
    title = _title(grid, range(max(above, default=0), top)[:50])
    return replace(
        problem, title=title[:200], maximize=_maximises(grid, found, top, title, caption)
    )


def _title(grid: SheetGrid, rows: range) -> str:
    for i in (i for i in rows if grid.kinds[i]):
        cells = [grid.text(i, j) for j, kind in enumerate(grid.kinds[i]) if kind != "."]
        if len(cells) == 2 and cells[0].lower().rstrip(":") == "title":
            cells.pop(0)
        is_text = grid.kinds[i].lstrip(".")[0] not in "nf" and len(cells) < 4
        if set(grid.kinds[i]) <= set(".sd"):
            break
        if is_text and words.words_in(cells[0]):
            return ", ".join(cells).lstrip("#%/ ")
    return ""


def _maximises(grid: SheetGrid, found: Finding, top: int, title: str, caption: Set[str]) -> bool:
    corner = words.words_in(grid.text(top, indent("".join(grid.kinds[top : top + 1]))))
    # A lone "Max" may be a name, or head the amounts.
    if not words.MAXIMISE.isdisjoint(corner[:1]) and (
        corner[0] != "max" or not words.PROFIT.isdisjoint(corner)
    ):
        found.notes.append("The corner of the table says to maximise.")
        return True
    if {*corner, *caption, *words.words_in(title)} & (words.PROFIT | words.MAXIMISE - {"max"}):
        found.doubt(
            "The heading suggests profits, but a table is minimised unless you choose to maximise.",
            "The flag is --maximize.",
        )
    return False


def _blocks(ranges: Ranges | None) -> list[Block]:
    if ranges is None:
        return []
    parts = (ranges.costs, ranges.supply, ranges.demand, ranges.rows, ranges.columns)
    return [block for block in parts if block]


def _hidden(sheet: Sheet, found: Finding) -> Iterator[str]:
    for block in _blocks(found.ranges):
        own = found.sheet_of(block, sheet)
        marks, where = own.markings, f" of {quoted(own.name)}" if block.sheet else ""
        lines = [f"Row {i + 1}{where}" for i in block.rows if i in marks.hidden_rows]
        lines += [
            f"Column {column_letters(j)}{where}" for j in block.columns if j in marks.hidden_columns
        ]
        if marks.is_hidden or lines:
            what = f"The sheet {quoted(own.name)}" if marks.is_hidden else lines[0]
            yield Doubt(f"{what} is hidden, but was read as a part of the problem.")
            return


def _origin(sheet: Sheet | None, ranges: Ranges | None) -> str:
    if ranges is None:
        return ""
    costs = replace(ranges.costs, sheet=sheet.name if sheet else "")
    parts = {"costs": costs, "supply": ranges.supply, "demand": ranges.demand}
    return ", ".join(f"{name} {block}" for name, block in parts.items() if block)
