"""What the network walks share: the drawing, dragging its nodes, and tables of pairs."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from henon_gui.editing import network_edits
from henon_gui.methods.networks.layout import Spot, layout
from henon_gui.methods.networks.paths import Pair, Paths
from henon_gui.methods.networks.reduction import Reduction, cycle_fault
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError, one_line
from henon_gui.model.network import Network, bipartite_network
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import Edge, Entry, Graph, Mark, Node, Table, Tone
from henon_gui.slides.tables import short
from henon_gui.slides.walks import Drag, Load, Offer, Panel, Reply, Revise, Slide, Walk
from henon_gui.slides.words import Sentence, count, listing

NETWORK = Panel("network", "Network")
_ALL_ARCS_UP_TO, _ALL_COSTS_UP_TO = 1500, 60
_NAME_ROOM, _PATH_ROOM = 22, 60
# Nodes stay off the very sides, where the painter would move their notes and rescale the rest.
_INSET = 0.02


def network_of(study: Study) -> Network:
    subject = study.subject
    return subject if isinstance(subject, Network) else bipartite_network(study.tableau.problem)


def reduction_of(study: Study) -> Reduction:
    work = study.reduced.work
    return work if isinstance(work, Reduction) else Reduction(network_of(study))


def check_nodes(network: Network, most: int, what: str) -> None:
    if len(network.nodes) > most:
        raise InputError(
            f"{what} is built for up to {most} nodes, and there are {len(network.nodes):,}."
        )


def inset(spot: Spot) -> Spot:
    return _INSET + spot[0] * (1 - 2 * _INSET), spot[1]


def signed(amount: Number) -> str:
    return f"+{short(amount)}" if amount > 0 else short(amount) if amount else ""


class NetworkWalk(Walk):
    """A node's mark is (node, None), and an arc's is (None, arc)."""

    def __init__(self, study: Study) -> None:
        self.network = network_of(study)
        self.is_own = self.network is study.subject
        self.remark = " Profits count as negative costs." if study.tableau.problem.maximize else ""
        self.spots = layout(self.network)
        self.labels = tuple(map(one_line, self.network.nodes))

    def name(self, node: int) -> str:
        label = self.labels[node]
        return label if len(label) <= _NAME_ROOM else f"{label[: _NAME_ROOM - 1]}…"

    def names(self, nodes: Iterable[int]) -> str:
        return listing([self.name(node) for node in nodes])

    def route(self, nodes: Sequence[int]) -> str:
        text = "\xa0→ ".join(map(self.name, nodes))
        return text if len(text) <= _PATH_ROOM else f"a path of {count(len(nodes) - 1, 'arc')}"

    def graph(
        self,
        nodes: Mapping[int, Tone] | None = None,
        arcs: Mapping[int, Tone] | None = None,
        flows: Sequence[Number] = (),
        amounts: Sequence[Number] | None = None,
        has_costs: bool = True,
    ) -> Graph:
        """An arc shows its cost, or "flow × cost". A large network shows only marked arcs."""
        network, tones = self.network, {k: Tone.SET for k, x in enumerate(flows) if x}
        tones |= arcs or {}
        notes = map(signed, network.amounts if amounts is None else amounts)
        drawn = [
            Node(
                self.labels[k],
                *inset(self.spots[k]),
                network.amounts[k] > 0,
                (nodes or {}).get(k, Tone.PLAIN),
                note,
                Mark(k, None),
            )
            for k, note in enumerate(notes)
        ]
        edges = []
        for k in range(len(network.arcs)) if len(network.arcs) <= _ALL_ARCS_UP_TO else tones:
            tail, head, cost = network.arcs[k]
            parts = [short(flows[k])] if flows and flows[k] else []
            if has_costs and (k in tones or len(network.arcs) <= _ALL_COSTS_UP_TO):
                parts.append(short(cost))
            tone = tones.get(k, Tone.PLAIN)
            edges.append(Edge(tail, head, " × ".join(parts), tone, False, True, Mark(None, k)))
        return Graph(drawn, edges, is_tableau=False)

    def drag(self, index: int, figure: Panel, drag: Drag) -> Reply | None:
        node = drag.mark.row
        if figure != NETWORK or node is None or not self.is_own:
            return None
        across, down = (float(b - a) for a, b in zip(drag.start, drag.now, strict=True))
        x, y = self.spots[node][0] + across / (1 - 2 * _INSET), self.spots[node][1] + down
        network = network_edits.moved(network_edits.pinned(self.network), node, x, y)
        if drag.is_over:
            return Load(network, Revise({}, index), is_edit=True)
        slide, (x, y) = self.slide(index), inset(layout(network)[node])
        graph = slide.figures[NETWORK]
        assert isinstance(graph, Graph)
        nodes = [
            replace(each, x=x, y=y) if k == node else each for k, each in enumerate(graph.nodes)
        ]
        return replace(slide, figures={**slide.figures, NETWORK: replace(graph, nodes=nodes)})


def pair_table(names: Sequence[str], entry: Callable[[Pair], Entry], **details: Any) -> Table:
    return Table(tuple(names), tuple(names), entry, is_tableau=False, **details)


class CycleWalk(NetworkWalk):
    """Shows the negative cycle that leaves nothing to step through."""

    def __init__(self, study: Study, paths: Paths) -> None:
        super().__init__(study)
        self._paths = paths

    def slide(self, index: int) -> Slide:
        graph = self.graph(arcs=dict.fromkeys(self._paths.cycle, Tone.NOW))
        offer = Offer("Edit the network", Revise({}, 0, "network"))
        return Slide(Sentence("Refused", cycle_fault(self._paths), -1), {NETWORK: graph}, [offer])
