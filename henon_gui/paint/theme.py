"""Colours and the scale of type. One colour means one thing in every panel."""

from dataclasses import dataclass

from PySide6.QtGui import QColor

SMALLEST_TYPE = 11


@dataclass(frozen=True)
class Theme:
    scale: float = 1.0
    desk: str = "#e9edf2"
    paper: str = "#ffffff"
    rule: str = "#d5dbe4"
    ink: str = "#1b2433"
    quiet: str = "#5a6678"
    moving: str = "#f3b02c"
    fixed: str = "#6fb6ea"
    waiting: str = "#cfd5de"
    now: str = "#c2185b"
    loaded: str = "#364152"
    idle: str = "#b4bdca"
    stop: str = "#8994a4"
    ready: str = "#177245"
    pointed: str = "#6d28d9"

    def px(self, size: float) -> int:
        """Scale a size that is given for a 1280 × 720 window."""
        return round(size * self.scale)

    def tint(self, colour: str, strength: float = 0.18) -> str:
        return blend(self.paper, colour, strength)

    def deep(self, colour: str, strength: float = 0.45) -> str:
        """Darken a fill enough to serve as an outline, or as text on paper."""
        return blend(colour, self.ink, strength)


def blend(start: str, end: str, share: float) -> str:
    if share <= 0 or start == end:
        return start
    a, b = QColor(start), QColor(end)
    channels = ((a.red(), b.red()), (a.green(), b.green()), (a.blue(), b.blue()))
    return "#" + "".join(f"{round(x + (y - x) * min(share, 1)):02x}" for x, y in channels)
