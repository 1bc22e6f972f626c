"""How many comparisons of costs the paper's two constructions make on one table.

Each comparison settles which diagonal of one 2 × 2 block is the smaller, or that they tie.
"""

from itertools import accumulate

import numpy as np

from henon_gui.methods.monge.precedence import is_turned, on_shorter_side
from henon_gui.methods.monge.run import MongeRun
from henon_gui.model.costs import Costs, Integers, Mask
from henon_gui.model.progress import ProgressCallback, unreported


def block_comparisons(run: MongeRun) -> list[int]:
    """Return the simple construction's count before any cell is placed, and after each.

    As in Proposition 4.2, it tests every block once, and again when its first cell is placed.
    """
    waiting = on_shorter_side(run.costs).allowed.astype(np.int64)
    shared = waiting @ waiting.T  # The columns that still wait in both of two rows.
    counts = [int(np.triu(shared * (shared - 1) // 2, 1).sum())]
    for cell in run.sequence:
        i, j = cell[::-1] if is_turned(run.costs) else cell
        waiting[i, j] = 0
        shared[i] -= waiting[:, j]
        shared[:, i] = shared[i]
        counts.append(int(shared[i] @ waiting[:, j]))
    return list(accumulate(counts))


def sorting_comparisons(costs: Costs, report: ProgressCallback = unreported) -> int:
    """Return the fast construction's count: one merge sort for each pair of rows, then none."""
    costs, total = on_shorter_side(costs), 0
    for i in range(costs.shape[0] - 1):
        report("Counting comparisons", i / costs.shape[0])
        both = costs.allowed[i] & costs.allowed[i + 1 :]
        total += _merge_comparisons(costs.units[i] - costs.units[i + 1 :], both)
    return total


def _merge_comparisons(lists: Integers, is_present: Mask) -> int:
    """Count for a bottom-up merge sort of each line, without the entries that are absent."""
    ranks = lists.argsort(axis=1, kind="stable").argsort(axis=1)
    packed = np.take_along_axis(
        np.where(is_present, ranks, -1), (~is_present).argsort(axis=1, kind="stable"), axis=1
    )
    levels, total = (lists.shape[1] - 1).bit_length(), 0
    packed = np.pad(packed, ((0, 0), (0, 2**levels - lists.shape[1])), constant_values=-1)
    for level in range(levels):
        # A merge spends one comparison on each entry that it takes, until one half runs out.
        halves = packed.reshape(-1, 2, 2**level)
        runs_out = halves.max(axis=2).min(axis=1)
        total += int(((halves >= 0) & (halves <= runs_out[:, None, None])).sum())
    return total
