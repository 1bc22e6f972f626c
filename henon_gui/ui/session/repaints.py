"""Shares the ticks of the clock among the panels, so that no one frame repaints them all."""

from collections.abc import Callable, Hashable, Iterator
from typing import Protocol

from PySide6.QtCore import QObject, Qt, QTimer

from henon_gui.model.run import Frame
from henon_gui.render.table.picture import fading
from henon_gui.render.trees.framed import trees_instant
from henon_gui.slides.figures import Figure, Plot, Prose, Table, TreesFigure
from henon_gui.slides.motion import run_frame
from henon_gui.slides.walks import Slide
from henon_gui.ui.session.player import FRAME_MS, Player

EVERY_TICK, GLIDING, LEISURELY = 1, 2, 4
"""Paces: the fewest ticks between two repaints. Changing numbers and colours are leisurely."""

_SMOOTH_TREES = 14
_PREPARED_CELLS = 2_500
"""A larger problem's next step could keep a key waiting, and may never be wanted."""
_QUIET_MS = 150
_UNSEEN = object()


def pace_of(figure: Figure | None, is_first: bool) -> int:
    if isinstance(figure, TreesFigure):
        return EVERY_TICK if len(figure.run.tableau.names) <= _SMOOTH_TREES else GLIDING
    slides = isinstance(figure, Table) and figure.order is not None
    is_calm = isinstance(figure, Table | Plot) and not (slides or is_first)
    return LEISURELY if is_calm else EVERY_TICK


def instant_of(frame: Frame[Figure] | None) -> Hashable:
    """Return something that changes whenever a figure's picture does, within one step."""
    if frame is None or frame.before is frame.after or isinstance(frame.after, Prose):
        return None
    if isinstance(frame.after, Table):
        return frame.after, fading(frame.t)
    if isinstance(frame.after, TreesFigure):
        return trees_instant(run_frame(frame))
    return frame.t


class Animated(Protocol):
    @property
    def pace(self) -> int: ...

    def isVisible(self) -> bool: ...

    def instant(self) -> Hashable: ...

    def turn_to_step(self) -> None:
        """Show a new slide."""

    def advance(self) -> None:
        """Show a later instant of the same step."""


class RepaintScheduler(QObject):
    """Each tick serves the panels that move on every tick, and the most overdue of the others.

    The dearer pictures, at the start of a played step and at rest after it, come one a tick. Then
    the next step is prepared in the same way. A jump or a drag repaints every panel at once.
    """

    def __init__(self, player: Player) -> None:
        super().__init__(player)
        self._player, self._ticks = player, 0
        self._served_at: dict[Animated, int] = {}
        self._shown: dict[Animated, Hashable] = {}
        self._slide, self._progress = player.timeline.slide, player.progress
        self._behind: set[Animated] = set()
        """The panels that still show an earlier slide."""
        self._unsettled: list[Animated] = []
        self._preparing: Iterator[object] | None = None
        self.prepare: Callable[[Slide], Iterator[object]] = lambda coming: iter(())
        """Gets ready for a slide, and yields after each small piece of the work."""
        self._idle = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._idle.timeout.connect(self._use_pause)
        self._idle.start(_QUIET_MS)
        player.ticked.connect(self._serve)

    @property
    def is_settling(self) -> bool:
        return bool(self._unsettled)

    def add(self, panel: Animated) -> None:
        self._served_at[panel] = self._ticks

    def _visible(self) -> list[Animated]:
        return [panel for panel in self._served_at if panel.isVisible()]

    def _lateness(self, panel: Animated) -> float:
        return (self._ticks - self._served_at[panel]) / panel.pace

    def _serve(self) -> None:
        player = self._player
        is_new = player.timeline.slide is not self._slide
        if not is_new and player.progress == self._progress:
            return
        self._slide, self._progress = player.timeline.slide, player.progress
        self._ticks += 1
        self._idle.stop()
        self._unsettled, self._preparing = [], None
        if is_new:
            self._behind = set(self._visible())
            self._shown.clear()
        if not player.is_animating and (is_new or player.progress >= 1):
            for panel in self._visible():
                self._show(panel)
            self._idle.start(_QUIET_MS)
        elif player.progress >= 1:
            self._unsettled = sorted(self._visible(), key=self._served_at.__getitem__)
            self._use_pause()
        elif not is_new:
            # A step's first tick is left to its sentence and its layout.
            self._take_turns()

    def _take_turns(self) -> None:
        is_turn_taken = False
        for panel in sorted(self._visible(), key=self._urgency, reverse=True):
            if panel in self._behind:
                is_turn_taken = is_turn_taken or self._advance(panel)
            elif panel.pace == EVERY_TICK:
                self._advance(panel)
            elif not is_turn_taken and self._lateness(panel) >= 1:
                is_turn_taken = self._advance(panel)

    def _urgency(self, panel: Animated) -> tuple[bool, float]:
        return panel in self._behind, self._lateness(panel)

    def _advance(self, panel: Animated) -> bool:
        """Tell whether the panel had anything new to show."""
        if panel not in self._behind and panel.instant() == self._shown.get(panel, _UNSEEN):
            self._served_at[panel] = self._ticks
            return False
        self._show(panel)
        return True

    def _show(self, panel: Animated) -> None:
        panel.turn_to_step() if panel in self._behind else panel.advance()
        self._behind.discard(panel)
        self._served_at[panel] = self._ticks
        self._shown[panel] = panel.instant() if self._player.progress < 1 else _UNSEEN

    def _use_pause(self) -> None:
        """Do one small piece of work, and come back for the next."""
        if self._unsettled:
            self._show(self._unsettled.pop(0))
        elif not self._prepare_more():
            return
        self._idle.start(FRAME_MS)

    def _prepare_more(self) -> bool:
        """Tell whether any of the next step was left to prepare."""
        timeline = self._player.timeline
        is_small = timeline.study.tableau.costs.units.size <= _PREPARED_CELLS
        coming = timeline.coming() if is_small and self._player.progress >= 1 else None
        if coming is None:
            return False
        self._preparing = self._preparing or self.prepare(coming)
        return next(self._preparing, _UNSEEN) is not _UNSEEN
