from fractions import Fraction

import pytest

from henon_gui import InputError
from henon_gui.formats.reading import read_file, read_pasted, read_problem, read_ranges
from henon_gui.formats.sheets import Block, Ranges
from henon_gui.formats.text.pasting import pasted_cells
from henon_gui.formats.text.typed_numbers import read_typed, uses_decimal_comma
from henon_gui.model import limits
from henon_gui.model.progress import Cancelled

TABLE = ",North,Süd,Supply\nMill,4,M,3\nDock,2.5,7/3,5\nDemand,4,4,\n"
COSTS = [[4, None], [Fraction(5, 2), Fraction(7, 3)]]


@pytest.fixture
def saved(tmp_path):
    def save(content, name="mills.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("separator", ",;\t|")
def test_labelled_table(saved, encoding, separator):
    reading = read_file(saved(TABLE.replace(",", separator).encode(encoding)))
    problem = reading.problem
    assert problem.costs == COSTS
    assert (problem.rows, problem.columns) == (("Mill", "Dock"), ("North", "Süd"))
    assert (problem.supply, problem.demand, problem.title) == ((3, 5), (4, 4), "mills")
    assert (bool(problem.notes), reading.is_doubtful) == (encoding == "cp1252", False)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ("Köln", "Besançon", "São Paulo")),
        ("cp1250", ("Łódź", "Wrocław", "Gdańsk")),
        ("cp1251", ("Москва", "Казань", "Самара")),
        ("cp1253", ("Αθήνα", "Πάτρα", "Θεσσαλονίκη")),
        ("mac_roman", ("Köln", "Zürich", "Genève")),
    ],
)
def test_code_pages(saved, encoding, names):
    problem = read_problem(saved(f";{';'.join(names)}\nA;1;5;3\nB;4;5;7\n".encode(encoding)))
    assert problem.columns == names
    assert "not UTF-8" in problem.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "sep=:\n" + TABLE.replace(",", ":"),
        TABLE.replace(",", ", ").replace("\n", "\r"),
        "North Süd Supply\nMill 4 M 3\nDock 2.5 7/3 5\nDemand 4 4\n",
        "| | North | Süd | **Supply** |\n|:-|-:|-:|-:|\n| Mill | 4 | - | 3 |\n"
        "| Dock | 2.5 | 7/3 | 5 |\n| **Demand** | 4 | 4 | |\n",
        r"""\begin{tabular}{@{}l|rr|r@{}} \toprule % 1 & 2
        & \multicolumn{2}{c}{To} & \\ \cmidrule(lr){2-3}
        & North & S\"ud & \textbf{Supply} \\ \hline
        Mill & \$4 & $\infty$ & 3 \\[2pt] Dock & $2{,}5$ & $\frac{7}{3}$ & 5 \\ \midrule
        Demand & 4 & 4 & \\ \bottomrule \end{tabular}""",
    ],
)
def test_other_ways_to_write_a_table(text):
    problem = read_pasted(text).problem
    assert (problem.costs, problem.columns, problem.demand) == (COSTS, ("North", "Süd"), (4, 4))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2.5", "2.S", r"Dock to North \(cell B3\).*2.S"),
        ("M,3", "M,-3", "supply of Mill.*D2.*negative"),
        ("M,3", "M,", "supply of Mill.*D2.*empty"),
        ("Demand,4,4", "Demand,4,four", "demand of Süd.*C4.*four"),
        ("Demand,4,4,\n", "", "no demand"),
        ("Mill,4", 'Mill,"4', "Line 2.*never closed"),
        ("Mill,4", 'Mill,"4,5"', "decimal point"),
        ("2.5", "9" * 500, "400 digits"),
        (TABLE, "", "empty"),
        (TABLE, "\0\0\1\2", "not a text file"),
    ],
)
def test_a_refusal_names_the_cause(saved, old, new, message):
    with pytest.raises(InputError, match=f"mills.csv: .*{message}"):
        read_problem(saved(TABLE.replace(old, new)))


def test_a_refusal_keeps_the_ranges_for_the_preview(saved):
    reading = read_file(saved(TABLE.replace("2.5", "2.S")))
    assert (reading.problem, str(reading.ranges.costs)) == (None, "B2:C3")


def test_corrected_ranges(saved):
    sheet = read_file(saved(TABLE)).sheet
    ranges = Ranges(*map(Block.parse, ("B2:B3", "D2:D3", "B4", "A2:A3", "B1")))
    assert read_ranges([sheet], sheet, ranges).problem.costs == [[4], [Fraction(5, 2)]]
    too_long = Ranges(*map(Block.parse, ("B2:C3", "D2:D4", "B4:C4")))
    assert "one cell for each" in read_ranges([sheet], sheet, too_long).fault


def test_too_many_bytes(saved, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    assert "over the limit" in read_file(saved(TABLE)).fault


def test_a_long_read_reports_and_can_be_cancelled():
    text, heard = ("17," * 199 + "3\n") * 200, []
    read_pasted(text, lambda activity, share: heard.append(share))
    assert len(heard) > 20 and all(0 <= share <= 1 for share in heard)

    def cancel(activity, share):
        raise Cancelled

    with pytest.raises(Cancelled):
        read_pasted(text, cancel)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.234", "1.234"),
        ("1,5", "1.5"),
        ("0,125", "0.125"),
        ("$1,234.50", "1234.5"),
        ("1.234,5 €", "1234.5"),
        ("1\u202f234", "1234"),
        ("1'234'567", "1234567"),
        ("12,34,567", "1234567"),
        ("−7/3", "-7/3"),
        ("-1 1/2", "-1.5"),
        ("2½", "2.5"),
        ("($5)", "-5"),
        ("12,- €", "12"),
        ("1,5E+02", "150"),
        *((mark, None) for mark in ("", " ", "M", "–", "x", "N/A", "Inf", "∞")),
    ],
)
def test_typed_numbers(text, value):
    assert read_typed(text) == (value and Fraction(value))


@pytest.mark.parametrize("text", ["1,234", "1O", "1,2,3", "1 2", "--5", "5%", "1/0", "NaN", "1_0"])
def test_mistyped_numbers(text):
    with pytest.raises(InputError):
        read_typed(text)


def test_a_block_decides_its_convention():
    assert uses_decimal_comma(["1.234", "2,5"]) is True
    assert uses_decimal_comma(["1,234", "2.5"]) is False
    assert uses_decimal_comma(["1,234", "7", "St. Ives"]) is None


def test_an_ambiguous_convention_is_noted():
    problem = read_pasted(";N;S;Supply\nA;4;5;2.800\nB;6;7;1.200\nDemand;3.000;1.000\n").problem
    assert problem.supply == (2800, 1200)
    assert "2.800" in problem.doubts[0]


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("1,5", [["1,5"]]),
        ("New York\r\n", [["New York"]]),
        ("1,5\n\n2,5\n", [["1,5"], [""], ["2,5"]]),
        ('\t"a\nb"\r\n1\t\r\n', [["", "a\nb"], ["1", ""]]),
        ("1 2 3\n4 5 6", [["1", "2", "3"], ["4", "5", "6"]]),
        ("1,2,3\n4,5,6", [["1", "2", "3"], ["4", "5", "6"]]),
    ],
)
def test_pasted_cells(text, cells):
    assert pasted_cells(text) == cells
