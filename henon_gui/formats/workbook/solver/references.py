"""Finds the cells that a formula's references and names stand for."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from henon_gui.formats.sheets import Block, Sheet, address
from henon_gui.formats.workbook.prescan.totals import Formula, NamedTable, WorkbookPrescan
from henon_gui.formats.workbook.solver.formulas import (
    HEIGHT,
    TOO_DEEP,
    WIDTH,
    CellReference,
    Edge,
    Expression,
    FormulaError,
    FunctionCall,
    NameReference,
    OperatorChain,
    parse_formula,
)
from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback

Spot = tuple[str, int, int]
"""A cell's sheet, row and column."""

_OF_POSITION = ("ROW", "ROWS", "COLUMN", "COLUMNS")
_OF_UNKNOWN_CELLS = ("INDIRECT", "OFFSET")
_TABLE_PART = re.compile(r"\[((?:'.|[^\]'])*)\]")


class FormulaSite(NamedTuple):
    """Where a formula is evaluated, and how far that is from where it was written."""

    spot: Spot
    down: int = 0
    across: int = 0

    @classmethod
    def of(cls, spot: Spot, formula: Formula) -> "FormulaSite":
        row, column = formula.origin
        if formula.is_array:
            return cls((spot[0], row, column))
        return cls(spot, spot[1] - row, spot[2] - column)


def spots(block: Block) -> list[Spot]:
    return [(block.sheet, row, column) for row in block.rows for column in block.columns]


class ReferenceResolver:
    """Resolves references for the model of the sheet `home`, and bounds all the work on it."""

    def __init__(
        self,
        home: str,
        sheets: Mapping[str, Sheet],
        survey: WorkbookPrescan,
        report: ProgressCallback,
        steps: int = limits.SOLVER_STEPS,
    ) -> None:
        self.home, self.sheets, self.survey, self.report = home, sheets, survey, report
        self._steps_left = steps
        self._next_report = steps
        self._folded = {name.casefold(): name for name in sheets}
        self._trees: dict[str, Expression] = {}

    def spend(self, steps: int) -> None:
        self._steps_left -= steps
        if self._steps_left < 0:
            raise InputError(
                f"The Solver model's formulas and ranges are over the limit of "
                f"{limits.SOLVER_STEPS:,} steps. Make the ranges smaller, or copy the costs, "
                "supply and demand to a new workbook."
            )
        if self._steps_left < self._next_report:
            self._next_report = self._steps_left - 20_000
            self.report("Reading the Solver model", 1 - self._steps_left / limits.SOLVER_STEPS)

    def place(self, spot: Spot) -> str:
        sheet, row, column = spot
        return address(row, column) + ("" if sheet == self.home else f" of {quoted(sheet)}")

    def formula(self, spot: Spot) -> Formula | None:
        return self.survey.formulas[spot[0]].get(spot[1:])

    def tree(self, text: str) -> Expression:
        if text not in self._trees:
            self.spend(16 + len(text) // 2)
            self._trees[text] = parse_formula(text)
        return self._trees[text]

    def resolve(
        self, node: Expression, site: FormulaSite
    ) -> tuple[Expression | Block, FormulaSite]:
        """Turn a reference into its block, and a name into what it stands for."""
        for _ in range(limits.FORMULA_DEPTH):
            self.spend(1)
            if isinstance(node, CellReference):
                rows = _span(node.rows, site.down, HEIGHT)
                columns = _span(node.columns, site.across, WIDTH)
                return Block(rows, columns, self._sheet(node.sheet, site)), site
            if not isinstance(node, NameReference):
                return node, site
            self.spend(10)
            names, name = self.survey.names, node.name.lower()
            if table := self.survey.tables.get(name):
                return _table_part(table, node, site), site
            scope = "" if node.sheet == "[0]" else self._sheet(node.sheet, site)
            text = names.get((scope, name)) or names.get(("", name))
            if not text:
                raise FormulaError(f"uses the name {quoted(node.name)}, which is not defined")
            if text.endswith("#REF!") or text.startswith("#REF!"):
                raise FormulaError(f"uses the name {quoted(node.name)}, whose cells are #REF!")
            # The relative references of a name are stored as if for A1.
            node, site = self.tree(text), FormulaSite(site.spot, *site.spot[1:])
        raise FormulaError("uses a name that refers to itself")

    def blocks(self, tree: Expression, site: FormulaSite, depth: int = 0) -> Iterator[Block]:
        """Yield every block on whose contents the value may depend."""
        if depth > limits.FORMULA_DEPTH:
            raise FormulaError(TOO_DEEP)
        # Another workbook holds no variable cells.
        if isinstance(tree, CellReference | NameReference) and re.match(r"\[[1-9]", tree.sheet):
            return
        node, site = self.resolve(tree, site)
        if isinstance(node, Block):
            yield node
        elif isinstance(node, OperatorChain):
            for operand in (node.first, *(operand for _, operand in node.rest)):
                yield from self.blocks(operand, site, depth + 1)
        elif isinstance(node, FunctionCall) and node.name not in _OF_POSITION:
            if node.name in _OF_UNKNOWN_CELLS:
                raise FormulaError(f"uses {node.name}, which cannot be followed")
            for argument in node.arguments:
                yield from self.blocks(argument, site, depth + 1)
            if node.name == "SUMIF" and len(node.arguments) == 3:
                tested, added = (self.resolve(x, site)[0] for x in node.arguments[::2])
                if isinstance(tested, Block) and isinstance(added, Block):
                    yield shaped_like(added, tested)

    def _sheet(self, name: str, site: FormulaSite) -> str:
        if not name:
            return site.spot[0]
        if name.casefold() not in self._folded:
            raise FormulaError(f"uses the sheet {quoted(name)}, which is not in this workbook")
        return self._folded[name.casefold()]


def shaped_like(block: Block, other: Block) -> Block:
    """SUMIF takes only the corner of the range that it adds."""
    top, left = block.rows.start, block.columns.start
    return Block(
        range(top, top + len(other.rows)), range(left, left + len(other.columns)), block.sheet
    )


def _span(edges: tuple[Edge, Edge], shift: int, size: int) -> range:
    first, last = sorted(at if is_fixed else (at + shift) % size for at, is_fixed in edges)
    return range(first, last + 1)


def _table_part(table: NamedTable, node: NameReference, site: FormulaSite) -> Block:
    rows, columns = table.body.rows, table.body.columns
    chosen = []
    for part in filter(None, _TABLE_PART.findall(node.part) or [node.part]):
        heading = re.sub("'(.)", r"\1", part).lower()
        if heading == "#this row":
            rows = range(site.spot[1], site.spot[1] + 1)
        elif heading == "#totals":
            rows = range(rows.stop, rows.stop + 1)
        elif heading == "#headers":
            rows = range(rows.start - 1, rows.start)
        elif heading == "#all":
            rows = range(rows.start - 1, rows.stop)
        elif heading in table.headings:
            chosen.append(table.headings.index(heading))
        elif heading != "#data":
            raise FormulaError(f"uses {quoted(part)}, which the table {quoted(node.name)} lacks")
    columns = columns[min(chosen) : max(chosen) + 1] if chosen else columns
    if not rows or not columns or rows.start < 0:
        raise FormulaError(f"uses an empty part of the table {quoted(node.name)}")
    return Block(rows, columns, table.body.sheet)
