"""The main window: puts the menus, the panels and the transport together."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QMimeData, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QMainWindow,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from henon_gui.methods.study import Study
from henon_gui.model.errors import one_line
from henon_gui.story.lessons import ENDING
from henon_gui.ui.actions import Actions
from henon_gui.ui.board import EDITOR, Board
from henon_gui.ui.card_buttons import add_card_buttons, name_orders, show_card_buttons
from henon_gui.ui.coaching.bar import CoachBar
from henon_gui.ui.coaching.coach import Coach
from henon_gui.ui.coaching.commands import open_lesson
from henon_gui.ui.commands import all_commands
from henon_gui.ui.desk import Desk
from henon_gui.ui.exporting.exporter import Exporter
from henon_gui.ui.masthead import Masthead
from henon_gui.ui.panels.text import INVITATION
from henon_gui.ui.presenting.appearance import Appearance
from henon_gui.ui.presenting.bookmarks import Bookmarks
from henon_gui.ui.presenting.presenter import Presenter
from henon_gui.ui.stage import Stage
from henon_gui.ui.storage.commands import EXAMPLES, RECENT, list_recent_files
from henon_gui.ui.storage.memory import Memory
from henon_gui.ui.storage.opener import Opener
from henon_gui.ui.storage.saver import Saver
from henon_gui.ui.style import palette, style_sheet
from henon_gui.ui.transport import Transport
from henon_gui.ui.walks.tutor import Tutor

DESIGN_SIZE = (1280, 720)
SMALLEST_SIZE = (960, 600)


class MainWindow(QMainWindow):
    def __init__(self, study: Study, folder: Path) -> None:
        """`folder` is where the window keeps its settings and its unsaved work."""
        super().__init__()
        self.stage, self.memory = Stage(study, self), Memory(folder, self)
        self.player = self.stage.player
        self.desk = Desk(self, self.player)
        self.tutor = tutor = Tutor(self.desk)
        self.saver = Saver(self, self.desk, tutor, self.memory)
        self.board = Board(self.stage, self.desk, self.tutor)
        self.exporter = Exporter(self, self.stage, self.desk, tutor, self.board, self.saver)
        self.opener = Opener(self, self.desk, tutor, self.saver, self.memory)
        self.coach = Coach(self.stage, self.desk, tutor)
        self.coach_bar = CoachBar(self.stage, self.coach)
        self.coach.changed.connect(self._follow_lesson)
        self.appearance = Appearance(self, self.stage, self.memory)
        self.bookmarks = Bookmarks(self.desk, tutor)
        self.presenter = Presenter(self, self.board, self.player, self.appearance)
        self.presenter.changed.connect(self._clear_clutter)
        self._may_close = False
        self.menuBar().setNativeMenuBar(False)
        self.commands = Actions(self, all_commands(self))
        self.commands.menu(EXAMPLES).setToolTipsVisible(True)
        recent = self.commands.menu(RECENT)
        recent.aboutToShow.connect(partial(list_recent_files, recent, self.memory, self.opener))
        self.opener.editor_wanted.connect(partial(self.board.set_shown, EDITOR, True))
        self.board.editor.whole_table_pasted.connect(self.opener.paste_problem)
        self.transport = Transport(self.stage, self.commands, self.bookmarks)
        self.masthead = Masthead(self.stage, self.commands, self.menuBar())
        self._order = add_card_buttons(self.board, self.commands)
        scroller = QScrollArea(widgetResizable=True)
        scroller.setObjectName("desk")
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.board.setObjectName("desk")
        scroller.setWidget(self.board)
        centre = QWidget()
        self.setCentralWidget(centre)
        self._column = QVBoxLayout(centre)
        for part in (self.desk.banner, self.board.finder, scroller, self.coach_bar, self.transport):
            self._column.addWidget(part, int(part is scroller))
        for signal in (self.player.stepped, self.board.rearranged, self.board.machine.orbit.turned):
            signal.connect(self._catch_up)
        self.desk.changed.connect(self._name_problem)
        self.tutor.changed.connect(self._name_problem)
        self.stage.restyled.connect(self._restyle)
        self.setAcceptDrops(True)
        self.setMinimumSize(*SMALLEST_SIZE)
        self.resize(*DESIGN_SIZE)
        self._restyle()
        self._catch_up()
        self.board.restore(self.memory.value("layout", str))
        self.restoreGeometry(self.memory.value("geometry", QByteArray))
        self.board.setFocus()

    def _catch_up(self) -> None:
        self.commands.refresh()
        name_orders(self._order, self.commands, self.player.timeline)

    def _clear_clutter(self) -> None:
        for part in (self.menuBar(), self.transport.controls):
            part.setVisible(not self.presenter.is_presenting)
        self.transport.narration.invitation = "" if self.presenter.is_presenting else INVITATION
        self._catch_up()
        self._show_card_buttons()

    def _show_card_buttons(self) -> None:
        rods = sum(self.player.study.tableau.costs.shape)
        show_card_buttons(self.board, rods, self.presenter.is_presenting)

    def _follow_lesson(self) -> None:
        self.board.draw_eye_to(self.coach.page.look if self.coach.page else "")
        self._catch_up()

    def welcome(self) -> None:
        """Offer the first lesson at the first start, and unsaved work after a crash."""
        if not self.memory.value("welcomed", str):
            self.memory.set_value("welcomed", "yes")
            offers = {"Start the lesson": self.commands["lesson:1"].trigger}
            self.desk.banner.show_note(
                "New here? A short lesson shows how the machine works.", offers
            )
        self.opener.offer_recovery()

    def _name_problem(self) -> None:
        self._catch_up()
        self._show_card_buttons()
        self.masthead.fit(self.width())
        self.transport.scrubber.update()
        title = one_line(self.player.study.tableau.problem.title)[:80]
        # Qt reads [*] in a title as the place for its mark of unsaved changes, unless doubled.
        self.setWindowTitle(f"{title.replace('[*]', '[*][*]') or 'Untitled'}[*] – henon-gui")
        self.setWindowModified(self.desk.document.has_changes)

    def _restyle(self) -> None:
        theme = self.stage.theme
        QApplication.setPalette(palette(theme))
        self.commands.restyle(theme)
        self.setStyleSheet(style_sheet(theme))
        self._column.setContentsMargins(theme.px(8), theme.px(3), theme.px(8), theme.px(8))
        self._column.setSpacing(theme.px(6))
        self.board.restyle(theme)
        self.transport.restyle(theme)
        self.coach_bar.restyle(theme)
        self._name_problem()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.appearance.apply()
        self.masthead.fit(self.width())
        self.transport.restyle(self.stage.theme)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = _dropped_file(event.mimeData())
        if path:
            event.acceptProposedAction()
            if path.suffix.lower() == ENDING:
                open_lesson(self.desk, self.coach, path)
            else:
                self.opener.open_file(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_close:
            self.saver.before_dropping_changes(self._allow_closing)
            # A save that was asked for just now must be on disk, or must keep the window open.
            self.saver.jobs.finish()
        event.setAccepted(self._may_close)
        if self._may_close:
            self.presenter.leave()
            self.player.seek(self.player.active.index)
            self.exporter.errand.cancel()
            self.desk.jobs.shut_down()
            self.tutor.jobs.shut_down()
            self.memory.set_value("layout", self.board.arrangement())
            self.memory.set_value("geometry", self.saveGeometry())
            self.memory.close()

    def _allow_closing(self) -> None:
        self._may_close = True

    def dispose(self) -> None:
        """Close unasked, and delete now on this thread rather than whenever Python collects."""
        self._allow_closing()
        self.saver.jobs.finish()
        self.close()
        self.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
