"""Sets out the literals of some code as captioned blocks of cells."""

import re
from collections.abc import Sequence

from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.grid import kind_of
from henon_gui.formats.text.code.statements import Literal, caption_of, role_of
from henon_gui.formats.text.code.values import Listing, Scalar, aligned, joined, names_in
from henon_gui.model.errors import Doubt, InputError, quoted

_SOURCES = {"sources", "origins", "plants", "factories", "suppliers", "rows", "workers", "agents"}
_SINKS = {"destinations", "markets", "customers", "stores", "shops", "columns", "cols", "tasks"}
_SINKS |= {"jobs", "cities", "sinks", "clients"}
_MOST_BLOCKS = 200


def is_data(value: Listing) -> bool:
    """Tell numbers from names, and from lists of other things that code makes."""
    cells = [*value.scalars, *(cell for row in value.rows for cell in row.scalars)]
    numbers = sum(cell.kind == "number" for cell in cells)
    return numbers > 0 and numbers >= sum(cell.kind in ("word", "unread") for cell in cells) / 2


def block_lines(literals: Sequence[Literal], notes: list[str]) -> list[list[str]]:
    blocks = [x for x in literals if is_data(x.value)]
    if len(blocks) > _MOST_BLOCKS:
        raise InputError(f"The code is over the limit of {_MOST_BLOCKS} lists and matrices.")
    for block in blocks:
        rows = block.value.rows
        is_line = (
            len(rows) == 1 or block.value.is_wrapped or all(len(row.items) == 1 for row in rows)
        )
        if block.value.is_matrix and is_line and role_of(block.name) in ("s", "d"):
            keys = rows[0].keys if len(rows) == 1 else block.value.keys
            block.value = joined(block.value)
            block.value.keys = keys if keys and len(keys) == len(block.value.items) else None
    names = _NameLists(literals, blocks)
    lines: list[list[str]] = []
    # Amounts at the top of a sheet could pass for its sizes.
    for block in sorted(blocks, key=lambda x: not x.value.is_matrix):
        cells = (_matrix if block.value.is_matrix else _column)(block, names, notes)
        caption = [[caption_of(block.name)]] if caption_of(block.name) else []
        lines += [*caption, *cells, []] if cells else []
    return lines[:-1]


class _NameLists:
    """The lists of names, and the side that each is known to belong to."""

    def __init__(self, literals: Sequence[Literal], blocks: Sequence[Literal]) -> None:
        self._lists: dict[str, list[str]] = {}
        self._sides: dict[str, str] = {}
        amounts = [x for x in blocks if x.value.is_flat and role_of(x.name) in ("s", "d")]
        for literal in literals[:_MOST_BLOCKS]:
            names = None if is_data(literal.value) else names_in(literal.value)
            if not names or len(set(names)) < len(names) or literal.value.keys:
                continue
            said = set(words.words_in(caption_of(literal.name)))
            sides = {role_of(x.name) for x in amounts if set(x.value.keys or ()) == set(names)}
            sides = sides or {role_of(x.name) for x in amounts if literal.name in x.indices}
            if not sides:
                sides |= {"s"} if said & (_SOURCES | words.SOURCE | words.SUPPLY) else set()
                sides |= {"d"} if said & (_SINKS | words.DESTINATION | words.DEMAND) else set()
            if all(any(map(str.isalnum, name)) for name in names):
                self._lists[literal.name] = names
                self._sides[literal.name] = sides.pop() if len(sides) == 1 else ""
        if len(self._sides) == 2 and len(known := "".join(self._sides.values())) == 1:
            self._sides = {k: x or "sd".replace(known, "") for k, x in self._sides.items()}

    def fitting(self, count: int, side: str, index: str, is_shared: bool) -> list[str] | None:
        """`is_shared` tells that the other side may have this length too."""
        if len(self._lists.get(index, ())) == count:
            return self._lists[index]
        found = [name for name, members in self._lists.items() if len(members) == count]
        if is_shared or len(found) > 1:
            found = [name for name in found if side and self._sides[name] == side]
        return self._lists[found[0]] if len(found) == 1 else None


def _column(block: Literal, names: _NameLists, notes: list[str]) -> list[list[str]]:
    value, role = block.value, role_of(block.name)
    odd = [x for x in value.scalars if x.kind != "number"]
    for cell in odd if value.rows else ():
        _cell(cell, block)
    if value.rows or (odd and not role):
        # Settings, such as bounds = (0, None), are no part of a problem.
        if value.rows or len(value.items) > 2 * len(odd):
            left = f"Line {value.line}: {_subject(block)} is not a plain list of numbers"
            notes.append(Doubt(f"{left}, and was left out."))
        return []
    index = block.indices[0] if block.indices else ""
    keys = value.keys or names.fitting(len(value.items), role, index, True)
    cells = [_cell(cell, block) for cell in value.scalars]
    return (
        [[_label(k), x] for k, x in zip(keys, cells, strict=True)] if keys else [[x] for x in cells]
    )


def _matrix(block: Literal, names: _NameLists, notes: list[str]) -> list[list[str]]:
    columns, table = aligned(block.value)
    if any(cell.kind == "gap" and not cell.text for row in table for cell in row):
        notes.append(f"Routes that {_subject(block)} does not list were taken as forbidden.")
    # Names may stand in the first two columns, as they do in a list of routes.
    worded = [
        j < 2 and all(row[j].kind in ("text", "word") for row in table) and len(table) > 1
        for j in range(len(table[0]))
    ]
    lines = [
        [
            x.text if is_name or x.kind == "number" else _cell(x, block)
            for x, is_name in zip(row, worded, strict=True)
        ]
        for row in table
    ]
    rows, (m, n) = block.value.keys, (len(table), len(table[0]))
    if not any(cell.kind == "text" for cell in table[0]) and not any(worded):
        down, across, *_ = *block.indices, "", ""
        rows = rows or names.fitting(m, "s", down, m == n)
        columns = columns or names.fitting(n, "d", across, m == n)
    if rows:
        lines = [[_label(name), *line] for name, line in zip(rows, lines, strict=True)]
    corner = [""] if rows else []
    return [[*corner, *map(_label, columns)], *lines] if columns else lines


def _cell(cell: Scalar, block: Literal) -> str:
    if cell.kind in ("word", "unread"):
        raise InputError(
            f"Line {cell.line}: {quoted(cell.text)} in {_subject(block)} is not a number. "
            "Code is never run, so write its value."
        )
    is_cost = block.value.is_matrix or role_of(block.name) == "c"
    return "M" if cell.kind == "gap" and is_cost else cell.text


def _label(key: str) -> str:
    """A key that is a number must not pass for a cost or an amount."""
    return f"No. {key}" if re.search("[0-9]", key) and kind_of(key) == "n" else key


def _subject(block: Literal) -> str:
    return quoted(block.name) if block.name else "the brackets"
