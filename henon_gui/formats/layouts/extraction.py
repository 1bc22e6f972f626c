"""Makes a problem of the ranges of a sheet."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from henon_gui.formats.layouts.amounts import Amount, listed_amounts, name_key, names_beside
from henon_gui.formats.layouts.grid import Finding, TextSheet, text_of
from henon_gui.formats.layouts.values import Value, Values, values_for
from henon_gui.formats.layouts.words import DUMMY, words_in
from henon_gui.formats.own_table import unguarded
from henon_gui.formats.sheets import Block, Content, Ranges, Sheet, address
from henon_gui.model.building import build_problem, check_size
from henon_gui.model.cost_rows import turned
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback

Spot = tuple[int, int]
Where = Callable[[int, int], str]


def _is_row(block: Block | None) -> bool:
    return block is not None and len(block.rows) == 1 < len(block.columns)


def _is_column(block: Block | None) -> bool:
    return block is not None and len(block.columns) == 1 < len(block.rows)


def _is_turned(sheet: Sheet, ranges: Ranges, found: Finding) -> bool:
    """Tell whether the sheet's columns are the sources."""
    supply, demand, costs = ranges.supply, ranges.demand, ranges.costs
    if supply is None or demand is None or found.is_turned is not None:
        return bool(found.is_turned and supply and demand)
    own = set(names_beside(found.sheet_of(supply, sheet), supply, not _is_row(supply), [])) - {""}
    for names in filter(None, (ranges.rows, ranges.columns)):
        if (
            own
            and own == {name_key(sheet.at(*at)) for at in names.spots()}
            and not _is_beside(supply, costs)
        ):
            return _is_row(names)
    sizes = [supply.size, demand.size]
    shape = [len(costs.rows), len(costs.columns)]
    if shape[0] != shape[1] and sorted(sizes) == sorted(shape):
        return sizes != shape
    return _is_row(supply) and _is_column(demand)


def _is_beside(block: Block, costs: Block) -> bool:
    """Tell whether a list is one of the table's own margins, with no names of its own."""
    is_in_line = any(
        len(a) == len(b) and abs(a[0] - b[0]) < a.step
        for a, b in ((block.rows, costs.rows), (block.columns, costs.columns))
    )
    return not block.sheet and is_in_line and costs.grown(2).meets(block)


def _spots(block: Block | None, lines: range, what: str, side: str) -> dict[int, Spot]:
    """Pair the cells of `block` with the rows or columns of the costs."""
    if block is None:
        return {}
    if min(len(block.rows), len(block.columns)) > 1:
        raise InputError(f"The {what} ({block}) must be one row or one column.")
    count = block.size
    if count != len(lines):
        raise InputError(
            f"The {what} ({block}) must have one cell for each {side} of the costs: "
            f"{len(lines):,}, not {count:,}."
        )
    return dict(zip(lines, ((i, j) for i in block.rows for j in block.columns), strict=True))


class _Side:
    """The rows or the columns of the costs, with their names and amounts."""

    def __init__(
        self, sheet: Sheet, lines: range, names: Block | None, amounts: Block | None, side: str
    ) -> None:
        self.sheet, self.side, self.lines = sheet, side, list(lines)
        self.name_at = _spots(names, lines, f"{side} names", side)
        self.amount_at = _spots(amounts, lines, "amounts", side)
        self.listed: list[Amount] = []

    def cell(self, spots: dict[int, Spot], line: int) -> Content:
        return self.sheet.at(*spots[line]) if spots else ""

    def is_bare(self, line: int) -> bool:
        return not text_of(self.cell(self.amount_at, line))

    def name(self, line: int, is_own: bool = False) -> str:
        cell = self.cell(self.name_at, line)
        return own_text(self.sheet, cell) if is_own else text_of(cell)

    def called(self, line: int) -> str:
        return self.name(line)[:60] or f"{self.side} {self.lines.index(line) + 1}"

    def gather(
        self, block: Block | None, what: str, other: "_Side", found: Finding, where: Where
    ) -> None:
        """Take the amounts from the table's margin, or else from the list in `block`."""
        if self.amount_at:
            spots = (self.amount_at[k] for k in self.lines)
            self.listed = [Amount(self.sheet.at(*at), where(*at)) for at in spots]
        elif block:
            sides = [[side.name(k) for k in side.lines] for side in (self, other)]
            sheet = found.sheet_of(block, self.sheet)
            self.listed = listed_amounts(sheet, block, sides, what, found)

    def amounts(self, what: str, values: Values) -> list[Value] | None:
        names = (self.name(k)[:60] or f"{self.side} {n}" for n, k in enumerate(self.lines, 1))
        return [
            values.amount(cell, f"The {what} of {name} (cell {place})")
            for name, (cell, place) in zip(names, self.listed, strict=False)
        ] or None


def own_text(sheet: Sheet, cell: Content) -> str:
    """Return a name or title from a saved table, exactly as it was typed."""
    if not isinstance(cell, str):
        return text_of(cell)
    return unguarded(cell) if isinstance(sheet, TextSheet) else cell


def extract(
    sheet: Sheet,
    found: Finding,
    report: ProgressCallback,
    is_own: bool = False,
    where: Where = address,
) -> Problem:
    assert found.ranges is not None
    ranges, is_turned = found.ranges, _is_turned(sheet, found.ranges, found)
    costs = ranges.costs
    check_size(len(costs.rows) // 3, len(costs.columns) // 3)
    if (ranges.supply is None) != (ranges.demand is None):
        has, lacks = ("supply", "demand") if ranges.supply else ("demand", "supply")
        raise InputError(
            f"The {has} is in {ranges.supply or ranges.demand}, but there is no {lacks}. "
            f"Add a row or column headed {lacks.title()}."
        )
    if is_turned:
        found.notes.append("The supply runs across the table, so its columns became the rows.")
        ranges = replace(ranges, supply=ranges.demand, demand=ranges.supply)
    if _is_row(ranges.rows) or _is_column(ranges.columns):
        ranges = replace(ranges, rows=ranges.columns, columns=ranges.rows)
    down, across = (
        x if x and _is_beside(x, costs) else None for x in (ranges.supply, ranges.demand)
    )
    rows = _Side(sheet, costs.rows, ranges.rows, down, "row")
    columns = _Side(sheet, costs.columns, ranges.columns, across, "column")
    cells = _cost_cells(sheet, replace(ranges, supply=down, demand=across), rows, columns, found)
    whats = ("demand", "supply") if is_turned else ("supply", "demand")
    rows.gather(ranges.supply, whats[0], columns, found, where)
    columns.gather(ranges.demand, whats[1], rows, found, where)
    if not is_own:
        _fill_dummy(rows, columns, cells, found)
    amounts = [[amount.cell for amount in side.listed] for side in (rows, columns)]
    # A saved table has decimal points, unless a spreadsheet has saved it again.
    is_as_saved = is_own and not (isinstance(sheet, TextSheet) and sheet.separator != ",")
    values = values_for(sheet, [*amounts, *cells], Finding("") if is_as_saved else found)
    table: list[Sequence[Value]] = []
    for i, line in zip(rows.lines, cells, strict=True):
        report("Reading the costs", len(table) / len(cells))
        try:
            table.append(values.row(line))
        except InputError:
            for j, cell in zip(columns.lines, line, strict=True):
                ends = [rows.called(i), columns.called(j)][:: -1 if is_turned else 1]
                check_cost(values, cell, f"{ends[0]} to {ends[1]} (cell {where(i, j)})")
    _note_empty(rows, columns, cells, table, found, where)
    if is_turned:
        rows, columns, table = columns, rows, turned(table)
    supply, demand = rows.amounts("supply", values), columns.amounts("demand", values)
    found.notes += values.notes()
    return build_problem(
        table,
        supply,
        demand,
        rows=[rows.name(k, is_own) for k in rows.lines],
        columns=[columns.name(k, is_own) for k in columns.lines],
        report=report,
    )


def check_cost(values: Values, cell: Content, route: str) -> Value:
    try:
        return values[cell]
    except InputError as error:
        raise InputError(f"The cost from {route}: {error}.") from None


def _cost_cells(
    sheet: Sheet, ranges: Ranges, rows: _Side, columns: _Side, found: Finding
) -> list[Sequence[Content]]:
    """Return the costs, leaving out spacing and any amounts or names that stand among them."""
    costs = ranges.costs
    for block in filter(None, (ranges.supply, ranges.demand, ranges.rows, ranges.columns)):
        if costs.holds(block.rows[0], block.columns[0]):
            side, own = (rows, block.rows[0]) if _is_row(block) else (columns, block.columns[0])
            side.lines = [k for k in side.lines if k != own]
    start, step, width = costs.columns.start, costs.columns.step, len(costs.columns)
    cells: dict[int, Sequence[Content]] = {}
    for i in rows.lines:
        line = sheet.lines[i][start : costs.columns.stop : step] if i < len(sheet.lines) else []
        name = rows.name(i)
        is_remark = text_of(sheet.at(i, 0)).startswith(("# ", "//", "% "))
        if rows.is_bare(i) and (is_remark or not any(str(cell).strip() for cell in line)):
            if name and not is_remark:
                found.doubt(f"Row {i + 1}, {quoted(name)}, has no numbers and was left out.")
            continue
        if (
            len(line) < width
            and isinstance(sheet, TextSheet)
            and sheet.separator != "|"
            and step == 1
        ):
            raise InputError(
                f"Row {i + 1}{f' ({name[:60]})' if name else ''} stops before cell "
                f"{address(i, start + len(line))}: it has {len(line)} of {width} costs. "
                "Write M for a forbidden route."
            )
        cells[i] = [*line, *[""] * (width - len(line))] if len(line) < width else line
    rows.lines = list(cells)
    columns.lines = [
        j
        for j in columns.lines
        if columns.name(j)
        or not columns.is_bare(j)
        or any(str(line[(j - start) // step]).strip() for line in cells.values())
    ]
    if not (rows.lines and columns.lines):
        raise InputError(f"The costs ({costs}) are empty.")
    check_size(len(rows.lines), len(columns.lines))
    if len(columns.lines) == width:
        return list(cells.values())
    return [[line[(j - start) // step] for j in columns.lines] for line in cells.values()]


def _fill_dummy(
    rows: _Side, columns: _Side, cells: list[Sequence[Content]], found: Finding
) -> None:
    """A dummy's costs are often left blank, and a dummy that nothing reaches makes no sense."""
    for side in (rows, columns):
        last, name = len(side.lines) - 1, side.name(side.lines[-1])
        if side is rows:
            spots = [(last, j) for j in range(len(columns.lines))]
        else:
            spots = [(i, last) for i in range(len(rows.lines))]
        if DUMMY.intersection(words_in(name)) and not any(
            str(cells[i][j]).strip() for i, j in spots
        ):
            if side is rows:
                cells[last] = ["0"] * len(columns.lines)
            else:
                cells[:] = [[*line[:last], "0"] for line in cells]
            found.notes.append(f"The empty costs of {quoted(name)} were read as 0.")


def _note_empty(
    rows: _Side,
    columns: _Side,
    cells: list[Sequence[Content]],
    table: list[Sequence[Value]],
    found: Finding,
    where: Where,
) -> None:
    for i, line, values in zip(rows.lines, cells, table, strict=True):
        blanks = (j for j, cell in zip(columns.lines, line, strict=True) if not str(cell).strip())
        if None in values and (j := next(blanks, None)) is not None:
            found.notes.append(
                f"Empty cost cells, such as {where(i, j)}, were read as forbidden routes."
            )
            return
