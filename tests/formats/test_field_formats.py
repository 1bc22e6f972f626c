import io

import numpy as np
import pytest

from henon_gui import InputError
from henon_gui.formats.ampl.reading import is_ampl
from henon_gui.formats.arrays import is_array, read_array
from henon_gui.formats.networks.dimacs import is_dimacs, read_dimacs
from henon_gui.model.progress import unreported

FLOW = "c mills\np min 4 3\nn 1 3\nn 2 5\nn 3 -4\nn 4 -4\na 1 3 0 3 7\na 2 3 0 9 2\na 2 4 0 4 -1\n"


def dimacs(text):
    assert is_dimacs(text)
    return read_dimacs(text, [], unreported)


def npy(array):
    output = io.BytesIO()
    np.save(output, array)
    assert is_array(output.getvalue())
    return output.getvalue()


@pytest.mark.parametrize("text", ["set,a,b\nparam,1,2", "p min\n1 2", "a b c\n1 2 3", "param x,1"])
def test_tables_are_not_mistaken(text):
    assert not is_ampl(text)
    assert not is_dimacs(text)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_dimacs_flow(ending):
    problem = dimacs(FLOW.replace("\n", ending))
    assert (problem.costs, problem.supply, problem.demand) == ([[7, None], [2, -1]], (3, 5), (4, 4))


def test_dimacs_parallel_arcs():
    problem = dimacs(FLOW.replace("4 3\n", "4 4\n") + "a 1 3 0 3 5\n")
    assert problem.costs[0] == [5, None]
    assert "cheapest" in problem.notes[1]


def test_dimacs_assignment():
    problem = dimacs("p asn 4 3\nn 1\nn 3\na 1 2 5\na 1 4 6\na 3 4 7\n")
    assert (problem.costs, problem.columns) == ([[5, 6], [None, 7]], ("2", "4"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0 3 7", "0 2 7", "Line 7.*capacity of 2.*could bind"),
        ("0 3 7", "1 3 7", "Line 7.*lower bound"),
        ("a 1 3", "a 1 2", "transshipment.*capacity"),
        ("a 1 3", "a 1 9", "no node “9”"),
        ("0 3 7", "0 3", "Line 7.*must read"),
        ("0 3 7", "0 3 x", "Line 7.*not a number"),
        ("min 4 3", "min 4 4", "promises 4 arcs"),
        ("min 4 3", "min 4 2", "Line 9.*only 2 arcs"),
        ("min 4 3", "min 99999999 3", "limit"),
        ("min 4 3", "max 4 3", "“max”"),
        ("n 2 5", "n 1 5", "twice"),
    ],
)
def test_bad_dimacs(old, new, message):
    with pytest.raises(InputError, match=message):
        dimacs(FLOW.replace(old, new))


@pytest.mark.parametrize("kind", ["f2", "f4", ">f8"])
@pytest.mark.parametrize("order", "CF")
def test_float_arrays(kind, order):
    array = np.array([[0.1, 2, np.inf], [np.nan, -np.inf, 6]], dtype=kind, order=order)
    assert read_array(npy(array)).lines == [[0.1, 2, "inf"], ["nan", "-inf", 6]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (npy(np.array([[None]])), "pickled"),
        (npy(np.ones((1, 1), bool)), "bool"),
        (npy(np.ones(3)), "two dimensions"),
        (npy(np.ones((0, 3))), "empty"),
        (npy(np.ones((2, 2)))[:-1], "promises 32 bytes"),
        (npy(np.ones((2, 2))).replace(b"(2, 2), }     ", b"(999999, 2), }"), "limit of 2,000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_arrays(content, message):
    with pytest.raises(InputError, match=message):
        read_array(content)
