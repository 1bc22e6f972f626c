"""Contract, close, order and expand: a feasibility supersequence, or the crown that prevents it."""

from henon_gui.activities.networks.components import ComponentPictures
from henon_gui.activities.networks.drawing import NETWORK, NetworkWalk, time_for
from henon_gui.activities.networks.greedy_steps import GreedySteps
from henon_gui.methods.networks.feasibility import FeasibilitySupersequence
from henon_gui.methods.networks.paths import Pair, Paths
from henon_gui.methods.study import Study
from henon_gui.slides.figures import Figure, Graph, Paragraph, Prose, Table, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.questions import Question, number_question
from henon_gui.slides.walks import Drag, Panel, Reply, Slide
from henon_gui.slides.words import Sentence, count, listing

CONDENSED = Panel("components", "Strong components")
MATRIX = Panel("reach", "Which reaches which")
NOTES = Panel("notes", "What it means")
_LAYOUT = across((NETWORK.id, 50), (down((MATRIX.id, 66), (NOTES.id, 34)), 50))
_START, _CONTRACT, _CLOSE, _ORDER, _CHECK, _EXPAND = range(6)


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
        self._run, self._pictures = run, ComponentPictures(self, run)
        self._titles = self._pictures.titles
        self._large = [nodes for nodes in run.components if len(nodes) > 1]
        self._greedy = GreedySteps(self, paths, run.sequence, has_costs=False)
        self.last = _CHECK if run.crown else _EXPAND + 1 + self._greedy.last
        self._added = int(run.closure.sum()) - len(run.arcs)
        self._antichain = run.widest_antichain()
        self._first_gamma = run.first_gamma()
        # Sorting either leaves a Γ, whose harm is then shown, or removes the one first met.
        self._gamma = run.order.gamma or self._first_gamma

    def slide(self, index: int) -> Slide:
        step = index - _EXPAND - 1
        if step >= 0:
            graph, sentence = self._greedy.graph(step), self._greedy_sentence(step)
        else:
            graph, sentence = self._graph(index), Sentence(*self._told(index), index)
        title, table = self._table(index)
        figures: dict[Panel, Figure] = {
            NETWORK: graph,
            CONDENSED: self._pictures.condensed(is_closed=index >= _CLOSE),
            Panel(MATRIX.id, title): table,
            NOTES: Prose([self._note(index)]),
        }
        has_merging = self._large and index in (_CONTRACT, _EXPAND)
        duration = 1400 if has_merging else time_for(graph)
        return Slide(sentence, figures, layouts=[_LAYOUT], duration_ms=duration)

    def _graph(self, index: int) -> Graph:
        pictures, run = self._pictures, self._run
        if index in (_START, _EXPAND):
            return pictures.whole(is_lit=index == _EXPAND)
        if index == _CONTRACT:
            merged = {k: Tone.NOW for k, nodes in enumerate(run.components) if len(nodes) > 1}
            return pictures.condensed(merged, is_closed=False)
        if index == _CLOSE:
            return pictures.condensed(arcs=dict.fromkeys(pictures.added, Tone.NOW))
        if index == _ORDER and self._gamma:
            return pictures.harm(self._gamma)
        tails, heads = self._crown()
        tones = dict.fromkeys(tails, Tone.NOW) | dict.fromkeys(heads, Tone.MOVING)
        return pictures.condensed(tones, dict.fromkeys(run.crown, Tone.NOW))

    def _table(self, index: int) -> tuple[str, Table]:
        pictures, run = self._pictures, self._run
        if index >= _EXPAND:
            now = self._greedy.pair(index - _EXPAND - 1) if index > _EXPAND else None
            return "Each pair's place in the order", pictures.places(now)
        if index <= _CONTRACT:
            table = pictures.arcs() if index == _START else pictures.matrix(is_closed=False)
            return "1 if an arc leads from row to column", table
        if index == _CLOSE:
            table = pictures.matrix(lit=pictures.added, gamma=self._first_gamma)
        elif index == _ORDER:
            table = pictures.matrix(is_sorted=True, gamma=self._gamma)
        else:
            table = pictures.matrix(is_sorted=True, lit=run.crown)
        return "1 if a path leads from row to column", table

    def _greedy_sentence(self, step: int) -> Sentence:
        if step < self._greedy.last:
            return self._greedy.sentence(step, 6)
        if self._greedy.stranded:
            return self._greedy.failure(6)
        text = "One pass along the order found a flow, and took nothing back. Costs played no part."
        return Sentence("Feasible", text, 6)

    def _told(self, index: int) -> tuple[str, str]:
        run, large = self._run, self._large
        if index == _START:
            return "Start", (
                "Forget the costs. Is there one order of the pairs of nodes in which greedy finds "
                "a flow whenever there is one, wherever supply and demand lie?"
            )
        if index == _CONTRACT and not large:
            return "Contract", "No two nodes reach each other, so each is a component of its own."
        if index == _CONTRACT:
            return "Contract", (
                f"{self.names(large[0])} reach one another, so they act as one node: a component. "
                f"Contracting every such group leaves {count(len(run.components), 'component')}."
            )
        if index == _CLOSE and not self._added:
            return "Close", "Each component already has an arc to every other that it reaches."
        if index == _CLOSE:
            return "Close", (
                "Only reaching matters, so each component gets an arc to every other that it "
                f"reaches. That adds {count(self._added, 'arc')}."
            )
        if index == _ORDER:
            outcome = "The marked cells no longer form a Γ." if self._gamma else ""
            outcome = "Yet one is left." if run.crown else outcome
            return "Order", (
                "Rows and columns are sorted so that the 1s gather to the lower right. If any "
                f"sorting avoids every Γ, this one does. {outcome}"
            ).rstrip()
        if index == _CHECK and run.crown:
            tails, heads = (listing([self._titles[k] for k in side]) for side in self._crown())
            return "Crown", (
                f"No order is always safe. {tails} each reach just two of {heads}, in a ring."
            )
        if index == _CHECK:
            return "Γ-free", (
                "No Γ is left, so the answer is yes: read the 1s row by row, from left to right. "
                "Such an order is called a feasibility supersequence."
            )
        if not large:
            return "Expand", "Every component is a single node, so the order stands as it is."
        return "Expand", (
            "The components open again. Pairs within one go first, and every other pair gives way "
            f"to its members' pairs: {count(len(run.sequence), 'pair')} in all."
        )

    def _note(self, index: int) -> Paragraph:
        if index == _START:
            text = (
                "takes each pair in turn. If the first node has supply left and the second has "
                "demand left, it ships all it can, and never takes it back."
            )
            return Paragraph(text, "Greedy")
        if index == _CONTRACT:
            return self._width_note()
        if index == _ORDER and self._gamma:
            return self._harm_note(self._gamma)
        if index == _CHECK and self._run.crown:
            text = (
                "is such a ring, of six or more. Whichever of its pairs an order takes first is "
                "the corner of a Γ, and can strand a unit."
            )
            return Paragraph(text, "A crown")
        if index < _CHECK:
            text = (
                "is two rows and two columns with three 1s, and a blank at the lower right. "
                "Reading row by row takes its upper left first, which can strand a unit. "
            )
            seen = "One is marked." if self._first_gamma else "This table has none."
            return Paragraph(text + seen, "A Γ")
        text = (
            "Whenever supply equals demand, greedy in this order finds a flow if there is one. "
            "The order depends only on the arcs, so it serves for any such amounts."
        )
        return Paragraph(text, "The promise.")

    def _width_note(self) -> Paragraph:
        if len(self._antichain) <= 2:
            text = (
                "Of any three components here, one reaches another. That alone makes sure that "
                "the order exists (Corollary 5.10)."
            )
            if len(self._run.components) < 3:
                text = "With fewer than three components, the order always exists (Corollary 5.10)."
            return Paragraph(text, "A shortcut.")
        text = (
            f"Of {listing([self._titles[k] for k in self._antichain[:3]])}, none reaches another. "
            "Without three like that, the order would be sure to exist (Corollary 5.10)."
        )
        return Paragraph(text, "No shortcut.")

    def _harm_note(self, gamma: list[Pair]) -> Paragraph:
        i, j, r, s = (self._titles[k] for pair in gamma for k in pair)
        text = (
            f"Let {i} and {r} have 1 each. If {i}→{j} goes first, {r} cannot reach {s}, and is "
            f"stranded. Yet {i}→{s} and {r}→{j} would ship both."
        )
        return Paragraph(text, "The Γ's harm.")

    def _crown(self) -> tuple[list[int], list[int]]:
        return sorted({a for a, _ in self._run.crown}), sorted({b for _, b in self._run.crown})

    def questions(self, index: int) -> list[Question]:
        if index == _START:
            text = "Nodes that all reach one another merge into one. How many nodes are left?"
            hint = "Look for cycles. A node that lies on none stays as it is."
            answer = len(self._run.components)
        elif index == _CONTRACT:
            text = "Each node gets an arc to every other that it reaches. How many arcs are new?"
            hint = "Count the pairs that a path joins, but no single arc."
            answer = self._added
        else:
            return [] if self._run.crown else self._greedy.questions(index - _EXPAND)
        because = self._told(index + 1)[1]
        return [number_question(text, hint, answer, because, lambda _: hint)]

    def drag(self, index: int, figure: Panel, drag: Drag) -> Reply | None:
        is_contracted = self._large and _CONTRACT <= index <= _CHECK
        return None if is_contracted else super().drag(index, figure, drag)
