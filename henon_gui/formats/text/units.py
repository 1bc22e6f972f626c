"""Makes sure that the numbers of a problem agree in unit, since none is converted."""

from collections.abc import Sequence

from henon_gui.formats.sheets import Sheet
from henon_gui.formats.text.typed_numbers import currency_of, is_time, read_measured, unit_of
from henon_gui.model.errors import Doubt, InputError, quoted
from henon_gui.model.numbers import brief

_SEARCHED = 200


class UnitCheck:
    """The units met so far among a problem's costs and amounts, each with its first cell."""

    def __init__(self) -> None:
        self._first: dict[bool, tuple[tuple[str, str], str]] = {}
        self._currencies: dict[str, str] = {}
        self._time = ""

    def meet(self, cell: str, is_amount: bool) -> None:
        """Take in a number, or raise an `InputError` with a short cause."""
        cell = cell.strip()
        if not is_amount and (currency := currency_of(cell)):
            self._currencies.setdefault(currency, cell)
        if any(unit := unit_of(cell)):
            first, other = self._first.setdefault(is_amount, (unit, cell))
            if first != unit:
                raise InputError(
                    f"{quoted(cell)} and {quoted(other)} have different units, so convert one"
                )
            self._time = self._time or (cell if is_time(cell) else "")

    def notes(self) -> list[str]:
        notes: list[str] = []
        if self._time:
            seconds = brief(read_measured(self._time) or 0)
            notes.append(f"Times were read in seconds: {quoted(self._time)} is {seconds}.")
        if len(self._currencies) > 1:
            one, other, *_ = map(quoted, self._currencies.values())
            notes.append(Doubt(f"{one} and {other} differ in currency, but were not converted."))
        if len(self._first) == 2:
            ((_, per), cost), ((unit, _), amount) = self._first[False], self._first[True]
            if per and unit and per != unit:
                told = f"The cost {quoted(cost)} is not per unit of the amount {quoted(amount)}"
                notes.append(Doubt(f"{told}, and neither was converted."))
        return notes


def measured_names(sheet: Sheet, kinds: Sequence[str]) -> list[tuple[int, int]]:
    """Find names such as "100 m" or "8:00": they lead from a heading, and the costs differ in unit.

    `kinds` has the letters of a `SheetGrid`.
    """

    def kind(i: int, j: int) -> str:
        return kinds[i][j : j + 1].strip(".") if 0 <= i < len(kinds) else ""

    def run_below(top: int, j: int) -> list[tuple[int, int]]:
        bottom = top + 1
        while kind(bottom, j) == "n" and any(unit_of(str(sheet.at(bottom, j)))):
            bottom += 1
        return [] if kind(bottom, j) == "n" else [(i, j) for i in range(top + 1, bottom)]

    def are_names(spots: list[tuple[int, int]], down: int, across: int) -> bool:
        own = set()
        for i, j in spots:
            own.add(unit := unit_of(str(sheet.at(i, j))))
            if not any(unit) or kind(i + down, j + across) not in ("n", "f", ""):
                return False
        beside = [(i + down, j + across) for i, j in spots if kind(i + down, j + across) == "n"]
        return bool(beside) and own.isdisjoint(unit_of(str(sheet.at(*at))) for at in beside)

    names: list[tuple[int, int]] = []
    for top, line in enumerate(kinds[:_SEARCHED]):
        left = len(line) - len(line.lstrip("."))
        if kind(top, left) != "t" or (top and "n" in kinds[top - 1]):
            continue
        row = [(top, j) for j, letter in enumerate(line) if letter == "n"]
        if not all(kind(top - 1, j) for _, j in row) and are_names(row, 1, 0):
            names += row
        column = run_below(top, left)
        if are_names(column, 0, 1):
            names += column
        # In a list of routes the second name follows a first that repeats.
        column = run_below(top, left + 1) if kind(top, left + 1) == "t" else []
        if len({sheet.at(i, left) for i, _ in column}) < len(column) and are_names(column, 0, 1):
            names += column
    return names
