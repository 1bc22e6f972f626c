"""Reads a plan from the clipboard: a block of amounts, or one line for each route."""

import re
from collections.abc import Iterator

from henon_gui.activities.textbook.checking.entry import is_amount, is_epsilon, read_amount
from henon_gui.activities.textbook.checking.pasted_block import PlanBlockReader
from henon_gui.activities.textbook.checking.pasted_names import PlanSide
from henon_gui.formats.text.typed_numbers import uses_decimal_comma
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number
from henon_gui.model.tableau import Tableau
from henon_gui.slides.words import Words

_LONGEST, _LONGEST_ROUTE = 3_000_000, 400
_VARIABLE = re.compile(r"x[_ ]?[{(\[]?(?:([0-9])([0-9])|([0-9]{1,4})[,_ ]+([0-9]{1,4}))[})\]]?\W*")
_TWO_NAMES = re.compile(r"(?:[^\W\d][^,;\t]+[,;\t] *){2}[0-9.]+")
_NEXT_VARIABLE = re.compile(r"(?i)(?<=[0-9])[,; ]+(?=x[_{(\[]*[0-9][0-9,_ ]*[})\]]? ?=)")


class PlanReader:
    def __init__(self, tableau: Tableau) -> None:
        self._tableau, self._say = tableau, Words(tableau)
        self._rows, self._columns = PlanSide(tableau, 0), PlanSide(tableau, 1)

    def read(self, text: str) -> dict[Cell, Number]:
        """Raises `InputError`."""
        if len(text) > _LONGEST:
            raise InputError("The text is far longer than a plan for this problem.")
        if not any(map(str.isdigit, text)):
            raise InputError("The clipboard holds no amounts. Copy your plan first.")
        lines = _NEXT_VARIABLE.sub("\n", text).splitlines()
        texts = self._listed(lines) or PlanBlockReader(self._tableau).texts(text)
        comma = uses_decimal_comma(texts.values())
        read = {cell: read_amount(x, self._say.cell(cell), comma) for cell, x in texts.items()}
        amounts = {cell: x for cell, x in read.items() if x is not None}
        if self._are_costs(amounts):
            raise InputError("Those are the problem's costs. Copy the amounts that you ship.")
        # Zeros in more cells than a basis holds stand for empty cells.
        is_padded = len(amounts) >= self._tableau.m + self._tableau.n
        return {
            cell: x for cell, x in amounts.items() if x or not is_padded or is_epsilon(texts[cell])
        }

    def _are_costs(self, amounts: dict[Cell, Number]) -> bool:
        costs, (m, n) = self._tableau.problem.costs, self._tableau.problem.matrix.shape
        is_dense = sum(map(bool, amounts.values())) >= m + n
        return is_dense and all(
            amounts.get((i, j)) == costs[i][j] for i in range(m) for j in range(n)
        )

    def _listed(self, lines: list[str]) -> dict[Cell, str]:
        """Return nothing unless the lines are routes, each with one amount."""
        found = {k: self._route_line(line) for k, line in enumerate(lines, 1) if line.strip()}
        routes = {k: route for k, route in found.items() if route}
        worded = [k for k in found if any(map(str.isdigit, lines[k - 1]))]
        if not self._is_list([lines[k - 1] for k in worded], [lines[k - 1] for k in routes]):
            return {}
        texts: dict[Cell, str] = {}
        for k in worded:
            line = lines[k - 1].strip()
            if k not in routes and not re.match(r"(?i)\W*(total|sum|cost|z)\b", line):
                raise InputError(
                    f"Line {k}, {quoted(line)}, is not a row's name, a column's name and an "
                    f"amount, such as “{self._rows.names[0]}, {self._columns.names[0]}, 25”."
                )
        for k, (cell, amount) in routes.items():
            if cell in texts:
                raise InputError(f"Line {k} gives {self._say.cell(cell)} a second time.")
            texts[cell] = amount
        return texts

    def _is_list(self, lines: list[str], routes: list[str]) -> bool:
        if not routes:
            return bool(_TWO_NAMES.fullmatch(lines[0].strip()[:_LONGEST_ROUTE]))
        if any(map(str.isalpha, "".join(routes))):
            return True
        # Where the names are figures, a block of three columns looks like routes.
        heights, widths = ((x.real, len(x.names)) for x in (self._rows, self._columns))
        return len(routes) == len(lines) and not (len(lines) in heights and 3 in widths)

    def _route_line(self, line: str) -> tuple[Cell, str] | None:
        line = line.strip().rstrip(",;|) \t") if len(line) <= _LONGEST_ROUTE else ""
        for gap in re.finditer(r"[\s,;:=|]+", line):
            amount = line[gap.end() :].strip('"')
            is_one = "\t" not in amount and is_amount(amount)
            if is_one and (cell := next(self._routes(line[: gap.start()]), None)):
                return cell, amount
        return None

    def _routes(self, text: str) -> Iterator[Cell]:
        """Yield the routes that the text may name, the likeliest first."""
        splits = [(text[: x.start()], text[x.end() :]) for x in re.finditer(r"\W+(?:to\W+)?", text)]
        for first, second in (*splits, *(split[::-1] for split in splits)):
            i = self._rows.find(first.strip().removeprefix("From ").removeprefix("from "))
            j = self._columns.find(second.strip())
            if i is not None and j is not None:
                yield i, j
        if match := _VARIABLE.fullmatch(text.lower()):
            row, column = (int(x) - 1 for x in match.groups() if x)
            if 0 <= row < self._tableau.m and 0 <= column < self._tableau.n:
                yield row, column
