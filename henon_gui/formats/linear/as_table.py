"""States a graph of sources and destinations as a transportation problem with the same optimum."""

from dataclasses import dataclass

from henon_gui.formats.linear.conditions import described, infeasible
from henon_gui.formats.linear.graph import FlowGraph
from henon_gui.formats.linear.leftovers import (
    Terms,
    check_route_bounds,
    check_side_constraints,
    check_whole,
)
from henon_gui.formats.linear.naming import distinct
from henon_gui.model.building import build_problem, check_size
from henon_gui.model.errors import Doubt, InputError, quoted
from henon_gui.model.numbers import Number, brief
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback


@dataclass
class _Place:
    """A source or a destination, which ships from `low` to `high` by its open `routes`."""

    name: str
    routes: list[int]
    low: Number
    high: Number
    is_unlimited: bool


@dataclass
class _TableLine:
    """A row or a column: all of a place's amount, or the part that it need not ship."""

    name: str
    amount: Number
    is_optional: bool
    node: int = -1


_Side = dict[int, _Place]


def as_table(graph: FlowGraph, notes: list[str], report: ProgressCallback) -> Problem:
    sources, sinks = _side(graph, True), _side(graph, False)
    check_size(len(sources), len(sinks))
    if not (sources and sinks):
        raise InputError("The model has no route that may be used.")
    _tighten(graph, sources, sinks)
    check_side_constraints(graph, lambda x: min(_most(x, sources), _most(x, sinks)))
    check_route_bounds(
        graph, lambda k: min(sources[graph.tails[k]].high, sinks[graph.heads[k]].high)
    )
    rows, columns = _parts(sources, notes), _parts(sinks, notes)
    lines = rows + columns
    check_whole(graph.model, [x.name for x in lines], [x.amount for x in lines])
    _add_slack(rows, columns, notes)
    check_size(len(rows), len(columns))
    costs = _costs(graph, sources, rows, columns, notes)
    is_forced = any(x.low for x in (*sources.values(), *sinks.values()))
    if not is_forced and min(graph.costs.values(), default=0) >= 0:
        notes.append(Doubt("No constraint makes anything move, so shipping nothing is best."))
    return build_problem(
        costs,
        [x.amount for x in rows],
        [x.amount for x in columns],
        rows=distinct((x.name for x in rows), "A"),
        columns=distinct((x.name for x in columns), "B"),
        maximize=graph.model.maximize,
        report=report,
    )


def _side(graph: FlowGraph, is_source: bool) -> _Side:
    nodes = {k: x for k, x in enumerate(graph.nodes) if bool(x.out) == is_source}
    names = distinct((x.name for x in nodes.values()), "A" if is_source else "B")
    side = {}
    for name, (index, node) in zip(names, nodes.items(), strict=True):
        net = node.net if is_source else node.net.negated()
        routes = [k for k in node.out + node.into if k in graph.costs]
        side[index] = _Place(name, routes, net.low or 0, net.high or 0, net.high is None)
    return side


def _tighten(graph: FlowGraph, sources: _Side, sinks: _Side) -> None:
    """Narrow each place's range, so far as some optimal plan stays within all of them."""
    sides = ((sources, sinks, graph.heads), (sinks, sources, graph.tails))
    for side, other, far in sides:
        for place in side.values():
            if place.is_unlimited:
                _limit(graph, place, {k: other[far[k]] for k in place.routes})
    for (side, other, _), words in zip(sides, (("send", "take"), ("take", "send")), strict=True):
        needed, room = sum(x.low for x in side.values()), sum(x.high for x in other.values())
        if needed > room:
            who = ("sources", "destinations")[:: 1 if side is sources else -1]
            raise infeasible(
                f"its constraints make the {who[0]} {words[0]} at least {brief(needed, 20)}, "
                f"but the {who[1]} can {words[1]} at most {brief(room, 20)}"
            )
        if needed == room:
            for place in side.values():
                place.high = place.low
            _fill(other)
    for side, other, _ in sides:
        if any(x.low for x in other.values()):
            continue
        for place in side.values():
            is_costly = all(graph.costs[k] >= 0 for k in place.routes)
            if is_costly and (place.low or place.is_unlimited) and not _has_total(graph):
                place.high = place.low
    smaller = min(sources, sinks, key=lambda side: sum(x.high for x in side.values()))
    if _fills_smaller_side(graph, sources, sinks, sum(x.high for x in smaller.values())):
        _fill(smaller)


def _limit(graph: FlowGraph, place: _Place, partners: dict[int, _Place]) -> None:
    """Find an amount that a place without an upper limit has no reason to exceed."""
    place.high = place.low
    for k, partner in partners.items():
        if partner.is_unlimited and graph.costs[k] < 0:
            if graph.others or k in graph.bounds:
                check_side_constraints(graph, lambda _: None)
                check_route_bounds(graph, lambda _: None)
            raise InputError(
                "The model has no optimum: no constraint limits the "
                f"{described(graph.model.variables[k])}, and more of it is always better."
            )
        place.high += partner.low if partner.is_unlimited else partner.high


def _fill(side: _Side) -> None:
    for place in side.values():
        place.low = place.high


def _has_total(graph: FlowGraph, least: Number = 0) -> bool:
    """Tell whether a constraint makes all the shipments add up to `least` or more."""
    return any(
        x.allowed.low and x.allowed.low >= least and x.terms == dict.fromkeys(graph.costs, 1)
        for x in graph.others
    )


def _fills_smaller_side(graph: FlowGraph, sources: _Side, sinks: _Side, total: Number) -> bool:
    if _has_total(graph, total):
        return True
    if max(graph.costs.values(), default=1) > 0:
        return False
    pairs = {(graph.tails[k], graph.heads[k]) for k in graph.costs}
    return len(pairs) == len(sources) * len(sinks)


def _most(terms: Terms, side: _Side) -> Number:
    total: Number = 0
    for place in side.values():
        best = max((terms.get(k, 0) for k in place.routes), default=0)
        total += best * (place.high if best > 0 else place.low)
    return total


def _parts(side: _Side, notes: list[str]) -> list[_TableLine]:
    parts, split = [], []
    for node, place in side.items():
        if 0 < place.low < place.high:
            parts.append(_TableLine(place.name, place.low, False, node))
            parts.append(_TableLine(f"{place.name} (extra)", place.high - place.low, True, node))
            split.append(quoted(place.name))
        else:
            parts.append(_TableLine(place.name, place.high, not place.low, node))
    if split:
        names = ", ".join(split[:8]) + ("…" if len(split) > 8 else "")
        notes.append(f"A line marked “(extra)” holds what may go beyond the minimum of {names}.")
    return parts


def _add_slack(rows: list[_TableLine], columns: list[_TableLine], notes: list[str]) -> None:
    """Add what it takes for “the smaller side is shipped in full” to mean what the model does."""

    def total(parts: list[_TableLine]) -> Number:
        return sum(x.amount for x in parts)

    def spare(parts: list[_TableLine]) -> Number:
        return sum(x.amount for x in parts if x.is_optional)

    def add_row(amount: Number) -> None:
        rows.append(_TableLine("Not received", amount, True))
        notes.append("The row “Not received” was added for demand that the model may leave unmet.")

    def add_column(amount: Number) -> None:
        columns.append(_TableLine("Not shipped", amount, True))
        notes.append("The column “Not shipped” was added for supply that the model may leave.")

    if spare(columns) == total(columns):
        if spare(rows):
            add_column(spare(rows))
        return
    if spare(columns):
        add_row(spare(columns))
    if spare(rows) < total(rows) and total(rows) > total(columns):
        add_column(total(rows) - total(columns))


def _costs(
    graph: FlowGraph,
    sources: _Side,
    rows: list[_TableLine],
    columns: list[_TableLine],
    notes: list[str],
) -> list[list[Number | None]]:
    sign, table, has_parallels = -1 if graph.model.maximize else 1, [], False
    for row in rows:
        best: dict[int, Number] = {-1: 0} if row.is_optional else {}
        if row.node < 0:
            best = {x.node: 0 for x in columns}
        for k in sources[row.node].routes if row.node >= 0 else ():
            head, cost = graph.heads[k], graph.costs[k]
            has_parallels |= head in best
            best[head] = min(cost, best.get(head, cost))
        table.append(
            [
                sign * best[x.node] if x.node in best and (row.node >= 0 or x.is_optional) else None
                for x in columns
            ]
        )
    if has_parallels:
        notes.append("Where several variables join the same two places, the best one was kept.")
    return table
