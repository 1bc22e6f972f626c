"""One route per row: a source, a destination, a cost, and perhaps the amounts of both ends."""

from collections.abc import Sequence

from henon_gui.files.layouts import words
from henon_gui.files.layouts.extraction import check_cost
from henon_gui.files.layouts.grid import Finding, Grid, indent, one, tally, text_of
from henon_gui.files.layouts.values import Value, Values, values_for
from henon_gui.files.sheets import Block, Content, Ranges, Sheet, address
from henon_gui.model.building import build_problem, check_size
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import exact
from henon_gui.model.problem import Problem
from henon_gui.model.progress import Report

_ENDS = (("source", words.SOURCE), ("destination", words.DESTINATION))


def _role(heading: str, kind: str) -> str:
    said = words.words_in(heading)
    if kind in "sd":
        return "supply" if kind == "s" else "demand"
    if kind != "t" or any(word.isdigit() for word in said):
        return ""
    if words.COST.intersection(said):
        return "cost"
    roles = [role for role, known in _ENDS if known.intersection(said[:1])]
    is_bare = len(said) == 1 or said[-1:] in (["name"], ["id"], ["node"], ["city"])
    return roles[0] if roles and is_bare else ""


def _roles(grid: Grid, row: int) -> dict[str, int]:
    roles: dict[str, int] = {}
    for j, kind in enumerate(grid.kinds[row][:40]):
        roles.setdefault(_role(grid.text(row, j), kind), j)
    roles.pop("", None)
    return roles


def find_routes(grid: Grid, is_forced: bool, start: int = 0) -> Finding | None:
    filled = [i for i in range(start, min(len(grid.kinds), start + 3000)) if grid.kinds[i]]
    data = [i for i in filled if tally(grid.kinds[i], "nf") and tally(grid.kinds[i], "tnfbsd") > 2]
    data = [i for i in data if "n" in grid.kinds[i] or len(_roles(grid, i)) < 2]
    if not data:
        return None
    header = max((i for i in filled if i < data[0] and len(grid.kinds[i]) > 2), default=None)
    roles = {} if header is None else _roles(grid, header)
    found = Finding("routes")
    if not roles.keys() >= {"source", "destination", "cost"}:
        if not _guess_roles(grid, data, roles, header, is_forced):
            return None
        source, destination, cost = (
            address(data[0], roles[role]) for role in ("source", "destination", "cost")
        )
        found.notes.append(
            f"Each row was read as a route, with its source as in {source}, its destination as "
            f"in {destination} and its cost as in {cost}."
        )
        is_numbered = grid.kind(data[0], roles["destination"]) == "n"
        is_guessed = header is None and "supply" in roles
        found.is_doubtful = not is_forced and (is_numbered or is_guessed)
    ends = (roles["source"], roles["destination"])
    last = len(grid.kinds) - 1
    while last > data[0] and not _is_route(grid, last, roles):
        last -= 1
    first = data[0] if header is None else header + 1
    rows = range(first, last + 1)
    supply, demand = (
        Block(rows, one(roles[role])) if role in roles else None for role in ("supply", "demand")
    )
    names = [Block(rows, one(end)) for end in ends]
    found.ranges = Ranges(Block(rows, one(roles["cost"])), supply, demand, *names)
    return found


def _is_route(grid: Grid, row: int, roles: dict[str, int]) -> bool:
    kinds = {role: grid.kind(row, j) for role, j in roles.items()}
    if kinds["source"] == "o":
        return False
    ends = (kinds["source"] != ".") + (kinds["destination"] != ".")
    return ends > 0 and any(kinds.get(role, ".") != "." for role in ("cost", "supply", "demand"))


def _guess_roles(
    grid: Grid, data: list[int], roles: dict[str, int], header: int | None, is_forced: bool
) -> bool:
    """Take the first two columns for the ends, if they pair up as the ends of routes do."""
    left, width = indent(grid.kinds[data[0]]), max(len(grid.kinds[i]) for i in data)
    pairs = [(grid.text(i, left), grid.text(i, left + 1)) for i in data]
    sources, destinations = ({pair[k] for pair in pairs} for k in (0, 1))
    is_named = not any(grid.kind(i, left + 1) in "n." for i in data) and any(
        grid.kind(i, left + 1) == "t" for i in data
    )
    repeats = max(len(sources), len(destinations)) < len(pairs)
    counts = all(
        end in ({str(k + first) for k in range(len(end))} for first in (0, 1))
        for end in (sources, destinations)
    )
    is_full = counts and len(set(pairs)) == len(pairs) == len(sources) * len(destinations)
    is_headed = (roles.get("source"), roles.get("destination")) == (left, left + 1)
    taken = {left, left + 1, *roles.values()}
    free = [j for j in range(left, width) if j not in taken]
    is_narrow = len(free) == 1 or "cost" in roles or (header is None and len(free) == 3)
    is_plausible = (is_named and (repeats or is_headed)) or (is_full and repeats)
    if not (is_forced or (is_plausible and is_narrow)) or not (free or "cost" in roles):
        return False
    roles |= {"source": left, "destination": left + 1}
    if "cost" not in roles:
        roles["cost"] = free.pop(0)
    if len(free) == 2 and header is None:
        roles["supply"], roles["demand"] = free
    return True


def are_routes(ranges: Ranges) -> bool:
    blocks = (ranges.costs, ranges.rows, ranges.columns)
    return all(x and x.rows == ranges.costs.rows and len(x.columns) == 1 for x in blocks)


class _End:
    """The sources or the destinations, in order of appearance, with their amounts."""

    def __init__(self, what: str, names: Block, amounts: Block | None, values: Values) -> None:
        self.what, self.values = what, values
        self.column = names.columns[0]
        self.amount_column = None if amounts is None else amounts.columns[0]
        self.index: dict[str, int] = {}
        self.given: dict[str, tuple[Content, int]] = {}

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

    def amounts(self) -> list[Value] | None:
        if self.amount_column is None:
            return None
        for name in self.index.keys() - self.given.keys():
            raise InputError(f"No row gives the {self.what} of {name[:60]}.")
        return [self._amount(name, *self.given[name]) for name in self.index]


def extract_routes(sheet: Sheet, found: Finding, report: Report) -> Problem:
    ranges = found.ranges
    assert ranges and ranges.rows and ranges.columns
    if (ranges.supply is None) != (ranges.demand is None):
        raise InputError("The routes need both a Supply and a Demand column, or neither.")
    figures = [x.columns[0] for x in (ranges.costs, ranges.supply, ranges.demand) if x]
    rows = range(ranges.costs.rows.start, min(ranges.costs.rows.stop, len(sheet.lines)))
    values = values_for(sheet, [[sheet.at(i, j) for i in rows] for j in figures], found)
    sources = _End("supply", ranges.rows, ranges.supply, values)
    destinations = _End("demand", ranges.columns, ranges.demand, values)
    width = max(*figures, sources.column, destinations.column) + 1
    routes: dict[int, dict[int, Value]] = {}
    source = ""
    for i in rows:
        if i % 2048 == 0:
            report("Reading the routes", i / rows.stop)
            check_size(len(sources.index), len(destinations.index))
        line = sheet.lines[i] + [""] * (width - len(sheet.lines[i]))
        start, end = text_of(line[sources.column]), text_of(line[destinations.column])
        cell = line[figures[0]]
        if start.startswith("# "):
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
    if any(not str(sheet.at(i, figures[0])).strip() and sheet.at(i, sources.column) for i in rows):
        found.notes.append("Empty cost cells were read as forbidden routes.")
    if ranges.supply is None:
        found.notes.append("There are no Supply and Demand columns, so every amount is 1.")
    if any(
        len({x.casefold() for x in end.index}) < len(end.index) for end in (sources, destinations)
    ):
        found.doubt("Some names differ only in letter case, and were read as different places.")
    return build_problem(
        table,
        sources.amounts(),
        destinations.amounts(),
        rows=list(sources.index),
        columns=list(destinations.index),
        report=report,
    )
