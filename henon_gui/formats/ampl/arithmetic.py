"""Exact arithmetic on the values of an AMPL model: numbers, infinity and linear expressions."""

import math
import operator
from collections.abc import Callable, Iterable
from typing import Any

from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import ratio

CONSTANT = -1
"""A linear expression is a dict of coefficients by variable, with its constant under this key."""
_TOO_LARGE = 10**limits.DIGITS


def number(value: Any) -> Any:
    """Return a number as it is. The only floats are the two infinities."""
    if isinstance(value, dict):
        raise InputError("a formula is not linear in the variables")
    if isinstance(value, str | tuple):
        raise InputError(f"{quoted(value)} is not a number")
    if not isinstance(value, int | float) and not hasattr(value, "denominator"):
        raise InputError("a set stands where a number should")
    return value


def finite(value: Any) -> Any:
    if isinstance(number(value), float):
        raise InputError("a value is infinite or missing where a number is needed")
    return value


def _checked(value: Any) -> Any:
    if value.denominator >= _TOO_LARGE or not -_TOO_LARGE < value.numerator < _TOO_LARGE:
        raise InputError(f"a value is over the limit of {limits.DIGITS} digits a number")
    return value.numerator if value.denominator == 1 else value


def _plus(a: Any, b: Any) -> Any:
    return a if type(a) is float else b if type(b) is float else _checked(a + b)


def total(values: Iterable[Any]) -> Any:
    terms: dict[int, Any] = {CONSTANT: 0}
    for value in values:
        for k, x in value.items() if type(value) is dict else ((CONSTANT, number(value)),):
            terms[k] = _plus(terms[k], x) if k in terms else x
    return terms if len(terms) > 1 else terms[CONSTANT]


def product(a: Any, b: Any) -> Any:
    if type(a) is dict:
        a, b = b, a
    if type(b) is dict:
        return {k: product(number(a), x) if x else 0 for k, x in b.items()}
    if type(number(a)) is float or type(number(b)) is float:
        return math.inf if (a < 0) == (b < 0) else -math.inf
    return _checked(a * b)


def _divisor(value: Any) -> Any:
    if finite(value) == 0:
        raise InputError("a formula divides by 0")
    return value


def _power(base: Any, exponent: Any) -> Any:
    if finite(exponent).denominator > 1 or abs(exponent) > limits.DIGITS:
        raise InputError("a power in a formula has no exact value of a usable size")
    base = finite(base) if exponent >= 0 else ratio(1, _divisor(base))
    return _checked(base ** abs(exponent))


def _ordering(compare: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    return lambda a, b: (
        compare(a, b) if type(a) is type(b) is str else compare(number(a), number(b))
    )


OPERATORS: dict[str, Callable[..., Any]] = {
    "*": product,
    "/": lambda a, b: product(a, ratio(1, _divisor(b))),
    "div": lambda a, b: math.trunc(ratio(finite(a), _divisor(b))),
    "mod": lambda a, b: finite(a) % _divisor(b),
    "less": lambda a, b: max(_checked(finite(a) - finite(b)), 0),
    "^": _power,
    "minus": lambda a: product(-1, a),
    "not": lambda a: not number(a),
    "=": operator.eq,
    "!=": operator.ne,
    "<": _ordering(operator.lt),
    "<=": _ordering(operator.le),
    ">": _ordering(operator.gt),
    ">=": _ordering(operator.ge),
}
FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "abs": lambda x: abs(number(x)),
    "floor": lambda x: math.floor(finite(x)),
    "ceil": lambda x: math.ceil(finite(x)),
}
