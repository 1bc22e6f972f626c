"""Cuts a sheet along its empty rows and columns, so that neighbours do not disturb each other."""

import re
from collections.abc import Iterator
from itertools import groupby

from henon_gui.formats.layouts.grid import SheetGrid
from henon_gui.formats.sheets import Block

_FILLED = re.compile(r"[^.]+")
_MOST_CUTS = 4


def regions(grid: SheetGrid) -> list[Block]:
    """Return the regions that hold numbers."""
    width = max(map(len, grid.kinds), default=0)
    return list(_cut(grid, Block(range(len(grid.kinds)), range(width)), _MOST_CUTS))


def _cut(grid: SheetGrid, block: Block, cuts: int) -> Iterator[Block]:
    start, stop = block.columns.start, block.columns.stop
    lines = {i: grid.kinds[i][start:stop] for i in block.rows}
    for is_filled, group in groupby(lines, lambda i: bool(lines[i].strip("."))):
        rows = list(group)
        if not (is_filled and any("n" in lines[i] for i in rows)):
            continue
        taken = bytearray(b"." * len(block.columns))
        for first, last in {
            x.span() for k in {lines[i] for i in rows} for x in _FILLED.finditer(k)
        }:
            taken[first:last] = b"x" * (last - first)
        spans = [match.span() for match in _FILLED.finditer(taken.decode())]
        for first, last in spans:
            part = Block(range(rows[0], rows[-1] + 1), range(start + first, start + last))
            if len(spans) > 1 and cuts:
                yield from _cut(grid, part, cuts - 1)
            else:
                yield part
