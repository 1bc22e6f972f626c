"""A problem as the editor shows it. A draft is frozen: every edit gives a new one."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from itertools import count
from typing import ClassVar

from henon_gui.editing.lines import (
    Entry,
    Line,
    line_of,
    text_places,
    transposed,
    with_columns,
    with_entries,
)
from henon_gui.formats.text.typed_numbers import read_typed
from henon_gui.model.building import build_problem, check_size
from henon_gui.model.cost_rows import exact_rows
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError, one_line, quoted
from henon_gui.model.numbers import Number, brief, ratio, spell
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.subjects import AnyProblem
from henon_gui.model.tableau import name_for_dummy

ROWS, COLUMNS = 0, 1
FORBIDDEN = "M"


class Part(Enum):
    NAME = auto()
    COST = auto()
    AMOUNT = auto()
    FRAME = auto()


@dataclass(frozen=True)
class Draft:
    """The first row and column hold names, and the last ones demand and supply.

    Drafts share the lines that an edit leaves alone, which keeps a long history small.
    """

    lines: tuple[Line, ...]
    title: str = ""
    maximize: bool = False
    LACKS: ClassVar[frozenset[str]] = frozenset()
    """Edits that this kind lacks: "row", "column", "forbid", "transpose", "sense", "dummy"."""

    @classmethod
    def of(cls, problem: Problem) -> "Draft":
        body = map(line_of, problem.rows, exact_rows(problem.matrix), problem.supply)
        lines = (("", *problem.columns, ""), *body, ("", *problem.demand, ""))
        return cls(lines, problem.title, problem.maximize)

    @classmethod
    def blank(cls) -> "Draft":
        return cls.of(build_problem([[0] * 3] * 3, [10] * 3, [10] * 3, title="New problem"))

    @cached_property
    def size(self) -> tuple[int, int]:
        """The problem's rows and columns. They have the places 1 to m, and 1 to n."""
        return len(self.lines) - 2, len(self.lines[0]) - 2

    def part(self, cell: Cell) -> Part:
        m, n = self.size
        is_row, is_column = 0 < cell[0] <= m, 0 < cell[1] <= n
        if is_row == is_column:
            return Part.COST if is_row else Part.FRAME
        return Part.NAME if 0 in cell else Part.AMOUNT

    def text(self, cell: Cell) -> str:
        m, n = self.size
        entry = self.lines[cell[0]][cell[1]]
        if isinstance(entry, str):
            return {(0, n + 1): "Supply", (m + 1, 0): "Demand"}.get(cell, entry)
        return FORBIDDEN if entry is None else spell(entry)

    def fault(self, cell: Cell) -> str:
        """Say what is wrong with a cell, if anything is."""
        entry, part = self.lines[cell[0]][cell[1]], self.part(cell)
        if part not in (Part.COST, Part.AMOUNT) or not isinstance(entry, str):
            return ""
        row, column = self.lines[cell[0]][0], self.lines[0][cell[1]]
        if part is Part.COST:
            subject = f"The cost from {row} to {column}"
        else:
            subject = f"The supply of {row}" if row else f"The demand of {column}"
        try:
            _number(entry, part, None)
        except InputError as error:
            return f"{one_line(subject)}: {error}."
        return f"{one_line(subject)}: {quoted(entry)} does not match the numbers pasted with it."

    @cached_property
    def first_fault(self) -> str:
        return next(filter(None, map(self.fault, self._cells_with_text())), "")

    def _cells_with_text(self) -> Iterator[Cell]:
        for i, line in enumerate(self.lines[1:], start=1):
            cells = ((i, j) for j in text_places(line))
            yield from (cell for cell in cells if self.part(cell) is not Part.FRAME)

    def is_well_formed(self) -> bool:
        """Tell whether the margins hold what they can, as a damaged copy's may not."""
        head, *body, foot = self.lines
        names = (*head, foot[0], foot[-1], *(line[0] for line in body))
        amounts = (*foot, *(line[-1] for line in body))
        return all(isinstance(name, str) for name in names) and None not in amounts

    def totals(self) -> tuple[Number, Number]:
        """Add up the supplies and the demands that are valid."""
        return self._totals

    @cached_property
    def _totals(self) -> tuple[Number, Number]:
        sides = (line[-1] for line in self.lines), self.lines[-1]
        supply, demand = (sum(x for x in side if x and not isinstance(x, str)) for side in sides)
        return ratio(supply), ratio(demand)

    def summary(self) -> str:
        supply, demand = self.totals()
        if supply == demand:
            return f"Supply and demand are both {brief(supply, 18)}."
        totals = f"Supply {brief(supply, 18)}, demand {brief(demand, 18)}"
        if supply > demand:
            return f"{totals}: a dummy column takes {brief(supply - demand, 18)}."
        return f"{totals}: a dummy row gives {brief(demand - supply, 18)}."

    def subject(self, report: ProgressCallback = unreported) -> AnyProblem:
        return self.problem(report)

    def problem(self, report: ProgressCallback = unreported) -> Problem:
        if self.first_fault:
            raise InputError(self.first_fault)
        head, *body, foot = self.lines
        return build_problem(
            [line[1:-1] for line in body],
            [line[-1] for line in body],
            foot[1:-1],
            rows=[line[0] for line in body],
            columns=head[1:-1],
            title=self.title,
            maximize=self.maximize,
            report=report,
        )

    def typed(self, texts: Mapping[Cell, str], decimal_comma: bool | None = None) -> "Draft":
        """Enter text into cells. What is not valid is kept as it was typed."""
        changed: dict[int, dict[int, Entry]] = {}
        for (i, j), text in texts.items():
            part = self.part((i, j))
            if part is not Part.FRAME:
                changed.setdefault(i, {})[j] = self._entry((i, j), part, text, decimal_comma)
        lines = list(self.lines)
        for i, entries in changed.items():
            lines[i] = with_entries(lines[i], entries)
        return replace(self, lines=tuple(lines))

    def _entry(self, cell: Cell, part: Part, text: str, decimal_comma: bool | None) -> Entry:
        if part is Part.NAME:
            return text if text.strip() else next(self._unused_names(int(cell[0] == 0), cell))
        return entry_of(text, part, decimal_comma)

    @cached_property
    def _name_counts(self) -> tuple[Counter[Entry], Counter[Entry]]:
        return Counter(line[0] for line in self.lines[1:-1]), Counter(self.lines[0][1:-1])

    def _unused_names(self, axis: int, renamed: Cell = (0, 0)) -> Iterator[str]:
        taken, own = self._name_counts[axis], self.lines[renamed[0]][renamed[1]]
        names = (f"{'AB'[axis]}{k}" for k in count(renamed[axis] or 1))
        return (name for name in names if taken[name] == int(name == own))

    def transposed(self) -> "Draft":
        return replace(self, lines=transposed(self.lines))

    def inserted(self, axis: int, place: int, how_many: int = 1) -> "Draft":
        """Add rows or columns, with zeros in them, so that the first is at `place`."""
        m, n = self.size
        check_size(m + how_many * (axis == ROWS), n + how_many * (axis == COLUMNS))
        order = self._places(axis)
        order[place - 1 : place - 1] = [0] * how_many
        return self._arranged(axis, order)

    @property
    def dummy_axis(self) -> int | None:
        """Tell whether a dummy row or a dummy column would balance the totals, if either."""
        if "dummy" in self.LACKS or self.first_fault:
            return None
        supply, demand = self.totals()
        return None if supply == demand else COLUMNS if supply > demand else ROWS

    def with_real_dummy(self) -> "Draft":
        """Add the dummy as a last line like any other, with its name, its amount and costs of 0."""
        axis, (supply, demand) = self.dummy_axis, self.totals()
        if axis is None:
            return self
        name = name_for_dummy(supply - demand, {*self.lines[0], *(x[0] for x in self.lines)})
        place, amount = self.size[axis] + 1, ratio(max(supply - demand, demand - supply))
        lines = list(self.inserted(axis, place).lines)
        for k, entry in ((0, name), (self.size[1 - axis] + 1, amount)):
            i, j = (place, k) if axis == ROWS else (k, place)
            lines[i] = with_entries(lines[i], {j: entry})
        return replace(self, lines=tuple(lines))

    def removed(self, axis: int, places: Sequence[int]) -> "Draft":
        doomed = set(places) & set(range(1, self.size[axis] + 1))
        if len(doomed) == self.size[axis]:
            raise InputError(f"A problem needs at least one {('row', 'column')[axis]}.")
        return self._arranged(axis, [k for k in self._places(axis) if k not in doomed])

    def moved(self, axis: int, place: int, to: int) -> "Draft":
        order = self._places(axis)
        if place in order:
            order.insert(max(to, 1) - 1, order.pop(place - 1))
        return self._arranged(axis, order)

    def _places(self, axis: int) -> list[int]:
        return list(range(1, self.size[axis] + 1))

    def _arranged(self, axis: int, order: Sequence[int]) -> "Draft":
        """Take the rows or columns from the places in `order`. Place 0 stands for a new one."""
        names, (head, *body, foot) = self._unused_names(axis), self.lines
        if axis == ROWS:
            zeros = line_of("", (0,) * self.size[COLUMNS], 0)
            body = [self.lines[k] if k else with_entries(zeros, {0: next(names)}) for k in order]
        else:
            body = list(with_columns(body, order))
            head = (head[0], *(head[k] if k else next(names) for k in order), head[-1])
            foot = (foot[0], *(foot[k] if k else 0 for k in order), foot[-1])
        return replace(self, lines=(head, *body, foot))


def entry_of(text: str, part: Part, decimal_comma: bool | None) -> Entry:
    """Read a cost or an amount. What is not valid stays text."""
    try:
        return _number(text, part, decimal_comma)
    except InputError:
        return text


def _number(text: str, part: Part, decimal_comma: bool | None) -> Number | None:
    value = read_typed(text, decimal_comma)
    if part is Part.AMOUNT and value is None:
        raise InputError("an amount needs a number")
    if part is Part.AMOUNT and value is not None and value < 0:
        raise InputError(f"{quoted(text)} is negative")
    return value
