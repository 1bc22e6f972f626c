"""Tries the layouts on one sheet, and accounts for whatever lies outside the problem."""

from dataclasses import replace

from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.choosing import Merit, find_table
from henon_gui.formats.layouts.extraction import extract, own_text
from henon_gui.formats.layouts.grid import (
    FIGURES,
    Finding,
    SheetGrid,
    TextSheet,
    indent,
    one,
    tally,
)
from henon_gui.formats.layouts.route_reading import are_routes, extract_routes
from henon_gui.formats.layouts.routes import find_routes
from henon_gui.formats.layouts.sizes import Sized, find_sizes
from henon_gui.formats.own_table import SENSES, own_ranges
from henon_gui.formats.sheets import Block, Ranges, Reading, Sheet, address
from henon_gui.model.building import check_size
from henon_gui.model.errors import AdvisedNote, Doubt, InputError
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported


class LayoutDetector:
    """Where a sheet's problem stands, found before any of its costs are read."""

    def __init__(self, sheet: Sheet, layout: str | None, report: ProgressCallback) -> None:
        self.sheet, self.layout = sheet, layout
        self.grid = SheetGrid(sheet, report)
        self.sized: Sized | None = None
        self.merit = Merit()
        own = own_ranges(sheet) if layout in (None, "tableau") else None
        self.is_own = own is not None
        try:
            self.found = Finding("tableau", own) if own else self._find(report)
        except InputError as error:
            self.found = Finding(layout or "", fault=str(error))
            self.merit = Merit(False, False, False, False)

    def _find(self, report: ProgressCallback) -> Finding:
        grid, layout = self.grid, self.layout
        if not any("n" in kinds for kinds in grid.kinds):
            raise InputError("There are no numbers in the table.")
        if layout in (None, "sizes") and (sized := find_sizes(grid, layout is not None)):
            check_size(sized.m, sized.n)
            if sized.is_triples() and (found := find_routes(grid, True, sized.rows[0])):
                found.is_doubtful = len(sized.sizes) > 1
                found.used = [Block(one(i), range(len(grid.kinds[i]))) for i in sized.head]
                return found
            self.sized = sized
            is_narrow = max(sized.lengths) <= len(sized.sizes)
            return Finding("sizes", is_doubtful=is_narrow and layout is None)
        if layout in (None, "routes") and (found := find_routes(grid, layout is not None)):
            return found
        if layout == "sizes":
            raise InputError("The first line of numbers must give the sizes, such as 3 4.")
        if layout == "routes":
            raise InputError("Each row needs a source, a destination and a cost.")
        found, self.merit = find_table(grid, layout, report)
        return found

    def reading(self, report: ProgressCallback) -> Reading:
        found, problem = self.found, None
        try:
            if not found.fault:
                problem = self._problem(report)
        except InputError as error:
            found.fault = str(error)
        sheets = (self.sheet,)
        if problem and found.is_doubtful:
            problem = replace(problem, notes=(*problem.notes, Doubt("Another reading fits too.")))
        return Reading(problem, found.fault, sheets, self.sheet, found.layout, found.ranges)

    def _problem(self, report: ProgressCallback) -> Problem:
        found = self.found
        if self.sized:
            problem = self.sized.problem(found, report)
            return self._headed(problem, self.sized.head[0])
        assert found.ranges is not None
        if not self.is_own:
            self._account_for_the_rest(found.ranges)
        return self.problem_of_ranges(report)

    def problem_of_ranges(self, report: ProgressCallback) -> Problem:
        sheet, found = self.sheet, self.found
        assert found.ranges is not None
        if found.layout == "routes":
            problem = extract_routes(sheet, found, report)
            top = found.ranges.costs.rows[0]
            return self._headed(problem, top - (tally(self.grid.kinds[top - 1], "tsd") > 2))
        problem = extract(sheet, found, report, self.is_own)
        if self.is_own:
            title, maximize = own_text(sheet, sheet.at(0, 1)), sheet.at(1, 0) == SENSES[1]
            return replace(problem, title=title, maximize=maximize, notes=self._notes(problem))
        return self._headed(problem, min(block.rows[0] for block in _blocks(found.ranges)))

    def _notes(self, problem: Problem) -> tuple[str, ...]:
        decoding = self.sheet.notes if isinstance(self.sheet, TextSheet) else ()
        return (*decoding, *self.found.notes, *problem.notes)

    def _headed(self, problem: Problem, top: int) -> Problem:
        """Take the title from the text above the table, and the sense from its corner."""
        grid, title = self.grid, ""
        above = [i for i, kinds in enumerate(grid.kinds[: min(top, 50)]) if kinds]
        for i in above:
            cells = [grid.text(i, j) for j, kind in enumerate(grid.kinds[i]) if kind != "."]
            if len(cells) == 2 and cells[0].lower().rstrip(":") == "title":
                cells.pop(0)
            is_text = grid.kinds[i].lstrip(".")[0] not in "nf" and len(cells) < 4
            if is_text and words.words_in(cells[0]) and not set(grid.kinds[i]) <= set(".sd"):
                title = ", ".join(cells).lstrip("#%/ ")
                break
        corner = words.words_in(grid.text(top, indent("".join(grid.kinds[top : top + 1]))))
        # A lone "Max" may be a name, or head the amounts.
        maximize = not words.MAXIMISE.isdisjoint(corner[:1]) and (
            corner[0] != "max" or not words.PROFIT.isdisjoint(corner)
        )
        said = {*corner, *words.words_in(title)}
        if maximize:
            self.found.notes.append("The corner of the table says to maximise.")
        elif said & (words.PROFIT | words.MAXIMISE - {"max"}):
            self.found.doubt(
                AdvisedNote(
                    "The heading suggests profits, but a table is minimised unless you choose to "
                    "maximise.",
                    "The flag is --maximize.",
                )
            )
        return replace(problem, title=title[:200], maximize=maximize, notes=self._notes(problem))

    def _account_for_the_rest(self, ranges: Ranges) -> None:
        """Say which numbers are left out, and refuse if they look like part of the problem."""
        grid, found = self.grid, self.found
        blocks = [*_blocks(ranges), *found.used]
        left: list[tuple[int, str]] = []
        for i, kinds in enumerate(grid.kinds):
            for block in blocks:
                if i in block.rows:
                    start, stop = block.columns.start, block.columns.stop
                    kinds = kinds[:start] + "." * len(block.columns) + kinds[stop:]
            if "n" in kinds:
                left.append((i, kinds))
        if not left:
            self._check_unused_names(ranges)
            return
        first = min(kinds.find("n") for _, kinds in left)
        last = max(kinds.rfind("n") for _, kinds in left)
        block = Block(range(left[0][0], left[-1][0] + 1), range(first, last + 1))
        labels = {kind for kinds in grid.kinds for kind in "sd" if kind in kinds}
        if ranges.supply is None and ranges.demand is None and len(labels) > 1 and not self.layout:
            raise InputError(
                f"The supply and demand in {block} do not fit the costs in {ranges.costs}: each "
                "row and each column needs one amount."
            )
        found.notes.append(f"Other numbers, in {block}, are not part of the problem.")
        is_explained = any("o" in kinds for kinds in grid.kinds) or self.merit.is_called_costs
        # Where no amounts were found, the numbers left over may well be they.
        is_explained &= ranges.supply is not None or not self.merit.is_called_costs
        has_line = sum(tally(kinds, FIGURES) for _, kinds in left) > 1
        found.is_doubtful |= has_line and not is_explained and self.layout is None

    def _check_unused_names(self, ranges: Ranges) -> None:
        if self.found.layout == "routes" or ranges.columns is None or len(ranges.columns.rows) > 1:
            return
        row, after = ranges.columns.rows[0], ranges.columns.columns.stop
        if self.grid.kind(row, after) == "t" and ranges.supply is None:
            self.found.doubt(f"The column headed in {address(row, after)} has no numbers.")


def _blocks(ranges: Ranges) -> list[Block]:
    parts = (ranges.costs, ranges.supply, ranges.demand, ranges.rows, ranges.columns)
    return [block for block in parts if block]


def problem_in(sheet: Sheet, ranges: Ranges, report: ProgressCallback = unreported) -> Problem:
    """Read the ranges that a user chose, or raise an `InputError`."""
    survey = LayoutDetector(sheet, None, report)
    survey.is_own &= survey.found.ranges == ranges
    is_list = are_routes(ranges) and (len(ranges.costs.rows) > 1 or survey.found.layout == "routes")
    survey.found = Finding("routes" if is_list else "tableau", ranges)
    if ranges.costs.rows[0] >= len(sheet.lines):
        raise InputError(f"The costs ({ranges.costs}) are empty.")
    return survey.problem_of_ranges(report)
