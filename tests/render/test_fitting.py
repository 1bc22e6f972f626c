import random
from itertools import pairwise

import pytest

from henon_gui.render.canvas import spread
from henon_gui.render.fonts import text_width
from henon_gui.render.names import fit_names
from henon_gui.render.plot.axes import Axis
from henon_gui.ui.widgets.controls import plain_tooltip


@pytest.mark.parametrize("width", [36, 57, 115])
@pytest.mark.parametrize(
    "names",
    [
        tuple(f"Warehouse {k}" for k in range(1, 13)),
        tuple(f"Warehouse{k}" for k in range(1, 13)),
        ("North East", "North West", "South East", "South West"),
        ("Konstantinopolis", "Konstantinopolitanis", "Kon"),
        ("-", "__", " spaced  out "),
    ],
)
def test_different_names_stay_different_and_fit(qapp, names, width):
    labels = fit_names(names, width, 14, True)
    assert len(set(labels)) == len(names)
    assert all(text_width(line, 14, True) <= width for label in labels for line in label)


def test_the_telling_part_of_a_name_is_kept(qapp):
    names = ("Distribution Centre Zürich", "Distribution Centre Milano")
    assert fit_names(names, 54, 14) == (("Zürich",), ("Milano",))
    assert fit_names(names, 400, 14) == tuple((name,) for name in names)


def test_spread_separates_and_keeps_order():
    dice = random.Random(0)
    for _ in range(100):
        wanted = sorted(dice.uniform(-20, 120) for _ in range(dice.randint(1, 11)))
        placed = spread(wanted, 10, 0, 100)
        assert placed[0] >= 0
        assert placed[-1] <= 100 + 1e-9
        assert all(b - a >= 10 - 1e-9 for a, b in pairwise(placed))
    assert spread([20, 70], 10, 0, 100) == [20, 70]


def test_tooltips_escape_names():
    assert "&lt;b&gt;R&amp;D" in plain_tooltip(["<b>R&D", "cost 3"])


def test_a_logarithmic_axis_writes_its_numbers_in_one_way():
    small, large = (Axis([10, top], True).ticks(8, (0, 1)) for top in (10**4, 10**7))
    assert [text for _, text in small] == ["10", "100", "1000", "10000"]
    assert [text for _, text in large][-3:] == ["10⁵", "10⁶", "10⁷"]
