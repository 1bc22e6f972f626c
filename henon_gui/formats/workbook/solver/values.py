"""What a formula can come to, and the operators: exact, and linear in the variable cells."""

import heapq
import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count
from typing import Any

from henon_gui.formats.sheets import Block
from henon_gui.formats.text.typed_numbers import is_forbidden
from henon_gui.formats.workbook.solver.formulas import FormulaError
from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, exact, parse, ratio, spell

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_TOO_LARGE = 10**limits.DIGITS
_TOO_LONG = f"makes a number over the limit of {limits.DIGITS} digits"
_LONGEST_TEXT = 1_000
_serials = count()


class NonlinearError(FormulaError):
    """A formula that is sound, but is not known to be linear in the variable cells."""


@dataclass(eq=False, slots=True)
class LinearForm:
    """A `variable`, or a weighted sum of earlier forms. Sharing them keeps a running total cheap.

    With a `gap`, it is a variable times a cell that holds that text, or nothing, for a number.
    """

    parts: Sequence[tuple[Number, "LinearForm"]] = ()
    constant: Number = 0
    variable: int | None = None
    gap: str | None = None
    serial: int = field(default_factory=_serials.__next__)


Scalar = Number | str | LinearForm | InputError | None
"""None is an empty cell. An error is raised only when the value is used."""


@dataclass(eq=False)
class ValueGrid:
    """Values row by row, and the `block` that they came from, if any."""

    cells: Sequence[Scalar]
    width: int
    block: Block | None = None
    positions: dict[object, list[int]] | None = None
    """Where each value stands, once SUMIF has asked."""

    @property
    def height(self) -> int:
        return len(self.cells) // self.width

    def at(self, row: int, column: int) -> Scalar:
        """A single row or column repeats, as it does in an array formula."""
        row, column = (row if self.height > 1 else 0), (column if self.width > 1 else 0)
        if row >= self.height or column >= self.width:
            raise FormulaError("combines ranges of different sizes")
        return self.cells[row * self.width + column]


@dataclass
class Expansion:
    terms: dict[int, Number] = field(default_factory=dict)
    constant: Number = 0
    gaps: dict[int, str] = field(default_factory=dict)


def expanded(value: LinearForm | Number, spend: Callable[[int], None]) -> Expansion:
    """Pass the weights down from the latest form to the earliest, so that each is met once."""
    if not isinstance(value, LinearForm):
        return Expansion(constant=value)
    found, waiting = Expansion(), [(-value.serial, value)]
    weights: dict[LinearForm, Number] = {value: 1}
    while waiting:
        form = heapq.heappop(waiting)[1]
        weight = weights.pop(form)
        spend(1 + len(form.parts))
        if form.variable is None:
            found.constant = _bounded(found.constant + weight * form.constant)
        elif form.gap is not None:
            found.gaps[form.variable] = form.gap
        elif weight:
            found.terms[form.variable] = weight
        for factor, part in form.parts:
            if part not in weights:
                heapq.heappush(waiting, (-part.serial, part))
            weights[part] = _bounded(weights.get(part, 0) + weight * factor)
    found.terms = dict(sorted(found.terms.items()))
    return found


def _bounded(value: Number) -> Number:
    if abs(value.numerator) >= _TOO_LARGE or value.denominator >= _TOO_LARGE:
        raise FormulaError(_TOO_LONG)
    return value.numerator if value.denominator == 1 else value


def denoised(value: float) -> Number:
    """Undo binary rounding: 0.30000000000000004 is 0.3, and 33.333333333333336 is 100/3."""
    if float(f"{value:.14g}") == value or not abs(value) < 1e9:
        return exact(value)
    if float(f"{value:.9g}") == float(f"{value:.12g}"):
        return exact(f"{value:.9g}")
    simple = Fraction(value).limit_denominator(10_000)
    return ratio(simple) if abs(simple - value) <= abs(value) * 4e-15 else exact(f"{value:.15g}")


def checked(value: Scalar) -> Number | str | LinearForm | None:
    if isinstance(value, InputError):
        raise value.with_traceback(None)
    return value


def fixed(value: Scalar, use: str) -> Number | str | None:
    """Return a value that must not depend on the variable cells, as it is put to `use`."""
    value = checked(value)
    if isinstance(value, LinearForm):
        raise NonlinearError(f"uses {use} on the variable cells")
    return value


def numeric(value: Scalar) -> Number | LinearForm:
    value = checked(value)
    if isinstance(value, str):
        try:
            return parse(value.strip())
        except InputError:
            raise FormulaError(f"takes the text {quoted(value)} for a number") from None
    return int(value) if isinstance(value, bool) else value or 0


def fixed_number(value: Scalar, use: str) -> Number:
    number = numeric(fixed(value, use))
    assert not isinstance(number, LinearForm)
    return number


def is_counted(value: Scalar) -> bool:
    """Sums pass over the text, truth values and empty cells of a range."""
    return not isinstance(checked(value), str | bool | None)


def total(values: Iterable[Scalar]) -> Number | LinearForm:
    parts: list[tuple[Number, LinearForm]] = []
    constant: Number = 0
    for value in map(numeric, values):
        if isinstance(value, LinearForm):
            parts.append((1, value))
        elif value:
            constant = _bounded(constant + value)
    return LinearForm(parts, constant) if parts else constant


def gap(form: Scalar, text: Scalar) -> LinearForm | None:
    """Remember that a variable was multiplied by an empty cell or by text."""
    if isinstance(form, LinearForm) and form.variable is not None and isinstance(text, str | None):
        return LinearForm(variable=form.variable, gap=(text or "").strip())
    return None


def product(left: Scalar, right: Scalar) -> Number | LinearForm:
    if isinstance(left, LinearForm):
        left, right = right, left
    is_missing = left is None or (isinstance(left, str) and is_forbidden(left))
    if is_missing and (missing := gap(right, left)):
        return missing
    factor, other = numeric(left), numeric(right)
    if isinstance(factor, LinearForm):
        raise NonlinearError("multiplies variable cells together")
    if not isinstance(other, LinearForm):
        return _bounded(factor * other)
    return other if factor == 1 else LinearForm([(factor, other)]) if factor else 0


def key_of(value: Number | str | None) -> tuple[int, Any]:
    """Spreadsheets put numbers before text before truth values, and ignore case."""
    if isinstance(value, str):
        return 1, value.casefold()
    return (2 if isinstance(value, bool) else 0), value or 0


def text_of(value: Number | str | None) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else value if isinstance(value, str) else spell(value)


def operate(sign: str, left: Scalar, right: Scalar) -> Scalar:
    if sign == "*":
        return product(left, right)
    if sign in ("+", "-"):
        return total([left, right if sign == "+" else product(-1, numeric(right))])
    if sign == "/":
        if not (divisor := fixed_number(right, "division")):
            raise FormulaError("divides by zero")
        return product(left, ratio(1, divisor))
    if sign == "^":
        return _power(left, fixed_number(right, "a power"))
    # A whole column of names may pass through a total, which is never equal to a name.
    if sign in ("=", "<>") and {type(left), type(right)} == {LinearForm, str}:
        return sign == "<>"
    first, second = fixed(left, quoted(sign)), fixed(right, quoted(sign))
    if sign == "&":
        if len(joined := text_of(first) + text_of(second)) > _LONGEST_TEXT:
            raise FormulaError(f"makes text over the limit of {_LONGEST_TEXT:,} characters")
        return joined
    if isinstance(first, str) or isinstance(second, str):
        first, second = ("" if x is None else x for x in (first, second))
    return COMPARISONS[sign](key_of(first), key_of(second))


def _power(left: Scalar, exponent: Number) -> Scalar:
    if exponent == 1:
        return numeric(left)
    base = fixed_number(left, "a power")
    if (base == 0 and exponent <= 0) or (base < 0 and exponent.denominator > 1):
        raise FormulaError("takes a power that has no value")
    bits = max(abs(base.numerator), base.denominator).bit_length()
    if max(exponent, -exponent) * bits > 4 * limits.DIGITS:
        raise FormulaError(_TOO_LONG)
    if exponent.denominator == 1:
        return _bounded(Fraction(base) ** int(exponent))
    try:
        return denoised(float(base) ** float(exponent))
    except (ArithmeticError, InputError):
        raise FormulaError(_TOO_LONG) from None
