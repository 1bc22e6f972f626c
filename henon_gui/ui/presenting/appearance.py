"""The user's choice of theme, text size and motion, which is kept between starts."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from henon_gui.render.theme import THEMES, scale_for
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.storage.settings import Settings

TEXT_SIZES = ("100", "125", "150", "175", "200")
_OPTIONS = {"theme": tuple(THEMES), "text": TEXT_SIZES, "motion": ("full", "reduced")}
_LEAST_ROOM = (720, 405)
"""Text grows only while the window, measured in unscaled pixels, is still this large."""


class Appearance:
    def __init__(self, window: QWidget, context: ViewContext, settings: Settings) -> None:
        self._window, self._context, self._settings = window, context, settings

    def value(self, key: str) -> str:
        saved = self._settings.value(key, str)
        return saved if saved in _OPTIONS[key] else _OPTIONS[key][0]

    def choose(self, key: str, value: str) -> None:
        self._settings.set_value(key, value)
        self.apply()

    def apply(self) -> None:
        width, height = self._window.width(), self._window.height()
        usual = scale_for(width, height)
        most = max(1.0, int(min(width / _LEAST_ROOM[0], height / _LEAST_ROOM[1]) * 8) / 8)
        scale = min(usual * int(self.value("text")) / 100, most)
        self._context.player.is_motion_reduced = self.value("motion") == "reduced"
        self._context.set_theme(
            replace(THEMES[self.value("theme")], scale=scale, text_size=scale / usual)
        )
