"""A network as a list: a line "from, to, cost" for each arc, and "node, amount" for each node."""

from collections.abc import Iterator
from unicodedata import normalize

from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.grid import TextSheet, kind_of, text_of
from henon_gui.formats.networks.node_headings import AMOUNTS, NodeHeading, node_heading
from henon_gui.formats.sheets import Content, Sheet, address
from henon_gui.formats.text.typed_numbers import read_measured, uses_decimal_comma
from henon_gui.formats.text.units import UnitCheck
from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.network import Network, build_network, with_unlisted_noted
from henon_gui.model.numbers import Number, exact

EDGE_LIST_ENDINGS = (".edges", ".edgelist")
_WIDEST = 4
_LONGEST = 2 * (limits.NODES + limits.ARCS)
_TAILS, _HEADS = words.SOURCE | {"tail"}, words.DESTINATION | {"head", "target"}
Line = tuple[int, list[tuple[int, str]]]
"""A line's place, and the place and text of each cell that is not empty."""


def spaced_sheet(text: str) -> Sheet | None:
    """Split at every space, unless another separator is in use. A table would join the names."""
    if text.count("\n") > _LONGEST or any(mark in text for mark in ",;\t|"):
        return None
    lines: list[list[Content]] = [[*line.split(None, _WIDEST)] for line in text.splitlines()]
    is_narrow = all(len(line) < _WIDEST or line[0] == "#" for line in lines)
    return Sheet("", lines) if is_narrow else None


def is_edge_list(sheet: Sheet) -> bool:
    """A negative amount, or the heading "node, amount", tells a network from a list of routes."""
    if len(sheet.lines) > _LONGEST or any(len(line) > 4 * _WIDEST for line in sheet.lines[:50]):
        return False
    lines = [[text for _, text in cells] for _, cells in _lines(sheet)]
    has_sink = any(len(x) == 2 and kind_of(x[1]) == "n" and x[1][0] in "-−(" for x in lines)
    has_arcs = any(
        _is_heading(x) or (len(x) == 3 and [kind_of(text) for text in x[1:]] == ["t", "n"])
        for x in lines
    )
    return has_arcs and (has_sink or any(map(_is_node_list, lines)))


def read_edge_list(sheet: Sheet) -> Network:
    lines = list(_lines(sheet))
    comma = uses_decimal_comma(text for _, cells in lines for _, text in cells)
    notes = [*(sheet.notes if isinstance(sheet, TextSheet) else ()), "Read as a network's arcs."]
    amounts: dict[str, Number] = {}
    arcs, order, title, units = [], [0, 1, 2], "", UnitCheck()
    heading, cost_column = NodeHeading(0, {1: 1}, 2), None
    for place, (row, cells) in enumerate(lines):
        texts = [text for _, text in cells]
        if _is_heading(texts):
            order = _column_order(texts, row)
            heading, cost_column = NodeHeading(0, {1: 1}, 2), cells[_columns(texts)[2]][0]
        elif len(cells) == 1 and not place:
            title = texts[0]
        elif named := node_heading(cells):
            heading, cost_column = named, None
        elif texts[0].lower() == "total" and (len(cells) == 2 or heading.width > 2):
            notes.append(f"Line {row + 1} was taken for a total, and left out.")
        elif len(cells) == 2 or heading.width > 2:
            name, signs = heading.parts(cells, row)
            if name in amounts:
                raise InputError(f"Line {row + 1} gives {quoted(name)} a second amount.")
            amounts[name] = 0
            for j, sign in signs.items():
                amount = _number(sheet, (row, j), comma, units, True)
                # Beside a column of supplies, a demand is a demand whichever sign it is given.
                is_flipped = sign < 0 and (amount > 0 or len(heading.signs) == 1)
                amounts[name] += -amount if is_flipped else amount
            if cost_column in signs and cells[1][0] > cells[0][0] + 1:
                notes.append(
                    f"Line {row + 1} has one name, so it gives a node's amount, not a cost."
                )
        elif len(cells) == 3:
            if texts[0].lower() in ("node", "nodes") and kind_of(texts[2]) != "n":
                raise InputError(
                    f"Line {row + 1} must head one column of amounts, or a Supply and a Demand."
                )
            tail, head, cost = (cells[k] for k in order)
            arcs.append((tail[1], head[1], _number(sheet, (row, cost[0]), comma, units, False)))
        else:
            raise InputError(
                f"Line {row + 1} must be an arc (from, to, cost) or a node (name, amount). "
                "Arcs have no capacities."
            )
    notes += units.notes()
    return with_unlisted_noted(build_network(amounts, arcs, None, title, notes), len(amounts))


def _lines(sheet: Sheet) -> Iterator[Line]:
    for row, line in enumerate(sheet.lines):
        cells = [
            (j, normalize("NFC", text)) for j, cell in enumerate(line) if (text := text_of(cell))
        ]
        if cells and cells[0][1] != "#" and not cells[0][1].startswith(("# ", "```")):
            yield row, cells


def _columns(texts: list[str]) -> list[int]:
    said = [set(words.words_in(text)) for text in texts]
    roles = (_TAILS, _HEADS, words.COST | {"weight"})
    return [next((k for k, x in enumerate(said) if x & role), -1) for role in roles]


def _is_heading(texts: list[str]) -> bool:
    is_text = 3 <= len(texts) <= 2 * _WIDEST and all(kind_of(text) != "n" for text in texts)
    return is_text and len(set(_columns(texts)) - {-1}) == 3


def _is_node_list(texts: list[str]) -> bool:
    return node_heading(list(enumerate(texts))) is not None and not _is_heading(texts)


def _column_order(texts: list[str], row: int) -> list[int]:
    columns = _columns(texts)
    for k, text in enumerate(texts):
        if k not in columns and text.lower() not in AMOUNTS:
            raise InputError(
                f"The column {quoted(text)} in line {row + 1} cannot be used: an arc has only "
                "two ends and a cost, and no capacity."
            )
    return [sorted(columns).index(k) for k in columns]


def _number(
    sheet: Sheet, spot: tuple[int, int], comma: bool | None, units: UnitCheck, is_amount: bool
) -> Number:
    cell = sheet.at(*spot)
    try:
        value = read_measured(cell, comma) if isinstance(cell, str) else exact(cell)
        if value is None:
            raise InputError(f"{quoted(cell)} is not a number")
        units.meet(str(cell), is_amount)
    except InputError as error:
        raise InputError(f"Cell {address(*spot)}: {error}.") from None
    return value
