"""Finds amounts that stand apart from the costs: outside the names, or in another block."""

import re
from collections.abc import Iterator
from dataclasses import replace

from henon_gui.formats.layouts.grid import Finding, SheetGrid, one, tally
from henon_gui.formats.layouts.tableau import Parts
from henon_gui.formats.layouts.values import Values
from henon_gui.formats.sheets import Block, Ranges

_RUN = re.compile(r"([.=t]{0,3}?)(n[nb]*|b+n[nb]*)")


def take_outer_amounts(parts: Parts) -> None:
    """Take a row of numbers above the names, and a column of numbers left of the names."""
    grid, rows, columns = parts.grid, parts.rows, parts.columns
    if parts.names is None or parts.amount_row is not None or parts.amount_column is not None:
        return
    top = rows[0] if parts.header is None else parts.header
    above = next((i for i in range(top - 1, -1, -1) if grid.kinds[i]), None)
    left = "".join(grid.kind(i, parts.names - 1) for i in rows)
    over = "" if above is None else "".join(grid.kind(above, j) for j in columns)
    if all("n" in line and 2 * tally(line, "nb") > len(line) for line in (left, over)):
        parts.amount_row, parts.amount_column = above, parts.names - 1
        if above is not None and grid.kind(top, parts.names - 1) == "d":
            parts.column_label = "d"


def _labelled_runs(grid: SheetGrid, label: str) -> Iterator[Block]:
    """Yield the numbers that follow each such heading, to its right and beneath it."""
    spots = [(i, x.start()) for i, line in enumerate(grid.kinds) for x in re.finditer(label, line)]
    for i, j in spots[:50]:
        if run := _RUN.match(grid.kinds[i], j + 1):
            yield Block(one(i), range(*run.span(2)))
        down = "".join(line[j : j + 1] or "." for line in grid.kinds[i + 1 :])
        if run := _RUN.match(down):
            yield Block(range(i + 1 + run.start(2), i + 1 + run.end(2)), one(j))
        # A heading may also stand alone, over a row of numbers or a list of names and numbers.
        if grid.kinds[i].strip(".") == label:
            for k in range(i + 1, min(i + 3, len(grid.kinds))):
                if run := _RUN.match(grid.kinds[k], j):
                    yield Block(one(k), range(*run.span(2)))
            beside = "".join(line[j + 1 : j + 2] or "." for line in grid.kinds[i + 1 :])
            if run := _RUN.match(beside):
                yield Block(range(i + 1 + run.start(2), i + 1 + run.end(2)), one(j + 1))


def _fitting(grid: SheetGrid, values: Values, label: str, count: int, costs: Block) -> Block | None:
    for block in _labelled_runs(grid, label):
        cells = [grid.sheet.at(i, j) for i in block.rows for j in block.columns]
        if costs.holds(block.rows[0], block.columns[0]):
            continue
        if len(cells) == count:
            return block
        if len(cells) == count + 1 and values.total(cells[-1:]) in (0, values.total(cells[:-1])):
            if len(block.rows) > 1:
                return replace(block, rows=block.rows[:-1])
            return replace(block, columns=block.columns[:-1])
    return None


def _texts(grid: SheetGrid, block: Block | None) -> list[str]:
    if block is None:
        return []
    return [grid.text(i, j).casefold() for i in block.rows for j in block.columns]


def _own_names(grid: SheetGrid, block: Block) -> list[str]:
    if len(block.rows) > 1:
        return _texts(grid, replace(block, columns=one(block.columns[0] - 1)))
    return _texts(grid, replace(block, rows=one(block.rows[0] - 1)))


def with_distant_amounts(grid: SheetGrid, values: Values, found: Finding) -> bool:
    """Complete the ranges with labelled amounts from anywhere on the sheet, if there are any."""
    ranges = found.ranges
    assert ranges is not None
    sizes = len(ranges.costs.rows), len(ranges.costs.columns)
    for m, n in (sizes, sizes[::-1]):
        supply, demand = (
            own
            if own and len(own.rows) * len(own.columns) == count
            else _fitting(grid, values, label, count, ranges.costs)
            for own, label, count in ((ranges.supply, "s", m), (ranges.demand, "d", n))
        )
        if supply and demand:
            found.ranges = replace(ranges, supply=supply, demand=demand)
            found.layout = "tableau"
            _check_order(grid, found.ranges, found)
            return True
    return False


def _check_order(grid: SheetGrid, ranges: Ranges, found: Finding) -> None:
    sides = [_texts(grid, ranges.rows), _texts(grid, ranges.columns)]
    for block in filter(None, (ranges.supply, ranges.demand)):
        own = _own_names(grid, block)
        if own not in sides and sorted(own) in map(sorted, sides):
            found.fault = (
                f"The amounts in {block} are named in another order than the costs in "
                f"{ranges.costs}. Put both in the same order."
            )
