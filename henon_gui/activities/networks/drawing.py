"""What the network walks share: the drawing, dragging its nodes, and tables of pairs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from henon_gui.editing import network_edits
from henon_gui.methods.networks.layout import Spot, layout
from henon_gui.methods.networks.paths import Pair
from henon_gui.methods.networks.reduction import Reduction
from henon_gui.methods.study import Study
from henon_gui.model import limits
from henon_gui.model.errors import InputError, one_line
from henon_gui.model.network import Network, bipartite_network
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import Edge, Graph, Mark, Node, Tone, Trip
from henon_gui.slides.tables import short
from henon_gui.slides.walks import STEP_MS, Drag, Load, Panel, Reply, Revise, Walk
from henon_gui.slides.words import count, listing

NETWORK = Panel("network", "Network")
_ALL_ARCS_UP_TO, _MOST_TRIPS = 1500, 16
# Between two columns of nodes nearly all arcs cross, and their labels crowd much sooner.
_ALL_COSTS_UP_TO, _ALL_CROSSING_COSTS_UP_TO = 24, 9
_LEG_MS, _LONGEST_MS = 400, 2000
_NAME_ROOM, _PATH_ROOM = 22, 60
# Nodes stay off the very sides, where the painter would move their notes and rescale the rest.
_INSET = 0.02


def network_of(study: Study) -> Network:
    subject = study.subject
    return subject if isinstance(subject, Network) else bipartite_network(study.tableau.problem)


def reduction_of(study: Study) -> Reduction:
    work = study.reduced.work
    return work if isinstance(work, Reduction) else Reduction(network_of(study))


def check_nodes(network: Network) -> None:
    if len(network.nodes) > limits.SUPERSEQUENCE_NODES:
        raise InputError(
            f"A supersequence is built for up to {limits.SUPERSEQUENCE_NODES} nodes, "
            f"and there are {len(network.nodes):,}."
        )


def time_for(graph: Graph) -> int:
    """Goods need longer for a longer way."""
    legs = max((len(trip.stops) - 1 for trip in graph.trips), default=0)
    return min(STEP_MS + _LEG_MS * legs, _LONGEST_MS)


def inset(spot: Spot) -> Spot:
    return _INSET + spot[0] * (1 - 2 * _INSET), spot[1]


def signed(amount: Number) -> str:
    return f"+{short(amount)}" if amount > 0 else short(amount) if amount else ""


class NetworkWalk(Walk):
    """A node's mark is (node, None), and an arc's is (None, arc)."""

    def __init__(self, study: Study) -> None:
        self.network = network_of(study)
        self.is_own = self.network is study.subject
        self._has_profits = study.tableau.problem.maximize
        self.spots = layout(self.network)
        self.labels = tuple(map(one_line, self.network.nodes))
        arcs = self.network.arcs
        is_two_sided = not {arc.tail for arc in arcs} & {arc.head for arc in arcs}
        most = _ALL_CROSSING_COSTS_UP_TO if is_two_sided else _ALL_COSTS_UP_TO
        self.is_crowded = len(arcs) > most

    def name(self, node: int) -> str:
        label = self.labels[node]
        return label if len(label) <= _NAME_ROOM else f"{label[: _NAME_ROOM - 1]}…"

    def names(self, nodes: Iterable[int]) -> str:
        return listing([self.name(node) for node in nodes])

    def route(self, nodes: Sequence[int]) -> str:
        text = "\xa0→ ".join(map(self.name, nodes))
        return text if len(text) <= _PATH_ROOM else f"a path of {count(len(nodes) - 1, 'arc')}"

    def pair(self, pair: Pair) -> str:
        return "→".join(map(self.name, pair))

    def network_panel(self, has_flows: bool) -> Panel:
        if self._has_profits:
            return replace(NETWORK, note="profits count as negative costs")
        if not has_flows:
            return replace(NETWORK, note="" if self.is_crowded else "arcs show costs")
        return replace(NETWORK, note=f"arcs show flow{'' if self.is_crowded else ' × cost'}")

    def graph(
        self,
        nodes: Mapping[int, Tone] | None = None,
        arcs: Mapping[int, Tone] | None = None,
        flows: Sequence[Number] = (),
        amounts: Sequence[Number] | None = None,
        has_costs: bool = True,
        trips: Sequence[Trip[int]] = (),
    ) -> Graph:
        """An arc shows its cost, or "flow × cost". In a crowd, only flows or marked costs show."""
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
                (k,),
            )
            for k, note in enumerate(notes)
        ]
        edges = []
        for k in range(len(network.arcs)) if len(network.arcs) <= _ALL_ARCS_UP_TO else tones:
            tail, head, cost = network.arcs[k]
            parts = [short(flows[k])] if flows and flows[k] else []
            if has_costs and (not self.is_crowded or (k in tones and not flows)):
                parts.append(short(cost))
            tone = tones.get(k, Tone.PLAIN)
            edges.append(Edge(tail, head, " × ".join(parts), tone, False, True, Mark(None, k)))
        return Graph(drawn, edges, is_tableau=False, trips=trips[:_MOST_TRIPS])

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
