"""States a graph in which flow passes through nodes as a network with the same optimum."""

from henon_gui.formats.linear.conditions import Interval, infeasible
from henon_gui.formats.linear.graph import FlowGraph
from henon_gui.formats.linear.leftovers import (
    Terms,
    check_route_bounds,
    check_side_constraints,
    check_whole,
)
from henon_gui.formats.linear.naming import distinct
from henon_gui.model.building import build_problem
from henon_gui.model.errors import InputError
from henon_gui.model.network import Arc, Network, build_network, check_network_size
from henon_gui.model.numbers import Number, brief
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback


def as_network(graph: FlowGraph, notes: list[str], report: ProgressCallback) -> Network | Problem:
    names = distinct((x.name for x in graph.nodes), "N")
    arcs = [Arc(graph.tails[k], graph.heads[k], cost) for k, cost in graph.costs.items()]
    nets = [x.net for x in graph.nodes]
    amounts = _plain_amounts(nets, all(arc.cost >= 0 for arc in arcs))
    # In a table, a surplus could also be left at the places that flow only passes through.
    if amounts is None or (graph.model.maximize and sum(amounts) != 0):
        amounts = _with_slack(nets, names, arcs, notes)
    names = distinct(names, "N")
    supply: Number = sum(x for x in amounts if x > 0)
    demand: Number = sum(-x for x in amounts if x < 0)
    moved = min(supply, demand)
    has_leftovers = bool(graph.others or any(x.high for x in graph.bounds.values()))
    if has_leftovers or graph.model.maximize:
        check_network_size(len(names), len(arcs))
    is_endless = (has_leftovers or graph.model.maximize) and _gains_by_cycling(arcs, report)

    def most(k: int) -> Number | None:
        tail, head = graph.nodes[graph.tails[k]], graph.nodes[graph.heads[k]]
        limits = [
            None if is_endless else moved,
            None if tail.into else tail.net.high,
            None if head.out else head.net.negated().high,
        ]
        return min((x for x in limits if x is not None), default=None)

    def most_of(terms: Terms) -> Number | None:
        reaches = [(x, most(k)) for k, x in terms.items() if x > 0 and k in graph.costs]
        if any(reach is None for _, reach in reaches):
            return None
        return sum(x * (reach or 0) for x, reach in reaches)

    check_side_constraints(graph, most_of)
    check_route_bounds(graph, most)
    check_whole(graph.model, names, amounts)
    if not graph.model.maximize:
        named = [(names[tail], names[head], cost) for tail, head, cost in arcs]
        return build_network(dict(zip(names, amounts, strict=True)), named)
    if is_endless:
        raise InputError("The model has no optimum: flow round a cycle of routes gains endlessly.")
    notes.append(
        "Networks here are minimised, so this one is stated as a table. A place that flow can "
        f"pass through is a row and a column, each with {brief(moved, 20)} more, and what it "
        "ships to itself stands for no shipment."
    )
    return _as_profits(names, amounts, arcs, moved, report)


def _plain_amounts(nets: list[Interval], is_costly: bool) -> list[Number] | None:
    """Return amounts if shipping their smaller side in full is all that the model asks."""
    sides = [(1, nets), (-1, [x.negated() for x in nets])]
    found = None
    for sign, side in sides:
        highs = [x.high for x in side if x.high is not None]
        if len(highs) < len(side):
            continue
        if sum(highs) < 0:
            more, less = ("taken", "sent")[::sign]
            raise infeasible(
                f"its constraints need {brief(-sum(highs), 20)} more to be {more} than is {less}"
            )
        fits = (
            x.low == min(high, 0) or (is_costly and (x.low is None or x.low <= 0))
            for x, high in zip(side, highs, strict=True)
        )
        if found is None and (sum(highs) == 0 or all(fits)):
            found = [sign * high for high in highs]
    return found


def _with_slack(
    nets: list[Interval], names: list[str], arcs: list[Arc], notes: list[str]
) -> list[Number]:
    """Add a node that takes or gives what the inequalities leave open. Return the amounts."""
    has_out, has_in = {x.tail for x in arcs}, {x.head for x in arcs}
    slack, amounts, extras = len(nets), list[Number](), list[Number]()
    names.append("Slack")
    for node, net in enumerate(nets):
        low = None if net.low == 0 != net.high and node not in has_in else net.low
        high = None if net.high == 0 != net.low and node not in has_out else net.high
        amounts.append(low if low is not None else high or 0)
        if low is None:
            arcs.append(Arc(node, slack, 0))
        if high is None:
            arcs.append(Arc(slack, node, 0))
        if low is not None and high is not None and low < high:
            arcs += [Arc(len(names), node, 0), Arc(len(names), slack, 0)]
            names.append(f"{names[node]} (extra)")
            extras.append(high - low)
    notes.append("The node “Slack” was added for what the model's inequalities leave open.")
    return [*amounts, -sum(amounts) - sum(extras), *extras]


def _gains_by_cycling(arcs: list[Arc], report: ProgressCallback) -> bool:
    """Look for a cycle of negative cost, by Bellman and Ford's method."""
    distance: dict[int, Number] = {node: 0 for arc in arcs for node in arc[:2]}
    for done in range(len(distance) + 1):
        report("Looking for cycles", done / (len(distance) + 1))
        is_settled = True
        for tail, head, cost in arcs:
            if distance[tail] + cost < distance[head]:
                distance[head], is_settled = distance[tail] + cost, False
        if is_settled:
            return False
    return True


def _as_profits(
    names: list[str],
    amounts: list[Number],
    arcs: list[Arc],
    spare: Number,
    report: ProgressCallback,
) -> Problem:
    rows = sorted({x.tail for x in arcs} | {k for k, x in enumerate(amounts) if x > 0})
    columns = sorted({x.head for x in arcs} | {k for k, x in enumerate(amounts) if x < 0})
    if not (rows and columns):
        raise InputError("The model has no route that may be used.")
    passing = set(rows) & set(columns)
    profits: dict[tuple[int, int], Number] = {(k, k): 0 for k in passing}
    for tail, head, cost in arcs:
        profits[tail, head] = max(-cost, profits.get((tail, head), -cost))
    supply, demand = (
        [max(sign * amounts[k], 0) + (spare if k in passing else 0) for k in side]
        for sign, side in ((1, rows), (-1, columns))
    )
    return build_problem(
        [[profits.get((i, j)) for j in columns] for i in rows],
        supply,
        demand,
        rows=[names[k] for k in rows],
        columns=[names[k] for k in columns],
        maximize=True,
        report=report,
    )
