"""Units, times, full-width numbers, short rules and code pages."""

from fractions import Fraction

import pytest

from henon_gui.formats.layouts.grid import kind_of
from henon_gui.formats.reading import read_pasted
from henon_gui.formats.text.decoding import decode
from henon_gui.formats.text.typed_numbers import read_measured, read_typed, unit_of
from henon_gui.model.errors import InputError


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("７．５", "7.5", ""),
        ("－１，２３４．５", "-1234.5", ""),
        ("3 t", "3", "t"),
        ("3 tonnes", "3", "t"),
        ("12km", "12", "km"),
        ("5 units", "5", "unit"),
        ("4,5 €/t", "4.5", "/t"),
        ("$4 per ton", "4", "/t"),
        ("2 m3", "2", "m3"),
        ("1:03.5", "63.5", "s"),
        ("1:02:03", "3723", "s"),
    ],
)
def test_numbers(text, value, unit):
    assert (read_measured(text), "/".join(unit_of(text)).rstrip("/")) == (Fraction(value), unit)
    if unit:
        with pytest.raises(InputError, match="not a number"):
            read_typed(text)


@pytest.mark.parametrize(
    "text", ["1st", "3M", "3 M", "2 Rivers", "4x5", "1O", "1l", "5s", "1:75", "3 t 4"]
)
def test_names_and_typos_are_no_numbers(text):
    assert kind_of(text) != "n"
    with pytest.raises(InputError, match="not a number"):
        read_typed(text)


@pytest.mark.parametrize("rule", ["|--|--|--|--|", "|:-:|:-:|:-:|:-:|", "| - | - | - | - |"])
def test_short_rules(rule):
    text = (
        f"| | X | Y | Supply |\n{rule}\n| A | 7 | - | 4 |\n| B | 5 | 8 | 5 |\n| Demand | 6 | 3 | |"
    )
    problem = read_pasted(text).problem
    assert (problem.costs, problem.columns) == ([[7, None], [5, 8]], ("X", "Y"))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp932", "東京 大阪 工場A"),
        ("cp932", "さいたま センター"),
        ("gb18030", "北京 上海 广州"),
        ("gb18030", "甲 乙 产量 销量"),
        ("cp1254", "İzmir Muğla"),
        ("cp1254", "Eskişehir Aydın Çorum"),
        ("cp1252", "Ísafjörður Þórshöfn"),
        ("cp1252", "Garður Köln"),
        ("cp1251", "Омск Тула Казань"),
    ],
)
def test_code_pages(encoding, names):
    text = "".join(f"{name},1,2\n" for name in names.split())
    assert decode(text.encode(encoding), []) == text


@pytest.mark.parametrize("comma", ",，\t")
def test_a_full_width_table(comma):
    text = "/甲/乙/Supply\nＡ/４．５/９/３\nＢ/５/８/６\nDemand/７/２/".replace("/", comma)
    problem = read_pasted(text).problem
    assert (problem.costs, problem.supply, problem.demand) == ([[4.5, 9], [5, 8]], (3, 6), (7, 2))
