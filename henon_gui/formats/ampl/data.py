"""Reads the sets and parameters in AMPL or GMPL data statements."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import islice, pairwise

from henon_gui.formats.ampl.text import Parameter
from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback

_TOKEN = re.compile(r"""(?:'[^'\n]*'){1,99}|(?:"[^"\n]*"){1,99}|:=|[^\s,:()\[\]*]+|[^\s,]""")
_VALUE = re.compile(r"\.|[+-]?(?:\.?\d[\d.eEdD+-]*|[Ii]nfinity)")
_MARKS = frozenset((":", ":=", "(", ")", "[", "]", "*", ""))
_SAMPLE = 600
_MOST_SET_WORDS = 1_500_000


@lru_cache(2**13)
def _name(token: str) -> str:
    if token in _MARKS:
        raise InputError(f"a name is missing before {quoted(token or ';')}")
    if len(token) > 1 and token[0] == token[-1] and token[0] in "'\"":
        return token[1:-1].replace(token[0] * 2, token[0])
    return token


class Data:
    """Reads data statements one at a time. `token` is the next one, and "" after the last."""

    def __init__(self, text: str, report: ProgressCallback) -> None:
        self.text, self.report = text, report
        self.parameters: dict[str, Parameter] = {}
        self.sets: dict[str, list[str]] = {}
        self.pair_sets: list[str] = []
        self.widths: dict[str, int] = {}
        """How many names make up a member of each set that a model declares."""
        self._listed: dict[tuple[str, ...], list[tuple[str, ...]]] = {}
        self.token = ""
        self._tokens: Iterator[re.Match[str]] = iter(())
        self._at = self._ahead = self._stop = self._count = 0

    def parameter(self, name: str) -> Parameter:
        return self.parameters.setdefault(name, Parameter(name))

    def having(self, indices: int) -> list[Parameter]:
        given = (x for x in self.parameters.values() if x.values or x.default)
        return [x for x in given if x.indices == indices]

    def everywhere(self, term: str) -> Parameter:
        """Return a parameter by name. A scalar or a number becomes one with just a default."""
        known = self.parameters.get(term)
        if known is None or known.indices == 0:
            return Parameter(term, 1, known.at() if known else term)
        return known

    def members(self, name: str, key: Sequence[str]) -> list[tuple[str, ...]] | None:
        """Return what the data list for a declared set, or None if they do not give it."""
        for given in self.parameters.values():
            if given.members_of == name:
                rows = given.values.items()
                return [(i, j)[: given.indices] for i, row in rows for j in row]
        return self._listed.get((name, *key))

    def ignored(self, used: Collection[str]) -> list[str]:
        """Return a note on the parameters that were given but not used, if there are any."""
        names = [
            quoted(x.name) for x in self.parameters.values() if x.values and x.name not in used
        ]
        return [f"These parameters were ignored: {', '.join(names[:12])}."] if names else []

    def read(self, span: range) -> None:
        self._tokens, self._stop = _TOKEN.finditer(self.text, span.start, span.stop), span.stop
        self._take()
        try:
            word = self._take().lower()
            if word not in ("set", "param"):
                raise InputError(f"a data statement starts with set or param, not {quoted(word)}")
            if span.stop == len(self.text):
                raise InputError("this statement has no closing “;”, so the file may be cut short")
            self._set() if word == "set" else self._param()
        except InputError as error:
            line = self.text.count("\n", 0, self._at) + 1
            raise InputError(f"Line {line}: {error}.") from None

    def _take(self) -> str:
        taken, self._at = self.token, self._ahead
        match = next(self._tokens, None)
        self.token, self._ahead = (match[0], match.start()) if match else ("", self._stop)
        self._count += 1
        if self._count % 2**15 == 1:
            self.report("Reading the data", self._at / len(self.text))
        if self.token == "param" and taken:
            raise InputError("a “;” is missing before the next param")
        return taken

    def _skip(self, *wanted: str) -> bool:
        return self.token in wanted and bool(self._take())

    def _until(self, *ends: str) -> list[str]:
        tokens: list[str] = []
        while not self._skip(*ends):
            if not self.token:
                raise InputError(f"{quoted(ends[0])} is missing")
            if len(tokens) > limits.SIDE:
                raise InputError(f"a heading is over the limit of {limits.SIDE:,} columns")
            tokens.append(self._take())
        return tokens

    def _value(self, name: str, key: Sequence[str]) -> str:
        if self.token in _MARKS:
            raise InputError(f"{quoted(name)} lacks a value at {quoted(', '.join(key))}")
        return self._take()

    def _set(self) -> None:
        name, members, has_pairs = _name(self._take()), {}, False
        if name in self.widths:
            self._declared_set(name)
            return
        self._skip(":=", "=")
        while self.token:
            token = self._take()
            has_pairs |= token in _MARKS or token in members
            if not has_pairs:
                members[token] = _name(token)
            if len(members) > 2 * limits.SIDE:
                raise InputError(f"{quoted(name)} is over the limit of {limits.SIDE:,} members")
        if has_pairs:
            self.pair_sets.append(name)
        else:
            self.sets[name] = list(members.values())

    def _declared_set(self, name: str) -> None:
        key = [_name(x) for x in self._until("]")] if self._skip("[") else []
        if (name, *key) in self._listed:
            raise InputError(f"{quoted(name)} is given twice")
        found = self._listed[(name, *key)] = []
        pattern, last = ["*"] * self.widths[name], self._count + _MOST_SET_WORDS
        while self.token:
            if self._count > last:
                raise InputError(f"{quoted(name)} is over the limit of {_MOST_SET_WORDS:,} words")
            if self._skip("("):
                inner = [x if x == "*" else _name(x) for x in self._until(")")]
                if inner == ["tr"]:
                    self._skip(":")
                    found += [x[::-1] for x in self._marked_pairs()]
                elif "*" in inner:
                    pattern = inner
                else:
                    found.append(tuple(inner))
            elif self._skip(":"):
                found += self._marked_pairs()
            elif not self._skip(":=", "="):
                found.append(tuple(_name(self._take()) if x == "*" else x for x in pattern))
        if all(len(x) == 1 for x in found):
            self.sets[name] = [x[0] for x in found]
        else:
            self.pair_sets.append(name)

    def _marked_pairs(self) -> Iterator[tuple[str, ...]]:
        """Read a table of + and -."""
        columns = [_name(token) for token in self._until(":=", "=")]
        while self.token not in _MARKS:
            row = _name(self._take())
            for column in columns:
                if self.token not in ("+", "-"):
                    raise InputError(f"+ or - is missing at {quoted(f'{row}, {column}')}")
                if self._take() == "+":
                    yield row, column

    def _param(self) -> None:
        default = self._value("default", ()) if self._skip("default") else None
        if self._skip(":"):
            self._side_by_side(default)
            return
        parameter = self.parameter(_name(self._take()))
        if self._skip("default"):
            parameter.default = self._value(parameter.name, ["default"])
        pattern: list[str] | None = None
        is_turned = False
        while self.token:
            if self._skip(":=", "="):
                continue
            if self._skip("["):
                pattern, is_turned = [x if x == "*" else _name(x) for x in self._until("]")], False
            elif self._skip("("):
                if self._until(")") != ["tr"]:
                    raise InputError("only (tr) may stand in round brackets here")
                is_turned = True
                self._skip(":")
                self._table(parameter, pattern, is_turned)
            elif self._skip(":"):
                self._table(parameter, pattern, is_turned)
            else:
                if pattern is None:
                    pattern = ["*"] * self._indices([parameter])
                key = [_name(self._take()) if x == "*" else x for x in pattern]
                parameter.put(key, self._value(parameter.name, key))

    def _table(self, parameter: Parameter, pattern: list[str] | None, is_turned: bool) -> None:
        if pattern not in (None, ["*", "*"]):
            raise InputError(f"{quoted(parameter.name)} needs two indices, as a route has")
        columns = [_name(token) for token in self._until(":=", "=")]
        while self.token not in _MARKS:
            row = _name(self._take())
            for column in columns:
                key = (column, row) if is_turned else (row, column)
                value = self._value(parameter.name, key)
                # A short row would shift every later value, and show as a name in a value's place.
                if value[0].isalpha() and not _VALUE.fullmatch(value):
                    raise InputError(
                        f"{quoted(parameter.name)} has {quoted(value)} at "
                        f"{quoted(', '.join(key))}, which is not a number"
                    )
                parameter.put(key, value)

    def _side_by_side(self, default: str | None) -> None:
        """Read `param: SET: a b := …`, in which each key is followed by a value for each name."""
        names, members_of = self._until(":=", "="), ""
        if names[1:2] == [":"]:
            members_of, _, *names = names
        parameters = [self.parameter(_name(name)) for name in names]
        if not parameters:
            raise InputError("no parameter is named")
        for parameter in parameters:
            parameter.default, parameter.members_of = default or parameter.default, members_of
        pattern = None
        while self.token:
            if self._skip("["):
                pattern = [x if x == "*" else _name(x) for x in self._until("]")]
                continue
            if pattern is None:
                pattern = ["*"] * self._indices(parameters)
            key = [_name(self._take()) if x == "*" else x for x in pattern]
            for parameter in parameters:
                parameter.put(key, self._value(parameter.name, key))
        if members_of and parameters[0].indices == 1:
            self.sets[members_of] = list(parameters[0].values)

    def _indices(self, parameters: list[Parameter]) -> int:
        """Tell how many names come before the values, where no model has declared it."""
        for parameter in parameters:
            if parameter.indices is not None:
                return parameter.indices
        found = list(islice(_TOKEN.finditer(self.text, self._ahead, self._stop), _SAMPLE))
        found = found[: next((k for k, x in enumerate(found) if x[0] in _MARKS), None)]
        tokens, width = [match[0] for match in found], len(parameters)
        if len(tokens) <= width:
            return 0
        gaps = (self.text[a.end() : b.start()] for a, b in pairwise(found))
        first = next((k for k, gap in enumerate(gaps, 1) if "\n" in gap or "," in gap), 0)
        fitting = [count for count in (1, 2, 3) if _fits(tokens, count, width)]
        if first - width in fitting or (first - width in (1, 2) and not fitting):
            return first - width
        if fitting:
            return fitting[0]
        return 1 if _VALUE.fullmatch(tokens[1]) else 2


def _fits(tokens: list[str], indices: int, width: int) -> bool:
    step = indices + width
    if len(tokens) % step and len(tokens) < _SAMPLE:
        return False
    records = [tokens[k : k + step] for k in range(0, len(tokens) - step + 1, step)]
    is_numeric = all(_VALUE.fullmatch(value) for record in records for value in record[indices:])
    return is_numeric and len({tuple(record[:indices]) for record in records}) == len(records)
