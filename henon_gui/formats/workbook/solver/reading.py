"""Reads a sheet's Solver model as a linear model, and so as a problem."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from henon_gui.formats.linear.model import Constraint, LinearModel, Relation, Variable
from henon_gui.formats.linear.recognising import recognise
from henon_gui.formats.sheets import Block, BrokenModelError, Reading, Sheet
from henon_gui.formats.text.typed_numbers import is_forbidden
from henon_gui.formats.workbook.prescan.totals import WorkbookPrescan
from henon_gui.formats.workbook.solver.cells import CellValues
from henon_gui.formats.workbook.solver.doubts import cost_doubts, hiding_doubts, missing_costs, some
from henon_gui.formats.workbook.solver.formulas import CellReference, FormulaError, parse_formula
from henon_gui.formats.workbook.solver.headings import HeadingFinder
from henon_gui.formats.workbook.solver.references import ReferenceResolver, Spot, spots
from henon_gui.formats.workbook.solver.settings import SolverSettings
from henon_gui.formats.workbook.solver.values import (
    COMPARISONS,
    Expansion,
    LinearForm,
    Scalar,
    ValueGrid,
    expanded,
    numeric,
    operate,
)
from henon_gui.formats.workbook.times import DAY
from henon_gui.model import limits
from henon_gui.model.errors import Doubt, InputError, quoted
from henon_gui.model.numbers import Number, ratio
from henon_gui.model.progress import ProgressCallback

_RELATIONS: dict[int, Relation] = {1: "<=", 2: "=", 3: ">="}
_INTEGER, _BINARY, _ALL_DIFFERENT = 4, 5, 6
_MAXIMISE, _MINIMISE, _REACH_VALUE = 1, 2, 3


def has_model(sheet: str, survey: WorkbookPrescan) -> bool:
    """Merely opening Solver leaves other names behind, but no variable cells."""
    if (sheet, "solver_adj") in survey.names:
        return True
    # Some programs make the names global. The model is then the sheet's that has the variables.
    with suppress(FormulaError):
        tree = parse_formula(survey.names.get(("", "solver_adj"), ""))
        first = next(iter(getattr(tree, "arguments", ())), tree)
        if isinstance(first, CellReference):
            return first.sheet.casefold() == sheet.casefold()
    return ("", "solver_adj") in survey.names


def read_solver_model(
    home: str, sheets: Mapping[str, Sheet], survey: WorkbookPrescan, report: ProgressCallback
) -> Reading:
    if survey.formula_count > limits.SOLVER_FORMULAS:
        raise InputError(
            f"The workbook is over the limit of {limits.SOLVER_FORMULAS:,} formulas for reading "
            "a Solver model. Copy the costs, supply and demand to a new workbook."
        )
    reader = _ModelReader(ReferenceResolver(home, sheets, survey, report))
    problem = recognise(reader.model(), reader.notes, report)
    return Reading(replace(problem, origin=f"sheet {quoted(home)}, its Solver model"))


class _ModelReader:
    def __init__(self, resolver: ReferenceResolver) -> None:
        self.resolver, self.settings = resolver, SolverSettings(resolver)
        self.notes: list[str] = []
        with self.settings.using("adj", "list of variable cells") as tree:
            self.blocks = self.settings.blocks(tree)
        self.add_further_variables()
        if sum(x.size for x in self.blocks) > limits.SOLVER_VARIABLES:
            raise InputError(
                "The Solver model's list of variable cells (solver_adj) is over the limit of "
                f"{limits.SOLVER_VARIABLES:,} cells."
            )
        self.spots = sorted({spot for block in self.blocks for spot in spots(block)})
        self.cells = CellValues(resolver, self.spots)
        self.headings = HeadingFinder(resolver.sheets, self.cells.varying)
        self.constraints: list[Constraint] = []
        self.integers: set[int] = set()
        self.upper: dict[int, Number] = {}
        self.empty_bounds: list[str] = []
        self.empty_balances: list[str] = []

    def place(self, spot: Spot) -> str:
        return f"cell {self.resolver.place(spot)}"

    def add_further_variables(self) -> None:
        """Solver's larger editions keep each further range under a name of its own."""
        for key in self.settings.numbered("adj"):
            with suppress(BrokenModelError), self.settings.using(key, "variable cells") as tree:
                self.resolver.spend(len(self.blocks))
                if more := [x for x in self.settings.blocks(tree) if x not in self.blocks]:
                    self.blocks += more
                    self.notes.append(
                        Doubt(f"{more[0]} (solver_{key}) was taken as variable cells too.")
                    )

    def model(self) -> LinearModel:
        sense = self.settings.whole("typ")
        objective = self.objective()
        if sense == _REACH_VALUE:
            raise InputError(
                "The Solver model seeks a given value of its objective (“Value Of”). "
                "Choose Min or Max in Solver, and save again."
            )
        if sense not in (_MAXIMISE, _MINIMISE):
            raise BrokenModelError("The Solver model neither minimises nor maximises.")
        for number in range(1, self.settings.whole("num", len(self.settings.numbered("lhs"))) + 1):
            self.add_constraints(number)
        if not self.constraints:
            raise BrokenModelError("The Solver model has no constraints on its amounts.")
        missing = missing_costs(objective, self.constraints)
        self.upper.update({k: 0 for k, text in missing.items() if is_forbidden(text)})
        self.notes += cost_doubts(missing, lambda k: self.place(self.spots[k]))
        self.notes += hiding_doubts(self.resolver, self.spots)
        if not objective.terms:
            raise BrokenModelError("The Solver model's objective gives no variable cell a cost.")
        for places, kind in (self.empty_bounds, Doubt), (self.empty_balances, str):
            if places:
                where = some(places)
                self.notes.append(kind(f"An empty limit counts as 0, as in Excel: see {where}."))
        costs = objective.terms
        if self.cells.times.issuperset(costs.values()) and not objective.constant:
            costs = {k: ratio(days * DAY) for k, days in costs.items()}
            self.notes.append("The times were read in seconds.")
        return LinearModel(
            self.variables(), costs, self.constraints, sense == _MAXIMISE, objective.constant
        )

    def objective(self) -> Expansion:
        with self.settings.using("opt", "objective") as tree:
            blocks = self.settings.blocks(tree)
            if sum(x.size for x in blocks) != 1:
                raise FormulaError("is not one cell")
            value = numeric(self.cells.evaluate(tree, self.settings.site).cells[0])
            if not isinstance(value, LinearForm):
                place = self.place(spots(blocks[0])[0])
                raise FormulaError(f"is {place}, which does not depend on the variable cells")
            return expanded(value, self.resolver.spend)

    def add_constraints(self, number: int) -> None:
        code = self.settings.whole(f"rel{number}")
        with self.settings.using(f"lhs{number}", f"constraint {number}") as tree:
            blocks = self.settings.blocks(tree)
            left = self.cells.evaluate(tree, self.settings.site)
            if code in (_INTEGER, _BINARY):
                self.make_whole(left, code == _BINARY)
                return
            if code == _ALL_DIFFERENT:
                raise InputError(
                    f"The Solver model's constraint {number} asks for different values (“dif”), "
                    "which a transportation problem cannot."
                )
            if code not in _RELATIONS:
                raise FormulaError("has an unknown relation")
        with self.settings.using(f"rhs{number}", f"constraint {number}") as tree:
            right = self.cells.evaluate(tree, self.settings.site)
            # Solver pairs the cells in order, so a row may be set against a column.
            if len(right.cells) not in (1, len(left.cells)):
                raise FormulaError("has sides of different sizes")
            if left.block and right.block:
                self.headings.note_limits(left.block, right.block)
            named = [pair for block in blocks for pair in self.named(self.cells.clipped(block))]
            for k, (spot, name) in enumerate(named):
                bound = right.cells[k % len(right.cells)]
                self.add(left.cells[k], _RELATIONS[code], bound, name, self.place(spot))

    def named(self, block: Block) -> list[tuple[Spot, str]]:
        self.resolver.spend(4 * block.size + 100)
        found, sought = spots(block), self.cells.evaluator.sought
        if len(found) == 1:
            names = [self.headings.label(found[0])]
        elif 1 in (len(block.rows), len(block.columns)):
            names = list(self.headings.names(block, len(block.columns) == 1).values())
        else:
            names = []
        names = names or [""] * len(found)
        return [(x, sought.get(x) or name) for x, name in zip(found, names, strict=True)]

    def add(self, left: Scalar, relation: Relation, right: Scalar, name: str, place: str) -> None:
        if isinstance(left, str | None) and isinstance(right, str):
            return  # The ranges take in their headings.
        if relation == "<=" and isinstance(right, str) and is_forbidden(right):
            self.notes.append(Doubt(f"The limit {quoted(right)} on {place} was taken as no limit."))
            return
        try:
            found = expanded(numeric(operate("-", left, right)), self.resolver.spend)
        except FormulaError as error:
            raise FormulaError(f"{error}, at {place}") from None
        if not found.terms:
            if COMPARISONS[relation](found.constant, 0):
                return
            raise BrokenModelError(
                f"The Solver model's constraint on {place} does not hold, "
                "and no variable cell can change that."
            )
        if right is None:
            is_balance = min(found.terms.values()) < 0 < max(found.terms.values())
            (self.empty_balances if is_balance else self.empty_bounds).append(place)
        self.constraints.append(Constraint(found.terms, relation, -found.constant, name, place))

    def make_whole(self, cells: ValueGrid, is_binary: bool) -> None:
        self.resolver.spend(len(cells.cells))
        for cell in cells.cells:
            if not isinstance(cell, LinearForm) or cell.variable is None:
                raise FormulaError("asks for whole numbers in cells that are not variable cells")
            self.integers.add(cell.variable)
            if is_binary:
                self.upper[cell.variable] = 1

    def variables(self) -> list[Variable]:
        # Solver's “non-negative” box applies only to variables with no lower bound of their own.
        bounded = set(self.upper)
        negative: set[int] = set()
        for x in self.constraints:
            if len(x.terms) == 1:
                ((k, factor),) = x.terms.items()
                if x.relation in ("=", ">=" if factor > 0 else "<="):
                    (negative if x.bound * factor < 0 else bounded).add(k)
        free = [x for k, x in enumerate(self.spots) if k not in bounded and k not in negative]
        if free and self.settings.whole("neg", 1) != 1:
            where = some([self.place(spot) for spot in free])
            self.notes.append(
                Doubt(f"The Solver model lets {where} be negative. Here none can be.")
            )
        ends = self.headings.ends(self.blocks, self.cells.evaluator.tested)
        return [
            Variable(
                self.headings.labels.get(spot)
                or " to ".join(filter(None, ends.get(spot, ())))
                or self.place(spot),
                self.place(spot),
                None if k in negative and k not in bounded else 0,
                self.upper.get(k),
                k in self.integers,
                ends.get(spot),
            )
            for k, spot in enumerate(self.spots)
        ]
