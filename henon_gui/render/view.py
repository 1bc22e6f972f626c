"""How a viewer has chosen to look at a slide. The window and every export read the same values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from PySide6.QtCore import QRectF

from henon_gui.render.machine.camera import Camera
from henon_gui.slides.figures import NOTHING, Mark
from henon_gui.slides.layouts import ids_in
from henon_gui.slides.walks import Panel, Slide


@dataclass(frozen=True)
class PanelView:
    """One panel's camera, detail and zoom.

    A summary is one cycle of the machine, the trees folded, or a table as a map. With None the
    figure's size decides. `first` is where a table or the trees are scrolled to, though they move
    on from there to keep the step in sight while they `follow_step`.
    """

    camera: Camera = field(default_factory=Camera)
    is_summary: bool | None = None
    shows_signatures: bool = False
    magnification: float = 1
    first: tuple[int, int] = (0, 0)
    follows_step: bool = True


@dataclass(frozen=True)
class SlideView:
    """Which panels are on show, and how. Panels go by their ids.

    `only` names the panels wanted in place of the slide's own choice, and `swapped` a table that
    has changed places with the leading one. `divide` is the first column's share of the width, once
    its edge has been dragged. Unless the view `is_fixed`, panels that have no room are left out.
    """

    panels: Mapping[str, PanelView] = field(default_factory=dict)
    hidden: frozenset[str] = frozenset()
    enlarged: str | None = None
    only: tuple[str, ...] = ()
    swapped: str | None = None
    divide: float | None = None
    is_fixed: bool = False
    marked: Mark = NOTHING
    hide_answers: bool = False

    def of(self, panel: Panel) -> PanelView:
        return self.panels.get(panel.id) or PanelView()

    def shown(self, slide: Slide) -> list[Panel]:
        """Return the panels wanted, the most important first. A slide is never left empty."""
        panels = {panel.id: panel for panel in slide.figures}
        if self.enlarged in panels:
            return [panels[self.enlarged]]
        names = [x for x in self.only if x in panels]
        names = names or (ids_in(slide.layouts[0]) if slide.layouts else list(panels))
        return [panels[x] for x in names if x not in self.hidden] or [panels[names[0]]]


class Scrolling(NamedTuple):
    """Where a figure that overflows its `area` stands, down and across, in cells or in pixels."""

    area: QRectF
    first: tuple[int, int]
    hidden: tuple[int, int]
    shown: tuple[int, int]
    notch: tuple[int, int] = (1, 1)
