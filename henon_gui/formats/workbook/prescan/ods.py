"""Surveys an OpenDocument spreadsheet."""

import re
from datetime import timedelta
from itertools import product
from zipfile import ZipFile

from henon_gui.formats.sheets import address, merged_with
from henon_gui.formats.workbook.prescan.totals import (
    ENCRYPTED,
    UNCALCULATED,
    Formula,
    WorkbookPrescan,
    feed,
    xml_parser,
)
from henon_gui.formats.workbook.times import duration_text
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback

_CELLS = ("table:table-cell", "table:covered-table-cell")
_SPANS = {"table:number-rows-spanned", "table:number-columns-spanned"}
_KEPT_BYTES = 200
_HIDDEN = ("collapse", "filter")
_REFERENCE = re.compile(r"\[\$?([^\[\].]*)\.([$\w]+)(?:(:)[^\[\].]*\.([$\w]+))?\]")
_DURATION = re.compile(r"PT([0-9]{1,9})H([0-9]{1,2})M([0-9]{1,2}(?:\.[0-9]+)?)S")
_VALUES = {f"office:{kind}value" for kind in ("", "string-", "date-", "time-", "boolean-")}


def survey_ods(archive: ZipFile, report: ProgressCallback) -> WorkbookPrescan:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise InputError(ENCRYPTED)
    walk = _ContentScanner()
    feed(walk.parser, archive, "content.xml", report)
    return walk.survey


def _repeats(attributes: dict[str, str], key: str) -> int:
    count = int(attributes.get(key, 1))
    if count < 0:
        raise ValueError("a repeat is negative")
    return count


def _in_excel_style(formula: str) -> str:
    """Turn of:=SUM([.A1:.B2];[Stock.C3]) into SUM(A1:B2,Stock!C3)."""

    def reference(match: re.Match[str]) -> str:
        sheet, *cells = match.groups("")
        return (f"{sheet}!" if sheet else "") + "".join(cells)

    return _REFERENCE.sub(reference, formula.partition("=")[2]).replace(";", ",")


class _ContentScanner:
    def __init__(self) -> None:
        self.survey = WorkbookPrescan()
        self.rows = self.columns = range(0)
        self.cell: dict[str, str] = {}
        self.shown: list[str] = []
        self.spaces = self.remarks = self.declared_columns = 0
        self.has_paragraph = False
        self.parser = xml_parser()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            count = _repeats(attributes, "table:number-columns-repeated")
            self.columns = range(self.columns.stop, self.columns.stop + count)
            self.cell, self.shown, self.spaces, self.has_paragraph = attributes, [], 0, False
        elif tag == "text:p" and not self.remarks:
            self.parser.CharacterDataHandler, self.has_paragraph = self.shown.append, True
        elif tag == "text:s":
            self.spaces += _repeats(attributes, "text:c")
        elif tag == "office:annotation" or tag.startswith("draw:"):
            self.remarks += 1
        elif tag == "table:table-row":
            count = _repeats(attributes, "table:number-rows-repeated")
            self.rows, self.columns = range(self.rows.stop, self.rows.stop + count), range(0)
            if attributes.get("table:visibility") in _HIDDEN:
                self.survey.hide_rows(self.rows)
        elif tag == "table:table-column":
            left = self.declared_columns
            self.declared_columns += _repeats(attributes, "table:number-columns-repeated")
            if attributes.get("table:visibility") in _HIDDEN:
                self.survey.hide_columns(range(left, self.declared_columns))
        elif tag.startswith("table:named-") and attributes.get("table:name") == "solver_adj":
            self.survey.unread_models.add(self.survey.sheet)
        elif tag == "table:table":
            self.survey.begin(attributes.get("table:name", ""))
            self.rows, self.declared_columns = range(0), 0

    def end(self, tag: str) -> None:
        if tag == "text:p":
            self.parser.CharacterDataHandler = None
        elif tag in _CELLS:
            self.settle()
        elif tag == "office:annotation" or tag.startswith("draw:"):
            self.remarks -= 1

    def settle(self) -> None:
        cell, shown = self.cell, "".join(self.shown)
        has_value = not _VALUES.isdisjoint(cell) or cell.get("office:value-type") == "string"
        is_formula = "table:formula" in cell
        if not (has_value or is_formula or shown):
            return
        self.survey.reach(self.rows.stop - 1, self.columns.stop - 1)
        length = len(shown) + self.spaces + sum(len(cell.get(key, "")) for key in _VALUES)
        length += len(cell.get("table:formula", ""))
        self.survey.spend(length * len(self.rows) * len(self.columns))
        if is_formula and "SUM" in cell["table:formula"]:
            at = self.rows.start, self.columns.start
            self.survey.keep_formula(at, Formula(_in_excel_style(cell["table:formula"]), at))
        if "office:value" in cell and not _SPANS.isdisjoint(cell):
            self.mark_merged()
        # An error is stored as 0 or as empty text, and only what the cell shows gives it away.
        is_error = cell.get("calcext:value-type") == "error" or (
            is_formula and shown.startswith(("#", "Err:")) and bool(shown.strip("#"))
        )
        # LibreOffice saves a formula that gives "" as an empty paragraph without a value.
        if is_error or not (has_value or (is_formula and self.has_paragraph and not shown)):
            self.keep(shown or ("#ERROR" if is_error else UNCALCULATED))
        elif (time := _DURATION.fullmatch(cell.get("office:time-value", ""))) and int(time[1]) > 23:
            # Calamine leaves a day or more as it is stored.
            hours, minutes, seconds = map(float, time.groups())
            self.keep(duration_text(timedelta(hours=hours, minutes=minutes, seconds=seconds)))

    def keep(self, text: str) -> None:
        self.survey.spend(_KEPT_BYTES * len(self.rows) * len(self.columns))
        for row, column in product(self.rows, self.columns):
            self.survey.keep(row, column, text)

    def mark_merged(self) -> None:
        """Calamine gives no merged ranges for ods, so the cells under a number would be empty."""
        top, left = self.rows.start, self.columns.start
        height = _repeats(self.cell, "table:number-rows-spanned")
        width = _repeats(self.cell, "table:number-columns-spanned")
        self.survey.spend(_KEPT_BYTES * max(height * width - 1, 0))
        for row, column in product(range(top, top + height), range(left, left + width)):
            if (row, column) != (top, left):
                self.survey.keep(row, column, merged_with(address(top, left)))
