"""Files that open with their sizes, including OR-Library's assignment files."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

from henon_gui.formats.layouts.extraction import extract
from henon_gui.formats.layouts.grid import WORDS, Finding, SheetGrid, indent, one, tally
from henon_gui.formats.layouts.values import values_for
from henon_gui.formats.sheets import Block, Content, Ranges, Sheet, address
from henon_gui.model.errors import InputError
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback

_ORDERS = {
    "sdc": "the supply, the demand and the costs",
    "dsc": "the demand, the supply and the costs",
    "t": "a tableau with the supply on the right and the demand below",
    "t0": "a tableau with the supply on the right and the demand below",
    "csd": "the costs, the supply and the demand",
    "cds": "the costs, the demand and the supply",
    "c": "costs alone, with every amount 1",
}


@dataclass(frozen=True)
class _Shape:
    """One way to divide the run of numbers. Positions count from the start of the run."""

    order: str
    m: int
    n: int
    rows: range
    supply: range
    demand: range
    count: int

    def breaks(self) -> set[int]:
        """Return where a new line would begin if nothing were wrapped."""
        supply = [] if self.order[0] == "t" else self.supply[:1]
        return {*self.rows, *supply, *self.demand[:1], self.count}


def _shapes(m: int, n: int) -> Iterator[_Shape]:
    for order in _ORDERS:
        if order[0] == "t":
            end = m * (n + 1)
            lines = range(0, end, n + 1), range(n, end, n + 1), range(end, end + n)
            yield _Shape(order, m, n, *lines, end + n + (order == "t0"))
            continue
        parts, at = {"s": range(0), "d": range(0)}, 0
        for part in order:
            size = {"s": m, "d": n, "c": m * n}[part]
            parts[part], at = range(at, at + size, n if part == "c" else 1), at + size
        yield _Shape(order, m, n, parts["c"], parts["s"], parts["d"], at)


class Sized:
    """The sizes at the top of a sheet, and the run of numbers that follows them."""

    def __init__(self, grid: SheetGrid, sizes: list[int], head: list[int], rows: list[int]) -> None:
        self.grid, self.sizes, self.head, self.rows = grid, sizes, head, rows
        self.left = min(indent(grid.kinds[i]) for i in (head[0], *rows))
        self.lengths = [len(grid.kinds[i]) - self.left for i in rows]
        self.starts = [0, *accumulate(self.lengths)]
        self.m, self.n = sizes[0], sizes[-1]
        self.shapes = [x for x in _shapes(self.m, self.n) if x.count == self.starts[-1]]
        if self.m != self.n:
            # Some files give the number of columns first.
            self.shapes += [x for x in _shapes(self.n, self.m) if x.breaks() == {*self.starts}]

    def is_triples(self) -> bool:
        """Tell whether this is a sparse assignment file: a row, a column and a cost a line."""
        starts = set(self.starts)
        if set(self.lengths) != {3} or any(shape.breaks() <= starts for shape in self.shapes):
            return False
        ends = (self.grid.text(i, self.left + j) for i in self.rows[:100] for j in (0, 1))
        return all(end.isdecimal() and len(end) < 6 and int(end) <= max(self.sizes) for end in ends)

    def _spot(self, position: int) -> tuple[int, int]:
        line = bisect_right(self.starts, position) - 1
        return self.rows[line], self.left + position - self.starts[line]

    def _choose(self, run: list[Content], found: Finding) -> _Shape:
        m, n = self.m, self.n
        if not self.shapes:
            raise InputError(
                f"Row {self.head[0] + 1} gives the size {m} × {n}, which needs {m * n:,} costs, or "
                f"{m * n + m + n:,} numbers with the amounts, but {len(run):,} follow."
            )
        values = values_for(self.grid.sheet, [run[:2000], run[-2000:]], Finding(""))
        starts = set(self.starts)
        headings = "".join(kinds.lstrip(".")[:1] for kinds in self.grid.kinds if "n" not in kinds)
        said = "".join(letter for letter in headings if letter in "sd")

        def merit(shape: _Shape) -> tuple[bool, ...]:
            totals = [values.total(run[k] for k in side) for side in (shape.supply, shape.demand)]
            is_balanced = totals[0] is not None and totals[0] == totals[1]
            amounts = [shape.rows[0], shape.demand.start, shape.supply.start * (shape.order != "t")]
            is_as_said = shape.order.replace("c", "") == said
            return shape.breaks() <= starts, starts.issuperset(amounts), is_as_said, is_balanced

        merits = [merit(shape) for shape in self.shapes]
        best = max(merits)
        shape = self.shapes[merits.index(best)]
        found.note(
            f"Row {self.head[0] + 1} was read as the size, {shape.m} × {shape.n}, "
            f"followed by {_ORDERS[shape.order]}.",
            is_doubt=merits.count(best) > 1 or not (best[1] or shape.order in ("c", "t0")),
        )
        return shape

    def _block(self, first: int, last: int, height: int, width: int) -> Block | None:
        (top, left), (bottom, right) = self._spot(first), self._spot(last)
        block = Block(range(top, bottom + 1), range(left, right + 1))
        return block if (len(block.rows), len(block.columns)) == (height, width) else None

    def problem(self, found: Finding, report: ProgressCallback) -> Problem:
        sheet, run = self.grid.sheet, list[Content]()
        for i, length in zip(self.rows, self.lengths, strict=True):
            run += sheet.lines[i][self.left : self.left + length]
        shape = self._choose(run, found)
        m, n, supply, demand = shape.m, shape.n, shape.supply, shape.demand
        costs = self._block(shape.rows[0], shape.rows[-1] + n - 1, m, n)
        if costs and shape.breaks() == {*self.starts}:
            found.ranges = Ranges(costs)
            if supply:
                form = (m, 1) if shape.order[0] == "t" else (1, m)
                found.ranges = Ranges(
                    costs,
                    self._block(supply[0], supply[-1], *form),
                    self._block(demand[0], demand[-1], 1, n),
                )
        # Wrapped lines are laid out afresh, and `where` leads back to the cells of the file.
        lines = [
            run[k : k + n] + [run[x] for x in supply[i : i + 1]] for i, k in enumerate(shape.rows)
        ]
        ranges = Ranges(Block(range(m), range(n)))
        if supply:
            lines.append([run[k] for k in demand])
            ranges = Ranges(ranges.costs, Block(range(m), one(n)), Block(one(m), range(n)))

        def where(i: int, j: int) -> str:
            position = demand[j] if i == m else supply[i] if j == n else shape.rows[i] + j
            return address(*self._spot(position))

        inner = replace(found, ranges=ranges)
        unwrapped: Sheet = replace(sheet, lines=lines)
        return extract(unwrapped, inner, report, where=where)


def find_sizes(grid: SheetGrid, is_forced: bool) -> Sized | None:
    rows = [
        i
        for i, kinds in enumerate(grid.kinds)
        if ("n" in kinds or (kinds and not tally(kinds, WORDS) and len(kinds) > 1))
        and not str(grid.sheet.at(i, 0)).startswith("#")
    ]
    if len(rows) < 2 or grid.kinds[rows[0]].lstrip(".") not in ("n", "nn"):
        return None
    # Two numbers after an empty corner are the start of a block, not sizes.
    if indent(grid.kinds[rows[0]]) > indent(grid.kinds[rows[1]]) and not is_forced:
        return None
    # Names make it an ordinary table, while one word among many numbers is a slip.
    worded = sum(tally(grid.kinds[i], WORDS) > 0 for i in rows)
    if worded > 1 and not is_forced:
        return None
    options = []
    is_two_lines = len(rows) > 2 and all(grid.kinds[i].lstrip(".") == "n" for i in rows[:2])
    for count in (1, 2) if is_two_lines else (1,):
        texts = [grid.text(i, j) for i in rows[:count] for j in range(len(grid.kinds[i]))]
        texts = [text.removesuffix(".0").removesuffix(".00") for text in texts if text]
        if all(text.isdecimal() and len(text) < 12 and int(text) for text in texts):
            options.append(Sized(grid, [int(text) for text in texts], rows[:count], rows[count:]))
    if not options:
        return None
    sized = max(options, key=lambda option: bool(option.shapes))
    if is_forced or max(sized.lengths) > len(grid.kinds[rows[0]].lstrip(".")):
        return sized
    # No line is longer than the first, so this may be a plain block of one or two columns.
    is_whole = any(shape.supply or len(sized.sizes) == 1 for shape in sized.shapes)
    return sized if is_whole and min(sized.sizes) > 1 else None
