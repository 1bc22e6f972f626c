import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from henon_gui.model.errors import InputError
from henon_gui.model.numbers import brief, exact, parse, spell


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("7/3", Fraction(7, 3)),
        (" −2.50 ", Fraction(-5, 2)),
        ("1e3", 1000),
        (".5", Fraction(1, 2)),
        (0.1, Fraction(1, 10)),
        (1e32, 10**32),
        (np.float32(0.1), Fraction(1, 10)),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (Decimal("1.10"), Fraction(11, 10)),
    ],
)
def test_exact_reading(value, expected):
    assert exact(value) == expected
    assert type(exact(value)) is type(expected)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("1O", "not a number"),
        (".", "not a number"),
        ("1_000", "not a number"),
        (float("nan"), "not a number"),
        (True, "not a number"),
        (1j, "not a number"),
        ("1/0", "divides by zero"),
        ("1e999999999", "400 digits"),
        ("1e-400", "400 digits"),
        pytest.param("9" * 5000, "400 digits", id="long text"),
        pytest.param(10**5000, "400 digits", id="long integer"),
    ],
)
def test_refusals(value, cause):
    with pytest.raises(InputError, match=cause):
        exact(value)


def test_spelling_reads_back():
    dice = random.Random(0)
    for _ in range(500):
        value = Fraction(dice.randint(-(10**9), 10**9), dice.choice([1, 3, 8, 40, 625, 10**12, 14]))
        assert parse(spell(value)) == value
    assert [spell(Fraction(6147, 40)), spell(Fraction(-1, 20))] == ["153.675", "-0.05"]


def test_brief_numbers_are_exact_or_marked_as_rounded():
    dice = random.Random(0)
    for _ in range(500):
        digits = dice.randint(-(10 ** dice.randint(1, 14)), 10 ** dice.randint(1, 14))
        value = digits * Fraction(10) ** dice.randint(-40, 40) / dice.choice([1, 7])
        text = brief(value)
        assert len(text) <= 10
        assert (parse(text.lstrip("≈")) != value) == text.startswith("≈")
        assert abs(parse(text.lstrip("≈")) - value) <= abs(value) / 100
