"""The one table of everything that the user can do."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from henon_gui.slides.figures import NOTHING
from henon_gui.ui.commands.actions import Command
from henon_gui.ui.commands.detail import detail_commands, find_command
from henon_gui.ui.commands.learn import learning_commands
from henon_gui.ui.commands.run import method_commands, motion_commands
from henon_gui.ui.commands.view import (
    machine_commands,
    panel_commands,
    view_commands,
    workspace_commands,
)
from henon_gui.ui.dialogs.guide import Guide
from henon_gui.ui.dialogs.shortcuts import ShortcutSheet
from henon_gui.ui.editor.commands import edit_commands
from henon_gui.ui.presenting.commands import pointer_commands, presenting_commands
from henon_gui.ui.presenting.presenter import Presenter
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.storage.commands import example_commands, file_commands
from henon_gui.ui.views.panel_area import PanelArea

if TYPE_CHECKING:
    from henon_gui.ui.window import MainWindow

HELP = "&Help"


def all_commands(window: "MainWindow") -> Iterator[Command]:
    documents, context, panels, activities = (
        window.documents,
        window.context,
        window.panels,
        window.activities,
    )
    player, opener, presenter = window.player, window.opener, window.presenter
    yield from file_commands(opener, window.saver, window.exporter.commands(), window.close)
    yield from edit_commands(documents, opener, panels)
    yield from example_commands(opener, activities)
    yield from motion_commands(player, presenter)
    yield from workspace_commands(activities, panels)
    yield from view_commands(player, panels)
    # The machine's own commands would act unseen in another workspace.
    for command in chain(
        method_commands(documents, player),
        machine_commands(player, panels),
        panel_commands(panels),
        detail_commands(panels),
    ):
        yield replace(command, is_possible=lambda: not activities.activity)
    yield find_command(panels)
    yield from learning_commands(window, documents, window.quiz)
    yield from presenting_commands(presenter, window.bookmarks, window.appearance)
    yield from pointer_commands(context, panels)
    yield Command(
        "escape", "", "Go back, or leave", partial(_go_back, context, panels, presenter), ("Esc",)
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


def _go_back(context: ViewContext, panels: PanelArea, presenter: Presenter) -> None:
    player = context.player
    context.point_at(NOTHING)
    if presenter.is_presenting:
        presenter.leave()
    elif panels.finder.isVisible():
        panels.finder.leave()
    elif panels.enlarged:
        panels.enlarge(None)
    elif panels.editor.isAncestorOf(panels.focusWidget()):
        panels.setFocus()
    elif player.timeline.alone:
        player.step_alone(None)
