import pytest

from henon_gui.editing.subjects import draft_of
from henon_gui.formats.examples import example


@pytest.mark.parametrize(
    ("name", "cell", "place"),
    [
        ("opening", (2, 3), "A2"),
        ("rebate", (2, 3), "Line 2, the amount"),
        ("rebate", (7, 2), "Line 7, the cost"),
        ("three-plants", (3, 5), "The production cost of South"),
    ],
)
def test_a_bad_cell_after_good_ones_is_the_first_fault(name, cell, place):
    draft = draft_of(example(name))
    assert draft.first_fault == ""
    fault = draft.typed({cell: "oops"}).first_fault
    assert place in fault
    assert "oops" in fault
