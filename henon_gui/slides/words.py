"""The names and numbers of one problem, ready to go into sentences."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, brief
from henon_gui.model.tableau import Tableau

_NAME_ROOM = 40
_NUMBER_ROOM, _TOTAL_ROOM = 18, 10
_PLAIN_FRACTION = 6
_LISTED = 4
_PATH_NODES = 10


@dataclass(frozen=True)
class Sentence:
    """`lead` names the step in a word or two. `line` is its place in the pseudocode."""

    lead: str
    text: str
    line: int

    def __str__(self) -> str:
        return f"{self.lead}. {self.text}"


def number(value: Number) -> str:
    """An awkward fraction comes with its size, so that it can be compared at a glance."""
    text = _grouped(brief(value, _NUMBER_ROOM))
    is_awkward = "/" in text and len(text.lstrip("−")) > _PLAIN_FRACTION
    return f"{text}\xa0({brief(value, _PLAIN_FRACTION)})" if is_awkward else text


def total(value: Number) -> str:
    """Write a total for a heading or a corner."""
    return _grouped(brief(value, _TOTAL_ROOM))


def _grouped(text: str) -> str:
    return re.sub(r"(?<![\d./e−])(−?)(\d{5,})(?![\d/e])", lambda x: f"{x[1]}{int(x[2]):,}", text)


def term(value: Number) -> str:
    """Write a number that follows a plus or minus sign."""
    return f"({number(value)})" if value < 0 else number(value)


def count(how_many: int, noun: str) -> str:
    return f"{how_many:,} {noun}{'' if how_many == 1 else 's'}"


def verb(subjects: Sequence[object], plural: str) -> str:
    """Make a present-tense verb agree with its subjects."""
    if len(subjects) != 1:
        return plural
    irregular = {"are": "is", "have": "has", "carry": "carries", "reach": "reaches"}
    return irregular.get(plural, plural + "s")


def listing(items: Sequence[str]) -> str:
    if len(items) > _LISTED + 1:
        items = [*items[:_LISTED], f"{len(items) - _LISTED:,} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


class Words:
    def __init__(self, tableau: Tableau) -> None:
        self.tableau = tableau
        self._names = [_clipped(name) for name in tableau.names] + ["Q", "P"]
        self.total = "total" if tableau.problem.maximize else "cost"
        self.per_unit = "profit" if tableau.problem.maximize else "cost"
        self.cheapest = "most profitable" if tableau.problem.maximize else "cheapest"
        self.best = "greatest" if tableau.problem.maximize else "least"

    def name(self, node: int) -> str:
        return self._names[node]

    def names(self, nodes: Iterable[int]) -> str:
        return listing([self._names[node] for node in nodes])

    def link(self, first: int, second: int) -> str:
        return f"{self._names[first]}–{self._names[second]}"

    def link_along(self, path: Sequence[int], place: int) -> str:
        """Name a link of the main path. A stud's row comes first, whichever way the path runs."""
        ends = path[place : place + 2]
        return self.link(*(ends if place in (0, len(path) - 2) else sorted(ends)))

    def cell(self, cell: Cell) -> str:
        return self.link(cell[0], self.tableau.m + cell[1])

    def path(self, nodes: Sequence[int]) -> str:
        names = [self._names[node] for node in nodes]
        if len(names) > _PATH_NODES or sum(map(len, names)) > 70:
            return f"of {len(names) - 1:,} links"
        return "\xa0– ".join(names)

    def amount(self, units: int) -> str:
        return number(self.tableau.amount(units))

    def length(self, units: int) -> str:
        return number(self.tableau.length(units))


def _clipped(name: str) -> str:
    half = _NAME_ROOM // 2
    return name if len(name) <= _NAME_ROOM else f"{name[:half]}…{name[1 - half :]}"
