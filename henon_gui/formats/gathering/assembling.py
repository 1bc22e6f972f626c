"""Gives each block that could be the costs its best amounts, and ranks the results."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from henon_gui.formats.gathering.candidates import CostCandidate
from henon_gui.formats.gathering.lists import Fit, NumberList, fits_of
from henon_gui.formats.gathering.twins import Kinship, Twin, is_not_costs, twins_of
from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.grid import WORDS, Finding, SheetGrid, tally
from henon_gui.formats.layouts.tableau import BALANCED_EDGES
from henon_gui.formats.sheets import Block

_OWN = 9
"""The score of amounts that the table itself holds."""
_MOST_FITS = 6
Pair = tuple[Fit, Fit]


@dataclass(frozen=True, eq=False)
class Assembly:
    """One reading. `pair` is the amounts of the sheet's rows and of its columns.

    `fits` are all the lists that suit either side, and `is_contested` says that another pair of
    them suits as well.
    """

    table: CostCandidate
    pair: Pair | None
    twins: Sequence[Twin]
    fits: Sequence[Fit]
    is_plan: bool
    is_contested: bool = False

    @property
    def is_bare(self) -> bool:
        return not (self.pair or self.table.ranges.supply or self.table.ranges.demand)

    @property
    def is_sure(self) -> bool:
        """Tell whether something besides their lengths says that the lists are the amounts."""
        if self.pair is None:
            return False
        if self.table.is_guessed:
            return not (self.has_gaps or self.table.found.is_doubtful)
        is_oblong = len(self.pair[0].numbers) != len(self.pair[1].numbers)
        is_placed = all(fit.score > 0 for fit in self.pair)
        is_telling = _balances(self.pair) and (is_oblong or is_placed)
        return is_telling or all(fit.is_sure for fit in self.pair)

    @property
    def is_table(self) -> bool:
        """A single line is the costs only if both its amounts are headed, and it is not."""
        table = self.table
        if table.holds_coordinates:
            return False
        if min(table.shape) > 1 or table.lines is None:
            return True
        names = [x for x in (table.ranges.rows, table.ranges.columns) if x]
        is_headed = any(table.grid.kind(*x.spot(0)) in "sd" for x in names if x.size == 1)
        return self.is_sure and not is_headed and all(fit.label for fit in self.pair or ())

    @property
    def has_gaps(self) -> bool:
        return any(fit.of.grid.count(fit.of.block) < len(fit.of) for fit in self.pair or ())

    @cached_property
    def used(self) -> list[tuple[SheetGrid, Block]]:
        """The blocks that this reading accounts for."""
        table, ranges = self.table, self.table.ranges
        own = (ranges.costs, ranges.rows, ranges.columns, ranges.supply, ranges.demand)
        return [
            *((table.grid, block) for block in (*own, *table.found.used) if block),
            *((fit.of.grid, fit.of.block) for fit in self.pair or ()),
            *((x.of.grid, x.block) for x in self.twins if x.kinship is not Kinship.RIVAL),
        ]

    @cached_property
    def rank(self) -> tuple[float, ...]:
        """Earlier entries count for more. The last two only break ties."""
        table, kinds = self.table, self.table.kinds
        said, products = table.caption, table.grid.sheet.markings.products
        is_called_costs = bool(said & words.COST) and not said & {"total", "reduced"}
        explained = sum(grid.count(block) for grid, block in dict.fromkeys(self.used))
        has_own_names = all(len({*names}) == len(names) for names in table.names if any(names))
        return (
            self.is_table,
            not self.is_plan,
            any(table.costs in pair for pair in products),
            self.is_sure,
            not (table.is_guessed and self.has_gaps),
            is_called_costs + (is_called_costs and not said & words.COST <= words.DISTANCE),
            explained - tally(kinds, WORDS) - kinds.count(".") * (not self.is_sure),
            self.pair is not None,
            "." not in kinds and has_own_names and not table.found.fault,
            not table.grid.sheet.markings.is_hidden,
            -table.costs.rows[0],
            -table.costs.columns[0],
        )

    def finding(self) -> Finding:
        table, found = self.table, self.table.found
        found = replace(found, notes=list(found.notes))
        if self.pair is None:
            return found
        found.notes = [note for note in found.notes if note != BALANCED_EDGES]
        down, across = (
            replace(x.of.block, sheet="" if x.of.grid is table.grid else x.of.grid.sheet.name)
            for x in self.pair
        )
        labels = self.pair[0].label, self.pair[1].label
        found.is_turned = table.lines is not None and (
            labels[0] == "d" or (labels[1] == "s" and not labels[0])
        )
        supply, demand = (across, down) if found.is_turned else (down, across)
        found.ranges = replace(table.ranges, supply=supply, demand=demand)
        if found.layout == "costs":
            top, left = table.costs.spot(0)
            is_before = down.spot(0)[1] < left and across.spot(0)[0] < top
            found.layout = "top-left" if is_before and not down.sheet else "tableau"
        return found


def assemblies(
    tables: Sequence[CostCandidate],
    everything: Sequence[CostCandidate],
    lists: Sequence[NumberList],
) -> list[Assembly]:
    """Return the readings whose costs are one of `tables`, the best first."""
    found = [x for table in tables for x in _assembled(table, everything, lists)]
    plans = [x.table for x in found if x.is_plan and not x.table.is_guessed]
    # A piece of a plan is no more the costs than the whole of it is.
    found = [replace(x, is_plan=x.is_plan or _is_within(x.table, plans)) for x in found]
    return sorted(found, key=lambda x: x.rank, reverse=True)


def _is_within(table: CostCandidate, others: Sequence[CostCandidate]) -> bool:
    return any(x.grid is table.grid and x.costs.covers(table.costs) for x in others)


def _assembled(
    table: CostCandidate, everything: Sequence[CostCandidate], lists: Sequence[NumberList]
) -> Iterator[Assembly]:
    twins = twins_of(table, everything)
    sides = [fits_of(table, side, twins, lists) for side in (0, 1)]
    bare = Assembly(table, None, twins, sides[0] + sides[1], is_not_costs(table, twins))
    owns = _own_fits(table)
    options = [[own] if own else _usable(fits) for own, fits in zip(owns, sides, strict=True)]
    pairs = [(a, b) for a, b in product(*options) if _go_together(a, b)]
    pairs.sort(key=_score, reverse=True)
    if not pairs or not (any(owns) or replace(bare, pair=pairs[0]).is_sure):
        yield bare
    if pairs:
        rivals = {_numbers(x): x for x in reversed(pairs) if _contests(x, pairs[0])}
        for pair in (pairs[0], *list(rivals.values())[-2:]):
            yield replace(bare, pair=pair, is_contested=bool(rivals))


def _own_fits(table: CostCandidate) -> list[Fit | None]:
    ranges, fits = table.ranges, list[Fit | None]((None, None))
    for label, block in (("s", ranges.supply), ("d", ranges.demand)):
        if block:
            side = int((label == "d") != bool(table.found.is_turned))
            own = NumberList(table.grid, table.values, block, side == 0 or table.lines is None)
            fits[side] = Fit(own, tuple(own.numbers()) if table.lines else (), label, _OWN)
    return fits


def _usable(fits: list[Fit]) -> list[Fit]:
    def holds_amounts(fit: Fit) -> bool:
        numbers = [x for x in fit.numbers if not math.isnan(x)]
        if fit.other_costs or not any(numbers):
            return False
        # The sums of an assignment say whom it uses, and not who could be used.
        if fit.is_sums and max(numbers) == 1 and 0 in numbers:
            return False
        return bool(fit.label) or not (fit.of.counts() or min(numbers) < 0 < max(numbers))

    return sorted(filter(holds_amounts, fits), key=lambda fit: -fit.score)[:_MOST_FITS]


def _go_together(down: Fit, across: Fit) -> bool:
    if down.of.grid is across.of.grid and down.of.block.meets(across.of.block):
        # One list may name both sides, each place with its amount.
        return len(down.of) > max(len(down.numbers), len(across.numbers)) and down.score > 1
    return not (down.label and down.label == across.label and min(down.score, across.score) > 3)


def _balances(pair: Pair) -> bool:
    return math.isclose(*(abs(sum(fit.numbers)) for fit in pair))


def _score(pair: Pair) -> float:
    is_usual = pair[0].label == "s" or pair[1].label == "d"
    is_in_order = pair[0].of.block.spot(0) <= pair[1].of.block.spot(0)
    is_balanced = _balances(pair) and not all(fit.is_sums for fit in pair)
    return pair[0].score + pair[1].score + is_balanced + is_usual * 0.5 + is_in_order * 0.1


def _numbers(pair: Pair) -> str:
    return repr([fit.numbers for fit in pair])


def _contests(pair: Pair, best: Pair) -> bool:
    changed = [a for a, b in zip(pair, best, strict=True) if repr(a.numbers) != repr(b.numbers)]
    is_close = _score(pair) > _score(best) - 0.3
    is_new = all(fit.of.block not in (x.of.block for x in best) for fit in changed)
    is_headed = is_new and all(fit.score > 4 and not fit.is_sums for fit in changed)
    return bool(changed) and (is_close or is_headed)
