"""Writes values that may hold M, in the user's own units and sense."""

from collections.abc import Callable, Mapping

from henon_gui.methods.textbook.basis import ZERO, WithM, cost_of, total_of
from henon_gui.methods.textbook.rules import ReducedCost
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.model.tableau import Tableau
from henon_gui.slides.words import Words, number

Spelling = Callable[[Number], str]


def with_m(ms: Number, rest: Number, spell: Spelling = number) -> str:
    """Write 7, M − 3 or 2M + 1, with spaces that do not break."""
    if not ms:
        return spell(rest)
    factor = "" if ms in (1, -1) else spell(max(ms, -ms))
    head = f"{'−' if ms < 0 else ''}{f'({factor})' if '/' in factor else factor}M"
    return f"{head}\xa0{'−' if rest < 0 else '+'}\xa0{spell(max(rest, -rest))}" if rest else head


class Notation(Words):
    def __init__(self, tableau: Tableau, reduced: ReducedCost = ReducedCost.COST_FIRST) -> None:
        super().__init__(tableau)
        is_max, self.is_flipped = tableau.problem.maximize, reduced is ReducedCost.PRICES_FIRST
        self.good = "positive" if is_max != self.is_flipped else "negative"
        self.formula = f"u + v − {self.per_unit}" if self.is_flipped else f"{self.per_unit} − u − v"
        self.big_m = "−M" if is_max else "M"

    def price(self, value: WithM, spell: Spelling = number) -> str:
        return with_m(self.tableau.sign * value.ms, self.tableau.price(value.units), spell)

    def reduced(self, value: WithM, spell: Spelling = number) -> str:
        return self.price(ZERO.minus(value) if self.is_flipped else value, spell)

    def term(self, value: WithM) -> str:
        """Write a price that follows a minus sign."""
        ms, rest = self.tableau.sign * value.ms, self.tableau.price(value.units)
        is_plain = (ms or rest) >= 0 and not (ms and rest)
        return self.price(value) if is_plain else f"({self.price(value)})"

    def gap(self, value: WithM, spell: Spelling = number) -> str:
        """Write a difference, such as a penalty, which has no sense."""
        return with_m(value.ms, self.tableau.length(value.units), spell)

    def cost(self, cell: Cell, spell: Spelling = number) -> str:
        return self.price(cost_of(self.tableau, cell), spell)

    def value(self, plan: Mapping[Cell, int]) -> str:
        tableau, (ms, units) = self.tableau, total_of(self.tableau, plan)
        return with_m(tableau.amount(tableau.sign * ms), tableau.work(tableau.sign * units))

    def symbol(self, rod: int) -> str:
        return f"{'u' if rod < self.tableau.m else 'v'}({self.name(rod)})"
