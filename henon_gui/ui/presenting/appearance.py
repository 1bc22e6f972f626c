"""The user's choice of theme, text size and motion, which is kept between starts."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from henon_gui.render.theme import THEMES, scale_for
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.storage.settings import Settings

TEXT_SIZES = ("100", "125", "150", "175", "200")
_OPTIONS = {"theme": tuple(THEMES), "text": TEXT_SIZES, "motion": ("full", "reduced")}
_PRESENTING = 1.2


class Appearance:
    def __init__(self, window: QWidget, context: ViewContext, settings: Settings) -> None:
        self._window, self._context, self._settings = window, context, settings
        self.is_presenting = False

    def value(self, key: str) -> str:
        saved = self._settings.value(key, str)
        return saved if saved in _OPTIONS[key] else _OPTIONS[key][0]

    def choose(self, key: str, value: str) -> None:
        self._settings.set_value(key, value)
        self.apply()

    def apply(self) -> None:
        text_size = int(self.value("text")) / 100
        scale = scale_for(self._window.width(), self._window.height()) * text_size
        scale *= _PRESENTING if self.is_presenting else 1
        self._context.player.is_motion_reduced = self.value("motion") == "reduced"
        self._context.set_theme(
            replace(THEMES[self.value("theme")], scale=scale, text_size=text_size)
        )
