"""The lines of numbers on a sheet, and how well each suits one side of a table."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from henon_gui.formats.gathering.candidates import SAMPLED, CostCandidate
from henon_gui.formats.gathering.twins import Kinship, Twin
from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.amounts import name_key, names_beside
from henon_gui.formats.layouts.grid import WORDS, SheetGrid, one
from henon_gui.formats.layouts.values import Values
from henon_gui.formats.sheets import Block
from henon_gui.model import limits

_RUN = re.compile(r"b*n[nb]*")
_MOST_CELLS, _MOST_LISTS = 50_000, 600


@dataclass(frozen=True, eq=False)
class NumberList:
    grid: SheetGrid
    values: Values
    block: Block
    is_down: bool

    def __len__(self) -> int:
        return len(self.places)

    @property
    def places(self) -> range:
        return self.block.rows if self.is_down else self.block.columns

    def part(self, first: int, count: int) -> "NumberList":
        places, block = self.places[first : first + count], self.block
        part = replace(block, rows=places) if self.is_down else replace(block, columns=places)
        return replace(self, block=part)

    def numbers(self) -> list[float]:
        return [self.values.rough(self.grid.sheet.at(*at)) for at in self.block.spots()]

    def spot(self, along: int, aside: int) -> tuple[int, int]:
        """Return a cell by its distances from the first number."""
        i, j = self.block.spot(0)
        return (i + along, j + aside) if self.is_down else (i + aside, j + along)

    def heading(self) -> tuple[int, int] | None:
        """Return the text that stands in line with the numbers, before them."""
        before = (self.spot(-k, 0) for k in (1, 2, 3))
        at = next((at for at in before if self.grid.kind(*at) not in ".="), None)
        return at if at and self.grid.kind(*at) in WORDS else None

    def heading_words(self) -> set[str]:
        return set(words.words_in(self.grid.text(*at))) if (at := self.heading()) else set()

    def caption_kind(self) -> str:
        """Return s or d if a caption above the list, or else its sheet's name, says which."""
        grid, (i, j) = self.grid, self.block.spot(0)
        for row in range(i - 1, max(i - 4, -1), -1):
            kinds = grid.kinds[row][max(j - 2, 0) : j + 2].replace(".", "")
            if kinds in ("s", "d"):
                return kinds
            if "n" in kinds:
                return ""
        said = set(words.words_in(grid.sheet.name))
        is_supply, is_demand = bool(said & words.SUPPLY), bool(said & words.DEMAND)
        return "" if is_supply == is_demand else "s" if is_supply else "d"

    def counts(self) -> bool:
        """Tell whether it only numbers the lines."""
        numbers = self.numbers()
        return len(numbers) > 1 and any(numbers == [*range(k, k + len(numbers))] for k in (0, 1))


def lists_in(grid: SheetGrid, values: Values, without: Block | None) -> list[NumberList]:
    """Return every run of numbers across or down. A large table is best left `without`."""
    found: list[NumberList] = []
    down: dict[int, list[int]] = defaultdict(list)
    cells = 0
    for i, kinds in enumerate(grid.without([without]) if without else grid.kinds):
        for run in _RUN.finditer(kinds) if cells < _MOST_CELLS else ():
            cells += len(run[0])
            found.append(NumberList(grid, values, Block(one(i), range(*run.span())), False))
            for j in range(*run.span()):
                down[j].append(i)
    for j, rows in down.items():
        starts = [k for k, i in enumerate(rows) if not k or i > rows[k - 1] + 1]
        for first, stop in zip(starts, [*starts[1:], len(rows)], strict=True):
            block = Block(range(rows[first], rows[stop - 1] + 1), one(j))
            found.append(NumberList(grid, values, block, True))
    usable = [x for x in found if len(x) <= 2 * limits.SIDE + 1]
    return sorted(usable, key=lambda x: (x.heading() is None, -len(x)))[:_MOST_LISTS]


@dataclass(frozen=True, eq=False)
class Fit:
    """A list as the amounts of one side. `numbers` are in the table's order, as far as known.

    `label` is s or d. A fit `is_sure` if more than its length and place speak for it.
    """

    of: NumberList
    numbers: tuple[float, ...]
    label: str = ""
    score: int = 0
    is_sure: bool = True
    is_sums: bool = False
    other_costs: str = ""
    """The heading, if it says that these are costs and not amounts."""
    is_misnamed: bool = False
    """It was taken in order, although it has names that may ask for another."""


def fits_of(
    table: CostCandidate, side: int, twins: Sequence[Twin], lists: Sequence[NumberList]
) -> list[Fit]:
    """Return the lists that could give an amount to each row (side 0) or each column."""
    taken = [(table.grid, table.costs), *((twin.of.grid, twin.block) for twin in twins)]
    taken += [(table.grid, x) for x in (table.ranges.rows, table.ranges.columns) if x]
    count, plans = table.shape[side], [x.numbers for x in twins if x.kinship is Kinship.PLAN]
    sums = [np.nansum(x, axis=1 - k) for x in plans for k in (0, 1) if table.shape[k] == count]
    return [
        _judged(table, part, numbers, how, sums if max(table.shape) <= SAMPLED else [])
        for each in lists
        if 2 * len(each) > count
        and not any(x is each.grid and y.covers(each.block) for x, y in taken)
        for part, numbers, how in _matches(table, side, twins, each)
        if not any(grid is part.grid and block.meets(part.block) for grid, block in taken)
    ]


def _matches(
    table: CostCandidate, side: int, twins: Sequence[Twin], each: NumberList
) -> Iterator[tuple[NumberList, list[float], str]]:
    """Yield the part of the list that matches, its numbers, and by what it matches."""
    names, count = table.names[side], table.shape[side]
    frames = [
        (x.of.grid, x.block, x.is_turned, "twin" if x.kinship is Kinship.PLAN else "place")
        for x in sorted(twins, key=lambda twin: twin.kinship is not Kinship.PLAN)
    ]
    for grid, block, is_turned, how in [*frames, (table.grid, table.costs, False, "place")]:
        is_down = (side == 0) != is_turned
        lines = block.rows if is_down else block.columns
        is_in_line = grid is each.grid and is_down == each.is_down and len(lines) == count
        if table.lines and is_in_line and lines[0] in each.places and lines[-1] in each.places:
            part = each.part(each.places.index(lines[0]), count)
            own = names_beside(grid.sheet, part.block, each.is_down, names)
            if own == names or not (set(own) - {""}) & {*names, *table.names[1 - side]}:
                yield part, part.numbers(), how
                return
    own = names_beside(each.grid.sheet, each.block, each.is_down, names)
    given = dict(zip(own, numbers := each.numbers(), strict=False))
    shared, others = (len({*x} - {""} & given.keys()) for x in (names, table.names[1 - side]))
    pairs = zip(own, numbers, strict=False)
    if len(each) > count + 1 and any(given[name] != x for name, x in pairs if name in names):
        # A place has one amount, so these are the shipments of its routes.
        return
    if shared == count or (2 * shared >= count and shared > others):
        yield each, [given.get(name, np.nan) for name in names], "names"
    elif not shared and (not others or _has_only_a_heading(each)):
        has_total = len(each) == count + 1 and np.isclose(numbers[-1], sum(numbers[:-1]))
        if len(each) == count or has_total:
            how = "misnamed" if _is_misnamed(table, names, each) else "length"
            yield each.part(0, count), numbers[:count], how


def _is_misnamed(table: CostCandidate, names: Sequence[str], each: NumberList) -> bool:
    grid, costs = each.grid, table.costs
    for aside in (-1, 1):
        spots = [each.spot(k, aside) for k in range(len(each))]
        if all(grid.kind(*at) == "t" for at in spots):
            if any(names):
                return aside < 0 or name_key(grid.sheet.at(*spots[0])) in names
            around = costs.grown(2).spots() if costs.size < SAMPLED**2 else ()
            first = grid.text(*spots[0])
            return any(table.grid.text(*at) == first and at != spots[0] for at in around)
    return False


def _has_only_a_heading(each: NumberList) -> bool:
    """The names further up belong to another block."""
    at = each.heading()
    return bool(at and each.grid.kind(*at) in "sd" and each.grid.kind(*each.spot(0, -1)) != "t")


def _judged(
    table: CostCandidate, part: NumberList, numbers: list[float], how: str, sums: Sequence[object]
) -> Fit:
    grid, at = part.grid, part.heading()
    kind, heading = (grid.kind(*at), grid.text(*at)) if at else (".", "")
    label = kind if kind in "sd" else "" if kind == "o" or how == "place" else part.caption_kind()
    is_limit = any(grid.kind(*part.spot(0, -k)) == "=" for k in (1, 2)) and (
        grid.kind(*part.spot(0, -1)) != "n"
    )
    is_sums = any(np.allclose(numbers[:SAMPLED], np.asarray(x)) for x in sums)
    is_outer = how == "place" and _is_before_names(table, part)
    score = 4 if kind in "sd" else 2 if label or is_outer else -1 if kind == "o" else 0
    score += {"names": 2, "twin": 2, "place": 1}.get(how, 0)
    score += 3 if is_limit else -3 if is_sums else 0
    is_costs = kind == "t" and part.heading_words() & (words.COST | words.FIXED)
    is_sure = bool(label or is_limit or is_outer or how in ("names", "twin"))
    costs = heading if is_costs else ""
    return Fit(part, tuple(numbers), label, score, is_sure, is_sums, costs, how == "misnamed")


def _is_before_names(table: CostCandidate, part: NumberList) -> bool:
    names, (i, j) = table.ranges.rows if part.is_down else table.ranges.columns, part.block.spot(0)
    if names is None:
        return not part.is_down and table.ranges.rows is not None and i < table.costs.rows[0]
    return j == names.columns[0] - 1 if part.is_down else 0 < names.rows[0] - i < 3
