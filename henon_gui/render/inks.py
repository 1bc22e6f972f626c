"""Colours, pens and brushes, each made once. Making one costs more than drawing with it."""

from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QPen

SOLID, DASHED, DOTTED = Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine


@lru_cache(maxsize=2048)
def brush(colour: str | None) -> QBrush:
    return QBrush(QColor(colour)) if colour else QBrush()


@lru_cache(maxsize=2048)
def pen(colour: str | None, width: float = 1, style: Qt.PenStyle = SOLID) -> QPen:
    if not colour:
        return QPen(Qt.PenStyle.NoPen)
    cap = Qt.PenCapStyle.RoundCap if style is SOLID else Qt.PenCapStyle.FlatCap
    return QPen(QColor(colour), width, style, cap, Qt.PenJoinStyle.RoundJoin)
