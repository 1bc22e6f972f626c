"""Bounds on the number of cycles (appendix A).

A tree's signature counts its nodes level by level. Each cycle moves the signatures of both
trees forward in a fixed order, so a run is never longer than the lists of signatures allow.
"""

from collections.abc import Hashable, Iterator, Sequence
from math import comb

from henon_gui.model.progress import ProgressCallback, unreported

Signature = tuple[int, ...]
_REPORTED_EVERY = 2048


def signature_count(m: int, n: int) -> int:
    """Equation 52."""
    return comb(m + n, m) - 1


def worst_case_cycles(n: int) -> int:
    """Equation 55."""
    return 3 * (1 << n - 1) - 2


def signatures(odd: int, even: int, start: Signature = ()) -> Iterator[Signature]:
    """Yield those with at most so many nodes on odd and on even levels, in section A.1's order.

    That order is decreasing on odd levels and increasing on even ones.
    """
    if len(start) % 2:
        yield start
        for nodes in range(1, even + 1):
            yield from signatures(odd, even - nodes, (*start, nodes))
    else:
        for nodes in range(odd, 0, -1):
            yield from signatures(odd - nodes, even, (*start, nodes))
        if start:
            yield start


def paired_bound(m: int, n: int, report: ProgressCallback = unreported) -> int:
    """Table 3: the longest advance through both lists in which the trees share out all rods."""

    def listed(odd: int, even: int) -> Iterator[tuple[int, int]]:
        for place, signature in enumerate(signatures(odd, even)):
            if place % _REPORTED_EVERY == 0:
                report(f"Listing the signatures of {m} × {n}", place / signature_count(m, n))
            yield sum(signature[::2]), sum(signature[1::2])

    moving = list(listed(m, n - 1))
    # Equation 54: a fixed tree fits the moving trees that hold the other rows and columns.
    fitting = [(m - rows, n - columns) for columns, rows in listed(n, m - 1)]
    return longest_common_subsequence(moving, fitting, report)


def longest_common_subsequence(
    first: Sequence[Hashable], second: Sequence[Hashable], report: ProgressCallback = unreported
) -> int:
    """Return its length. A row of the usual table is one integer, with a 0 bit at each rise."""
    places: dict[Hashable, int] = {}
    for place, item in enumerate(first):
        places[item] = places.get(item, 0) | 1 << place
    row = whole = (1 << len(first)) - 1
    for done, item in enumerate(second):
        if done % _REPORTED_EVERY == 0:
            report("Pairing the signatures", done / len(second))
        matches = row & places.get(item, 0)
        row = ((row + matches) | (row ^ matches)) & whole
    return len(first) - row.bit_count()
