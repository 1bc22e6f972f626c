"""The network as a drawing that is edited by clicking."""

from collections.abc import Iterator

import numpy as np

from henon_gui.activities.networks.drawing import NetworkWalk, reduction_of
from henon_gui.activities.networks.no_table import cycle_sentence
from henon_gui.activities.networks.pair_tables import PairGrid
from henon_gui.editing import network_edits as edits
from henon_gui.formats.text.typed_numbers import read_typed
from henon_gui.methods.networks.paths import Pair
from henon_gui.methods.study import Study
from henon_gui.model import limits
from henon_gui.model.errors import InputError
from henon_gui.model.network import Arc, Network
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import FORBIDDEN, Entry, Figure, Mark, Outline, Table, Tone
from henon_gui.slides.tables import digits_of, short
from henon_gui.slides.walks import (
    Choices,
    Load,
    Offer,
    Panel,
    Reply,
    Revise,
    Setting,
    Slide,
    picks_in,
)
from henon_gui.slides.words import Sentence, number

NUMBER = Setting("network-number", "Cost or amount", placeholder="such as 5, −2 or 7/3")
NAME = Setting("network-name", "Node name", placeholder="for a new or picked node")
COSTS = Panel("arc-costs", "Cost of the arc from row to column")
_NODE, _ARC = "picked-node", "picked-arc"
_UNPICKED = {_NODE: "", _ARC: ""}


class EditingWalk(NetworkWalk):
    def __init__(self, study: Study, choices: Choices) -> None:
        super().__init__(study)
        self._reduction = reduction_of(study)
        self._paths = self._reduction.paths
        is_arc = np.zeros((len(self.labels),) * 2, dtype=bool)
        for pair in self._paths.cheapest_arc:
            is_arc[pair] = True
        self._grid = PairGrid(self.labels, is_arc)
        self._digits = digits_of({arc.cost for arc in self.network.arcs})
        self._pinned = edits.pinned(self.network)
        self._node = _picked(choices, _NODE, len(self.network.nodes))
        self._arc = _picked(choices, _ARC, len(self.network.arcs))
        self._name, self._fault = NAME.value(choices).strip(), ""
        self._number: Number | None = None
        try:
            self._number = read_typed(NUMBER.value(choices))
        except InputError as error:
            self._fault = f"{NUMBER.title}: {error}."
        self._new_cost = 1 if self._number is None else self._number

    def slide(self, index: int) -> Slide:
        nodes, arcs = {}, dict.fromkeys(self._paths.cycle, Tone.NOW)
        offers, hint = self._offers(), "Click it again to let go."
        if self._node is not None:
            nodes[self._node] = Tone.MOVING
            arcs |= {k: Tone.SET for k, x in enumerate(self.network.arcs) if self._node in x[:2]}
            sentence = self._node_sentence(self._node)
            offers = self._node_offers(self._node) if self.is_own else offers
        elif self._arc is not None:
            tail, head, cost = self.network.arcs[self._arc]
            arcs[self._arc] = Tone.MOVING
            text = f"Each unit from {self.name(tail)} to {self.name(head)} costs {number(cost)}."
            if self.is_own:
                text += f" To change that, type under “{NUMBER.title}” and press Enter."
                offers = self._arc_offers(self._arc)
            sentence = Sentence("Arc", text, -1)
        else:
            sentence, hint = self._overview(), "Click a node to see its arcs' costs."
            if self.is_own:
                hint = "Click a node or an arc to change it. Drag a node to move it."
        figures: dict[Panel, Figure] = {self.network_panel(False): self.graph(nodes, arcs)}
        if self.is_crowded:
            figures[COSTS] = self._costs(arcs)
        return Slide(sentence, figures, [*offers], self._fault or hint)

    def _costs(self, tones: dict[int, Tone]) -> Table:
        """Of parallel arcs, the table has the cheapest."""
        arcs, cheapest = self.network.arcs, self._paths.cheapest_arc

        def entry(pair: Pair) -> Entry:
            if (k := cheapest.get(pair)) is None:
                return FORBIDDEN
            return Entry(short(arcs[k].cost), tone=tones.get(k, Tone.PLAIN))

        outlines = [] if self._arc is None else [Outline(arcs[self._arc][:2], Tone.MOVING)]
        return self._grid.table(entry, outlines, digits=self._digits)

    def _overview(self) -> Sentence:
        if self._paths.cycle:
            return cycle_sentence(self._reduction)
        supply, demand = map(number, self.network.totals)
        text = (
            f"What is the cheapest way from the sources (+, {supply} in all) to the sinks "
            f"(−, {demand} in all)? An arc is a one-way road for any amount, with a cost for "
            "each unit."
        )
        return Sentence("Network", text, -1)

    def _node_sentence(self, node: int) -> Sentence:
        amount = self.network.amounts[node]
        role = f"{'supplies' if amount > 0 else 'demands'} {number(max(amount, -amount))}"
        text = f"{self.name(node)} {role if amount else 'neither supplies nor demands'}."
        if self.is_own:
            text += (
                f" Click another node for an arc to it at cost {number(self._new_cost)}, or type "
                "a new amount or name and press Enter."
            )
        return Sentence("Node", text, -1)

    def _offers(self) -> Iterator[Offer]:
        if not self.is_own:
            yield Offer("Edit it as a network", _edit(self.network))
        elif len(self.network.nodes) < limits.NODES:
            grown = edits.with_node(self._pinned, self._name, 0)
            picked = {_NODE: str(len(self.network.nodes)), NAME.name: ""}
            yield Offer("Add a node", _edit(grown, picked))
        if any(self.network.places):
            yield Offer("Lay it out afresh", _edit(edits.unpinned(self.network)))
        if not self._paths.cycle:
            yield Offer("Solve it step by step", Revise(_UNPICKED, 0, "reduction"))

    def _node_offers(self, node: int) -> Iterator[Offer]:
        network, amount = self._pinned, self._number
        if amount is not None and amount != network.amounts[node]:
            changed = edits.with_amount(network, node, amount)
            yield Offer(f"Set the amount to {short(amount)}", _edit(changed))
        if self._name and self._name not in network.nodes:
            changed = edits.renamed(network, node, self._name)
            yield Offer("Give it the typed name", _edit(changed, {NAME.name: ""}))
        if len(network.nodes) > 1:
            yield Offer("Remove the node", _edit(edits.without_node(network, node)))

    def _arc_offers(self, place: int) -> Iterator[Offer]:
        network, (tail, head, cost) = self._pinned, self.network.arcs[place]
        if self._number is not None and self._number != cost:
            changed = edits.with_arc(network, place, Arc(tail, head, self._number))
            yield Offer(f"Set the cost to {short(self._number)}", _edit(changed))
        if tail != head:
            turned = edits.with_arc(network, place, Arc(head, tail, cost))
            yield Offer("Turn the arc round", _edit(turned))
        yield Offer("Remove the arc", _edit(edits.with_arc(network, place)))

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        if figure == COSTS:
            mark = Mark(
                None,
                self._paths.cheapest_arc.get(self._grid.pair(mark.cell)) if mark.cell else None,
            )
        (node, arc), end = mark, len(self.network.arcs)
        if node is None and arc is None:
            return None
        if mark == (self._node, self._arc):
            return Revise(_UNPICKED, 0)
        if node is None:
            return Revise(_UNPICKED | {_ARC: str(arc)}, 0)
        if self._node is None or end == limits.ARCS or not self.is_own:
            return Revise(_UNPICKED | {_NODE: str(node)}, 0)
        grown = edits.with_arc(self._pinned, end, Arc(self._node, node, self._new_cost))
        return _edit(grown, {_ARC: str(end)})


def _picked(choices: Choices, name: str, size: int) -> int | None:
    return next((k for (k,) in picks_in(choices, name, 1) if k < size), None)


def _edit(network: Network, changes: Choices | None = None) -> Load:
    return Load(network, Revise({**_UNPICKED, **(changes or {})}, 0), is_edit=True)
