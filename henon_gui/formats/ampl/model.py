"""The declarations of an AMPL or GMPL model."""

import re
from dataclasses import dataclass, field

from henon_gui.formats.ampl.syntax import SET_LEVEL, Indexing, StatementParser, Term
from henon_gui.model.errors import InputError, quoted

_COMMANDS = {"check", "display", "printf", "print", "for", "option", "model", "reset", "expand"}
_COMMANDS |= {"show", "data", "table", "close", "quit", "exit", "if", "else", ""}
_CHANGES = re.compile(r"(?:^|[{}]\s*|then\s+)(let|fix|drop|include|read|redeclare|node|arc)\s+\w")
_FLAGS = {"integer", "binary", "symbolic", "ordered", "circular", "logical"}
_ATTRIBUTES = {":=", "=", "<=", ">=", "<", ">", "!=", "default", "within", "in", "dimen"}
_LONGEST = 5_000


@dataclass
class Declaration:
    """`kind` is "set", "param", "var", "minimize", "maximize" or "constraint".

    `attributes` are such as `>= 0` and `default 1`. A constraint's or an objective's first
    expression comes first among them, under "".
    """

    kind: str
    name: str
    line: int
    over: Indexing
    attributes: list[tuple[str, Term]] = field(default_factory=list)
    flags: set[str] = field(default_factory=set)

    def attribute(self, *words: str) -> Term | None:
        return next((term for word, term in self.attributes if word in words), None)


@dataclass
class AmplModel:
    declared: dict[str, Declaration] = field(default_factory=dict)

    def all(self, *kinds: str) -> list[Declaration]:
        return [x for x in self.declared.values() if x.kind in kinds]

    def read(self, statement: str, line: int) -> Declaration | None:
        if change := _CHANGES.search(re.sub(r""""[^"\n]*"|'[^'\n]*'""", "", statement)):
            raise InputError(
                f"{quoted(change[1])} statements are not read. "
                "Use set, param, var, an objective and constraints, with the data in the same file"
            )
        if re.split(r"\W", statement, maxsplit=1)[0] in _COMMANDS:
            return None
        if len(statement) > _LONGEST:
            raise InputError(f"a model's statement is over the limit of {_LONGEST:,} characters")
        found = _declaration(StatementParser(statement), line)
        if found.name in self.declared:
            raise InputError(f"{quoted(found.name)} is declared twice")
        if found.kind in ("minimize", "maximize") and self.all("minimize", "maximize"):
            raise InputError("the model has a second objective. Keep one of them")
        self.declared[found.name] = found
        return found

    def width(self, term: Term | None, depth: int = 0) -> int:
        """Tell how many names make up a member of a set, before any data are read."""
        if term is None or depth > 8:
            return 1
        if term.kind == "cross":
            return sum(self.width(x, depth + 1) for x in term.parts)
        if term.kind in ("union", "diff", "symdiff", "inter"):
            return self.width(term.parts[0], depth + 1)
        if term.kind == "indexing":
            return sum(len(x) or self.width(y, depth + 1) for x, y in term.parts[0].entries)
        if term.kind == "name" and (known := self.declared.get(term.parts[0])):
            if (dimen := known.attribute("dimen")) and dimen.kind == "constant":
                return 2 if dimen.parts[0] == 2 else 1 if dimen.parts[0] == 1 else 3
            return self.width(known.attribute("within", "in", ":=", "=", "default"), depth + 1)
        return 1


def _declaration(parser: StatementParser, line: int) -> Declaration:
    kind = "constraint"
    if parser.token in ("set", "param", "var", "minimize", "maximize"):
        kind = parser.take()
    elif parser.skip("subject", "subj"):
        parser.expect("to")
    else:
        parser.skip("s.t.")
    name = parser.name()
    if parser.token[:1] in ("'", '"'):
        parser.take()
    found = Declaration(kind, name, line, parser.indexing())
    if kind not in ("set", "param", "var"):
        parser.expect(":")
        found.attributes.append(("", parser.expression(SET_LEVEL)))
    while parser.token:
        if parser.token in _FLAGS:
            found.flags.add(parser.take())
        elif parser.token in _ATTRIBUTES:
            found.attributes.append((parser.take(), parser.expression(SET_LEVEL)))
        elif not parser.skip(","):
            parser.expect("")
    words = [word for word, _ in found.attributes]
    allowed = {
        "var": set(words) <= {"<=", ">=", "=", ":=", "default"},
        "constraint": len(words) in (2, 3) and set(words[1:]) <= {"<=", "=", ">="},
        "minimize": len(words) == 1 and not found.over.entries,
        "maximize": len(words) == 1 and not found.over.entries,
    }
    if not allowed.get(kind, True):
        what = {"var": "variable with bounds", "constraint": "constraint with <=, = or >="}
        raise InputError(f"{quoted(name)} is not a plain {what.get(kind, 'objective')}")
    return found
