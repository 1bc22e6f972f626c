"""Tells the costs of one table from its amounts, totals and names."""

from dataclasses import replace

from henon_gui.formats.layouts.grid import Finding, SheetGrid, one
from henon_gui.formats.layouts.tables import NumberTable
from henon_gui.formats.layouts.values import Values
from henon_gui.formats.layouts.words import NUMBERING, words_in
from henon_gui.formats.sheets import Block, Ranges, address
from henon_gui.model.errors import Doubt

BALANCED_EDGES = Doubt(
    "The block was read as costs alone, but its last row and column have the same total, and may "
    "be amounts.",
    "Then use --layout tableau.",
)


def _span(lines: list[int]) -> range:
    return range(lines[0], lines[-1] + 1)


class Parts:
    """Takes amounts and totals off a table until its costs remain in `rows` and `columns`."""

    def __init__(
        self, grid: SheetGrid, table: NumberTable, values: Values, layout: str | None
    ) -> None:
        self.grid, self.values, self.layout = grid, values, layout
        self.rows, self.columns = list(table.rows), list(table.columns)
        self.header, self.names = table.header, table.names
        self.found = Finding("costs")
        self.amount_row: int | None = None
        self.amount_column: int | None = None
        self.row_label = self.column_label = ""
        self.has_sums = False
        self._take_numbered_names()
        self._take_labelled()
        self._drop_side_columns()
        self._drop_rows_below()

    def row_total(self, row: int, columns: list[int]) -> float | None:
        return self.values.total(self.grid.sheet.at(row, j) for j in columns)

    def column_total(self, column: int, rows: list[int]) -> float | None:
        return self.values.total(self.grid.sheet.at(i, column) for i in rows)

    def _counts(self, spots: list[tuple[int, int]]) -> bool:
        texts = [self.grid.text(*spot) for spot in spots]
        runs = ([str(k + first) for k in range(len(texts))] for first in (0, 1))
        return len(texts) > 1 and texts in runs

    def _take_numbered_names(self) -> None:
        """Recognise rows and columns that are called 1, 2, 3."""
        grid, rows, columns = self.grid, self.rows, self.columns
        if min(len(rows), len(columns)) < 2 or self.layout == "top-left":
            return
        top, left = rows[0], columns[0]
        across, down = [(top, j) for j in columns[1:]], [(i, left) for i in rows[1:]]
        if grid.kind(top, left) != "n" and self._counts(across) and self._counts(down):
            self.header, self.names = rows.pop(0), columns.pop(0)
            self.found.notes.append("The first row and column count up: they are names.")
        elif self._numbers_the_rows():
            self.found.used.append(Block(_span(rows), one(left)))
            is_named = self.names is not None and grid.kind(rows[1], self.names) != "."
            self.names = self.names if is_named else left
            columns.pop(0)
        elif self.names is None and self.header is not None:
            if grid.kind(self.header, left) == "t" and self._counts([(i, left) for i in rows]):
                self.names = columns.pop(0)
                self.found.doubt(f"The numbers from {address(top, left)} down were read as names.")
        elif self.header is None and self.names is not None:
            corner = grid.text(top, self.names)
            counts = self._counts([(top, j) for j in columns if grid.kind(top, j) != "."])
            is_corner = not corner or "/" in corner or "\\" in corner
            is_amounts = all(grid.kind(top, j) == "." for j in (self.names, left))
            if not is_amounts and (not corner or (counts and (is_corner or len(columns) > 2))):
                self.header = rows.pop(0)
                told = f"The numbers in row {top + 1} were read as names."
                self.found.note(told, is_doubt=not (counts and is_corner))
        elif self.header is not None and self.names is not None:
            # Under "Destination" the numbers are names, and Supply is merged over both rows.
            is_bare = all(grid.kind(top, j) == "." for j in (self.names, columns[-1]))
            has_demand = any(grid.kind(i, self.names) in "sd" for i in rows)
            if is_bare and has_demand and self._counts([(top, j) for j in columns[:-1]]):
                self.header = rows.pop(0)

    def _numbers_the_rows(self) -> bool:
        """Tell whether the first column counts up under no heading, or under one such as No."""
        grid, left = self.grid, self.columns[0]
        spots = [(i, left) for i in self.rows]
        if self.header is None or not (self._counts(spots) or self._counts(spots[:-1])):
            return False
        said = words_in(grid.text(self.header, left))
        return set(said) <= NUMBERING and grid.kind(*spots[-1]) in ".n"[: 1 + self._counts(spots)]

    @property
    def is_bare(self) -> bool:
        return self.amount_row is None and self.amount_column is None

    def _take_labelled(self) -> None:
        grid, header, names = self.grid, self.header, self.names
        by_row = {i: (i, names) for i in self.rows if names is not None}
        by_column = {j: self._heading(header, j) for j in self.columns if header is not None}
        self.amount_row, self.row_label = self._amount_line(by_row, "d")
        other = "d" if self.row_label == "s" else "s"
        self.amount_column, self.column_label = self._amount_line(by_column, other)
        if self.amount_column is not None and self.row_label == self.column_label:
            self.amount_row, self.row_label = None, ""
        # Supply and demand may both be rows, or both be columns; `amounts` finds the second.
        for lines, spots, taken, across in (
            (self.rows, by_row, self.amount_row, self.amount_column),
            (self.columns, by_column, self.amount_column, self.amount_row),
        ):
            if taken is not None:
                lines.remove(taken)
            extra = "sdo" if taken is not None and across is None else "o"
            while len(lines) > 1 and spots and grid.kind(*spots[lines[-1]]) in extra:
                is_total = grid.kind(*spots[lines[-1]]) == "o"
                if is_total and taken is None and not self._adds_up(lines is self.rows):
                    break
                self.has_sums |= is_total
                lines.pop()
            while len(lines) > 1 and spots and grid.kind(*spots[lines[0]]) in extra[:-1]:
                lines.pop(0)

    def _drop_side_columns(self) -> None:
        """Columns past the supply that have no demand are not costs."""
        grid, row, column = self.grid, self.amount_row, self.amount_column
        if row is None or column is None or self.header is None or column < self.columns[0]:
            return
        while (last := self.columns[-1]) > column:
            is_headed = any(grid.kind(self.header - k, last) != "." for k in (0, 1))
            if is_headed and grid.kind(row, last) != ".":
                return
            self.columns.pop()
            longer = [i for i in self.rows if grid.kind(i, last) == "n"]
            if longer and not is_headed and last == column + 1:
                self.found.fault = (
                    f"Row {longer[0] + 1} has more numbers than the header has names: "
                    f"cell {address(longer[0], last)} lies past the amounts."
                )

    def _drop_rows_below(self) -> None:
        """Rows past the demand that have no supply, such as penalties or prices, are not costs."""
        row, column = self.amount_row, self.amount_column
        if row is None or column is None or row < self.rows[0]:
            return
        below = [i for i in self.rows if i > row]
        spots = [(i, j) for i in below for j in (column, self.names or 0)]
        # A second row of amounts, or a row with a supply, may belong to the problem.
        if below and "".join(self.grid.kind(*spot) for spot in spots) == ".t" * len(below):
            del self.rows[-len(below) :]

    def _heading(self, header: int, column: int) -> tuple[int, int]:
        # A heading merged over two rows stands in the upper one.
        is_higher = self.grid.kind(header, column) == "."
        return header - (is_higher and self.grid.kind(header - 1, column) in "sdo"), column

    def _amount_line(self, spots: dict[int, tuple[int, int]], usual: str) -> tuple[int | None, str]:
        if len(spots) < 2:
            return None, ""
        edges = (min(spots), max(spots))
        labelled = [k for k, spot in spots.items() if self.grid.kind(*spot) in "sd"]
        plain = [k for k in labelled if len(words_in(self.grid.text(*spots[k]))) == 1]
        # "Acme Supply" among other rows is a name, and so are "Supply North" and "Supply South".
        is_after_sums = any(self.grid.kind(*spot) == "o" for spot in spots.values())
        kept = [k for k in labelled if k in plain or k in edges or is_after_sums]
        if not kept or (len(labelled) == len(spots) and not plain):
            return None, ""
        best = max(kept, key=lambda k: (self.grid.kind(*spots[k]) == usual, k in plain, k))
        return best, self.grid.kind(*spots[best])

    def _adds_up(self, is_row: bool) -> bool:
        """Tell whether the last row, or the last column, is the sum of the others."""
        rows, columns = self.rows, self.columns
        for k in (columns if is_row else rows)[:2]:
            spots = [(i, k) for i in rows] if is_row else [(k, j) for j in columns]
            cells = [self.grid.sheet.at(*x) if self.grid.kind(*x) == "n" else 0 for x in spots]
            if self.values.total(cells[:-1]) != self.values.total(cells[-1:]):
                return False
        return True

    def guess_amounts(self) -> None:
        """Find the amounts that no heading marks."""
        has_row, has_column = self.amount_row is not None, self.amount_column is not None
        if has_row and has_column:
            return
        if has_row or has_column:
            self._guess_other_side(has_row)
        elif self.layout != "costs" and min(len(self.rows), len(self.columns)) > 1:
            self._guess_corner()

    def _guess_other_side(self, has_row: bool) -> None:
        lines = self.columns if has_row else self.rows
        row, column = self.amount_row, self.amount_column
        for k in (lines[-1], lines[0]) if len(lines) > 1 else ():
            i, j = (row, k) if row is not None else (k, column or 0)
            label = (self.header, k) if has_row else (k, self.names)
            kind = "." if label[0] is None or label[1] is None else self.grid.kind(*label)
            rest = [other for other in lines if other != k]
            total = self.row_total(i, rest) if has_row else self.column_total(j, rest)
            is_filler = total is not None and self.row_total(i, [j]) in (0, total)
            if self.grid.kind(i, j) in ".f" or (k == lines[-1] and (is_filler or kind == "o")):
                lines.remove(k)
                self.amount_row, self.amount_column = i, j
                self.found.note(
                    f"The {'column' if has_row else 'row'} through {address(i, j)} has no known "
                    "heading, and was read as the other side's amounts.",
                    is_doubt=self.grid.kind(i, j) != "."
                    and not (is_filler and total == self.row_total(i, [j])),
                )
                return

    def _evidence(self, end: int) -> tuple[str, bool]:
        """Say why the corner at this end suits a tableau, and whether the totals balance."""
        row, column = self.rows[end], self.columns[end]
        rows, columns = (x[:-1] if end else x[1:] for x in (self.rows, self.columns))
        totals = self.column_total(column, rows), self.row_total(row, columns)
        is_balanced = totals[0] is not None and totals[0] == totals[1]
        corner = self.row_total(row, [column])
        is_named = (self.names is not None and self.grid.kind(row, self.names) in "tnf") or (
            self.header is not None and self.grid.kind(self.header, column) in "tnf"
        )
        if self.grid.kind(row, column) == ".":
            edges = "".join(self.grid.kind(i, column) for i in rows)
            edges += "".join(self.grid.kind(row, j) for j in columns)
            has_gaps = any("." in self.grid.across(i, _span(columns)) for i in rows)
            is_gap = has_gaps and not is_balanced and (is_named or not end)
            if not (end or is_balanced or is_gap) and self._is_uniform_square():
                is_gap = True
                self.found.doubt(
                    f"The empty corner {address(row, column)} was read as a forbidden route, but "
                    "its row and column may be amounts."
                )
            return "" if is_gap or "f" in edges else "is empty", is_balanced
        if corner is not None and corner in totals and (is_balanced or (end and not is_named)):
            return "equals a side's total", is_balanced
        if corner == 0 and is_balanced and end and not self._is_square_of_places():
            return "is 0 and the totals balance", True
        halves = self.grid.text(row, column).replace("\\", "/").split("/")
        if len(halves) == 2 and {self.values.total([half]) for half in halves} == set(totals):
            return "holds both totals" if None not in totals else "", is_balanced
        return "", is_balanced

    def _is_uniform_square(self) -> bool:
        """Tell whether the first row and column look like the rest, as in an assignment."""
        rows, columns = self.rows[:20], self.columns[:20]
        sizes = [[self.row_total(i, [j]) or 0 for j in columns] for i in rows]
        edge = max(*sizes[0], *(line[0] for line in sizes))
        inner = max(max(line[1:]) for line in sizes[1:])
        return len(self.rows) == len(self.columns) and edge <= 1.25 * inner

    def _is_square_of_places(self) -> bool:
        if self.header is None or self.names is None:
            return False
        row_names = [self.grid.text(i, self.names) for i in self.rows]
        return row_names == [self.grid.text(self.header, j) for j in self.columns]

    def _guess_corner(self) -> None:
        (last, is_balanced), (first, is_first_balanced) = self._evidence(-1), self._evidence(0)
        is_total = self.names is not None and self.grid.kind(self.rows[-1], self.names) == "o"
        last = last or ("is in a row of totals" if is_total else "")
        if self.layout is None and (not (last or first) or self._is_square_of_places()):
            # Balanced edges are rarely chance, whatever the corner holds.
            if is_balanced and not self._is_square_of_places():
                self.found.notes.append(BALANCED_EDGES)
            return
        prefers_first = bool(first) and (not last or is_first_balanced > is_balanced)
        end = 0 if self.layout == "top-left" or (self.layout is None and prefers_first) else -1
        self.amount_row, self.amount_column = self.rows.pop(end), self.columns.pop(end)
        if self.layout is None:
            inner = "".join(self.grid.across(i, _span(self.columns)) for i in self.rows)
            is_sure = is_first_balanced and not last
            if end:
                is_sure = last == "is empty" or (is_balanced and not first)
            is_diagonal = self.row_total(self.rows[0], self.columns[:1]) == 0 and "0" in last
            self.found.note(
                f"No heading marks the amounts. The corner "
                f"{address(self.amount_row, self.amount_column)} {last if end else first}, "
                f"so the {'last' if end else 'first'} column was read as supply and the "
                f"{'last' if end else 'first'} row as demand.",
                not is_sure or is_diagonal or ("." in inner and not is_balanced),
                "For costs alone, use --layout costs.",
            )

    def finding(self) -> Finding:
        rows, columns = _span(self.rows), _span(self.columns)
        row, column = self.amount_row, self.amount_column
        found = replace(self.found, notes=list(self.found.notes), is_turned=False)
        ranges = Ranges(
            Block(rows, columns),
            supply=None if column is None else Block(rows, one(column)),
            demand=None if row is None else Block(one(row), columns),
            rows=None if self.names is None else Block(rows, one(self.names)),
            columns=None if self.header is None else Block(one(self.header), columns),
        )
        if row is not None and column is not None:
            totals = (0, self.row_total(row, self.columns), self.column_total(column, self.rows))
            if self.row_total(row, [column]) in (None, *totals):
                found.used = [*found.used, Block(one(row), one(column))]
            found.layout = "top-left" if row < rows[0] and column < columns[0] else "tableau"
        if self.column_label == "d" or (self.row_label == "s" and not self.column_label):
            ranges = replace(ranges, supply=ranges.demand, demand=ranges.supply)
            found.is_turned = True
        found.ranges = ranges
        return found
