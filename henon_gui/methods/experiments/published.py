"""Figures published in M. Hénon, "A mechanical model for the transportation problem" (1992).

They are shown beside the results, and no result is computed from them.
"""

from typing import NamedTuple

CYCLES = {
    5: (10, 1),
    10: (23, 2),
    15: (37, 3),
    20: (50, 4),
    25: (64, 5),
    30: (80, 6),
    50: (141, 10),
    100: (304, 17),
}
"""Table 4: for each n, the mean number of cycles and its r.m.s. dispersion."""

BOUNDS = (
    (1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
    (2, 4, 6, 8, 10, 12, 14, 16, 18, 20),
    (3, 6, 10, 14, 19, 24, 30, 36, 43, 50),
    (4, 8, 14, 22, 30, 40, 52, 64, 78, 94),
    (5, 10, 19, 30, 46, 62, 83, 108, 138, 170),
    (6, 12, 24, 40, 62, 94, 126, 168, 222, 284),
    (7, 14, 30, 52, 83, 126, 190, 254, 339, 448),
    (8, 16, 36, 64, 108, 168, 254, 382, 510, 682),
    (9, 18, 43, 78, 138, 222, 339, 510, 766, 1022),
    (10, 20, 50, 94, 170, 284, 448, 682, 1022, 1534),
)
"""Table 3: the bound for m × n is at [m − 1][n − 1]."""

TIMED_SIZE = 1000


class Law(NamedTuple):
    """Time grows as n to the `exponent`. `seconds` is the time at `TIMED_SIZE`, if stated."""

    exponent: float
    seconds: float | None

    def seconds_at(self, n: int) -> float | None:
        return None if self.seconds is None else self.seconds * (n / TIMED_SIZE) ** self.exponent


LAWS = {
    "generic-transportation": {"a": Law(3.05, None), "b": Law(2.5, 110)},
    "degenerate-transportation": {"a": Law(1.65, 1.25)},
    "generic-assignment": {"b": Law(2.4, 45)},
    "degenerate-assignment": {"a": Law(1.55, 0.6)},
}
"""What the text of section 8 says of Figures 7 to 10, for each family and version."""

FIGURES = dict(zip(LAWS, (7, 8, 9, 10), strict=True))

STEPPING_STONE_SECONDS = {"generic-transportation": 7000, "degenerate-transportation": 400}
"""Section 8: the NAG library's routine at `TIMED_SIZE`. No time is stated for assignments."""

ONE_BY_ONE_SIZE, ONE_BY_ONE_SAVING = 100, 3
"""Section 7.1: the typical factor in time, at that size."""
