"""Walks through code, and collects the lists and matrices that it sets."""

import re
from dataclasses import dataclass

from henon_gui.formats.layouts import words
from henon_gui.formats.text.code.brackets import Token, Tokens, flattened, lines_in, split_at
from henon_gui.formats.text.code.expressions import LiteralReader
from henon_gui.formats.text.code.values import Listing, Parsed, Scalar, named

_SETS = ("=", "<-", ":=")
_CHANGES = ("+=", "-=", "*=", "/=")
_MUTATORS = ("append", "extend", "insert", "pop", "push", "remove", "reverse", "sort", "update")
_TYPES = ("array", "set", "int", "float", "var", "par", "enum")
_WORK_OF_A_STATEMENT = 100
_SOLVERS = re.compile(r"(?i:solve|assign|transport|emd|hungar|munkres|match|print|compute|^lap)")


@dataclass
class Literal:
    """`indices` are the sets by which a declaration such as cost[Plants][Shops] is indexed."""

    name: str
    value: Listing
    indices: tuple[str, ...] = ()


def caption_of(name: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|[_.$]", " ", re.sub(r"^(?:self|this)\.", "", name))
    caption = " ".join(spaced.split())
    # These are the names in the manual of R's lp.transport.
    return {"row rhs": "supply", "col rhs": "demand"}.get(caption, caption)


def role_of(name: str) -> str:
    """Return s, d or c for the name of supplies, demands or costs, and otherwise nothing."""
    caption = caption_of(name[:200])
    if words.COST.intersection(words.words_in(caption)):
        return "c"
    return words.label_kind(caption).strip("to")


class CodeSurvey:
    """The `literals` of some code, and the lines that it would be wrong to pass over."""

    def __init__(self, tokens: Tokens) -> None:
        self.literals: list[Literal] = []
        self.computed: dict[str, int] = {}
        """The first line at which each name is given a value that was not read."""
        self.loose_lines: list[int] = []
        self._reader = LiteralReader()
        self._by_name: dict[str, Literal] = {}
        self._last_row: tuple[int, Literal] | None = None
        self._block(tokens, True)

    def _block(self, tokens: Tokens, is_outermost: bool) -> None:
        for line in lines_in(tokens, _runs_on):
            is_plain = not any(x.is_sign(*_SETS, "..") or len(x.inside) > 3 for x in line)
            if is_outermost and is_plain and sum(x.kind == "number" for x in line) > 1:
                self.loose_lines.append(line[0].line)
                continue
            for part in split_at(line, ";"):
                is_several = sum(x.is_sign(*_SETS) for x in part) > 1
                for statement in split_at(part, ",") if is_several else [part]:
                    self._statement(statement)

    def _statement(self, tokens: list[Token]) -> None:
        if tokens:
            self._reader.spend(_WORK_OF_A_STATEMENT, tokens[0].line)
        # Pass over a prompt or a bullet.
        while len(tokens) > 2 and tokens[0].is_sign(">", "-", "*", "`"):
            if not any(x.is_sign(*_SETS, ":") for x in tokens[:8]) or tokens[1].inside:
                break
            tokens = tokens[1:]
        marks = [k for k, x in enumerate(tokens) if x.is_sign(*_SETS, *_CHANGES)]
        colons = [k for k, x in enumerate(tokens[:6]) if x.is_sign(":")]
        at = (marks or colons or [-1])[0]
        target, source = tokens[: max(at, 0)], tokens[at + 1 :]
        while source and source[-1].is_sign(",", ".", "`"):
            source.pop()
        if not source:
            return
        if not target:
            self._unnamed(source)
        elif tokens[at].text in _CHANGES:
            self._change(_name_in(target), tokens[at].line)
        elif len(targets := split_at(target, ",")) == len(sources := split_at(source, ",")):
            for one, its in zip(targets, sources, strict=True):
                if one and its:
                    self._assignment(one, its)
        elif len(targets) == 1 and all(len(x) == 1 for x in sources):
            self._assignment(target, [Token("bracket", "[", source[0].line, source)])
        else:
            self._search(source, "")

    def _all(self, tokens: Tokens) -> list[Token]:
        """Flatten the tokens, which in deep brackets is work that repeats."""
        flat = flattened(tokens)
        self._reader.spend(len(flat) // 4, flat[0].line if flat else 0)
        return flat

    def _change(self, name: str, line: int) -> None:
        if name in self._by_name or role_of(name) in ("s", "d"):
            self.computed.setdefault(name, line)

    def _unnamed(self, source: list[Token]) -> None:
        owner, _, member = source[0].text.rpartition(".")
        if member in _MUTATORS:
            self._change(owner, source[0].line)
        if len(split_at(source, ",")) > 1 and all(x.inside[1:] or x.is_sign(",") for x in source):
            source = [Token("bracket", "[", source[0].line, source)]
        value = self._reader.value(source)
        if isinstance(value, Scalar) or any(x.kind == "unread" for x in value.scalars[:1]):
            self._search(source, "")
        elif source[0].kind == "bracket" or source[-1].inside:
            self._add_unnamed(value, source[0].line)

    def _add_unnamed(self, value: Listing, line: int) -> None:
        """Lists on successive lines, as a loop prints them, are the rows of one matrix."""
        last_line, last = self._last_row or (-1, None)
        if last and value.is_flat and line == last_line + 1:
            rows: list[Parsed] = last.value.items if last.value.rows else [last.value]
            if isinstance(rows[0], Listing) and len(rows[0].items) == len(value.items):
                rows.append(value)
                last.value = Listing(rows, last.value.line)
                self._last_row = line, last
                return
        self._add("", value)
        is_row = value.is_flat and self.literals and self.literals[-1].value is value
        self._last_row = (line, self.literals[-1]) if is_row else None

    def _assignment(self, target: list[Token], source: list[Token]) -> None:
        name, line = _name_in(target), target[0].line
        inner = [x for token in target for x in token.inside]
        value = self._reader.value(source)
        if name in ("rownames", "colnames", "names", "dimnames", "row.names") and inner:
            table = self._reader.variables.get(inner[0].text)
            if isinstance(table, Listing) and isinstance(value, Listing):
                sides: list[Parsed | None] = [None, value] if name == "colnames" else [value]
                named(table, *([*value.items, None][:2] if name == "dimnames" else sides))
            return
        if inner and target[0].text == name and not any(x.is_sign(":") for x in target):
            if name in self._by_name or inner[0].kind != "text" or len(inner) > 1:
                if name in self._by_name or role_of(name) or isinstance(value, Listing):
                    self.computed.setdefault(name, line)
                return
            name = inner[0].text
        before = self._reader.variables.get(name)
        self._reader.variables[name] = value
        if isinstance(value, Scalar):
            is_input = role_of(name) and (value.kind == "unread" or role_of(name) != "c")
            if name in self._by_name or is_input:
                self.computed.setdefault(name, line)
            self._search(source, name)
        elif any(x.kind == "number" for x in flattened(source)) or not _is_derived(value, line):
            self._add(name, value, tuple(x.text for x in inner if x.kind == "word"))
        elif name in self._by_name and before is not value:
            self._by_name[name].value = value
        elif value.is_matrix and any(row.line < line for row in value.rows):
            self._add_derived(name, value)

    def _add_derived(self, name: str, matrix: Listing) -> None:
        """A matrix that was made of lists is new, but another view of a matrix is not."""
        if not any(x.value.is_matrix and x.value.line == matrix.line for x in self.literals[-50:]):
            self._add(name, matrix)

    def _add(
        self, name: str, value: Listing, indices: tuple[str, ...] = (), depth: int = 0
    ) -> None:
        if not value.items:
            return
        if not _is_record(value):
            self.literals.append(Literal(name, value, indices))
            self._by_name[name] = self.literals[-1]
        elif depth < 3:
            for key, item in zip(value.keys or [""] * len(value.items), value.items, strict=True):
                if isinstance(item, Listing):
                    self._add(key, item, (), depth + 1)
                elif role_of(key) and item.kind != "text":
                    self.computed.setdefault(key, item.line)

    def _search(self, tokens: Tokens, name: str) -> None:
        """Look for literals inside an expression that was not read as a whole."""
        for k, token in enumerate(tokens):
            before = tokens[k - 1] if k else token
            if token.kind != "bracket":
                continue
            if token.text == "(" and before.kind == "word":
                value = self._reader.value(tokens[k - 1 : k + 1])
                if isinstance(value, Scalar):
                    self._arguments(token, name, bool(_SOLVERS.search(before.text)))
                    continue
            elif token.text == "{" and any(
                x.is_sign(*_SETS, *_CHANGES) for x in self._all(token.inside)
            ):
                self._block(token.inside, False)
                continue
            else:
                value = self._reader.value([token])
            if _is_new_matrix(value, token) and isinstance(value, Listing):
                self._add(name, value)
                self.computed.setdefault(name, token.line)

    def _arguments(self, bracket: Token, name: str, is_solver: bool) -> None:
        tokens = [x for x in bracket.inside if not x.is_sign("\n")]
        for part in filter(None, split_at(tokens, ",")):
            key = part[0].text if len(part) > 2 and part[1].is_sign("=") else ""
            source = part[2:] if key else part
            value = self._reader.value(source)
            if isinstance(value, Scalar):
                self._search(source, "" if is_solver else name)
            elif not any(x.kind == "number" for x in self._all(source)):
                continue
            elif is_solver or role_of(key):
                self._add(key, value)
            elif value.is_matrix:
                self._add(name, value)
                self.computed.setdefault(name, bracket.line)


def _runs_on(left: Token, right: Token) -> bool:
    is_open = left.is_sign(*_SETS, "*", "/", "+") or (left.is_sign(":", ",") and bool(right.inside))
    return is_open or (right.kind == "word" and right.text.startswith("."))


def _name_in(target: Tokens) -> str:
    """Find the variable in "const cost", "cost: list[int]" or "array[1..2] of int: cost"."""
    parts = [x for x in split_at(target, ":") if x] or [[]]
    is_typed_first = bool(target) and target[0].text in _TYPES
    is_def = bool(target) and target[0].text in ("def", "if", "for", "else", "while")
    part = parts[-1 if is_typed_first or is_def else 0]
    names = [x.text for x in part if x.kind in ("word", "text")]
    roles = [name for name in names if role_of(name)]
    return (roles or names or [""])[-1]


def _is_derived(value: Listing, line: int) -> bool:
    return value.line < line or any(row.line < line for row in value.rows)


def _is_new_matrix(value: Parsed, bracket: Token) -> bool:
    is_matrix = isinstance(value, Listing) and value.is_matrix and len(value.items) > 1
    return is_matrix and sum(x.kind == "number" for x in flattened(bracket.inside)) > 3


def _is_record(value: Listing) -> bool:
    """Tell {costs: …, supply: …} from a dictionary of rows."""
    if not value.is_matrix:
        return bool(value.rows) and (value.keys is not None or not value.scalars)
    roles = [role_of(key) for key in value.keys or ()] if len(value.items) < 10 else []
    return bool(roles) and (all(roles) or "c" in roles)
