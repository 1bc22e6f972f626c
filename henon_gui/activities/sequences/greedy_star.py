"""GREEDY*: a plan and a spanning tree at once, then prices or a Gale certificate."""

from dataclasses import replace

import numpy as np

from henon_gui.activities.machine.machine_words import bottleneck_sentence
from henon_gui.activities.machine.settings import machine_run
from henon_gui.activities.sequences import predicting, scenes, verdicts
from henon_gui.activities.sequences.orders import visiting_order
from henon_gui.activities.sequences.scenes import BESIDE_ROUTES, NOTES, ROUTES, RouteScene
from henon_gui.methods.elimination.rules import Why, greedy_star, plan_of, printed_certificate
from henon_gui.methods.elimination.trees import Pricing, joining_routes
from henon_gui.methods.feasibility.deciding import gale_certificate
from henon_gui.methods.feasibility.ordering import is_feasibility_sequence
from henon_gui.methods.study import Study
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Paragraph, Prose, Tone
from henon_gui.slides.questions import Question
from henon_gui.slides.tables import amount_margins, short
from henon_gui.slides.walks import Choices, Offer, Panel, Revise, Slide, Walk
from henon_gui.slides.words import Sentence, Words, number, verb

_ROOMY_RODS = 9
_CHECKED_CELLS = 2_500
_GALE = Paragraph(
    "Rows, or columns, whose amounts exceed those of all that they reach.", "Gale certificate."
)


class GreedyStarWalk(Walk):
    pseudocode = (
        "for each route, in order, with both ends active:",
        "    ship all it can take, and add it to the tree",
        "    eliminate the end that is used up",
        "    on a tie only one: an end-vertex if there is one",
        "if something is left: look for a Gale certificate",
        "price the tree: u + v = cost on its routes",
        "check the prices on every other route",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        tableau, machine = study.tableau, machine_run(study, choices, report)
        scenes.require_size(tableau, "GREEDY*")
        self.tableau, self.words, self.solution = tableau, Words(tableau), machine.solution
        self.order = visiting_order(study, choices, report)
        self.steps = greedy_star(tableau, self.order.cells)
        self.plan = plan_of(self.steps)
        self.is_stuck = any(tableau.amounts_left(self.plan))
        self.proof = gale_certificate(tableau, self.plan) or self.solution.bottleneck
        self.joins = joining_routes(tableau.costs.shape, list(self.plan), self.order.cells)
        is_solved = self.solution.status == "optimal"
        self.anchors = machine.prices(machine.final) if is_solved else []
        self.pricing = Pricing.of(tableau, [*self.plan, *self.joins], self.anchors)
        self.last = len(self.steps) + 2 + bool(self.joins and not self.is_stuck)
        self.too_small = self._too_small() if self.proof else []

    def slide(self, index: int) -> Slide:
        tableau, done = self.tableau, self.steps[:index]
        left = tableau.amounts_left(plan_of(done))
        notes = [short(tableau.amount(amount)) for amount in left]
        is_priced, offers = index >= self.last - 1 and not self.is_stuck, []
        if index <= len(self.steps):
            scene = RouteScene.eliminating(tableau, done).shipping(plan_of(done))
            sentence = self._step(index, left) if index else self._opening()
            if done and done[-1].amount:
                scene = scene.carrying(done[-1].cell, scene.routes[done[-1].cell])
        elif self.is_stuck:
            scene, sentence = self._stuck(index, left)
            if self.proof and index == self.last:
                notes = [short(tableau.amount(tableau.weight(rod))) for rod in range(len(left))]
            elif index == self.last:
                offers = [Offer("Find a safe order", Revise({}, 0, "feasibility"))]
        else:
            scene, sentence = self._priced(index)
            if is_priced:
                notes = verdicts.price_notes(tableau, self.pricing)
        lit = [done[-1].gone, done[-1].kept] if 0 < index == len(done) else []
        table = scene.plan_table(self.order, **amount_margins(tableau, "left", left, lit))
        if is_priced and len(left) > _ROOMY_RODS:
            # Amounts would bury a crowded graph, and the table has them.
            scene = replace(scene, routes=dict.fromkeys(scene.routes, ""))
        figures: dict[Panel, Figure] = {
            ROUTES: scene.graph(notes),
            scenes.tableau_panel(self.words, self.order): table,
            NOTES: Prose(self._notes(index)),
        }
        return Slide(sentence, figures, offers, layouts=BESIDE_ROUTES)

    def questions(self, index: int) -> list[Question]:
        if index < len(self.steps):
            done, cell = self.steps[:index], self.steps[index].cell
            return [
                predicting.next_route(self.words, cell, {x.gone for x in done}, "eliminated"),
                predicting.shipment(self.words, cell, self.tableau.amounts_left(plan_of(done))),
            ]
        if index == self.last - 2 and not self.is_stuck:
            return predicting.tree_prices(self.words, [*self.plan, *self.joins], self.pricing)
        return []

    def _opening(self) -> Sentence:
        text = (
            "Can greedy prove its own answer? It ships along the routes in "
            f"{self.order.name} order, and grows a tree that will test the plan."
        )
        return Sentence("The question", text, 0)

    def _notes(self, index: int) -> list[Paragraph]:
        if index <= len(self.steps):
            return [verdicts.TREE, verdicts.ACTIVE, *verdicts.order_notes(self.order)]
        if self.is_stuck:
            return self.too_small or [_GALE, scenes.FEASIBILITY]
        notes = [verdicts.dual_feasible_note(self.words)]
        if self.anchors and index >= self.last - 1:
            pairs = enumerate(zip(self.pricing.prices, self.anchors, strict=True))
            differing = [rod for rod, (ours, theirs) in pairs if ours != theirs]
            text = f"differ at {self.words.names(differing)}" if differing else "are the same"
            notes.append(Paragraph(f"Its prices {text}.", "The machine."))
        return notes

    def _too_small(self) -> list[Paragraph]:
        """Return the refutation of Theorem 5.2, if this run is one."""
        tableau, words, allowed = self.tableau, self.words, self.tableau.costs.allowed
        rods = printed_certificate(tableau, self.steps)
        if not rods or allowed.size > _CHECKED_CELLS:
            return []
        routes, own, other = (
            (allowed, 0, tableau.m) if rods[0] < tableau.m else (allowed.T, tableau.m, 0)
        )
        reached = np.flatnonzero(routes[[rod - own for rod in rods]].any(axis=0)) + other
        needed, available = (sum(map(tableau.weight, x)) for x in (rods, reached.tolist()))
        if needed > available or not is_feasibility_sequence(allowed, self.order.cells):
            return []
        text = (
            f"It stops when {words.name(rods[0])} is stranded, and blames {words.names(rods)}: "
            f"{words.amount(needed)} against {words.amount(available)}, which proves nothing."
        )
        return [_GALE, Paragraph(text, "The paper's Theorem 5.2 fails here.", Tone.LOSS)]

    def _step(self, index: int, left: list[int]) -> Sentence:
        words, step = self.words, self.steps[index - 1]
        gone, kept = words.name(step.gone), words.name(step.kept)
        ships = f"{words.cell(step.cell)} ships {words.amount(step.amount)} and joins the tree."
        if step.why is Why.EMPTIED:
            rest = f"{kept} has {words.amount(left[step.kept])} left"
            return Sentence("Eliminate", f"{ships} {gone} is used up and goes; {rest}.", 2)
        reason = ", as it has no other active route" if step.why is Why.END_VERTEX else ""
        return Sentence("Tie", f"{ships} Both ends are used up, but only {gone} goes{reason}.", 3)

    def _stuck(self, index: int, left: list[int]) -> tuple[RouteScene, Sentence]:
        words, scene = self.words, RouteScene(self.tableau).shipping(self.plan)
        stranded = [rod for rod, amount in enumerate(left) if amount]
        if index < self.last:
            text = (
                f"No active route remains, yet {words.names(stranded)} {verb(stranded, 'are')} "
                f"not served: greedy is left with {words.amount(sum(left) // 2)}. "
                "Are the amounts at fault, or the order?"
            )
            return scene.blaming(stranded), Sentence("Stuck", text, 4)
        if self.proof:
            text = f"{bottleneck_sentence(words, self.proof)} So no plan exists, in any order."
            return scene.proving(self.proof), Sentence("Gale certificate", text, 4)
        if self.solution.value is None:
            text = "This pass gives no certificate, so the order is no feasibility sequence."
        else:
            text = (
                f"The machine finds a plan, with {words.total} {number(self.solution.value)}. "
                f"Greedy stuck only because {self.order.name} order is no feasibility sequence."
            )
        return scene.blaming(stranded), Sentence("The order is at fault", text, 4)

    def _priced(self, index: int) -> tuple[RouteScene, Sentence]:
        words, pricing, best = self.words, self.pricing, self.solution.value
        scene = RouteScene(self.tableau).shipping(self.plan | dict.fromkeys(self.joins, 0))
        if index < self.last - 1:
            text = verdicts.joining_text(words, self.joins)
            return scene.lighting(self.joins, Tone.NOW), Sentence("Join", text, 5)
        if index < self.last:
            text = verdicts.pricing_text(
                words, pricing, ", as the machine does" if self.anchors else ""
            )
            return scene, Sentence("Prices", text, 5)
        text, value = verdicts.duality_text(words, pricing), self.tableau.value(self.plan)
        total = f"{words.total} {number(value)}"
        if not pricing.violated:
            text += f", so no plan beats the prices' total, {number(pricing.value)}."
            return scene, Sentence(
                "Optimal", f"{text} This plan meets it, so the tree proves it optimal.", 6
            )
        scene = scene.lighting(pricing.violated, Tone.NEXT)
        if best is None or best == value:
            though = ", though it is" if best == value else ""
            text += f". This tree does not prove {total} optimal{though}."
            return scene, Sentence("Not proved", text, 6)
        text += f". The plan has {total}, and the machine's has {number(best)}."
        return scene, Sentence("Not optimal", text, 6)
