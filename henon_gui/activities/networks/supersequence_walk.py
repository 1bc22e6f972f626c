"""Builds a Monge supersequence and runs greedy along it, or shows the four nodes that block it."""

from dataclasses import replace

from henon_gui.activities.networks.drawing import NETWORK, NetworkWalk, time_for
from henon_gui.activities.networks.greedy_steps import GreedySteps
from henon_gui.activities.networks.pair_tables import PairGrid
from henon_gui.methods.networks.paths import Pair, Paths
from henon_gui.methods.networks.supersequence import Supersequence
from henon_gui.methods.study import Study
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import (
    FORBIDDEN,
    Badge,
    Cells,
    Entry,
    Figure,
    Graph,
    Mark,
    Outline,
    Table,
    Tone,
    Trip,
)
from henon_gui.slides.layouts import across, at_least
from henon_gui.slides.questions import Question, number_question
from henon_gui.slides.tables import digits_between, quadruple_outlines, short
from henon_gui.slides.walks import Offer, Panel, Reply, Revise, Slide
from henon_gui.slides.words import Sentence, count, number, term

PAIRS = Panel("pairs", "Cheapest paths, from row to column")
_LEGEND = "Disc: place in the order. Tick: may go next."
_LAYOUT = across((at_least(400, 0, NETWORK.id), 2), (PAIRS.id, 3))
# Counting one pair's blockers compares it with every other pair.
_COUNTED_NODES = 30


class SupersequenceWalk(NetworkWalk):
    pseudocode = (
        "d(i, j) ← the cost of a cheapest path, for all pairs",
        "while some waiting pair (i, j) is free: place it",
        "    free: for all waiting (i, l) and (k, j), k ≠ l,",
        "    d(i, j) + d(k, l) ≤ d(i, l) + d(k, j)",
        "if pairs still wait, there is no supersequence",
        "for each (i, j) in order, with supply and demand left:",
        "    ship all it can along a cheapest path",
    )

    def __init__(self, study: Study, paths: Paths, run: Supersequence, best: Number | None) -> None:
        super().__init__(study)
        self._paths, self._run, self._best = paths, run, best
        self._grid = PairGrid(self.labels, run.pairs)
        self._built_at = len(run.sequence) + 1
        self._greedy = GreedySteps(self, paths, run.sequence, has_costs=True)
        self.last = self._built_at + (0 if run.stuck else self._greedy.last + 1)
        self._digits = digits_between(*run.lengths.extremes(), run.lengths.scale)

    def slide(self, index: int) -> Slide:
        run, step = self._run, index - self._built_at - 1
        if index == 0:
            text = (
                "Greedy takes pairs of nodes in turn, and ships all it can. Is there one order "
                "that makes it cheapest, wherever supply and demand lie? That is a Monge "
                "supersequence."
            )
            return self._slide(0, Sentence("Start", text, 0), self.graph())
        if index < self._built_at:
            return self._placing(index)
        if run.stuck:
            blocked = self._blocked(index, run.stuck[0])
            text = f"All {len(run.stuck):,} pairs left are blocked. {blocked.sentence.text}"
            return replace(blocked, sentence=Sentence("No supersequence", text, 4))
        if index == self._built_at:
            text = (
                f"The order is complete, with {count(len(run.sequence), 'pair')}. Wherever supply "
                "and demand lie, if they balance and a flow exists, greedy in this order finds a "
                "cheapest one."
            )
            return self._slide(index, Sentence("Supersequence", text, 4), self.graph())
        greedy = self._greedy
        sentence = greedy.sentence(step, 6) if step < greedy.last else self._verdict()
        return self._slide(index, sentence, greedy.graph(step), greedy.pair(step))

    def _placing(self, index: int) -> Slide:
        pair = self._run.sequence[index - 1]
        corner = self._run.closest_trade(pair, index)
        text = f"{self.pair(pair)} takes place {index:,}. "
        if corner:
            text += (
                f"With {self.pair(corner)} it costs {self._sum(pair, corner)}. Trading ends costs "
                f"{self._sum(*_traded(pair, corner))}, and no trade with waiting pairs gains."
            )
        else:
            text += "No two waiting pairs could trade ends with it, so it is safe."
        graph = self._graph({pair: Tone.NOW}, [pair])
        return self._slide(index, Sentence("Place", text, 1), graph, pair, corner)

    def _cost(self, *pairs: Pair) -> Number:
        return sum(self._paths.distance(*pair) or 0 for pair in pairs)

    def _sum(self, first: Pair, second: Pair) -> str:
        a, b = self._cost(first), self._cost(second)
        return f"{number(a)} + {term(b)} = {number(a + b)}"

    def questions(self, index: int) -> list[Question]:
        if index >= len(self._run.sequence):
            return [] if self._run.stuck else self._greedy.questions(index - self._built_at)
        pair = self._run.sequence[index]
        if not (corner := self._run.closest_trade(pair, index)):
            return []
        traded = _traded(pair, corner)
        both = " and ".join(map(self.pair, traded))
        return [
            number_question(
                f"A unit each on {self.pair(pair)} and {self.pair(corner)} costs "
                f"{number(self._cost(pair, corner))}. What if the two trade ends?",
                f"Add the costs of {both} in the table.",
                self._cost(*traded),
                f"{both} cost {self._sum(*traded)}, which is no cheaper.",
                lambda _: f"After the trade, the pairs are {both}.",
            )
        ]

    def _verdict(self) -> Sentence:
        greedy = self._greedy
        if greedy.stranded or self._best is None:
            return greedy.failure(5)
        text = f"Greedy's flow costs {number(greedy.cost)}"
        if greedy.cost != self._best:
            text += (
                f", but the least is {number(self._best)}. The order is sure only when supply "
                "equals demand: it may leave the wrong amounts over."
            )
            return Sentence("Unequal totals", text, 5)
        text += (
            ", the least possible, as the machine confirms. One pass along the order was enough."
        )
        return Sentence("Optimal", text, 5)

    def _graph(self, tones: dict[Pair, Tone], sent: list[Pair]) -> Graph:
        """The order holds for any amounts, so this drawing has none."""
        arcs = {k: tone for pair, tone in tones.items() for k in self._paths.arcs(*pair)}
        nodes = dict.fromkeys((node for pair in tones for node in pair), Tone.NOW)
        trips = [Trip(self._paths.nodes(*pair), "1") for pair in sent]
        return self.graph(nodes, arcs, amounts=[0] * len(self.labels), trips=trips)

    def _blocked(self, index: int, pair: Pair) -> Slide:
        corner = self._run.blockers(pair, index)[0]
        traded = _traded(pair, corner)
        rivals = " and ".join(map(self.pair, traded))
        if self._run.pairs[corner]:
            sent = [corner, pair]
            text = (
                f"{self.pair(pair)} would force {self.pair(corner)}, at {self._sum(pair, corner)}, "
                f"while {rivals} cost {self._sum(*traded)}."
            )
        else:
            sent = [pair]
            text = (
                f"{self.pair(pair)} cannot precede {rivals}: it would leave "
                f"{self.pair(corner)}, which has no path."
            )
        graph = self._graph(dict.fromkeys(traded, Tone.SET) | dict.fromkeys(sent, Tone.NOW), sent)
        return self._slide(index, Sentence("Blocked", text, 3), graph, pair, corner)

    def _slide(
        self,
        index: int,
        sentence: Sentence,
        graph: Graph,
        now: Pair | None = None,
        corner: Pair | None = None,
    ) -> Slide:
        offers, hint = [], ""
        if index < self._built_at:
            offers.append(Offer("Skip to the result", Revise({}, self._built_at)))
        if index == self.last and not self._run.stuck:
            offers.append(Offer("Change the amounts", Revise({}, 0, "network")))
        if index < self._built_at or self._run.stuck:
            hint = "Click a locked pair to see what blocks it."
        network, table = self.network_panel(index > self._built_at), self._table(index, now, corner)
        figures: dict[Panel, Figure] = {network: graph, PAIRS: table}
        return Slide(sentence, figures, offers, hint, [_LAYOUT], time_for(graph))

    def _table(self, index: int, now: Pair | None, corner: Pair | None) -> Table:
        run, placed = self._run, min(index, len(self._run.sequence))
        is_counted = len(self.labels) <= _COUNTED_NODES

        def entry(pair: Pair) -> Entry:
            if not run.pairs[pair]:
                return FORBIDDEN if pair[0] != pair[1] else Entry(tone=Tone.SPENT)
            cost = short(self._cost(pair))
            if run.place[pair] <= placed:
                tone = Tone.NEXT if pair == now else Tone.SPENT
                return Entry(cost, str(run.place[pair]), tone, Badge.PLACE)
            if run.free_from[pair] <= placed:
                return Entry(cost, tone=Tone.READY, badge=Badge.TICK)
            locks = str(len(run.blockers(pair, placed))) if is_counted else ""
            return Entry(cost, locks, badge=Badge.LOCK)

        outlines = [Outline(now)] if now else []
        return self._grid.table(
            entry,
            quadruple_outlines(now, corner) if now and corner else outlines,
            dark=(run.place <= placed, "placed"),
            digits=self._digits,
            badge_digits=len(str(len(run.sequence) + len(run.stuck))) + 1.3,
            cells=Cells.BADGED,
            caption=f"{_LEGEND} Lock: must wait." if is_counted else _LEGEND,
        )

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        if figure != PAIRS or not mark.cell:
            return None
        pair, placed = self._grid.pair(mark.cell), min(index, len(self._run.sequence))
        is_locked = self._run.pairs[pair] and self._run.free_from[pair] > placed
        return self._blocked(index, pair) if is_locked else None


def _traded(pair: Pair, corner: Pair) -> tuple[Pair, Pair]:
    return (pair[0], corner[1]), (corner[0], pair[1])
