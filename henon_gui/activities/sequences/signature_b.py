"""SIGNATURE-B: a spanning tree with given degrees on one side, or the reason there is none."""

from abc import abstractmethod

from henon_gui.activities.sequences import scenes
from henon_gui.activities.sequences.orders import visiting_order
from henon_gui.activities.sequences.scenes import ROUTES, TABLEAU, RouteScene
from henon_gui.methods.elimination.rules import Why, generate_b, signature_b
from henon_gui.methods.elimination.signatures import Overdraft, Signature, intersect, miscount
from henon_gui.methods.elimination.trees import Forest, Pricing, degrees_in, joining_routes
from henon_gui.methods.feasibility.ordering import feasibility_order, is_feasibility_sequence
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.errors import quoted
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Tone
from henon_gui.slides.walks import Choices, Notice, Offer, Revise, Setting, Slide, Walk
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
        opening = order.remark or f"The routes come in {order.name} order."
        return EliminatingWalk(tableau, signature, order.cells, opening, report)
    if (found := feasibility_order(allowed, report)).complete:
        opening = f"A feasibility sequence replaces {order.name} order, which is not one."
        return EliminatingWalk(tableau, signature, found.sequence, opening, report)
    return MatroidWalk(tableau, signature, report)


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
        numbers = [str(quota) for quota in signature.values()]
        self.written = f"({', '.join(numbers if len(numbers) <= 10 else [*numbers[:8], '…'])})"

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
            notes = scenes.price_notes(tableau, self.pricing)
        offers = _VALID_ONE if index == self.last and self.overdraft else ()
        return Slide(sentence, {ROUTES: scene.graph(notes), TABLEAU: scene.table(False)}, offers)

    def _ending(self, index: int) -> tuple[RouteScene, Sentence]:
        words, overdraft, line = self.words, self.overdraft, len(self.pseudocode) - 1
        scene = RouteScene(self.tableau, dict.fromkeys(self.tree, ""))
        if overdraft is None and index < self.last:
            what = "the graph" if len(self.pricing.roots) == 1 else "each component"
            text = f"The tree spans {what} with the signature {self.written}. Now price it."
            return scene, Sentence("Valid", text, line)
        if overdraft is None:
            verdict = Sentence(*scenes.duality_verdict(words, self.pricing), line)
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
        order: list[Cell],
        remark: str,
        report: ProgressCallback,
    ) -> None:
        self.steps, self.remark = signature_b(tableau.costs.allowed, order, signature), remark
        tree = [step.cell for step in self.steps]
        degrees = degrees_in(tree, tableau.m)
        is_met = all(degrees[rod] == quota for rod, quota in signature.items())
        overdraft = None if is_met else intersect(tableau.costs.allowed, signature, report)[1]
        super().__init__(tableau, signature, len(tree), tree, overdraft)

    def growing(self, index: int) -> tuple[RouteScene, Sentence]:
        words, scene = self.words, RouteScene.eliminating(self.tableau, self.steps[:index])
        if not index:
            side = "rows" if 0 in self.signature else "columns"
            text = f"Seek a spanning tree that gives the {side} {self.written} routes."
            return scene, Sentence("Start", f"{text} {self.remark}", 0)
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


class MatroidWalk(SignatureWalk):
    pseudocode = (
        "while a row or column is short of its number:",
        "    give it a route that closes no cycle, or",
        "    make room by the shortest chain of swaps",
        "    if there is no chain: the signature is invalid",
        "price the tree, and check the other routes",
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
                "These routes have no feasibility sequence, so elimination could miss a tree. "
                f"Matroid intersection decides whether one has the signature {self.written}."
            )
            return scene, Sentence("Start", text, 0)
        step = self.steps[index - 1]
        name, added = words.name(step.rod), scenes.cells_text(words, step.added)
        scene = scene.lighting(step.added, Tone.NOW).lighting(step.dropped, Tone.SPENT)
        if not step.dropped:
            text = f"{name} is short of its number, and {added} closes no cycle, so it is added."
            return scene, Sentence("Add", text, 1)
        text = (
            f"Any further route of {name} would close a cycle. Dropping "
            f"{scenes.cells_text(words, step.dropped)} makes room for {added}."
        )
        return scene, Sentence("Swap", text, 2)
