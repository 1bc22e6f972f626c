"""The blocks and route lists of a sheet that could hold the costs."""

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from henon_gui.formats.gathering.regions import regions
from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.amounts import name_key
from henon_gui.formats.layouts.grid import FIGURES, WORDS, Finding, SheetGrid, one, tally
from henon_gui.formats.layouts.routes import find_routes
from henon_gui.formats.layouts.tableau import Parts
from henon_gui.formats.layouts.tables import NumberTable, tables_in
from henon_gui.formats.layouts.values import Values, values_for
from henon_gui.formats.sheets import Block, Ranges
from henon_gui.model.progress import ProgressCallback

Numbers = NDArray[np.float64]
SAMPLED = 60
"""Blocks are compared by this many rows and columns."""
_MOST = 40


@dataclass(eq=False)
class CostCandidate:
    """`found` has the amounts that the block itself holds. A list of routes has no `lines`.

    `lines`, and the pairs that other modules make, are the sheet's rows and then its columns.
    """

    grid: SheetGrid
    values: Values
    found: Finding
    lines: tuple[list[int], list[int]] | None = None
    has_sums: bool = False
    is_guessed: bool = False
    """No heading marks the block's own amounts."""

    @property
    def ranges(self) -> Ranges:
        assert self.found.ranges is not None
        return self.found.ranges

    @property
    def costs(self) -> Block:
        return self.ranges.costs

    @cached_property
    def names(self) -> tuple[list[str], list[str]]:
        """Each side's names as they are compared, or empty texts."""
        grid, ranges = self.grid, self.ranges
        if self.lines is None:
            ends = (
                dict.fromkeys(grid.sheet.at(i, x.columns[0]) for i in x.rows)
                for x in filter(None, (ranges.rows, ranges.columns))
            )
            starts, stops = ([x for x in dict.fromkeys(map(name_key, end)) if x] for end in ends)
            return starts, stops
        (rows, columns), costs = self.lines, self.costs
        return (
            [self._name(ranges.rows, costs.rows.index(i)) for i in rows],
            [self._name(ranges.columns, costs.columns.index(j)) for j in columns],
        )

    def _name(self, block: Block | None, k: int) -> str:
        return name_key(self.grid.sheet.at(*block.spot(k))) if block else ""

    @property
    def shape(self) -> tuple[int, int]:
        rows, columns = self.lines or self.names
        return len(rows), len(columns)

    @cached_property
    def numbers(self) -> Numbers:
        """The top left of the block, with 0 for an empty cell and NaN for text."""
        rows, columns = self.lines or (self.costs.rows, self.costs.columns)
        at, rough = self.grid.sheet.at, self.values.rough
        return np.array([[rough(at(i, j)) for j in columns[:SAMPLED]] for i in rows[:SAMPLED]])

    @cached_property
    def kinds(self) -> str:
        rows, columns = self.lines or (self.costs.rows, self.costs.columns)
        lines = (self.grid.across(i, self.costs.columns) for i in rows)
        if len(columns) == len(self.costs.columns):
            return "".join(lines)
        return "".join(self.grid.kind(i, j) for i in rows for j in columns)

    @cached_property
    def caption(self) -> set[str]:
        """The words of the nearest heading that speaks of costs or of shipments."""
        grid, costs, ranges = self.grid, self.costs, self.ranges
        top = (ranges.columns or costs).rows[0] if self.lines else costs.rows[0]
        left = (ranges.rows or costs).columns[0]
        spots = [[(top, left)] if self.lines else [(top - 1, costs.columns[0])]]
        for i in range(top - 1, max(top - 4, -1), -1):
            if "n" in grid.kinds[i][left : costs.columns[-1] + 1]:
                break
            spots.append([(i, j) for j in range(max(left - 1, 0), costs.columns[-1] + 1)[:30]])
        for line in spots:
            said = {word for spot in line for word in words.words_in(grid.text(*spot))}
            if said & (words.COST | words.PLAN | words.PROFIT):
                return said
        return set(words.words_in(grid.sheet.name))

    @property
    def holds_coordinates(self) -> bool:
        return self.lines is not None and len(words.COORDINATES.intersection(self.names[1])) > 1

    def overlaps(self, other: "CostCandidate") -> bool:
        return self.grid is other.grid and self.costs.meets(other.costs)


def candidates_in(
    grid: SheetGrid, layout: str | None, report: ProgressCallback
) -> list[CostCandidate]:
    sample = [grid.sheet.lines[i] for i, kinds in enumerate(grid.kinds[:2000]) if "n" in kinds]
    values = values_for(grid.sheet, sample[-60:], Finding(""))
    found = list(_in_part(grid, grid, values, layout, report))
    parts = [x for x in regions(grid) if x.size > 3]
    if len(parts) > 1 and layout != "routes":
        routes = next((x for x in found if x.lines is None), None)
        for part in sorted(parts, key=lambda x: -x.size)[:_MOST]:
            if not (routes and part.meets(routes.costs)):
                found += _in_part(grid, grid.within(part), values, layout, report)
            elif _has_neighbours(routes, part) and (alone := find_routes(grid.within(part), False)):
                routes.found = alone
    for block in {x for pair in grid.sheet.markings.products[:_MOST] for x in pair}:
        if min(len(block.rows), len(block.columns)) > 1 and block.rows[-1] < len(grid.kinds):
            found.append(_multiplied(grid, values, block))
    found.sort(key=lambda x: x.found.is_doubtful)
    distinct = {(x.costs, x.ranges.supply, x.ranges.demand): x for x in reversed(found)}
    return sorted(distinct.values(), key=lambda x: -x.shape[0] * x.shape[1])[: 2 * _MOST]


def _has_neighbours(routes: CostCandidate, part: Block) -> bool:
    """Tell whether a list that ends in `part` took its header or amounts from another region."""
    ranges, rows = routes.ranges, routes.costs.rows
    amounts = [x.columns[0] for x in (ranges.supply, ranges.demand) if x]
    is_beside = any(j < part.columns[0] for j in amounts)
    return rows[-1] in part.rows and (is_beside or routes.grid.kind(*routes.costs.spot(0)) in "t.")


def _in_part(
    whole: SheetGrid, grid: SheetGrid, values: Values, layout: str | None, report: ProgressCallback
) -> Iterator[CostCandidate]:
    if layout in (None, "routes") and (found := find_routes(grid, layout is not None)):
        yield CostCandidate(whole, values, found)
    elif layout != "routes":
        tables = sorted(tables_in(grid, report), key=lambda x: -len(x.rows) * len(x.columns))
        for table in tables[:_MOST]:
            report("Looking for the costs", 0)
            yield from _in_table(whole, Parts(grid, table, values, layout), table)


def _in_table(grid: SheetGrid, parts: Parts, table: NumberTable) -> Iterator[CostCandidate]:
    plain = _of_parts(grid, parts)
    if stacked := list(_stacked(plain)):
        parts.guess_amounts()
        guessed = _of_parts(grid, parts)
        guessed.is_guessed = guessed.costs != plain.costs
        yield from list(_stacked(guessed)) or stacked
        return
    if parts.layout in (None, "costs") or not parts.is_bare or table.names is not None:
        yield plain
    if parts.layout != "costs":
        parts.guess_amounts()
        guessed = _of_parts(grid, parts)
        if guessed.costs != plain.costs:
            yield replace(guessed, is_guessed=True)
        else:
            plain.found = guessed.found
            yield plain
    if parts.layout is None and table.names is None and len(table.rows) > 3:
        # Two bare lines of amounts may stand right above or below the costs.
        for rows in (table.rows[2:], table.rows[:-2]):
            width = max(len(parts.grid.kinds[i]) for i in rows)
            inner = NumberTable(rows, [j for j in table.columns if j < width], None, None)
            lengths = sorted(parts.grid.kinds[i].count("n") for i in {*table.rows} - {*rows})
            if lengths == sorted((len(rows), len(inner.columns))) and lengths[0] < lengths[1]:
                yield _of_parts(grid, Parts(parts.grid, inner, parts.values, None))


def _of_parts(grid: SheetGrid, parts: Parts) -> CostCandidate:
    lines = list(parts.rows), list(parts.columns)
    return CostCandidate(grid, parts.values, parts.finding(), lines, parts.has_sums)


def _multiplied(grid: SheetGrid, values: Values, block: Block) -> CostCandidate:
    """A block that a formula multiplies needs no guess at its edges."""
    rows = Block(block.rows, one(block.columns[0] - 1))
    columns = Block(one(block.rows[0] - 1), block.columns)
    names = [x if all(grid.kind(*at) != "." for at in x.spots()) else None for x in (rows, columns)]
    found = Finding("costs", Ranges(block, None, None, *names))
    return CostCandidate(grid, values, found, (list(block.rows), list(block.columns)))


def _stacked(table: CostCandidate) -> Iterator[CostCandidate]:
    """Split a table in which each route takes two rows, or two by two cells."""
    ranges, grid = table.ranges, table.grid
    down, across = (_every_second(table, side) for side in (0, 1))
    if len(down) == 1:
        return
    for rows in down:
        for columns in across:
            costs, found = Block(rows, columns), copy(table.found)
            kinds = "".join(grid.kind(*at) for at in costs.spots())
            if tally(kinds, FIGURES) > tally(kinds, WORDS):
                others = (ranges.supply, ranges.demand, ranges.rows, ranges.columns)
                found.fault = ""
                found.ranges = Ranges(costs, *(_filled(grid, x, down, across) for x in others))
                found.notes = [*found.notes, f"Each route takes two rows, and {costs} was read."]
                lines = list(rows), list(columns)
                yield CostCandidate(grid, table.values, found, lines, is_guessed=table.is_guessed)


def _every_second(table: CostCandidate, side: int) -> list[range]:
    """Return the two interleaved sets of lines if only one of them has names, or else all."""
    costs, grid = table.costs, table.grid
    lines, names = ((costs.rows, table.ranges.rows), (costs.columns, table.ranges.columns))[side]
    named = (
        [k for k, at in zip(lines, names.spots(), strict=True) if grid.is_own(*at)] if names else []
    )
    assert table.lines is not None
    if len(named) > 1 and named == list(range(named[0], named[-1] + 1, 2)):
        shift = -1 if lines[0] < named[0] else 1
        if set(table.lines[side]) - set(named) and len(lines) <= 2 * len(named):
            return [range(named[0] + k, named[-1] + k + 1, 2) for k in (0, shift)]
    return [lines]


def _filled(
    grid: SheetGrid, block: Block | None, down: list[range], across: list[range]
) -> Block | None:
    """Return the half of a stacked table's margin that holds its names or amounts."""
    if block is None:
        return None
    halves = [Block(block.rows, x) for x in across]
    if len(block.rows) > 1:
        halves = [Block(x, block.columns) for x in down]
    return max(halves, key=lambda half: sum(grid.is_own(*at) for at in half.spots()))
