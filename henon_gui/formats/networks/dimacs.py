"""DIMACS files of minimum-cost flow (`p min`) and assignment (`p asn`)."""

import re
from dataclasses import replace
from functools import lru_cache

from henon_gui.methods.networks.paths import Paths
from henon_gui.model import limits
from henon_gui.model.building import build_problem, check_size
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.network import Network, build_network, check_network_size
from henon_gui.model.numbers import Number, brief, parse
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback

_HEADER = re.compile(
    r"(?:\A|[\r\n])[ \t]*p[ \t]+(?:min|asn|max|sp|edge)[ \t]+\d+[ \t]+\d+[ \t]*(?:[\r\n]|\Z)", re.I
)
_BODY = re.compile(r"[\r\n][ \t]*[nae][ \t]+\d", re.I)
_ARC_LINE = re.compile(r"\n[^\S\n]*(a.*)")
_OTHER_LINE = re.compile(r"\n[^\S\n]*([^\sac#%\x1a].*)")
_FORMS = {
    "min": {"n": "n NODE SUPPLY", "a": "a FROM TO LOWER CAPACITY COST"},
    "asn": {"n": "n NODE", "a": "a FROM TO COST"},
}
# Some generators write −1 for no capacity at all.
_UNLIMITED = ("inf", "infinity", "-1")
_number = lru_cache(2**14)(parse)


def is_dimacs(text: str) -> bool:
    header = _HEADER.search(text, 0, 2**18)
    if header is None:
        return False
    only_remarks = all(x.strip()[:1] in "cC#%" for x in text[: header.start()].splitlines())
    return only_remarks or bool(_BODY.search(text, header.end() - 1, header.end() + 2**16))


def read_dimacs(text: str, notes: list[str], report: ProgressCallback) -> Problem | Network:
    """Read a transportation problem, or a network if flow can pass through a node."""
    network: _Network | None = None
    text = "\n" + text.replace("\r\n", "\n").replace("\r", "\n").lower()
    # Nodes are read first, wherever they stand, so that each arc can be judged at its own line.
    for what, pattern in (("nodes", _OTHER_LINE), ("arcs", _ARC_LINE)):
        for count, line in enumerate(pattern.finditer(text)):
            if count % 2**14 == 0:
                report(f"Reading the {what}", line.start() / len(text))
            try:
                network = _extended(network, line[1].split(None, 7))
            except InputError as error:
                number = text.count("\n", 0, line.end())
                raise InputError(f"Line {number}: {str(error).rstrip('.')}.") from None
    if network is None:
        raise InputError("The problem line, such as “p min 7 10”, is missing.")
    return network.problem(notes, report)


def _extended(network: "_Network | None", fields: list[str]) -> "_Network":
    if fields[0] == "p":
        if network is not None:
            raise InputError("there is a second problem line. Keep one to a file")
        return _Network(fields)
    if network is None:
        raise InputError("the problem line, such as “p min 7 10”, must come first")
    network.add(fields)
    return network


class _Network:
    def __init__(self, fields: list[str]) -> None:
        if len(fields) != 4 or not all(re.fullmatch("[0-9]{1,18}", x) for x in fields[2:]):
            raise InputError("the problem line must read “p min NODES ARCS”")
        self.kind, self.nodes, self.promised = fields[1], int(fields[2]), int(fields[3])
        if self.kind not in _FORMS:
            raise InputError(
                f"this DIMACS problem is of the kind {quoted(self.kind)}. "
                "Only “min” and “asn” can hold a transportation problem"
            )
        if self.nodes > 2 * limits.SIDE:
            raise InputError(
                f"{self.nodes:,} nodes are over the limit of {limits.SIDE:,} sources "
                f"and {limits.SIDE:,} sinks"
            )
        if self.promised > limits.SIDE**2:
            raise InputError(f"{self.promised:,} arcs are over the limit of {limits.SIDE**2:,}")
        self.lengths = {letter: len(form.split()) for letter, form in _FORMS[self.kind].items()}
        self.unlisted = -1 if self.kind == "asn" else 0
        self.amounts: dict[int, Number] = {}
        self.costs: dict[int, dict[int, Number]] = {}
        self.heads: set[int] = set()
        self.arcs = self.parallel = 0
        self.listed: list[tuple[int, int, list[str]]] = []
        self.has_transshipment = False

    def add(self, fields: list[str]) -> None:
        if fields[0] not in self.lengths:
            raise InputError(f"a line starts with c, p, n or a, not {quoted(fields[0])}")
        if len(fields) != self.lengths[fields[0]]:
            raise InputError(f"the line must read “{_FORMS[self.kind][fields[0]]}”")
        node = self._node(fields[1])
        if fields[0] == "a":
            self._add_arc(node, self._node(fields[2]), fields[3:])
        elif node in self.amounts:
            raise InputError(f"node {node} is described twice")
        else:
            self.amounts[node] = _number(fields[2]) if self.kind == "min" else 1

    def _node(self, text: str) -> int:
        node = _number(text)
        if not (isinstance(node, int) and 1 <= node <= self.nodes):
            raise InputError(f"there is no node {quoted(text)}: they run from 1 to {self.nodes}")
        return node

    def _add_arc(self, tail: int, head: int, values: list[str]) -> None:
        supply = self.amounts.get(tail, self.unlisted)
        demand = -self.amounts.get(head, self.unlisted)
        line = self.costs.setdefault(tail, {})
        self.heads.add(head)
        if supply < 0 or tail in self.heads or demand < 0 or head in self.costs:
            node = tail if supply < 0 or tail in self.heads else head
            if self.kind == "asn":
                raise InputError(f"flow could pass through node {node}, but not in an assignment")
            self.has_transshipment = True
        cost = _number(values[-1])
        if self.kind == "min":
            _check_bounds(tail, head, values, max(min(supply, demand), 0))
        self.arcs += 1
        if self.arcs <= limits.ARCS:
            self.listed.append((tail, head, values))
        if self.arcs > self.promised:
            raise InputError(f"the problem line promises only {self.promised:,} arcs")
        self.parallel += head in line
        line[head] = min(cost, line.get(head, cost))

    def _general(self, amounts: dict[int, Number], notes: list[str]) -> Network:
        check_network_size(self.nodes, self.arcs)
        # Without a negative cycle, no arc need carry more than all that is shipped.
        most = min(sum(max(sign * x, 0) for x in amounts.values()) for sign in (1, -1))
        for tail, head, values in self.listed:
            try:
                _check_bounds(tail, head, values, most)
            except InputError as error:
                raise InputError(f"In this network with transshipment, {error}.") from None
        notes.append("Read as a DIMACS network. Nodes are named by their numbers.")
        arcs = [(str(tail), str(head), values[-1]) for tail, head, values in self.listed]
        network = build_network({str(k): x for k, x in amounts.items()}, arcs, notes=notes)
        self._check_cycles(network)
        return network

    def _check_cycles(self, network: Network) -> None:
        """A negative cycle fills up any capacity, so it is unbounded only if it has none."""
        capacities = [values[1] for _, _, values in self.listed]
        endless = tuple(x for k, x in enumerate(network.arcs) if capacities[k] in _UNLIMITED)
        if Paths(replace(network, arcs=endless), []).cycle:
            return
        for k in Paths(network, []).cycle:
            if capacities[k] not in _UNLIMITED:
                tail, head, _ = self.listed[k]
                raise InputError(
                    f"The arc from {tail} to {head} has a capacity of "
                    f"{brief(_number(capacities[k]), 20)}, and lies on a cycle of negative cost. "
                    "Only capacities would limit the flow round that cycle, and routes here "
                    "have none. Use a solver for capacitated flows."
                )

    def problem(self, notes: list[str], report: ProgressCallback) -> Problem | Network:
        if self.arcs != self.promised:
            raise InputError(
                f"The problem line promises {self.promised:,} arcs, but there are {self.arcs:,}. "
                "The file may be cut short."
            )
        amounts = {k: self.amounts.get(k, self.unlisted) for k in range(1, self.nodes + 1)}
        if self.has_transshipment:
            return self._general(amounts, notes)
        sources = [k for k, amount in amounts.items() if amount > 0 or k in self.costs]
        sinks = [k for k, amount in amounts.items() if amount < 0 or k in self.heads]
        if not (sources and sinks):
            raise InputError("There must be a source, with a positive amount, and a sink.")
        check_size(len(sources), len(sinks))
        notes.append("Read as a DIMACS file. Rows and columns are named by their node numbers.")
        if self.parallel:
            notes.append(f"Of parallel arcs the cheapest was taken; {self.parallel:,} left out.")
        if idle := self.nodes - len(sources) - len(sinks):
            notes.append(f"Nodes with no amount and no arc were left out: {idle:,}.")
        if sum(amounts.values()):
            notes.append("Supply and demand differ in total, so a dummy takes the rest.")
        return build_problem(
            [list(map(self.costs.get(i, {}).get, sinks)) for i in sources],
            [amounts[i] for i in sources],
            [-amounts[j] for j in sinks],
            rows=list(map(str, sources)),
            columns=list(map(str, sinks)),
            notes=notes,
            report=report,
        )


def _check_bounds(tail: int, head: int, values: list[str], most: Number) -> None:
    lower = _number(values[0])
    capacity = most if values[1] in _UNLIMITED else _number(values[1])
    if lower:
        fault = f"a lower bound of {brief(lower, 20)}"
    elif capacity < most:
        fault = f"a capacity of {brief(capacity, 20)}, under the {brief(most, 20)} it might carry"
    else:
        return
    raise InputError(
        f"the arc from {tail} to {head} has {fault}. That bound could bind, and ignoring it could "
        "give a wrong optimum: routes here have no capacities or lower bounds"
    )
