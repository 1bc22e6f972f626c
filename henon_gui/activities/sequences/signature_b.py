"""SIGNATURE-B: a spanning tree with given degrees on one side, or the reason there is none."""

from abc import abstractmethod
from collections.abc import Iterable

from henon_gui.activities.sequences import predicting, scenes, verdicts
from henon_gui.activities.sequences.orders import Visiting, visiting_order
from henon_gui.activities.sequences.scenes import BESIDE_ROUTES, NOTES, ROUTES, RouteScene
from henon_gui.methods.elimination.rules import Elimination, Why, generate_b, signature_b
from henon_gui.methods.elimination.signatures import Overdraft, Signature, intersect, miscount
from henon_gui.methods.elimination.trees import Forest, Pricing, degrees_in, joining_routes
from henon_gui.methods.feasibility.ordering import feasibility_order, is_feasibility_sequence
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.errors import quoted
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Figure, Mark, Paragraph, Prose, Tone
from henon_gui.slides.questions import Question, Verdict, mark_question
from henon_gui.slides.walks import Choices, Notice, Offer, Panel, Revise, Setting, Slide, Walk
from henon_gui.slides.words import Sentence, Words, count, verb

SIDE = Setting("signature side", "Signature of the", {"rows": "Rows", "columns": "Columns"})
SIGNATURE = Setting("signature", "Signature", placeholder="such as 2 1 3")
SIGNATURE_CELLS = 10_000
_VALID_ONE = (Offer("Use a valid signature", Revise({SIGNATURE.name: ""}, 0)),)


def build_signature_walk(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    tableau, side = study.tableau, SIDE.value(choices)
    scenes.require_size(tableau, "SIGNATURE-B", SIGNATURE_CELLS)
    allowed, order, m = tableau.costs.allowed, visiting_order(study, choices, report), tableau.m
    rods = range(m) if side == "rows" else range(m, m + tableau.n)
    tree = [step.cell for step in generate_b(allowed, order.cells, {})]
    tree += joining_routes(tableau.costs.shape, tree, order.cells)
    degrees, typed = degrees_in(tree, m), SIGNATURE.value(choices)
    entries = typed.translate(str.maketrans(",;()[]", " " * 6)).split()
    if fault := _typing_fault(entries, len(rods), side[:-1], tableau.dummy in rods):
        return Notice("Not a signature", fault, _VALID_ONE)
    numbers = list(map(int, entries)) or [degrees[rod] for rod in rods]
    signature = dict(zip(rods, numbers, strict=True))
    if fault := _counting_fault(Words(tableau), tree, signature):
        return Notice("Invalid signature", fault, _VALID_ONE)
    if is_feasibility_sequence(allowed, order.cells):
        return EliminatingWalk(tableau, signature, order, report)
    if (found := feasibility_order(allowed, report)).complete:
        remark = f"A feasibility sequence replaces {order.name} order, which could miss a tree."
        return EliminatingWalk(
            tableau, signature, Visiting(found.sequence, "a safe", remark), report
        )
    return MatroidWalk(tableau, signature, report)


def written(signature: Iterable[int]) -> str:
    numbers = list(map(str, signature))
    return f"({', '.join(numbers if len(numbers) <= 10 else [*numbers[:8], '…'])})"


def signature_note(side: str) -> Paragraph:
    text = f"How many routes each {side[:-1]} has in a tree that links all rows and columns."
    return Paragraph(text, "Signature.")


def _typing_fault(entries: list[str], wanted: int, noun: str, has_dummy: bool) -> str:
    each = f"{noun}, the dummy too" if has_dummy else noun
    advice = f"Type one for each {each}: its routes in the tree."
    for entry in entries:
        if not (entry.isascii() and entry.isdigit() and len(entry) < 10):
            return f"{quoted(entry)} is not a possible count of routes. {advice}"
    if entries and len(entries) != wanted:
        return f"You typed {count(len(entries), 'number')} for {count(wanted, noun)}. {advice}"
    return ""


def _counting_fault(words: Words, spanning: list[Cell], signature: Signature) -> str:
    degrees = degrees_in(spanning, words.tableau.m)
    for rod, quota in signature.items():
        if degrees[rod] and not quota:
            return f"A spanning tree must reach {words.name(rod)}, so its number cannot be 0."
        if quota and not degrees[rod]:
            return f"{words.name(rod)} has no route, so its number must be 0."
    if fault := miscount(Forest(words.tableau.costs.shape, spanning), signature):
        return (
            f"{words.names(fault.rods)} {verb(fault.rods, 'ask')} for "
            f"{count(fault.asked, 'route')}, but a tree that spans {fault.needed + 1:,} rows and "
            f"columns has exactly {fault.needed:,}."
        )
    return ""


class SignatureWalk(Walk):
    """Some steps that grow `tree`, then its prices, or the `overdraft` that rules it out."""

    order: Visiting | None = None
    remark: Paragraph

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
        offers = _VALID_ONE if index == self.last and self.overdraft else ()
        is_priced = index >= self.last - 1 and not self.overdraft
        second = verdicts.dual_feasible_note(self.words) if is_priced else self.remark
        figures: dict[Panel, Figure] = {
            ROUTES: scene.graph(notes),
            scenes.tableau_panel(self.words, self.order): scene.costs_table(self.order),
            NOTES: Prose([signature_note(self.side), second]),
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
        self.remark = Paragraph(order.remark, "Order.") if order.remark else verdicts.ACTIVE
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
    remark = Paragraph(
        "Add routes that close no cycle and exceed no number, swapping when stuck.",
        "Matroid intersection.",
    )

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
