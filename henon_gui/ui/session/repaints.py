"""Shares the ticks of the clock among the panels, so that no one frame repaints them all."""

from collections.abc import Hashable
from typing import Protocol

from PySide6.QtCore import QObject

from henon_gui.model.run import Frame
from henon_gui.render.table.picture import fading
from henon_gui.render.trees.framed import trees_instant
from henon_gui.slides.figures import Figure, Plot, Prose, Table, TreesFigure
from henon_gui.slides.motion import run_frame
from henon_gui.ui.session.player import Player

EVERY_TICK, GLIDING, LEISURELY = 1, 2, 4
"""Paces: the fewest ticks between two repaints. Changing numbers and colours are leisurely."""

_SMOOTH_TREES = 14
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

    def advance(self) -> None:
        """Show a later instant of the same step."""


class RepaintScheduler(QObject):
    """Each tick serves the panels that move on every tick, and the most overdue of the others."""

    def __init__(self, player: Player) -> None:
        super().__init__(player)
        self._player, self._ticks = player, 0
        self._served_at: dict[Animated, int] = {}
        self._shown: dict[Animated, Hashable] = {}
        player.stepped.connect(self._forget)
        player.ticked.connect(self._serve)

    def add(self, panel: Animated) -> None:
        self._served_at[panel] = self._ticks

    def _forget(self) -> None:
        self._shown.clear()

    def _lateness(self, panel: Animated) -> float:
        return (self._ticks - self._served_at[panel]) / panel.pace

    def _serve(self) -> None:
        self._ticks += 1
        visible = [panel for panel in self._served_at if panel.isVisible()]
        if self._player.progress >= 1:
            self._forget()
            for panel in visible:
                panel.advance()
            return
        is_turn_taken = False
        for panel in sorted(visible, key=self._lateness, reverse=True):
            if panel.pace == EVERY_TICK:
                self._advance(panel)
            elif not is_turn_taken and self._lateness(panel) >= 1:
                is_turn_taken = self._advance(panel)

    def _advance(self, panel: Animated) -> bool:
        """Tell whether the panel had anything new to show."""
        instant, self._served_at[panel] = panel.instant(), self._ticks
        if instant == self._shown.get(panel, _UNSEEN):
            return False
        self._shown[panel] = instant
        panel.advance()
        return True
