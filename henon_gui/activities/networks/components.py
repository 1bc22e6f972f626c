"""A network's strong components as graphs, and as tables of what reaches what."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from statistics import fmean

import numpy as np

from henon_gui.activities.networks.drawing import NetworkWalk, inset
from henon_gui.activities.networks.pair_tables import PairGrid
from henon_gui.methods.networks.feasibility import FeasibilitySupersequence
from henon_gui.methods.networks.paths import Pair
from henon_gui.slides.figures import Edge, Entry, Graph, Mark, Node, Outline, Table, Tone, Trip

_ALL_ARCS_UP_TO, _NAMED_MEMBERS = 600, 3


class ComponentPictures:
    def __init__(self, walk: NetworkWalk, run: FeasibilitySupersequence) -> None:
        self._walk, self._run, parts = walk, run, run.components
        self.titles = [
            "+".join(map(walk.name, nodes))
            if len(nodes) <= _NAMED_MEMBERS
            else f"{walk.name(nodes[0])}+{len(nodes) - 1} more"
            for nodes in parts
        ]
        self._part_of = {node: k for k, nodes in enumerate(parts) for node in nodes}
        self._closed = [(a, b) for a, b in np.argwhere(run.closure).tolist()]
        self.added = set(self._closed) - run.arcs
        self._places = {pair: k for k, pair in enumerate(run.sequence, start=1)}
        part = [self._part_of[node] for node in range(len(walk.labels))]
        pairs = (run.closure | np.eye(len(parts), dtype=bool))[np.ix_(part, part)]
        np.fill_diagonal(pairs, False)
        self._node_grid = PairGrid(walk.labels, pairs)
        self._part_grid = PairGrid(self.titles, run.closure)

    def whole(self, is_lit: bool) -> Graph:
        """Return the network itself, without amounts. What was contracted may be lit."""
        walk, part, parts = self._walk, self._part_of, self._run.components
        lit = {node: Tone.NOW for node, k in part.items() if is_lit and len(parts[k]) > 1}
        arcs = enumerate(walk.network.arcs)
        inner = {k: Tone.NOW for k, (i, j, _) in arcs if i in lit and part[i] == part[j]}
        return walk.graph(lit, inner, has_costs=False, amounts=[0] * len(walk.labels))

    def condensed(
        self,
        nodes: Mapping[int, Tone] | None = None,
        arcs: Mapping[Pair, Tone] | None = None,
        is_closed: bool = True,
    ) -> Graph:
        """Each component stands at the centre of its members."""
        walk, drawn = self._walk, []
        for k, members in enumerate(self._run.components):
            x, y = (fmean(walk.spots[node][axis] for node in members) for axis in (0, 1))
            is_source = sum(walk.network.amounts[node] for node in members) > 0
            tone, mark = (nodes or {}).get(k, Tone.PLAIN), Mark(members[0], None)
            drawn.append(
                Node(self.titles[k], *inset((x, y)), is_source, tone, "", mark, (*members,))
            )
        pairs = self._closed if is_closed else self._run.arcs
        looks = dict.fromkeys(pairs if len(pairs) <= _ALL_ARCS_UP_TO else (), Tone.PLAIN)
        looks |= arcs if arcs and len(arcs) <= _ALL_ARCS_UP_TO else {}
        edges = [Edge(a, b, tone=tone, is_arrow=True) for (a, b), tone in sorted(looks.items())]
        return Graph(drawn, edges, is_tableau=False)

    def harm(self, gamma: Sequence[Pair]) -> Graph:
        """One unit takes a Γ's corner, and strands the other."""
        (i, j), (r, s) = gamma
        graph = self.condensed(
            {i: Tone.NOW, j: Tone.NOW, r: Tone.LOSS, s: Tone.LOSS},
            {(i, j): Tone.NOW, (i, s): Tone.SET, (r, j): Tone.SET},
        )
        notes = {i: "+1", r: "+1", j: "−1", s: "−1"}
        nodes = [replace(node, note=notes.get(k, "")) for k, node in enumerate(graph.nodes)]
        edges = [*graph.edges, Edge(r, s, "no path", Tone.LOSS, is_dashed=True)]
        return replace(graph, nodes=nodes, edges=edges, trips=[Trip((i, j), "1")])

    def arcs(self) -> Table:
        arcs = {(i, j) for i, j, _ in self._walk.network.arcs if i != j}
        one = Entry("1", tone=Tone.SET)
        return self._node_grid.table(lambda pair: one if pair in arcs else Entry(), digits=2)

    def matrix(
        self,
        is_closed: bool = True,
        is_sorted: bool = False,
        lit: Collection[Pair] = (),
        gamma: Sequence[Pair] = (),
    ) -> Table:
        """`gamma` is a Γ's corner and its blank."""
        run, arms, outlines = self._run, [], []
        if gamma:
            (i, j), (r, s) = gamma
            arms, outlines = [(i, j), (i, s), (r, j)], [Outline((r, s), Tone.LOSS, True)]

        def entry(pair: Pair) -> Entry:
            if not (run.closure[pair] if is_closed else pair in run.arcs):
                return Entry()
            tone = Tone.LOSS if pair in arms else Tone.NOW if pair in lit else Tone.SET
            return Entry("1", tone=tone)

        order = (run.order.rows, run.order.columns) if is_sorted else None
        return self._part_grid.table(entry, outlines, order, digits=2)

    def places(self, now: Pair | None) -> Table:
        def entry(pair: Pair) -> Entry:
            if pair not in self._places:
                return Entry()
            return Entry(str(self._places[pair]), tone=Tone.NOW if pair == now else Tone.SET)

        order, parts = self._run.order, self._run.components
        rows, columns = (
            [x for k in side for x in parts[k]] for side in (order.rows, order.columns)
        )
        digits = max(len(str(len(self._places))), 2)
        outlines = [Outline(now)] if now else []
        return self._node_grid.table(entry, outlines, (rows, columns), digits=digits)
