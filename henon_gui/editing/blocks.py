"""Copying blocks of cells out of a draft, and pasting them in."""

import csv
import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain

from henon_gui.editing.draft import COLUMNS, FORBIDDEN, ROWS, Draft, Part, entry_of
from henon_gui.editing.lines import WideLine, text_places, with_costs
from henon_gui.formats.cost_rows import cost_rows
from henon_gui.formats.packed_cells import PackedCells, marked_cells, packed
from henon_gui.formats.sheets import Block
from henon_gui.formats.text.typed_numbers import read_typed, uses_decimal_comma
from henon_gui.model.costs import Cell, Costs
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import spell
from henon_gui.model.progress import ProgressCallback, unreported

Texts = Sequence[Sequence[str]]


def _cost_places(draft: Draft, row: int, columns: Sequence[int]) -> range:
    """Return those of some neighbouring columns that a wide line holds in its arrays."""
    if not (columns and isinstance(draft.lines[row], WideLine)):
        return range(0)
    inside = columns[:-1] if columns[-1] > draft.size[COLUMNS] else columns
    return range(max(inside[0], 1), inside[-1] + 1) if inside else range(0)


def _texts(draft: Draft, row: int, columns: range) -> list[str]:
    line, places = draft.lines[row], _cost_places(draft, row, columns)
    if not (places and isinstance(line, WideLine)) or line.texts:
        return [draft.text((row, j)) for j in columns]
    units, allowed, scale = line.costs[places.start - 1 : places.stop - 1].row
    matrix = Costs(units[None], allowed[None], scale)
    costs = next(cost_rows(matrix, lambda cost: FORBIDDEN if cost is None else spell(cost)))
    before, after = range(columns.start, places.start), range(places.stop, columns.stop)
    return [*_texts(draft, row, before), *map(str, costs), *_texts(draft, row, after)]


def _rows(draft: Draft, block: Block, report: ProgressCallback) -> Iterator[tuple[int, list[str]]]:
    for done, i in enumerate(block.rows):
        report("Copying", done / len(block.rows))
        yield i, _texts(draft, i, block.columns)


def copied(draft: Draft, block: Block, report: ProgressCallback = unreported) -> Texts:
    return [packed(texts) for _, texts in _rows(draft, block, report)]


def clipboard_text(draft: Draft, block: Block, report: ProgressCallback = unreported) -> str:
    """Write a block as spreadsheets do. A name such as =1+1 is guarded, so that it stays text."""
    parts = []
    for i, texts in _rows(draft, block, report):
        for j in (j for j in (0, *text_places(draft.lines[i])) if j in block.columns):
            k, is_text = j - block.columns.start, draft.part((i, j)) is Part.NAME
            if texts[k].lstrip().startswith(tuple("=+-@")) and (is_text or draft.fault((i, j))):
                texts[k] = f"'{texts[k]}"
        buffer = io.StringIO()
        csv.writer(buffer, delimiter="\t", lineterminator="\n").writerow(texts)
        parts.append(buffer.getvalue())
    return "".join(parts)


def filled(draft: Draft, block: Block, text: str, report: ProgressCallback = unreported) -> Draft:
    texts = [[text] * len(block.columns)] * len(block.rows)
    return _entered(draft, block.rows, block.columns, texts, None, report)


def toggled(draft: Draft, block: Block, report: ProgressCallback = unreported) -> Draft:
    """Forbid the block's routes, or allow them at no cost if all are forbidden."""
    rows, columns = (
        range(max(places.start, 1), min(places.stop, size + 1))
        for places, size in zip((block.rows, block.columns), draft.size, strict=True)
    )
    lines = (draft.lines[i][1:-1][columns.start - 1 : columns.stop - 1] for i in rows)
    allow = all(cost is None for line in lines for cost in line)
    return filled(draft, Block(rows, columns), "0" if allow else FORBIDDEN, report)


def _entered(
    draft: Draft,
    rows: Sequence[int],
    columns: Sequence[int],
    texts: Texts,
    decimal_comma: bool | None,
    report: ProgressCallback,
) -> Draft:
    """Type each row of texts. The costs of a wide line are read together."""
    cost = lru_cache(2**16)(partial(entry_of, part=Part.COST, decimal_comma=decimal_comma))
    lines = list(draft.lines)
    entries: dict[Cell, str] = {}
    for done, (i, line) in enumerate(zip(rows, texts, strict=True)):
        report("Entering the cells", done / len(rows))
        own = columns[: len(line)]
        places = _cost_places(draft, i, own)
        start = places.start - own[0] if places else 0
        stop = start + len(places)
        if places:
            cells, costs = packed(line[start:stop]), None
            if isinstance(cells, PackedCells):
                costs = cells.costs(bool(decimal_comma), lambda text: cost(text) is None)
            lines[i] = with_costs(lines[i], places.start, costs or list(map(cost, cells)))
        entries |= {(i, own[k]): line[k] for k in chain(range(start), range(stop, len(own)))}
    return replace(draft, lines=tuple(lines)).typed(entries, decimal_comma)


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
    draft: Draft,
    target: Block,
    texts: Texts,
    with_amounts: tuple[bool, bool] = (False, False),
    report: ProgressCallback = unreported,
) -> Draft:
    """Paste at the target's first cell, adding rows and columns where the block needs them.

    A single value fills the target. The block's last row (or column) goes into the amounts only
    if the target reaches them, or `with_amounts` says that it was copied from there.
    """
    start = target.rows.start, target.columns.start
    extent = len(texts), max(map(len, texts))
    if extent == (1, 1):
        return filled(draft, target, texts[0][0], report)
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
    skipped = int(start[COLUMNS] == 0)
    lines = (line[skipped:] for i, line in zip(places[ROWS], texts, strict=True) if i)
    decimal_comma = uses_decimal_comma(marked_cells(lines))
    return _entered(draft, places[ROWS], places[COLUMNS], texts, decimal_comma, report)
