"""Makes a problem of a list of routes."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from difflib import get_close_matches

from henon_gui.formats.layouts.amounts import listed_amounts, name_key
from henon_gui.formats.layouts.extraction import check_cost
from henon_gui.formats.layouts.grid import Finding, kind_of, text_of
from henon_gui.formats.layouts.values import Value, Values, values_for
from henon_gui.formats.sheets import Block, Content, Ranges, Sheet, address
from henon_gui.model.building import build_problem, check_size
from henon_gui.model.errors import Doubt, InputError, quoted
from henon_gui.model.numbers import exact
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback


def are_routes(ranges: Ranges) -> bool:
    blocks = (ranges.costs, ranges.rows, ranges.columns)
    is_table = ranges.columns is not None and ranges.columns.columns == ranges.costs.columns
    return not is_table and all(
        x and x.rows == ranges.costs.rows and len(x.columns) == 1 for x in blocks
    )


class _End:
    """The sources or the destinations, in order of appearance, with their amounts."""

    def __init__(self, what: str, names: Block, amounts: Block | None, values: Values) -> None:
        self.what, self.values = what, values
        self.column = names.columns[0]
        self.amount_column = None if amounts is None else amounts.columns[0]
        self.index: dict[str, int] = {}
        self.given: dict[str, tuple[Content, int]] = {}
        self.spellings: dict[Content, str] = {}
        self.first_spelling: dict[str, str] = {}
        self.notes: list[str] = []

    def name(self, cell: Content) -> str:
        """Return the first spelling of a name, so that "mill." does not become a second Mill."""
        if cell not in self.spellings:
            text = text_of(cell)
            first = self.first_spelling.setdefault(name_key(text), text)
            if first != text and not self.notes:
                told = f"{quoted(text)} was read as the same place as {quoted(first)}."
                self.notes.append(Doubt(told))
            self.spellings[cell] = first
        return self.spellings[cell]

    def _amount(self, name: str, cell: Content, row: int) -> Value:
        place = f"The {self.what} of {name[:60]} (cell {address(row, self.amount_column or 0)})"
        return self.values.amount(cell, place)

    def meet(self, name: str, line: Sequence[Content], row: int) -> int:
        column = self.amount_column
        if column is not None and str(cell := line[column]).strip():
            first, at = self.given.setdefault(name, (cell, row))
            if cell != first and exact(self._amount(name, cell, row)) != exact(
                self._amount(name, first, at)
            ):
                raise InputError(
                    f"The {self.what} of {name[:60]} is {quoted(first)} in cell "
                    f"{address(at, column)}, but {quoted(cell)} in cell {address(row, column)}."
                )
        return self.index.setdefault(name, len(self.index))

    def doubt_spellings(self, counts: Mapping[int, int]) -> None:
        """A misspelt name makes a place of its own, with few routes. `counts` has their numbers."""
        names = {name: counts.get(k, 0) for name, k in self.index.items()}
        most = max(names.values(), default=0)
        for name in [x for x, count in names.items() if 2 * count <= most][:20]:
            others = [x for x in names if x != name and names[x] + names[name] <= most]
            for like in get_close_matches(name, others, 1, 0.75):
                if re.sub(r"\d+|\b\w$", "", like) != re.sub(r"\d+|\b\w$", "", name):
                    told = f"{quoted(name)} and {quoted(like)} were read as two places."
                    self.notes.append(Doubt(f"{told} One may be misspelt."))
                    return

    def amounts(
        self, sheet: Sheet, block: Block | None, other: "_End", found: Finding
    ) -> list[Value] | None:
        if block is None:
            return None
        if self.amount_column is None:
            names = list(self.index)
            sheet, sides = found.sheet_of(block, sheet), (names, list(other.index))
            listed = listed_amounts(sheet, block, sides, self.what, found)
            values = values_for(sheet, [[amount.cell for amount in listed]], found)
            values.units = self.values.units
            return [
                values.amount(cell, f"The {self.what} of {name[:60]} (cell {place})")
                for name, (cell, place) in zip(names, listed, strict=True)
            ]
        for name in self.index.keys() - self.given.keys():
            raise InputError(f"No row gives the {self.what} of {name[:60]}.")
        return [self._amount(name, *self.given[name]) for name in self.index]


def extract_routes(sheet: Sheet, found: Finding, report: ProgressCallback) -> Problem:
    ranges = found.ranges
    assert ranges and ranges.rows and ranges.columns
    if (ranges.supply is None) != (ranges.demand is None):
        raise InputError("The routes need both a supply and a demand, or neither.")
    supply, demand = (
        x if x and not x.sheet and x.rows == ranges.costs.rows else None
        for x in (ranges.supply, ranges.demand)
    )
    figures = [x.columns[0] for x in (ranges.costs, supply, demand) if x]
    rows = range(ranges.costs.rows.start, min(ranges.costs.rows.stop, len(sheet.lines)))
    values = values_for(sheet, [[sheet.at(i, j) for i in rows] for j in figures], found)
    sources = _End("supply", ranges.rows, supply, values)
    destinations = _End("demand", ranges.columns, demand, values)
    width = max(*figures, sources.column, destinations.column) + 1
    routes: dict[int, dict[int, Value]] = {}
    source = ""
    for i in rows:
        if i % 2048 == 0:
            report("Reading the routes", i / rows.stop)
            check_size(len(sources.index), len(destinations.index))
        line = [*sheet.lines[i], *[""] * (width - len(sheet.lines[i]))]
        start, end = (
            sources.name(line[sources.column]),
            destinations.name(line[destinations.column]),
        )
        cell = line[figures[0]]
        is_units = not (start or end or routes) and kind_of(cell) in "tfb"
        if start.startswith("# ") or is_units:
            continue
        if not (start and end) and not str(cell).strip():
            # A row with one end gives only that end's amount.
            if any(str(line[j]).strip() for j in figures) and (start or end):
                (sources if start else destinations).meet(start or end, line, i)
            continue
        # Pivot tables name a source once, on the first of its rows.
        source = start or source
        if not (source and end):
            empty = address(i, destinations.column if source else sources.column)
            raise InputError(f"The route in row {i + 1} lacks an end: cell {empty} is empty.")
        try:
            cost = values[cell]
        except InputError:
            cost = check_cost(values, cell, f"{source} to {end} (cell {address(i, figures[0])})")
        known = routes.setdefault(sources.meet(source, line, i), {})
        if known.setdefault(destinations.meet(end, line, i), cost) != cost:
            raise InputError(
                f"The route from {source[:60]} to {end[:60]} comes again in cell "
                f"{address(i, figures[0])}, with another cost. Keep one of them."
            )
    m, n = len(sources.index), len(destinations.index)
    check_size(m, n)
    table = [list(map(routes.get(i, {}).get, range(n))) for i in range(m)]
    if absent := m * n - sum(map(len, routes.values())):
        found.notes.append(f"Routes that are not listed are forbidden: {absent:,} of {m * n:,}.")
        sources.doubt_spellings({i: len(known) for i, known in routes.items()})
        destinations.doubt_spellings(Counter(j for known in routes.values() for j in known))
        # Rows and columns that are merely numbered or lettered alike are not the same places.
        both = [x for x in sources.index if x in destinations.index and kind_of(x) != "n"]
        if both and sources.index.keys() != destinations.index.keys():
            found.doubt(
                f"{quoted(both[0])} is both a source and a destination, but nothing passes through "
                "it in a table. For a network, list the arcs as from, to, cost, and below them "
                "the nodes under the heading node, amount."
            )
    if any(not str(sheet.at(i, figures[0])).strip() and sheet.at(i, sources.column) for i in rows):
        found.notes.append("Empty cost cells were read as forbidden routes.")
    if ranges.supply is None:
        found.notes.append("There are no Supply and Demand columns, so every amount is 1.")
    supplied = sources.amounts(sheet, ranges.supply, destinations, found)
    demanded = destinations.amounts(sheet, ranges.demand, sources, found)
    found.notes += sources.notes + destinations.notes + values.notes()
    return build_problem(
        table,
        supplied,
        demanded,
        rows=list(sources.index),
        columns=list(destinations.index),
        report=report,
    )
