import io
import struct
from datetime import date
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
import python_calamine
from xlsxwriter import Workbook

from henon_gui import InputError
from henon_gui.formats.sheets import Block, BrokenModelError
from henon_gui.formats.workbook.prescan.totals import UNCALCULATED
from henon_gui.formats.workbook.reading import read_workbook
from henon_gui.formats.workbook.signatures import is_workbook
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


def markings(content):
    return read_workbook(content, unreported)[0].markings


def hidden(content):
    return markings(content).hidden_rows, markings(content).hidden_columns


def test_hidden_lines_of_xlsx():
    def fill(book, sheet):
        mills(book, sheet)
        sheet.set_row(4, None, None, {"hidden": True})
        sheet.set_column("D:XFD", None, None, {"hidden": True})
        book.add_worksheet().hide()

    assert hidden(xlsx(fill)) == ({4}, {3, 4})
    assert hidden(xlsx(mills)) == (set(), set())
    assert [x.markings.is_hidden for x in read_workbook(xlsx(fill), unreported)] == [False, True]


def test_hidden_lines_of_ods():
    def change(xml):
        head, tail = xml[: xml.index("<table:table-row")], xml[xml.index("</table:table>") :]
        head = head.split("<table:table-column")[0]
        columns = '<table:table-column/><table:table-column table:visibility="collapse"/>'
        row = f"<table:table-row>{ods_cell(ONE) * 3}</table:table-row>"
        return head + columns + row + row.replace(">", ' table:visibility="filter">', 1) + tail

    content = changed((FOLDER / "mills.ods").read_bytes(), "content.xml", change)
    assert hidden(content) == ({1}, {1})


def xls_with(kind, replacement):
    """Overwrite the first 16-byte record of a kind."""
    content = (FOLDER / "mills.xls").read_bytes()
    at = content.index(struct.pack("<HH", kind, 16))
    return content[:at] + replacement + content[at + len(replacement) :]


def test_hidden_lines_of_xls():
    row = struct.pack("<HH6HI", 0x208, 16, 3, 0, 5, 255, 0, 0, 0x120)
    columns = struct.pack("<HH5H", 0x7D, 16, 2, 3, 0, 15, 1)
    assert hidden(xls_with(0x208, row)) == ({3}, set())
    assert hidden(xls_with(0x208, columns)) == (set(), {2, 3})


def test_a_model_in_xls_asks_for_xlsx():
    content = (FOLDER / "mills.xls").read_bytes()
    name = struct.pack("<HHHBBHHH5x", 0x18, 112, 1, 0, 10, 7, 0, 1) + b"solver_adj"
    name += b" " * 80 + struct.pack("<B3H", 0x3A, 0, 0, 0)
    at = content.index(struct.pack("<HH", 0x5C, 112))
    assert markings(content).read_model is None
    with pytest.raises(BrokenModelError, match="as xlsx"):
        markings(content[:at] + name + content[at + len(name) :]).read_model(unreported)


def test_products_in_ods():
    cell = ods_cell(ONE + ' table:formula="of:=SUMPRODUCT([.B1:.C2];[.$E$1:.$F$2])"')
    assert markings(ods_of(cell, 2)).products == ((Block.parse("B1:C2"), Block.parse("E1:F2")),)


def test_times_and_durations_are_text():
    def fill(book, sheet):
        shown = [(63.5, "mm:ss.0"), (3723, "h:mm:ss"), (9, "mm:ss"), (90_000.25, "[h]:mm:ss")]
        for j, (seconds, style) in enumerate(shown):
            sheet.write(0, j, seconds / 86_400, book.add_format({"num_format": style}))

    assert lines(xlsx(fill)) == [["1:03.5", "1:02:03", "0:09", "25:00:00.25"]]
    times = ["PT00H01M03.5S", "PT25H00M00S"]
    cells = (ods_cell(f'office:value-type="time" office:time-value="{x}"') for x in times)
    assert lines(ods_of("".join(cells))) == [["1:03.5", "25:00:00"]]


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
