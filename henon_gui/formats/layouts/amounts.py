"""Pairs a list of amounts with the places of one side: by their names, or else in order."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from henon_gui.formats.layouts.grid import WORDS, Finding, kind_of, text_of
from henon_gui.formats.sheets import Block, Content, Sheet, address
from henon_gui.model.errors import InputError, quoted

_FURTHEST_NAMES = 70


class Amount(NamedTuple):
    cell: Content
    place: str


def name_key(cell: Content) -> str:
    """Return a name as it is compared. Only a single letter keeps its case."""
    text = unicodedata.normalize("NFKC", text_of(cell)).rstrip(".:")
    return re.sub(r"[\s_]+", " ", text.casefold()) if text[1:] else text


def names_beside(sheet: Sheet, block: Block, is_down: bool, wanted: Sequence[str]) -> list[str]:
    """Return the nearest line before a list that holds words, or else the `wanted` numbers."""
    spots, needed = list(block.spots()), set(wanted)
    probes = spots[:: max(len(spots) // 5, 1)]
    for k in range(1, min(spots[0][is_down], _FURTHEST_NAMES) + 1):
        down, across = (0, k) if is_down else (k, 0)
        cells = [sheet.at(i - down, j - across) for i, j in probes]
        is_worded = 2 * sum(kind_of(cell) in WORDS for cell in cells) > len(cells)
        if len(spots) > 2 and all(kind_of(cell) in "sd" for cell in cells):
            continue
        if is_worded or needed.intersection(filter(None, map(name_key, cells))):
            names = [name_key(sheet.at(i - down, j - across)) for i, j in spots]
            if is_worded or needed <= set(names):
                return names
    return []


def listed_amounts(
    sheet: Sheet, block: Block, sides: Sequence[Sequence[str]], what: str, found: Finding
) -> list[Amount]:
    """Return the amount of each place of the first of the `sides`, whose names may be empty."""
    names, keys = sides[0], [name_key(name) for name in sides[0]]
    if min(len(block.rows), len(block.columns)) > 1:
        raise InputError(f"The {what} ({block}) must be one row or one column.")
    prefix = f"{block.sheet}!" if block.sheet else ""
    amounts = [Amount(sheet.at(*at), prefix + address(*at)) for at in block.spots()]
    own = names_beside(sheet, block, len(block.columns) == 1, keys) if all(keys) else []
    if len(set(keys)) < len(keys) or set(keys).isdisjoint(own):
        if len(amounts) != len(names):
            raise InputError(
                f"The {what} ({block}) must have one cell for each place: "
                f"{len(names):,}, not {len(amounts):,}."
            )
        return amounts

    def as_typed(k: int) -> str:
        (i, j), is_down = block.spot(k), len(block.columns) == 1
        before = (
            (i, j - x) if is_down else (i - x, j) for x in range(1, (j if is_down else i) + 1)
        )
        cells = (sheet.at(*at) for at in before)
        return quoted(next((text_of(x) for x in cells if name_key(x) == own[k]), own[k]))

    given: dict[str, Amount] = {}
    for key, amount in zip(own, amounts, strict=True):
        if key in keys and given.setdefault(key, amount).cell != amount.cell:
            raise InputError(
                f"The {what} of {quoted(names[keys.index(key)])} is given twice, in cells "
                f"{given[key].place} and {amount.place}."
            )
    known = {*keys, *map(name_key, sides[1])}
    strays = [k for k, key in enumerate(own) if key not in known and kind_of(key) not in "o."]
    for name, key in zip(names, keys, strict=True):
        if key not in given:
            if len(amounts) != len(names) or not strays:
                raise InputError(f"The {what} in {block} has no amount for {quoted(name)}.")
            k = max(strays, key=lambda k: SequenceMatcher(None, key, own[k]).ratio())
            strays.remove(k)
            given[key] = amounts[k]
            found.doubt(f"{as_typed(k)} in {block} was taken for {quoted(name)}.")
    for k in strays[:1]:
        found.doubt(f"{as_typed(k)} has a {what} in {amounts[k].place}, but no costs.")
    return _without_sign([given[key] for key in keys], what, found)


def _without_sign(amounts: list[Amount], what: str, found: Finding) -> list[Amount]:
    """Lists of net amounts write every demand as a negative supply."""
    texts = [text_of(amount.cell) for amount in amounts]
    if what != "demand" or not all(text.startswith(("-", "−")) and text[1:] for text in texts):
        return amounts
    found.notes.append("The negative amounts were read as demands.")
    cells = (x.cell.strip()[1:] if isinstance(x.cell, str) else -x.cell for x in amounts)
    return [Amount(cell, amount.place) for cell, amount in zip(cells, amounts, strict=True)]
