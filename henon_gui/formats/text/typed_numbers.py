"""Numbers as people type them: 1.234,5 or $1,234.50 or 1 1/2, and marks for a forbidden route."""

import re
import unicodedata
from collections.abc import Iterable

from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, parse, ratio

_FORBIDDEN = {"m", "+m", "big m", "big-m", "bigm", "x", "×", "✗", "-", "--", "---", "n/a", "na"}
_FORBIDDEN |= {"n.a.", "n.a", "forbidden", "м", "х"}
_FORBIDDEN |= {sign + word for sign in ("", "+") for word in ("inf", "infinity", "infty", "∞")}
_LONGEST = 4 * limits.DIGITS
_SAME_AS = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("’‘", "'")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {"⁄": "/", "٫": ".", "٬": "'"}
    | dict(zip("．，－＋／：＄（）Ｍ￡", ".,-+/:$()M£", strict=True))
    | {c: " " + unicodedata.normalize("NFKC", c).replace("⁄", "/") for c in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"}
    | {chr(zero + k): str(k) for zero in (0x660, 0x6F0, 0xFF10) for k in range(10)}
)
_SIGN = r"(?:US|[RCA])?[$€£¥₹₽₩₺₴₪¢￥]|EUR|USD|GBP|CHF|JPY|PLN|SEK|NOK|DKK|CZK|CAD|AUD|INR|BRL"
_MONEY = re.compile(
    rf"([+-]?) ?(?:(?:{_SIGN}|Rs\.?|kr\.? |Fr\. ) ?)?([+-]?)([0-9.,(](?:.*[0-9.)])?)(?:[.,]--?)?"
    rf"(?: ?(?:{_SIGN}|kr\.?|zł|Kč|Ft|lei|руб\.?|[Ee]uros?))?"
)
_NO_MONEY = re.compile(rf"(?:{_SIGN}) ?-|- ?(?:{_SIGN}|kr\.?|zł|Kč|Ft|lei)")
# Case matters, and so does the list: "3M", "1st", "2 B" and "2 Rivers" are names.
_MEASURE = (
    r"kg|km|mi|lbs?|[kMG]Wh?|min|hrs?|pcs|m[23²³]|Stk\.?|кг|км|шт\.?|[元円吨個个件台]"
    r"|(?:unit|ton|tonne|mile|hour|minute|second|sec|day|piece|pallet|crate|case|truck|load|item"
    r"|litre|liter|gallon|barrel|bag|dollar|cent)s?|box(?:es)?|Stück|Tonnen"
)
_UNIT = re.compile(
    rf"(?<=[0-9])(?: ?({_MEASURE}|t)| ([ghlmsLт])| ?({_SIGN}|[Ee]uros?)(?= ?/| per ))?"
    rf"(?:(?: ?/ ?| per )({_MEASURE}|[thlmL]))?$"
)
_SAME_UNITS = {"ton": "t", "tonne": "t", "Tonnen": "t", "hr": "h", "hour": "h", "minute": "min"}
_SAME_UNITS |= {"mile": "mi", "sec": "s", "second": "s", "L": "l", "litre": "l", "liter": "l"}
_SAME_UNITS |= {"EUR": "€", "USD": "$", "US$": "$", "GBP": "£", "JPY": "¥", "￥": "¥", "INR": "₹"}
_SAME_UNITS |= {"BRL": "R$", "CAD": "C$", "AUD": "A$", "m²": "m2", "m³": "m3", "boxe": "box"}
_SAME_UNITS |= {"Stk": "Stück", "Stk.": "Stück", "шт.": "шт", "pc": "piece"}
_CURRENCY = re.compile(_SIGN)
_TIME = re.compile(
    r"(?:([0-9]{1,4}):(?=[0-5][0-9]:))?([0-9]{1,4}):([0-5][0-9])(?:[.,]([0-9]{1,9}))?"
)
_FRACTION = re.compile(r"(?:([0-9]+) (?=[0-9]+/[0-9]+$))?([0-9.,]+) ?/ ?([0-9.,]+)")
_DIGITS = {
    is_comma: re.compile(
        rf"(?=[{point}]?[0-9])([0-9]*|[1-9][0-9]{{0,2}}([{group} '])(?:[0-9]{{3}}\2)*[0-9]{{3}}"
        rf"|[1-9][0-9]?(?:[{group}][0-9]{{2}})+(?<!\.[0-9]{{2}}),[0-9]{{3}})([{point}][0-9]*)?([eE][+-]?[0-9]+)?"
    )
    for is_comma, point, group in ((False, ".", ","), (True, ",", "."))
}


def _tidied(text: str) -> str:
    return " ".join((text if text.isascii() else text.translate(_SAME_AS)).split())


def is_accounting_zero(text: str) -> bool:
    """A spreadsheet's accounting format shows 0 as a dash beside the currency."""
    return len(text) < _LONGEST and bool(_NO_MONEY.fullmatch(_tidied(text)))


def is_forbidden(text: str) -> bool:
    """Tell whether a cell holds a mark such as M or n/a. An empty cell holds no mark."""
    is_mark = len(text) < _LONGEST and _tidied(text).lower().strip("$€£ ") in _FORBIDDEN
    return is_mark and not is_accounting_zero(text)


def is_time(text: str) -> bool:
    """Tell whether a cell holds m:ss or h:mm:ss, which is read in seconds."""
    return (":" in text or "：" in text) and len(text) < 40 and bool(_TIME.fullmatch(_tidied(text)))


def _may_have_unit(text: str) -> bool:
    end = text.rstrip()[-2:]
    return not end[-1:].isdigit() or end[:1] == "m"


def unit_of(text: str) -> tuple[str, str]:
    """Return the unit of a number and what it is per, such as ("km", "h"). Either may be ""."""
    if is_time(text):
        return "s", ""
    match = _UNIT.search(_tidied(text)) if len(text) < _LONGEST and _may_have_unit(text) else None
    units = (match[1] or match[2] or "", match[4] or "") if match else ("", "")
    single = (unit.removesuffix("s") if len(unit) > 2 else unit for unit in units)
    unit, per = (_SAME_UNITS.get(unit, unit) for unit in single)
    return unit, per


def currency_of(text: str) -> str:
    match = _CURRENCY.search(_tidied(text))
    return _SAME_UNITS.get(match[0], match[0]) if match else ""


def _unsigned(text: str) -> tuple[bool, str]:
    """Take off the currency and the sign. Return whether it was negative, and the rest."""
    text = _tidied(text).removeprefix("'")
    if _NO_MONEY.fullmatch(text):
        return False, "0"
    if _may_have_unit(text) and (unit := _UNIT.search(text)):
        text = text[: unit.start()]
    # Accountants put a negative amount in brackets.
    is_bracketed = text.startswith("(") and text.endswith(")")
    match = _MONEY.fullmatch(text[1:-1] if is_bracketed else text)
    if match is None:
        return False, ""
    signs, rest = match[1] + match[2] + ("-" if is_bracketed else ""), match[3]
    if rest.startswith("(") and rest.endswith(")"):
        signs, rest = signs + "-", rest[1:-1]
    return signs == "-", rest if len(signs) < 2 else ""


def _plain(digits: str, decimal_comma: bool) -> str | None:
    match = _DIGITS[decimal_comma].fullmatch(digits)
    if match is None or digits.endswith(","):
        return None
    whole = match[1] if match[1].isdigit() else re.sub("[^0-9]", "", match[1])
    return whole + (match[3] or "").replace(",", ".") + (match[4] or "")


def _parts(rest: str, decimal_comma: bool) -> tuple[str, str, str] | None:
    """Return the whole part, numerator and denominator, each as plain text."""
    fraction = _FRACTION.fullmatch(rest) if "/" in rest else None
    if fraction is None:
        top = _plain(rest, decimal_comma)
        return None if top is None else ("", top, "")
    top, bottom = _plain(fraction[2], decimal_comma), _plain(fraction[3], decimal_comma)
    return None if top is None or bottom is None else (fraction[1] or "", top, bottom)


def conventions(text: str) -> tuple[bool, bool]:
    """Tell whether `text` is a number with a decimal point, and with a decimal comma."""
    if len(text) > _LONGEST:
        return (text[:_LONGEST].strip("+-., ").replace(".", "", 1).isdigit(),) * 2
    if is_time(text):
        return True, True
    rest = _unsigned(text)[1]
    return _parts(rest, False) is not None, _parts(rest, True) is not None


def uses_decimal_comma(texts: Iterable[str]) -> bool | None:
    """Let the cells that can be read in one way only vote. None if there are no such cells."""
    votes = [0, 0]
    for text in texts:
        if "," in text or "." in text:
            with_point, with_comma = conventions(text)
            if with_point != with_comma:
                votes[with_comma] += 1
                if max(votes) > 200:
                    break
    return votes[1] > votes[0] if any(votes) else None


def read_typed(text: str, decimal_comma: bool | None = None) -> Number | None:
    """Read a cell that stands alone, so that nothing could check a unit against others."""
    value = read_measured(text, decimal_comma)
    if value is not None and any(unit_of(text)):
        advice = "give the time in one unit" if is_time(text) else "leave out the unit"
        raise InputError(f"{quoted(text.strip())} is not a number: {advice}")
    return value


def read_measured(text: str, decimal_comma: bool | None = None) -> Number | None:
    """Read one cell exactly. An empty cell or a forbidden route's mark gives None.

    A unit is dropped, and a time becomes seconds: `UnitCheck` tells whether that is safe.
    Without a convention the cell itself decides: 1.234 is a decimal, and 1,234 is refused.
    """
    if is_time(text) and (time := _TIME.fullmatch(_tidied(text))):
        seconds = 3600 * int(time[1] or 0) + 60 * int(time[2]) + int(time[3])
        return parse(f"{seconds}.{time[4] or 0}")
    with_point, with_comma = conventions(text)
    shown = quoted(text[:_LONGEST].strip())
    if not (with_point or with_comma):
        if not _tidied(text[:_LONGEST]) or is_forbidden(text):
            return None
        raise InputError(f"{shown} is not a number")
    over_limit = InputError(f"{shown} is over the limit of {limits.DIGITS} digits a number")
    if len(text) > _LONGEST:
        raise over_limit
    is_negative, rest = _unsigned(text)
    if decimal_comma is None:
        if with_point and with_comma and "," in rest:
            raise InputError(
                f"{shown} is ambiguous: write {rest.replace(',', '')} or {rest.replace(',', '.')}"
            )
        decimal_comma = not with_point
    parts = _parts(rest, decimal_comma)
    if parts is None:
        mark = "comma" if decimal_comma else "point"
        raise InputError(f"{shown} does not fit the other numbers, which use a decimal {mark}")
    try:
        whole, top, bottom = parse(parts[0] or "0"), parse(parts[1]), parse(parts[2] or "1")
    except InputError:
        raise over_limit from None
    if bottom == 0:
        raise InputError(f"{shown} divides by zero")
    value = ratio(whole * bottom + top, bottom) if parts[2] else top
    return -value if is_negative else value
