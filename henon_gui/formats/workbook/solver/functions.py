"""The spreadsheet functions that linear models use."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from fractions import Fraction
from functools import partial, reduce
from typing import Any, NamedTuple

from henon_gui.formats.workbook.solver.formulas import FormulaError
from henon_gui.formats.workbook.solver.values import (
    COMPARISONS,
    LinearForm,
    NonlinearError,
    Scalar,
    ValueGrid,
    checked,
    fixed,
    fixed_number,
    gap,
    is_counted,
    key_of,
    operate,
    product,
    total,
)
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import Number, parse, ratio

Spend = Callable[[int], None]
_VARYING = (3, "")
_UNEQUAL = "combines ranges of different sizes"


class SheetFunction(NamedTuple):
    """`call` takes a `Spend`, then arguments whose `kinds` match a letter each.

    The letters are v for one value, r for a range, and a for a range or an array formula.
    The last two letters repeat as far as `counts` allows.
    """

    call: Callable[..., Scalar | ValueGrid]
    kinds: str
    counts: range

    def kind(self, k: int) -> str:
        extra = k - len(self.kinds)
        return self.kinds[k] if extra < 0 else self.kinds[-2 + extra % 2]


def _counted(spend: Spend, grids: Sequence[ValueGrid]) -> list[Scalar]:
    spend(sum(len(grid.cells) for grid in grids))
    # A truth value or a numeral counts if it is an argument itself.
    return [
        x
        for grid in grids
        for x in grid.cells
        if is_counted(x) or (grid.block is None and len(grid.cells) == 1)
    ]


def _sum(spend: Spend, *grids: ValueGrid) -> Scalar:
    return total(_counted(spend, grids))


def _subtotal(spend: Spend, kind: Scalar, *grids: ValueGrid) -> Scalar:
    if fixed_number(kind, "SUBTOTAL") not in (9, 109):
        raise FormulaError("uses a SUBTOTAL that is not a sum")
    return _sum(spend, *grids)


def _check_shapes(grids: Sequence[ValueGrid]) -> None:
    if len({(grid.width, grid.height) for grid in grids}) > 1:
        raise FormulaError(_UNEQUAL)


def _sumproduct(spend: Spend, *grids: ValueGrid) -> Scalar:
    _check_shapes(grids)
    spend(len(grids) * len(grids[0].cells))
    terms: list[Scalar] = []
    for factors in zip(*(grid.cells for grid in grids), strict=True):
        if not (others := [x for x in factors if not is_counted(x)]):
            terms.append(reduce(product, factors))
        else:
            terms += (gap(x, others[0]) for x in factors)
    return total(terms)


def _number_or_text(value: Number | str | None) -> Number | str | None:
    if isinstance(value, str):
        with suppress(InputError):
            return parse(value) if "/" not in value else value
    return value


def _positions(spend: Spend, grid: ValueGrid) -> dict[Any, list[int]]:
    if grid.positions is None:
        spend(len(grid.cells))
        positions: dict[object, list[int]] = {}
        for k, cell in enumerate(grid.cells):
            value = checked(cell)
            if isinstance(value, LinearForm):
                key = _VARYING
            else:
                key = key_of("" if value is None else _number_or_text(value))
            positions.setdefault(key, []).append(k)
        grid.positions = positions
    return grid.positions


def _matching(spend: Spend, grid: ValueGrid, criterion: Scalar) -> list[int]:
    wanted, sign = fixed(criterion, "a condition"), ""
    if isinstance(wanted, str):
        sign = next((sign for sign in COMPARISONS if wanted.startswith(sign)), "")
        wanted = _number_or_text(wanted[len(sign) :])
    key, positions = key_of(wanted), _positions(spend, grid)
    if _VARYING in positions and not isinstance(wanted, str):
        raise NonlinearError("uses a condition on the variable cells")
    if sign not in ("", "=", "<>"):
        spend(len(positions))
        keys = {x for x in positions if x[0] == key[0] and COMPARISONS[sign](x, key)}
    elif isinstance(wanted, str) and ("*" in wanted or "?" in wanted):
        spend(len(positions) + len(wanted))
        pattern = key[1].replace("[", "[[]").replace("~*", "[*]").replace("~?", "[?]")
        keys = {x for x in positions if x[0] == 1 and x[1] and fnmatchcase(x[1], pattern)}
    else:
        keys = {key}
    found = [
        k for x in (positions.keys() - keys if sign == "<>" else keys) for k in positions.get(x, ())
    ]
    spend(len(found))
    return sorted(found)


def _sumifs(spend: Spend, added: ValueGrid, *tests: Any) -> Scalar:
    _check_shapes([added, *tests[::2]])
    pairs = zip(tests[::2], tests[1::2], strict=True)
    chosen = set.intersection(*(set(_matching(spend, *pair)) for pair in pairs))
    return total(filter(is_counted, (added.cells[k] for k in sorted(chosen))))


def _sumif(spend: Spend, tested: ValueGrid, test: Scalar, added: ValueGrid | None = None) -> Scalar:
    return _sumifs(spend, added or tested, tested, test)


def _transpose(spend: Spend, grid: ValueGrid) -> ValueGrid:
    spend(len(grid.cells))
    cells = [x for j in range(grid.width) for x in grid.cells[j :: grid.width]]
    return ValueGrid(cells, grid.height)


def _mmult(spend: Spend, left: ValueGrid, right: ValueGrid) -> ValueGrid:
    if left.width != right.height:
        raise FormulaError(_UNEQUAL)
    spend(len(left.cells) * right.width)
    cells = [
        total(product(left.at(i, k), right.at(k, j)) for k in range(left.width))
        for i in range(left.height)
        for j in range(right.width)
    ]
    return ValueGrid(cells, right.width)


def _part(spend: Spend, grid: ValueGrid, row: int, column: int) -> ValueGrid:
    """Count from 1. Row or column 0 is all of them."""
    if not (0 <= row <= grid.height and 0 <= column <= grid.width):
        raise FormulaError("looks outside its range")
    rows = [row - 1] if row else range(grid.height)
    columns = [column - 1] if column else range(grid.width)
    spend(len(rows) * len(columns))
    return ValueGrid([grid.at(i, j) for i in rows for j in columns], len(columns))


def _index(spend: Spend, grid: ValueGrid, *at: Scalar) -> ValueGrid:
    row, column, *_ = *(int(fixed_number(x, "INDEX")) for x in at), 0
    if len(at) == 1 and grid.height == 1:
        row, column = 1, row
    return _part(spend, grid, row, column)


def _match(spend: Spend, wanted: Scalar, line: ValueGrid, is_rough: Scalar = 1) -> int:
    key = key_of(fixed(wanted, "a lookup"))
    for k, cell in enumerate(line.cells, 1):
        if cell is not None and key_of(fixed(cell, "a lookup")) == key:
            spend(k)
            return k
    is_exact = not fixed_number(is_rough, "a lookup")
    raise FormulaError("looks up a value that is missing" if is_exact else "has an inexact lookup")


def _vlookup(
    spend: Spend, wanted: Scalar, grid: ValueGrid, at: Scalar, rough: Scalar = 1
) -> ValueGrid:
    row = _match(spend, wanted, _part(spend, grid, 0, 1), rough)
    return _part(spend, grid, row, int(fixed_number(at, "a lookup")) or -1)


def _hlookup(spend: Spend, wanted: Scalar, grid: ValueGrid, *rest: Scalar) -> ValueGrid:
    return _vlookup(spend, wanted, _transpose(spend, grid), *rest)


def _if(spend: Spend, test: Scalar, yes: Scalar, no: Scalar = False) -> Scalar:
    return checked(yes if fixed_number(test, "IF") else no)


def _round(spend: Spend, value: Scalar, digits: Scalar) -> Scalar:
    number = fixed_number(value, "ROUND")
    scale = fixed_number(operate("^", 10, int(fixed_number(digits, "ROUND"))), "ROUND")
    whole = math.floor(max(number, -number) * scale + Fraction(1, 2))
    return ratio(-whole if number < 0 else whole, scale)


def _extreme(name: str, spend: Spend, *grids: ValueGrid) -> Scalar:
    numbers = [fixed_number(x, name) for x in _counted(spend, grids)] or [0]
    return min(numbers) if name == "MIN" else max(numbers)


def _product(spend: Spend, *grids: ValueGrid) -> Number | LinearForm:
    return total([reduce(product, _counted(spend, grids) or [0])])


def _average(spend: Spend, *grids: ValueGrid) -> Scalar:
    values = _counted(spend, grids)
    return operate("/", total(values), len(values))


_ANY, _ONE, _TWO = range(1, 256), range(1, 2), range(2, 3)
FUNCTIONS = {
    "SUM": SheetFunction(_sum, "rr", _ANY),
    "SUBTOTAL": SheetFunction(_subtotal, "vrr", range(2, 256)),
    "SUMPRODUCT": SheetFunction(_sumproduct, "aa", _ANY),
    "SUMIF": SheetFunction(_sumif, "rvr", range(2, 4)),
    "SUMIFS": SheetFunction(_sumifs, "rrv", range(3, 256, 2)),
    "PRODUCT": SheetFunction(_product, "rr", _ANY),
    "AVERAGE": SheetFunction(_average, "rr", _ANY),
    "TRANSPOSE": SheetFunction(_transpose, "a", _ONE),
    "MMULT": SheetFunction(_mmult, "aa", _TWO),
    "INDEX": SheetFunction(_index, "avv", range(2, 4)),
    "MATCH": SheetFunction(_match, "vav", range(2, 4)),
    "VLOOKUP": SheetFunction(_vlookup, "vavv", range(3, 5)),
    "HLOOKUP": SheetFunction(_hlookup, "vavv", range(3, 5)),
    "IF": SheetFunction(_if, "vvv", range(2, 4)),
    # The fallback is never taken: a fault here may be a formula that only Excel can follow.
    "IFERROR": SheetFunction(lambda _, x, fallback: checked(x), "vv", _TWO),
    "SINGLE": SheetFunction(lambda _, x: checked(x), "v", _ONE),
    "ROUND": SheetFunction(_round, "vv", _TWO),
    "MIN": SheetFunction(partial(_extreme, "MIN"), "rr", _ANY),
    "MAX": SheetFunction(partial(_extreme, "MAX"), "rr", _ANY),
    "ABS": SheetFunction(lambda _, x: abs(Fraction(fixed_number(x, "ABS"))), "v", _ONE),
    "SQRT": SheetFunction(lambda _, x: operate("^", fixed(x, "SQRT"), Fraction(1, 2)), "v", _ONE),
}
