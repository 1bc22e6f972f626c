"""Keeps a panel's sprites for as long as they fit its theme and its screen."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QPaintEngine, QPainter
from PySide6.QtWidgets import QWidget

from henon_gui.render.sprites import Sprites
from henon_gui.ui.session.context import ViewContext


class SpriteCache(QObject):
    def __init__(self, context: ViewContext, panel: QWidget) -> None:
        super().__init__(panel)
        self._player, self._panel = context.player, panel
        self._sprites = Sprites(1)
        context.restyled.connect(self._empty)
        context.player.stepped.connect(self._start_step)

    def for_frame(self, painter: QPainter) -> Sprites | None:
        """Return nothing for a still picture, or for an export as vectors or at another scale."""
        density = self._panel.devicePixelRatioF()
        if (
            self._player.progress >= 1
            or painter.paintEngine().type() is not QPaintEngine.Type.Raster
            or painter.deviceTransform().m11() != density
        ):
            return None
        return self.kept()

    def kept(self) -> Sprites:
        density = self._panel.devicePixelRatioF()
        if self._sprites.density != density:
            self._sprites = Sprites(density)
        return self._sprites

    def _empty(self) -> None:
        self._sprites = Sprites(self._sprites.density)

    def _start_step(self) -> None:
        self._sprites.start_step()
