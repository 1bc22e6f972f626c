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


def _is_route(grid: SheetGrid, row: int, roles: dict[str, int]) -> bool:
    kinds = {role: grid.kind(row, j) for role, j in roles.items()}
    if kinds["source"] == "o":
        return False
    ends = (kinds["source"] != ".") + (kinds["destination"] != ".")
    return ends > 0 and any(kinds.get(role, ".") != "." for role in ("cost", "supply", "demand"))


def _guess_roles(
    grid: SheetGrid, data: list[int], roles: dict[str, int], header: int | None, is_forced: bool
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
