"""Exact numbers: reading them, and writing them in full or briefly."""

import numbers
import re
from decimal import Context, Decimal
from fractions import Fraction

import numpy as np

from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted

Number = int | Fraction

_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?", re.ASCII)
_TOO_LARGE = 10**limits.DIGITS
_OVER_LIMIT = f"is over the limit of {limits.DIGITS} digits a number"


def ratio(numerator: Number, denominator: Number = 1) -> Number:
    """Divide exactly, giving an int when the result is whole."""
    if denominator == 1 and isinstance(numerator, int):
        return numerator
    value = Fraction(numerator, denominator)
    return value.numerator if value.denominator == 1 else value


def parse(text: str) -> Number:
    """Read `12`, `-2.5`, `1e3` or `7/3` exactly."""
    top, slash, bottom = text.replace("−", "-").partition("/")
    numerator = _parse_decimal(top.strip(), text)
    if not slash:
        return numerator
    denominator = _parse_decimal(bottom.strip(), text)
    if denominator == 0:
        raise InputError(f"{quoted(text)} divides by zero")
    value = ratio(numerator, denominator)
    if max(abs(value.numerator), value.denominator) >= _TOO_LARGE:
        raise InputError(f"{quoted(text)} {_OVER_LIMIT}")
    return value


def _parse_decimal(part: str, text: str) -> Number:
    match = _DECIMAL.fullmatch(part)
    if match is None:
        raise InputError(f"{quoted(text)} is not a number")
    sign, whole, decimals, exponent = match.groups(default="")
    # The length is checked first, because merely converting an endless number would hang.
    digits = len(whole) + len(decimals)
    if len(exponent) > 8 or digits + abs(int(exponent or 0)) > limits.DIGITS:
        raise InputError(f"{quoted(text)} {_OVER_LIMIT}")
    mantissa, power = int(sign + whole + decimals), int(exponent or 0) - len(decimals)
    return int(mantissa * 10**power) if power >= 0 else ratio(mantissa, 10**-power)


def exact(value: object) -> Number:
    """Convert a Python or numpy number, or its text. A float means the decimal that prints it."""
    if isinstance(value, str | float | np.floating | Decimal):
        return parse(str(value))
    if isinstance(value, bool) or not isinstance(value, numbers.Rational):
        what = "an empty value" if value is None else quoted(value)
        raise InputError(f"{what} is not a number")
    numerator, denominator = int(value.numerator), int(value.denominator)
    if abs(numerator) >= _TOO_LARGE or denominator >= _TOO_LARGE:
        raise InputError(f"the value {_OVER_LIMIT}")
    return ratio(numerator, denominator)


def exact_at(value: object, place: str) -> Number:
    """Convert as `exact` does, and name the value's place in any error."""
    try:
        return exact(value)
    except InputError as error:
        raise InputError(f"{place}: {error}.") from None


def spell(value: Number) -> str:
    """Write a number exactly: `12`, `153.675` or `1/3`."""
    if value.denominator == 1:
        return str(value.numerator)
    places = _decimal_places(value.denominator)
    if places is None:
        return f"{value.numerator}/{value.denominator}"
    digits = str(abs(value.numerator) * 10**places // value.denominator).rjust(places + 1, "0")
    return f"{'-' if value < 0 else ''}{digits[:-places]}.{digits[-places:]}"


def _decimal_places(denominator: int) -> int | None:
    """Return how many decimals write 1/denominator, or None if that takes too many."""
    twos = (denominator & -denominator).bit_length() - 1
    rest, fives = denominator >> twos, 0
    while rest % 5 == 0:
        rest, fives = rest // 5, fives + 1
    places = max(twos, fives)
    return places if rest == 1 and places < limits.DIGITS else None


def brief(value: Number, room: int = 9) -> str:
    """Write a number for reading, in about `room` characters. A rounded one starts with ≈."""
    text = spell(value)
    if len(text.lstrip("-")) > room:
        text = _rounded(value, room)
    return text.replace("-", "−")


def _rounded(value: Number, room: int) -> str:
    for digits in range(max(room - 1, 2), 1, -1):
        near = Context(prec=digits).divide(Decimal(value.numerator), Decimal(value.denominator))
        near = near.normalize(Context(prec=digits))
        text = min(f"{near:f}", f"{near:e}".replace("e+", "e"), key=len)
        if Fraction(near) != value:
            text = "≈" + text
        if len(text.replace("-", "", value < 0)) <= room:
            break
    return text
