"""The one table of everything that the user can do."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from henon_gui.story.figures import NOTHING
from henon_gui.ui.actions import Command
from henon_gui.ui.board import Board
from henon_gui.ui.coaching.commands import learning_commands
from henon_gui.ui.detail_commands import detail_commands, find_command
from henon_gui.ui.editor.commands import edit_commands
from henon_gui.ui.guide import Guide
from henon_gui.ui.presenting.commands import pointer_commands, presenting_commands
from henon_gui.ui.presenting.keys import ShortcutSheet
from henon_gui.ui.presenting.presenter import Presenter
from henon_gui.ui.run_commands import method_commands, motion_commands
from henon_gui.ui.stage import Stage
from henon_gui.ui.storage.commands import example_commands, file_commands
from henon_gui.ui.view_commands import (
    machine_commands,
    panel_commands,
    view_commands,
    workspace_commands,
)

if TYPE_CHECKING:
    from henon_gui.ui.window import MainWindow

HELP = "&Help"


def all_commands(window: "MainWindow") -> Iterator[Command]:
    desk, stage, board, tutor = window.desk, window.stage, window.board, window.tutor
    player, opener, presenter = window.player, window.opener, window.presenter
    yield from file_commands(opener, window.saver, window.exporter.commands(), window.close)
    yield from edit_commands(desk, opener, board)
    yield from example_commands(opener, tutor)
    yield from motion_commands(player, presenter)
    yield from workspace_commands(tutor, board)
    yield from view_commands(player, board)
    # The machine's own commands would act unseen in another workspace.
    for command in chain(
        method_commands(desk, player),
        machine_commands(player, board),
        panel_commands(board),
        detail_commands(board),
    ):
        yield replace(command, is_possible=lambda: not tutor.activity)
    yield find_command(board)
    yield from learning_commands(window, desk, window.coach)
    yield from presenting_commands(presenter, window.bookmarks, window.appearance)
    yield from pointer_commands(stage, board)
    yield Command(
        "escape", "", "Go back, or leave", partial(_go_back, stage, board, presenter), ("Esc",)
    )
    yield Command(
        "keys",
        HELP,
        "&Keyboard shortcuts",
        lambda: _bring_up(
            window.findChild(ShortcutSheet) or ShortcutSheet(window, window.actions())
        ),
        ("Ctrl+/", "Shift+F1"),
    )
    yield Command(
        "guide",
        HELP,
        "&How to read the window",
        lambda: _bring_up(window.findChild(Guide) or Guide(window)),
        ("F1",),
    )


def _bring_up(sheet: QWidget) -> None:
    sheet.show()
    sheet.raise_()
    sheet.activateWindow()


def _go_back(stage: Stage, board: Board, presenter: Presenter) -> None:
    player = stage.player
    stage.point_at(NOTHING)
    if presenter.is_presenting:
        presenter.leave()
    elif board.finder.isVisible():
        board.finder.leave()
    elif board.enlarged:
        board.enlarge(None)
    elif board.editor.isAncestorOf(board.focusWidget()):
        board.setFocus()
    elif player.timeline.alone:
        player.step_alone(None)
