"""The main window: puts the menus, the panels and the transport together."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QVBoxLayout, QWidget

from henon_gui.methods.study import Study
from henon_gui.model.errors import one_line
from henon_gui.paint.fonts import shorten
from henon_gui.story.greedy import order_name
from henon_gui.story.views import VIEWS
from henon_gui.ui.actions import Actions
from henon_gui.ui.board import Board
from henon_gui.ui.commands import EXAMPLES, all_commands
from henon_gui.ui.controls import action_button, menu_button, plain_label
from henon_gui.ui.desk import Desk
from henon_gui.ui.stage import Stage
from henon_gui.ui.style import palette, style_sheet
from henon_gui.ui.transport import Transport

DESIGN_SIZE = (1280, 720)
SMALLEST_SIZE = (960, 600)


class MainWindow(QMainWindow):
    def __init__(self, study: Study) -> None:
        super().__init__()
        self.stage = Stage(study, self)
        self.player = self.stage.player
        self.desk, self.board = Desk(self, self.player), Board(self.stage)
        self.menuBar().setNativeMenuBar(False)
        commands = all_commands(self.desk, self.player, self.board)
        self.commands = Actions(self, commands, self.stage.theme)
        self.commands.menu(EXAMPLES).setToolTipsVisible(True)
        self.transport = Transport(self.stage, self.commands)
        self.subject = plain_label(name="quiet")
        self.menuBar().setCornerWidget(self.subject)
        self._add_card_buttons()
        centre = QWidget()
        self.setCentralWidget(centre)
        self._column = QVBoxLayout(centre)
        for part in (self.desk.banner, self.board, self.transport):
            self._column.addWidget(part, int(part is self.board))
        for signal in (self.player.stepped, self.board.rearranged, self.board.machine.turned):
            signal.connect(self._catch_up)
        self.player.loaded.connect(self._name_problem)
        self.stage.restyled.connect(self._restyle)
        self.setAcceptDrops(True)
        self.setMinimumSize(*SMALLEST_SIZE)
        self.resize(*DESIGN_SIZE)
        self._restyle()
        self._catch_up()
        self.setFocus()

    def _add_card_buttons(self) -> None:
        actions, cards = self.commands, self.board.cards
        self._order = menu_button("The order of the cells", actions.family("order"), "word")
        cards["greedy"].add_buttons([self._order])
        for name, family in (("machine", "viewpoint"), ("dual", "plot")):
            cards[name].add_buttons(action_button(x, "word") for x in actions.family(family))
        for name, view in VIEWS.items():
            shared = (f"alone:{view.track.name.lower()}", f"enlarge:{name}", f"hide:{name}")
            cards[name].add_buttons(action_button(actions[key]) for key in shared)

    def _catch_up(self) -> None:
        self.commands.refresh()
        order, problem = self.player.timeline.fill.order, self.player.study.tableau.problem
        self._order.setText(f"{order_name(order, problem.maximize)} order ▼")

    def _name_problem(self) -> None:
        problem, theme = self.player.study.tableau.problem, self.stage.theme
        title = shorten(one_line(problem.title), theme.px(340), theme.px(13))
        size = "{} × {}".format(*problem.matrix.shape)
        sense = "maximise" if problem.maximize else "minimise"
        self.subject.setText(" · ".join(filter(None, (title, size, sense))))
        self.subject.setContentsMargins(0, theme.px(5), theme.px(8), 0)
        # The menu bar measures its corner only when it is given one.
        self.menuBar().setCornerWidget(self.subject)
        # Qt reads [*] in a title as the place for a mark of unsaved changes, unless it is doubled.
        self.setWindowTitle(" – ".join(filter(None, (title.replace("[*]", "[*][*]"), "henon-gui"))))

    def _restyle(self) -> None:
        theme = self.stage.theme
        self.setPalette(palette(theme))
        self.setStyleSheet(style_sheet(theme))
        self._column.setContentsMargins(theme.px(8), theme.px(3), theme.px(8), theme.px(8))
        self._column.setSpacing(theme.px(6))
        self.board.restyle(theme)
        self.transport.restyle(theme)
        self._name_problem()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Type grows with the window, so that a larger screen is also easier to read."""
        growth = min(self.width() / DESIGN_SIZE[0], self.height() / DESIGN_SIZE[1])
        self.stage.set_theme(replace(self.stage.theme, scale=max(1.0, int(growth * 7.2 + 1) / 8)))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = _dropped_file(event.mimeData())
        if path:
            event.acceptProposedAction()
            self.desk.open_file(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.player.seek(self.player.timeline.index)
        self.desk.jobs.shut_down()


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
