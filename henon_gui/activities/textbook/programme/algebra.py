"""Writes out the objectives and the constraints, in symbols or with the optimum put in."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from henon_gui.activities.textbook.notation import Notation
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.programme import LinearProgramme
from henon_gui.slides.figures import Paragraph, Tone
from henon_gui.slides.words import count, number, term

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_OBJECTIVE_ROOM, _CONSTRAINT_ROOM = 560, 64
"""In characters. A sum that needs more has its middle left out."""
_MOST_TERMS, _MOST_LINES, _MOST_ROUTES, _MOST_PRICED_ROUTES = 64, 16, 48, 30
_FIRST_LINES, _FIRST_ROUTES = 6, 23


class Optimum(NamedTuple):
    plan: Sequence[Sequence[Number]]
    prices: Sequence[Number]
    left: Sequence[Number]
    """The slack of each line's constraint."""
    shipping: Sequence[Cell]
    value: Number


def _joined(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace(" + −", " − ") or "0"


def _sum(first: Iterable[str], last: str, how_many: int, room: int) -> tuple[str, int]:
    """Return a sum as it fits, and how many of its terms are left out."""
    terms = list(islice(first, _MOST_TERMS))
    if len(terms) == how_many and (how_many < 4 or len(_joined(terms)) <= room):
        return _joined(terms), 0
    terms = terms[: how_many - 3]
    while len(terms) > 1 and len(_joined([*terms, "…", last])) > room * 0.7:
        terms.pop()
    return _joined([*terms, "…", last]), how_many - len(terms) - 1


def _objective(first: Iterable[str], last: str, how_many: int) -> str:
    text, left_out = _sum(first, last, how_many, _OBJECTIVE_ROOM)
    return f"{text} (the dots stand for {count(left_out, 'term')})" if left_out else text


def _unbroken(text: str) -> str:
    return text.replace(" ", "\xa0")


class Algebra:
    def __init__(self, programme: LinearProgramme, words: Notation) -> None:
        self._programme, self._words, self._m = programme, words, programme.m
        self.at_most = "≥" if programme.dual_relation == ">=" else "≤"
        self._last_routes = next(
            filter(None, map(programme.routes_of, reversed(range(programme.m)))), []
        )

    def _rod(self, line: int) -> int:
        """The tableau may have a dummy row, which the programme has not."""
        return line if line < self._m else line - self._m + self._words.tableau.m

    def name(self, line: int) -> str:
        return self._words.name(self._rod(line))

    def price(self, line: int) -> str:
        return _unbroken(self._words.symbol(self._rod(line)))

    def variable(self, cell: Cell) -> str:
        comma = "," if max(self._m, self._programme.n) > 9 else ""
        return f"x{cell[0] + 1}{comma}{cell[1] + 1}".translate(_SUBSCRIPTS)

    def slack(self, cell: Cell, best: Optimum) -> Number:
        """Return how far a route's dual constraint is from tight."""
        gap = self._programme.cost(cell) - best.prices[cell[0]] - best.prices[self._m + cell[1]]
        return ratio(-gap if self._programme.problem.maximize else gap)

    def primal_objective(self) -> str:
        def product(cell: Cell) -> str:
            return f"{number(self._programme.cost(cell))}\xa0{self.variable(cell)}"

        last = product(self._last_routes[-1]) if self._last_routes else ""
        return _objective(map(product, self._programme.routes()), last, self._programme.route_count)

    def primal_total(self, best: Optimum) -> str:
        def product(cell: Cell) -> str:
            amount = best.plan[cell[0]][cell[1]]
            return _unbroken(f"{term(self._programme.cost(cell))} × {number(amount)}")

        last = product(best.shipping[-1]) if best.shipping else ""
        return _objective(map(product, best.shipping), last, len(best.shipping))

    def _over_lines(self, write: Callable[[int], str]) -> str:
        lines = self._programme.lines
        return _objective(map(write, lines), write(lines[-1]), len(lines))

    def dual_objective(self) -> str:
        amounts = self._programme.amounts
        return self._over_lines(lambda k: f"{number(amounts[k])}\xa0{self.price(k)}")

    def dual_total(self, best: Optimum) -> str:
        amounts = self._programme.amounts
        return self._over_lines(
            lambda k: _unbroken(f"{number(amounts[k])} × {term(best.prices[k])}")
        )

    def prices(self, best: Optimum) -> str:
        lines, shown = self._programme.lines, list[str]()
        for k in lines[:_MOST_LINES]:
            if sum(map(len, shown)) < _OBJECTIVE_ROOM * 0.6:
                shown.append(_unbroken(f"{self.price(k)} = {number(best.prices[k])}"))
        rest = len(lines) - len(shown)
        return ", ".join(shown) + (f" and {rest:,} more" if rest else "")

    def primal_constraints(
        self, best: Optimum | None = None, at_fault: Sequence[int] = ()
    ) -> list[Paragraph]:
        lines, written = self._programme.lines, list[Paragraph]()
        for side, noun in ((lines[: self._m], "more row"), (lines[self._m :], "more column")):
            is_whole = len(lines) <= _MOST_LINES or len(side) <= _FIRST_LINES + 1
            shown = side if is_whole else side[:_FIRST_LINES]
            written += [self._line_constraint(k, best, k in at_fault) for k in shown]
            if not is_whole:
                written.append(Paragraph(f"… and {count(len(side) - len(shown), noun)}"))
        return written

    def _line_constraint(self, line: int, best: Optimum | None, is_at_fault: bool) -> Paragraph:
        routes, lead = self._programme.routes_of(line), f"{self.name(line)}:"
        terms = [number(best.plan[i][j]) if best else self.variable((i, j)) for i, j in routes]
        if best and len(_joined(terms)) > _CONSTRAINT_ROOM:
            terms = [x for x in terms if x != "0"]
        shipped, _ = _sum(terms, "".join(terms[-1:]), len(terms), _CONSTRAINT_ROOM)
        amount = number(self._programme.amounts[line])
        if best is None:
            relation = "=" if self._programme.is_equation(line) else "≤"
            tone = Tone.NEXT if is_at_fault else Tone.PLAIN
            return Paragraph(f"{shipped} {relation} {amount}", lead, tone)
        if best.left[line]:
            return Paragraph(f"{shipped} < {amount}, slack {number(best.left[line])}", lead)
        return Paragraph(f"{shipped} = {amount}, tight", lead, Tone.READY)

    def dual_constraints(self, best: Optimum | None = None) -> list[Paragraph]:
        """Of many routes, those that ship are the ones to see at the optimum."""
        how_many, routes = self._programme.route_count, self._programme.routes()
        if how_many <= (_MOST_PRICED_ROUTES if best else _MOST_ROUTES):
            return [self._route_constraint(cell, best) for cell in routes]
        shown = list(islice(best.shipping if best else routes, _FIRST_ROUTES))
        rest = f"… and {count(how_many - len(shown), 'more route')}"
        if best and len(shown) == len(best.shipping):
            rest += ", not in use"
        return [*(self._route_constraint(cell, best) for cell in shown), Paragraph(rest)]

    def _route_constraint(self, cell: Cell, best: Optimum | None) -> Paragraph:
        row, column, cost = cell[0], self._m + cell[1], number(self._programme.cost(cell))
        if best is None:
            return Paragraph(f"{self.price(row)} + {self.price(column)} {self.at_most} {cost}")
        lead = f"{self._words.cell(cell)}:"
        prices = _joined(number(best.prices[k]) for k in (row, column))
        if self.slack(cell, best):
            return Paragraph(f"{prices} {'<' if self.at_most == '≤' else '>'} {cost}", lead)
        return Paragraph(f"{prices} = {cost}, tight", lead, Tone.READY)
