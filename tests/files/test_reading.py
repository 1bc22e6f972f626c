from fractions import Fraction

import pytest

from henon_gui import InputError, load

TABLE = ",North,Süd,Supply\nMill,4,M,3\nDock,2.5,7/3,5\nDemand,4,4,\n"


@pytest.fixture
def read(tmp_path):
    def run(content, name="problem.json"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load(path)

    return run


def test_json_with_every_key(read):
    problem = read(
        '{"version": 1, "title": "Mills", "sense": "max", "rows": ["A", "B"],'
        '"columns": ["X", 2030], "costs": [[4, null], [0.10000000000000000001, "7/3"]],'
        '"supply": [3, 5], "demand": [4, 4]}'
    )
    assert problem.costs == [[4, None], [Fraction(10**19 + 1, 10**20), Fraction(7, 3)]]
    assert (problem.title, problem.maximize, problem.columns) == ("Mills", True, ("X", "2030"))


def test_json_needs_only_costs(read):
    problem = read('{"costs": [[1, 2]], "remark": "mine"}')
    assert (problem.supply, problem.demand, problem.rows) == ((1,), (1, 1), ("A1",))
    assert "remark" in problem.notes[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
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
        pytest.param('{"costs": ' + "[" * 100_000, "32 levels", id="deep"),
    ],
)
def test_bad_json(read, content, message):
    with pytest.raises(InputError, match=f"problem.json: .*{message}"):
        read(content)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
def test_labelled_table(read, encoding, separator):
    problem = read(TABLE.replace(",", separator).encode(encoding), "mills.csv")
    assert problem.costs == [[4, None], [Fraction(5, 2), Fraction(7, 3)]]
    assert (problem.rows, problem.columns) == (("Mill", "Dock"), ("North", "Süd"))
    assert (problem.supply, problem.demand, problem.title) == ((3, 5), (4, 4), "mills")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("2.5", "2.S", "Dock to North.*2.S"), ("M,3", "M,-3", "supply of Mill.*negative")],
)
def test_a_bad_cell_is_named(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(TABLE.replace(old, new), "mills.csv")
