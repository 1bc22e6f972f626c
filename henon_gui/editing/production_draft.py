"""A production problem in the editor: each source's cost is typed in place of its supply."""

import re
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import ClassVar

from henon_gui.editing.draft import COLUMNS, ROWS, Draft, Part
from henon_gui.editing.lines import Entry, line_of
from henon_gui.formats.text.typed_numbers import read_typed
from henon_gui.model.costs import Cell
from henon_gui.model.curves import Curve, PointsCurve, PowerCurve, build_curve
from henon_gui.model.errors import InputError, one_line, quoted
from henon_gui.model.numbers import Number, brief, spell
from henon_gui.model.production import Production
from henon_gui.model.progress import ProgressCallback, unreported

_FORMS = "“fixed 10, rate 2, power 0.5” or “points 0:0 20:160”"
_WORD = re.compile("(fixed|rate|power|points)")
_PUNCTUATION = " ,;=:"


@dataclass(frozen=True)
class ProductionDraft(Draft):
    LACKS: ClassVar[frozenset[str]] = frozenset({"transpose", "sense", "dummy"})

    @classmethod
    def of_production(cls, production: Production) -> "ProductionDraft":
        head, *body, foot = Draft.of(production.routes).lines
        rows = (
            line_of(line[0], line[1:-1], curve_text(x))
            for line, x in zip(body, production.curves, strict=True)
        )
        return cls((head, *rows, foot), production.title)

    def _is_curve(self, cell: Cell) -> bool:
        return 0 < cell[0] <= self.size[ROWS] and cell[1] > self.size[COLUMNS]

    def text(self, cell: Cell) -> str:
        return "Production cost" if cell == (0, self.size[COLUMNS] + 1) else super().text(cell)

    def fault(self, cell: Cell) -> str:
        if not self._is_curve(cell):
            return super().fault(cell)
        try:
            read_curve(self.text(cell))
        except InputError as error:
            return f"The production cost of {one_line(self.text((cell[0], 0)))}: {error}."
        return ""

    def _entry(self, cell: Cell, part: Part, text: str, decimal_comma: bool | None) -> Entry:
        if not self._is_curve(cell):
            return super()._entry(cell, part, text, decimal_comma)
        try:
            return curve_text(read_curve(text))
        except InputError:
            return text

    def totals(self) -> tuple[Number, Number]:
        """Production always meets the demand."""
        demand = super().totals()[1]
        return demand, demand

    def summary(self) -> str:
        return f"Demand is {brief(self.totals()[1], 18)}. Type a production cost as {_FORMS}."

    def subject(self, report: ProgressCallback = unreported) -> Production:
        if self.first_fault:
            raise InputError(self.first_fault)
        m, n = self.size
        head, *body, foot = self.lines
        routes = Draft(
            (head, *(line_of(line[0], line[1:-1], 0) for line in body), foot), self.title
        )
        curves = [read_curve(self.text((i, n + 1))) for i in range(1, m + 1)]
        return Production.of(routes.problem(report), curves)


def curve_text(curve: Curve) -> str:
    if isinstance(curve, PointsCurve):
        return " ".join(["points", *(f"{spell(x)}:{spell(y)}" for x, y in curve.points)])
    usual = asdict(PowerCurve())
    parts = [f"{key} {spell(x)}" for key, x in asdict(curve).items() if x != usual[key]]
    return ", ".join(parts) or "rate 0"


@lru_cache(maxsize=4096)
def read_curve(text: str) -> Curve:
    """A bare number is a rate."""
    start, *parts = (part.strip(_PUNCTUATION) for part in _WORD.split(text.lower()))
    if not parts:
        return build_curve({"rate": _number(start)})
    entry: dict[str, object] = {}
    for key, value in zip(parts[::2], parts[1::2], strict=True):
        if start or key in entry:
            raise InputError(f"write it as {_FORMS}")
        entry[key] = _points(value) if key == "points" else _number(value)
    return build_curve(entry)


def _points(text: str) -> list[list[Number]]:
    pairs = re.sub(r" ?: ?", ":", " ".join(text.split())).split()
    return [[_number(x) for x in pair.strip(_PUNCTUATION).split(":")] for pair in pairs]


def _number(text: str) -> Number:
    try:
        value = read_typed(text, None)
    except InputError:
        value = None
    if value is None:
        raise InputError(f"{quoted(text)} is not a number. Write a cost as {_FORMS}")
    return value
