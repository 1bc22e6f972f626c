"""Greedy fixes what a partial sequence makes safe, and the machine finishes."""

from dataclasses import replace

from henon_gui.activities.machine.machine_words import bottleneck_sentence
from henon_gui.activities.machine.predictions import shipment_question
from henon_gui.activities.sequences.building.order_questions import next_shipment_question
from henon_gui.activities.sequences.building.placing import is_large, order_table
from henon_gui.methods.monge.partial import PartialRun
from henon_gui.methods.study import Study
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.figures import Figure, Margin, Paragraph, Prose, Table, Tone
from henon_gui.slides.layouts import Split, across, down
from henon_gui.slides.plans import plan_table
from henon_gui.slides.questions import Question
from henon_gui.slides.tables import digits_of, greedy_table, short
from henon_gui.slides.walks import Choices, Panel, Slide, Walk
from henon_gui.slides.words import Sentence, Words, count, number

PLAN = Panel("plan", "Plan")
SEQUENCE = Panel("sequence", "Costs, and the safe order")
SHARES = Panel("left", "Who ships what")
_NARROW_NAMES = 40
_QUESTION = "How much of a best plan can greedy fill in, with no search?"


class PartialWalk(Walk):
    """One step for each of greedy's shipments, then the remainder, the machine and the prices."""

    pseudocode = (
        "build as much of a Monge sequence as exists",
        "along it, ship all that each cell can take",
        "strike out the rows and columns that are used up",
        "let the machine solve what is left",
        "price the struck rows and columns, the last first",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        self._tableau, self._words = study.tableau, Words(study.tableau)
        run = self._run = PartialRun(study.tableau, report, study.sequence(report))
        self._shrunk = run.greedy.last
        self.last = self._shrunk + bool(run.rows) + bool(run.prices)

    def slide(self, index: int) -> Slide:
        figures: dict[Panel, Figure] = {
            PLAN: self._plan(index),
            SEQUENCE: self._sequence(index),
            SHARES: self._shares(index),
        }
        return Slide(self._sentence(index), figures, layouts=self._layouts())

    def questions(self, index: int) -> list[Question]:
        run, words = self._run, self._words
        if run.monge is None or index >= len(run.greedy.shipments):
            return []
        shipment, left = run.greedy.shipments[index], run.greedy.state(index).left
        return [
            next_shipment_question(words, run.monge.place, left, shipment.cell),
            shipment_question(words, shipment),
        ]

    def _layouts(self) -> list[Split]:
        if is_large(self._tableau) and not (self._run.monge and self._run.monge.last):
            return [down((PLAN.id, 78), (SHARES.id, 22))]
        beside = across((PLAN.id, 52), (down((SEQUENCE.id, 68), (SHARES.id, 32)), 48))
        stacked = across((down((PLAN.id, 1), (SEQUENCE.id, 1)), 74), (SHARES.id, 26))
        # The prices widen the plan, and the panels must not move when they come.
        is_narrow = sum(map(len, self._tableau.names[self._tableau.m :])) <= _NARROW_NAMES
        return [beside, stacked] if is_narrow and not is_large(self._tableau) else [stacked, beside]

    def _sentence(self, index: int) -> Sentence:
        run, words, solution = self._run, self._words, self._run.solution
        if index == 0:
            return Sentence("Safe cells", f"{_QUESTION} {self._opening()}", 0)
        if index < self._shrunk:
            shipment = run.greedy.shipments[index - 1]
            (i, j), amount = shipment.cell, shipment.amount
            ends = ((i, shipment.supply), (self._tableau.m + j, shipment.demand))
            done = words.names(rod for rod, left in ends if left == amount)
            text = (
                f"{words.cell(shipment.cell)}, number {shipment.place:,} in the order, "
                f"safely takes {words.amount(amount)}. That uses up {done}."
            )
            return Sentence("Fix", text, 1)
        if index == self._shrunk:
            return Sentence("Remainder", self._remainder(), 2)
        if solution.bottleneck:
            return Sentence("Infeasible", bottleneck_sentence(words, solution.bottleneck), 3)
        if solution.value is None:
            return Sentence("Stopped", str(solution.reason), 3)
        if index < self.last:
            text = (
                f"The machine ships the remaining {words.amount(run.greedy.stranded)} in "
                f"{count(solution.cycles, 'cycle')}, and prices the rows and columns that it had."
            )
            return Sentence("Machine", text, 3)
        bound = "at least" if self._tableau.problem.maximize else "at most"
        text = (
            f"Greedy shipped {words.amount(self._tableau.total - run.greedy.stranded)} of "
            f"{words.amount(self._tableau.total)}. Prices prove that {number(solution.value)} is "
            f"the {words.best} {words.total}: a row's u plus a column's v equals the "
            f"{words.per_unit} on each route in use, and is {bound} that elsewhere."
        )
        return Sentence("Optimal", text, 4)

    def _opening(self) -> str:
        monge = self._run.monge
        if monge is None:
            return self._run.solution.notes[-1]
        if monge.complete:
            return "Here every cell has a place in a Monge sequence, an order in which it is safe."
        if not monge.last:
            return "Here nothing is sure: every cell has a conflict, so none is safe to go first."
        return (
            f"Here {monge.last:,} of the {monge.route_count:,} cells can be put in a safe order: "
            "what greedy ships along it is part of a best plan, if there is a plan."
        )

    def _remainder(self) -> str:
        run, tableau = self._run, self._tableau
        if not run.rows:
            return "Nothing is left to ship, so the machine is not needed."
        size, left = (
            f"{len(run.rows)} × {len(run.columns)}",
            self._words.amount(run.greedy.stranded),
        )
        if (len(run.rows), len(run.columns)) == (tableau.m, tableau.n):
            return f"The problem has not shrunk: the machine gets all {size}, with {left} to ship."
        return (
            f"The problem has shrunk from {tableau.m} × {tableau.n} to {size}, "
            f"with {left} still to ship. That goes to the machine."
        )

    def _plan(self, index: int) -> Table:
        run, tableau = self._run, self._tableau
        if index <= self._shrunk or not run.prices:
            return greedy_table(tableau, run.greedy.state(min(index, self._shrunk)))
        is_last, m = index == self.last, tableau.m
        plan = {cell: (x, Tone.SET) for cell, x in run.fixed.items()}
        plan |= {cell: (x, Tone.SET if is_last else Tone.NOW) for cell, x in run.rest.items()}
        solved = {*run.rows, *(m + j for j in run.columns)}
        texts = [short(x) if is_last or k in solved else "" for k, x in enumerate(run.prices)]
        lit = set(range(len(texts))) - solved if is_last else solved
        table = plan_table(tableau, plan, margin_digits=digits_of(run.prices))
        below = Margin("v", texts[m:], {rod - m for rod in lit})
        return replace(table, right=[Margin("u", texts[:m], lit)], below=[below])

    def _sequence(self, index: int) -> Table:
        run, tableau = self._run, self._tableau
        places = run.monge.place if run.monge else {}
        focus = [shipment.cell for shipment in run.greedy.shipments[index - 1 : index]]
        return order_table(
            tableau, places, lambda cell: Tone.NEXT if cell in focus else Tone.READY, focus=focus
        )

    def _shares(self, index: int) -> Prose:
        run, tableau, words = self._run, self._tableau, self._words
        state, m = run.greedy.state(min(index, self._shrunk)), tableau.m
        rows, columns = (sum(map(bool, side)) for side in (state.left[:m], state.left[m:]))
        left = sum(state.left[:m])
        whole = f"{m} × {tableau.n}, with {words.amount(tableau.total)} to ship."
        fixed = (
            f"{words.amount(tableau.total - left)} shipped, {words.total} {number(state.value)}."
        )
        rest = f"{rows} × {columns}, with {words.amount(left)} to ship." if left else "Nothing."
        lead = "Remainder"
        if index > self._shrunk and run.rest:
            value = number(tableau.value(run.rest))
            lead = "Machine"
            rest = (
                f"{words.amount(left)} shipped in {rows}\xa0×\xa0{columns}, {words.total} {value}."
            )
        parts = (("Whole problem", whole), ("Greedy", fixed), (lead, rest))
        return Prose([Paragraph(text, f"{name}:") for name, text in parts])
