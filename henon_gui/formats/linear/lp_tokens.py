"""Reads the tokens and linear expressions that both styles of LP file share."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from henon_gui.formats.linear.model import Relation, Variable, check_variable_count
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, parse
from henon_gui.model.progress import ProgressCallback

_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
    r"|(?P<relation>[<>]=?|=[<>=]?|[≤≥])"
    r"|(?P<name>[^\s\d+\-*/^<>=≤≥:;,.\[\]()]"
    r"(?:[^\s+\-*^<>=≤≥:;,\[(]+|\([^\s()]{0,200}\)|\[[^\n\[\]]{0,200}\]){0,20})"
    r"|(?P<mark>[^ \t])"
)
_ONE = "ONE_VAR_CONSTANT"
"""Pyomo writes constants as multiples of this variable."""
_MOST_TOKENS = 5_000_000
INFINITE = 10**30
"""Both styles write “no limit” as 1e30."""


@dataclass
class Expression:
    terms: dict[int, Number] = field(default_factory=dict)
    constant: Number = 0


class LpTokens:
    """`token` is the next one, of the `kind` that its pattern names, and "" after the last."""

    def __init__(self, text: str, report: ProgressCallback) -> None:
        self.text, self.report = text, report
        self.variables: list[Variable] = []
        self.token = self.kind = ""
        self.line = self.taken_line = 1
        self._indices: dict[str, int] = {}
        self._matches: Iterator[re.Match[str]] = iter(())
        self._end = self._stop = self._count = 0

    def start(self, start: int, stop: int) -> None:
        """Go on to a later part of the text."""
        self.line += self.text.count("\n", self._end, start)
        self._matches, self._end, self._stop = _TOKEN.finditer(self.text, start, stop), start, stop
        self.take()

    def take(self) -> str:
        taken, self.taken_line = self.token, self.line
        self.token = self.kind = ""
        for match in self._matches:
            self._end, self._count = match.end(), self._count + 1
            if self._count % 2**15 == 0:
                self.report("Reading the model", self._end / len(self.text))
                if self._count > _MOST_TOKENS:
                    raise InputError(f"the file is over the limit of {_MOST_TOKENS:,} words")
            if match[0] == "\n":
                self.line += 1
            elif not match[0].isspace():
                self.token, self.kind = match[0], match.lastgroup or ""
                break
        return taken

    def skip(self, wanted: str) -> bool:
        return self.token.lower() == wanted and bool(self.take())

    def missing(self, what: str) -> InputError:
        if not self.token:
            return InputError(f"{what} is missing at the end")
        self.taken_line = self.line
        if self.token in "[^*":
            return InputError(f"{quoted(self.token)} makes a term that is not linear")
        return InputError(f"{what} is missing before {quoted(self.token)}")

    @property
    def is_label(self) -> bool:
        ahead = self.text[self._end : min(self._end + 40, self._stop)]
        return self.kind in ("name", "number") and ahead.lstrip().startswith(":")

    def label(self) -> str:
        if not self.is_label:
            return ""
        name = self.take()
        self.take()
        return name

    def variable(self) -> int:
        if self.kind != "name":
            raise self.missing("a variable")
        name = self.take()
        if name not in self._indices:
            self._indices[name] = len(self.variables)
            self.variables.append(Variable(name, f"line {self.taken_line}"))
            check_variable_count(len(self.variables))
        return self._indices[name]

    def relation(self) -> Relation:
        if self.kind != "relation":
            raise self.missing("<=, = or >=")
        signs = set(self.take())
        return "<=" if signs & {"<", "≤"} else ">=" if signs & {">", "≥"} else "="

    def expression(self, ends_with_line: bool = False) -> Expression:
        found = Expression()
        self._term(found, ends_with_line)
        while self.token in ("+", "-") and not (ends_with_line and self.line > self.taken_line):
            self._term(found, ends_with_line)
        return found

    def _term(self, found: Expression, ends_with_line: bool) -> None:
        value: Number = 1
        while self.token in ("+", "-"):
            value = -value if self.take() == "-" else value
        if self.token.lower() in ("inf", "infinity"):
            self.take()
            found.constant += value * INFINITE
            return
        if self.kind == "number":
            value *= parse(self.take())
            is_over = ends_with_line and self.line > self.taken_line
            if not self.skip("*") and (self.kind != "name" or is_over or self.is_label):
                found.constant += value
                return
        elif self.kind != "name":
            raise self.missing("a number or a variable")
        if self.token == _ONE:
            self.take()
            found.constant += value
            return
        index = self.variable()
        found.terms[index] = found.terms.get(index, 0) + value
