"""Γ-free forms at the cost of Corollary 5.6, O(min(e log e, mn)), with the operations counted.

Rows that agree so far form a group, and tied columns a part. Each row of the leading group reads
on while it has routes, and splits the part in which they end. The rows that get furthest lead.
Places are counted from the right and from the bottom.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import log2

Routes = Sequence[Sequence[int]]
"""For each row, the columns that it reaches."""


@dataclass(frozen=True)
class Refined:
    """A reverse doubly lexical order. `work` counts each cell or route read or moved."""

    rows: list[int]
    columns: list[int]
    is_gamma_free: bool
    work: int


def stated_cost(m: int, n: int, routes: int) -> int:
    size = m + n + routes
    return min(round(size * log2(size)), m * n)


def refine(routes: Routes, n: int) -> Refined:
    m = len(routes)
    is_dense = stated_cost(m, n, sum(map(len, routes))) == m * n
    rows, columns, work = by_cells(routes, n) if is_dense else ByRoutes(routes, n).order()
    reaching = _transposed(routes, n)
    lines: list[list[int]] = [[] for _ in routes]
    for j in columns:
        for i in reaching[j]:
            lines[i].append(j)
    # With no Γ, the next row down to reach a column also reaches the next route to the right.
    below: dict[int, set[int]] = {}
    is_free = True
    for i in rows:
        pairs = zip(lines[i], lines[i][1:], strict=False)
        is_free &= all(right in below[j] for right, j in pairs if j in below)
        reached = set(lines[i])
        below.update((j, reached) for j in reached)
        work += len(lines[i])
    return Refined(rows[::-1], columns[::-1], is_free, work)


def by_cells(routes: Routes, n: int) -> tuple[list[int], list[int], int]:
    """Read each cell once, as Spinrad's method does: O(mn)."""
    reaches, read = [set(line) for line in routes], [0] * len(routes)
    columns, end_of, work = list(range(n)), {0: n, n: n}, 0
    rows: list[int] = []
    groups = [(0, list(range(len(routes))))]
    while groups:
        start, group = groups.pop()
        if start == n:
            rows += group
            continue
        got_to = defaultdict(list)
        for i in group:
            at, work = start, work + 1
            while read[i] == at < n:
                end = read[i] = end_of[at]
                ones = [j for j in columns[at:end] if j in reaches[i]]
                work += end - at
                if 0 < len(ones) < end - at:
                    columns[at:end] = ones + [j for j in columns[at:end] if j not in reaches[i]]
                    end_of[at], end_of[at + len(ones)] = at + len(ones), end
                at += len(ones)
            got_to[at].append(i)
        groups += [(end_of[at], got_to[at]) for at in sorted(got_to)]
    return rows, columns, work


@dataclass(eq=False)
class _Part:
    start: int
    columns: set[int]


class _Chain:
    """Items filed under parts, which stay in order as they split. `end` is always the last."""

    def __init__(self, end: _Part, filed: Iterable[tuple[_Part, int]]) -> None:
        self._end, self._after, self._before = end, {end: end}, {end: end}
        self.under: dict[_Part, set[int]] = {end: set()}
        for part, item in filed:
            self._file(item, part, end)

    @property
    def first(self) -> _Part:
        return self._after[self._end]

    def move(self, item: int, old: _Part, new: _Part) -> None:
        self._file(item, new, old if new.start < old.start else self._after[old])
        self.under[old].remove(item)
        if not self.under[old]:
            self.drop(old)

    def take(self) -> int:
        part = self.first
        item = self.under[part].pop()
        if not self.under[part]:
            self.drop(part)
        return item

    def drop(self, part: _Part) -> None:
        before, after = self._before.pop(part), self._after.pop(part)
        self._after[before], self._before[after] = after, before
        del self.under[part]

    def _file(self, item: int, part: _Part, after: _Part) -> None:
        if part not in self.under:
            before, self.under[part] = self._before[after], set()
            self._after[before] = self._before[after] = part
            self._before[part], self._after[part] = before, after
        self.under[part].add(item)


class ByRoutes:
    """Touch only routes, and at a split only the smaller half's, as Paige and Tarjan do."""

    def __init__(self, routes: Routes, n: int) -> None:
        whole, self._end = _Part(0, set(range(n))), _Part(n + 1, set())
        self._parts, self._reaching, self._work = [whole], _transposed(routes, n), n
        self._unread = [_Chain(self._end, ((whole, j) for j in line)) for line in routes]
        self._group_of: dict[int, _Chain] = {}

    def order(self) -> tuple[list[int], list[int], int]:
        rows: list[int] = []
        groups = [self._group(range(len(self._unread)))]
        while groups:
            group, got_to = groups[-1], defaultdict(list)
            start = group.first.start
            if group.first is self._end:
                rows += groups.pop().under[self._end]
                continue
            while group.first.start == start:
                i = group.take()
                del self._group_of[i]
                got_to[self._read(i, start)].append(i)
            groups += [self._group(got_to[at]) for at in sorted(got_to)]
        parts = sorted(self._parts, key=lambda part: part.start)
        return rows, [j for part in parts for j in part.columns], self._work

    def _group(self, rows: Sequence[int]) -> _Chain:
        """File each row under the first part in which it has a route yet to be read."""
        filed = sorted(((self._unread[i].first, i) for i in rows), key=lambda x: x[0].start)
        group = _Chain(self._end, filed)
        self._group_of.update(dict.fromkeys(rows, group))
        self._work += len(rows) * len(rows).bit_length()
        return group

    def _read(self, row: int, at: int) -> int:
        unread = self._unread[row]
        while (part := unread.first).start == at:
            ones = unread.under[part]
            unread.drop(part)
            at, self._work = at + len(ones), self._work + len(ones)
            if len(ones) < len(part.columns):
                self._split(part, ones)
        return at

    def _split(self, part: _Part, ones: set[int]) -> None:
        if 2 * len(ones) <= len(part.columns):
            new = _Part(part.start, ones)
            part.start += len(ones)
        else:
            new = _Part(part.start + len(ones), part.columns - ones)
        part.columns -= new.columns
        self._parts.append(new)
        for j in new.columns:
            self._work += 1 + len(self._reaching[j])
            for i in self._reaching[j]:
                if part in (unread := self._unread[i]).under:
                    was_first = unread.first
                    unread.move(j, part, new)
                    if unread.first is not was_first and i in self._group_of:
                        self._group_of[i].move(i, part, new)


def _transposed(routes: Routes, n: int) -> list[list[int]]:
    reaching: list[list[int]] = [[] for _ in range(n)]
    for i, line in enumerate(routes):
        for j in line:
            reaching[j].append(i)
    return reaching
