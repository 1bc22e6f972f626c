"""Parses a spreadsheet formula into a tree. Nothing in it is ever run as code."""

import re
from dataclasses import dataclass

from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, parse

HEIGHT, WIDTH = 2**20, 2**14
TOO_DEEP = f"is nested over the limit of {limits.FORMULA_DEPTH} levels"
_LONGEST = 16_384
_COLUMN, _ROW = r"\$?[A-Za-z]{1,3}", r"\$?[1-9][0-9]{0,6}"
_TOKEN = re.compile(
    rf"""\s*(?:
        (?P<text>"(?:[^"]|"")*")
      | (?P<sheet>'(?:[^']|''){{1,255}}'|(?:\[[0-9]+\])?[\w.]{{1,255}}|\[[0-9]+\])!
      | (?P<error>\#REF!(?:[$\w:]|\#REF!)*|\#N/A|\#[A-Z/0]+[!?])
      | (?P<cells>{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})
        (?![\w.(\[])
      | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
      | (?P<call>[\w.]{{1,255}})\(
      | (?P<table>[\w.]{{1,255}}\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\]){{0,255}}\])
      | (?P<name>[\w.\\?]+)
      | (?P<sign><=|>=|<>|\S)
    )""",
    re.VERBOSE,
)
_CORNER = re.compile(r"(\$?[A-Z]+)?(\$?[0-9]+)?")
_BINDING = dict.fromkeys(("=", "<>", "<", ">", "<=", ">="), 1)
_BINDING |= {"&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}

Edge = tuple[int, bool]
"""A row or a column, and whether it stays fixed when the formula is copied."""


class FormulaError(InputError):
    """What is wrong with a formula, worded to follow "The formula in B7"."""


@dataclass(frozen=True, slots=True)
class CellReference:
    sheet: str
    rows: tuple[Edge, Edge]
    columns: tuple[Edge, Edge]


@dataclass(frozen=True, slots=True)
class NameReference:
    """A defined name, or a table with the `part` that stands in brackets after it."""

    sheet: str
    name: str
    part: str = ""


@dataclass(frozen=True, slots=True)
class FunctionCall:
    """A list in brackets is a call of "", and an array constant one of "{" on its rows."""

    name: str
    arguments: tuple["Expression", ...]


@dataclass(frozen=True, slots=True)
class OperatorChain:
    """Operations that apply from left to right. A long sum is therefore not a deep tree."""

    first: "Expression"
    rest: tuple[tuple[str, "Expression"], ...]


@dataclass(frozen=True, slots=True)
class ErrorLiteral:
    text: str


Expression = (
    Number
    | str
    | CellReference
    | NameReference
    | FunctionCall
    | OperatorChain
    | ErrorLiteral
    | None
)


def parse_formula(text: str) -> Expression:
    if len(text) > _LONGEST:
        raise FormulaError(f"is over the limit of {_LONGEST:,} characters")
    return _FormulaParser(text.strip().removeprefix("=")).listed(0, "")


class _FormulaParser:
    def __init__(self, text: str) -> None:
        found = [(x.lastgroup or "", x) for x in _TOKEN.finditer(text)]
        self.tokens = [("sign", ""), *((kind, x[kind]) for kind, x in reversed(found))]

    def sign(self) -> str | None:
        kind, text = self.tokens[-1]
        return text if kind == "sign" else None

    def take(self, sign: str) -> bool:
        if is_next := self.sign() == sign:
            self.tokens.pop()
        return is_next

    def unexpected(self) -> FormulaError:
        text = self.tokens[-1][1]
        return FormulaError(f"cannot be read at {quoted(text)}" if text else "stops short")

    def arguments(self, depth: int) -> tuple[Expression, ...]:
        found: list[Expression] = []
        while not found or self.take(","):
            found.append(None if self.sign() in (",", ")") else self.expression(depth + 1))
        return tuple(found)

    def listed(self, depth: int, closing: str) -> Expression:
        found = self.arguments(depth)
        if not self.take(closing):
            raise self.unexpected()
        return found[0] if len(found) == 1 else FunctionCall("", found)

    def expression(self, depth: int, least: int = 1) -> Expression:
        if depth > limits.FORMULA_DEPTH:
            raise FormulaError(TOO_DEEP)
        # In a spreadsheet a sign binds tighter than a power: -2^2 is 4.
        factors: list[tuple[str, Expression]] = []
        while self.sign() in ("+", "-"):
            if self.tokens.pop()[1] == "-":
                factors.append(("*", -1))
        first = self.operand(depth)
        while self.take(":"):
            first = _spanning(first, self.operand(depth))
        while self.take("%"):
            factors.append(("/", 100))
        while (binding := _BINDING.get(self.sign() or "", 0)) >= least:
            factors.append((self.tokens.pop()[1], self.expression(depth + 1, binding + 1)))
        return OperatorChain(first, tuple(factors)) if factors else first

    def operand(self, depth: int) -> Expression:
        if self.take("("):
            return self.listed(depth, ")")
        if self.take("{"):
            rows: list[Expression] = []
            while not rows or self.take(";"):
                rows.append(FunctionCall("", self.arguments(depth)))
            if not self.take("}"):
                raise self.unexpected()
            return FunctionCall("{", tuple(rows))
        sheet = self.tokens.pop()[1] if self.tokens[-1][0] == "sheet" else ""
        if sheet.startswith("'"):
            sheet = sheet[1:-1].replace("''", "'")
        if self.tokens[-1][0] in ("sign", "sheet"):
            raise self.unexpected()
        kind, text = self.tokens.pop()
        if kind == "call":
            arguments = () if self.sign() == ")" else self.arguments(depth)
            if not self.take(")"):
                raise self.unexpected()
            return FunctionCall(text.upper().removeprefix("_XLFN."), arguments)
        return _leaf(kind, text, sheet)


def _spanning(first: Expression, last: Expression) -> CellReference:
    """Read a range in parts, such as Data!B2:Data!D3 or B2:D2:D3."""
    if not (isinstance(first, CellReference) and isinstance(last, CellReference)):
        raise FormulaError("has a range whose corners are not plain cells")
    if last.sheet not in ("", first.sheet):
        raise FormulaError("has a range over several sheets")
    rows, columns = first.rows + last.rows, first.columns + last.columns
    return CellReference(first.sheet, (min(rows), max(rows)), (min(columns), max(columns)))


def _leaf(kind: str, text: str, sheet: str) -> Expression:
    if kind == "text":
        return text[1:-1].replace('""', '"')
    if kind == "error":
        return ErrorLiteral("#REF!" if text.startswith("#REF!") else text)
    if kind == "number":
        try:
            return parse(text)
        except InputError:
            raise FormulaError(f"has a number over the limit of {limits.DIGITS} digits") from None
    if kind == "cells" and (reference := _reference(text.upper(), sheet)):
        return reference
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    name, _, part = text.partition("[")
    return NameReference(sheet, name, part[:-1])


def _reference(text: str, sheet: str) -> CellReference | None:
    """None for a name that only looks like a cell, such as ZZZ1."""
    rows: list[Edge] = []
    columns: list[Edge] = []
    for corner in text.split(":"):
        match = _CORNER.fullmatch(corner)
        assert match
        if letters := match[1]:
            number = 0
            for letter in letters.lstrip("$"):
                number = 26 * number + ord(letter) - ord("A") + 1
            columns.append((number - 1, letters[0] == "$"))
        if digits := match[2]:
            rows.append((int(digits.lstrip("$")) - 1, digits[0] == "$"))
    rows = rows or [(0, True), (HEIGHT - 1, True)]
    columns = columns or [(0, True), (WIDTH - 1, True)]
    if max(rows)[0] >= HEIGHT or max(columns)[0] >= WIDTH:
        return None
    return CellReference(sheet, (rows[0], rows[-1]), (columns[0], columns[-1]))
