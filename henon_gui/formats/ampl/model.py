"""What an AMPL or GMPL model says about its data. Only a transportation model is accepted."""

import re
from dataclasses import dataclass, field

from henon_gui.model.errors import InputError, quoted

_DECLARATION = re.compile(
    r"""(?:param|var|set)\s+(\w+)\s*(?:"[^"]*"|'[^']*')?\s*(?:\{((?:[^{}]|\{[^{}]*\})*)\})?(.*)""",
    re.DOTALL,
)
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_TERM = rf"(?:{_NUMBER}|[A-Za-z_]\w*)"
_PRODUCT = re.compile(rf"{_TERM}(?:[*/]{_TERM}){{0,20}}")
_FACTOR = re.compile(rf"([*/]?)({_TERM})")
_INDEXING = re.compile(r"\{(?:[^{}]|\{[^{}]*\})*\}")
_SUBSCRIPT = re.compile(r"\[[^\[\]]*\]")
_NARROWED = re.compile(r"""\{[^{}]*:[^{}]*\}|\[[^\[\]]*(?:['"+-]|\b\d)[^\[\]]*\]""")
_RELATION = re.compile(r"(<=|>=|==?)")
_COMMANDS = {"check", "solve", "display", "printf", "print", "for", "option", "model", "reset"}
_COMMANDS |= {"expand", "show", "end", "data", "table", "close", "quit", "exit", "if", "else", ""}
_LONGEST = 5_000

Factors = list[tuple[str, str]]
"""Each is "*" or "/", and a name or a number."""


@dataclass
class AmplModel:
    """`domains` are the sets that index each parameter, and `formulas` define the computed ones.

    `upper` and `lower` hold the names or numbers that bound a single shipment, and `totals`
    those that bound a sum of them, each with its relation.
    """

    maximize: bool | None = None
    objective: str = ""
    domains: dict[str, list[str]] = field(default_factory=dict)
    formulas: dict[str, str] = field(default_factory=dict)
    defaults: dict[str, str] = field(default_factory=dict)
    sets: list[str] = field(default_factory=list)
    variables: list[str] = field(default_factory=list)
    upper: list[str] = field(default_factory=list)
    lower: list[str] = field(default_factory=list)
    totals: list[tuple[str, str]] = field(default_factory=list)

    def read(self, statement: str) -> None:
        word = re.split(r"\W", statement, maxsplit=1)[0]
        if word in _COMMANDS:
            return
        if len(statement) > _LONGEST:
            raise InputError(f"a model's statement is over the limit of {_LONGEST:,} characters")
        if not statement.startswith("param") and (narrowed := _NARROWED.search(statement)):
            raise InputError(_beyond(f"a condition on its routes, at {quoted(narrowed[0])}"))
        if declared := _DECLARATION.match(statement):
            self._declare(word, declared[1], declared[2], _bare(declared[3]))
        elif word in ("minimize", "maximize"):
            if self.objective:
                raise InputError("the model has a second objective. Keep one of them")
            self.maximize, self.objective = word == "maximize", _body(statement)
        else:
            self._constrain(statement)

    def _declare(self, word: str, name: str, indexing: str | None, rest: str) -> None:
        if word == "var":
            self.variables.append(name)
            if len(self.variables) > 1:
                raise InputError(_beyond(f"a second variable, {quoted(name)}"))
            self.upper += ["1"] * ("binary" in rest.replace(",", " ").split())
            for relation, bound in re.findall(r"(<=|>=)\s*([^,<>]*)", rest):
                bound = re.sub(r"\b(?:integer|binary)\b", "", bound).strip()
                (self.upper if relation == "<=" else self.lower).append(bound)
        elif word == "set":
            self.sets.append(name)
        else:
            parts = re.sub(r"\([^()]*\)", "", indexing or "").partition(":")[0].split(",")
            self.domains[name] = [part.split()[-1] for part in parts if part.strip()]
            if default := re.search(r"\bdefault\s+([^\s,]+)", rest):
                self.defaults[name] = default[1]
            elif formula := re.search(r"(?<![<>!=]):?=(?!=)(.*)", rest, re.DOTALL):
                self.formulas[name] = formula[1].strip()

    def _constrain(self, statement: str) -> None:
        sides = [side.strip() for side in _RELATION.split(_body(statement))]
        if len(sides) == 3:
            left, relation, right = sides
            if _unsummed(right) in self.variables:
                left, relation, right = right, relation.translate({60: 62, 62: 60}), left
            if _unsummed(left) in self.variables and re.fullmatch(_TERM, right):
                if re.search(r"\bsum\b", left):
                    self.totals.append((right, relation))
                else:
                    self.upper += [right] * (relation != ">=")
                    self.lower += [right] * (relation != "<=")
                if len(self.totals) <= 2:
                    return
        raise InputError(_beyond(f"the constraint {quoted(statement)}"))

    def factors(self, expression: str, depth: int = 0) -> Factors:
        """Spell out a product, such as `f * d / 1000 * x`, down to what the data give."""
        text = "".join(_unsummed(expression).split())
        if not _PRODUCT.fullmatch(text) or re.search(r"/\s*\(", expression) or depth > 3:
            raise InputError(_beyond(f"the formula {quoted(expression)}") + ".")
        found: Factors = []
        for sign, name in _FACTOR.findall(text):
            is_computed = name in self.formulas
            inner = self.factors(self.formulas[name], depth + 1) if is_computed else [("*", name)]
            found += [("/" if (sign == "/") != (own == "/") else "*", x) for own, x in inner]
        return found


def _bare(text: str) -> str:
    return _SUBSCRIPT.sub("", _INDEXING.sub(" ", text))


def _body(statement: str) -> str:
    return _bare(statement).partition(":")[2].strip()


def _unsummed(text: str) -> str:
    return re.sub(r"\bsum\b|[()]", " ", text).strip()


def _beyond(what: str) -> str:
    return (
        f"The model has {what}, which goes beyond a cost for each route, a supply and a demand. "
        "Ignoring it could give a wrong optimum"
    )
