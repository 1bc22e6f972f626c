"""Sets the columns' names whole above narrow cells: on one line, wrapped, or on two levels."""

from functools import lru_cache
from typing import NamedTuple

from henon_gui.render.fonts import text_width, wrap
from henon_gui.render.names import Lines

_CLEARANCE = 8


class Headings(NamedTuple):
    """The names' lines, and the least `pitch` of columns that keeps them apart.

    When staggered, the names of the columns whose number has the parity `raised` stand a line
    higher, each on a stalk, so that every name has the width of two columns.
    """

    labels: tuple[Lines, ...]
    pitch: int
    raised: int | None = None

    @property
    def lines(self) -> int:
        return 2 if self.raised is not None else max(map(len, self.labels))


@lru_cache(maxsize=256)
def headings_for(names: tuple[str, ...], size: int) -> list[Headings]:
    """Return the ways to set some names, the easiest to read first."""
    widths = [text_width(name, size, True) for name in names]
    plain = Headings(tuple((name,) for name in names), int(max(widths)) + _CLEARANCE)
    labels = tuple(halved(name, size) for name in names)
    widest = max(text_width(line, size, True) for label in labels for line in label)
    labels = tuple(
        (name,) if width <= widest else label
        for name, width, label in zip(names, widths, labels, strict=True)
    )
    pitch, raised = min((_staggered_pitch(widths, raised), raised) for raised in (0, 1))
    return [
        plain,
        Headings(labels, int(widest) + _CLEARANCE),
        Headings(plain.labels, pitch, raised),
    ]


def halved(name: str, size: int) -> Lines:
    """Break a name at the space that makes it narrowest."""
    words = wrap(name, 0, size)
    breaks = [(" ".join(words[:k]), " ".join(words[k:])) for k in range(1, len(words))]
    return min(breaks, key=lambda x: max(text_width(k, size, True) for k in x), default=(name,))


def _staggered_pitch(widths: list[float], raised: int) -> int:
    """A lower name keeps clear of the stalks beside it, and an upper one of its neighbours."""
    upper = [0, *widths[raised::2], 0]
    pairs = ((upper[k] + upper[k + 1]) / 2 for k in range(len(upper) - 1))
    return (
        int(max([*pairs, *widths[1 - raised :: 2], *(x * 0.8 for x in upper)]) + _CLEARANCE) // 2
        + 1
    )
