"""Evaluates one formula, once the cells that it uses have values."""

from collections.abc import Callable, Sequence
from functools import partial

from henon_gui.formats.sheets import Block
from henon_gui.formats.workbook.solver.formulas import (
    TOO_DEEP,
    CellReference,
    ErrorLiteral,
    Expression,
    FormulaError,
    FunctionCall,
    NameReference,
    OperatorChain,
)
from henon_gui.formats.workbook.solver.functions import FUNCTIONS
from henon_gui.formats.workbook.solver.references import (
    FormulaSite,
    ReferenceResolver,
    Spot,
    shaped_like,
    spots,
)
from henon_gui.formats.workbook.solver.values import (
    LinearForm,
    NonlinearError,
    Scalar,
    ValueGrid,
    operate,
    text_of,
)
from henon_gui.model import limits
from henon_gui.model.errors import InputError, quoted

Outcome = Scalar | ValueGrid


def as_grid(value: Outcome) -> ValueGrid:
    return value if isinstance(value, ValueGrid) else ValueGrid([value], 1)


class FormulaEvaluator:
    """Also notes what each SUMIF tests and looks for, as these name a network's nodes."""

    def __init__(self, resolver: ReferenceResolver, grid: Callable[[Block], ValueGrid]) -> None:
        self.resolver, self.grid = resolver, grid
        self.tested: dict[Block, None] = {}
        self.sought: dict[Spot, str] = {}

    def value(self, tree: Expression, site: FormulaSite, is_array: bool, depth: int = 0) -> Outcome:
        if depth > limits.FORMULA_DEPTH:
            raise FormulaError(TOO_DEEP)
        node, site = self.resolver.resolve(tree, site)
        if isinstance(node, Block):
            return self.grid(node)
        if isinstance(node, ErrorLiteral):
            raise FormulaError(f"holds {node.text}")
        if isinstance(node, FunctionCall):
            return self._call(node, site, is_array, depth + 1)
        if isinstance(node, OperatorChain):
            result = self.operand(node.first, site, is_array, depth + 1)
            for sign, operand in node.rest:
                right = self.operand(operand, site, is_array, depth + 1)
                result = self._each(partial(operate, sign), [result, right], (0, 1))
            return result
        assert not isinstance(node, CellReference | NameReference)
        return node

    def operand(
        self, tree: Expression, site: FormulaSite, is_array: bool, depth: int = 0
    ) -> Outcome:
        """Outside an array formula, a range stands for its cell in line with the formula's."""
        value = self.value(tree, site, is_array, depth)
        if not isinstance(value, ValueGrid) or (is_array and len(value.cells) > 1):
            return value
        if value.block is None or len(value.cells) == 1:
            return value.cells[0]
        rows, columns, (_, row, column) = value.block.rows, value.block.columns, site.spot
        if (len(rows) > 1 and row not in rows) or (len(columns) > 1 and column not in columns):
            raise FormulaError("has a range where one cell is needed")
        return value.at(row - rows.start, column - columns.start)

    def _each(
        self, call: Callable[..., Outcome], arguments: list[Outcome], singles: Sequence[int]
    ) -> Outcome:
        """Call once, or for each cell of the arrays that stand where single values belong."""
        arrays = {k: x for k in singles if isinstance(x := arguments[k], ValueGrid)}
        if not arrays:
            return call(*arguments)
        height, width = (
            max(x.height for x in arrays.values()),
            max(x.width for x in arrays.values()),
        )
        self.resolver.spend(height * width * len(arguments))
        cells: list[Scalar] = []
        for at in range(height * width):
            for k, array in arrays.items():
                arguments[k] = array.at(*divmod(at, width))
            try:
                cells.append(as_grid(call(*arguments)).cells[0])
            except FormulaError as error:
                cells.append(error.with_traceback(None))
            # Anything but a number takes memory, and time to make.
            if isinstance(made := cells[-1], str | LinearForm | InputError):
                self.resolver.spend(len(made) // 4 if isinstance(made, str) else 6)
        return ValueGrid(cells, width)

    def _call(self, node: FunctionCall, site: FormulaSite, is_array: bool, depth: int) -> Outcome:
        if node.name in ("", "{"):
            grids = [as_grid(self.value(x, site, is_array, depth)) for x in node.arguments]
            self.resolver.spend(sum(len(grid.cells) for grid in grids))
            cells = [x for grid in grids for x in grid.cells]
            if node.name and len({len(grid.cells) for grid in grids}) > 1:
                raise FormulaError("has an array with rows of different lengths")
            return ValueGrid(cells, len(cells) // len(grids) if node.name else len(cells))
        function = FUNCTIONS.get(node.name)
        if function is None:
            raise self._unknown(node, site)
        if len(node.arguments) not in function.counts:
            raise FormulaError(f"gives {node.name} the wrong number of arguments")
        arguments: list[Outcome] = []
        kinds = [function.kind(k) for k in range(len(node.arguments))]
        for kind, argument in zip(kinds, node.arguments, strict=True):
            if kind != "v":
                arguments.append(
                    as_grid(self.value(argument, site, is_array or kind == "a", depth))
                )
                continue
            try:
                arguments.append(self.operand(argument, site, is_array, depth))
            except FormulaError as error:
                # The branch that IF does not take may be faulty.
                arguments.append(error)
        if node.name == "SUMIF":
            self._prepare_sumif(arguments, site)
        if node.name == "SUBTOTAL":
            self._check_subtotal(arguments[1:])
        singles = [k for k, kind in enumerate(kinds) if kind == "v"]
        return self._each(partial(function.call, self.resolver.spend), arguments, singles)

    def _prepare_sumif(self, arguments: list[Outcome], site: FormulaSite) -> None:
        tested, sought, added = as_grid(arguments[0]).block, arguments[1], as_grid(arguments[-1])
        if tested is None:
            return
        self.tested[tested] = None
        if not isinstance(sought, ValueGrid | LinearForm | InputError):
            self.sought[site.spot] = text_of(sought)
        if len(arguments) == 3 and added.block:
            arguments[2] = self.grid(shaped_like(added.block, tested))

    def _check_subtotal(self, ranges: list[Outcome]) -> None:
        """It is a plain sum unless it has filtered rows or other subtotals to pass over."""
        for block in filter(None, (as_grid(x).block for x in ranges)):
            hidden = self.resolver.sheets[block.sheet].markings.hidden_rows
            self.resolver.spend(block.size)
            for spot in spots(block):
                formula = self.resolver.formula(spot)
                if spot[1] in hidden or (formula and "SUBTOTAL(" in formula.text):
                    raise FormulaError("uses a SUBTOTAL over hidden rows or other subtotals")

    def _unknown(self, node: FunctionCall, site: FormulaSite) -> FormulaError:
        cause = f"uses the function {quoted(node.name)}"
        for block in self.resolver.blocks(node, site):
            cells = self.grid(block).cells
            self.resolver.spend(len(cells))
            if any(isinstance(cell, LinearForm) for cell in cells):
                return NonlinearError(f"{cause} on the variable cells")
        return FormulaError(f"{cause}, which is not followed. Give that part a cell of its own")
