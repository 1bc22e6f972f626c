"""Contract, close, order and expand: a feasibility supersequence, or the crown that prevents it."""

from statistics import fmean

import numpy as np

from henon_gui.activities.networks.drawing import NETWORK, NetworkWalk, inset, pair_table
from henon_gui.activities.networks.greedy_steps import GreedySteps
from henon_gui.methods.networks.feasibility import FeasibilitySupersequence
from henon_gui.methods.networks.layout import Spot
from henon_gui.methods.networks.paths import Pair, Paths
from henon_gui.methods.study import Study
from henon_gui.slides.figures import Edge, Entry, Graph, Node, Outline, Table, Tone
from henon_gui.slides.walks import Panel, Slide
from henon_gui.slides.words import Sentence, count, listing

CONDENSED = Panel("components", "Strong components")
MATRIX = Panel("reach", "Which reaches which")
_START, _CONTRACT, _CLOSE, _ORDER, _CHECK, _EXPAND = range(6)
_ALL_ARCS_UP_TO = 600


class NetworkFeasibilityWalk(NetworkWalk):
    pseudocode = (
        "ignore the costs",
        "contract each strong component to one node",
        "close transitively: join each node to all it reaches",
        "order the rows and the columns doubly lexically",
        "if a Γ is left, stop: there is a crown",
        "read the 1s row by row, and expand the components",
        "for each pair in order: ship all it can",
    )

    def __init__(self, study: Study, run: FeasibilitySupersequence, paths: Paths) -> None:
        super().__init__(study)
        self._run, self._parts = run, run.components
        self._part_of = {node: k for k, nodes in enumerate(self._parts) for node in nodes}
        self._titles = [
            "+".join(map(self.name, x)) if len(x) < 4 else f"{self.name(x[0])}+{len(x) - 1} more"
            for x in self._parts
        ]
        self._greedy = GreedySteps(self, paths, run.sequence, has_costs=False)
        self.last = _CHECK if run.crown else _EXPAND + 1 + self._greedy.last
        self._centres = [_centre([self.spots[node] for node in x]) for x in self._parts]
        self._closed = [(a, b) for a, b in np.argwhere(run.closure).tolist()]
        self._ranks = {pair: k for k, pair in enumerate(run.order.sequence, start=1)}
        self._places = {pair: k for k, pair in enumerate(run.sequence, start=1)}

    def slide(self, index: int) -> Slide:
        step = index - _EXPAND - 1
        if step >= 0:
            graph, now = self._greedy.graph(step), self._greedy.pair(step)
            sentence = self._greedy_sentence(step)
        else:
            graph, now = self._network(index), None
            sentence = Sentence(*self._told(index), index)
        table = self._expanded(now) if index >= _EXPAND else self._matrix(index)
        return Slide(sentence, {NETWORK: graph, CONDENSED: self._condensed(index), MATRIX: table})

    def _greedy_sentence(self, step: int) -> Sentence:
        if step < self._greedy.last:
            return self._greedy.sentence(step, 6)
        if self._greedy.stranded:
            return self._greedy.failure(6)
        text = "Greedy has found a flow, and took nothing back. It may not be the cheapest."
        return Sentence("Feasible", text, 6)

    def _told(self, index: int) -> tuple[str, str]:
        run, large = self._run, [nodes for nodes in self._parts if len(nodes) > 1]
        if index == _START:
            return "Start", (
                "Forget the costs. Is there one order of the pairs of nodes in which greedy finds "
                "a flow whenever there is one, wherever the sources and the sinks are?"
            )
        if index == _CONTRACT and not large:
            return "Contract", "No two nodes reach each other, so each is a component of its own."
        if index == _CONTRACT:
            return "Contract", (
                f"{self.names(large[0])} reach one another, so they act as one node. Contracting "
                f"every such group leaves {count(len(self._parts), 'component')}, and no cycle."
            )
        if index == _CLOSE:
            return "Close", (
                "Each component gets an arc to all that it reaches, which adds "
                f"{count(len(self._closed) - len(run.arcs), 'arc')}. The diagonal stays empty."
            )
        if index == _ORDER:
            return "Order", (
                "Rows and columns are sorted so that the 1s gather to the lower right. If any "
                "order avoids a Γ (1 1 above 1 and a blank), this one does."
            )
        if index == _CHECK and run.crown:
            tails, heads = (listing([self._titles[k] for k in side]) for side in self._crown())
            return "Crown", (
                f"A Γ is left, and it extends to a crown: {tails} each reach just two of {heads}, "
                "in a ring. Whichever of these pairs goes first can strand a unit."
            )
        if index == _CHECK:
            return "Γ-free", (
                "No Γ is left, so reading the 1s row by row gives a feasibility supersequence of "
                f"the components, with {count(len(self._ranks), 'pair')}."
            )
        if not large:
            return "Expand", "Every component is a single node, so the order stands as it is."
        return "Expand", (
            "The pairs within a component go first. Every other pair gives way to the pairs of "
            f"its members, which makes {count(len(run.sequence), 'pair')} in all."
        )

    def _crown(self) -> tuple[list[int], list[int]]:
        return sorted({a for a, _ in self._run.crown}), sorted({b for _, b in self._run.crown})

    def _tones(self, index: int) -> dict[int, Tone]:
        if index == _CHECK and self._run.crown:
            tails, heads = self._crown()
            return dict.fromkeys(tails, Tone.NOW) | dict.fromkeys(heads, Tone.MOVING)
        is_lit = index in (_CONTRACT, _EXPAND)
        return {k: Tone.NOW for k, nodes in enumerate(self._parts) if is_lit and len(nodes) > 1}

    def _network(self, index: int) -> Graph:
        tones, part = self._tones(index), self._part_of
        arcs = enumerate(self.network.arcs)
        inner = {k: Tone.NOW for k, (i, j, _) in arcs if part[i] == part[j] and part[i] in tones}
        nodes = {node: tone for k, tone in tones.items() for node in self._parts[k]}
        return self.graph(nodes, inner, has_costs=False, amounts=[0] * len(self.labels))

    def _condensed(self, index: int) -> Graph:
        run, tones = self._run, self._tones(index)
        looks = dict.fromkeys(self._closed if index >= _CLOSE else run.arcs, Tone.PLAIN)
        if index == _CLOSE:
            looks |= {pair: Tone.NOW for pair in looks if pair not in run.arcs}
        looks = looks if len(looks) <= _ALL_ARCS_UP_TO else {}
        looks |= dict.fromkeys(run.crown if index == _CHECK else (), Tone.NOW)
        nodes = [
            Node(title, *inset(self._centres[k]), tone=tones.get(k, Tone.PLAIN))
            for k, title in enumerate(self._titles)
        ]
        edges = [Edge(a, b, tone=tone, is_arrow=True) for (a, b), tone in sorted(looks.items())]
        return Graph(nodes, edges, is_tableau=False)

    def _matrix(self, index: int) -> Table:
        run = self._run
        crown = set(run.crown if index == _CHECK else ())

        def entry(pair: Pair) -> Entry:
            is_arc = pair in run.arcs
            if not (is_arc or (index >= _CLOSE and run.closure[pair])):
                return Entry()
            is_lit = pair in crown or (index == _CLOSE and not is_arc)
            return Entry("1", tone=Tone.NOW if is_lit else Tone.SET)

        outlines = []
        if crown:
            (i, j), (r, s) = run.order.gamma
            outlines = [*map(Outline, [(i, j), (i, s), (r, j)]), Outline((r, s), is_dashed=True)]
        order = (run.order.rows, run.order.columns) if index >= _ORDER else None
        return pair_table(self._titles, entry, digits=2, order=order, outlines=outlines)

    def _expanded(self, now: Pair | None) -> Table:
        def entry(pair: Pair) -> Entry:
            if pair not in self._places:
                return Entry()
            return Entry(str(self._places[pair]), tone=Tone.NOW if pair == now else Tone.SET)

        sides = self._run.order.rows, self._run.order.columns
        rows, columns = ([node for k in side for node in self._parts[k]] for side in sides)
        return pair_table(
            self.labels,
            entry,
            digits=max(len(str(len(self._places))), 2),
            order=(rows, columns),
            focus=[now] if now else [],
            caption="Each pair's place in the order.",
        )


def _centre(spots: list[Spot]) -> Spot:
    return fmean(x for x, _ in spots), fmean(y for _, y in spots)
