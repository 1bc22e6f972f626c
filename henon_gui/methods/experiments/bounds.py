"""Bounds on the number of cycles (appendix A).

A tree's signature counts its nodes level by level. Each cycle moves the signatures of both
trees forward in a fixed order, so a run is never longer than the lists of signatures allow.
"""

from bisect import bisect_left
from collections.abc import Hashable, Iterator, Sequence
from math import comb

from henon_gui.methods.machine.signatures import Signature
from henon_gui.model.progress import ProgressCallback, unreported

Share = tuple[int, int]
"""A number of rows and a number of columns."""
Point = tuple[int, int]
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


def rank(signature: Signature, odd: int, even: int) -> int:
    """Return K: a signature's place among `signatures(odd, even)`, counted from 1.

    Write a 1 for each node on an odd level and a 0 for each on an even one. Wherever a signature
    has a 0, it comes after all that have a 1 there or end there.
    """

    def beginning_with(ones: int, zeros: int) -> int:
        """Count the words that may follow a prefix which leaves so many digits, or none."""
        return comb(ones + zeros + 2, ones + 1) - 1 if ones >= 0 else 0

    place = 0
    for level, nodes in enumerate(signature):
        if level % 2 == 0:
            odd -= nodes
            continue
        for _ in range(nodes):
            place, even = place + beginning_with(odd - 1, even) + 1, even - 1
    return place + beginning_with(odd - 1, even) + 1


def _shares(m: int, n: int, report: ProgressCallback) -> tuple[list[Share], list[Share]]:
    """Return what each K gives to the moving tree, and what each K′ leaves to it (equation 54)."""

    def listed(odd: int, even: int) -> Iterator[Share]:
        for place, signature in enumerate(signatures(odd, even)):
            if place % _REPORTED_EVERY == 0:
                report(f"Listing the signatures of {m} × {n}", place / signature_count(m, n))
            yield sum(signature[::2]), sum(signature[1::2])

    return list(listed(m, n - 1)), [(m - rows, n - columns) for columns, rows in listed(n, m - 1)]


def paired_bound(m: int, n: int, report: ProgressCallback = unreported) -> int:
    """Table 3: the longest advance through both lists in which the trees share out all rods."""
    return longest_common_subsequence(*_shares(m, n, report), report)


def allowed_points(m: int, n: int) -> list[Point]:
    """Return the (K, K′) of section A.2 at which the two trees share out all rows and columns."""
    moving, fixed = _shares(m, n, unreported)
    return [(k, j) for k, x in enumerate(moving, 1) for j, y in enumerate(fixed, 1) if x == y]


def longest_climb(points: Sequence[Point]) -> list[Point]:
    """Return a longest path through the points on which both K and K′ always rise."""
    # `best[k]` is, of the paths of k + 1 points so far, the one that ends lowest.
    best: list[list[Point]] = []
    for point in sorted(points, key=lambda x: (x[0], -x[1])):
        k = bisect_left(best, point[1], key=lambda path: path[-1][1])
        best[k : k + 1] = [[*(best[k - 1] if k else ()), point]]
    return best[-1]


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
