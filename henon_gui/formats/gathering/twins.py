"""Tells by arithmetic what the other blocks of a table's shape are to it."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import permutations
from typing import NamedTuple

import numpy as np

from henon_gui.formats.gathering.candidates import SAMPLED, CostCandidate, Numbers
from henon_gui.formats.layouts import words
from henon_gui.formats.layouts.grid import WORDS, tally
from henon_gui.formats.sheets import Block


class Kinship(Enum):
    PLAN = auto()
    WORKING = auto()
    """Cost × plan, or the costs less row and column constants."""
    SCALED = auto()
    """The same numbers at another rate, as distances are to costs."""
    RIVAL = auto()


class Twin(NamedTuple):
    """`block` is the part of `of` that has the table's shape, and `numbers` are turned like it."""

    of: CostCandidate
    block: Block
    numbers: Numbers
    is_turned: bool
    kinship: Kinship = Kinship.RIVAL


def twins_of(table: CostCandidate, others: Sequence[CostCandidate]) -> list[Twin]:
    found = {
        (id(twin.of.grid), twin.block): twin
        for other in others
        # Lists under their headings may fill a block of the same shape.
        if table.lines and other.lines and not tally(other.kinds, WORDS)
        for twin in _laid_over(table, other)
    }
    plans = [twin for twin in found.values() if _is_plan(twin.of, twin.block, twin.numbers)]
    return [
        twin._replace(kinship=kinship)
        for twin in found.values()
        for kinship in [_kinship(table.numbers, twin, plans)]
        if kinship is Kinship.PLAN or sorted(twin.of.shape) == sorted(table.shape)
    ]


def _laid_over(table: CostCandidate, other: CostCandidate) -> Iterator[Twin]:
    """A plan may have unheaded sums and limits to its right and beneath it."""
    assert other.lines is not None
    for is_turned in (False, True):
        wanted = table.names[::-1] if is_turned else table.names
        m, n = map(len, wanted)
        fits = all(
            0 <= len(own) - len(names) <= 3
            and (own[: len(names)] == names or not any(own[: len(names)]) or not any(names))
            for own, names in zip(other.names, wanted, strict=True)
        )
        if fits and m * n > 1:
            rows, columns = other.lines[0][:m], other.lines[1][:n]
            block = Block(
                range(rows[0], rows[-1] + 1, other.costs.rows.step),
                range(columns[0], columns[-1] + 1, other.costs.columns.step),
            )
            if not (other.grid is table.grid and block.meets(table.costs)):
                numbers = other.numbers[:m, :n]
                yield Twin(other, block, numbers.T if is_turned else numbers, is_turned)
            return


def _kinship(own: Numbers, twin: Twin, plans: list[Twin]) -> Kinship:
    other = twin.numbers
    if any(twin is not plan and _is_product(other, own, plan.numbers) for plan in plans):
        return Kinship.WORKING
    if any(twin is plan for plan in plans):
        return Kinship.PLAN
    rate = np.nansum(other) / (np.nansum(own) or 1)
    if _same(other, own * rate):
        return Kinship.WORKING if rate == 1 else Kinship.SCALED
    return Kinship.WORKING if _is_reduced(other, own) else Kinship.RIVAL


def _same(a: Numbers, b: Numbers) -> bool:
    return bool(np.allclose(a, b, rtol=1e-4, equal_nan=True))


def _is_product(numbers: Numbers, costs: Numbers, plan: Numbers) -> bool:
    return bool(plan.any()) and _same(np.nan_to_num(numbers), np.nan_to_num(costs * plan))


def _is_reduced(numbers: Numbers, costs: Numbers) -> bool:
    less = costs - numbers
    has_more_zeros = (numbers == 0).sum() > (costs == 0).sum()
    return bool(has_more_zeros) and _same(less, less[:1] + less[:, :1] - less[0, 0])


def is_sparse(numbers: Numbers) -> bool:
    """A basic plan has fewer shipments than rows and columns together."""
    used = np.count_nonzero(numbers)
    return bool(used < min(sum(numbers.shape), numbers.size) and not (numbers < 0).any())


def _is_plan(table: CostCandidate, block: Block, numbers: Numbers) -> bool:
    if block in table.grid.sheet.markings.inputs or not numbers.any():
        return True
    if table.caption & words.COST and not table.caption & {"total", "reduced"}:
        return _is_added_up(table, block) and not table.caption.isdisjoint(words.PLAN)
    return bool(table.caption & words.PLAN) or is_sparse(numbers) or _is_added_up(table, block)


def _is_added_up(table: CostCandidate, block: Block) -> bool:
    """Tell whether a line beneath the block holds the sums of its columns."""
    at, rough = table.grid.sheet.at, table.values.rough
    if not 1 < len(block.rows) <= SAMPLED:
        return table.has_sums
    columns = block.columns[:SAMPLED]
    sums = np.nansum([[rough(at(i, j)) for j in columns] for i in block.rows], axis=0)
    below = range(block.rows[-1] + 1, block.rows[-1] + 4)
    return any(_same(np.array([rough(at(i, j)) for j in columns]), sums) for i in below)


def is_not_costs(table: CostCandidate, twins: Sequence[Twin]) -> bool:
    """Tell whether the block is a plan, or was worked out from another block."""
    own = table.numbers
    if table.lines is None:
        return False
    pairs = permutations([twin.numbers for twin in twins[:6] if twin.numbers.any()], 2)
    dense = [twin.numbers for twin in twins if twin.kinship is not Kinship.PLAN]
    return (
        _is_plan(table, table.costs, own)
        or any(_is_product(own, a, b) and not _same(own, a) and not _same(own, b) for a, b in pairs)
        or any(_is_reduced(own, x) or (is_sparse(own) and not is_sparse(x)) for x in dense)
    )
