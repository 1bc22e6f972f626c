"""Works out the expressions of an AMPL model from its data."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from henon_gui.formats.ampl import arithmetic
from henon_gui.formats.ampl.arithmetic import finite, number
from henon_gui.formats.ampl.data import Data
from henon_gui.formats.ampl.model import AmplModel, Declaration
from henon_gui.formats.ampl.syntax import Indexing, Term
from henon_gui.formats.linear.model import MOST_VARIABLES
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import parse, spell

Key = tuple[Any, ...]
Dummies = dict[str, Any]
MOST_STEPS = 4_000_000
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,17}")


class Members(dict[Key, None]):
    """A set, in order. Each member is a tuple."""


@lru_cache(2**13)
def member(text: str) -> str | int:
    return int(text) if _WHOLE.fullmatch(text) else text


def texts(key: Key) -> list[str]:
    return [x if type(x) is str else spell(x) for x in key]


def subscripted(name: str, key: Key) -> str:
    return f"{name}[{','.join(texts(key))}]" if key else name


@lru_cache(2**12)
def _data_value(text: str) -> Any:
    if text.lower().lstrip("+-") == "infinity":
        return -math.inf if text[0] == "-" else math.inf
    return parse(text)


class Evaluator:
    """`variables` gives the index of each variable by its name and subscripts."""

    def __init__(self, model: AmplModel, data: Data) -> None:
        self.model, self.data = model, data
        self.variables: dict[str, dict[Key, int]] = {}
        self.used: set[str] = set()
        self.steps, self.most_steps = 0, MOST_STEPS
        self._known: dict[tuple[str, Key], Any] = {}
        self._slices: dict[Key, tuple[Members, dict[Key, list[Key]]]] = {}
        self._next_report = 0

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > self._next_report:
            if self.steps > self.most_steps:
                raise InputError(f"the model is over the limit of {self.most_steps:,} steps")
            self._next_report = self.steps + 2**15
            self.data.report("Working out the model", self.steps / self.most_steps)

    def value(self, term: Term, dummies: Dummies) -> Any:
        kind, parts = term
        if kind == "name":
            if not parts[1] and parts[0] in dummies:
                return dummies[parts[0]]
            self.steps += 1
            return self._named(parts[0], self._key(parts[1], dummies))
        self.steps += 1
        if kind == "constant":
            return parts[0]
        if kind in arithmetic.OPERATORS:
            values = [self.value(x, dummies) for x in parts]
            self.spend(sum(len(x) for x in values if type(x) is dict))
            if kind in ("=", "!=") and any(isinstance(x, dict) for x in values):
                raise InputError("a condition compares variables or sets")
            return arithmetic.OPERATORS[kind](*values)
        return self._compound(kind, parts, dummies)

    def _compound(self, kind: str, parts: tuple[Any, ...], dummies: Dummies) -> Any:
        match kind, parts:
            case "+", _:
                return arithmetic.total(self._counted(x, dummies) for x in parts)
            case "tuple", _:
                return self._key(parts, dummies)
            case "and" | "or", _:
                return (all if kind == "and" else any)(self._holds(x, dummies) for x in parts)
            case "if", (condition, then, other):
                return self.value(then if self._holds(condition, dummies) else other, dummies)
            case "in", (item, members):
                return self._member(item, dummies) in self.members(members, dummies)
            case "iterated", (word, over, body):
                return self._iterated(word, body, (x for _, x in self.each(over, dummies)))
            case "call", ("card", [members]):
                return len(self.members(members, dummies))
            case "call", ("min" | "max" as word, items):
                return (min if word == "min" else max)(
                    number(self.value(x, dummies)) for x in items
                )
            case "call", (name, [item]) if name in arithmetic.FUNCTIONS:
                return arithmetic.FUNCTIONS[name](self.value(item, dummies))
            case "call", (name, _):
                raise InputError(
                    f"the function {quoted(name)} is not read. Give its values as data"
                )
        return self._set(kind, parts, dummies)

    def _counted(self, term: Term, dummies: Dummies) -> Any:
        value = self.value(term, dummies)
        self.spend(len(value) - 1 if type(value) is dict else 0)
        return value

    def _holds(self, term: Term, dummies: Dummies) -> bool:
        return bool(number(self.value(term, dummies)))

    def _key(self, terms: tuple[Term, ...], dummies: Dummies) -> Key:
        values = [self.value(x, dummies) for x in terms]
        return tuple([x if type(x) is str or type(x) is int else finite(x) for x in values])

    def _member(self, term: Term, dummies: Dummies) -> Key:
        return self._key(term.parts if term.kind == "tuple" else (term,), dummies)

    def _iterated(self, word: str, body: Term, each: Iterator[Dummies]) -> Any:
        if word == "sum":
            return arithmetic.total(self._counted(body, x) for x in each)
        if word == "setof":
            return self._collected(self._member(body, x) for x in each)
        values = (number(self.value(body, x)) for x in each)
        if word in ("exists", "forall"):
            return any(values) if word == "exists" else all(values)
        return min(values, default=math.inf) if word == "min" else max(values, default=-math.inf)

    def _collected(self, keys: Iterator[Key]) -> Members:
        found = Members()
        for key in keys:
            found[key] = None
            self.spend(len(key) * 2)
            _check_set_size(len(found))
        return found

    def _set(self, kind: str, parts: tuple[Any, ...], dummies: Dummies) -> Members:
        if kind == "indexing":
            entries = parts[0].entries
            if not entries or not (entries[0][0] or self._is_set(entries[0][1], dummies)):
                return self._collected(self._member(x, dummies) for _, x in entries)
            return self._collected(key for key, _ in self.each(parts[0], dummies))
        if kind == "..":
            first, last, step, *_ = *(finite(self.value(x, dummies)) for x in parts), 1
            count = math.floor(arithmetic.OPERATORS["/"](last - first, step)) + 1
            _check_set_size(count)
            return self._collected((first + k * step,) for k in range(count))
        a, b = (self.members(x, dummies) for x in parts)
        if kind == "cross":
            _check_set_size(len(a) * len(b))
            return self._collected(x + y for x in a for y in b)
        self.spend(len(a) + len(b))
        kept = {"union": (1, 2, 3), "inter": (3,), "diff": (1,), "symdiff": (1, 2)}[kind]
        return self._collected(x for x in a | b if (x in a) + 2 * (x in b) in kept)

    def _is_set(self, term: Term, dummies: Dummies) -> bool:
        return isinstance(self.value(term, dummies), Members)

    def members(self, term: Term, dummies: Dummies) -> Members:
        found = self.value(term, dummies)
        if not isinstance(found, Members):
            raise InputError("a number or a name stands where a set should")
        return found

    def each(
        self, over: Indexing, dummies: Dummies, start: int = 0, before: Key = ()
    ) -> Iterator[tuple[Key, Dummies]]:
        """Give each member of an indexing, with the dummies that stand for it."""
        if start == len(over.entries):
            if over.condition is None or self._holds(over.condition, dummies):
                yield before, dummies
            return
        pattern, term = over.entries[start]
        members = self.members(term, dummies)
        # In `(i,k) in LINKS`, a `k` that already has a value picks out a slice.
        new = {p: x.parts[0] for p, x in enumerate(pattern) if self._is_new(x, dummies)}
        fixed = {p: self._key((x,), dummies) for p, x in enumerate(pattern) if p not in new}
        chosen = self._slice(term, members, fixed) if fixed else members
        self.spend(1 + len(chosen))
        for key in chosen:
            if pattern and len(key) != len(pattern):
                raise InputError(f"a set's members have {len(key)} parts, not {len(pattern)}")
            inner = dummies | {name: key[p] for p, name in new.items()}
            own = tuple(key[p] for p in new) if fixed else key
            yield from self.each(over, inner, start + 1, before + own)

    def _slice(self, term: Term, members: Members, fixed: dict[int, Key]) -> list[Key]:
        """Group the set once, or a sum for each place would run through every route."""
        grouped, groups = self._slices.get((id(term), *fixed), (None, {}))
        if grouped is not members:
            self.spend(len(members))
            groups = {}
            for key in members:
                groups.setdefault(tuple([key[p : p + 1] for p in fixed]), []).append(key)
            self._slices[(id(term), *fixed)] = members, groups
        return groups.get(tuple(fixed.values()), [])

    def _is_new(self, term: Term, dummies: Dummies) -> bool:
        return term.kind == "name" and not term.parts[1] and term.parts[0] not in dummies

    def _named(self, name: str, key: Key) -> Any:
        if name in self.variables:
            if key not in self.variables[name]:
                raise InputError(f"there is no variable {quoted(subscripted(name, key))}")
            return {self.variables[name][key]: 1}
        declared = self.model.declared.get(name)
        if declared is None or declared.kind not in ("set", "param", "var"):
            if name == "Infinity":
                return math.inf
            raise InputError(f"{quoted(name)} is not a declared set, parameter or variable")
        self.used.add(name)
        if declared.kind == "param" and (given := self._given(declared, key)) is not None:
            return given
        if (name, key) in self._known:
            return self._known[name, key]
        found = self._derived(declared, key)
        if len(key) < 2:
            self._known[name, key] = found
        return found

    def _given(self, declared: Declaration, key: Key) -> Any:
        parameter = self.data.parameters[declared.name]
        if parameter.values and len(key) != parameter.indices:
            raise InputError(
                f"{quoted(declared.name)} has {parameter.indices} indices, not {len(key)}"
            )
        text = parameter.at(*texts(key[:2]))
        if text is None or "symbolic" in declared.flags:
            return text and member(text.strip("'\""))
        try:
            return _data_value(text)
        except InputError as error:
            raise InputError(f"in {quoted(subscripted(declared.name, key))}, {error}") from None

    def _derived(self, declared: Declaration, key: Key) -> Any:
        name = declared.name
        if declared.kind == "set" and (listed := self.data.members(name, texts(key))) is not None:
            return Members.fromkeys(tuple(map(member, x)) for x in listed)
        formula = declared.attribute(":=", "=", "default")
        if formula is None:
            if declared.kind == "param" and len(key) == 2 and self.data.parameters[name].values:
                # A gap in a table of costs or capacities is no route, or no limit.
                return math.inf
            advice = "" if self.data.sets else ". Is the data section missing?"
            raise InputError(f"{quoted(subscripted(name, key))} has no value{advice}")
        dummies, rest = Dummies(), list(key)
        for pattern, term in declared.over.entries:
            count = len(pattern) or self.model.width(term)
            if len(rest) < count:
                raise InputError(f"{quoted(name)} has too few subscripts")
            pairs = zip(pattern, rest, strict=False)
            dummies |= {x.parts[0]: value for x, value in pairs if x.kind == "name"}
            del rest[:count]
        self.spend(1)
        return self.value(formula, dummies)


def _check_set_size(count: int) -> None:
    if count > MOST_VARIABLES:
        raise InputError(f"a set is over the limit of {MOST_VARIABLES:,} members")
