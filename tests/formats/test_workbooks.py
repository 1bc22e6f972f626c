import io
import struct
from datetime import date
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
import python_calamine
from xlsxwriter import Workbook

from henon_gui import InputError
from henon_gui.formats.workbook.prescan.totals import UNCALCULATED
from henon_gui.formats.workbook.reading import is_workbook, read_workbook
from henon_gui.model.progress import Cancelled, unreported

FOLDER = Path(__file__).parent / "workbooks"
MILLS = [
    [],
    [],
    ["", "", "North", "East", "Supply"],
    ["", "Mill", 4, 2.5, 3],
    ["", "Dock", "", 7, 5],
    ["", "Demand", 4, 4],
]
SHEET = "xl/worksheets/sheet1.xml"
ONE = 'office:value-type="float" office:value="1"'


def xlsx(fill):
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as book:
        fill(book, book.add_worksheet("Süd"))
    return output.getvalue()


def mills(book, sheet):
    for i, line in enumerate(MILLS):
        sheet.write_row(i, 0, line)


def changed(content, name, change):
    output = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as old, ZipFile(output, "w", ZIP_DEFLATED) as new:
        for part in old.namelist():
            new.writestr(part, change(old.read(part).decode()) if part == name else old.read(part))
    return output.getvalue()


def xlsx_of(rows):
    xml = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
    return changed(xlsx(mills), SHEET, lambda _: xml)


def ods_of(cells, repeats=1):
    def change(xml):
        head, tail = xml[: xml.index("<table:table-row")], xml[xml.index("</table:table>") :]
        row = f'<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>'
        return head + row + tail

    return changed((FOLDER / "mills.ods").read_bytes(), "content.xml", change)


def ods_cell(attributes, shown=None):
    text = "" if shown is None else f"<text:p>{shown}</text:p>"
    return f"<table:table-cell {attributes}>{text}</table:table-cell>"


def lines(content, sheet=0):
    return read_workbook(content, unreported)[sheet].lines


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_cells_keep_their_addresses(ending):
    content = xlsx(mills) if ending == "xlsx" else (FOLDER / f"mills.{ending}").read_bytes()
    assert is_workbook(content)
    sheet = read_workbook(content, unreported)[0]
    assert (sheet.name, sheet.lines) == ("Süd", MILLS)


def test_odd_xlsx_cells_are_text():
    def fill(book, sheet):
        sheet.write_formula("A1", "=1/0", None, "#DIV/0!")
        sheet.write_boolean("B1", True)
        sheet.write_datetime("C1", date(2030, 3, 1), book.add_format({"num_format": "d/m/yy"}))
        sheet.write_formula("D1", "=1+1", None, 2)
        sheet.write_formula("E1", "=1-1", None, 0)
        sheet.write_formula("B2", "=NA()", None, "#N/A")

    assert lines(xlsx(fill)) == [["#DIV/0!", "TRUE", "2030-03-01", 2, 0], ["", "#N/A"]]


def test_formulas_without_values_are_text():
    cells = '<c><f>1</f></c><c><f>1</f><v/></c><c t="str"><f>""</f><v></v></c><c><v>3</v></c>'
    assert lines(xlsx_of(f"<row/><row>{cells}</row>")) == [[], [UNCALCULATED] * 2 + ["", 3]]
    assert lines(xlsx(lambda _, sheet: sheet.write_formula("A1", "=1+1"))) == [[UNCALCULATED]]


def test_odd_xls_cells_are_text():
    odd = lines((FOLDER / "mills.xls").read_bytes(), 1)
    assert odd == [[], ["", "#DIV/0!", "TRUE", "2030-03-01", UNCALCULATED]]


def test_odd_ods_cells_are_text():
    cells = [
        ods_cell('office:value-type="string" office:string-value="" table:formula="x"', "#N/A"),
        ods_cell('office:value-type="float" office:value="0" table:formula="x"', "Err:502"),
        ods_cell('table:formula="of:=1+1"'),
        ods_cell('office:value-type="boolean" office:boolean-value="true"'),
        ods_cell('office:value-type="date" office:date-value="2030-03-01"'),
        ods_cell("", "7"),
    ]
    expected = ["#N/A", "Err:502", UNCALCULATED, "TRUE", "2030-03-01", "7"]
    assert lines(ods_of("".join(cells), 2)) == [expected, expected]


def test_a_merged_number_leaves_no_empty_cell():
    content = xlsx(lambda book, sheet: sheet.merge_range("A1:B1", 5, book.add_format()))
    assert lines(content) == [[5, "(merged with A1)"]]


def test_hidden_sheets_come_last():
    def fill(book, sheet):
        book.add_worksheet("Shown").activate()
        sheet.hide()

    assert [sheet.name for sheet in read_workbook(xlsx(fill), unreported)] == ["Shown", "Süd"]


def test_a_far_cell_with_only_a_format_does_not_count():
    rows = '<row><c><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="0"/></row>'
    assert lines(xlsx_of(rows)) == [[1]]


def looping_xls():
    content = bytearray((FOLDER / "mills.xls").read_bytes())
    directory, index = struct.unpack_from("<I24xI", content, 48)
    struct.pack_into("<I", content, 512 * (index + 1) + 4 * directory, directory)
    return bytes(content)


def long_text_everywhere(book, sheet):
    sheet.write_row(0, 0, ["x" * 30_000] * 4_000)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: xlsx_of('<row><c><v>1</v></c><c r="XFD1048576"><v>1</v></c></row>'), "XFD1048576"),
        (lambda: xlsx_of('<row r="9999999"><c><v>1</v></c></row>'), "6,000,000 cells"),
        (lambda: (FOLDER / "far.xls").read_bytes(), "IV65536"),
        (lambda: ods_of(ods_cell(ONE + ' table:number-columns-repeated="9999"'), 10**6), "cells"),
        (lambda: ods_of(ods_cell(ONE, '<text:s text:c="999999999"/>')), "100 MB"),
        (lambda: xlsx(long_text_everywhere), "100 MB"),
        (lambda: changed(xlsx(mills), SHEET, lambda _: b" " * 100_000_001), "100 MB"),
        (lambda: xlsx(mills)[:-40], "damaged"),
        (lambda: (FOLDER / "mills.xls").read_bytes()[:900], "damaged"),
        (looping_xls, "damaged"),
        (lambda: b"PK\x05\x06" + bytes(18), "not an xlsx or ods"),
    ],
)
def test_refused_before_calamine_sees_it(make, message, monkeypatch):
    monkeypatch.setattr(python_calamine, "CalamineWorkbook", None)
    with pytest.raises(InputError, match=message):
        lines(make())


def entry_name(name):
    return struct.pack("<64sH", name.encode("utf-16-le"), 2 * len(name) + 2)


def test_passwords():
    old = (FOLDER / "mills.xls").read_bytes()
    new = old.replace(entry_name("Workbook"), entry_name("EncryptedPackage"))
    ods = (FOLDER / "mills.ods").read_bytes()
    for content in (
        new,
        old.replace(b"\xe1\x00\x02\x00", b"\x2f\x00\x02\x00", 1),
        changed(ods, "META-INF/manifest.xml", lambda _: "<manifest:encryption-data/>"),
    ):
        with pytest.raises(InputError, match="password"):
            lines(content)


def test_a_panic_is_a_refusal(monkeypatch):
    class Panicking:
        def from_filelike(self):
            raise type("PanicException", (BaseException,), {})

    monkeypatch.setattr(python_calamine, "CalamineWorkbook", Panicking)
    with pytest.raises(InputError, match="damaged"):
        lines(xlsx(mills))


def test_reading_can_be_cancelled():
    def cancel(activity, share):
        raise Cancelled

    with pytest.raises(Cancelled):
        read_workbook(xlsx(mills), cancel)
