"""A sheet with one letter for what each cell holds, so that layouts are found by searching text.

`.` empty, `n` number, `f` forbidden mark, `b` broken number, `=` relation such as <=,
`s` supply heading, `d` demand heading, `o` heading of totals, `t` other text.
"""

import re
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field

from henon_gui.formats.layouts.words import label_kind
from henon_gui.formats.packed_cells import PackedCells
from henon_gui.formats.sheets import Block, Content, Ranges, Sheet
from henon_gui.formats.text.typed_numbers import conventions, is_forbidden
from henon_gui.formats.text.units import measured_names
from henon_gui.model.errors import AdvisedNote, Doubt, InputError, quoted
from henon_gui.model.progress import ProgressCallback

FIGURES = "nfb"
WORDS = "tsdo"
_SIMPLE = re.compile(r" ?-?\$?[0-9]+(?:[.,][0-9]+)?")
_BROKEN = re.compile(
    r"[-−+$€£.,]*[0-9]|[OoIlS][0-9]*[.,][0-9]+$|#[A-Z/0]+[!?]?$|=.|\?+$|(?i:[-−]?(nan|inf|∞)$)"
)
_NUMBERED_NAME = re.compile(r"[A-Z][0-9]+")
_RELATIONS = {"=", "==", "<=", ">=", "=<", "=>", "≤", "≥", "<", ">", "'="}


@dataclass(frozen=True, eq=False)
class TextSheet(Sheet):
    """A sheet that was split from text, with the notes on its decoding."""

    separator: str = ""
    notes: tuple[str, ...] = ()


@dataclass
class Finding:
    """Where a layout found the parts of a problem, and what it had to choose."""

    layout: str
    ranges: Ranges | None = None
    notes: list[str] = field(default_factory=list)
    fault: str = ""
    used: list[Block] = field(default_factory=list)
    """Numbers outside the ranges that are accounted for, such as sizes or a corner."""
    is_turned: bool | None = None
    """Whether the sheet's columns are the sources, if that is known."""
    has_rivals: bool = False
    """Other problems stand on the sheet, so its first line need not be this one's title."""
    sheets: Mapping[str, Sheet] = field(default_factory=dict)

    @property
    def is_doubtful(self) -> bool:
        return any(isinstance(note, Doubt) for note in self.notes)

    def doubt(self, fact: str, advice: str = "") -> None:
        self.notes.append(Doubt(fact, advice))

    def note(self, fact: str, is_doubt: bool, advice: str = "") -> None:
        self.notes.append((Doubt if is_doubt else AdvisedNote)(fact, advice))

    def sheet_of(self, block: Block, usual: Sheet) -> Sheet:
        if block.sheet and block.sheet not in self.sheets:
            raise InputError(f"There is no sheet {quoted(block.sheet)}.")
        return self.sheets[block.sheet] if block.sheet else usual


def kind_of(cell: Content) -> str:
    if not isinstance(cell, str) or _SIMPLE.fullmatch(cell):
        return "n"
    if _NUMBERED_NAME.fullmatch(cell):
        return "t"
    text = cell.strip()
    if not text.strip("\u200b\ufeff"):
        return "."
    if any(conventions(text)):
        return "n"
    if is_forbidden(text):
        return "f"
    if text in _RELATIONS:
        return "="
    return "b" if _BROKEN.match(text) else label_kind(text)


class Kinds(dict[Content, str]):
    """Remembers kinds, since most tables repeat their values."""

    def __missing__(self, cell: Content) -> str:
        kind = kind_of(cell)
        if len(self) < 100_000:
            self[cell] = kind
        return kind

    def letters(self, line: Sequence[Content]) -> str:
        if not isinstance(line, PackedCells):
            return "".join(map(self.__getitem__, line))
        letters = bytearray(b"n" * len(line))
        for k in line.odd:
            letters[k] = ord(self[line[k]])
        return letters.decode()

    def of(self, line: Sequence[Content]) -> str:
        return self.letters(line).rstrip(".")


def text_of(cell: Content) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return " ".join(str(cell).split())


def tally(kinds: str, wanted: str) -> int:
    return sum(map(kinds.count, wanted))


def indent(kinds: str) -> int:
    return len(kinds) - len(kinds.lstrip("."))


def one(index: int) -> range:
    return range(index, index + 1)


class SheetGrid:
    def __init__(self, sheet: Sheet, report: ProgressCallback) -> None:
        self.sheet = sheet
        self.kinds: list[str] = []
        known, cells = Kinds(), 0
        for i, line in enumerate(sheet.lines):
            cells -= len(line) + 1
            if cells < 0:
                report("Looking at the cells", i / len(sheet.lines))
                cells = 10_000
            self.kinds.append(known.of(line))
        for i, j in measured_names(sheet, self.kinds):
            self.kinds[i] = f"{self.kinds[i][:j]}t{self.kinds[i][j + 1 :]}"

    def kind(self, row: int, column: int) -> str:
        inside = 0 <= row < len(self.kinds) and 0 <= column < len(self.kinds[row])
        return self.kinds[row][column] if inside else "."

    def across(self, row: int, columns: range) -> str:
        kinds = self.kinds[row] if row < len(self.kinds) else ""
        return kinds[columns.start : columns.stop : columns.step].ljust(len(columns), ".")

    def text(self, row: int, column: int) -> str:
        return text_of(self.sheet.at(row, column))

    def is_own(self, row: int, column: int) -> bool:
        """Tell whether a cell holds something, and is not just covered by a merged one."""
        return self.kind(row, column) != "." and not self.text(row, column).startswith("(merged")

    def count(self, block: Block) -> int:
        return sum(tally(self.across(i, block.columns), FIGURES) for i in block.rows)

    def within(self, block: Block) -> "SheetGrid":
        """Return the grid with all else rubbed out."""
        part, (start, stop) = copy(self), (block.columns.start, block.columns.stop)
        kept = (("." * start + self.kinds[i][start:stop]).rstrip(".") for i in block.rows)
        part.kinds = [*[""] * block.rows.start, *kept]
        return part

    def without(self, blocks: Sequence[Block]) -> list[str]:
        """Return the kinds with the blocks rubbed out."""
        lines = list(self.kinds)
        for block in blocks:
            start, stop = block.columns[0], block.columns[-1] + 1
            for i in block.rows:
                if i < len(lines):
                    lines[i] = lines[i][:start] + "." * (stop - start) + lines[i][stop:]
        return lines
