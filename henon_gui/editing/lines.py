"""The lines of a draft. A wide one keeps its costs in arrays, which a large table needs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import overload

import numpy as np

from henon_gui.model.cost_rows import ExactRow, turned
from henon_gui.model.costs import Row, magnitude
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import Number

Entry = Number | str | None
"""A name, a number, None for a forbidden route, or the text of a number that is not valid."""
Line = Sequence[Entry]
FEWEST_COSTS = 48
"""A line with fewer is a tuple."""


@dataclass(frozen=True, eq=False)
class WideLine(Sequence[Entry]):
    """A name, costs and an amount. `texts` has the invalid costs, by their place in the line."""

    name: Entry
    costs: ExactRow
    amount: Entry
    texts: Mapping[int, str]

    def __len__(self) -> int:
        return len(self.costs) + 2

    def __iter__(self) -> Iterator[Entry]:
        entries = [self.name, *self.costs, self.amount]
        for place, text in self.texts.items():
            entries[place] = text
        return iter(entries)

    @overload
    def __getitem__(self, place: int) -> Entry: ...
    @overload
    def __getitem__(self, place: slice) -> Line: ...
    def __getitem__(self, place: int | slice) -> Entry | Line:
        if isinstance(place, slice):
            return self.costs if place == slice(1, -1) and not self.texts else tuple(self)[place]
        places = range(len(self.costs.row.units) + 2)
        place = places[place]
        if place in (0, places[-1]):
            return self.amount if place else self.name
        return self.texts[place] if place in self.texts else self.costs[place - 1]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, WideLine):
            return tuple(self) == other
        if (self.name, self.amount, self.texts) != (other.name, other.amount, other.texts):
            return False
        a, b = self.costs.row, other.costs.row
        if a.scale != b.scale:
            a, b = a.reduced(), b.reduced()
        return a.scale == b.scale and all(map(np.array_equal, a[:2], b[:2]))

    def __hash__(self) -> int:
        return hash(tuple(self))


def line_of(name: Entry, costs: Line, amount: Entry) -> Line:
    if len(costs) < FEWEST_COSTS:
        return (name, *costs, amount)
    try:
        return WideLine(name, _exact(costs), amount, _texts(costs))
    except InputError:
        # Fractions with no common denominator within the limit are refused when they are solved.
        return (name, *costs, amount)


def _exact(costs: Line) -> ExactRow:
    if isinstance(costs, ExactRow):
        # Half the width halves the history's memory. Arithmetic on rows widens them first.
        units, allowed, scale = costs.row
        is_narrow = units.dtype == np.int64 and magnitude(units) < 2**31
        return ExactRow(Row(units.astype(np.int32), allowed, scale)) if is_narrow else costs
    ratios = [None if x is None or isinstance(x, str) else x.as_integer_ratio() for x in costs]
    return ExactRow(Row.of_ratios(ratios))


def _texts(costs: Line, first: int = 1) -> dict[int, str]:
    if isinstance(costs, ExactRow):
        return {}
    return {place: x for place, x in enumerate(costs, first) if isinstance(x, str)}


def text_places(line: Line) -> list[int]:
    """Return the places after the name that hold text."""
    if not isinstance(line, WideLine):
        return [*_texts(line[1:])]
    return [*sorted(line.texts), *([len(line) - 1] if isinstance(line.amount, str) else [])]


def with_entries(line: Line, entries: Mapping[int, Entry]) -> Line:
    last = len(line) - 1
    name, amount = entries.get(0, line[0]), entries.get(last, line[last])
    if isinstance(line, WideLine):
        line = replace(line, name=name, amount=amount)
        if len(entries) < FEWEST_COSTS:
            for place in entries.keys() - {0, last}:
                line = with_costs(line, place, [entries[place]])
            return line
    changed = [entries.get(place, entry) for place, entry in enumerate(line)]
    return line_of(name, changed[1:-1], amount) if isinstance(line, WideLine) else tuple(changed)


def with_costs(line: Line, first: int, costs: Line) -> Line:
    """Replace a run of costs, from the place `first` on."""
    stop = first + len(costs)
    try:
        if isinstance(line, WideLine):
            old, new = line.costs.row, _exact(costs).row
            parts = (line.costs[: first - 1].row, new, line.costs[stop - 1 :].row)
            row = new if len(costs) == len(old.units) else Row.joined(parts)
            kept = {place: x for place, x in line.texts.items() if not first <= place < stop}
            return replace(line, costs=ExactRow(row), texts=kept | _texts(costs, first))
    except InputError:
        pass
    return line_of(line[0], (*line[1:first], *costs, *line[stop:-1]), line[-1])


def with_columns(body: Sequence[Line], order: Sequence[int]) -> Iterator[Line]:
    """Give each line the costs from the places in `order`. Place 0 stands for a new cost of 0."""
    sources = np.array(order) - 1
    fresh = np.flatnonzero(sources < 0)
    for line in body:
        if isinstance(line, WideLine) and not line.texts:
            row = line.costs.row
            units, allowed = row.units[sources], row.allowed[sources]
            units[fresh], allowed[fresh] = 0, True
            costs: Line = ExactRow(Row(units, allowed, row.scale))
        else:
            entries = (0, *line[1:])
            costs = [entries[place] for place in order]
        yield line_of(line[0], costs, line[-1])


def transposed(lines: Sequence[Line]) -> tuple[Line, ...]:
    head, *body, foot = lines
    wide = [line for line in body if isinstance(line, WideLine)]
    first, last = (tuple(line[k] for line in lines) for k in (0, -1))
    texts: dict[int, dict[int, Entry]] = {}
    if len(wide) < len(body):
        columns: Sequence[Line] = list(zip(*body, strict=True))[1:-1]
    else:
        columns = turned([line.costs for line in wide])
        for i, line in enumerate(wide, 1):
            for j, text in line.texts.items():
                texts.setdefault(j - 1, {})[i] = text
    turned_body = list(map(line_of, head[1:-1], columns, foot[1:-1]))
    for j, entries in texts.items():
        turned_body[j] = with_entries(turned_body[j], entries)
    return (first, *turned_body, last)
