"""Colours and the scale of type. One colour means one thing in every panel."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from PySide6.QtGui import QColor

from henon_gui.slides.figures import Tone

SMALLEST_TYPE = 14
_SHADOW = "#101828"


@dataclass(frozen=True)
class Theme:
    """`text_size` is the user's own enlargement, which `scale` already includes."""

    scale: float = 1.0
    text_size: float = 1.0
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
    aside: str = "#faf5e9"
    greedy: str = "#74531c"

    @property
    def smallest(self) -> int:
        return self.px(SMALLEST_TYPE)

    @cached_property
    def set_apart(self) -> "Theme":
        """The theme of a panel that shows another method than the one being played."""
        desk, rule = (blend(self.aside, self.greedy, share) for share in (0.08, 0.24))
        return replace(self, paper=self.aside, loaded=self.greedy, desk=desk, rule=rule)

    def px(self, size: float) -> int:
        """Scale a size that is given for a 1280 × 720 window."""
        return round(size * self.scale)

    def tint(self, colour: str, strength: float = 0.18) -> str:
        return blend(self.paper, colour, strength)

    def deep(self, colour: str, strength: float = 0.45) -> str:
        """Darken a fill enough to serve as its outline."""
        return blend(colour, _SHADOW, strength)

    def solid(self, tone: Tone) -> str:
        """Return the full colour of a tone, as rods, nodes and names have it."""
        return self._solids[tone]

    @cached_property
    def _solids(self) -> dict[Tone, str]:
        solids = {Tone.SPENT: self.waiting, Tone.MOVING: self.moving, Tone.FIXED: self.fixed}
        return self._washes | solids | {Tone.READY: self.tint(self.ready, 0.42)}

    def on_solid(self, tone: Tone) -> str:
        return _SHADOW if tone in (Tone.SPENT, Tone.MOVING, Tone.FIXED) else self.lettering(tone)

    def wash(self, tone: Tone) -> str:
        """Return the fill of a cell."""
        return self._washes[tone]

    @cached_property
    def _washes(self) -> dict[Tone, str]:
        plain = {Tone.PLAIN: self.paper, Tone.SPENT: self.desk, Tone.SET: self.loaded}
        pale = {Tone.MOVING: (self.moving, 0.25), Tone.FIXED: (self.fixed, 0.3)}
        pale |= {Tone.READY: (self.ready, 0.14), Tone.NEXT: (self.now, 0.18)}
        pale |= {Tone.GREEDY: (self.greedy, 0.36)}
        strong = {Tone.NOW: self.now, Tone.LOSS: self.greedy}
        return plain | strong | {tone: self.tint(*x) for tone, x in pale.items()}

    def lettering(self, tone: Tone) -> str:
        """Return the colour of text on a wash."""
        return self._letterings.get(tone, self.ink)

    @cached_property
    def _letterings(self) -> dict[Tone, str]:
        on_dark = dict.fromkeys((Tone.SET, Tone.NOW, Tone.LOSS), self.paper)
        return on_dark | {Tone.SPENT: self.quiet, Tone.NEXT: self.now}

    def line(self, tone: Tone) -> str:
        """Return the colour of an edge, an outline or a curve."""
        colours = {Tone.PLAIN: self.stop, Tone.SPENT: self.rule, Tone.SET: self.loaded}
        colours |= {Tone.READY: self.ready, Tone.NEXT: self.now, Tone.NOW: self.now}
        colours |= dict.fromkeys((Tone.GREEDY, Tone.LOSS), self.greedy)
        return colours.get(tone) or self.deep(self.solid(tone), 0.2)


THEMES = {
    "light": Theme(),
    "dark": Theme(
        desk="#12161d", paper="#1e242f", rule="#39424f", ink="#eef1f6", quiet="#aab4c4",
        moving="#e0a020", fixed="#5aa7e0", waiting="#7d8797", now="#ff6fa5", loaded="#d5dce8",
        idle="#677285", stop="#8994a4", ready="#5fd39a", pointed="#c4a5ff",
        aside="#2b261d", greedy="#dcb877",
    ),
    "high-contrast": Theme(
        desk="#e2e2e2", rule="#969696", ink="#000000", quiet="#1c1c1c", moving="#ffb000",
        fixed="#58b4ff", waiting="#c4c4c4", now="#a8003c", loaded="#000000", idle="#707070",
        stop="#4a4a4a", ready="#004d26", pointed="#4b00c8", aside="#fdf6e3", greedy="#4f3300",
    ),
}  # fmt: skip


def scale_for(width: float, height: float) -> float:
    """Type grows with a window, in eighths, and never so far that less fits than at 1280 × 720."""
    return max(1.0, int(min(width / 1280, height / 720) * 8) / 8)


@lru_cache(maxsize=4096)
def blend(start: str, end: str, share: float) -> str:
    if share <= 0 or start == end:
        return start
    a, b = QColor(start), QColor(end)
    channels = ((a.red(), b.red()), (a.green(), b.green()), (a.blue(), b.blue()))
    return "#" + "".join(f"{round(x + (y - x) * min(share, 1)):02x}" for x, y in channels)


@lru_cache(maxsize=1024)
def legible_on(fill: str) -> str:
    """Return dark or white lettering, whichever has more contrast with a fill."""
    colour = QColor(fill)
    channels = zip(
        (0.2126, 0.7152, 0.0722), (colour.redF(), colour.greenF(), colour.blueF()), strict=True
    )
    luminance = sum(weight * value**2.2 for weight, value in channels)
    return _SHADOW if luminance > 0.2 else "#ffffff"
