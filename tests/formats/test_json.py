import json
from fractions import Fraction

import pytest

from henon_gui import InputError
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.subjects import json_bytes, read_json
from henon_gui.model.building import build_problem
from henon_gui.model.progress import unreported


def read(text):
    return read_json(text, [], unreported)


def test_every_key():
    problem, place = read(
        '{"version": 1, "title": "Mills", "sense": "max", "rows": ["A", "B"],'
        '"columns": ["X", 2030], "costs": [[4, null], [0.10000000000000000001, "7/3"]],'
        '"supply": [3, 5], "demand": [4, 4], "method": "one-by-one", "step": 7}'
    )
    assert problem.costs == [[4, None], [Fraction(10**19 + 1, 10**20), Fraction(7, 3)]]
    assert (problem.title, problem.maximize, problem.columns) == ("Mills", True, ("X", "2030"))
    assert (place, problem.notes) == (Bookmark("one-by-one", 7), ())


def test_only_costs_are_needed():
    problem, place = read('{"costs": [[1, 2]], "remark": "mine"}')
    assert (problem.supply, problem.demand, problem.rows, place) == ((1,), (1, 1), ("A1",), None)
    assert "remark" in problem.notes[0]


@pytest.mark.parametrize(
    ("keys", "place", "note"),
    [
        ('"method": "magic", "step": 2', None, "magic"),
        ('"method": []', None, "method"),
        ('"method": "machine", "step": -1', Bookmark("machine", 0), "-1"),
        ('"step": 1e999', Bookmark("machine", 0), "step"),
    ],
)
def test_a_bad_place_keeps_the_problem(keys, place, note):
    problem, found = read(f'{{"costs": [[1]], {keys}}}')
    assert (problem.costs, found) == ([[1]], place)
    assert note in problem.notes[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"costs": [[1,\n 2,]]}', "line 2"),
        ("[[1]]", "JSON object"),
        ('{"supply": [1]}', '"costs" is missing'),
        ('{"costs": [[1]], "suply": [2]}', 'Did you mean "supply"'),
        ('{"costs": [[1]], "costs": [[2]]}', "twice"),
        ('{"costs": [[1]], "version": 2}', "version 2, from a newer"),
        ('{"costs": [[1]], "sense": "best"}', '"min" or "max"'),
        ('{"costs": [[1, NaN]]}', "row 1, column 2"),
        ('{"costs": [[true]]}', "not a number"),
        ('{"costs": [[1e999999999]]}', "400 digits"),
        ('{"costs": [[1]], "rows": ["a", "b"]}', "2 are named"),
        pytest.param('{\n"costs": ' + "[" * 100_000, "line 2.*32 levels", id="deep"),
        pytest.param("[" * 100_000 + "]" * 200_000, "32 levels", id="deep, then unopened"),
    ],
)
def test_bad_json(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize("item", ["0,", '"",', "[],", '"\\"",'])
def test_huge_json_is_refused_unparsed(item, monkeypatch):
    monkeypatch.delattr(json, "loads")
    with pytest.raises(InputError, match="over the limit"):
        read('{"costs": [[' + item * 5_000_000)


def test_brackets_in_names_are_not_nesting():
    problem = build_problem([[1]], rows=['\\"' + "[" * 2**21], columns=["\\"], title="{" * 99)
    assert read(json_bytes(problem, None).decode())[0] == problem


def test_the_file_has_one_row_a_line():
    text = json_bytes(build_problem([[4, None], [2.5, "7/3"]]), None).decode()
    assert '\n    [4, null],\n    [2.5, "7/3"]\n' in text
    assert "step" not in json.loads(text)
