"""What a literal stands for, and the few ways in which code rearranges one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from henon_gui.model import limits
from henon_gui.model.errors import InputError

MOST_CELLS = 260_000


class Scalar(NamedTuple):
    """`kind` is number, gap (None or infinity), text, word (a bare name) or unread."""

    kind: str
    text: str
    line: int


@dataclass(eq=False)
class Listing:
    """A list, or with `keys` a dictionary. A matrix is a listing of listings."""

    items: list["Scalar | Listing"]
    line: int
    keys: list[str] | None = None
    is_wrapped: bool = False
    """Only line ends part its rows, so it may be one long list."""
    is_absorbed: bool = False
    """It became part of a matrix, and is no block of its own."""

    @property
    def scalars(self) -> list[Scalar]:
        return [item for item in self.items if isinstance(item, Scalar)]

    @property
    def rows(self) -> list["Listing"]:
        return [item for item in self.items if isinstance(item, Listing)]

    @property
    def is_flat(self) -> bool:
        return bool(self.items) and Listing not in map(type, self.items)

    @property
    def size(self) -> int:
        return len(self.items) + sum(len(row.items) for row in self.rows)

    @property
    def is_matrix(self) -> bool:
        return bool(self.items) and all(
            isinstance(x, Listing) and Listing not in map(type, x.items) for x in self.items
        )


Parsed = Scalar | Listing


def joined(value: Listing) -> Listing:
    return Listing([item for row in value.rows for item in row.items], value.line)


def names_in(value: Parsed | None) -> list[str] | None:
    if isinstance(value, Listing) and value.is_flat:
        names = value.scalars
        return [x.text for x in names] if all(x.kind != "unread" for x in names) else None
    return None


def named(value: Listing, rows: Parsed | None, columns: Parsed | None = None) -> Listing:
    """Give names to the items and to theirs. Keys that are there already keep their meaning."""
    for names, listings in ((names_in(rows), [value]), (names_in(columns), value.rows)):
        for listing in listings if names else ():
            if listing.keys is None and names and len(names) == len(listing.items):
                listing.keys = names
    for source in (rows, columns):
        # Names that are numbers must not pass for amounts.
        if isinstance(source, Listing) and all(x.kind == "number" for x in source.scalars):
            source.is_absorbed = True
    return value


def aligned(matrix: Listing) -> tuple[list[str] | None, list[list[Scalar]]]:
    """Return the columns' names and the cells. A key that a row lacks leaves a gap."""
    rows = matrix.rows
    if any(row.keys is None for row in rows):
        for row in rows:
            if len(row.items) != len(rows[0].items):
                raise InputError(
                    f"Line {row.line}: this row has length {len(row.items)}, "
                    f"but the first has length {len(rows[0].items)}."
                )
        check_cells(len(rows), len(rows[0].items), matrix.line)
        return None, [row.scalars for row in rows]
    columns = list(dict.fromkeys(key for row in rows for key in row.keys or ()))
    check_cells(len(rows), len(columns), matrix.line)
    absent = Scalar("gap", "", matrix.line)
    found = (dict(zip(row.keys or (), row.scalars, strict=True)) for row in rows)
    return columns, [[cells.get(key, absent) for key in columns] for cells in found]


def check_cells(rows: int, columns: int, line: int) -> None:
    if rows * columns > MOST_CELLS or columns > limits.SIDE + 2:
        raise InputError(
            f"Line {line}: {rows:,} × {columns:,} is over the limit for a matrix in code. "
            "Save it as CSV."
        )


def transposed(value: Listing) -> Listing:
    if not value.is_matrix:
        return value
    keys, cells = aligned(value)
    rows = [Listing(list(x), value.line, value.keys) for x in zip(*cells, strict=True)]
    return Listing([*rows], value.line, keys)


def reshaped(flat: Listing, sizes: Sequence[int | None], is_by_row: bool) -> Listing:
    """Fold a list into a matrix. A size that is None follows from the other."""
    count, (rows, columns) = len(flat.items), sizes
    rows = rows or (max(count // columns, 1) if columns else count)
    columns = columns or max(count // rows, 1)
    if rows * columns != count:
        raise InputError(
            f"Line {flat.line}: {count:,} values do not make {rows:,} rows of {columns:,}."
        )
    flat.is_absorbed = True
    lines = (
        flat.items[i * columns : (i + 1) * columns] if is_by_row else flat.items[i::rows]
        for i in range(rows)
    )
    return Listing([Listing(line, flat.line) for line in lines], flat.line)


def of_pairs(pairs: Sequence[Sequence[str]], items: Sequence[Parsed], line: int) -> Listing:
    """Make a matrix of a dictionary whose keys are (source, destination)."""
    rows: dict[str, dict[str, Parsed]] = {}
    for (source, destination), item in zip(pairs, items, strict=True):
        rows.setdefault(source, {})[destination] = item
    return Listing([Listing([*x.values()], line, [*x]) for x in rows.values()], line, [*rows])
