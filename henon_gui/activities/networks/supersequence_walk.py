"""Builds a Monge supersequence and runs greedy along it, or shows the four nodes that block it."""

from dataclasses import replace

from henon_gui.activities.networks.drawing import NETWORK, NetworkWalk, pair_table
from henon_gui.activities.networks.greedy_steps import GreedySteps
from henon_gui.methods.networks.paths import Pair, Paths
from henon_gui.methods.networks.supersequence import Supersequence
from henon_gui.methods.study import Study
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import FORBIDDEN, Badge, Cells, Entry, Graph, Mark, Outline, Tone
from henon_gui.slides.tables import digits_of, quadruple_outlines, short
from henon_gui.slides.walks import Offer, Panel, Reply, Revise, Slide
from henon_gui.slides.words import Sentence, count, number, term

PAIRS = Panel("pairs", "Cheapest paths, from row to column")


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
        self._place = {pair: k for k, pair in enumerate(run.sequence, start=1)}
        self._built_at = len(run.sequence) + 1
        self._greedy = GreedySteps(self, paths, run.sequence, has_costs=True)
        self.last = self._built_at + (0 if run.stuck else self._greedy.last + 1)
        self._pairs = len(run.sequence) + len(run.stuck)
        lengths = (paths.distance(*pair) or 0 for pair in run.sequence + run.stuck)
        self._digits = digits_of(lengths) + len(str(self._pairs)) + 1.7

    def slide(self, index: int) -> Slide:
        run, step = self._run, index - self._built_at - 1
        if index == 0:
            text = (
                f"Any node might be a source or a sink, so the order must hold every pair that a "
                f"path joins: {count(self._pairs, 'pair')}. A tick marks those free to go first."
            )
            return self._slide(0, Sentence("Start", text, 0), self.graph())
        if index < self._built_at:
            pair = run.sequence[index - 1]
            text = (
                f"{self._pair(pair)}, at cost {number(self._paths.distance(*pair) or 0)}, takes "
                f"place {index:,}: no two waiting pairs would gain by trading ends with it."
            )
            return self._slide(index, Sentence("Place", text, 1), self._path_graph(pair), pair)
        if run.stuck:
            blocked = self._blocked(index, run.stuck[0])
            text = f"{count(len(run.stuck), 'pair')} wait, all blocked. {blocked.sentence.text}"
            return replace(blocked, sentence=Sentence("No supersequence", text, 4))
        if index == self._built_at:
            text = (
                "Every pair has a place. Greedy in this order is optimal for any amounts that "
                "balance, wherever the sources and the sinks are."
            )
            return self._slide(index, Sentence("Supersequence", text, 4), self.graph())
        greedy = self._greedy
        sentence = greedy.sentence(step, 6) if step < greedy.last else self._verdict()
        return self._slide(index, sentence, greedy.graph(step), greedy.pair(step))

    def _verdict(self) -> Sentence:
        greedy = self._greedy
        if greedy.stranded or self._best is None:
            return greedy.failure(5)
        text = f"Greedy's flow costs {number(greedy.cost)}"
        if greedy.cost != self._best:
            text += (
                f", but the least is {number(self._best)}. The order is sure only when supply "
                "equals demand: it does not choose well what to leave over."
            )
            return Sentence("Unequal totals", text, 5)
        return Sentence("Optimal", f"{text}, the least possible, as the machine confirms.", 5)

    def _pair(self, pair: Pair) -> str:
        return "→".join(map(self.name, pair))

    def _path_graph(self, pair: Pair) -> Graph:
        arcs = dict.fromkeys(self._paths.arcs(*pair), Tone.NOW)
        return self.graph(dict.fromkeys(pair, Tone.NOW), arcs)

    def _blocked(self, index: int, pair: Pair) -> Slide:
        corner = self._run.blockers(pair, index)[0]
        better, distance = [(pair[0], corner[1]), (corner[0], pair[1])], self._paths.distance
        own, forced, first, second = (distance(*x) for x in (pair, corner, *better))
        rivals = " and ".join(map(self._pair, better))
        arcs = {k: Tone.SET for x in better for k in self._paths.arcs(*x)}
        if forced is None:
            text = (
                f"{self._pair(pair)} cannot precede {rivals}: it would leave "
                f"{self._pair(corner)}, which has no path."
            )
        else:
            own, first, second = own or 0, first or 0, second or 0
            text = (
                f"{self._pair(pair)} would force {self._pair(corner)}, at {number(own)} + "
                f"{term(forced)} = {number(own + forced)}, while {rivals} cost {number(first)} + "
                f"{term(second)} = {number(first + second)}."
            )
            arcs = dict.fromkeys(self._paths.arcs(*corner), Tone.NOW) | arcs
        arcs |= dict.fromkeys(self._paths.arcs(*pair), Tone.NOW)
        graph = self.graph(
            dict.fromkeys(pair + corner, Tone.NOW), arcs, amounts=[0] * len(self.labels)
        )
        return self._slide(index, Sentence("Blocked", text, 3), graph, pair, corner)

    def _slide(
        self,
        index: int,
        sentence: Sentence,
        graph: Graph,
        now: Pair | None = None,
        corner: Pair | None = None,
    ) -> Slide:
        def entry(pair: Pair) -> Entry:
            if not self._run.pairs[pair]:
                return FORBIDDEN if pair[0] != pair[1] else Entry(tone=Tone.SPENT)
            cost = short(self._paths.distance(*pair) or 0)
            if self._place.get(pair, index + 1) <= index:
                tone = Tone.NEXT if pair == now else Tone.SPENT
                return Entry(cost, str(self._place[pair]), tone, Badge.PLACE)
            if self._is_free(pair, index):
                return Entry(cost, tone=Tone.READY, badge=Badge.TICK)
            return Entry(cost, str(len(self._run.blockers(pair, index))), badge=Badge.LOCK)

        outlines = [Outline(now)] if now else []
        table = pair_table(
            self.labels,
            entry,
            digits=self._digits,
            cells=Cells.BADGED,
            outlines=quadruple_outlines(now, corner) if now and corner else outlines,
            focus=list(filter(None, [corner, now])),
        )
        offers = [Offer("Skip to the result", Revise({}, self._built_at))] * (
            index < self._built_at
        )
        offers += [Offer("Change the amounts", Revise({}, 0, "network"))] * (index == self.last)
        is_locked = index < self._built_at or bool(self._run.stuck)
        hint = "Click a locked pair to see what blocks it." if is_locked else ""
        return Slide(sentence, {NETWORK: graph, PAIRS: table}, offers, hint)

    def _is_free(self, pair: Pair, index: int) -> bool:
        return self._run.free_from.get(pair, index + 1) <= index

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        pair = mark.cell
        if figure != PAIRS or not pair or not self._run.pairs[pair] or self._is_free(pair, index):
            return None
        return self._blocked(index, pair)
