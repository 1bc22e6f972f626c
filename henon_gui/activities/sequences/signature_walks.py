"""The steps of SIGNATURE-B, or of matroid intersection, and the verdict on their tree."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence

from henon_gui.activities.sequences import predicting, scenes, verdicts
from henon_gui.activities.sequences.orders import Visiting
from henon_gui.activities.sequences.scenes import BESIDE_ROUTES, NOTES, ROUTES, RouteScene
from henon_gui.methods.elimination.rules import Elimination, Why, signature_b
from henon_gui.methods.elimination.signatures import Overdraft, Signature, intersect
from henon_gui.methods.elimination.trees import Pricing, degrees_in
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Figure, Mark, Paragraph, Prose, Tone
from henon_gui.slides.questions import Question, Verdict, mark_question
from henon_gui.slides.walks import Offer, Panel, Revise, Setting, Slide, Walk
from henon_gui.slides.words import Sentence, Words, count, verb

SIGNATURE = Setting("signature", "Signature", placeholder="such as 2 1 3")
_MATROIDS = Paragraph(
    "Add routes that close no cycle and exceed no number, swapping when stuck.",
    "Matroid intersection.",
)
VALID_ONE = (Offer("Use a valid signature", Revise({SIGNATURE.name: ""}, 0)),)


def written(signature: Iterable[int]) -> str:
    numbers = list(map(str, signature))
    return f"({', '.join(numbers if len(numbers) <= 10 else [*numbers[:8], '…'])})"


def signature_note(side: str) -> Paragraph:
    text = f"How many routes each {side[:-1]} has in a tree that links all rows and columns."
    return Paragraph(text, "Signature.")


class SignatureWalk(Walk):
    """Some steps that grow `tree`, then its prices, or the `overdraft` that rules it out."""

    order: Visiting | None = None
    remarks: Sequence[Paragraph] = ()

    def __init__(
        self,
        tableau: Tableau,
        signature: Signature,
        steps: int,
        tree: list[Cell],
        overdraft: Overdraft | None,
    ) -> None:
        self.tableau, self.words, self.signature = tableau, Words(tableau), signature
        self.tree, self.overdraft, self.pricing = tree, overdraft, Pricing.of(tableau, tree)
        self.last = steps + 2
        self.written = written(signature.values())
        self.side = "rows" if 0 in signature else "columns"
        self.question = f"Is there a tree that gives the {self.side} {self.written} routes?"

    @abstractmethod
    def growing(self, index: int) -> tuple[RouteScene, Sentence]: ...

    def slide(self, index: int) -> Slide:
        tableau = self.tableau
        scene, sentence = self.growing(index) if index < self.last - 1 else self._ending(index)
        degrees = degrees_in(scene.routes, tableau.m)
        notes = [
            f"{degrees[rod]} of {self.signature[rod]}" if rod in self.signature else ""
            for rod in range(tableau.m + tableau.n)
        ]
        if index == self.last and not self.overdraft:
            notes = verdicts.price_notes(tableau, self.pricing)
        offers = VALID_ONE if index == self.last and self.overdraft else ()
        is_priced = index >= self.last - 1 and not self.overdraft
        others = [verdicts.dual_feasible_note(self.words)] if is_priced else self.remarks
        figures: dict[Panel, Figure] = {
            ROUTES: scene.graph(notes),
            scenes.tableau_panel(self.words, self.order): scene.costs_table(self.order),
            NOTES: Prose([signature_note(self.side), *others]),
        }
        return Slide(sentence, figures, offers, layouts=BESIDE_ROUTES)

    def questions(self, index: int) -> list[Question]:
        is_next = index == self.last - 1 and not self.overdraft
        return predicting.tree_prices(self.words, self.tree, self.pricing) if is_next else []

    def _ending(self, index: int) -> tuple[RouteScene, Sentence]:
        words, overdraft, line = self.words, self.overdraft, len(self.pseudocode) - 1
        scene = RouteScene(self.tableau, dict.fromkeys(self.tree, ""))
        if overdraft is None and index < self.last:
            what = "all rows and columns" if len(self.pricing.roots) == 1 else "all that routes can"
            text = f"The tree links {what}, with the signature {self.written}. Now price it."
            return scene, Sentence("Valid", text, line)
        if overdraft is None:
            verdict = Sentence(*verdicts.duality_verdict(words, self.pricing, self.order), line)
            return scene.lighting(self.pricing.violated, Tone.NEXT), verdict
        if index < self.last:
            degrees = degrees_in(self.tree, self.tableau.m)
            rod = next(rod for rod, quota in self.signature.items() if degrees[rod] < quota)
            text = (
                f"{words.name(rod)} has {degrees[rod]} of its {count(self.signature[rod], 'route')}"
                f" and can get no more. No spanning tree has the signature {self.written}."
            )
            return scene.blaming([rod]), Sentence("Invalid", text, line - 1)
        rods = overdraft.rods
        limit = f"any more than {overdraft.most} of theirs would close a cycle"
        text = (
            f"{words.names(rods)} {verb(rods, 'ask')} for {count(overdraft.asked, 'route')}, but "
            f"{limit if len(rods) > 1 else f'has only {overdraft.most}'}."
        )
        return scene.blaming(rods), Sentence("Why it is invalid", text, line - 1)


class EliminatingWalk(SignatureWalk):
    pseudocode = (
        "for each route, in order, with both ends active:",
        "    add it to the tree",
        "    if an end has no other route: eliminate that end",
        "    else if the counted end has its number: eliminate it",
        "    else: eliminate the other end",
        "if a count is not met: the signature is invalid",
        "else: price the tree, and check the other routes",
    )

    def __init__(
        self,
        tableau: Tableau,
        signature: Signature,
        order: Visiting,
        report: ProgressCallback,
    ) -> None:
        self.steps, self.order = signature_b(tableau.costs.allowed, order.cells, signature), order
        self.remarks = [verdicts.ACTIVE, *verdicts.order_notes(order)]
        self.opening = f"Take the routes in {order.name} order, eliminating one end of each."
        tree = [step.cell for step in self.steps]
        degrees = degrees_in(tree, tableau.m)
        is_met = all(degrees[rod] == quota for rod, quota in signature.items())
        overdraft = None if is_met else intersect(tableau.costs.allowed, signature, report)[1]
        super().__init__(tableau, signature, len(tree), tree, overdraft)

    def growing(self, index: int) -> tuple[RouteScene, Sentence]:
        words, scene = self.words, RouteScene.eliminating(self.tableau, self.steps[:index])
        if not index:
            return scene, Sentence("The question", f"{self.question} {self.opening}", 0)
        step = self.steps[index - 1]
        gone, kept = words.name(step.gone), words.name(step.kept)
        if step.why is Why.END_VERTEX:
            reason, line = f"{gone} has no other active route, so it goes", 2
            quota = self.signature.get(step.kept)
            if quota is not None and degrees_in(scene.routes, self.tableau.m)[step.kept] > quota:
                reason += f", although that takes {kept} past its number"
        elif step.why is Why.QUOTA_MET:
            reason = f"{gone} now has its {count(self.signature[step.gone], 'route')}, so it goes"
            line = 3
        else:
            reason, line = f"{kept} needs more routes, so it stays and {gone} goes", 4
        text = f"{words.cell(step.cell)} joins the tree. {reason}."
        return scene, Sentence("Eliminate", text, line)

    def questions(self, index: int) -> list[Question]:
        if index >= len(self.steps):
            return super().questions(index)
        step, gone = self.steps[index], {x.gone for x in self.steps[:index]}
        route = predicting.next_route(self.words, step.cell, gone, "eliminated")
        # At the last route of a tree, either end would do.
        is_last = all(step.kept not in (x.gone, x.kept) for x in self.steps[index + 1 :])
        return [route] if is_last else [route, self._which_end(index, step)]

    def _which_end(self, index: int, step: Elimination) -> Question:
        solution = Mark.of_rod(step.gone, self.tableau.m)
        hint = (
            f"An end with no other active route goes. Otherwise the {self.side[:-1]} goes "
            "just if this route gives it its number."
        )
        right = Verdict(True, self.growing(index + 1)[1].text)
        return mark_question(
            f"Which end of {self.words.cell(step.cell)} is eliminated?",
            hint,
            solution,
            lambda mark: right if mark == solution else Verdict(False, hint),
        )


class MatroidWalk(SignatureWalk):
    pseudocode = (
        "while a row or column is short of its number:",
        "    give it a route that closes no cycle, or",
        "    make room by the shortest chain of swaps",
        "    if there is no chain: the signature is invalid",
        "price the tree, and check the other routes",
    )
    remarks = (_MATROIDS,)

    def __init__(self, tableau: Tableau, signature: Signature, report: ProgressCallback) -> None:
        self.steps, overdraft = intersect(tableau.costs.allowed, signature, report)
        super().__init__(
            tableau, signature, len(self.steps), self._tree(len(self.steps)), overdraft
        )

    def _tree(self, index: int) -> list[Cell]:
        tree: set[Cell] = set()
        for step in self.steps[:index]:
            tree.symmetric_difference_update(step.added + step.dropped)
        return sorted(tree)

    def growing(self, index: int) -> tuple[RouteScene, Sentence]:
        words, scene = self.words, RouteScene(self.tableau, dict.fromkeys(self._tree(index), ""))
        if not index:
            text = (
                f"{self.question} On these routes elimination could miss one, so matroid "
                "intersection decides."
            )
            return scene, Sentence("The question", text, 0)
        step = self.steps[index - 1]
        name, added = words.name(step.rod), verdicts.cells_text(words, step.added)
        scene = scene.lighting(step.added, Tone.NOW).lighting(step.dropped, Tone.SPENT)
        if not step.dropped:
            text = f"{name} is short of its number, and {added} closes no cycle, so it is added."
            return scene, Sentence("Add", text, 1)
        text = (
            f"Any further route of {name} would close a cycle. Dropping "
            f"{verdicts.cells_text(words, step.dropped)} makes room for {added}."
        )
        return scene, Sentence("Swap", text, 2)
