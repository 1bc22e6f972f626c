"""The cells that the user has picked for each part of a problem."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from henon_gui.formats.sheets import Block, Ranges, Sheet
from henon_gui.model.errors import InputError, quoted

AMOUNTS, NAMES = ("supply", "demand"), ("rows", "columns")
_REACH = 3
"""How many cells from the costs their names may stand."""
_SAMPLE = 200


class PickedRanges:
    """The `blocks`, by the fields of `Ranges`. Each names its sheet, even if that is the costs'."""

    def __init__(self, sheets: Sequence[Sheet], home: Sheet, ranges: Ranges | None) -> None:
        self._sheets = sheets
        found = vars(ranges).items() if ranges else ()
        self.blocks: dict[str, Block] = {
            part: replace(block, sheet=block.sheet or home.name) for part, block in found if block
        }
        self._own_names: set[str] = set()

    @property
    def skips_rows(self) -> bool:
        return "costs" in self.blocks and self.blocks["costs"].rows.step == 2

    def sheet_named(self, name: str) -> Sheet:
        for spelling in (str, lambda text: text.strip("' ").casefold()):
            for sheet in self._sheets:
                if spelling(sheet.name) == spelling(name):
                    return sheet
        raise InputError(f"There is no sheet {quoted(name)}.")

    def text(self, part: str, shown: Sheet) -> str:
        """Write a range as it would be typed while that sheet is `shown`."""
        if block := self.blocks.get(part):
            return str(replace(block, sheet="") if block.sheet == shown.name else block)
        return ""

    def ranges(self) -> tuple[Sheet, Ranges]:
        home = self.blocks["costs"].sheet
        blocks = {
            part: replace(block, sheet="") if block.sheet == home else block
            for part, block in self.blocks.items()
        }
        return self.sheet_named(home), Ranges(**blocks)

    def type(self, part: str, text: str, shown: Sheet) -> None:
        """Take a range just as it is typed. Without a sheet's name, it is on the one `shown`."""
        self.blocks.pop(part, None)
        self._own_names.add(part)
        if text.strip():
            block = Block.parse(text.strip())
            sheet = self.sheet_named(block.sheet) if block.sheet else shown
            self.blocks[part] = replace(block, sheet=sheet.name)

    def may_be_one_cell(self, part: str) -> bool:
        costs = self.blocks.get("costs")
        return part != "costs" and costs is not None and 1 in _shape(costs)

    def drag(self, part: str, block: Block, skips_rows: bool) -> None:
        """Take dragged cells, let go of what they rule out, and look for names beside the costs."""
        if part == "costs":
            self._own_names.clear()
        self._own_names.add(part)
        self.blocks[part] = block
        if skips_rows:
            self._set_step(part, 2)
        block = self.blocks[part]
        for other, old in list(self.blocks.items()):
            is_misfit = part == "costs" and max(_shape(old)) not in _shape(block)
            if other not in (part, "costs") and (is_misfit or _overlap(block, old)):
                del self.blocks[other]
        if "costs" in self.blocks:
            self._find_names(anew=part == "costs")

    def skip_rows(self, wanted: bool) -> None:
        if "costs" in self.blocks:
            for part in ("costs", *AMOUNTS, *NAMES):
                if part in self.blocks:
                    self._set_step(part, 2 if wanted else 1)
            self._find_names(anew=True)

    def _set_step(self, part: str, step: int) -> None:
        block, costs = self.blocks[part], self.blocks.get("costs")
        start, stop = block.rows.start, block.rows.stop
        if step == 2 and part != "costs":
            # A list that has an entry for each row or column of the costs has no rows to skip.
            if costs is None or len(block.rows) < 2 or len(block.rows) == len(costs.rows):
                return
            filled = [x != "" for x in self._cells(block)]
            if all(filled) and len(block.rows) == len(costs.columns):
                return
            start += not filled[0]
        self.blocks[part] = replace(block, rows=range(start, stop, step))

    def _find_names(self, anew: bool) -> None:
        costs = self.blocks["costs"]
        wanted = [x for x in NAMES if x not in self._own_names and (anew or x not in self.blocks)]
        for part in wanted:
            self.blocks.pop(part, None)
        left, above = (list(filter(self._holds_names, x)) for x in (_left(costs), _above(costs)))
        found = {"rows": left[:1], "columns": above[:1]}
        if len(costs.columns) == 1 < len(left) and self._repeats(left[0]):
            found = {"rows": [left[1]], "columns": [left[0]]}  # One route per row.
        self.blocks |= {part: block for part in wanted for block in found[part]}

    def _cells(self, block: Block) -> list[str]:
        sheet, rows, columns = self.sheet_named(block.sheet), block.rows, block.columns
        return [str(sheet.at(i, j)).strip() for i in rows[:_SAMPLE] for j in columns[:_SAMPLE]]

    def _repeats(self, block: Block) -> bool:
        cells = self._cells(block)
        return len(set(cells)) < len(cells)

    def _holds_names(self, block: Block) -> bool:
        cells = self._cells(block)
        if not all(cells) or any(_overlap(block, other) for other in self.blocks.values()):
            return False
        is_numbering = len(cells) > 1 and cells == [str(k + 1) for k in range(len(cells))]
        is_one_word = len(set(cells)) == 1 < len(cells)
        return is_numbering or (
            not is_one_word and 2 * sum(x[0].isalpha() for x in cells) > len(cells)
        )


def _shape(block: Block) -> tuple[int, int]:
    return len(block.rows), len(block.columns)


def _overlap(a: Block, b: Block) -> bool:
    pairs = ((a.rows, b.rows), (a.columns, b.columns))
    return a.sheet == b.sheet and all(any(k in y for k in x[:_SAMPLE]) for x, y in pairs)


def _left(costs: Block) -> Iterator[Block]:
    """Where each source has two rows, its name may be in the one above its costs."""
    rows, first = costs.rows, costs.columns[0]
    for j in range(first - 1, max(first - 1 - _REACH, -1), -1):
        for up in range(min(rows.step, rows.start + 1)):
            lines = range(rows.start - up, rows[-1] + 1 - up, rows.step)
            yield Block(lines, range(j, j + 1), costs.sheet)


def _above(costs: Block) -> Iterator[Block]:
    for i in range(costs.rows[0] - 1, max(costs.rows[0] - 1 - _REACH, -1), -1):
        yield replace(costs, rows=range(i, i + 1))
