"""The hidden names in which Solver keeps a sheet's model."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count, takewhile

from henon_gui.formats.sheets import Block, BrokenModelError
from henon_gui.formats.workbook.solver.cells import explained
from henon_gui.formats.workbook.solver.formulas import Expression, FormulaError, FunctionCall
from henon_gui.formats.workbook.solver.references import FormulaSite, ReferenceResolver
from henon_gui.model.errors import quoted


class SolverSettings:
    """A `key` is a name without its solver_, such as adj or lhs1."""

    def __init__(self, resolver: ReferenceResolver) -> None:
        self.resolver, self.site = resolver, FormulaSite((resolver.home, 0, 0))

    def text(self, key: str) -> str:
        names, name = self.resolver.survey.names, f"solver_{key}"
        return (names.get((self.resolver.home, name)) or names.get(("", name), "")).strip()

    def whole(self, key: str, default: int | None = None) -> int:
        text = self.text(key).strip('="')
        if text.isascii() and text.isdigit() and len(text) < 10:
            return int(text)
        if not text and default is not None:
            return default
        fault = f"is {quoted(text)}, not a whole number" if text else "is missing"
        raise BrokenModelError(f"The Solver model's setting solver_{key} {fault}.")

    def numbered(self, key: str) -> list[str]:
        """Return key1, key2 and so on, as far as they are defined."""
        return list(takewhile(self.text, (f"{key}{k}" for k in count(1))))

    @contextmanager
    def using(self, key: str, role: str) -> Iterator[Expression]:
        """Give a name's formula, and tell of its faults by the name and its role."""
        try:
            if not self.text(key):
                raise FormulaError("is missing")
            if "#REF!" in self.text(key):
                raise FormulaError("refers to deleted cells (#REF!)")
            yield self.resolver.tree(self.text(key))
        except FormulaError as error:
            raise explained(error, f"The Solver model's {role} (solver_{key})") from None

    def blocks(self, tree: Expression) -> list[Block]:
        """Return the ranges of a list such as B2:D3,F2:F3."""
        found, waiting = [], [tree]
        while waiting:
            node = self.resolver.resolve(waiting.pop(), self.site)[0]
            if isinstance(node, Block):
                found.append(node)
            elif isinstance(node, FunctionCall) and not node.name:
                self.resolver.spend(10 * len(node.arguments))
                waiting += reversed(node.arguments)
            else:
                raise FormulaError("is not a range of cells")
        return found
