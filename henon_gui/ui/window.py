"""The main window: puts the menus, the panels and the transport together."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QMimeData
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QMainWindow, QVBoxLayout, QWidget

from henon_gui.methods.greedy import Order
from henon_gui.methods.study import Study
from henon_gui.model.errors import one_line
from henon_gui.paint.fonts import shorten
from henon_gui.paint.theme import scale_for
from henon_gui.story.greedy import order_name
from henon_gui.story.lessons import ENDING
from henon_gui.story.views import VIEWS
from henon_gui.ui.actions import Actions
from henon_gui.ui.board import EDITOR, FIGURES, Board
from henon_gui.ui.coaching.bar import CoachBar
from henon_gui.ui.coaching.coach import Coach
from henon_gui.ui.coaching.commands import open_lesson
from henon_gui.ui.commands import all_commands
from henon_gui.ui.controls import action_button, menu_button, plain_label
from henon_gui.ui.desk import Desk
from henon_gui.ui.editor.commands import CELL_MENU, TOOLS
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
        self.opener = Opener(self, self.desk, tutor, self.saver, self.memory)
        self.coach = Coach(self.stage, self.desk, tutor)
        self.coach_bar = CoachBar(self.stage, self.coach)
        self.coach.changed.connect(self._follow_lesson)
        self._may_close = False
        self.menuBar().setNativeMenuBar(False)
        commands = all_commands(
            self, self.desk, self.opener, self.saver, self.board, tutor, self.coach
        )
        self.commands = Actions(self, commands, self.stage.theme)
        self.commands.menu(EXAMPLES).setToolTipsVisible(True)
        recent = self.commands.menu(RECENT)
        recent.aboutToShow.connect(partial(list_recent_files, recent, self.memory, self.opener))
        self.opener.editor_wanted.connect(partial(self.board.set_shown, EDITOR, True))
        self.board.editor.whole_table_pasted.connect(self.opener.paste_problem)
        self.transport = Transport(self.stage, self.commands)
        self.subject = plain_label(name="quiet")
        self._corner = QWidget()
        corner = QHBoxLayout(self._corner)
        corner.setContentsMargins(0, 0, 2, 0)
        corner.setSpacing(2)
        corner.addWidget(self.subject)
        for action in self.commands.family("workspace"):
            corner.addWidget(action_button(action, "tab"))
        self._add_card_buttons()
        centre = QWidget()
        self.setCentralWidget(centre)
        self._column = QVBoxLayout(centre)
        for part in (self.desk.banner, self.board, self.coach_bar, self.transport):
            self._column.addWidget(part, int(part is self.board))
        for signal in (self.player.stepped, self.board.rearranged, self.board.machine.orbit.turned):
            signal.connect(self._catch_up)
        self.desk.changed.connect(self._name_problem)
        self.desk.changed.connect(self._catch_up)
        self.tutor.changed.connect(self._catch_up)
        self.stage.restyled.connect(self._restyle)
        self.setAcceptDrops(True)
        self.setMinimumSize(*SMALLEST_SIZE)
        self.resize(*DESIGN_SIZE)
        self._restyle()
        self._catch_up()
        self.board.restore(self.memory.value("layout", str))
        self.restoreGeometry(self.memory.value("geometry", QByteArray))
        self.board.setFocus()

    def _add_card_buttons(self) -> None:
        actions, cards = self.commands, self.board.cards
        self._order = menu_button("The order of the cells", actions.family("order"), "word")
        cards["greedy"].add_buttons([self._order])
        for name, family in (("machine", "viewpoint"), ("dual", "plot")):
            cards[name].add_buttons(action_button(x, "word") for x in actions.family(family))
        for name, view in VIEWS.items():
            shared = (f"alone:{view.track.name.lower()}", f"enlarge:{name}", f"hide:{name}")
            cards[name].add_buttons(action_button(actions[key]) for key in shared)
        cards[EDITOR].add_buttons(action_button(actions[x], "word") for x in ("undo", "redo"))
        cards[EDITOR].add_buttons(
            action_button(actions[f"{x}:editor"]) for x in ("enlarge", "hide")
        )
        for name in FIGURES:
            cards[name].add_buttons([action_button(actions[f"enlarge:{name}"])])
        self.board.editor.table.addActions([actions[name] for name in CELL_MENU])
        for name in TOOLS:
            self.board.editor.tools.addWidget(action_button(actions[name], "switch"))

    def _catch_up(self) -> None:
        self.commands.refresh()
        order, problem = self.player.timeline.fill.order, self.player.study.tableau.problem
        has_sequence = Order.MONGE in self.player.study.fills
        self.commands["order:monge"].setText("Monge" if has_sequence else "Monge (there is none)")
        cheapest_first = order_name(Order.LEAST_COST, problem.maximize)
        self.commands["order:least_cost"].setText(cheapest_first.capitalize())
        self._order.setText(f"{order_name(order, problem.maximize)} order ▼")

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
        problem, theme = self.player.study.tableau.problem, self.stage.theme
        title = shorten(one_line(problem.title), theme.px(340), theme.px(13))
        size = "{} × {}".format(*problem.matrix.shape)
        sense = "maximise" if problem.maximize else "minimise"
        self.subject.setText(" · ".join(filter(None, (title, size, sense))))
        self.subject.setContentsMargins(0, 0, theme.px(14), 0)
        # The menu bar measures its corner only when it is given one.
        self._corner.adjustSize()
        self.menuBar().setCornerWidget(self._corner)
        # Qt reads [*] in a title as the place for its mark of unsaved changes, unless doubled.
        self.setWindowTitle(f"{title.replace('[*]', '[*][*]') or 'Untitled'}[*] – henon-gui")
        self.setWindowModified(self.desk.document.has_changes)

    def _restyle(self) -> None:
        theme = self.stage.theme
        self.setPalette(palette(theme))
        self.setStyleSheet(style_sheet(theme))
        self._column.setContentsMargins(theme.px(8), theme.px(3), theme.px(8), theme.px(8))
        self._column.setSpacing(theme.px(6))
        self.board.restyle(theme)
        self.transport.restyle(theme)
        self.coach_bar.restyle(theme)
        self._name_problem()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Type grows with the window, so that a larger screen is also easier to read."""
        self.stage.set_theme(
            replace(self.stage.theme, scale=scale_for(self.width(), self.height()))
        )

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
            self.player.seek(self.player.active.index)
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
