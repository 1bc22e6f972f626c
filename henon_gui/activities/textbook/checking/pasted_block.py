"""Finds the cells of a plan that is pasted as a block, with or without names and margins."""

import re

from henon_gui.activities.textbook.checking.entry import is_amount, read_amount
from henon_gui.activities.textbook.checking.pasted_names import PlanSide, names_dummy, names_margin
from henon_gui.formats.layouts.grid import kind_of
from henon_gui.formats.text.pasting import pasted_cells
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.tableau import Tableau
from henon_gui.slides.words import count

_MOST_TITLES = 3
Block = list[list[str]]
Places = list[int | None]
"""For each pasted row or column, which of the problem's it is. A margin is none of them."""


class PlanBlockReader:
    def __init__(self, tableau: Tableau) -> None:
        self._tableau, self._rows, self._columns = (
            tableau,
            PlanSide(tableau, 0),
            PlanSide(tableau, 1),
        )

    def _cells(self, text: str) -> Block:
        if "\t" in text or "|" in text or ";" in text:
            return [[cell.strip() for cell in row] for row in pasted_cells(text)]
        # Spaces may part the cells, so a name's own must not look like them.
        for name in sorted((*self._tableau.names, "Left over"), key=len, reverse=True):
            text = text.replace(name, name.replace(" ", "_")) if " " in name else text
        if re.search(r"\[|\\\\", text):
            return [[cell.strip() for cell in row] for row in pasted_cells(text)]
        lines = [line for line in text.splitlines() if line.strip()]
        has_spaces = any(re.search(r"[^\s,]\s+[^\s,]*[0-9]", line) for line in lines[1:] or lines)
        if "," in text and (not has_spaces or ", " in text or ",," in text):
            rows = [[cell.strip().strip('"') for cell in line.split(",")] for line in lines]
        else:
            rows = [line.split() for line in lines]
        return rows

    def texts(self, text: str) -> dict[Cell, str]:
        block, rows, columns = self._cells(text), self._rows, self._columns
        block = self._without_titles(block)
        heading, labels, body = self._parted(block)
        if columns.knows(labels) + rows.knows(heading) > rows.knows(labels) + columns.knows(
            heading
        ):
            heading, labels, body = labels, heading, _turned(body)
        if not (body and body[0]):
            raise InputError("There are names, but no amounts beside them.")
        down = self._named(rows, labels)
        across = self._named(columns, heading)
        down = down or self._counted(rows, columns, body, labels, body)
        across = across or self._counted(columns, rows, _turned(body), heading, body)
        return {
            (i, j): text
            for i, row in zip(down, body, strict=True)
            for j, text in zip(across, row, strict=True)
            if i is not None and j is not None
        }

    def _without_titles(self, block: Block) -> Block:
        """Drop what stands above the columns' names, and blank lines that are too many."""
        top = range(min(len(block), _MOST_TITLES + 1))
        first = next((k for k in top if self._columns.knows(block[k][1:]) > 1), 0)
        is_titled = all(not is_amount(x) for row in block[:first] for x in row if x)
        block = block[first:] if is_titled else block
        while len(block) > self._rows.real and not any(block[-1]):
            block = block[:-1]
        while len(block) > self._rows.real and not any(block[0]):
            block = block[1:]
        return block

    def _parted(self, block: Block) -> tuple[list[str], list[str], Block]:
        """Return the columns' names and the rows' names, where there are any, and the rest."""
        top = block[0]
        is_worded = 2 * sum(not is_amount(x) for x in top[1:]) >= max(sum(map(bool, top[1:])), 1)
        is_worded = is_worded or bool(self._columns.knows(top[:1]) and not is_amount(top[0]))
        has_corner = len(block) > self._rows.real and kind_of(top[0]) != "n"
        has_heading = is_worded or (has_corner and self._columns.is_numbering(top[1:]))
        heading, body = (top, block[1:]) if has_heading and block[1:] else ([], block)
        first = [row[0] for row in body]
        has_labels = 2 * sum(not is_amount(x) for x in first) > len(first)
        is_wider = max(map(len, body)) > self._columns.real
        has_labels = has_labels or bool(heading and is_wider and self._rows.is_numbering(first))
        labels, body = (first, [row[1:] for row in body]) if has_labels else ([], body)
        # Text with spaces between its cells has no empty corner.
        is_cornered = heading and self._columns.find(heading[0]) is None
        if has_labels and is_cornered and len(heading) > min(map(len, body[:1])):
            heading = heading[1:]
        width = max(len(heading), *map(len, body))
        is_ragged = [k for k, row in enumerate(body) if len(row) < min(width, self._columns.real)]
        for k in is_ragged:
            if not (labels and names_margin(labels[k])):
                raise InputError(
                    f"Row {k + 1} has {count(len(body[k]), 'cell')}, and another has {width:,}. "
                    "Write 0 or a dash in each empty cell."
                )
        heading = heading and heading + [""] * (width - len(heading))
        return heading, labels, [row + [""] * (width - len(row)) for row in body]

    def _named(self, side: PlanSide, labels: list[str]) -> Places:
        """Return nothing unless the labels are the problem's own names."""
        if not side.knows(labels):
            return []
        places = [side.find(label) for label in labels]
        for k, (label, place) in enumerate(zip(labels, places, strict=True)):
            if place is None and label and not names_margin(label):
                raise InputError(f"The problem has no {side.noun} called {quoted(label)}.")
            if place is not None and place in places[:k]:
                if place < side.real:
                    raise InputError(f"The {side.noun} {quoted(label)} comes twice.")
                places[k] = None
        return places

    def _counted(
        self, side: PlanSide, other: PlanSide, lines: Block, labels: list[str], body: Block
    ) -> Places:
        """Take the lines in order, leaving out a margin at the end."""
        kept = len(lines)
        while kept > side.real and self._is_margin(
            side, other, lines[:kept], labels[kept - 1 : kept]
        ):
            kept -= 1
        if not side.real <= kept <= len(side.names):
            m, n = self._rows.real, self._columns.real
            raise InputError(
                f"The block has {count(len(body), 'row')} and {count(len(body[0]), 'column')} of "
                f"amounts, but the problem has {m:,} and {n:,}."
            )
        return [*range(kept), *[None] * (len(lines) - kept)]

    def _is_margin(self, side: PlanSide, other: PlanSide, lines: Block, label: list[str]) -> bool:
        """Tell whether the last line is headed as a margin, or repeats the amounts or the sums."""
        if any(label):
            is_dummy = len(lines) == len(side.names) and names_dummy(label[0])
            return names_margin(label[0]) and not is_dummy
        if not any(lines[-1]):
            return True
        try:
            *above, last = ([read_amount(x, "") or 0 for x in row[: other.real]] for row in lines)
        except InputError:
            return False
        sums = [sum(column) for column in zip(*above, strict=True)]
        return last == list(other.amounts) or (last == sums and len(lines) > len(side.names))


def _turned(block: Block) -> Block:
    return [list(column) for column in zip(*block, strict=True)]
