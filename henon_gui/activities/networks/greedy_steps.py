"""Greedy along a supersequence, as the last steps of a walk."""

from collections.abc import Sequence

from henon_gui.activities.networks.drawing import NetworkWalk
from henon_gui.methods.networks.paths import Pair, Paths
from henon_gui.methods.networks.supersequence import greedy
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import Graph, Tone, Trip
from henon_gui.slides.questions import Question, number_question
from henon_gui.slides.tables import short
from henon_gui.slides.words import Sentence, number


class GreedySteps:
    """One step for each pair that ships something, counted from 0, and the verdict at `last`."""

    def __init__(self, walk: NetworkWalk, paths: Paths, order: Sequence[Pair], has_costs: bool):
        self._walk, self._paths, self._has_costs = walk, paths, has_costs
        amounts = walk.network.amounts
        self.sent = greedy(amounts, order)
        self.last, self.is_balanced = len(self.sent), not sum(amounts)
        due = min(walk.network.totals)
        self.stranded = due - sum(x.amount for x in self.sent)
        self.cost: Number = sum(x.amount * (paths.distance(*x.pair) or 0) for x in self.sent)

    def pair(self, step: int) -> Pair | None:
        return self.sent[step].pair if step < self.last else None

    def sentence(self, step: int, line: int) -> Sentence:
        walk, sending = self._walk, self.sent[step]
        start, end = map(walk.name, sending.pair)
        way = walk.route(self._paths.nodes(*sending.pair))
        text = (
            f"Pair {sending.place:,} is the {'next' if step else 'first'} that can ship: {start} "
            f"has {number(sending.supply)} and {end} needs {number(sending.demand)}, so "
            f"greedy sends {number(sending.amount)} along {way}."
        )
        return Sentence("Greedy", text, line)

    def questions(self, step: int) -> list[Question]:
        if not 0 <= step < self.last:
            return []
        sending = self.sent[step]
        start, end = map(self._walk.name, sending.pair)
        left = f"{start} has {number(sending.supply)} left and {end} needs {number(sending.demand)}"
        return [
            number_question(
                f"The next pair that can ship is from {start} to {end}. How much does greedy send?",
                "Greedy sends all that it can. The nodes show what is left.",
                sending.amount,
                f"{left}, so greedy sends {number(sending.amount)}.",
                lambda _: f"{left}. Greedy sends as much as both allow.",
            )
        ]

    def failure(self, line: int) -> Sentence:
        """Tell why some of the smaller side is left unshipped."""
        text = f"Greedy leaves {number(self.stranded)} unshipped. "
        if self.is_balanced:
            return Sentence(
                "Infeasible", f"{text}In this order, that proves that no flow exists.", line
            )
        text += "That proves nothing, since the order is sure only when supply equals demand."
        return Sentence("Unequal totals", text, line)

    def graph(self, step: int) -> Graph:
        done, left, pair = self.sent[: step + 1], list(self._walk.network.amounts), self.pair(step)
        for sending in done:
            left[sending.pair[0]] -= sending.amount
            left[sending.pair[1]] += sending.amount
        lit = pair or [node for node, x in enumerate(left) if x and self.stranded]
        return self._walk.graph(
            dict.fromkeys(lit, Tone.NOW),
            dict.fromkeys(self._paths.arcs(*pair) if pair else (), Tone.NOW),
            self._paths.flows((x.pair, x.amount) for x in done),
            left,
            self._has_costs,
            [Trip(self._paths.nodes(*pair), short(done[-1].amount))] if pair else [],
        )
