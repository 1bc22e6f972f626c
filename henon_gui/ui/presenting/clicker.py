"""Lets the two keys of a clicker run predict mode and lessons."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from henon_gui.ui.presenting.presenter import Presenter
from henon_gui.ui.session.player import Player
from henon_gui.ui.session.quiz import QuizController

_Key = Qt.Key
_PAGES: dict[int, int] = {_Key.Key_PageDown: 1, _Key.Key_PageUp: -1}
_ARROWS: dict[int, int] = {_Key.Key_Right: 1, _Key.Key_Down: 1, _Key.Key_Left: -1, _Key.Key_Up: -1}


class Clicker(QObject):
    """Takes the keys from the Run menu's commands, whose buttons still only move the run."""

    def __init__(
        self,
        window: QWidget,
        field: QLineEdit,
        player: Player,
        quiz: QuizController,
        presenter: Presenter,
    ) -> None:
        super().__init__(window)
        self._field, self._player, self._quiz, self._presenter = field, player, quiz, presenter
        window.installEventFilter(self)
        field.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and self._takes(event)):
            return False
        event.accept()
        # A key that is held down would give every answer away.
        if event.type() is QEvent.Type.KeyPress and not (
            event.isAutoRepeat() and self._quiz.is_asking
        ):
            self._press(event.key())
        return True

    def _takes(self, event: QKeyEvent) -> bool:
        if not self._quiz.is_running or event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier:
            return False
        if self._field.hasFocus() and self._field.text():
            return event.key() in _PAGES
        blanks = event.key() == _Key.Key_Period and self._presenter.is_presenting
        return blanks or event.key() in _PAGES | _ARROWS

    def _press(self, key: int) -> None:
        if key == _Key.Key_Period or not self._presenter.blank.isHidden():
            self._presenter.toggle_blank()
        elif key in _ARROWS and self._explores(_ARROWS[key]):
            self._player.step(_ARROWS[key])
        else:
            self._quiz.move((_PAGES | _ARROWS)[key])

    def _explores(self, direction: int) -> bool:
        """At a desk, the arrows step through a page's run as far as it goes."""
        page, timeline = self._quiz.page, self._player.timeline
        if page is None or self._presenter.is_presenting:
            return False
        is_held = page.asks_next_step and self._quiz.is_asking
        return not is_held and 0 <= timeline.index + direction <= timeline.last
