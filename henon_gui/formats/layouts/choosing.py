"""Chooses the table that holds the costs, among all the tables of a sheet."""

from dataclasses import dataclass, replace

from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.amounts import take_outer_amounts, with_distant_amounts
from henon_gui.formats.layouts.grid import Finding, SheetGrid
from henon_gui.formats.layouts.tableau import Parts
from henon_gui.formats.layouts.tables import NumberTable, tables_in
from henon_gui.formats.layouts.values import Values, values_for
from henon_gui.model.errors import AdvisedNote, InputError
from henon_gui.model.progress import ProgressCallback

_MOST_TABLES = 40


@dataclass(frozen=True, order=True)
class Merit:
    """How well a table suits the part of the costs. Earlier fields count for more."""

    is_table: bool = True
    is_not_plan: bool = True
    is_called_costs: bool = False
    has_amounts: bool = True
    cells: int = 0

    def rivals(self, best: "Merit") -> bool:
        return self.is_table and replace(self, cells=0) == replace(best, cells=0)


def _caption(grid: SheetGrid, table: NumberTable) -> set[str]:
    """Return the words of the nearest heading that speaks of costs or of shipments."""
    top = table.rows[0] if table.header is None else table.header
    left = table.columns[0] if table.names is None else table.names
    spots = [] if table.header is None or table.names is None else [[(top, left)]]
    for i in range(top - 1, max(top - 4, -1), -1):
        if "n" in grid.kinds[i][left : table.columns[-1] + 1]:
            break
        spots.append([(i, j) for j in range(max(left - 1, 0), table.columns[-1] + 1)[:30]])
    for line in spots:
        said = {word for spot in line for word in words.words_in(grid.text(*spot))}
        if said & (words.COST | words.PLAN):
            return said
    return set(words.words_in(grid.sheet.name))


def _merit(table: NumberTable, parts: Parts) -> Merit:
    grid, rows, columns = parts.grid, parts.rows, parts.columns
    said = _caption(grid, table)
    is_costs = bool(said & words.COST) and not said & {"total", "reduced"}
    sample = [grid.text(i, j) for i in rows[:30] for j in columns[:30]]
    zeros = sum(not text.strip("0.,-") for text in sample)
    # A plan leaves most routes unused: it has fewer shipments than rows and columns together.
    is_sparse = zeros > 0 and len(sample) - zeros < len(rows[:30]) + len(columns[:30])
    is_plan = bool(said & words.PLAN) or parts.has_sums or is_sparse or _ships_amounts(parts)
    has_amounts = parts.amount_row is not None and parts.amount_column is not None
    return Merit(
        is_table=has_amounts or min(len(rows), len(columns)) > 1,
        is_not_plan=zeros < len(sample) and (not is_plan or (is_costs and not parts.has_sums)),
        is_called_costs=is_costs,
        has_amounts=has_amounts,
        cells=len(rows) * len(columns),
    )


def _ships_amounts(parts: Parts) -> bool:
    if parts.amount_row is None or len(parts.rows) < 2:
        return False
    grid = parts.grid
    return all(
        parts.column_total(j, [i for i in parts.rows if grid.kind(i, j) == "n"])
        == parts.column_total(j, [parts.amount_row])
        for j in parts.columns[:5]
    )


def find_table(
    grid: SheetGrid, layout: str | None, report: ProgressCallback
) -> tuple[Finding, Merit]:
    tables = tables_in(grid, report)
    if not tables:
        raise InputError("There are no numbers that form a table.")
    tables.sort(key=lambda table: -len(table.rows) * len(table.columns))
    sample = [grid.sheet.lines[i] for i in tables[0].rows[-60:]]
    values = values_for(grid.sheet, sample, Finding(""))
    candidates: list[tuple[Merit, int, Parts]] = []
    for table in tables[:_MOST_TABLES]:
        report("Looking for the costs", len(candidates) / len(tables))
        parts = Parts(grid, table, values, layout)
        if layout != "costs":
            take_outer_amounts(parts)
        candidates.append((_merit(table, parts), -table.rows[0], parts))
    candidates.sort(key=lambda candidate: candidate[:2], reverse=True)
    merit, _, parts = candidates[0]
    found = _completed(grid, values, parts, layout)
    assert found.ranges is not None
    others = [other for other, _, _ in candidates[1:] if other.is_table]
    if others:
        found.notes.append(f"Of several blocks, {found.ranges.costs} was read as the costs.")
        is_clear = merit.is_called_costs or not any(other.is_not_plan for other in others)
        found.is_doubtful |= not is_clear or any(other.rivals(merit) for other in others)
    elif not merit.is_not_plan and parts.has_sums:
        found.doubt(f"{found.ranges.costs} was read as costs, but may hold shipments.")
    return found, replace(merit, has_amounts=found.ranges.supply is not None)


def _completed(grid: SheetGrid, values: Values, parts: Parts, layout: str | None) -> Finding:
    found = parts.finding()
    assert found.ranges is not None
    if layout == "costs":
        found.layout, found.ranges = layout, replace(found.ranges, supply=None, demand=None)
        return found
    if (found.ranges.supply and found.ranges.demand) or with_distant_amounts(grid, values, found):
        return found
    parts.guess_amounts()
    found = parts.finding()
    assert found.ranges is not None
    if found.ranges.supply is None and found.ranges.demand is None:
        if layout is not None:
            found.fault = f"{found.ranges.costs} is too small to hold both costs and amounts."
        found.notes.append(
            AdvisedNote(
                f"No amounts were found, so {found.ranges.costs} was read as costs alone, with "
                "every amount 1.",
                "If its last column and row are amounts, use --layout tableau.",
            )
        )
    return found
