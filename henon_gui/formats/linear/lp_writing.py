"""Writes a problem's linear programme, or its dual, as an LP file in CPLEX's style.

The format has no fractions. A constraint that holds one is multiplied through, and an objective
is defined by such a constraint, so that the variables and the optimum keep their values.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from math import lcm
from pathlib import Path

from henon_gui.formats.atomic import write_whole
from henon_gui.formats.linear.model import MOST_VARIABLES
from henon_gui.model.errors import InputError, one_line, quoted
from henon_gui.model.numbers import Number, ratio, spell
from henon_gui.model.problem import Problem
from henon_gui.model.programme import LinearProgramme, remark_on
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.subjects import AnyProblem

LP_ENDING = ".lp"
_WIDTH, _NAME_ROOM, _REMARK_ROOM = 79, 30, 60
_LARGEST_FACTOR = 10**6
"""Solvers that work in floating point cannot be trusted with an equation scaled by more."""
_FLOAT_DIGITS = 15
_UNACCENTED = str.maketrans("ØøŁłĐđı", "OoLlDdi") | str.maketrans({"ß": "ss", "æ": "ae", "Æ": "Ae"})
_Terms = Sequence[tuple[Number, str]]


def save_lp(
    subject: AnyProblem,
    problem: Problem,
    path: Path,
    is_dual: bool = False,
    report: ProgressCallback = unreported,
) -> list[str]:
    """`problem` is the table that stands for the `subject`. Return what the user should be told."""
    if path.suffix.lower() != LP_ENDING:
        raise InputError(
            f"A linear programme cannot be saved as {quoted(path.name)}. "
            f"End the name with {LP_ENDING}."
        )
    programme = LinearProgramme(problem)
    if not programme.route_count:
        raise InputError("No route is allowed, so the linear programme has no variables to save.")
    if programme.route_count > MOST_VARIABLES:
        raise InputError(
            f"This problem has {programme.route_count:,} routes, and an LP file is limited to "
            f"{MOST_VARIABLES:,}. Save it as a table instead."
        )
    writer = _LpWriter(programme, remark_on(subject), report)
    write_whole(path, writer.text(is_dual).encode())
    return writer.notes


def safe_names(names: Iterable[str], letter: str) -> list[str]:
    """Keep ASCII letters and digits, which every solver takes. Some solvers ignore case."""
    found: dict[str, str] = {}
    for k, given in enumerate(names, start=1):
        letters = unicodedata.normalize("NFKD", given.translate(_UNACCENTED))
        bare = "".join(x for x in letters if not unicodedata.combining(x))
        first, *others = re.findall("[A-Za-z0-9]+", bare) or [f"{letter}{k}"]
        name = "".join([first, *(x[0].upper() + x[1:] for x in others)])[:_NAME_ROOM]
        while name.lower() in found:
            name += f".{k}"
        found[name.lower()] = name
    return list(found.values())


def _factor(values: Iterable[Number]) -> int:
    """Return the least whole number whose multiples of the values all have decimals that end."""
    factor = lcm(*{value.denominator for value in values})
    for prime in (2, 5):
        while factor % prime == 0:
            factor //= prime
    return factor


def _rounded(value: Number) -> Number:
    near = Context(prec=_FLOAT_DIGITS).divide(Decimal(value.numerator), Decimal(value.denominator))
    return ratio(Fraction(near))


def _wrapped(parts: Iterable[str]) -> Iterator[str]:
    line = ""
    for part in parts:
        if line and len(line) + len(part) >= _WIDTH:
            yield line
            line = "  "
        line += f" {part}"
    yield line


class _LpWriter:
    def __init__(self, programme: LinearProgramme, remark: str, report: ProgressCallback) -> None:
        self._programme, self._report, problem = programme, report, programme.problem
        self._names = safe_names(problem.rows, "A") + safe_names(problem.columns, "B")
        self.notes = [remark] if remark else []
        self._is_scaled = self._has_long_numbers = False

    def text(self, is_dual: bool) -> str:
        body = [*(self._dual() if is_dual else self._primal()), "End", ""]
        if self._has_long_numbers:
            self.notes.append(
                f"Some numbers have over {_FLOAT_DIGITS} digits, more than most solvers keep."
            )
        remarks = (f"\\ {line}" for line in self._remarks(is_dual))
        return "\n".join([*remarks, *body])

    def _remarks(self, is_dual: bool) -> Iterator[str]:
        problem = self._programme.problem
        title = one_line(problem.title)[:_REMARK_ROOM] or "A transportation problem"
        yield f"{title}: {'the dual of ' if is_dual else ''}its linear programme"
        if is_dual:
            yield "u is the price of a row, and v that of a column."
        else:
            yield "x_A_B is the amount shipped from A to B, which is at least 0."
        if self._programme.route_count < problem.matrix.allowed.size:
            yield f"A forbidden route has no {'constraint' if is_dual else 'variable'}."
        if self._is_scaled:
            yield "Constraints with fractions are multiplied through, so they are exact."
        yield from self.notes
        for k, (safe, given) in enumerate(
            zip(self._names, problem.rows + problem.columns, strict=True)
        ):
            if safe != given:
                side = "Row" if k < self._programme.m else "Column"
                yield f"{side} {safe} is {one_line(given)[:_REMARK_ROOM]}"

    def _primal(self) -> Iterator[str]:
        programme, names, m = self._programme, self._names, self._programme.m
        variables = {(i, j): f"x_{names[i]}_{names[m + j]}" for i, j in programme.routes()}
        terms = [(programme.cost(cell), name) for cell, name in variables.items()]
        opening, bounds = self._objective(programme.problem.maximize, terms)
        yield from opening
        for line in programme.lines:
            self._report("Saving", line / len(names))
            # The format has no empty sum.
            terms = [(1, variables[x]) for x in programme.routes_of(line)] or [(0, terms[0][1])]
            label = f"{'supply' if line < m else 'demand'}_{names[line]}"
            relation = "=" if programme.is_equation(line) else "<="
            yield from self._constraint(label, terms, relation, programme.amounts[line])
        yield from ["Bounds", *bounds] if bounds else ()

    def _dual(self) -> Iterator[str]:
        programme, names, m = self._programme, self._names, self._programme.m
        prices = [f"{'u' if k < m else 'v'}_{name}" for k, name in enumerate(names)]
        terms = list(zip(programme.amounts, prices, strict=True))
        opening, bounds = self._objective(not programme.problem.maximize, terms)
        yield from opening
        for row in range(m):
            self._report("Saving", row / m)
            for i, j in programme.routes_of(row):
                label, cost = f"route_{names[i]}_{names[m + j]}", programme.cost((i, j))
                terms = [(1, prices[i]), (1, prices[m + j])]
                yield from self._constraint(label, terms, programme.dual_relation, cost)
        yield from ("Bounds", *bounds)
        signed = " {} >= 0" if programme.dual_relation == ">=" else " -inf <= {} <= 0"
        for line, price in enumerate(prices):
            yield (" {} free" if programme.is_equation(line) else signed).format(price)

    def _objective(self, maximize: bool, terms: _Terms) -> tuple[list[str], list[str]]:
        """Return the lines as far as the problem's own constraints, and any bound they need."""
        sense, factor = "Maximize" if maximize else "Minimize", _factor(x for x, _ in terms)
        if 1 < factor <= _LARGEST_FACTOR:
            equation = self._constraint("objective", [*terms, (-1, "z")], "=", 0)
            return [sense, " total: z", "Subject To", *equation], [" z free"]
        if factor > 1:
            terms = [(_rounded(x) if _factor([x]) > 1 else x, name) for x, name in terms]
            self.notes.append(f"The objective's fractions are rounded to {_FLOAT_DIGITS} digits.")
        return [sense, *_wrapped(["total:", *self._sum(terms)]), "Subject To"], []

    def _constraint(self, label: str, terms: _Terms, relation: str, bound: Number) -> Iterator[str]:
        factor = _factor([bound, *(x for x, _ in terms)])
        self._is_scaled |= factor > 1
        parts = self._sum([(x * factor, name) for x, name in terms])
        return _wrapped([f"{label}:", *parts, f"{relation} {self._number(bound * factor)}"])

    def _sum(self, terms: _Terms) -> list[str]:
        parts: list[str] = []
        for value, name in terms:
            term = name if value in (1, -1) else f"{self._number(max(value, -value))} {name}"
            parts.append(f"- {term}" if value < 0 else f"+ {term}" if parts else term)
        return parts

    def _number(self, value: Number) -> str:
        text = spell(value)
        self._has_long_numbers |= len(text.replace(".", "").lstrip("-0")) > _FLOAT_DIGITS
        return text
