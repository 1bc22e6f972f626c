"""Times and durations, which a sheet holds as text such as 1:03.5 or 1:02:03."""

import re
from datetime import timedelta

from henon_gui.model.numbers import Number, parse, ratio

DAY = 86_400
_SHOWN = re.compile(r"(?:([0-9]{1,9}):)?([0-9]{1,2}):([0-9]{2}(?:\.[0-9]{1,3})?)")


def duration_text(length: timedelta) -> str:
    """A spreadsheet shows nothing finer than a millisecond."""
    seconds, thousandths = divmod(round(abs(length) / timedelta(milliseconds=1)), 1000)
    minutes, seconds = divmod(seconds, 60)
    hours, minutes = divmod(minutes, 60)
    whole = f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}"
    sign = "-" if length < timedelta() else ""
    return sign + whole + f".{thousandths:03}".rstrip("0").rstrip(".")


def days_in(text: str) -> Number | None:
    """Return a time as formulas see it, or None for other text."""
    match = _SHOWN.fullmatch(text)
    return match and ratio(3600 * int(match[1] or 0) + 60 * int(match[2]) + parse(match[3]), DAY)
