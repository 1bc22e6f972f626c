"""Full-screen mode: chosen panels, large type, and the keys that a clicker sends."""

from collections.abc import Collection

from PySide6.QtCore import QByteArray, QObject, Qt, Signal
from PySide6.QtGui import QScreen
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QWidget,
)

from henon_gui.slides.views import VIEWS
from henon_gui.ui.presenting.appearance import Appearance
from henon_gui.ui.session.player import Player
from henon_gui.ui.views.panel_area import EDITOR, TOPICS, PanelArea
from henon_gui.ui.widgets.controls import plain_label


class PresentDialog(QDialog):
    def __init__(self, parent: QWidget, shown: Collection[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Present")
        self._screens, self.screen_choice = QApplication.screens(), QComboBox()
        for k, screen in enumerate(self._screens):
            self.screen_choice.addItem(
                "{}: {} × {}".format(screen.name() or k + 1, *screen.size().toTuple())
            )
        self.screen_choice.setCurrentIndex(self._screens.index(parent.screen()))
        self.panels = {name: QCheckBox(view.title) for name, view in VIEWS.items()}
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Present", QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow("&Screen", self.screen_choice)
        for k, (name, box) in enumerate(self.panels.items()):
            box.setChecked(name in shown)
            form.addRow("" if k else "Machine's panels", box)
        form.addRow(
            plain_label("Page Up and Page Down step, B blanks the screen, Esc leaves.", "quiet")
        )
        form.addRow(buttons)

    def choice(self) -> tuple[QScreen, set[str]]:
        chosen = {name for name, box in self.panels.items() if box.isChecked()}
        return self._screens[self.screen_choice.currentIndex()], chosen or {"machine"}


class Presenter(QObject):
    changed = Signal()

    def __init__(
        self, window: QWidget, panels: PanelArea, player: Player, appearance: Appearance
    ) -> None:
        super().__init__(window)
        self._window, self._panels, self._player, self._appearance = (
            window,
            panels,
            player,
            appearance,
        )
        self._before: tuple[QByteArray, set[str]] | None = None
        self.blank = QWidget(window)
        self.blank.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.blank.setStyleSheet("background: black")
        self.blank.setCursor(Qt.CursorShape.BlankCursor)
        self.blank.hide()

    @property
    def is_presenting(self) -> bool:
        return self._before is not None

    def choose_and_start(self) -> None:
        dialog = PresentDialog(self._window, set(VIEWS) - self._panels.hidden)
        if dialog.exec():
            self.start(*dialog.choice())
        dialog.deleteLater()

    def start(self, screen: QScreen | None = None, panels: Collection[str] | None = None) -> None:
        window, board = self._window, self._panels
        self._before = self._before or (window.saveGeometry(), set(board.hidden))
        unwanted = (
            board.hidden if panels is None else board.hidden - set(VIEWS) | set(VIEWS) - set(panels)
        )
        board.hide_only(unwanted | {TOPICS, EDITOR})
        self._announce()
        if screen and screen is not window.screen():
            window.showNormal()
            window.setScreen(screen)
            window.move(screen.geometry().topLeft())
        window.showFullScreen()

    def leave(self) -> None:
        if self._before:
            (geometry, hidden), self._before = self._before, None
            self.blank.hide()
            self._panels.hide_only(hidden)
            self._window.showNormal()
            self._window.restoreGeometry(geometry)
            self._announce()

    def _announce(self) -> None:
        self._appearance.is_presenting = self.is_presenting
        self._appearance.apply()
        self.changed.emit()

    def toggle_blank(self) -> None:
        self._player.pause()
        self.blank.setGeometry(self._window.rect())
        self.blank.setVisible(self.blank.isHidden())
        self.blank.raise_()

    def turn_page(self, direction: int) -> None:
        """A clicker has only these keys, so in a presentation they go by single steps."""
        if not self.blank.isHidden():
            self.blank.hide()
        elif self.is_presenting:
            self._player.step(direction)
        else:
            self._player.step_cycle(direction)
