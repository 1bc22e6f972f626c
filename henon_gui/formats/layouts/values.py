"""Reads the cells of one table under one convention for decimal and thousands marks."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import islice

from henon_gui.formats.layouts.grid import Finding, TextSheet, text_of
from henon_gui.formats.packed_cells import PackedCells, marked_cells
from henon_gui.formats.sheets import Content, Sheet
from henon_gui.formats.text.typed_numbers import (
    conventions,
    is_accounting_zero,
    read_measured,
    uses_decimal_comma,
)
from henon_gui.formats.text.units import UnitCheck
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, brief, exact

Value = Number | float | str | None
"""What `build_problem` takes. Plain decimals stay text or floats, which it reads in bulk."""

_AMBIGUOUS = re.compile(r"[^0-9.,]*[1-9][0-9]{0,2}([.,])[0-9]{2}([0-9])[^0-9.,]*")
# Programs write these whatever the convention, and no mark in them can group thousands.
_EITHER_WAY = re.compile(r"-?[0-9]+[.,](?:0|[0-9]{1,2}[eE][+-]?[0-9]+)")
_DECIMAL = {
    False: re.compile(r"-?[0-9]{1,30}\.[0-9]{1,30}"),
    True: re.compile(r"-?[0-9]{1,30},[0-9]{1,30}"),
}


class Values(dict[Content, Value]):
    """Maps a cost to its value, or raises an `InputError` with a short cause."""

    def __init__(self, decimal_comma: bool) -> None:
        self.decimal_comma = decimal_comma
        self.units = UnitCheck()
        self._rough: dict[Content, float] = {}

    def __missing__(self, cell: Content) -> Value:
        value = self._read(cell, self.units, False)
        if len(self) < 100_000:
            self[cell] = value
        return value

    def row(self, cells: Sequence[Content]) -> Sequence[Value]:
        if isinstance(cells, PackedCells):
            costs = cells.costs(self.decimal_comma, lambda cell: self[cell] is None)
            if costs is not None:
                return costs
        return list(map(self.__getitem__, cells))

    def _read(self, cell: Content, units: UnitCheck | None, is_amount: bool) -> Value:
        value: Value
        if not isinstance(cell, str):
            value = None if cell == float("inf") else cell if abs(cell) < 1e300 else exact(cell)
        elif len(cell) < 30 and cell.isascii() and cell.isdigit():
            value = int(cell)
        elif _DECIMAL[self.decimal_comma].fullmatch(cell.strip()):
            value = cell.strip().replace(",", ".")
        elif _EITHER_WAY.fullmatch(cell):
            value = read_measured(cell)
        else:
            value = read_measured(cell, self.decimal_comma)
            if units and value is not None:
                units.meet(cell, is_amount)
        return value

    def amount(self, cell: Content, place: str, checks_unit: bool = True) -> Number | float:
        try:
            value = self._read(cell, self.units if checks_unit else None, True)
        except InputError as error:
            raise InputError(f"{place}: {error}.") from None
        if value is None:
            cause = f": {quoted(cell)} is not a number" if str(cell).strip() else " is empty"
            raise InputError(f"{place}{cause}.")
        number = value if type(value) is int and value < 2**63 else exact(value)
        if number < 0:
            raise InputError(f"{place} is negative: {brief(number, 20)}.")
        # A float stays one, so that totals which differ by rounding alone still balance.
        return cell if isinstance(cell, float) and not cell.is_integer() else number

    def notes(self) -> list[str]:
        """Tell of the cells read so far that could have meant something else."""
        dashes = (x for x, value in self.items() if value == 0 and is_accounting_zero(str(x)))
        return self.units.notes() + [
            f"{quoted(text_of(dash))} was read as 0, as in accounts. Write M for a forbidden route."
            for dash in islice(dashes, 1)
        ]

    def rough(self, cell: Content) -> float:
        """Return a number to compare blocks by: 0 for an empty cell, and NaN for what is none."""
        if cell not in self._rough:
            try:
                value = self._read(cell, None, False) if str(cell).strip() else 0
                rough = math.nan if value is None else max(min(float(value), 1e100), -1e100)
            except (InputError, OverflowError):
                rough = math.nan
            self._rough[cell] = rough
        return self._rough[cell]

    def total(self, cells: Iterable[Content]) -> float | None:
        """Add cells roughly, to compare layouts. None unless all are amounts."""
        try:
            return float(f"{float(sum(self.amount(cell, '', False) for cell in cells)):.14g}")
        except (InputError, OverflowError):
            return None


def values_for(sheet: Sheet, lines: Sequence[Sequence[Content]], found: Finding) -> Values:
    """Choose the convention from the evidence in `lines`, and say so if there is none."""
    clear = (
        cell
        for cell in marked_cells(lines)
        if not (_AMBIGUOUS.fullmatch(cell) or _EITHER_WAY.fullmatch(cell))
    )
    decimal_comma = uses_decimal_comma(islice(clear, 20_000))
    if decimal_comma is not None:
        return Values(decimal_comma)
    matches = (_AMBIGUOUS.fullmatch(cell) for cell in islice(marked_cells(lines), 2_000))
    unclear = [match for match in matches if match and all(conventions(match[0]))]
    if not unclear:
        return Values(False)
    separator = sheet.separator if isinstance(sheet, TextSheet) else ""
    # Nobody pads 2.8 to 2.800 beside a bare 17, so there the mark groups thousands.
    has_whole = any(str(cell).strip().isdigit() for line in lines[:50] for cell in line)
    is_padded = has_whole and any(match[2] == "0" for match in unclear)
    sample, mark = unclear[0][0], unclear[0][1]
    if mark == ",":
        decimal_comma = separator != "," and not is_padded and (separator == ";" or not has_whole)
    else:
        decimal_comma = separator == ";" and is_padded
    if mark == "," or separator != "," or is_padded:
        is_decimal = decimal_comma == (mark == ",")
        value = brief(read_measured(sample, decimal_comma) or 0)
        found.note(
            f"{quoted(sample.strip())} was read as {value}"
            f", with “{mark}” {'as the decimal mark' if is_decimal else 'grouping thousands'}. "
            f"If that is wrong, {'remove the marks' if is_decimal else 'add a fourth decimal'}.",
            is_doubt=separator != ",",
        )
    return Values(decimal_comma)
