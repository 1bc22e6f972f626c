"""Works out each cell that a model uses, as a constant or as a linear form in its variables."""

import re
from collections.abc import Iterator, Sequence

from henon_gui.formats.sheets import MERGED_PREFIX, Block, BrokenModelError
from henon_gui.formats.workbook.prescan.totals import UNCALCULATED, Formula
from henon_gui.formats.workbook.solver.evaluating import FormulaEvaluator, as_grid
from henon_gui.formats.workbook.solver.formulas import Expression, FormulaError
from henon_gui.formats.workbook.solver.references import (
    FormulaSite,
    ReferenceResolver,
    Spot,
    spots,
)
from henon_gui.formats.workbook.solver.values import (
    LinearForm,
    NonlinearError,
    Scalar,
    ValueGrid,
    denoised,
)
from henon_gui.formats.workbook.times import days_in
from henon_gui.model import limits
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import Number

_ERROR = re.compile(r"#(?:N/A|ERROR|[A-Z/0]+[!?])")


def explained(error: FormulaError, subject: str) -> InputError:
    """Make a sentence. A model that is sound but out of reach is refused, and is not broken."""
    if isinstance(error, NonlinearError):
        return InputError(f"{subject} {error}, so the Solver model cannot be read as linear.")
    is_sound = "over the limit" in str(error) or "itself" in str(error)
    return (InputError if is_sound else BrokenModelError)(f"{subject} {error}.")


class CellValues:
    def __init__(self, resolver: ReferenceResolver, variables: Sequence[Spot]) -> None:
        self.resolver = resolver
        self.evaluator = FormulaEvaluator(resolver, self._grid)
        self.values: dict[Spot, Scalar] = {
            spot: LinearForm(variable=k) for k, spot in enumerate(variables)
        }
        self.varying = set(variables)
        self.times: set[Number] = set()
        """The values, in days, of the cells met so far that are shown as times."""
        self._grids: dict[Block, ValueGrid] = {}
        self._arrays: dict[Spot, ValueGrid] = {}
        self._varies: dict[Block, bool] = {}
        sheets = resolver.sheets.values()
        self._height = max(1 + max(x[1] for x in variables), *(len(x.lines) for x in sheets))
        widths = (max(map(len, sheet.lines), default=0) for sheet in sheets)
        self._width = max(1 + max(x[2] for x in variables), *widths)

    def evaluate(self, tree: Expression, site: FormulaSite) -> ValueGrid:
        for block in self.resolver.blocks(tree, site):
            self._settle(block)
        return as_grid(self.evaluator.value(tree, site, True))

    def clipped(self, block: Block) -> Block:
        """Cut a range such as A:A down to the workbook's size, keeping equal shapes equal."""
        if len(block.rows) <= self._height and len(block.columns) <= self._width:
            return block
        return Block(block.rows[: self._height], block.columns[: self._width], block.sheet)

    def _grid(self, block: Block) -> ValueGrid:
        block = self.clipped(block)
        if block not in self._grids:
            self.resolver.spend(block.size)
            cells = [self.values[x] if x in self.values else self._saved(x) for x in spots(block)]
            self._grids[block] = ValueGrid(cells, len(block.columns), block)
        return self._grids[block]

    def _settle(self, block: Block) -> None:
        """Go depth first with a stack of our own, since a chain of formulas may be long."""
        stack, open_spots = [self._unsettled(block)], dict[Spot, None]()
        while stack:
            spot = next(stack[-1], None)
            if spot is None:
                stack.pop()
                if open_spots:
                    open_spots.popitem()
            elif spot in open_spots:
                raise InputError(
                    f"The formula in {self.resolver.place(spot)} is circular: "
                    "it depends on its own value."
                )
            elif len(open_spots) >= limits.FORMULA_CHAIN:
                first = self.resolver.place(next(iter(open_spots)))
                raise InputError(
                    f"The formula in {first} rests on a chain of others "
                    f"that is over the limit of {limits.FORMULA_CHAIN:,} cells."
                )
            else:
                open_spots[spot] = None
                stack.append(self._work_out(spot))

    def _unsettled(self, block: Block) -> Iterator[Spot]:
        """Yield the block's formulas that have no value yet. The caller gives them one."""
        block = self.clipped(block)
        if block in self._varies:
            return
        self.resolver.spend(block.size)
        formulas, varies = self.resolver.survey.formulas[block.sheet], False
        for row in block.rows:
            for column in block.columns:
                spot = block.sheet, row, column
                if (row, column) in formulas and spot not in self.values:
                    yield spot
                varies = varies or spot in self.varying
        self._varies[block] = varies

    def _work_out(self, spot: Spot) -> Iterator[Spot]:
        formula = self.resolver.formula(spot)
        assert formula
        site, varies, value = FormulaSite.of(spot, formula), False, self._saved(spot)
        self.resolver.spend(8)
        try:
            tree = self.resolver.tree(formula.text)
            for block in list(self.resolver.blocks(tree, site)):
                yield from self._unsettled(block)
                varies |= self._varies[self.clipped(block)]
            # Libraries that cannot calculate save 0, even beside values that they were given.
            is_suspect = self.resolver.survey.is_stale and value == 0
            if varies or is_suspect or isinstance(value, InputError):
                value = self._calculated(spot, formula, tree, site)
        except FormulaError as error:
            # Its cells are unknown or its value is, so it may vary.
            varies, value = True, error
        if isinstance(value, FormulaError):
            value = explained(value, f"The formula in {self.resolver.place(spot)}")
        self.values[spot] = value
        if varies:
            self.varying.add(spot)

    def _calculated(
        self, spot: Spot, formula: Formula, tree: Expression, site: FormulaSite
    ) -> Scalar:
        try:
            if not formula.is_array:
                return as_grid(self.evaluator.operand(tree, site, False)).cells[0]
            if site.spot not in self._arrays:
                self._arrays[site.spot] = as_grid(self.evaluator.value(tree, site, True))
            return self._arrays[site.spot].at(spot[1] - site.spot[1], spot[2] - site.spot[2])
        except InputError as error:
            # The limit on work ends the reading. Any other fault matters only if the cell is used.
            self.resolver.spend(0)
            return error.with_traceback(None)

    def _saved(self, spot: Spot) -> Scalar:
        content = self.resolver.sheets[spot[0]].at(spot[1], spot[2])
        if isinstance(content, int):
            return content
        if isinstance(content, float):
            try:
                return denoised(content)
            except InputError as error:
                return BrokenModelError(f"Cell {self.resolver.place(spot)}: {error}.")
        if not content or content.startswith(MERGED_PREFIX):
            return None
        if content == UNCALCULATED or _ERROR.fullmatch(content):
            held = "a formula with no saved value" if content == UNCALCULATED else content
            return BrokenModelError(f"Cell {self.resolver.place(spot)} holds {held}.")
        if (days := days_in(content)) is not None:
            self.times.add(days)
            return days
        return {"TRUE": True, "FALSE": False}.get(content, content)
