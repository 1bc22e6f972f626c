"""The primal, the dual, each at the optimum, and complementary slackness between the two."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from henon_gui.activities.machine.machine_words import bottleneck_sentence
from henon_gui.activities.machine.settings import machine_run
from henon_gui.activities.textbook.notation import Notation
from henon_gui.activities.textbook.programme.algebra import Algebra, Optimum
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.programme import LinearProgramme, remark_on
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.solution import Solution
from henon_gui.slides.figures import (
    FORBIDDEN,
    Cells,
    Entry,
    Figure,
    Margin,
    Paragraph,
    Prose,
    Table,
    Tone,
)
from henon_gui.slides.heat import costs_heat
from henon_gui.slides.layouts import across, down
from henon_gui.slides.tables import (
    NUMBER_ROOM,
    SMALL_TABLE,
    amount_digits,
    cost_digits,
    digits_of,
    short,
)
from henon_gui.slides.walks import Choices, Offer, Panel, Slide, Walk, WindowCommand
from henon_gui.slides.words import Sentence, count, number

OBJECTIVE, CONSTRAINTS, ROUTES = "objective", "constraints", "routes"
_OFFERS = (
    Offer("Save as an LP file…", WindowCommand("save-lp:primal")),
    Offer("Save the dual…", WindowCommand("save-lp:dual")),
)
_READABLE_CELLS = 600
_LINE_LENGTH = 105
"""About how many characters of an objective go on a line."""


def _optimum(programme: LinearProgramme, solution: Solution) -> Optimum | None:
    plan, u, v, value = solution.plan, solution.u, solution.v, solution.value
    if plan is None or u is None or v is None or value is None:
        return None
    shipping = [(i, j) for i, row in enumerate(plan) for j, amount in enumerate(row) if amount]
    left = list(programme.amounts)
    for i, j in shipping:
        for line in (i, programme.m + j):
            left[line] = ratio(left[line] - plan[i][j])
    return Optimum(plan, [*u, *v], left, shipping, value)


class ProgrammeWalk(Walk):
    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        self._words, self._remark = Notation(study.tableau), remark_on(study.subject)
        self._programme = LinearProgramme(study.tableau.problem)
        self._algebra = Algebra(self._programme, self._words)
        self._solution = machine_run(study, choices, report).solution
        self._best = _optimum(self._programme, self._solution)
        self._senses = ("Minimise", "Maximise")[:: study.tableau.sign]
        self.last = 4 if self._best else 2

    def slide(self, index: int) -> Slide:
        if index < 2:
            return self._dual() if index else self._primal()
        if self._best is None:
            return self._no_optimum()
        return (self._best_plan, self._best_prices, self._slackness)[index - 2](self._best)

    def _written(
        self,
        sentence: Sentence,
        title: str,
        head: Sequence[Paragraph],
        constraints: Sequence[Paragraph],
        table: Table | None = None,
    ) -> Slide:
        """Only the primal, whose variables are numbered, has a table."""
        head = [*head, Paragraph(self._remark)] if self._remark else head
        how_many = len(self._programme.lines) if table else self._programme.route_count
        subject_to = Panel(CONSTRAINTS, f"Subject to {count(how_many, 'constraint')}")
        figures: dict[Panel, Figure] = {
            Panel(OBJECTIVE, title): Prose(head),
            subject_to: Prose(constraints, listed=len(constraints)),
        }
        # From afar, a table would not say which variable is which.
        table = table if self._programme.m * self._programme.n <= SMALL_TABLE else None
        if table:
            figures[Panel(ROUTES, "Variables")] = table
        share = 10 + 4 * sum(1 + len(x.lead + x.text) // _LINE_LENGTH for x in head)
        below = across((CONSTRAINTS, 48), (ROUTES, 52)) if table else CONSTRAINTS
        layout = down((OBJECTIVE, share), (below, 100 - share))
        return Slide(sentence, figures, _OFFERS, layouts=(layout,))

    def _table(self, entry: Callable[[Cell], Entry], digits: int, **details: Any) -> Table:
        programme, allowed = self._programme, self._programme.problem.matrix.allowed
        names = tuple(self._words.tableau.names)
        return Table(
            names[: programme.m],
            names[self._words.tableau.m :][: programme.n],
            lambda cell: entry(cell) if allowed[cell] else FORBIDDEN,
            digits,
            Cells.CORNERED,
            **details,
        )

    def _variables(self, best: Optimum | None = None) -> Table:
        programme, tableau = self._programme, self._words.tableau

        def entry(cell: Cell) -> Entry:
            cost = short(programme.cost(cell))
            if best is None:
                return Entry(self._algebra.variable(cell), cost)
            amount = best.plan[cell[0]][cell[1]]
            return Entry(short(amount), cost, Tone.SET if amount else Tone.PLAIN)

        longest = self._algebra.variable((programme.m - 1, programme.n - 1))
        digits = max(cost_digits(tableau), amount_digits(tableau), len(longest))
        return self._table(entry, digits, key=(self._words.per_unit, "shipped"))

    def _primal(self, at_fault: Sequence[int] = ()) -> Slide:
        programme, surplus = self._programme, self._programme.surplus
        text = "Each x is the amount from a row to a column. "
        if surplus > 0:
            text += f"Supply exceeds demand by {number(surplus)}, so a row ships at most its "
            text += "supply (≤), and a column gets exactly its demand (=)."
        elif surplus < 0:
            text += f"Demand exceeds supply by {number(-surplus)}, so a row ships exactly its "
            text += "supply (=), and a column gets at most its demand (≤)."
        else:
            text += "The totals are equal, so each row ships exactly its supply, and each column "
            text += "gets exactly its demand."
        signs = f"{count(programme.route_count, 'variable')}, each x ≥ 0."
        head = [
            Paragraph(self._algebra.primal_objective(), self._senses[0]),
            Paragraph(signs + self._forbidden("variable"), "over"),
        ]
        constraints = self._algebra.primal_constraints(at_fault=at_fault)
        sentence = Sentence("Primal", text, -1)
        return self._written(sentence, "The linear programme", head, constraints, self._variables())

    def _forbidden(self, lacks: str) -> str:
        is_full = self._programme.route_count == self._programme.m * self._programme.n
        return "" if is_full else f" A forbidden route has no {lacks}."

    def _dual(self) -> Slide:
        surplus, at_most = self._programme.surplus, self._algebra.at_most
        text = "Each constraint of the primal gets a price, and each variable a constraint. "
        if surplus:
            signed, free, side = ("u", "v", "rows") if surplus > 0 else ("v", "u", "columns")
            signs = f"each {signed} {at_most} 0, and each {free} free in sign."
            text += f"An equation's price is free, but the {side} have ≤, so {signed} {at_most} 0."
        else:
            signs = "each u and each v free in sign."
            text += "The primal's constraints are all equations, so a price may have either sign."
        head = [
            Paragraph(self._algebra.dual_objective(), self._senses[1]),
            Paragraph(signs + self._forbidden("constraint"), "with"),
        ]
        sentence = Sentence("Dual", text, -1)
        return self._written(sentence, "Its dual", head, self._algebra.dual_constraints())

    def _no_optimum(self) -> Slide:
        proof = self._solution.bottleneck
        if proof is None:
            sentence = Sentence("Stopped", str(self._solution.reason), -1)
            return replace(self._primal(), sentence=sentence)
        own, other = (0, self._programme.m) if proof.side == "rows" else (self._programme.m, 0)
        lines = [own + k for k in proof.members] + [other + k for k in proof.reached]
        text = f"{bottleneck_sentence(self._words, proof)} So the dual is unbounded."
        return replace(self._primal(lines), sentence=Sentence("Infeasible", text, -1))

    def _best_plan(self, best: Optimum) -> Slide:
        words, loose = self._words, sum(map(bool, best.left))
        text = f"The {words.best} {words.total} is {number(best.value)}. A constraint is tight "
        text += "when its two sides are equal. "
        if loose:
            text += f"Here {loose:,} of the {len(best.left):,} {'has' if loose == 1 else 'have'} "
            text += "slack, which is what a dummy would take up."
        else:
            text += "These are equations, so all are tight."
        head = [Paragraph(self._algebra.primal_total(best), f"{number(best.value)} =")]
        return self._written(
            Sentence("Best plan", text, -1),
            "The primal at the optimum",
            head,
            self._algebra.primal_constraints(best),
            self._variables(best),
        )

    def _best_prices(self, best: Optimum) -> Slide:
        text = (
            f"These prices meet every constraint and reach the same {number(best.value)}, which "
            "proves both optimal. A route is tight when u\xa0+\xa0v equals its "
            f"{self._words.per_unit}."
        )
        head = [
            Paragraph(self._algebra.dual_total(best), f"{number(best.value)} ="),
            Paragraph(self._algebra.prices(best), "with"),
        ]
        sentence, constraints = Sentence("Best prices", text, -1), self._algebra.dual_constraints
        return self._written(sentence, "The dual at the optimum", head, constraints(best))

    def _slackness(self, best: Optimum) -> Slide:
        programme, algebra, m = self._programme, self._algebra, self._programme.m

        def entry(cell: Cell) -> Entry:
            amount, slack = best.plan[cell[0]][cell[1]], algebra.slack(cell, best)
            tone = Tone.SET if amount else Tone.PLAIN if slack else Tone.READY
            return Entry(short(amount), short(slack), tone)

        def sides(titles: Sequence[str], values: Sequence[Number], tone: Tone) -> list[Margin]:
            texts = list(map(short, values))
            return [
                Margin(titles[0], texts[:m], tone=tone),
                Margin(titles[1], texts[m:], tone=tone),
            ]

        right, below = zip(
            sides(("Slack", "Slack"), best.left, Tone.PLAIN),
            sides("uv", best.prices, Tone.READY),
            strict=True,
        )
        digits, heat = NUMBER_ROOM, costs_heat(self._words.tableau)
        if is_small := m * programme.n <= _READABLE_CELLS:
            digits = digits_of(algebra.slack(cell, best) for cell in programme.routes())
        table = self._table(
            entry,
            max(digits, amount_digits(self._words.tableau)),
            right=right,
            below=below,
            margin_digits=digits_of([*best.left, *best.prices]),
            key=("slack", "shipped"),
            heat=replace(heat, key=(*heat.key, "dots: shipped"), dots=lambda: best.shipping),
        )
        unit = self._words.per_unit
        slack = f"u + v − {unit}" if programme.problem.maximize else f"{unit} − u − v"
        reading = [
            Paragraph(f"shipped × slack = 0 in every cell, where slack is {slack}.", "Routes:"),
            Paragraph("slack × price = 0 for every row and column.", "Lines:"),
        ]
        if is_small and any(entry(cell).tone is Tone.READY for cell in programme.routes()):
            text = "the route is tight but ships nothing, so both are 0."
            reading.append(Paragraph(text, "A green cell:", Tone.READY))
        text = "A route ships only if its dual constraint is tight, and a line with slack has the "
        text += "price 0. So in every pair, at least one number is 0."
        return Slide(
            Sentence("Complementary slackness", text, -1),
            {Panel(ROUTES, "Both at once"): table, Panel(CONSTRAINTS, "The pairs"): Prose(reading)},
            _OFFERS,
            layouts=(down((ROUTES, 77), (CONSTRAINTS, 23)),),
        )
