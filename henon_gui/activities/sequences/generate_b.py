"""GENERATE-B: a spanning tree without amounts, the student choosing the ends that go."""

from dataclasses import replace

from henon_gui.activities.sequences import predicting, scenes, verdicts
from henon_gui.activities.sequences.orders import visiting_order
from henon_gui.activities.sequences.scenes import BESIDE_ROUTES, NOTES, ROUTES, RouteScene
from henon_gui.methods.elimination.rules import Why, generate_b
from henon_gui.methods.elimination.trees import Forest, Pricing, joining_routes
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Mark, Outline, Paragraph, Prose, Tone
from henon_gui.slides.questions import Question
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
from henon_gui.slides.words import Sentence, Words

ENDS = "eliminated ends"
"""The choice that holds the student's picks: row, column, and the rod that goes."""
_TREE = replace(ROUTES, title="The tree, with each route's place in the order")
_LEMMA = Paragraph(
    "On any path that elimination grew, the earliest route is at an end.", "Lemma 3.1."
)
_LISTED_PLACES = 11


class GenerateWalk(Walk):
    pseudocode = (
        "for each route, in order, with both ends active:",
        "    add it to the tree",
        "    if just one end has no other route: eliminate it",
        "    else: eliminate either end",
        "price the tree: u + v = cost on its routes",
        "check the prices on every other route",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        self.tableau = tableau = study.tableau
        scenes.require_size(tableau, "GENERATE-B")
        self.words, self.order = Words(tableau), visiting_order(study, choices, report)
        chosen = {(i, j): rod for i, j, rod in picks_in(choices, ENDS, 3)}
        self.steps = generate_b(tableau.costs.allowed, self.order.cells, chosen)
        grown = [step.cell for step in self.steps]
        self.joins = joining_routes(tableau.costs.shape, grown, self.order.cells)
        self.forest = Forest(tableau.costs.shape, grown)
        self.tree = grown + self.joins
        self.pricing = Pricing.of(tableau, self.tree)
        self.last = len(self.steps) + 2 + bool(self.joins)

    def slide(self, index: int) -> Slide:
        words, hint, outlines = self.words, "", []
        if index <= len(self.steps):
            scene, sentence = (
                RouteScene.eliminating(self.tableau, self.steps[:index]),
                self._step(index),
            )
        else:
            scene, sentence = self._priced(index)
        if index < len(self.steps):
            step = self.steps[index]
            ends = [step.gone] if step.why is Why.END_VERTEX else sorted([step.gone, step.kept])
            scene = replace(scene, rods={**scene.rods, **dict.fromkeys(ends, Tone.READY)})
            scene = scene.lighting([step.cell], Tone.READY)
            outlines = [Outline(step.cell, Tone.READY, True)]
            hint = f"Next route: click {' or '.join(map(words.name, ends))} to eliminate it."
        elif index >= self.last - 1:
            hint = "Click a cell off the tree to see the tree's path between its ends."
        return self._shown(index, scene, sentence, hint, outlines)

    def _shown(
        self, index: int, scene: RouteScene, sentence: Sentence, hint: str, outlines: list[Outline]
    ) -> Slide:
        words, prices = self.words, []
        notes = [verdicts.TREE, verdicts.ACTIVE, *verdicts.order_notes(self.order)]
        if index >= self.last - 1:
            prices = verdicts.price_notes(self.tableau, self.pricing)
            notes = [verdicts.dual_feasible_note(words), _LEMMA]
        places = {cell: str(self.order.places[cell]) for cell in scene.routes}
        figures: dict[Panel, Figure] = {
            _TREE: replace(scene, routes=places).graph(prices),
            scenes.tableau_panel(words, self.order): scene.costs_table(
                self.order, outlines=outlines
            ),
            NOTES: Prose(notes),
        }
        has_picks = any(step.why is Why.CHOSEN for step in self.steps)
        offers = [Offer("Forget my choices", Revise({ENDS: ""}, 0))] if has_picks else []
        return Slide(sentence, figures, offers, hint, BESIDE_ROUTES)

    def questions(self, index: int) -> list[Question]:
        is_next = index == self.last - 2
        return predicting.tree_prices(self.words, self.tree, self.pricing) if is_next else []

    def _path(self, index: int, cell: Cell) -> Slide | None:
        """Show Lemma 3.1 on the path between a cell's row and its column."""
        row, column = cell[0], self.tableau.m + cell[1]
        if self.forest.root[row] != self.forest.root[column] or cell in self.tree:
            return None
        path, words = self.forest.ordered_path(row, column), self.words
        places = [str(self.order.places[x]) for x in path]
        listed = places if len(places) <= _LISTED_PLACES else [*places[:4], "…", *places[-4:]]
        first = min(path, key=self.order.places.__getitem__)
        text = (
            f"From {words.name(row)} to {words.name(column)} the tree's routes are numbered "
            f"{', '.join(listed)}. The earliest, {words.cell(first)}, is at an end."
        )
        scene = RouteScene(self.tableau, dict.fromkeys(self.tree, ""))
        scene = scene.lighting(path, Tone.READY).lighting([first], Tone.NOW)
        outlines = [Outline(cell, Tone.READY, True)]
        return self._shown(
            index, scene, Sentence("Lemma 3.1", text, 1), self.slide(index).hint, outlines
        )

    def click(self, index: int, figure: Panel, mark: Mark) -> Reply | None:
        if index >= self.last - 1 and mark.cell:
            return self._path(index, mark.cell)
        rods = mark.rods(self.tableau.m)
        if index >= len(self.steps) or len(rods) != 1:
            return None
        words, step, rod = self.words, self.steps[index], rods[0]
        if rod not in (step.gone, step.kept):
            text = f"{words.name(rod)} is not an end of the next route, {words.cell(step.cell)}."
            return replace(self.slide(index), sentence=Sentence("Not now", text, 0))
        if step.why is Why.END_VERTEX and rod == step.kept:
            text = (
                f"{words.name(step.gone)} must go, as this is its last active route. "
                f"Eliminating {words.name(rod)} would cut both off from the rest of the tree."
            )
            return replace(self.slide(index), sentence=Sentence("No choice", text, 2))
        picks = [(*x.cell, x.gone) for x in self.steps[:index] if x.why is Why.CHOSEN]
        return Revise({ENDS: picks_text([*picks, (*step.cell, rod)])}, index + 1)

    def _step(self, index: int) -> Sentence:
        if not index:
            text = (
                f"Can the order alone give a tree whose prices hold? Take the routes in "
                f"{self.order.name} order, with no amounts. You choose which end of each goes."
            )
            return Sentence("The question", text, 0)
        step = self.steps[index - 1]
        joins, gone = f"{self.words.cell(step.cell)} joins the tree.", self.words.name(step.gone)
        if step.why is Why.END_VERTEX:
            text = f"{joins} {gone} has no other active route, so it must be the one to go."
            return Sentence("No choice", text, 2)
        if step.why is Why.CHOSEN:
            return Sentence("Your choice", f"{joins} You eliminate {gone}, with its routes.", 3)
        text = f"{joins} Either end may go; as you did not choose, {gone} does."
        return Sentence("Eliminate", text, 3)

    def _priced(self, index: int) -> tuple[RouteScene, Sentence]:
        words, scene = self.words, RouteScene(self.tableau, dict.fromkeys(self.tree, ""))
        if index < self.last - 1:
            text = verdicts.joining_text(words, self.joins)
            return scene.lighting(self.joins, Tone.NOW), Sentence("Join", text, 4)
        if index < self.last:
            return scene, Sentence("Prices", verdicts.pricing_text(words, self.pricing), 4)
        verdict = Sentence(*verdicts.duality_verdict(words, self.pricing, self.order), 5)
        return scene.lighting(self.pricing.violated, Tone.NEXT), verdict
