"""Surveys an xlsx workbook."""

from functools import lru_cache
from zipfile import ZipFile

from henon_gui.formats.sheets import Block
from henon_gui.formats.workbook.prescan.totals import (
    UNCALCULATED,
    WorkbookPrescan,
    feed,
    xml_parser,
)
from henon_gui.model import limits
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback

Attributes = dict[str, str]


def survey_xlsx(archive: ZipFile, report: ProgressCallback) -> WorkbookPrescan:
    parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
    book = _elements(archive, parts["xl/workbook.xml"], report)
    links = _elements(archive, parts["xl/_rels/workbook.xml.rels"], report)
    targets = {link["Id"]: link["Target"] for tag, link in links if tag == "Relationship"}
    strings = parts.get("xl/sharedstrings.xml")
    lengths = _string_lengths(archive, strings, report) if strings else []
    survey, walks = WorkbookPrescan(), []
    for sheet in (attributes for tag, attributes in book if tag == "sheet"):
        target = targets[sheet["id"]].lower().lstrip("/")
        survey.begin(sheet["name"])
        walks.append(_SheetScanner(survey, lengths))
        feed(walks[-1].parser, archive, parts["xl/" + target.removeprefix("xl/")], report)
        walks[-1].settle()
    # Libraries that cannot calculate store 0 for every formula, and ask Excel to do it on opening.
    is_stale = any(attributes.get("fullCalcOnLoad") in ("1", "true") for _, attributes in book)
    if is_stale and not any(walk.has_results for walk in walks):
        for walk in walks:
            survey.texts[walk.sheet].update(dict.fromkeys(walk.zeros, UNCALCULATED))
    return survey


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
    found = []

    def start(tag: str, attributes: Attributes) -> None:
        if _local(tag) in ("sheet", "calcPr", "Relationship"):
            found.append((_local(tag), {_local(key): x for key, x in attributes.items()}))

    parser = xml_parser()
    parser.StartElementHandler = start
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

    def __init__(self, survey: WorkbookPrescan, lengths: list[int]) -> None:
        self.survey, self.sheet, self.lengths = survey, survey.sheet, lengths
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
        elif tag == "row":
            self.settle()
            self.line, self.column = int(attributes.get("r") or self.line + 2) - 1, -1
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
