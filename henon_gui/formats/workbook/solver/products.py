"""Finds the blocks that SUMPRODUCT multiplies, and which of them are added up like a plan."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from henon_gui.formats.sheets import Block, Sheet
from henon_gui.formats.workbook.prescan.totals import WorkbookPrescan
from henon_gui.formats.workbook.solver.formulas import (
    Expression,
    FormulaError,
    FunctionCall,
    OperatorChain,
)
from henon_gui.formats.workbook.solver.references import FormulaSite, ReferenceResolver
from henon_gui.model.errors import InputError
from henon_gui.model.progress import unreported

_MOST_STEPS = 100_000
_MOST_PRODUCTS = 50

Pair = tuple[Block, Block]


def products_and_inputs(
    sheets: Mapping[str, Sheet], survey: WorkbookPrescan
) -> tuple[Mapping[str, list[Pair]], Mapping[str, list[Block]]]:
    """Return them for each sheet that holds either block. A block elsewhere names its sheet.

    They are only hints, so a large workbook is not searched to its end.
    """
    resolver = ReferenceResolver("", sheets, survey, unreported, _MOST_STEPS)
    pairs: dict[Pair, None] = {}
    added: set[Block] = set()
    with suppress(InputError):
        for name, blocks in _calls(resolver, "SUMPRODUCT"):
            if name == "SUMPRODUCT" and len(blocks) == 2 and _shape(blocks[0]) == _shape(blocks[1]):
                pairs[blocks[0], blocks[1]] = None
        for name, blocks in _calls(resolver, "SUM") if pairs else ():
            added.update({"SUM": blocks, "SUMIF": blocks[-1:], "SUMIFS": blocks[:1]}.get(name, ()))
            # One SUMIF for each node adds the same whole column, a part at a time.
            if name in ("SUMIF", "SUMIFS") and blocks:
                whole = blocks[-1 if name == "SUMIF" else 0]
                added.update(replace(whole, rows=whole.rows[k : k + 1]) for k in (0, 1))
    products: dict[str, list[Pair]] = defaultdict(list)
    inputs: dict[str, list[Block]] = defaultdict(list)
    for first, second in sorted(pairs, key=lambda pair: -pair[0].size)[:_MOST_PRODUCTS]:
        plans = [block for block in (first, second) if _is_added_by_lines(block, added)]
        for sheet in {first.sheet, second.sheet}:
            products[sheet].append((_seen_from(sheet, first), _seen_from(sheet, second)))
            seen = (_seen_from(sheet, plan) for plan in plans)
            inputs[sheet] += [block for block in seen if block not in inputs[sheet]]
    return products, inputs


def _shape(block: Block) -> tuple[int, int]:
    return len(block.rows), len(block.columns)


def _seen_from(sheet: str, block: Block) -> Block:
    return replace(block, sheet="") if block.sheet == sheet else block


def _is_added_by_lines(block: Block, added: set[Block]) -> bool:
    parts = (
        part
        for part in added
        if part.sheet == block.sheet and part != block and 1 in _shape(part) and block.covers(part)
    )
    is_line = 1 in _shape(block)
    return sum(1 for _ in parts) >= 2 or (is_line and block in added)


def _calls(resolver: ReferenceResolver, word: str) -> Iterator[tuple[str, list[Block]]]:
    """Yield the calls in the formulas that hold `word`, with the ranges that they take."""
    for sheet in resolver.sheets:
        for (row, column), formula in resolver.survey.formulas[sheet].items():
            if word not in formula.text:
                continue
            site = FormulaSite.of((sheet, row, column), formula)
            with suppress(FormulaError):
                waiting = [resolver.tree(formula.text)]
                while waiting:
                    resolver.spend(1)
                    node = waiting.pop()
                    waiting += _operands(node)
                    if isinstance(node, FunctionCall):
                        yield node.name, _ranges(resolver, node, site)


def _operands(node: Expression) -> list[Expression]:
    if isinstance(node, OperatorChain):
        return [node.first, *(operand for _, operand in node.rest)]
    return list(node.arguments) if isinstance(node, FunctionCall) else []


def _ranges(resolver: ReferenceResolver, call: FunctionCall, site: FormulaSite) -> list[Block]:
    factors: list[Expression] = []
    for x in call.arguments:
        is_product = isinstance(x, OperatorChain) and all(sign == "*" for sign, _ in x.rest)
        factors += _operands(x) if is_product and call.name == "SUMPRODUCT" else [x]
    found = (resolver.resolve(factor, site)[0] for factor in factors)
    blocks = [block for block in found if isinstance(block, Block) and block.size > 1]
    # A whole column, such as A:A, ends where its sheet does.
    return [replace(x, rows=x.rows[: max(len(resolver.sheets[x.sheet].lines), 2)]) for x in blocks]
