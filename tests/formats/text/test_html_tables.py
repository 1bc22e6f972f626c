"""HTML tables become rows of cells."""

import pytest

from henon_gui.formats.reading import read_pasted
from henon_gui.formats.text.splitting import sheet_of
from henon_gui.model.errors import InputError

PAGE = """<!DOCTYPE html><html><head><style>td { x: [1, 2] }</style>
<script>var t = "<table><tr><td>99"; c = [[1, 2], [3, 4]];</script></head><body>
<TABLE><thead><tr><th><th>Quay &amp; Co<th>Moor<th>Supply
<tbody><tr><th>&lt;b&gt;Alder<td><b>7</b>.5<td>&infin;<td>&nbsp;45 <!-- <td>1 -->
<tr><th>Birch<br>Mill</th><td>5</td><td>8</td><td>55</td></tr>
<tr><th>Demand<td>60<td>40<td>"""


def cells(text):
    return sheet_of(text, "", []).lines


def test_a_page_is_read():
    problem = read_pasted(PAGE).problem
    assert (problem.rows, problem.columns) == (("<b>Alder", "Birch Mill"), ("Quay & Co", "Moor"))
    assert (problem.costs, problem.supply) == ([[7.5, None], [5, 8]], (45, 55))


def test_tables_are_stacked_under_their_captions():
    text = """<table><tr><td>Menu<td><table><caption>Costs</caption><tr><td>1<td>2</table></table>
    <p>Prose</p><h2>The <i>supply</i></h2> <table><tr><td>3</table>"""
    assert cells(text) == [["Costs"], ["1", "2"], [], ["The supply"], ["3"]]


def test_spans_keep_cells_in_their_columns():
    text = """<table><tr><th rowspan=2>From<th colspan="2">To<th rowspan=2>Supply
    <tr><th>X<th>Y<tr><td>A<td colspan=2>4<td>9</table>"""
    assert cells(text) == [
        ["From", "To", "", "Supply"],
        ["", "X", "Y", ""],
        ["A", "4", "(merged with 4)", "9"],
    ]


def test_attributes_stay_out_of_the_cells():
    text = """<table><tr><td title="1 > 0" data-colspan=3>4<TD COLSPAN = '2'>a < b<td x=">5"""
    assert cells(text) == [["4", "a < b", "", "5"]]


@pytest.mark.parametrize("cell", ["4<sup>2</sup>", "4<br>200", "<b>4</b> <i>200</i>"])
def test_two_numbers_in_a_cell_are_not_joined(cell):
    assert ";" in cells(f"<table><tr><td>1<td>{cell}")[0][1]


@pytest.mark.parametrize(
    "text",
    [
        "<table><tr><td colspan=999999999>1",
        "<table><tr><td>1" * 99,
        "<table>" + "<tr><td colspan=2000>1" * 200,
        "<tr><td colspan=2000 rowspan=2000>1",
    ],
)
def test_limits(text):
    with pytest.raises(InputError, match="Line 1: the HTML is over the limit"):
        cells(text)
