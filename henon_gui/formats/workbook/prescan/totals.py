"""What must be known of a workbook before calamine reads it.

Calamine allocates each sheet's whole rectangle, and a failed allocation ends the process.
It also returns error cells and uncalculated formulas as empty, which would forbid a route.
"""

from collections import defaultdict
from xml.parsers import expat
from zipfile import ZipFile

from henon_gui.formats.sheets import address
from henon_gui.model import limits
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback

UNCALCULATED = "(formula with no saved value)"
ENCRYPTED = "The workbook is protected by a password. Save a copy without one, and open that."
_CHUNK = 2**18


class WorkbookPrescan:
    """Adds up a workbook's size, and keeps the `texts` of cells that calamine would lose."""

    def __init__(self) -> None:
        self.texts: defaultdict[str, dict[Cell, str]] = defaultdict(dict)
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
