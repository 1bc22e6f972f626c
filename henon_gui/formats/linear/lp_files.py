"""LP files, in the styles of CPLEX and of lp_solve."""

import re
from dataclasses import replace
from itertools import pairwise

from henon_gui.formats.linear.lp_tokens import INFINITE, Expression, LpTokens
from henon_gui.formats.linear.model import Constraint, LinearModel, Relation
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import ratio
from henon_gui.model.progress import ProgressCallback

_SENSE = r"(?:max|min)(?:imi[sz]e|imum)?"
_SECTION = re.compile(
    rf"^[ \t]*(?:(?P<objective>{_SENSE})|(?P<constraints>subject +to|such +that|s\.t\.|st\.?)"
    r"|(?P<bounds>bounds?)|(?P<integer>gen(?:erals?)?|int(?:egers?)?)"
    r"|(?P<binary>bin(?:ary|aries)?)|(?P<end>end)"
    r"|(?P<other>semi-continuous|semis?|sos|(?:lazy|general) constraints|user cuts|pwlobj))"
    r"(?::[ \t]*$|(?!\S)(?![ \t]*(?:[:<>=]|constraints)))",
    re.IGNORECASE | re.MULTILINE,
)
_CPLEX_REMARK = re.compile(r"\\\*[^\\]*\*\\|\\[^\n]*|^![^\n]*", re.MULTILINE)
_LINDO_LABEL = re.compile(r"^[ \t]*(\w+)\)", re.MULTILINE)
_C_REMARK = re.compile(r"/\*.*?(?:\*/|\Z)|//[^\n]*", re.DOTALL)
_LP_SOLVE_START = re.compile(rf"\s*{_SENSE}\s*:[^;<>=]*(?:;|\Z)", re.IGNORECASE)
_TURNED: dict[Relation, Relation] = {"<=": ">=", "=": "=", ">=": "<="}
_MOST_CONSTRAINTS = 500_000
_SAMPLE = 2**18


def _without(remark: re.Pattern[str], text: str) -> str:
    """Blank the comments, but keep every line's number."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return remark.sub(lambda match: " " + "\n" * match[0].count("\n"), text)


def _opens_as_cplex(text: str) -> bool:
    sample = _without(_CPLEX_REMARK, text[:_SAMPLE]).lstrip()
    first = _SECTION.match(sample)
    return first is not None and first.lastgroup == "objective"


def is_lp(text: str) -> bool:
    if _opens_as_cplex(text):
        has_part = re.search(r"(?im)^[ \t]*(?:subject +to|such +that|s\.?t\.?):?\s", text)
        # In a pasted sheet, a sign has a cell of its own.
        if not re.search(r"[^\t<>=][<>=]", text):
            return False
        # An AMPL model may start with its objective too, but ends it with a semicolon.
        return has_part is not None and not text[: has_part.start()].rstrip().endswith(";")
    sample = _without(_C_REMARK, text[:_SAMPLE])
    return bool(_LP_SOLVE_START.match(sample)) and ";" in text and any(x in text for x in "<>=")


def read_lp(text: str, report: ProgressCallback) -> LinearModel:
    is_cplex = _opens_as_cplex(text) and not _LP_SOLVE_START.fullmatch(
        text[: text.find(";", 0, _SAMPLE) + 1]
    )
    text = _without(_CPLEX_REMARK if is_cplex else _C_REMARK, text)
    reader = _LpReader(_LINDO_LABEL.sub(r"\1:", text), report)
    try:
        reader.read_cplex() if is_cplex else reader.read_lp_solve()
    except InputError as error:
        raise InputError(f"Line {reader.taken_line} of the LP model: {error}.") from None
    goal = reader.objective
    return LinearModel(
        reader.variables, goal.terms, reader.constraints, reader.maximize, goal.constant
    )


class _LpReader(LpTokens):
    def __init__(self, text: str, report: ProgressCallback) -> None:
        super().__init__(text, report)
        self.objective, self.maximize = Expression(), False
        self.constraints: list[Constraint] = []
        self._named: dict[str, Constraint] = {}

    def read_cplex(self) -> None:
        sections = _SECTION.finditer(self.text)
        section, is_first = next(sections, None), True
        while section:
            following, kind = next(sections, None), section.lastgroup
            stop = following.start() if following and kind != "end" else len(self.text)
            self.start(section.end(), stop)
            if kind == "other" or (kind == "objective" and not is_first):
                raise InputError(_beyond(section[0].strip()))
            if kind == "end":
                if self.token.lower() in ("gin", "int", "sub", "slb", "free"):
                    raise InputError(f"{quoted(self.take())} comes after “End”")
                return
            if kind == "objective":
                self.maximize = "max" in section[0].lower()
                self.label()
                self.objective = self.expression() if self.token else Expression()
                if self.token:
                    raise self.missing("+, - or “Subject To”")
            while self.token:
                if kind == "constraints":
                    self._constraint(is_cplex=True)
                elif kind == "bounds":
                    self._bounds()
                else:
                    self._declare(kind or "")
            section, is_first = following, False
        raise InputError("“End” is missing, so the file may be cut short")

    def read_lp_solve(self) -> None:
        self.start(0, len(self.text))
        sense = self.label()
        if sense and not re.fullmatch(_SENSE, sense, re.IGNORECASE):
            raise InputError(f"the file must start with “min:” or “max:”, not {quoted(sense)}")
        self.maximize = sense.lower().startswith("max")
        self.objective = Expression() if self.token == ";" else self.expression()
        is_closed = self.text.rstrip().endswith(";")
        while self.token or not is_closed:
            if not self.skip(";"):
                raise self.missing("+, - or “;”" if self.token else "“;”")
            word = "" if self.is_label else self.token.lower()
            if word in ("sec", "sin", "sos", "sos1", "sos2"):
                raise InputError(_beyond(self.take()))
            if kind := {"int": "integer", "bin": "binary", "free": "free"}.get(word):
                self.take()
                while self.token not in (";", ""):
                    self._declare(kind)
            elif self.token not in (";", ""):
                self._constraint(is_cplex=False)

    def _declare(self, kind: str) -> None:
        index = self.variable()
        self.skip(",")
        old = self.variables[index]
        if kind == "free":
            self.variables[index] = replace(old, lower=None)
        elif kind == "integer":
            self.variables[index] = replace(old, is_integer=True)
        else:
            upper = 1 if old.upper is None else min(old.upper, 1)
            lower = max(old.lower or 0, 0)
            self.variables[index] = replace(old, lower=lower, upper=upper, is_integer=True)

    def _bounds(self) -> None:
        first = self.expression(ends_with_line=True)
        if len(first.terms) == 1 and self.skip("free"):
            (index,) = first.terms
            self.variables[index] = replace(self.variables[index], lower=None, upper=None)
            return
        for constraint in self._comparisons(first, "", self.taken_line, is_cplex=True):
            if len(constraint.terms) > 1:
                raise InputError("a bound must be on one variable")
            if any(constraint.terms.values()):
                self._bound(constraint)
            else:
                self.constraints.append(constraint)

    def _bound(self, constraint: Constraint) -> None:
        """Unlike a constraint, a bound replaces the one before, even the usual 0."""
        ((index, scale),) = constraint.terms.items()
        relation = constraint.relation if scale > 0 else _TURNED[constraint.relation]
        value, variable = ratio(constraint.bound, scale), self.variables[index]
        if relation != ">=":
            variable = replace(variable, upper=None if value >= INFINITE else value)
        if relation != "<=":
            variable = replace(variable, lower=None if value <= -INFINITE else value)
        self.variables[index] = replace(variable, place=constraint.place)

    def _constraint(self, is_cplex: bool) -> None:
        line, name = self.line, self.label()
        # lp_solve may give a constraint its other limit later, as in `mill: >= 2`.
        earlier = self._named.pop(name, None) if self.kind == "relation" else None
        first = Expression(dict(earlier.terms)) if earlier else self.expression()
        for constraint in self._comparisons(first, name, line, is_cplex):
            is_single = len(constraint.terms) == 1 and any(constraint.terms.values())
            if is_single and not (is_cplex or name) and constraint.relation != "=":
                self._bound(constraint)
            elif constraint.bound * {"<=": 1, "=": 0, ">=": -1}[constraint.relation] < INFINITE:
                self.constraints.append(constraint)
                if name and not earlier:
                    self._named[name] = constraint
        if len(self.constraints) > _MOST_CONSTRAINTS:
            raise InputError(f"the model is over the limit of {_MOST_CONSTRAINTS:,} constraints")

    def _comparisons(
        self, first: Expression, name: str, line: int, is_cplex: bool
    ) -> list[Constraint]:
        """Read the rest of `a <= b` or `a <= b <= c`. In CPLEX's style it ends with its line."""
        sides, relations = [first], list[Relation]()
        while not relations or (self.kind == "relation" and len(relations) < 2):
            relations.append(self.relation())
            sides.append(self.expression(ends_with_line=is_cplex))
        if len(sides) == 3 and (first.terms or sides[2].terms):
            raise InputError("a range must have a number at each end")
        found = []
        for relation, pair in zip(relations, pairwise(sides), strict=True):
            left, right = pair if pair[0].terms else pair[::-1]
            terms = dict(left.terms)
            for k, value in right.terms.items():
                terms[k] = terms.get(k, 0) - value
            turned = relation if pair[0].terms else _TURNED[relation]
            bound = right.constant - left.constant
            found.append(Constraint(terms, turned, bound, name, f"line {line}"))
        return found


def _beyond(word: str) -> str:
    return f"{quoted(word)} starts a section that a transportation problem cannot have"
