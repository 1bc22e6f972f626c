"""Parses the expressions of an AMPL or GMPL model."""

import re
from typing import Any, NamedTuple

from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import parse

_TOKEN = re.compile(
    r"""(?:'[^'\n]*'){1,99}|(?:"[^"\n]*"){1,99}"""
    r"|(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
    r"|s\.t\.|\w+|\.\.|[<>=!:]=|<>|\*\*|&&|\|\||\S"
)
_SPELLINGS = {"==": "=", "<>": "!=", "**": "^", "&&": "and", "||": "or", "!": "not"}
_LEVELS = (
    "or", "and", "not", "< <= = != >= > in", "union diff symdiff", "inter", "cross", "..",
    "+ - less", "* / div mod", "unary", "^",
)  # fmt: skip
_BINDING = {word: k for k, words in enumerate(_LEVELS) for word in words.split()}
SET_LEVEL, SUM_LEVEL = _BINDING["union"], _BINDING["+"]
_ITERATED = {"sum": "*", "min": "*", "max": "*", "setof": "..", "exists": "not", "forall": "not"}
_DEEPEST = 50


class Term(NamedTuple):
    """A node of an expression's tree. `kind` is an operator, or a word such as "name"."""

    kind: str
    parts: tuple[Any, ...]


class Indexing(NamedTuple):
    """`{i in I, (j,k) in L: condition}`. Each entry has its dummies, if any, and its set."""

    entries: tuple[tuple[tuple[Term, ...], Term], ...] = ()
    condition: Term | None = None


def name_term(name: str, *subscripts: Term) -> Term:
    return Term("name", (name, subscripts))


class StatementParser:
    """`token` is the next one, and "" after the last."""

    def __init__(self, statement: str) -> None:
        self._ahead = [_SPELLINGS.get(x, x) for x in reversed(_TOKEN.findall(statement))]
        self.token, self._depth = "", 0
        self.take()

    def take(self) -> str:
        taken, self.token = self.token, self._ahead.pop() if self._ahead else ""
        return taken

    def skip(self, *wanted: str) -> bool:
        return self.token in wanted and bool(self.take())

    def expect(self, wanted: str) -> None:
        if self.token != wanted:
            raise self._missing(quoted(wanted or ";"))
        self.take()

    def name(self) -> str:
        if not self.token.isidentifier():
            raise self._missing("a name")
        return self.take()

    def _missing(self, what: str) -> InputError:
        return InputError(f"{what} is missing before {quoted(self.token or ';')}")

    def expression(self, level: int = 0) -> Term:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise InputError(f"a formula is over the limit of {_DEEPEST} levels")
        left = self._operand()
        while self.token != "unary":
            is_negated = self.token == "not" and self._ahead[-1:] == ["in"]
            binding = _BINDING.get("in" if is_negated else self.token, -1)
            if binding < level or (self.token == "not" and not is_negated):
                break
            if is_negated:
                self.take()
            word = self.take()
            right = self.expression(binding + (word != "^"))
            if word in "+-":
                # A long sum stays flat, so that it is not taken for a deep one.
                before = left.parts if left.kind == "+" else (left,)
                left = Term("+", (*before, right if word == "+" else Term("minus", (right,))))
            else:
                step = (self.expression(SUM_LEVEL),) if word == ".." and self.skip("by") else ()
                left = Term(word, (left, right, *step))
            left = Term("not", (left,)) if is_negated else left
        self._depth -= 1
        return left

    def _operand(self) -> Term:
        if self.token == "{":
            return Term("indexing", (self.indexing(),))
        if self.token[:1] in ("'", '"') and len(self.token) > 1:
            text = self.take()
            return Term("constant", (text[1:-1].replace(text[0] * 2, text[0]),))
        if re.match(r"\.?[0-9]", self.token):
            return Term("constant", (parse(self.take()),))
        if self.token in ("+", "-"):
            is_minus, inner = self.take() == "-", self.expression(_BINDING["unary"])
            return Term("minus", (inner,)) if is_minus else inner
        if self.skip("not"):
            return Term("not", (self.expression(_BINDING["not"]),))
        if self.skip("("):
            items = self._list(")")
            return items[0] if len(items) == 1 else Term("tuple", items)
        if self.skip("if"):
            condition = self.expression()
            self.expect("then")
            then = self.expression(SET_LEVEL)
            other = self.expression(SET_LEVEL) if self.skip("else") else Term("constant", (0,))
            return Term("if", (condition, then, other))
        if not self.token.isidentifier():
            raise self._missing("a name or a number")
        name = self.take()
        if name in _ITERATED and self.token == "{":
            over = self.indexing()
            return Term("iterated", (name, over, self.expression(_BINDING[_ITERATED[name]])))
        if self.skip("("):
            return Term("call", (name, self._list(")")))
        return name_term(name, *(self._list("]") if self.skip("[") else ()))

    def _list(self, end: str) -> tuple[Term, ...]:
        items = [self.expression()]
        while self.skip(","):
            items.append(self.expression())
        self.expect(end)
        return tuple(items)

    def indexing(self) -> Indexing:
        """Read what stands in braces, if braces come next."""
        if not self.skip("{"):
            return Indexing()
        entries: list[tuple[tuple[Term, ...], Term]] = []
        while self.token != "}" and (not entries or self.skip(",")):
            entry = self.expression()
            if entry.kind == "in":
                dummies, members = entry.parts
                entries.append((dummies.parts if dummies.kind == "tuple" else (dummies,), members))
            else:
                entries.append(((), entry))
        condition = self.expression() if self.skip(":") else None
        self.expect("}")
        return Indexing(tuple(entries), condition)
