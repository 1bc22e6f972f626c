"""GREEDY*: a plan and a spanning tree at once, then prices or a Gale certificate."""

from henon_gui.activities.machine.machine_words import bottleneck_sentence
from henon_gui.activities.machine.settings import machine_run
from henon_gui.activities.sequences import scenes
from henon_gui.activities.sequences.orders import visiting_order
from henon_gui.activities.sequences.scenes import ROUTES, TABLEAU, RouteScene
from henon_gui.methods.elimination.rules import Why, greedy_star, plan_of
from henon_gui.methods.elimination.trees import Pricing, joining_routes
from henon_gui.methods.feasibility.deciding import gale_certificate
from henon_gui.methods.study import Study
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Entry, Figure, Table, Tone
from henon_gui.slides.tables import amount_margins, digits_of, short
from henon_gui.slides.walks import Choices, Offer, Panel, Revise, Slide, Walk
from henon_gui.slides.words import Sentence, Words, number, verb

PRICES = Panel("prices", "Prices u, v and heights α, β")
_ROOMY_RODS = 9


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
        self.heights = [tableau.length(x) for x in machine.heights(machine.final) if is_solved]
        self.pricing = Pricing.of(tableau, [*self.plan, *self.joins], self.anchors)
        self.last = len(self.steps) + 2 + bool(self.joins and not self.is_stuck)

    def slide(self, index: int) -> Slide:
        tableau, done = self.tableau, self.steps[:index]
        left = tableau.amounts_left(plan_of(done))
        notes = [short(tableau.amount(amount)) for amount in left]
        is_priced, offers = index >= self.last - 1 and not self.is_stuck, []
        if index <= len(self.steps):
            scene = RouteScene.eliminating(tableau, done).shipping(plan_of(done))
            sentence = self._step(index, left) if index else self._opening()
        elif self.is_stuck:
            scene, sentence = self._stuck(index, left)
            if self.proof and index == self.last:
                notes = [short(tableau.amount(tableau.weight(rod))) for rod in range(len(left))]
            elif index == self.last:
                offers = [Offer("Find a safe order", Revise({}, 0, "feasibility"))]
        else:
            scene, sentence = self._priced(index)
            if is_priced:
                # Beside a crowded graph the prices would squeeze it, and the table has them.
                is_crowded = self.anchors and len(left) > _ROOMY_RODS
                notes = [] if is_crowded else scenes.price_notes(tableau, self.pricing)
        lit = [done[-1].gone, done[-1].kept] if 0 < index == len(done) else []
        figures: dict[Panel, Figure] = {
            ROUTES: scene.graph(notes),
            TABLEAU: scene.table(True, **amount_margins(tableau, "left", left, lit)),
        }
        if self.anchors:
            figures[PRICES] = self._prices(is_priced)
        return Slide(sentence, figures, offers)

    def _opening(self) -> Sentence:
        text = (
            f"Take the routes in {self.order.name} order. Each one used joins the tree and "
            f"eliminates one row or column. {self.order.remark}"
        )
        return Sentence("Start", text.strip(), 0)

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
                f"not served: {words.amount(sum(left) // 2)} cannot be shipped. "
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
            text = scenes.joining_text(words, self.joins)
            return scene.lighting(self.joins, Tone.NOW), Sentence("Join", text, 5)
        if index < self.last:
            text = scenes.pricing_text(
                words, pricing, ", as the machine does" if self.anchors else ""
            )
            return scene, Sentence("Prices", text, 5)
        text, value = scenes.duality_text(words, pricing), self.tableau.value(self.plan)
        total = f"{words.total} {number(value)}"
        if not pricing.violated:
            text += f", so no plan beats the prices' total, {number(pricing.value)}."
            return scene, Sentence("Optimal", f"{text} This plan has {total}.", 6)
        scene = scene.lighting(pricing.violated, Tone.NEXT)
        if best is None or best == value:
            though = ", though it is" if best == value else ""
            text += f". This tree does not prove {total} optimal{though}."
            return scene, Sentence("Not proved", text, 6)
        text += f". The plan has {total}, and the machine's has {number(best)}."
        return scene, Sentence("Not optimal", text, 6)

    def _prices(self, is_priced: bool) -> Table:
        lines = self.pricing.prices, self.anchors, self.heights

        def entry(cell: tuple[int, int]) -> Entry:
            line, rod = cell
            if line:
                return Entry(short(lines[line][rod]))
            return Entry(short(lines[0][rod]), tone=Tone.SET) if is_priced else Entry()

        return Table(
            ("Tree", "Machine", "Height"),
            self.tableau.names,
            entry,
            max(map(digits_of, lines)),
            is_tableau=False,
        )
