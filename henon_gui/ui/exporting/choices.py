"""What the window has on show, as walks that can be exported."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from henon_gui.activities.machine.storyboard import MachineWalk
from henon_gui.activities.machine.timeline import Timeline
from henon_gui.slides.timeline import WalkTimeline
from henon_gui.slides.views import VIEWS, WINDOW, Track
from henon_gui.slides.walks import Slide, Walk
from henon_gui.ui.views.panel_area import FIGURES, PanelArea

_WHOLE = "The window"


@dataclass(frozen=True)
class ExportChoice:
    """The window or one panel, and the `step` at which it stands."""

    title: str
    walk: Walk
    step: int
    is_in_front: bool = False


class _Excerpt(Walk):
    """A walk with only some of its figures. `stand_ins` replace the slides of some steps."""

    def __init__(
        self, walk: Walk, keeps: Callable[[str], bool], stand_ins: dict[int, Slide] | None = None
    ) -> None:
        self._walk, self._keeps, self._stand_ins = walk, keeps, stand_ins or {}
        self.last, self.pseudocode = walk.last, walk.pseudocode

    def slide(self, index: int) -> Slide:
        slide = self._stand_ins.get(index) or self._walk.slide(index)
        kept = {title: figure for title, figure in slide.figures.items() if self._keeps(title)}
        return replace(slide, figures=kept or slide.figures)


def machine_subjects(shown: Timeline, panels: PanelArea) -> list[ExportChoice]:
    def walk(view: str) -> Walk:
        # A timeline of its own, as the user goes on stepping the window's.
        return MachineWalk(Timeline(shown.study, shown.order, shown.in_simplex_words), view)

    hidden = {title for name in VIEWS if name in panels.hidden for title in _titles(walk(name))}
    whole = _Excerpt(walk(WINDOW), lambda title: title not in hidden)
    front = panels.enlarged
    if front not in VIEWS and shown.lead is not Track.MACHINE:
        front = next(name for name, view in VIEWS.items() if view.track is shown.lead)
    return [ExportChoice(_WHOLE, whole, shown.at[Track.MACHINE])] + [
        ExportChoice(view.title, walk(name), shown.at[view.track], name == front)
        for name, view in VIEWS.items()
    ]


def _titles(walk: Walk) -> list[str]:
    return list(walk.slide(0).figures)


def activity_subjects(shown: WalkTimeline, panels: PanelArea) -> list[ExportChoice]:
    walk, step, stand_ins = shown.walk, shown.index, {shown.index: shown.slide}
    return [ExportChoice(_WHOLE, _Excerpt(walk, lambda title: True, stand_ins), step)] + [
        ExportChoice(title, _Excerpt(walk, title.__eq__, stand_ins), step, card == panels.enlarged)
        for card, title in zip(FIGURES, shown.slide.figures, strict=False)
    ]


def in_front(subjects: list[ExportChoice]) -> ExportChoice:
    return next((subject for subject in subjects if subject.is_in_front), subjects[0])
