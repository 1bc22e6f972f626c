"""Makes sure that the numbers of a problem agree in unit, since none is converted."""

from henon_gui.formats.text.typed_numbers import currency_of, is_time, read_measured, unit_of
from henon_gui.model.errors import Doubt, InputError, quoted
from henon_gui.model.numbers import brief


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
