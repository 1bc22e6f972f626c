"""Copying blocks of cells out of a draft, and pasting them in."""

import csv
import io
from collections.abc import Iterator, Sequence

from henon_gui.editing.draft import COLUMNS, ROWS, Draft, Part
from henon_gui.formats.sheets import Block
from henon_gui.formats.text.typed_numbers import read_typed, uses_decimal_comma
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError

Texts = Sequence[Sequence[str]]


def cells_of(block: Block) -> Iterator[Cell]:
    return ((i, j) for i in block.rows for j in block.columns)


def copied(draft: Draft, block: Block) -> list[list[str]]:
    return [[draft.text((i, j)) for j in block.columns] for i in block.rows]


def clipboard_text(draft: Draft, block: Block) -> str:
    """Write a block as spreadsheets do. A name such as =1+1 is guarded, so that it stays text."""

    def guarded(cell: Cell) -> str:
        text = draft.text(cell)
        is_text = draft.part(cell) is Part.NAME or draft.fault(cell)
        return f"'{text}" if is_text and text.lstrip().startswith(tuple("=+-@")) else text

    buffer = io.StringIO()
    rows = ([guarded((i, j)) for j in block.columns] for i in block.rows)
    csv.writer(buffer, delimiter="\t", lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def is_whole_table(texts: Texts) -> bool:
    """Tell whether a block brings names for both its rows and its columns."""
    if len(texts) < 3 or max(map(len, texts)) < 3:
        return False
    heads = [texts[0][1:], [line[0] for line in texts[1:] if line]]
    has_title = not any(texts[0][1:])
    return all(_are_words(head) for head in heads[has_title:])


def _are_words(texts: Sequence[str]) -> bool:
    words = 0
    for text in texts:
        try:
            read_typed(text, False)
        except InputError:
            words += any(map(str.isalpha, text))
    return 2 * words > len(texts)


def pasted(
    draft: Draft, target: Block, texts: Texts, with_amounts: tuple[bool, bool] = (False, False)
) -> Draft:
    """Paste at the target's first cell, adding rows and columns where the block needs them.

    A single value fills the target. The block's last row (or column) goes into the amounts only
    if the target reaches them, or `with_amounts` says that it was copied from there.
    """
    start = target.rows.start, target.columns.start
    extent = len(texts), max(map(len, texts))
    if extent == (1, 1):
        return draft.typed(dict.fromkeys(cells_of(target), texts[0][0]))
    places = []
    for axis, selected in ((ROWS, target.rows), (COLUMNS, target.columns)):
        margin = draft.size[axis] + 1
        wanted = list(range(start[axis], start[axis] + extent[axis]))
        lands_on_margin = wanted[-1] == margin and margin in selected
        ends_in_amounts = lands_on_margin or (with_amounts[axis] and extent[axis] > 1)
        missing = wanted[-1] - ends_in_amounts - draft.size[axis]
        if missing > 0:
            draft = draft.inserted(axis, margin, missing)
        if ends_in_amounts:
            wanted[-1] = draft.size[axis] + 1
        places.append(wanted)
    entries = {
        (i, j): text
        for i, line in zip(places[ROWS], texts, strict=True)
        for j, text in zip(places[COLUMNS], line, strict=False)
    }
    numbers = (text for cell, text in entries.items() if 0 not in cell)
    return draft.typed(entries, uses_decimal_comma(numbers))
