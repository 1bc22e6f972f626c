"""What is said of the student's plan."""

from collections.abc import Sequence

from henon_gui.activities.textbook.notation import Notation
from henon_gui.methods.textbook.given_plan import GivenPlan
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import Paragraph, Tone
from henon_gui.slides.words import Sentence, count, listing, number, verb


class PlanWords:
    """`best` is the optimum, or None if the problem has no plan."""

    def __init__(self, words: Notation, plan: GivenPlan, best: Number | None) -> None:
        self._words, self._plan, self._best, self._tableau = words, plan, best, plan.tableau
        self.value = plan.tableau.value(plan.shipments)
        self.loss = 0 if best is None else plan.tableau.sign * (self.value - best)

    def _cells(self, cells: Sequence[Cell]) -> str:
        names = [self._words.cell(cell) for cell in cells[:2]]
        return listing(names if len(cells) <= 2 else [names[0], f"{len(cells) - 1:,} more"])

    def _line_fault(self, rod: int) -> str:
        words, over, given = self._words, self._plan.excess[rod], self._tableau.weight(rod)
        does, noun = ("sends", "supply") if rod < self._tableau.m else ("receives", "demand")
        return (
            f"{does} {words.amount(given + over)}, which is {words.amount(abs(over))} "
            f"{'over' if over > 0 else 'short of'} its {noun} of {words.amount(given)}"
        )

    def faults(self) -> list[Paragraph]:
        words, plan = self._words, self._plan
        lines = [(words.cell(cell), "forbidden") for cell in plan.forbidden]
        for rod, over in plan.excess.items():
            lines.append(
                (words.name(rod), f"{words.amount(abs(over))} {'over' if over > 0 else 'short'}")
            )
        return [Paragraph(text, f"{name}:", Tone.NOW) for name, text in lines]

    def _first_fault(self) -> str:
        words, plan = self._words, self._plan
        if plan.forbidden:
            cell = plan.forbidden[0]
            return f"{words.cell(cell)} is forbidden, yet ships {words.amount(plan.cells[cell])}."
        # While a plan is being typed most lines are short, so one that is over matters more.
        rod = min(plan.excess, key=lambda rod: plan.excess[rod] < 0)
        return f"{words.name(rod)} {self._line_fault(rod)}."

    def _remedy(self) -> str:
        words, plan = self._words, self._plan
        if self._best is None:
            return "No plan at all is feasible for this problem."
        if slip := plan.slip():
            return (
                f"With {words.amount(slip[1])} in {words.cell(slip[0])}, every line would add up."
            )
        others = len(plan.excess) - (not plan.forbidden)
        noun = "line" if plan.forbidden else "other line"
        return f"{count(others, noun)} {'is' if others == 1 else 'are'} off too." if others else ""

    def _standing(self) -> str:
        words = self._words
        text = f"Its {words.total} is {number(self.value)}"
        if not self.loss:
            return f"{text}, the {words.best} possible."
        side = "short of" if self._tableau.problem.maximize else "above"
        return (
            f"{text}, which is {number(self.loss)} {side} the optimum of {number(self._best or 0)}."
        )

    def verdict(self, is_sample: bool, is_ours: bool) -> Sentence:
        plan = self._plan
        if is_sample or not (plan.shipments or plan.is_feasible):
            lead = "A sample plan" if is_sample else "Nothing shipped yet"
            text = (
                "Click a cell and type what you ship there. Tab, Enter and the arrows move on. "
                "Or copy your whole plan, and paste it."
            )
            return Sentence(lead, text, 0)
        if not plan.is_feasible:
            return Sentence("Not feasible", f"{self._first_fault()} {self._remedy()}".strip(), 0)
        if self.loss:
            text = f"{self._standing()} Step on to see where it loses, and how to improve it."
            return Sentence("Feasible, but not optimal", text, 0)
        other = "" if is_ours else " The machine finds another plan, and yours is just as good."
        return Sentence("Optimal", f"Your plan is feasible. {self._standing()}{other}", 0)

    def _kind(self) -> tuple[str, str]:
        plan = self._plan
        ship = f"{count(len(plan.shipments), 'cell')} {verb([*plan.shipments], 'ship')}"
        if plan.surplus:
            loops = "a loop" if len(plan.surplus) == 1 else "loops"
            return "Not basic", f"{ship}, and they hold {loops}."
        if len(plan.shipments) < plan.size:
            return "Basic, but degenerate", f"Only {ship}, where a basis has {plan.size:,}."
        return "Basic", f"{ship}, which is m + n − 1, with no loop."

    def summary(self) -> list[Paragraph]:
        plan = self._plan
        if not plan.is_feasible:
            lines, routes = len(plan.excess), len(plan.forbidden)
            off = (
                f"{count(lines, 'line')} {'does' if lines == 1 else 'do'} not add up. "
                if lines
                else ""
            )
            used = f"It uses {count(routes, 'forbidden route')}." if routes else ""
            first = off + used if plan.shipments else "It is empty so far."
            return [
                Paragraph(first.strip(), "✗ Not feasible.", Tone.NOW),
                Paragraph("Only a feasible plan can be basic or optimal."),
            ]
        lead, text = self._kind()
        adds_up = "Every row and column adds up."
        if plan.implied and self._tableau.dummy is not None:
            adds_up = f"It adds up, with the rest as {self._words.name(self._tableau.dummy)}."
        if plan.misplaced_zeros:
            text += " A 0 is misplaced."
        return [
            Paragraph(adds_up, "✓ Feasible.", Tone.READY),
            Paragraph(
                text, *((f"✗ {lead}.", Tone.NOW) if plan.surplus else (f"✓ {lead}.", Tone.READY))
            ),
            Paragraph(
                self._standing(),
                *(("✗ Not optimal.", Tone.NOW) if self.loss else ("✓ Optimal.", Tone.READY)),
            ),
        ]

    def basis(self) -> Sentence:
        plan, (lead, text) = self._plan, self._kind()
        if plan.surplus:
            text += (
                f" One runs through {self._words.cell(plan.surplus[0])}. Shifting goods round it "
                "empties a cell at no loss, so a basis never needs one."
            )
        elif plan.misplaced_zeros:
            text += (
                f" Your 0 in {self._words.cell(plan.misplaced_zeros[0])} closes a loop, so it "
                f"cannot be basic. One in {self._words.cell(plan.added_zeros[0])} can."
            )
        elif plan.added_zeros:
            text += f" A 0 in {self._cells(plan.added_zeros)} completes the basis, with no loop."
        elif plan.own_zeros:
            text += f" Your 0 in {self._cells(plan.own_zeros)} completes the basis."
        else:
            text += " They join every row and column, so they fix the prices u and v."
        return Sentence(lead, text, 1)

    def losses(self, losses: dict[Cell, Number]) -> Sentence:
        words = self._words
        if not losses:
            side = "below" if self._tableau.problem.maximize else "above"
            text = (
                f"With these prices, u + v equals the {words.per_unit} wherever you ship, and is "
                f"{side} it on no route. So no plan can beat {number(self.value)}."
            )
            return Sentence("The proof", text, 2)
        worst = max(losses, key=losses.__getitem__)
        share = "all" if len(losses) == 1 else number(losses[worst])
        text = (
            f"At the optimum's prices, each unit loses the gap between its {words.per_unit} and "
            f"u + v. Of your {number(self.loss)}, {words.cell(worst)} loses {share}."
        )
        return Sentence("Where it loses", text, 2)

    def loop(self, loop: Sequence[Cell], theta: int) -> Sentence:
        words, rate = self._words, -self._plan.change(loop)
        gain, helps = self._tableau.work(rate * theta), self._verb
        text = (
            f"Add θ to {words.cell(loop[0])}, then take and add in turn round the loop. Each unit "
            f"{helps} {words.length(rate)}, and the − cells allow θ\xa0=\xa0{words.amount(theta)}, "
            f"which {helps} {number(gain)}."
        )
        return Sentence("A better plan", text, 3)

    @property
    def _verb(self) -> str:
        return "gains" if self._tableau.problem.maximize else "saves"

    def shifted(self, value: Number) -> Sentence:
        text = f"The {self._words.total} goes from {number(self.value)} to {number(value)}"
        if value == self._best:
            return Sentence("Shift", f"{text}, which is the optimum.", 4)
        gap = number(self._tableau.sign * (value - (self._best or 0)))
        text += (
            f", still {gap} from the optimum. Continue with MODI to go all the way from your plan."
        )
        return Sentence("Shift", text, 4)
