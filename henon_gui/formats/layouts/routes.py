"""One route per row: a source, a destination, a cost, and perhaps the amounts of both ends."""

from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.grid import Finding, SheetGrid, indent, one, tally
from henon_gui.formats.sheets import Block, Ranges, address
from henon_gui.model.errors import quoted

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


def _roles(grid: SheetGrid, row: int) -> dict[str, int]:
    roles: dict[str, int] = {}
    for j, kind in enumerate(grid.kinds[row][:40]):
        roles.setdefault(_role(grid.text(row, j), kind), j)
    roles.pop("", None)
    if "cost" in roles:
        roles["cost"] = min(_cost_columns(grid, row), key=lambda j: _cost_rank(grid.text(row, j)))
    return roles


def _cost_columns(grid: SheetGrid, row: int) -> list[int]:
    kinds = enumerate(grid.kinds[row][:40])
    return [j for j, kind in kinds if _role(grid.text(row, j), kind) == "cost"]


def _cost_rank(heading: str) -> tuple[bool, bool]:
    """A cost for each unit comes before a distance, and that before a total or fixed cost."""
    said = set(words.words_in(heading))
    return bool(said & (words.TOTAL | {"fixed", "reduced"})), said & words.COST <= words.DISTANCE


def find_routes(grid: SheetGrid, is_forced: bool, start: int = 0) -> Finding | None:
    filled = [i for i in range(start, min(len(grid.kinds), start + 3000)) if grid.kinds[i]]
    data = [i for i in filled if tally(grid.kinds[i], "nf") and tally(grid.kinds[i], "tnfbsd") > 2]
    data = [i for i in data if "n" in grid.kinds[i] or len(_roles(grid, i)) < 2]
    if not data:
        return None
    header = max((i for i in filled if i < data[0] and len(grid.kinds[i]) > 2), default=None)
    grid = _first_list(grid, data[0] if header is None else header, data[0])
    data = [i for i in data if i < len(grid.kinds) and tally(grid.kinds[i], "nf")] or data[:1]
    roles = {} if header is None else _roles(grid, header)
    found = Finding("routes")
    if not roles.keys() >= {"source", "destination", "cost"}:
        spare = _guess_roles(grid, data, roles, header, is_forced)
        if spare is None:
            return None
        source, destination, cost = (
            address(data[0], roles[role]) for role in ("source", "destination", "cost")
        )
        is_numbered = grid.kind(data[0], roles["destination"]) == "n" and header is None
        is_guessed = header is None and "supply" in roles
        found.note(
            f"Each row was read as a route, with its source as in {source}, its destination as "
            f"in {destination} and its cost as in {cost}.",
            is_doubt=not is_forced and (is_numbered or is_guessed or spare > 0),
        )
    if header is not None and len(_cost_columns(grid, header)) > 1:
        heading = quoted(grid.text(header, roles["cost"]))
        found.doubt(f"Several columns could hold the costs. The one headed {heading} was read.")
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


def _first_list(grid: SheetGrid, top: int, first: int) -> SheetGrid:
    """Rub out whatever stands past an empty column, or under another heading further down."""
    stop = next(
        (
            i
            for i in range(first + 1, len(grid.kinds))
            if not grid.kinds[i - 1] and grid.kinds[i] and not _goes_on(grid, i, first)
        ),
        len(grid.kinds),
    )
    lines, left = set(grid.kinds[top:stop]), min(indent(grid.kinds[i]) for i in (top, first))
    width = max(map(len, lines))
    gaps = (j for j in range(left + 3, min(width, 40)) if all(x[j : j + 1] in "." for x in lines))
    # Amounts may follow a spacer column, but a list of its own starts with names.
    head, line = grid.kinds[top], grid.kinds[first]
    right = next((j for j in gaps if "t" in line[j:] or head[j:].lstrip(".")[:1] == "t"), width)
    if stop == len(grid.kinds) and right == width:
        return grid
    return grid.within(Block(range(stop), range(right)))


def _goes_on(grid: SheetGrid, row: int, first: int) -> bool:
    kinds, usual = grid.kinds[row], grid.kinds[first]
    if grid.text(row, indent(kinds)).startswith("#"):
        return True
    if usual.lstrip(".")[0] == "n" and kinds.lstrip(".")[0] in "tsd":
        return False
    return tally(kinds, "nf") > 0 and len(kinds) > usual.find("n") and len(kinds) > 2


def _is_route(grid: SheetGrid, row: int, roles: dict[str, int]) -> bool:
    kinds = {role: grid.kind(row, j) for role, j in roles.items()}
    if kinds["source"] == "o":
        return False
    ends = (kinds["source"] != ".") + (kinds["destination"] != ".")
    return ends > 0 and any(kinds.get(role, ".") != "." for role in ("cost", "supply", "demand"))


def _guess_roles(
    grid: SheetGrid, data: list[int], roles: dict[str, int], header: int | None, is_forced: bool
) -> int | None:
    """Take two columns for the ends, if they pair up as the ends of routes do.

    Return how many other columns would serve as the costs, or None if these are no routes.
    """
    first, width = grid.kinds[data[0]], max(len(grid.kinds[i]) for i in data)
    is_headed = {"source", "destination"} <= roles.keys()
    left = first.find("tt") if "tt" in first[:6] and header is not None else indent(first)
    ends = (roles["source"], roles["destination"]) if is_headed else (left, left + 1)
    pairs = [(grid.text(i, ends[0]), grid.text(i, ends[1])) for i in data]
    sources, destinations = ({pair[k] for pair in pairs} for k in (0, 1))
    kinds = {grid.kind(i, ends[1]) for i in data}
    is_named = "t" in kinds and kinds.isdisjoint("n.")
    repeats = max(len(sources), len(destinations)) < len(pairs)
    counts = all(
        end in ({str(k + first) for k in range(len(end))} for first in (0, 1))
        for end in (sources, destinations)
    )
    is_full = counts and len(set(pairs)) == len(pairs) == len(sources) * len(destinations)
    taken = {*ends, *roles.values()}
    free = [j for j in range(indent(first), width) if j not in taken]
    is_narrow = len(free) == 1 or "cost" in roles or (header is None and len(free) == 3)
    is_listed = is_named and (is_headed or (repeats and len(set(pairs)) == len(pairs)))
    is_plausible = (is_named and repeats) or is_headed or (is_full and repeats)
    if not (is_forced or is_listed or (is_plausible and is_narrow)):
        return None
    roles |= {"source": ends[0], "destination": ends[1]}
    if "cost" in roles:
        return 0
    if len(free) == 3 and header is None:
        roles["cost"], roles["supply"], roles["demand"] = free
        return 0
    # Shipments are mostly 0 or empty, and a column that only counts the rows is no cost.
    filled = {
        j: sum(grid.kind(i, j) in "nf" and bool(grid.text(i, j).strip("0.,")) for i in data)
        for j in free
        if j > min(ends) or grid.text(data[-1], j) != str(len(data))
    }
    dense = [j for j, count in filled.items() if count == max(filled.values())]
    if not dense:
        return None
    roles["cost"] = dense[0]
    return len(dense) - 1
