"""The one table of everything that the user can do."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from henon_gui.activities.machine.settings import ALONE
from henon_gui.slides.figures import NOTHING
from henon_gui.ui.commands.actions import Command
from henon_gui.ui.commands.answers import answer_commands
from henon_gui.ui.commands.keys import is_macos
from henon_gui.ui.commands.learn import learning_commands
from henon_gui.ui.commands.run import motion_commands, setting_commands
from henon_gui.ui.commands.view import (
    VIEW,
    figure_commands,
    layout_commands,
    panel_commands,
    workspace_commands,
)
from henon_gui.ui.dialogs.about import AboutDialog
from henon_gui.ui.dialogs.guide import Guide
from henon_gui.ui.dialogs.shortcuts import ShortcutSheet
from henon_gui.ui.editor.commands import edit_commands
from henon_gui.ui.presenting.commands import pointer_commands, presenting_commands
from henon_gui.ui.storage.commands import example_commands, file_commands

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
    yield from edit_commands(documents, opener, panels, window.plan_typing)
    yield from answer_commands(documents, activities, window.saver.jobs)
    yield from example_commands(opener, activities)
    yield from motion_commands(player, presenter)
    yield from setting_commands(activities)
    yield from workspace_commands(activities)
    yield from layout_commands(context, activities)
    yield from figure_commands(panels)
    yield from panel_commands(context, panels)
    text = "&Find a row or column…"
    yield Command("find", VIEW, text, window.finder.open, ("Ctrl+F",), starts_group=True)
    yield from learning_commands(window, documents, window.quiz)
    yield from presenting_commands(presenter, window.bookmarks, window.appearance)
    yield from pointer_commands(context, panels)
    yield Command("escape", "", "Go back, or leave", partial(_go_back, window), ("Esc",))
    if is_macos():
        yield Command("minimise", "&Window", "Minimise", window.showMinimized, ("Cmd+M",))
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
    yield Command(
        "about",
        HELP,
        "&About henon-gui",
        lambda: _bring_up(window.findChild(AboutDialog) or AboutDialog(window)),
    )


def _bring_up(sheet: QWidget) -> None:
    sheet.show()
    sheet.raise_()
    sheet.activateWindow()


def _go_back(window: "MainWindow") -> None:
    context, panels = window.context, window.panels
    context.point_at(NOTHING)
    if window.presenter.is_presenting:
        window.presenter.leave()
    elif window.finder.isVisible():
        window.finder.leave()
    elif context.view.enlarged:
        context.change_view(enlarged=None)
    elif context.view.swapped:
        context.change_view(swapped=None)
    elif panels.editor.isAncestorOf(panels.focusWidget()):
        panels.setFocus()
    else:
        window.activities.choose(ALONE.name, "")
