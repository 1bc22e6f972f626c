"""Shares the ticks of the clock among the panels, so that no one frame repaints them all."""

from collections.abc import Hashable
from typing import Protocol

from PySide6.QtCore import QObject

from henon_gui.ui.session.player import Player

EVERY_TICK, GLIDING, LEISURELY = 1, 2, 4
"""Paces: the fewest ticks between two repaints. Changing numbers and colours are leisurely."""

_UNSEEN = object()


class Animated(Protocol):
    pace: int

    def isVisible(self) -> bool: ...

    def instant(self) -> Hashable:
        """Return something that changes whenever the picture does, within one step."""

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
