"""Full-screen mode: chosen panels, no controls, and the keys that a clicker sends."""

from collections.abc import Collection
from dataclasses import replace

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

from henon_gui.render.view import SlideView
from henon_gui.slides.walks import Panel
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.panel_area import EDITOR, PanelArea
from henon_gui.ui.widgets.controls import plain_label


class PresentDialog(QDialog):
    def __init__(self, parent: QWidget, panels: Collection[Panel], shown: Collection[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Present")
        self._screens, self.screen_choice = QApplication.screens(), QComboBox()
        for k, screen in enumerate(self._screens):
            self.screen_choice.addItem(
                "{}: {} × {}".format(screen.name() or k + 1, *screen.size().toTuple())
            )
        self.screen_choice.setCurrentIndex(self._screens.index(parent.screen()))
        self.panels = {x.id: QCheckBox(x.title.replace("&", "&&")) for x in panels}
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Present", QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow("&Screen", self.screen_choice)
        for k, (name, box) in enumerate(self.panels.items()):
            box.setChecked(name in shown)
            form.addRow("" if k else "Panels", box)
        form.addRow(
            plain_label("Page Up and Page Down step, B blanks the screen, Esc leaves.", "quiet")
        )
        form.addRow(buttons)

    def choice(self) -> tuple[QScreen, frozenset[str]]:
        """Return the screen, and the panels to hide."""
        hidden = frozenset(name for name, box in self.panels.items() if not box.isChecked())
        return self._screens[self.screen_choice.currentIndex()], hidden


class Presenter(QObject):
    changed = Signal()

    def __init__(self, window: QWidget, panels: PanelArea, context: ViewContext) -> None:
        super().__init__(window)
        self._window, self._panels = window, panels
        self._context, self._player = context, context.player
        self._before: tuple[QByteArray, str, SlideView, bool] | None = None
        self.blank = QWidget(window)
        self.blank.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.blank.setStyleSheet("background: black")
        self.blank.setCursor(Qt.CursorShape.BlankCursor)
        self.blank.hide()

    @property
    def is_presenting(self) -> bool:
        return self._before is not None

    def choose_and_start(self) -> None:
        slide, view = self._player.timeline.slide, replace(self._context.view, enlarged=None)
        dialog = PresentDialog(self._window, slide.figures, [x.id for x in view.shown(slide)])
        if dialog.exec():
            self.start(*dialog.choice())
        dialog.deleteLater()

    def start(self, screen: QScreen | None = None, hidden: frozenset[str] | None = None) -> None:
        window, view, activity = self._window, self._context.view, self._player.timeline.activity
        has_editor = EDITOR in self._panels.open_extras
        self._before = self._before or (window.saveGeometry(), activity, view, has_editor)
        self._panels.set_open(EDITOR, False)
        if hidden is not None:
            self._show_all_but(hidden)
        self._announce()
        if screen and screen is not window.screen():
            window.showNormal()
            window.setScreen(screen)
            window.move(screen.geometry().topLeft())
        window.showFullScreen()

    def _show_all_but(self, hidden: frozenset[str]) -> None:
        """A panel that the layout leaves out has to be asked for by name."""
        slide, view = self._player.timeline.slide, self._context.view
        wanted = tuple(panel.id for panel in slide.figures if panel.id not in hidden)
        usual = {x.id for x in replace(view, hidden=frozenset(), enlarged=None).shown(slide)}
        self._context.change_view(hidden=hidden, only=view.only if usual >= {*wanted} else wanted)

    def leave(self) -> None:
        if self._before:
            (geometry, activity, view, has_editor), self._before = self._before, None
            self.blank.hide()
            views = self._context.views
            views[activity] = replace(views[activity], hidden=view.hidden, only=view.only)
            self._panels.set_open(EDITOR, has_editor)
            self._window.showNormal()
            self._window.restoreGeometry(geometry)
            self._announce()

    def _announce(self) -> None:
        self._context.shows_controls = not self.is_presenting
        self._context.view_changed.emit()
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
