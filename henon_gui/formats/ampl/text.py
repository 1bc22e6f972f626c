"""The parts of an AMPL or GMPL text: its statements, and a parameter's values."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, exact_at

_STRING = r"""'[^'\n]*'|"[^"\n]*\""""
_REMARK = re.compile(rf"({_STRING})|#[^\n]*(?:\s*#[^\n]*){{0,999}}|/\*.*?(?:\*/|\Z)", re.DOTALL)
_END = re.compile(rf"{_STRING}|;")
# A brace there closes the block of a `for`.
_FIRST = re.compile(r"[^\s}]")
_LAST = re.compile(r"end\s*", re.IGNORECASE)
_MOST_STATEMENTS = 10_000
_shared = lru_cache(2**16)(str)


@dataclass
class Parameter:
    """`values[row][column]` is a value's text. An index that it lacks is ""."""

    name: str
    indices: int | None = None
    default: str | None = None
    members_of: str = ""
    values: dict[str, dict[str, str]] = field(default_factory=dict)
    columns: dict[str, None] = field(default_factory=dict)

    def put(self, key: Sequence[str], value: str) -> None:
        if len(key) > 2:
            raise InputError(f"{quoted(self.name)} has {len(key)} indices, but a route has two")
        if self.indices not in (None, len(key)):
            raise InputError(f"{quoted(self.name)} has {self.indices} indices, not {len(key)}")
        self.indices = len(key)
        row, column, *_ = *key, "", ""
        line = self.values.setdefault(row, {})
        if line.get(column, ".") == ".":
            line[column] = _shared(value)
        elif value != ".":
            raise InputError(f"{quoted(self.name)} is given twice at {quoted(', '.join(key))}")
        self.columns[column] = None
        if len(self.values) > limits.SIDE or len(self.columns) > limits.SIDE:
            raise InputError(
                f"{quoted(self.name)} is over the limit of {limits.SIDE:,} rows or columns"
            )

    def at(self, row: str = "", column: str = "") -> str | None:
        value = self.values.get(row, {}).get(column, ".")
        return self.default if value == "." else value


def number_of(text: str, place: str) -> Number:
    return exact_at(text, f"The parameter {place}")


def without_remarks(text: str) -> str:
    """Blank the comments, but keep every line's number."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return _REMARK.sub(lambda match: match[1] or " " + "\n" * match[0].count("\n"), text)


def statements(text: str) -> Iterator[range]:
    """Give the span of each statement before `end;`."""
    start = count = 0
    for end in _END.finditer(text):
        if end[0] == ";":
            if (count := count + 1) > _MOST_STATEMENTS:
                raise InputError(f"The file is over the limit of {_MOST_STATEMENTS:,} statements.")
            if first := _FIRST.search(text, start, end.start()):
                if _LAST.fullmatch(text, first.start(), end.start()):
                    return
                yield range(first.start(), end.start())
            start = end.end()
    if first := _FIRST.search(text, start):
        yield range(first.start(), len(text))
