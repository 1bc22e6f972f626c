"""What must be known of a workbook before calamine reads it.

Calamine allocates each sheet's whole rectangle, and a failed allocation ends the process.
It also returns error cells and uncalculated formulas as empty, which would forbid a route.
"""

from collections import defaultdict
from typing import NamedTuple
from xml.parsers import expat
from zipfile import ZipFile

from henon_gui.formats.sheets import Block, address
from henon_gui.model import limits
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback

UNCALCULATED = "(formula with no saved value)"
ENCRYPTED = "The workbook is protected by a password. Save a copy without one, and open that."
_CHUNK = 2**18


class Formula(NamedTuple):
    """`text` as written for the cell `origin`. Cells that share it shift its references."""

    text: str
    origin: Cell
    is_array: bool = False


class NamedTable(NamedTuple):
    """An Excel table, which formulas refer to as in Routes[Cost]. `body` omits the headings."""

    body: Block
    headings: list[str]


class WorkbookPrescan:
    """Adds up a workbook's size, and keeps the `texts` of cells that calamine would lose."""

    def __init__(self) -> None:
        self.texts: defaultdict[str, dict[Cell, str]] = defaultdict(dict)
        self.formulas: defaultdict[str, dict[Cell, Formula]] = defaultdict(dict)
        self.formula_count = 0
        self.names: dict[tuple[str, str], str] = {}
        """Each defined name's formula, by its sheet ("" for all) and its name in lower case."""
        self.tables: dict[str, NamedTable] = {}
        self.hidden_rows: defaultdict[str, list[range]] = defaultdict(list)
        self.hidden_columns: defaultdict[str, list[range]] = defaultdict(list)
        self.unread_models: set[str] = set()
        """Sheets with a Solver model in a format whose formulas are not followed."""
        self.is_stale = False
        """Whether the program that saved the file asked for its formulas to be calculated."""
        self.sheet = ""
        self.height = self.width = self._earlier_cells = self._characters = 0

    def begin(self, sheet: str) -> None:
        self._earlier_cells += self.height * self.width
        self.sheet, self.height, self.width = sheet, 0, 0

    def reach(self, row: int, column: int) -> None:
        """Count a cell that is not empty."""
        if row < 0 or column < 0:
            raise ValueError("a cell lies outside its sheet")
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
        if self._earlier_cells + self.height * self.width > limits.WORKBOOK_CELLS:
            corner = address(self.height - 1, min(self.width, 26**6) - 1)
            raise InputError(
                f"Sheet {quoted(self.sheet)} reaches to {corner}, which takes the workbook over "
                f"the limit of {limits.WORKBOOK_CELLS:,} cells, counting the empty ones between. "
                "Delete stray cells, or copy the table to a new workbook."
            )

    def spend(self, characters: int) -> None:
        """Count text that the file holds once, but that is copied into every cell that uses it."""
        self._characters += characters
        check_unpacked(self._characters)

    def keep(self, row: int, column: int, text: str) -> None:
        self.reach(row, column)
        self.texts[self.sheet][row, column] = text

    def keep_formula(self, cell: Cell, formula: Formula) -> None:
        self.formula_count += 1
        if self.formula_count <= limits.SOLVER_FORMULAS:
            self.formulas[self.sheet][cell] = formula

    def hide_rows(self, rows: range) -> None:
        _add_span(self.hidden_rows[self.sheet], rows)

    def hide_columns(self, columns: range) -> None:
        _add_span(self.hidden_columns[self.sheet], columns)


def _add_span(spans: list[range], span: range) -> None:
    if spans and spans[-1].start <= span.start <= spans[-1].stop:
        spans[-1] = range(spans[-1].start, max(spans[-1].stop, span.stop))
    else:
        spans.append(span)


def check_unpacked(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise InputError(
            f"Unpacked, the workbook is over the limit of {limits.FILE_BYTES // 10**6} MB. "
            "Save the table alone, or as CSV."
        )


def xml_parser() -> expat.XMLParserType:
    def refuse(*_: object) -> None:
        raise ValueError("entities could expand without limit, and no spreadsheet writes them")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse
    return parser


def feed(
    parser: expat.XMLParserType, archive: ZipFile, part: str, report: ProgressCallback
) -> None:
    size, done = archive.getinfo(part).file_size, 0
    with archive.open(part) as stream:
        # Expat scans an unfinished tag again with each chunk, so the chunks grow.
        while chunk := stream.read(_CHUNK + done // 16):
            report("Checking the workbook", done / size)
            done += len(chunk)
            parser.Parse(chunk)
    parser.Parse(b"", True)
