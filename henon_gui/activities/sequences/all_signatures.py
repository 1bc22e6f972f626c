"""Every valid signature beside its dual feasible trees (Adler and Shamir, Theorems 6.4 to 6.6)."""

from dataclasses import dataclass

from henon_gui.activities.sequences import scenes, verdicts
from henon_gui.activities.sequences.orders import visiting_order
from henon_gui.activities.sequences.scenes import NOTES, RouteScene
from henon_gui.activities.sequences.signature_b import SIDE
from henon_gui.activities.sequences.signature_walks import signature_note, written
from henon_gui.methods.elimination.bases import by_signature, dual_feasible_trees
from henon_gui.methods.elimination.rules import signature_b
from henon_gui.methods.elimination.trees import Pricing, degrees_in
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Entry, Figure, Mark, Paragraph, Prose, Table, Tone
from henon_gui.slides.layouts import across, down
from henon_gui.slides.walks import (
    Choices,
    Offer,
    Panel,
    Reply,
    Revise,
    Slide,
    Walk,
    picks_in,
    picks_text,
)
from henon_gui.slides.words import Sentence, Words, count

SHOWN_TREE = "shown tree"
"""The choice that holds a step, and which of its signature's trees is drawn."""
LISTED_CELLS, LISTED_TREES = 400, 5_000
_LIST_LINES, _LIST_LETTERS = 7, 48
_LIST = Panel("signatures")
_LAYOUT = across(("tree", 42), (down((_LIST.id, 3), (NOTES.id, 2)), 58))


@dataclass(frozen=True)
class Trial:
    """What SIGNATURE-B grows for one signature. `missed` is a rod whose number it does not meet."""

    tree: list[Cell]
    missed: int | None
    pricing: Pricing

    @property
    def passes(self) -> bool:
        return self.missed is None and not self.pricing.violated


class AllSignaturesWalk(Walk):
    pseudocode = (
        "list every dual feasible tree, by signature",
        "for each signature: run SIGNATURE-B in this order",
        "    missed: the order is no feasibility sequence",
        "    prices violated: it is no Monge sequence",
        "if all pass: the order is a Monge sequence",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        self.tableau = tableau = study.tableau
        scenes.require_size(tableau, "The list of signatures", LISTED_CELLS)
        trees = dual_feasible_trees(tableau.costs, LISTED_TREES, report)
        if trees is None:
            raise InputError(
                f"These costs have over {LISTED_TREES:,} dual feasible trees, too many to list. "
                "A smaller table, or one with fewer ties, has fewer. SIGNATURE-B still grows one."
            )
        self.side, m = SIDE.value(choices), tableau.m
        self.rods = range(m) if self.side == "rows" else range(m, m + tableau.n)
        self.words, self.order = Words(tableau), visiting_order(study, choices, report)
        self.trees, self.tree_count = by_signature(trees, m, self.rods), len(trees)
        self.signatures, self.trials = list(self.trees), list[Trial]()
        for done, numbers in enumerate(self.signatures):
            report("Trying each signature", done / len(self.signatures))
            self.trials.append(self._tried(numbers))
        self.shown = {pick[0]: pick[1] for pick in picks_in(choices, SHOWN_TREE)}
        self.last = len(self.signatures) + 1
        self.digits = max(len(written(numbers)) for numbers in self.signatures) - 2
        self.width = max(1, min(_LIST_LETTERS // (self.digits + 4), -(-len(self.trials) // 3)))

    def _tried(self, numbers: tuple[int, ...]) -> Trial:
        signature, tableau = dict(zip(self.rods, numbers, strict=True)), self.tableau
        tree = [x.cell for x in signature_b(tableau.costs.allowed, self.order.cells, signature)]
        degrees = degrees_in(tree, tableau.m)
        missed = (rod for rod, quota in signature.items() if degrees[rod] != quota)
        return Trial(tree, next(missed, None), Pricing.of(tableau, tree))

    def slide(self, index: int) -> Slide:
        tableau, at = self.tableau, self._signature_at(index)
        numbers, trial = self.signatures[at], self.trials[at]
        trees = [sorted(tree) for tree in self.trees[numbers]]
        trees.sort(key=lambda tree: tree != sorted(trial.tree))
        place = self.shown.get(index, 0) % len(trees)
        scene = RouteScene(tableau, dict.fromkeys(trees[place], ""))
        scene = scene.lighting(set(self.order.cells).difference(scene.routes), Tone.SPENT)
        notes = [""] * len(tableau.names)
        notes[self.rods.start : self.rods.stop] = [count(x, "route") for x in numbers]
        title = "its one dual feasible tree"
        offers = []
        if len(trees) > 1:
            title = f"dual feasible tree {place + 1:,} of {len(trees):,}"
            turn = Revise({SHOWN_TREE: picks_text([(index, place + 1)])}, index)
            offers.append(Offer("Its next tree", turn))
        figures: dict[Panel, Figure] = {
            Panel("tree", f"{written(numbers)}: {title}"): scene.graph(notes),
            Panel(_LIST.id, self._list_title(at)): self._list(index),
            NOTES: Prose(self._notes(index)),
        }
        hint = "Click any signature."
        return Slide(self._sentence(index), figures, offers, hint, [_LAYOUT])

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        if figure != _LIST or mark.cell is None:
            return None
        page, place = (
            self._page(self._signature_at(index)),
            mark.cell[0] * self.width + mark.cell[1],
        )
        return Revise({}, page[place] + 1) if place < len(page) else None

    def _signature_at(self, index: int) -> int:
        return min(max(index - 1, 0), len(self.signatures) - 1)

    def _page(self, at: int) -> range:
        size = self.width * _LIST_LINES
        return range(len(self.signatures))[at - at % size :][:size]

    def _list_title(self, at: int) -> str:
        page, total = self._page(at), len(self.signatures)
        part = f", {page[0] + 1:,} to {page[-1] + 1:,} of {total:,}" if len(page) < total else ""
        return f"Signatures of the {self.side}{part}. ✓ if SIGNATURE-B finds such a tree"

    def _list(self, index: int) -> Table:
        page = self._page(self._signature_at(index))

        def entry(cell: Cell) -> Entry:
            if (place := cell[0] * self.width + cell[1]) >= len(page):
                return Entry()
            at = page[place]
            text, passes = written(self.signatures[at])[1:-1], self.trials[at].passes
            if at >= index:
                return Entry(text)
            tone = Tone.NOW if at == index - 1 else Tone.READY if passes else Tone.NEXT
            return Entry(f"{text} {'✓' if passes else '✗'}", tone=tone)

        lines = min(-(-len(self.signatures) // self.width), _LIST_LINES)
        return Table(
            ("",) * lines, ("",) * self.width, entry, self.digits * 0.7 + 2, is_tableau=False
        )

    def _notes(self, index: int) -> list[Paragraph]:
        if index < self.last:
            prices = verdicts.dual_feasible_note(self.words)
            return [signature_note(self.side), prices, *verdicts.order_notes(self.order)]
        signatures, trees = count(len(self.trees), "signature"), self.tree_count
        text = f"{signatures} and {count(trees, 'dual feasible tree')}. "
        tie = f"u + v = {self.words.per_unit}"
        if trees == len(self.trees):
            match = Paragraph(f"{text}In each, {tie} only on the tree itself.", "One to one.")
        else:
            text += f"In some, {tie} on a route off the tree too: that is dual degeneracy."
            match = Paragraph(text, "Not one to one.")
        theorems = (
            "Only along a feasibility sequence is every valid signature met (Theorem 6.4), and "
            "only along a Monge sequence is every tree dual feasible too (6.6)."
        )
        return [match, Paragraph(theorems, "The order.")]

    def _sentence(self, index: int) -> Sentence:
        words, order = self.words, self.order.name
        if not index:
            text = (
                "Does every signature have a dual feasible tree, and only one? And does "
                f"SIGNATURE-B find it in {order} order? Each step tries one signature."
            )
            return Sentence("The question", text, 0)
        if index == self.last:
            return self._verdict()
        numbers, trial = self.signatures[index - 1], self.trials[index - 1]
        has = f"{written(numbers)} has {count(len(self.trees[numbers]), 'dual feasible tree')}."
        if trial.missed is not None:
            got = count(degrees_in(trial.tree, self.tableau.m)[trial.missed], "route")
            text = (
                f"{has} Yet in {order} order, SIGNATURE-B gives {words.name(trial.missed)} {got}."
            )
            return Sentence("Missed", text, 2)
        if trial.pricing.violated:
            fault = verdicts.duality_text(words, trial.pricing)
            return Sentence("Wrong tree", f"{has} SIGNATURE-B grows another, where {fault}.", 3)
        which = "it" if len(self.trees[numbers]) == 1 else "one of them"
        return Sentence("Found", f"{has} In {order} order, SIGNATURE-B grows {which}.", 1)

    def _verdict(self) -> Sentence:
        total = count(len(self.trials), "valid signature")
        if missed := sum(trial.missed is not None for trial in self.trials):
            text = f"SIGNATURE-B misses {missed:,} of {total}. A feasibility sequence misses none."
            return Sentence("Not a feasibility sequence", text, 2)
        if wrong := sum(not trial.passes for trial in self.trials):
            text = (
                "Every signature is met, so this order is a feasibility sequence. But for "
                f"{wrong:,} of {total} the tree is not dual feasible."
            )
            return Sentence("Not a Monge sequence", text, 3)
        text = (
            "SIGNATURE-B grows a dual feasible tree for every valid signature, "
            f"{len(self.trials):,} in all. Only a Monge sequence can do that."
        )
        return Sentence("Monge sequence", text, 4)
