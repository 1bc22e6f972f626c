"""Divides the width between a walk's first figure and those beside it."""

from collections.abc import Sequence

from henon_gui.render.table.picture import least_width
from henon_gui.slides.figures import Figure, Prose, Table

_FOR_TEXT, _FOR_PICTURES, _MOST = 30, 48, 58


def share_beside(figures: Sequence[Figure | None], room: float, smallest: int) -> int:
    """Return the percentage for the others. A picture gives way so that a table need not scroll."""
    first, *others = (
        100 * least_width(x, smallest) / max(room, 1) if isinstance(x, Table) else 0
        for x in figures
    )
    has_picture = any(x and not isinstance(x, Prose) for x in figures[1:])
    wanted = max([_FOR_PICTURES if has_picture else _FOR_TEXT, *(x for x in others if x <= _MOST)])
    return round(max(min(wanted, 100 - first), _FOR_TEXT))
