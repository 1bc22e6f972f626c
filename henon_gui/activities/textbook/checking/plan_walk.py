"""The verdict on the student's plan, then its basis, its losses and the loop that improves it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from henon_gui.activities.textbook import pictures, settings
from henon_gui.activities.textbook.checking import entry
from henon_gui.activities.textbook.checking.plan_words import PlanWords
from henon_gui.activities.textbook.notation import Notation
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.basis import Basis, BasisCosts
from henon_gui.methods.textbook.given_plan import GivenPlan
from henon_gui.methods.textbook.modi import Entering
from henon_gui.methods.textbook.rules import Rules
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import Number
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.solution import Solution
from henon_gui.slides.figures import (
    Entry,
    Figure,
    Outline,
    Paragraph,
    Prose,
    Stroke,
    Table,
    Tone,
    Trip,
)
from henon_gui.slides.layouts import Split, across, down
from henon_gui.slides.tables import amount_digits, cost_digits, digits_of, short
from henon_gui.slides.walks import STEP_MS, Choices, Offer, Panel, Revise, Slide, Walk
from henon_gui.slides.words import Sentence, number, term

VERDICT = Panel("verdict", "Verdict")
_BELOW = across((VERDICT.id, 50), (pictures.WORKING.id, 50))
_ROOM_FOR_THETA = 2
Scene = tuple[Sentence, Table, str, Prose]
"""A step's sentence and tableau, with the title and the lines of its working."""


def checking_layouts(tableau: Panel) -> Sequence[Split]:
    return (down((tableau.id, 65), (_BELOW, 35)),)


class PlanCheckWalk(Walk):
    pseudocode = (
        "add up every row and column",
        "count the cells that ship, and look for a loop",
        "price each shipment at the optimum's u and v",
        "if any loses, find a loop that improves the plan",
        "shift θ round it",
    )

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        self._amounts, rules = (
            entry.shown_amounts(study, choices, report),
            settings.rules_in(choices),
        )
        self._is_sample = entry.own_amounts(study.tableau, choices) is None
        plan = self.plan = GivenPlan(study.tableau, self._amounts)
        tableau = self._tableau = plan.tableau
        self._best, self._words = study.machine(report).solution, Notation(tableau)
        if self._best.status == "stopped":
            raise InputError(str(self._best.reason))
        self._telling = PlanWords(self._words, plan, self._best.value)
        self._scenes: list[Callable[[], Scene]] = [self._verdict]
        self._prices: list[Number] = []
        if plan.is_feasible:
            self._prices = self._final_prices(self._best, rules)
            self._scenes += [self._basis, self._losses]
        if plan.is_feasible and self._telling.loss:
            entering = Entering(settings.ENTERING.value(choices))
            self.loop, self.theta = plan.improving_loop(rules, entering, report)
            self._scenes += [self._improving, self._shifted]
        self.last = len(self._scenes) - 1

    def _final_prices(self, best: Solution, rules: Rules) -> list[Number]:
        """The student's own prices if they prove the plan, and otherwise the machine's."""
        tableau = self._tableau
        basis = Basis(BasisCosts(tableau, rules.zero_price), self.plan.tree)
        if not (self._telling.loss or any(basis.price_ms) or basis.improving.any()):
            return [tableau.price(x) for x in basis.price_units]
        # A dummy's price is 0.
        u, v = [*(best.u or ()), 0][: tableau.m], [*(best.v or ()), 0][: tableau.n]
        root = basis.order[0]
        shift = u[root] if root < tableau.m else -v[root - tableau.m]
        return [*(x - shift for x in u), *(x + shift for x in v)]

    def choose(self, index: int, name: str, value: str) -> Revise | None:
        return Revise({name: value}, 0) if name == entry.TOTAL.name else None

    def slide(self, index: int) -> Slide:
        sentence, table, title, working = self._scenes[index]()
        name = "A sample plan" if self._is_sample else entry.OWN_TABLEAU.title
        is_shifted = self._scenes[index] == self._shifted
        figures: dict[Panel, Figure] = {
            replace(entry.OWN_TABLEAU, title="After the shift" if is_shifted else name): table,
            replace(VERDICT, title=f"Verdict on {name.lower()}"): Prose(self._telling.summary()),
            replace(pictures.WORKING, title=title): working,
        }
        hint = "Click a cell and type, or paste a plan."
        layouts = checking_layouts(entry.OWN_TABLEAU)
        duration = 2 * STEP_MS if is_shifted else STEP_MS
        return Slide(sentence, figures, self._offers(), hint, layouts, duration)

    def _offers(self) -> list[Offer]:
        offers = []
        if self._amounts:
            offers.append(Offer("Clear the plan", entry.with_plan(self._tableau, {})))
        if self.plan.is_feasible:
            changes = entry.with_plan(self._tableau, self._amounts).changes
            onward = Revise({**changes, settings.START.name: settings.GIVEN}, 0, "modi")
            offers.append(Offer("Continue with MODI", onward))
        return offers

    def _table(
        self, cells: Mapping[Cell, int], marks: Mapping[Cell, Entry] | None = None, **details: Any
    ) -> Table:
        """The margins give each line's sum. `marks` stand in for the usual entries."""
        tableau, plan = self._tableau, self.plan
        basic = {*plan.own_zeros, *plan.misplaced_zeros}

        def shown(cell: Cell) -> Entry:
            if marks and cell in marks:
                return marks[cell]
            if cell not in cells:
                return Entry(tone=Tone.PLAIN if tableau.costs.allowed[cell] else Tone.SPENT)
            tone = Tone.SET if cells[cell] or cell in basic else Tone.PLAIN
            return Entry(
                self._amount(cells[cell]), tone=Tone.NOW if cell in plan.forbidden else tone
            )

        left = tableau.amounts_left(cells)
        sums = [self._amount(tableau.weight(rod) - x) for rod, x in enumerate(left)]
        faulty = plan.excess if plan.shipments else {}
        sides = details.pop(
            "sides", pictures.margins(tableau.m, ("sent", "received"), sums, faulty)
        )
        widest = max(amount_digits(tableau), *map(len, sums), digits_of(self._amounts.values()))
        table = pictures.textbook_table(
            self._words,
            cells,
            shown,
            [sides],
            max(widest, cost_digits(tableau) + _ROOM_FOR_THETA),
            margin_digits=max(widest, digits_of(self._prices)),
            name_tone=lambda x: Tone.NOW if faulty.keys() & x.rods(tableau.m) else None,
            **details,
        )
        return replace(table, text_digits=widest)

    def _amount(self, units: int) -> str:
        return short(self._tableau.amount(units))

    def _terms(self, shipments: Mapping[Cell, int]) -> tuple[str, Prose]:
        working = pictures.total_working(self._words, shipments)
        return f"How the {self._words.total} adds up", working if shipments else _NO_TERMS

    def _verdict(self) -> Scene:
        plan, ours = self.plan, self._best.plan or []
        is_ours = all(
            x == self._amounts.get((i, j), 0)
            for i, row in enumerate(ours)
            for j, x in enumerate(row)
        )
        slip = plan.slip()
        outlines = [Outline(slip[0], Tone.NOW, True)] if slip else []
        sentence = self._telling.verdict(self._is_sample, is_ours)
        table = self._table(plan.cells, outlines=outlines)
        if plan.is_feasible or not plan.shipments:
            return sentence, table, *self._terms(plan.shipments)
        return sentence, table, "What is off", pictures.working(self._telling.faults())

    def _basis(self) -> Scene:
        plan = self.plan
        closing = [*plan.surplus, *plan.misplaced_zeros][:1]
        added = [] if plan.surplus else plan.added_zeros
        loops = [plan.loop(cell) for cell in closing]
        table = self._table(
            plan.cells,
            dict.fromkeys(added, Entry("0", tone=Tone.READY)),
            strokes=[Stroke(loop, is_closed=True) for loop in loops],
            outlines=[Outline(x, Tone.READY, True) for x in added[: pictures.MOST_OUTLINES]],
            focus=[*added[:1], *closing],
        )
        return self._telling.basis(), table, *self._terms(plan.shipments)

    def _gap(self, cell: Cell) -> Number:
        tableau, (i, j) = self._tableau, cell
        return tableau.sign * (tableau.cost(cell) - self._prices[i] - self._prices[tableau.m + j])

    def losses(self) -> dict[Cell, Number]:
        """Split the distance from the optimum among the shipments, the greatest share first."""
        shares = {x: self._tableau.amount(k) * self._gap(x) for x, k in self.plan.shipments.items()}
        return {x: shares[x] for x in sorted(shares, key=lambda x: -shares[x]) if shares[x]}

    def _losses(self) -> Scene:
        plan, words, losses = self.plan, self._words, self.losses()
        sides = pictures.price_margins(self._tableau.m, [short(x) for x in self._prices])
        marks = {x: Entry(self._amount(plan.cells[x]), tone=Tone.LOSS) for x in losses}
        table = self._table(plan.cells, marks, sides=sides, focus=list(losses)[:1])
        lines = [Paragraph(self._loss(x, losses[x]), f"{words.cell(x)}:") for x in losses]
        title = "Shipment × gap = loss" if losses else f"Where you ship, u + v = {words.per_unit}"
        if len(lines) > 1:
            lines.append(Paragraph(number(self._telling.loss), "In all:", Tone.LOSS))
        working = pictures.working(lines or self._equations())
        return self._telling.losses(losses), table, title, working

    def _loss(self, cell: Cell, loss: Number) -> str:
        tableau, (i, j) = self._tableau, cell
        u, v, cost = self._prices[i], self._prices[tableau.m + j], tableau.cost(cell)
        high, low = (u + v, cost) if tableau.problem.maximize else (cost, u + v)
        shipped = self._words.amount(self.plan.cells[cell])
        return f"{shipped} × ({number(high)} − {term(low)}) = {number(loss)}"

    def _equations(self) -> Iterable[Paragraph]:
        for i, j in self.plan.shipments:
            u, v = self._prices[i], self._prices[self._tableau.m + j]
            text = f"{number(u)} + {term(v)} = {number(u + v)}"
            yield Paragraph(text, f"{self._words.cell((i, j))}:")

    def _after(self) -> dict[Cell, int]:
        held = self.plan.cells
        moved = {x: held.get(x, 0) + (-1) ** k * self.theta for k, x in enumerate(self.loop)}
        return {cell: x for cell, x in sorted((held | moved).items()) if x}

    def _loop_lines(self) -> Prose:
        words, held, after = self._words, self.plan.cells, self._after()
        return pictures.working(
            Paragraph(
                f"{words.amount(held.get(x, 0))} {'+−'[k % 2]} {words.amount(self.theta)} = "
                f"{words.amount(after.get(x, 0))}",
                f"{words.cell(x)}:",
            )
            for k, x in enumerate(self.loop)
        )

    def _improving(self) -> Scene:
        plan, loop, marks = self.plan, self.loop, {}
        for k, cell in enumerate(loop):
            sign, amount = "+−"[k % 2] + "θ", plan.shipments.get(cell)
            marks[cell] = Entry(tone=Tone.NEXT, sign=sign)
            if amount:
                marks[cell] = Entry(self._amount(amount), tone=Tone.SET, sign=sign)
        strokes = [Stroke(loop, is_closed=True)]
        table = self._table(plan.cells, marks, strokes=strokes, focus=[*loop, loop[0]])
        return self._telling.loop(loop, self.theta), table, "Round the loop", self._loop_lines()

    def _shifted(self) -> Scene:
        after, loop = self._after(), self.loop
        marks = {x: Entry(self._amount(after[x]), tone=Tone.NOW) for x in loop[:1]}
        trips = [Trip(x, self._amount(self.theta)) for x in zip(loop[1::2], loop[::2], strict=True)]
        table = self._table(after, marks, trips=trips, focus=[*loop, loop[0]])
        sentence = self._telling.shifted(self._tableau.value(after))
        return sentence, table, "Round the loop", self._loop_lines()


_NO_TERMS = Prose([Paragraph("Each shipment will be listed here.")])
