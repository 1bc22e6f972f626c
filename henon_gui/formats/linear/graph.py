"""Finds the graph in a model: constraints are its nodes, and variables its arcs."""

from collections import Counter
from dataclasses import dataclass, field

from henon_gui.formats.linear.conditions import Interval, LinearCondition, described, infeasible
from henon_gui.formats.linear.model import Constraint, LinearModel
from henon_gui.formats.linear.naming import ends_of, shared_name
from henon_gui.model.numbers import Number


@dataclass
class Junction:
    """A node. `net` limits what leaves by the variables `out`, less what arrives by `into`."""

    out: list[int]
    into: list[int]
    net: Interval
    source: Constraint | None = None
    name: str = ""

    def turned(self) -> "Junction":
        return Junction(self.into, self.out, self.net.negated(), self.source)


@dataclass
class FlowGraph:
    """`costs` has the open routes, and is to be minimised. `bounds` and `others` are left over."""

    model: LinearModel
    nodes: list[Junction]
    bounds: dict[int, Interval]
    others: list[LinearCondition]
    costs: dict[int, Number] = field(default_factory=dict)
    tails: dict[int, int] = field(default_factory=dict)
    heads: dict[int, int] = field(default_factory=dict)


def find_graph(
    model: LinearModel, conditions: list[LinearCondition], bounds: dict[int, Interval]
) -> FlowGraph:
    groups, others = _connect(conditions)
    ends = ends_of(model.variables)
    placed = sorted((x for group in groups for x in _oriented(group, ends)), key=lambda x: x[0])
    graph = FlowGraph(model, [node for _, node in placed], bounds, [])
    for condition in others:
        if condition.allowed.high == 0 and min(condition.terms.values()) > 0:
            for k in condition.terms:
                bounds.setdefault(k, Interval(0)).narrow(Constraint({}, "<=", 0), 1)
                if bounds[k].is_empty:
                    raise infeasible(f"the {described(condition.source)} contradicts a lower bound")
        else:
            graph.others.append(condition)
    for index, node in enumerate(graph.nodes):
        graph.tails.update(dict.fromkeys(node.out, index))
        graph.heads.update(dict.fromkeys(node.into, index))
    sign = -1 if model.maximize else 1
    # A variable that no sum mentions, such as a node's route to itself, stays 0 unless it gains.
    mentioned = {*graph.tails, *graph.heads, *(k for x in graph.others for k in x.terms)}
    for k in set(range(len(model.variables))) - mentioned if mentioned else ():
        if sign * model.objective.get(k, 0) >= 0 and not (k in bounds and bounds[k].low):
            bounds[k] = Interval(0, 0)
    graph.costs = {
        k: sign * model.objective.get(k, 0)
        for k in range(len(model.variables))
        if k not in bounds or bounds[k].high != 0
    }
    position = max((0, 1), key=lambda p: _named(graph.nodes, ends, p))
    _close_loose_ends(graph, ends, position)
    for node in graph.nodes:
        given = node.source.name if node.source else ""
        node.name = shared_name(node.out, node.into, ends, position) or given or node.name
        _apply_signs(node)
    return graph


def _connect(
    conditions: list[LinearCondition],
) -> tuple[list[list[tuple[int, Junction]]], list[LinearCondition]]:
    """Choose conditions, and a sign for each, so that a variable leaves one and enters another.

    Return them in connected groups, each with its position, and then those that do not fit.
    """
    is_unit = [set(x.terms.values()) <= {1, -1} for x in conditions]
    units = [c for c in range(len(conditions)) if is_unit[c]]
    uses = Counter(k for c in units for k in conditions[c].terms)

    def oddness(c: int) -> tuple[int, bool, float]:
        # A side constraint is the third on each of its variables, so it is tried last.
        counts = [max(uses[k], 2) for k in conditions[c].terms]
        return min(counts), len(counts) == len(uses), sum(counts) / len(counts)

    first: dict[int, int] = {}
    full: set[int] = set()
    signs: dict[int, Number] = {}
    group_of: dict[int, int] = {}
    groups: dict[int, list[int]] = {}
    for c in sorted(units, key=oddness):
        terms = conditions[c].terms
        if not full.isdisjoint(terms):
            continue
        wanted = {
            (group_of[first[k]], -value * signs[first[k]] * conditions[first[k]].terms[k])
            for k, value in terms.items()
            if k in first
        }
        if len(dict(wanted)) < len(wanted):
            continue
        signs[c], group_of[c], groups[c] = 1, c, [c]
        largest, turn = max(wanted, key=lambda x: len(groups[x[0]]), default=(c, 1))
        for group, sign in (*wanted, (c, 1)):
            if group != largest:
                for member in groups.pop(group):
                    signs[member] *= sign * turn
                    group_of[member] = largest
                    groups[largest].append(member)
        full.update(k for k in terms if first.setdefault(k, c) != c)
    found = [[(c, _node(conditions[c], signs[c])) for c in sorted(x)] for x in groups.values()]
    return found, [x for c, x in enumerate(conditions) if c not in signs]


def _node(condition: LinearCondition, sign: Number) -> Junction:
    out, into = ([k for k, x in condition.terms.items() if x == side] for side in (1, -1))
    node = Junction(out, into, condition.allowed, condition.source)
    return node if sign > 0 else node.turned()


def _oriented(
    group: list[tuple[int, Junction]], ends: list[tuple[str, str] | None]
) -> list[tuple[int, Junction]]:
    """Every arc could as well point the other way. Choose the way that the author meant."""

    def likelihood(placed: list[tuple[int, Junction]]) -> tuple[int, ...]:
        nodes = [node for _, node in placed]
        needs = sum(not x.out and x.net.low is None for x in nodes)
        offers = sum(not x.into and x.net.low is None for x in nodes)
        names = _named(nodes, ends, 0)
        is_network = any(x.out and x.into for x in nodes)
        return names * is_network, needs, names, offers, not nodes[0].into

    return max(group, [(c, node.turned()) for c, node in group], key=likelihood)


def _named(nodes: list[Junction], ends: list[tuple[str, str] | None], position: int) -> int:
    return sum(bool(shared_name(x.out, x.into, ends, position)) for x in nodes)


def _close_loose_ends(graph: FlowGraph, ends: list[tuple[str, str] | None], position: int) -> None:
    """Give a node to each end that no sum mentions: a place with one route, or without a limit."""
    unlimited: dict[tuple[bool, str], int] = {}
    for k in graph.costs:
        if k in graph.tails and k in graph.heads:
            continue
        for is_tail, known in ((False, graph.heads), (True, graph.tails)):
            if k in known:
                continue
            bound = graph.bounds.pop(k, Interval(0))
            if not is_tail and k not in graph.tails and bound.low_from is not bound.high_from:
                graph.bounds[k] = Interval(0, bound.high, None, bound.high_from)
                bound = Interval(bound.low, None, bound.low_from)
            name = pair[position if is_tail else 1 - position] if (pair := ends[k]) else ""
            index = len(graph.nodes)
            is_free = not bound.low and bound.high is None
            known[k] = unlimited.setdefault((is_tail, name), index) if is_free else index
            if known[k] == index:
                source = bound.high_from or bound.low_from
                node = Junction([], [], bound if is_tail else bound.negated(), source)
                node.name = "Elsewhere" if is_free else graph.model.variables[k].name
                graph.nodes.append(node)
            node = graph.nodes[known[k]]
            (node.out if is_tail else node.into).append(k)


def _apply_signs(node: Junction) -> None:
    """Shipments are not negative, so a node with no way in cannot take more than it gives."""
    net = node.net
    if not node.into and (net.low is None or net.low < 0):
        net.low = 0
    if not node.out and (net.high is None or net.high > 0):
        net.high = 0
    if net.is_empty and node.source:
        raise infeasible(f"the {described(node.source)} needs a negative shipment")
