"""The network as a drawing that is edited by clicking."""

from collections.abc import Iterator

from henon_gui.activities.networks.drawing import NETWORK, NetworkWalk, reduction_of
from henon_gui.editing import network_edits as edits
from henon_gui.formats.text.typed_numbers import read_typed
from henon_gui.methods.networks.reduction import cycle_fault
from henon_gui.methods.study import Study
from henon_gui.model import limits
from henon_gui.model.errors import InputError
from henon_gui.model.network import Arc, Network
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import Mark, Tone
from henon_gui.slides.tables import short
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
from henon_gui.slides.words import Sentence, count, number

NUMBER = Setting("network-number", "Cost or amount", placeholder="such as 5, −2 or 7/3")
NAME = Setting("network-name", "Node name", placeholder="for a new or picked node")
_NODE, _ARC = "picked-node", "picked-arc"
_UNPICKED = {_NODE: "", _ARC: ""}


class EditingWalk(NetworkWalk):
    def __init__(self, study: Study, choices: Choices) -> None:
        super().__init__(study)
        self._paths = reduction_of(study).paths
        self._pinned = edits.pinned(self.network)
        self._node = _picked(choices, _NODE, len(self.network.nodes) * self.is_own)
        self._arc = _picked(choices, _ARC, len(self.network.arcs) * self.is_own)
        self._name, self._fault = NAME.value(choices).strip(), ""
        self._number: Number | None = None
        try:
            self._number = read_typed(NUMBER.value(choices))
        except InputError as error:
            self._fault = f"{NUMBER.title}: {error}."
        self._new_cost = 1 if self._number is None else self._number

    def slide(self, index: int) -> Slide:
        nodes, arcs = {}, dict.fromkeys(self._paths.cycle, Tone.NOW)
        if self._node is not None:
            nodes[self._node] = Tone.MOVING
            sentence, offers = self._node_sentence(self._node), self._node_offers(self._node)
            hint = "Click it again to let go."
        elif self._arc is not None:
            tail, head, cost = self.network.arcs[self._arc]
            arcs[self._arc] = Tone.MOVING
            text = (
                f"Each unit from {self.name(tail)} to {self.name(head)} costs {number(cost)}. "
                f"To change that, type under “{NUMBER.title}” and press Enter."
            )
            sentence, offers = Sentence("Arc", text, -1), self._arc_offers(self._arc)
            hint = "Click it again to let go."
        else:
            sentence, offers = self._overview(), self._offers()
            hint = (
                "Click a node or an arc to change it. Drag a node to move it."
                if self.is_own
                else ""
            )
        return Slide(sentence, {NETWORK: self.graph(nodes, arcs)}, [*offers], self._fault or hint)

    def _overview(self) -> Sentence:
        network = self.network
        if self._paths.cycle:
            return Sentence("Refused", cycle_fault(self._paths), -1)
        supply, demand = network.totals
        text = (
            f"Supply (+) is {number(supply)} at {count(len(network.sources), 'source')}, and "
            f"demand (−) is {number(demand)} at {count(len(network.sinks), 'sink')}. "
            f"An arc carries any amount, at the cost shown for each unit.{self.remark}"
        )
        return Sentence("Network", text, -1)

    def _node_sentence(self, node: int) -> Sentence:
        amount = self.network.amounts[node]
        role = f"{'supplies' if amount > 0 else 'demands'} {number(max(amount, -amount))}"
        text = (
            f"{self.name(node)} {role if amount else 'only passes flow on'}. Click another node "
            f"for an arc to it at cost {number(self._new_cost)}, or type a new amount or name "
            "and press Enter."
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
        (node, arc), end = mark, len(self.network.arcs)
        if not self.is_own:
            return None
        if mark == (self._node, self._arc):
            return Revise(_UNPICKED, 0)
        if node is None:
            return Revise(_UNPICKED | {_ARC: str(arc)}, 0)
        if self._node is None or end == limits.ARCS:
            return Revise(_UNPICKED | {_NODE: str(node)}, 0)
        grown = edits.with_arc(self._pinned, end, Arc(self._node, node, self._new_cost))
        return _edit(grown, {_ARC: str(end)})


def _picked(choices: Choices, name: str, size: int) -> int | None:
    return next((k for (k,) in picks_in(choices, name, 1) if k < size), None)


def _edit(network: Network, changes: Choices | None = None) -> Load:
    return Load(network, Revise({**_UNPICKED, **(changes or {})}, 0), is_edit=True)
