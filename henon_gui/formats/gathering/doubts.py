"""Accounts for what a reading leaves out, and says where another problem may have been meant."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from henon_gui.formats.gathering.assembling import Assembly
from henon_gui.formats.gathering.lists import NumberList
from henon_gui.formats.gathering.twins import Kinship, is_sparse
from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.grid import SheetGrid
from henon_gui.formats.sheets import Block, address
from henon_gui.model.errors import AdvisedNote, Doubt, InputError, quoted

_NUMBER_IN_TEXT = re.compile(r"(?<![\w.,])\d+(?:[.,]\d+)?")
_BRACKETED = re.compile(r"[(\[=:]\D{0,12}\d")
_MOST_LINES_OF_PROSE = 200


def remarks(
    best: Assembly, others: Sequence[Assembly], lists: Sequence[NumberList], is_forced: bool
) -> Iterator[str]:
    """Yield the notes and doubts of a reading, or raise an `InputError` if it cannot stand."""
    table = best.table
    stray = [x for x in lists if len(x) > 1 and _is_stray(best, x)]
    rest = _left_over(best, table.grid)
    if best.is_bare:
        yield from _without_amounts(best, stray, rest, is_forced)
    elif best.pair and not (best.is_sure or table.is_guessed):
        down, across = (_place(best, fit.of.grid, fit.of.block) for fit in best.pair)
        yield Doubt(f"No heading says so, but {down} and {across} were taken for the amounts.")
    elif best.is_contested:
        yield Doubt("More than one list could hold the amounts. Check the supply and the demand.")
    for fit in [x for x in best.pair or () if x.is_misnamed][:1]:
        where = _place(best, fit.of.grid, fit.of.block)
        yield Doubt(
            f"The amounts in {where} were taken in order, and not by the names beside them."
        )
    if rest:
        yield f"Other numbers, in {rest}, are not part of the problem."
    if best.is_plan and _looks_like_a_plan(best):
        yield Doubt(f"{table.costs} was read as the costs, but may hold shipments.")
    yield from _other_costs(best, lists)
    if rival := next(rivals(best, others), None):
        where = _place(best, rival.table.grid, rival.table.costs)
        yield Doubt(
            f"There is more than one table. {table.costs} was read as the costs, but the other "
            f"numbers in {where} may be other costs, another problem or another stage."
        )
    elif best.pair and not is_forced:
        for each in [x for x in stray if x.grid is table.grid][:1]:
            yield Doubt(f"The other numbers in {each.block} were left out, but may belong to it.")


def rivals(best: Assembly, others: Sequence[Assembly]) -> Iterator[Assembly]:
    """Yield the readings of other tables that the best one cannot account for."""
    rates = [x for x in best.twins if x.kinship is Kinship.SCALED]
    for other in others:
        table = other.table
        if not other.is_table or other.is_plan or table.overlaps(best.table):
            continue
        if any(twin.of is table for twin in rates):
            if other.rank[:6] == best.rank[:6]:
                yield other
        else:
            own = [x for x in (table.costs, table.ranges.supply, table.ranges.demand) if x]
            if not any(grid is table.grid and any(map(x.meets, own)) for grid, x in best.used):
                yield other


def _place(best: Assembly, grid: SheetGrid, block: Block) -> str:
    return str(block) if grid is best.table.grid else f"{block} of {quoted(grid.sheet.name)}"


def _looks_like_a_plan(best: Assembly) -> bool:
    """Many zeros are not enough: costs may have them too."""
    table = best.table
    if table.caption & words.COST or min(table.shape) < 2:
        return False
    sums = [tuple(np.nansum(table.numbers, axis=1 - side)) for side in (0, 1)]
    ships = any(x == fit.numbers for x, fit in zip(sums, best.pair or (), strict=False))
    is_said = bool(table.caption & words.PLAN)
    return table.has_sums or (is_sparse(table.numbers) and (ships or is_said))


def _is_stray(best: Assembly, each: NumberList) -> bool:
    """Lists that work on a plan, or that only number the lines, need no explaining."""
    if any(grid is each.grid and block.meets(each.block) for grid, block in best.used):
        return False
    for twin in best.twins:
        is_beside = each.places.start in (twin.block.rows if each.is_down else twin.block.columns)
        is_near = twin.block.grown(6).meets(each.block) and twin.kinship is not Kinship.RIVAL
        if twin.of.grid is each.grid and (is_near or is_beside):
            return False
    numbers = np.array(each.numbers())
    is_total = (at := each.heading()) and each.grid.kind(*at) == "o" and best.pair
    if each.counts() or not numbers.any() or is_total:
        return False
    table = best.table
    is_in_list = table.lines is None and each.grid is table.grid and each.is_down
    if is_in_list and each.places.start in table.costs.rows:
        is_full = np.count_nonzero(numbers) >= min(sum(table.shape), len(each))
        return bool(is_full) and not each.heading_words() & (words.PLAN | words.COST)
    if best.pair is None:
        return bool((numbers != 1).any())
    headed = [x.of for x in best.fits if x.of.heading() and x.of.grid is each.grid]
    return not all(any(x.block.holds(*at) for x in headed) for at in each.block.spots())


def _left_over(best: Assembly, grid: SheetGrid) -> Block | None:
    kinds = grid.without([block for own, block in best.used if own is grid])
    lines = [(i, line) for i, line in enumerate(kinds) if "n" in line]
    if not lines:
        return None
    first, last = min(x.find("n") for _, x in lines), max(x.rfind("n") for _, x in lines)
    return Block(range(lines[0][0], lines[-1][0] + 1), range(first, last + 1))


def _without_amounts(
    best: Assembly, stray: Sequence[NumberList], rest: Block | None, is_forced: bool
) -> Iterator[str]:
    table, grid = best.table, best.table.grid
    if not is_forced:
        _check_for_amounts(best, stray, rest)
    if table.lines:
        yield AdvisedNote(
            f"No amounts were found, so {table.costs} was read as costs alone, with every "
            "amount 1.",
            "If its last column and row are amounts, use --layout tableau.",
        )
    if is_forced:
        return
    if stray:
        where = _place(best, stray[0].grid, stray[0].block)
        yield Doubt(
            f"Every amount was taken as 1, but the other numbers in {where} may be amounts."
        )
    elif all(names and all(map(_BRACKETED.search, names)) for names in table.names):
        yield Doubt("Every amount was taken as 1, but the numbers in the names may be amounts.")
    elif row := _row_of_prose(best):
        yield Doubt(f"Every amount was taken as 1, but the text in row {row} may give the amounts.")
    elif table.lines and min(table.shape) == 1 < max(table.shape):
        yield Doubt(f"{table.costs} is a single line, which may be amounts with no costs.")
    elif table.lines and (names := table.ranges.columns):
        beside = names.rows[0], names.columns[-1] + 1
        if grid.kind(*beside) == "t":
            yield Doubt(f"The column headed in {address(*beside)} has no numbers.")


def _check_for_amounts(best: Assembly, stray: Sequence[NumberList], rest: Block | None) -> None:
    table, grid = best.table, best.table.grid
    labels = {kind for kinds in grid.kinds for kind in "sd" if kind in kinds}
    for each in stray:
        labels |= {grid.kind(*at) if (at := each.heading()) else each.caption_kind()} & {"s", "d"}
    if len(labels) > 1 and (rest or stray) and min(table.shape) > 1:
        where = rest or _place(best, stray[0].grid, stray[0].block)
        raise InputError(
            f"The supply and demand in {where} do not fit the costs in {table.costs}: each row "
            "and each column needs one amount."
        )


def _row_of_prose(best: Assembly) -> int | None:
    """Return the number of the first row of sentences that hold enough numbers for amounts."""
    grid, ranges, counts = best.table.grid, best.table.ranges, {}
    inside = range((ranges.columns or ranges.costs).rows[0] - 1, ranges.costs.rows.stop)
    rows = [i for i, kinds in enumerate(grid.kinds) if kinds and i not in inside[1:]]
    for i in rows[:_MOST_LINES_OF_PROSE]:
        texts = [grid.text(i, j) for j, kind in enumerate(grid.kinds[i][:50]) if kind not in ".n"]
        if sum(len(text.split()) for text in texts) > 2 * len(texts):
            counts[i + 1] = len(_NUMBER_IN_TEXT.findall(" ".join(texts)))
    is_enough = sum(counts.values()) >= max(min(best.table.shape), 3)
    return next(row for row, count in counts.items() if count) if is_enough else None


def _other_costs(best: Assembly, lists: Sequence[NumberList]) -> Iterator[str]:
    for fit in [x for x in best.fits if x.other_costs and any(x.numbers)][:1]:
        if not words.TOTAL.intersection(words.words_in(fit.other_costs)):
            where = _place(best, fit.of.grid, fit.of.block)
            yield Doubt(
                f"{quoted(fit.other_costs)} in {where} was left out: only a cost for each unit on "
                "each route is read, and no fixed charge or cost of a place."
            )
    if best.table.caption & words.DISTANCE and best.table.caption & words.COST <= words.DISTANCE:
        for each in (x for x in lists if len(x) == 1 and x.grid is best.table.grid):
            said = each.heading_words()
            if said & (words.COST - words.DISTANCE | {"per"}) and not said & words.TOTAL:
                yield Doubt(f"The distances were read as costs, without the rate in {each.block}.")
                return
