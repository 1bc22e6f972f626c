"""The places in a picture that the mouse can point at."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from henon_gui.slides.figures import NOTHING, Mark


class Band(NamedTuple):
    """The area within `reach` of a segment, for pointing at thin things."""

    start: QPointF
    end: QPointF
    reach: float

    def center(self) -> QPointF:
        return (self.start + self.end) / 2

    def contains(self, at: QPointF) -> bool:
        along, offset = self.end - self.start, at - self.start
        share = QPointF.dotProduct(offset, along) / (QPointF.dotProduct(along, along) or 1)
        aside = offset - along * min(max(share, 0), 1)
        return QPointF.dotProduct(aside, aside) <= self.reach**2


Spot = tuple[QRectF | Band, Mark]


def topmost(spots: Sequence[Spot], at: QPointF) -> Mark:
    return next((mark for shape, mark in reversed(spots) if shape.contains(at)), NOTHING)
