"""Surveys an xlsx workbook."""

import posixpath
from functools import lru_cache
from itertools import islice, product
from zipfile import ZipFile

from henon_gui.formats.sheets import Block
from henon_gui.formats.workbook.prescan.totals import (
    UNCALCULATED,
    Formula,
    NamedTable,
    WorkbookPrescan,
    feed,
    xml_parser,
)
from henon_gui.model import limits
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback

Attributes = dict[str, str]
_TRUE = ("1", "true")
_GATHERED = ("sheet", "calcPr", "Relationship", "definedName", "table", "tableColumn")


def survey_xlsx(archive: ZipFile, report: ProgressCallback) -> WorkbookPrescan:
    parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
    book = _elements(archive, parts["xl/workbook.xml"], report)
    links = _elements(archive, parts["xl/_rels/workbook.xml.rels"], report)
    targets = {link["Id"]: link["Target"] for tag, link in links if tag == "Relationship"}
    strings = parts.get("xl/sharedstrings.xml")
    lengths = _string_lengths(archive, strings, report) if strings else []
    survey, walks = WorkbookPrescan(), []
    sheets = [attributes for tag, attributes in book if tag == "sheet"]
    scopes = {str(number): sheet["name"] for number, sheet in enumerate(sheets)} | {"": ""}
    for name in (attributes for tag, attributes in book if tag == "definedName"):
        if (scope := scopes.get(name.get("localSheetId", ""))) is not None:
            survey.names[scope, name.get("name", "").lower()] = name["text"]
    has_model = any(name == "solver_adj" for _, name in survey.names)
    for sheet in sheets:
        target = targets[sheet["id"]].lower().lstrip("/")
        survey.begin(sheet["name"])
        part = "xl/" + target.removeprefix("xl/")
        walks.append(_SheetScanner(survey, lengths, has_model))
        feed(walks[-1].parser, archive, parts[part], report)
        walks[-1].settle()
        if has_model:
            _gather_tables(survey, archive, parts, part, report)
    # Libraries that cannot calculate store 0 for every formula, and ask Excel to do it on opening.
    survey.is_stale = any(attributes.get("fullCalcOnLoad") in _TRUE for _, attributes in book)
    if survey.is_stale and not any(walk.has_results for walk in walks):
        for walk in walks:
            survey.texts[walk.sheet].update(dict.fromkeys(walk.zeros, UNCALCULATED))
    return survey


def _gather_tables(
    survey: WorkbookPrescan,
    archive: ZipFile,
    parts: dict[str, str],
    sheet_part: str,
    report: ProgressCallback,
) -> None:
    folder, file = posixpath.split(sheet_part)
    listing = parts.get(f"{folder}/_rels/{file}.rels")
    links = _elements(archive, listing, report) if listing else []
    for target in sorted({x["Target"] for _, x in links if x.get("Type", "").endswith("/table")}):
        part = posixpath.normpath(posixpath.join(folder, target)).lstrip("/").lower()
        (_, table), *columns = _elements(archive, parts[part], report)
        whole = Block.parse(table["ref"])
        above, below = int(table.get("headerRowCount", 1)), int(table.get("totalsRowCount", 0))
        body = Block(whole.rows[above : len(whole.rows) - below], whole.columns, survey.sheet)
        headings = [column["name"].lower() for _, column in columns]
        survey.tables[table["displayName"].lower()] = NamedTable(body, headings)


@lru_cache(256)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


@lru_cache(2**14)
def _column(letters: str) -> int:
    try:
        return Block.parse(f"{letters}1").columns[0]
    except ValueError:
        raise ValueError("a cell has no valid address") from None


def _elements(
    archive: ZipFile, part: str, report: ProgressCallback
) -> list[tuple[str, Attributes]]:
    found: list[tuple[str, Attributes]] = []

    def start(tag: str, attributes: Attributes) -> None:
        if _local(tag) in _GATHERED:
            found.append((_local(tag), {_local(key): x for key, x in attributes.items()}))
        if _local(tag) == "definedName":
            parser.CharacterDataHandler = text.append

    def end(tag: str) -> None:
        if _local(tag) == "definedName":
            found[-1][1]["text"], parser.CharacterDataHandler = "".join(text), None
            text.clear()

    text: list[str] = []
    parser = xml_parser()
    parser.StartElementHandler, parser.EndElementHandler = start, end
    feed(parser, archive, part, report)
    return found


def _string_lengths(archive: ZipFile, part: str, report: ProgressCallback) -> list[int]:
    lengths = [0]

    def start(tag: str, attributes: Attributes) -> None:
        if _local(tag) == "si":
            lengths.append(0)
        if max(len(lengths), int(attributes.get("uniqueCount") or 0)) > limits.WORKBOOK_CELLS:
            raise ValueError("there are more strings than cells")

    def count(text: str) -> None:
        lengths[-1] += len(text)

    parser = xml_parser()
    parser.StartElementHandler, parser.CharacterDataHandler = start, count
    feed(parser, archive, part, report)
    return lengths[1:]


class _SheetScanner:
    """Goes through one sheet. A plain number needs only its place, so its text is not collected."""

    def __init__(self, survey: WorkbookPrescan, lengths: list[int], has_model: bool) -> None:
        self.survey, self.sheet, self.lengths = survey, survey.sheet, lengths
        self.has_model = has_model
        self.formula: list[str] = []
        self.formula_attributes: Attributes = {}
        self.shared: dict[str, Formula] = {}
        self.zeros: list[Cell] = []
        self.has_results = False
        self.row = self.line = self.column = -1
        self.kind: str | None = None
        self.is_formula = False
        self.value: list[str] | None = None
        self.is_pending = False
        self.parser = xml_parser()
        self.parser.StartElementHandler = self.start

    def start(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = _local(tag)
        if tag == "c":
            if self.is_pending:
                self.settle()
            if place := attributes.get("r"):
                letters = place.rstrip("0123456789")
                self.row, self.column = int(place[len(letters) :]) - 1, _column(letters)
            else:
                self.row, self.column = self.line, self.column + 1
            self.kind = attributes.get("t")
            self.is_pending = self.kind in ("s", "e")
        elif tag == "v" or tag == "is":
            if self.row >= self.survey.height or self.column >= self.survey.width:
                self.survey.reach(self.row, self.column)
            if self.is_pending:
                self.value = []
                self.parser.CharacterDataHandler = self.value.append
                self.parser.EndElementHandler = self.end
        elif tag == "f" and self.column >= 0:
            self.is_formula = self.is_pending = True
            if self.survey.formula_count <= limits.SOLVER_FORMULAS:
                self.formula, self.formula_attributes = [], attributes
                self.parser.CharacterDataHandler = self.formula.append
                self.parser.EndElementHandler = self.end
        elif tag == "row":
            self.settle()
            self.line, self.column = int(attributes.get("r") or self.line + 2) - 1, -1
            if attributes.get("hidden") in _TRUE or attributes.get("ht") == "0":
                self.survey.hide_rows(range(self.line, self.line + 1))
        elif tag == "col":
            if attributes.get("hidden") in _TRUE or attributes.get("width") == "0":
                self.survey.hide_columns(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif tag == "extLst":
            # Validation rules have formulas too, but they belong to no cell.
            self.settle()
            self.column = -1

    def end(self, tag: str) -> None:
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None

    def settle(self) -> None:
        """Judge the last cell, now that all of it has been seen."""
        if not self.is_pending:
            return
        text = "".join(self.value or ()).strip()
        if self.formula or self.formula_attributes:
            self.settle_formula()
        if self.kind == "e":
            self.survey.keep(self.row, self.column, text or "#ERROR")
        elif self.kind == "s" and text:
            self.survey.spend(self.lengths[int(text)])
        elif self.is_formula:
            if text == "0":
                self.zeros.append((self.row, self.column))
            elif text:
                self.has_results = True
            elif self.value is None or self.kind not in ("str", "inlineStr"):
                self.survey.keep(self.row, self.column, UNCALCULATED)
        self.is_pending, self.is_formula, self.value = False, False, None

    def settle_formula(self) -> None:
        text, attributes = "".join(self.formula), self.formula_attributes
        self.formula, self.formula_attributes = [], {}
        cell, kind = (self.row, self.column), attributes.get("t")
        if kind == "shared" and not text:
            if formula := self.shared.get(attributes.get("si", "")):
                self.survey.keep_formula(cell, formula)
            elif self.has_model:
                self.survey.keep_formula(cell, Formula("#REF!", cell))
        # Without a model only the sums are of use.
        elif text and (self.has_model or "SUM" in text):
            formula = Formula(text, cell, kind == "array")
            self.survey.keep_formula(cell, formula)
            if kind == "shared":
                self.shared[attributes.get("si", "")] = formula
            elif kind == "array" and self.has_model and "ref" in attributes:
                filled = Block.parse(attributes["ref"])
                room = max(limits.SOLVER_FORMULAS + 2 - self.survey.formula_count, 0)
                for other in islice(product(filled.rows[:room], filled.columns[:room]), 1, room):
                    self.survey.keep_formula(other, formula)
