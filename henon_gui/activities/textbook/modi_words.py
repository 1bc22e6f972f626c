"""What is said of one tableau of MODI, and of the pivot that follows it."""

from functools import cached_property

from henon_gui.activities.machine.machine_words import bottleneck_sentence
from henon_gui.activities.textbook.notation import Notation
from henon_gui.activities.textbook.settings import START
from henon_gui.methods.textbook.basis import ZERO, cells_in, cost_of
from henon_gui.methods.textbook.given_plan import GivenStart
from henon_gui.methods.textbook.modi import Entering, ModiRun, Pivot
from henon_gui.methods.textbook.proofs import other_route
from henon_gui.model.costs import Cell
from henon_gui.slides.words import Sentence, count, listing

_ALTERNATIVES_TRIED = 200


class Round:
    """The tableau after `done` pivots."""

    def __init__(self, words: Notation, run: ModiRun, done: int) -> None:
        self.words, self.run, self.done, self.basis = words, run, done, run.basis(done)
        self.is_final = done == len(run.pivots)
        self.is_settled = not self.basis.improving.any()

    @property
    def pivot(self) -> Pivot:
        return self.run.pivots[self.done]

    @cached_property
    def zeros(self) -> list[Cell]:
        """The cells that may enter at an optimum."""
        is_optimal = self.is_settled and self.run.solution.status == "optimal"
        return self.basis.indifferent() if is_optimal else []

    @cached_property
    def alternative(self) -> Cell | None:
        """A cell that leads to another optimal plan. The way back is the last resort."""
        back = self.run.pivots[self.done - 1].leaving if self.done else None
        cells = sorted(self.zeros[:_ALTERNATIVES_TRIED], key=lambda cell: cell == back)
        return next((cell for cell in cells if self.basis.theta(self.basis.loop(cell))), None)

    def empty_routes(self) -> list[Cell]:
        return [x for x in cells_in(self.run.tableau.costs.allowed) if x not in self.basis.plan]

    def reduced(self, cell: Cell) -> str:
        """Spell out a reduced cost."""
        words, rods = self.words, (cell[0], self.run.tableau.m + cell[1])
        u, v = (words.term(self.basis.price(rod)) for rod in rods)
        terms = f"{words.cost(cell)} − {u} − {v}"
        if words.is_flipped:
            cost = words.term(cost_of(self.run.tableau, cell))
            terms = f"{words.price(self.basis.price(cell[0]))} + {v} − {cost}"
        return f"{terms} = {words.reduced(self.basis.reduced(cell))}"

    def equation(self, rod: int) -> tuple[str, str]:
        """Return the equation that a rod's price must meet, and its solution."""
        words, basis, is_row = self.words, self.basis, rod < self.run.tableau.m
        known = basis.price(basis.parent[rod])
        terms = f"u + {words.term(known)}" if is_row else f"{words.price(known)} + v"
        solved = f"{'u' if is_row else 'v'} = {words.price(basis.price(rod))}"
        return f"{terms} = {words.cost(basis.link(rod))}", solved

    @property
    def noun(self) -> str:
        return f"reduced {self.words.per_unit}"

    def explanation(self) -> str:
        words = self.words
        effect = "what each unit sent there would"
        effect += " add" if not words.is_flipped else " take off"
        return f"Each empty route shows {words.formula}, {effect}."

    def method(self) -> tuple[str, str]:
        """Return the method's name, and how it prices a tableau."""
        words = self.words
        return "MODI", (
            f"The prices make u + v the {words.per_unit} in every basic cell, from "
            f"{words.symbol(self.basis.order[0])} = 0 in the first tableau. {self.explanation()}"
        )

    def rule(self) -> str:
        if self.pivot.is_guarded or self.run.rule is Entering.FIRST:
            return "the first improving cell in reading order"
        return f"the cell with the most {self.words.good} {self.noun}"

    def plan(self) -> Sentence:
        words, plan = self.words, self.basis.plan
        value = words.value(plan)
        if not self.done:
            rule, zeros = START.options[self.run.start.rule.value], [*plan.values()].count(0)
            if isinstance(self.run.start, GivenStart):
                loops = len(self.run.start.origin.surplus)
                opened = f", shifted round {count(loops, 'loop')} at no loss,"
                rule = f"Your plan{opened if loops else ''}"
            text = f"{rule} gives a basis of {count(len(plan), 'cell')}, {words.total} {value}."
            if zeros:
                text += f" It is degenerate: it keeps {count(zeros, 'cell')} shipping 0."
            if self.run.start.stranded:
                text += f" A forbidden route counts as {words.big_m}, worse than any number."
            return Sentence("Start", text, 0)
        pivot, before = self.run.pivots[self.done - 1], self.run.basis(self.done - 1)
        swap = f"{words.cell(pivot.loop[0])} replaces {words.cell(pivot.leaving)} in the basis."
        if not pivot.theta:
            text = f"{swap} With θ = 0 nothing moves, and the {words.total} stays at {value}."
            return Sentence("Degenerate pivot", text, 6)
        rate = before.reduced(pivot.loop[0])
        if rate == ZERO:
            text = f"{swap} The plan is different, and its {words.total} is still {value}."
            return Sentence("Another optimum", text, 6)
        change = f"{words.amount(pivot.theta)} × {words.term(rate)}"
        text = (
            f"{swap} The {words.total} changes by {change}, "
            f"from {words.value(before.plan)} to {value}."
        )
        return Sentence("Shift", text, 6)

    def prices(self) -> Sentence:
        words = self.words
        text = (
            f"Prices will test the empty routes. Set {words.symbol(self.basis.order[0])} = 0. In "
            f"every basic cell u + v must be the {words.per_unit}, so each price gives the next."
        )
        return Sentence("Prices", text, 1)

    def test(self) -> Sentence:
        words, solution = self.words, self.run.solution
        if not self.is_settled:
            if self.is_final:
                return Sentence("Stopped", str(solution.reason), 2)
            improving = count(int(self.basis.improving.sum()), "improving cell")
            text = f"{self.explanation()} {words.good.capitalize()} is better: {improving}."
            return Sentence(f"{self.noun.capitalize()}s", text, 2)
        if solution.bottleneck:
            proof = bottleneck_sentence(words, solution.bottleneck)
            return Sentence("Infeasible", f"No cell improves, yet M is still in use. {proof}", 3)
        text = (
            f"No {self.noun} is {words.good}, so {words.value(self.basis.plan)} is "
            f"the {words.best} {words.total}. "
        )
        if self.alternative:
            text += f"{words.cell(self.alternative)} has 0, so another plan is just as good."
        elif self.zeros and (other := other_route(self.run.tableau, self.basis)):
            text += (
                f"Another plan is just as good, and uses {words.cell(other)}, though it takes "
                "more than one pivot to reach."
                if len(self.zeros) <= _ALTERNATIVES_TRIED
                else f"Another plan is just as good, and uses {words.cell(other)}."
            )
        elif self.zeros:
            text += (
                f"{words.cell(self.zeros[0])} has 0, but no optimal plan can ship there, so no "
                "other plan is as good."
            )
        else:
            text += "No empty route has 0 either, so no other plan is as good."
        return Sentence("Optimal", text, 3)

    def entering(self) -> str:
        words, pivot = self.words, self.pivot
        cell, tied = pivot.loop[0], self.run.candidates(self.basis, pivot.is_guarded)
        if cell not in tied:
            why = "by your choice"
        elif pivot.is_guarded:
            why = "by Bland's rule, which prevents cycling"
        elif self.run.rule is Entering.FIRST:
            why = "as the first that improves"
        else:
            why = f"as the most {words.good}" + (
                f" (a tie of {len(tied):,})" if len(tied) > 1 else ""
            )
        return f"{words.cell(cell)} enters {why}: {self.reduced(cell)}."

    def loop(self) -> Sentence:
        text = (
            f"{self.entering()} Its loop turns at {len(self.pivot.loop) - 1:,} basic cells, "
            "which lose and gain in turn."
        )
        return Sentence("Enter", text, 4)

    def holdings(self) -> str:
        amounts = sorted(self.basis.plan[cell] for cell in self.pivot.loop[1::2])
        return f"The − cells hold {listing([self.words.amount(x) for x in amounts])}"

    def theta(self) -> Sentence:
        words, pivot = self.words, self.pivot
        text = (
            f"{self.holdings()}. θ is the least, {words.amount(pivot.theta)}, "
            f"and {words.cell(pivot.leaving)} leaves."
        )
        if others := len(self.basis.emptied(list(pivot.loop))) - 1:
            text += f" It ties with {count(others, 'cell')}, which will stay in the basis with 0."
        return Sentence("Leave", text, 5)

    def why_not_enter(self, cell: Cell) -> str:
        words, name = self.words, self.words.cell(cell)
        if cell in self.basis.plan:
            return f"{name} is in the basis already: {self.reduced(cell)}."
        if not self.run.tableau.costs.allowed[cell]:
            return f"{name} is forbidden, so it never enters."
        if self.basis.improving[cell]:
            return f"{name} would improve, with {self.reduced(cell)}, but is not {self.rule()}."
        return f"{name} has {self.reduced(cell)}. That is not {words.good}, so it is no gain."

    def why_not_leave(self, cell: Cell) -> str:
        words, pivot, name = self.words, self.pivot, self.words.cell(cell)
        if cell not in pivot.loop:
            return f"{name} is not a corner of the loop, so it does not change."
        if cell in pivot.loop[::2]:
            return f"{name} is a + cell. Only a − cell can run out."
        held = words.amount(self.basis.plan[cell])
        return f"{name} holds {held}, but another − cell runs out at {words.amount(pivot.theta)}."
