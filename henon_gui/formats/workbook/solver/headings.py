"""Names a model's variables and constraints after the nearest headings."""

import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from henon_gui.formats.layouts.words import DESTINATION, SOURCE, label_kind, words_in
from henon_gui.formats.sheets import MERGED_PREFIX, Block, Content, Sheet
from henon_gui.formats.text.typed_numbers import conventions, is_forbidden
from henon_gui.formats.workbook.prescan.totals import UNCALCULATED
from henon_gui.formats.workbook.solver.references import Spot, spots
from henon_gui.formats.workbook.times import days_in
from henon_gui.model.errors import one_line

_FARTHEST = 60
_MOST_JOINED = 500
_ROUTE_JOINT = re.compile(r" to | ?(?:-{0,2}>|[-–→]) ?")


class HeadingFinder:
    """A line here runs beside a block: it is a column if `is_down`, and otherwise a row."""

    def __init__(self, sheets: Mapping[str, Sheet], varying: Container[Spot]) -> None:
        self.sheets, self.varying = sheets, varying
        self.labels: dict[Spot, str] = {}
        """The variables that have one heading each, once `ends` has looked."""
        self._sources_down = 0

    def note_limits(self, sums: Block, limits: Block) -> None:
        """A heading such as Demand over the limits of the rows shows that sources run across."""
        row, column = limits.rows.start, limits.columns.start
        if sums.size > 1 and 1 in (len(sums.rows), len(sums.columns)):
            at = (row - 1, column) if len(limits.columns) == 1 else (row, column - 1)
            vote = {"s": 1, "d": -1}.get(label_kind(str(self.sheets[limits.sheet].at(*at))), 0)
            self._sources_down += vote if len(sums.columns) == 1 else -vote

    def ends(self, blocks: Sequence[Block], tested: Iterable[Block]) -> dict[Spot, tuple[str, str]]:
        """Name the two ends of each variable. `tested` are the ranges that SUMIF searches."""
        found: dict[Spot, tuple[str, str]] = {}
        tested = list(islice(tested, _MOST_JOINED))
        for block in _joined(blocks):
            if len(block.rows) > 1 and len(block.columns) > 1:
                down, across = self.names(block, True), self.names(block, False)
                if down or across:
                    for spot in spots(block):
                        pair = down.get(spot[1], ""), across.get(spot[2], "")
                        found[spot] = pair if self._sources_down >= 0 else (pair[1], pair[0])
            elif block.size > 1:
                found.update(zip(spots(block), self._routes(block, tested), strict=False))
        # Lines of one table may stand apart, each with a name of its own under shared headings.
        lone = [x for block in blocks for x in spots(block) if x not in found]
        if len({spot[0] for spot in lone}) == 1:
            found.update(self._scattered(lone))
        return found

    def _scattered(self, lone: list[Spot]) -> dict[Spot, tuple[str, str]]:
        rows, columns = sorted({x[1] for x in lone}), sorted({x[2] for x in lone})
        down = self._staggered(lone[0][0], rows, columns[0], True)
        across = self._staggered(lone[0][0], columns, rows[0], False)
        if len(rows) > 1 and len(columns) > 1:
            pairs = {x: (down.get(x[1], ""), across.get(x[2], "")) for x in lone}
            return pairs if down or across else {}
        # A single line is a list of routes, and its one heading names no place.
        labels = {x: down.get(x[1], "") if len(rows) > 1 else across.get(x[2], "") for x in lone}
        self.labels.update(labels)
        halves = {x: _ROUTE_JOINT.split(label) for x, label in labels.items()}
        is_split = all(len(x) == 2 and all(x) for x in halves.values())
        return {x: (pair[0], pair[1]) for x, pair in halves.items()} if is_split else {}

    def _staggered(self, sheet: str, along: list[int], start: int, is_down: bool) -> dict[int, str]:
        """Where lines of costs and shipments alternate, the names may stand by the costs."""
        is_spaced = len(along) > 1 and all(b - a > 1 for a, b in pairwise(along))
        for shift in (0, -1, 1) if is_spaced else (0,):
            if names := self._nearest(sheet, [k + shift for k in along], start, is_down):
                return {k - shift: name for k, name in names.items()}
        return {}

    def names(self, block: Block, is_down: bool) -> dict[int, str]:
        along, beside = (block.rows, block.columns) if is_down else (block.columns, block.rows)
        return self._nearest(block.sheet, along, beside.start, is_down)

    def label(self, spot: Spot) -> str:
        """Name a lone cell after the text to its left, or else just above it."""
        sheet, row, column = spot
        left = self._nearest(sheet, [row], column, True).get(row, "")
        if left and label_kind(left) == "t":
            return left
        above = self.sheets[sheet].at(row - 1, column)
        return _shown(above) if _is_name(above) else left

    def _nearest(
        self, sheet: str, along: Sequence[int], start: int, is_down: bool
    ) -> dict[int, str]:
        for at in range(start - 1, max(start - _FARTHEST, 0) - 1, -1):
            line = self._line(sheet, along, at, is_down)
            is_counting = at == start - 1 and line == list(range(1, max(len(along), 2) + 1))
            if is_counting or (all(map(_is_name, line)) and len(set(line)) == len(line)):
                return {k: _shown(cell) for k, cell in zip(along, line, strict=False)}
        return {}

    def _line(self, sheet: str, along: Sequence[int], at: int, is_down: bool) -> list[Content]:
        """Return the cells, or just [""] if one is empty or depends on the variables."""
        line = []
        for k in along:
            row, column = (k, at) if is_down else (at, k)
            cell = self.sheets[sheet].at(row, column)
            if cell == "" or (sheet, row, column) in self.varying:
                return [""]
            line.append(cell)
        return line

    def _routes(self, block: Block, tested: list[Block]) -> Iterator[tuple[str, str]]:
        """Find the two lines beside a list of variables that say from where and to where."""
        is_down = len(block.columns) == 1
        along, beside = (block.rows, block.columns) if is_down else (block.columns, block.rows)
        searched = {
            (x.columns if is_down else x.rows).start
            for x in tested
            if x.sheet == block.sheet and along.start in (x.rows if is_down else x.columns)
        }
        found = []
        for at in range(max(beside.start - 12, 0), beside.start + 13):
            line = self._line(block.sheet, along, at, is_down)
            heading = self._line(block.sheet, [along.start - 1], at, is_down)[0]
            words = words_in(str(heading))
            side = (not DESTINATION.isdisjoint(words)) - (not SOURCE.isdisjoint(words))
            is_text, is_end = all(map(_is_name, line)), bool(side) or at in searched
            if line != [""] and (is_text or at in searched or (side and len(words) < 3)):
                rank = (not is_end, not is_text, len(set(line)) == 1, abs(at - beside.start))
                found.append((rank, side, at, line))
        if len(found) > 1:
            chosen = sorted(sorted(found)[:2], key=lambda x: x[1:3])
            lines = [x[3] for x in chosen]
            # Numbered nodes often have their names in the next line.
            spelt = [self._line(block.sheet, along, x[2] + 1, is_down) for x in chosen]
            first, second = spelt if all(map(_spells_out, spelt, lines)) else lines
            yield from zip(map(_shown, first), map(_shown, second), strict=True)


def _spells_out(names: list[Content], numbers: list[Content]) -> bool:
    if not all(map(_is_name, names)) or any(map(_is_name, numbers)):
        return False
    return len(set(names)) == len(set(numbers)) == len(set(zip(names, numbers, strict=True)))


def _is_name(cell: Content) -> bool:
    if not isinstance(cell, str) or cell == UNCALCULATED or cell.startswith(MERGED_PREFIX):
        return False
    is_mark = is_forbidden(cell) and len(cell.strip()) > 1
    is_number = any(conventions(cell)) or days_in(cell) is not None
    return any(map(str.isalnum, cell)) and not is_mark and not is_number


def _shown(cell: Content) -> str:
    return one_line(str(cell)).strip()


def _joined(blocks: Sequence[Block]) -> list[Block]:
    """Join ranges that touch, as when a table is given row by row or around forbidden routes."""
    if len(blocks) > _MOST_JOINED:
        return list(blocks)
    joined: list[Block] = []
    for block in blocks:
        while other := next((x for x in joined if _touch(x, block)), None):
            joined.remove(other)
            rows, columns = _hull(block.rows, other.rows), _hull(block.columns, other.columns)
            block = replace(block, rows=rows, columns=columns)
        joined.append(block)
    return (
        joined if sum(x.size for x in joined) <= 4 * sum(x.size for x in blocks) else list(blocks)
    )


def _touch(first: Block, second: Block) -> bool:
    pairs = (first.rows, second.rows), (first.columns, second.columns)
    return first.sheet == second.sheet and all(
        a.start <= b.stop and b.start <= a.stop for a, b in pairs
    )


def _hull(first: range, second: range) -> range:
    return range(min(first.start, second.start), max(first.stop, second.stop))
