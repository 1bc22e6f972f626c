"""The main window: puts the menus, the panels and the transport together."""

from functools import partial
from pathlib import Path
from textwrap import wrap

from PySide6.QtCore import QByteArray, QEvent, QMimeData
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QMainWindow,
    QVBoxLayout,
    QWidget,
)

from henon_gui.activities.lessons import ENDING
from henon_gui.activities.registry import build_walk
from henon_gui.methods.study import Study
from henon_gui.methods.subjects import what_was_read
from henon_gui.model.errors import one_line
from henon_gui.model.progress import unreported
from henon_gui.slides.timeline import Timeline
from henon_gui.slides.walks import MACHINE, Choices
from henon_gui.ui.commands.actions import Actions
from henon_gui.ui.commands.keys import DigitRow, is_macos
from henon_gui.ui.commands.learn import open_lesson
from henon_gui.ui.commands.table import all_commands
from henon_gui.ui.editor.commands import CELL_MENU, TOOLS
from henon_gui.ui.exporting.exporter import Exporter
from henon_gui.ui.own_application import OwnApplication
from henon_gui.ui.presenting.appearance import Appearance
from henon_gui.ui.presenting.bookmarks import Bookmarks
from henon_gui.ui.presenting.clicker import Clicker
from henon_gui.ui.presenting.presenter import Presenter
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.session.quiz import QuizController
from henon_gui.ui.storage.commands import EXAMPLES, RECENT, list_recent_files
from henon_gui.ui.storage.opener import Opener
from henon_gui.ui.storage.recovery_store import RecoveryStore
from henon_gui.ui.storage.saver import Saver
from henon_gui.ui.storage.settings import Settings
from henon_gui.ui.views.panel_area import EDITOR, PSEUDOCODE, PanelArea
from henon_gui.ui.views.plan_typing import PlanTyping
from henon_gui.ui.widgets.controls import plain_tooltip
from henon_gui.ui.widgets.finder import Finder
from henon_gui.ui.widgets.playback_bar import PlaybackBar
from henon_gui.ui.widgets.quiz_bar import QuizBar
from henon_gui.ui.widgets.sidebar import ActivitySidebar
from henon_gui.ui.widgets.style import guest_style_sheet, style_sheet
from henon_gui.ui.widgets.text import INVITATION
from henon_gui.ui.widgets.workspace_bar import WorkspaceBar

DESIGN_SIZE = (1280, 720)
SMALLEST_SIZE = (800, 450)


class MainWindow(QMainWindow):
    def __init__(self, study: Study, folder: Path, choices: Choices | None = None) -> None:
        """`folder` is where the window keeps its settings and its unsaved work."""
        super().__init__()
        walk = build_walk(MACHINE, study, choices or {}).completed(unreported)
        self.context = context = ViewContext(Timeline(MACHINE, study, walk), self)
        self.settings, self.recovery = Settings(folder), RecoveryStore(folder, self)
        self.player, self.documents = context.player, DocumentController(self, study)
        self.activities = activities = ActivityController(
            self.documents, self.player, choices or {}, self.settings
        )
        self.saver = Saver(self, self.documents, activities, self.settings, self.recovery)
        self.panels = PanelArea(context, self.documents, activities)
        self.plan_typing = PlanTyping(self.panels, context, self.documents, activities)
        self.sidebar, self.finder = (
            ActivitySidebar(context, activities),
            Finder(context, self.panels),
        )
        self.exporter = Exporter(self, context, self.documents, activities, self.panels, self.saver)
        self.opener = Opener(
            self, self.documents, activities, self.saver, self.settings, self.recovery
        )
        self.quiz = QuizController(self.context, self.documents, activities)
        self.quiz_bar = QuizBar(self.context, self.quiz)
        self.quiz.changed.connect(self._follow_lesson)
        self.appearance = Appearance(self, self.context, self.settings)
        self.bookmarks = Bookmarks(self.documents, activities)
        self.presenter = Presenter(self, self.panels, context)
        Clicker(self, self.quiz_bar.field, self.player, self.quiz, self.presenter)
        self.presenter.changed.connect(self._clear_clutter)
        self._may_close = False
        self.menuBar().setNativeMenuBar(is_macos())
        self._digit_row = DigitRow(self)
        self.commands = Actions(self, all_commands(self))
        self.commands.menu(EXAMPLES).setToolTipsVisible(True)
        recent = self.commands.menu(RECENT)
        recent.aboutToShow.connect(partial(list_recent_files, recent, self.settings, self.opener))
        self.opener.editor_wanted.connect(partial(self.panels.set_open, EDITOR, True))
        self.panels.editor.whole_table_pasted.connect(self.opener.paste_problem)
        self.playback = PlaybackBar(self.context, self.commands, self.bookmarks)
        self.workspace_bar = WorkspaceBar(self.context, self.commands, self.menuBar())
        self._equip_editor()
        self._row = QHBoxLayout()
        self._row.addWidget(self.sidebar)
        self._row.addWidget(self.panels, 1)
        centre = QWidget()
        self.setCentralWidget(centre)
        self._column = QVBoxLayout(centre)
        for part in (self.documents.banner, self.finder, self.quiz_bar, self.playback):
            self._column.addWidget(part)
        self._column.insertLayout(2, self._row, 1)
        if self.menuBar().isNativeMenuBar():
            self._column.insertWidget(0, self.workspace_bar)
        if isinstance(application := QApplication.instance(), OwnApplication):
            application.files_opened.connect(self._open_files)

        self.panels.rearranged.connect(self._catch_up)
        self.documents.changed.connect(self._name_problem)
        self.activities.changed.connect(self._name_problem)
        self.context.restyled.connect(self._restyle)
        self.setAcceptDrops(True)
        self.setMinimumSize(*SMALLEST_SIZE)
        self.resize(*DESIGN_SIZE)
        self._restyle()
        self._catch_up()
        self.panels.restore(self.settings.value("layout", str))
        self.restoreGeometry(self.settings.value("geometry", QByteArray))
        self.panels.setFocus()

    def _equip_editor(self) -> None:
        commands, editor = self.commands, self.panels.editor
        buttons = [
            commands[name]
            for name in ("hide:editor", "hide-answers", "undo", "redo", "enlarge:editor")
        ]
        self.panels.extras[EDITOR].offer(buttons, [])
        self.panels.extras[PSEUDOCODE].offer([], [commands["pseudocode"]])
        editor.table.addActions([commands[name] for name in CELL_MENU])
        editor.offer([commands[name] for name in TOOLS], commands["dummy"])

    def _catch_up(self) -> None:
        self.commands.refresh()
        self.playback.catch_up()

    def _clear_clutter(self) -> None:
        for part in (self.workspace_bar.holder, self.playback.controls):
            part.setVisible(not self.presenter.is_presenting)
        self.playback.narration.invitation = "" if self.presenter.is_presenting else INVITATION
        self.playback.narration.fit()
        self.documents.banner.hold_back(self.presenter.is_presenting)
        self._catch_up()

    def _follow_lesson(self) -> None:
        page = self.quiz.page
        self.panels.draw_eye_to(*((page.look, page.shown) if page else ("", ())))
        self._catch_up()

    def welcome(self) -> None:
        """Offer the first lesson at the first start, and unsaved work after a crash."""
        if not self.settings.value("welcomed", str):
            self.settings.set_value("welcomed", "yes")
            self.playback.set_welcoming(True)
            self.quiz.changed.connect(partial(self.playback.set_welcoming, False))
        self.opener.offer_recovery()

    def _name_problem(self) -> None:
        self._catch_up()
        self.workspace_bar.fit(self.width())
        self.playback.scrubber.update()
        title = one_line(self.player.study.tableau.problem.title)[:80]
        # Qt reads [*] in a title as the place for its mark of unsaved changes, unless doubled.
        self.setWindowTitle(f"{title.replace('[*]', '[*][*]') or 'Untitled'}[*] – henon-gui")
        subject = self.player.study.subject
        read = plain_tooltip(["What was read", *wrap(what_was_read(subject))])
        self.workspace_bar.subject.setToolTip(read if subject.origin else "")
        self.setWindowModified(self.documents.document.has_changes)

    def _restyle(self) -> None:
        theme = self.context.theme
        application = QApplication.instance()
        is_own = isinstance(application, OwnApplication) and application.take_theme(theme)
        self.commands.restyle(theme)
        self.setStyleSheet(style_sheet(theme) if is_own else guest_style_sheet(theme))
        self._column.setContentsMargins(theme.px(8), theme.px(3), theme.px(8), theme.px(8))
        self._column.setSpacing(theme.px(6))
        self._row.setSpacing(theme.px(6))
        self.playback.restyle(theme)
        self.quiz_bar.restyle(theme)
        self._name_problem()

    def showEvent(self, event: QShowEvent) -> None:
        self.windowHandle().installEventFilter(self._digit_row)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.appearance.apply()
        self.workspace_bar.fit(self.width())
        self.playback.restyle(self.context.theme)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = _dropped_files(event.mimeData())
        if paths:
            event.acceptProposedAction()
            self._open_files(paths)

    def _open_files(self, paths: list[Path]) -> None:
        if paths[0].suffix.lower() == ENDING:
            open_lesson(self.documents, self.quiz, paths[0])
        else:
            self.opener.open_file(*paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_close:
            self.saver.before_dropping_changes(self._allow_closing)
            # A save that was asked for just now must be on disk, or must keep the window open.
            self.saver.jobs.finish()
        event.setAccepted(self._may_close)
        if self._may_close:
            self.presenter.leave()
            self.player.seek(self.player.timeline.index)
            self.exporter.task.cancel()
            for jobs in (self.panels.editor.copying, self.documents.edits, self.documents.jobs):
                jobs.shut_down()
            self.activities.jobs.shut_down()
            self.settings.set_value("layout", self.panels.arrangement())
            self.settings.set_value("geometry", self.saveGeometry())
            self.settings.close()
            self.recovery.close()

    def _allow_closing(self) -> None:
        self._may_close = True

    def dispose(self) -> None:
        """Close unasked, and delete now on this thread rather than whenever Python collects."""
        self._allow_closing()
        self.saver.jobs.finish()
        self.close()
        self.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _dropped_files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
