"""A problem as the editor shows it. A draft is frozen: every edit gives a new one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from itertools import count
from typing import ClassVar

from henon_gui.formats.text.typed_numbers import read_typed
from henon_gui.model.building import build_problem, check_size
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError, one_line, quoted
from henon_gui.model.numbers import Number, brief, ratio, spell
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.subjects import AnyProblem
from henon_gui.model.tableau import name_for_dummy

Entry = Number | str | None
"""A name, a number, None for a forbidden route, or the text of a number that is not valid."""
Line = tuple[Entry, ...]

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
        rows = zip(problem.rows, problem.costs, problem.supply, strict=True)
        body = ((name, *costs, supply) for name, costs, supply in rows)
        lines = (("", *problem.columns, ""), *body, ("", *problem.demand, ""))
        return cls(lines, problem.title, problem.maximize)

    @classmethod
    def blank(cls) -> "Draft":
        return cls.of(build_problem([[0] * 3] * 3, [10] * 3, [10] * 3, title="New problem"))

    @property
    def size(self) -> tuple[int, int]:
        """The problem's rows and columns. They have the places 1 to m, and 1 to n."""
        return len(self.lines) - 2, len(self.lines[0]) - 2

    def part(self, cell: Cell) -> Part:
        inside = [0 < cell[axis] <= self.size[axis] for axis in (ROWS, COLUMNS)]
        if all(inside):
            return Part.COST
        if not any(inside):
            return Part.FRAME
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
            if str in map(type, line[1:]):
                cells = ((i, j) for j, entry in enumerate(line) if j and isinstance(entry, str))
                yield from (cell for cell in cells if self.part(cell) is not Part.FRAME)

    def totals(self) -> tuple[Number, Number]:
        """Add up the supplies and the demands that are valid."""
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
        changed: dict[int, list[Entry]] = {}
        for (i, j), text in texts.items():
            part = self.part((i, j))
            if part is not Part.FRAME:
                if i not in changed:
                    changed[i] = list(self.lines[i])
                changed[i][j] = self._entry((i, j), part, text, decimal_comma)
        lines = (tuple(changed[i]) if i in changed else line for i, line in enumerate(self.lines))
        return replace(self, lines=tuple(lines))

    def _entry(self, cell: Cell, part: Part, text: str, decimal_comma: bool | None) -> Entry:
        if part is Part.NAME:
            return text if text.strip() else next(self._unused_names(int(cell[0] == 0), cell))
        try:
            return _number(text, part, decimal_comma)
        except InputError:
            return text

    def _unused_names(self, axis: int, renamed: Cell = (0, 0)) -> Iterator[str]:
        cells = ((0, k) if axis else (k, 0) for k in range(1, self.size[axis] + 1))
        taken = {self.lines[i][j] for i, j in cells if (i, j) != renamed}
        names = (f"{'AB'[axis]}{k}" for k in count(renamed[axis] or 1))
        return (name for name in names if name not in taken)

    def transposed(self) -> "Draft":
        return replace(self, lines=tuple(zip(*self.lines, strict=True)))

    def inserted(self, axis: int, place: int, how_many: int = 1) -> "Draft":
        """Add rows or columns, with zeros in them, so that the first is at `place`."""
        m, n = self.size
        check_size(m + how_many * (axis == ROWS), n + how_many * (axis == COLUMNS))
        names, zeros = self._unused_names(axis), (0,) * (self.size[1 - axis] + 1)
        lines = self._along(axis)
        lines[place:place] = [(next(names), *zeros) for _ in range(how_many)]
        return self._from_lines(axis, lines)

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
        lines = self.inserted(axis, self.size[axis] + 1)._along(axis)
        lines[-2] = (name, *lines[-2][1:-1], ratio(max(supply - demand, demand - supply)))
        return self._from_lines(axis, lines)

    def removed(self, axis: int, places: Sequence[int]) -> "Draft":
        doomed = set(places) & set(range(1, self.size[axis] + 1))
        if len(doomed) == self.size[axis]:
            raise InputError(f"A problem needs at least one {('row', 'column')[axis]}.")
        kept = [line for place, line in enumerate(self._along(axis)) if place not in doomed]
        return self._from_lines(axis, kept)

    def moved(self, axis: int, place: int, to: int) -> "Draft":
        lines, last = self._along(axis), self.size[axis]
        if 1 <= place <= last:
            lines.insert(min(max(to, 1), last), lines.pop(place))
        return self._from_lines(axis, lines)

    def _along(self, axis: int) -> list[Line]:
        return list((self.transposed() if axis == COLUMNS else self).lines)

    def _from_lines(self, axis: int, lines: list[Line]) -> "Draft":
        draft = replace(self, lines=tuple(lines))
        return draft.transposed() if axis == COLUMNS else draft


def _number(text: str, part: Part, decimal_comma: bool | None) -> Number | None:
    value = read_typed(text, decimal_comma)
    if part is Part.AMOUNT and value is None:
        raise InputError("an amount needs a number")
    if part is Part.AMOUNT and value is not None and value < 0:
        raise InputError(f"{quoted(text)} is negative")
    return value
