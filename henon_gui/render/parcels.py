"""Paints goods on their way, in a graph or in a table."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF

from henon_gui.render.canvas import Canvas
from henon_gui.slides.easing import during

Leg = Callable[[float], QPointF]
"""The point at a share of the way between two stops."""


def paint_parcel(canvas: Canvas, legs: Sequence[Leg], text: str, size: int, t: float) -> None:
    """A parcel is seen only while its step plays."""
    if not (legs and 0 < t < 1):
        return
    leg, share = divmod(min(during(t, 0.05, 0.9), 0.9999) * len(legs), 1)
    theme = canvas.theme
    with canvas.faded(during(t, 0, 0.1) - during(t, 0.88, 1)):
        canvas.pill(text, legs[int(leg)](share), size, theme.paper, theme.now, theme.paper)


def straight(start: QPointF, end: QPointF) -> Leg:
    return lambda share: start + (end - start) * share
