"""Turns a table of commands into menu items, shortcuts and buttons that stay up to date."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QMenu

from henon_gui.render.theme import Theme
from henon_gui.ui.commands.keys import key_text, shortcuts
from henon_gui.ui.widgets.icons import icon

_Role = QAction.MenuRole
_ROLES = {"quit": _Role.QuitRole, "about": _Role.AboutRole}
"""What macOS moves to the application's menu. Left to itself, Qt would guess from the text."""


@dataclass(frozen=True)
class Command:
    """One thing that the user can do.

    `menu` is a path such as "Run/Speed", or empty for a button only. A name such as "speed:2"
    belongs to the family "speed". A command with `is_on` shows a check mark.
    """

    name: str
    menu: str
    text: str
    perform: Callable[[], object]
    keys: tuple[str, ...] = ()
    icon: str = ""
    short: str = ""
    tip: str = ""
    is_on: Callable[[], bool] | None = None
    is_possible: Callable[[], bool] | None = None
    starts_group: bool = False
    title: Callable[[], str] | None = None
    """Gives a text that changes. While that is empty, the command is hidden."""

    @property
    def described(self) -> str:
        """The text with its submenu, for where it stands alone."""
        submenu = self.menu.partition("/")[2]
        return f"{submenu}: {self.text}".removeprefix(": ").replace("&", "")


def equals(value: Callable[[], object], wanted: object) -> Callable[[], bool]:
    return lambda: value() == wanted


class Actions:
    def __init__(self, window: QMainWindow, commands: Iterable[Command]) -> None:
        self._window = window
        self._commands = {command.name: command for command in commands}
        self._menus: dict[str, QMenu] = {}
        self._actions = {name: self._make(x) for name, x in self._commands.items()}
        self.refresh()

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    def family(self, family: str) -> list[QAction]:
        return [action for name, action in self._actions.items() if name.startswith(f"{family}:")]

    def refresh(self) -> None:
        for name, command in self._commands.items():
            if command.is_on:
                self._actions[name].setChecked(command.is_on())
            if command.is_possible:
                self._actions[name].setEnabled(command.is_possible())
            if command.title:
                title = command.title()
                self._actions[name].setText(title.replace("&", "&&"))
                self._actions[name].setStatusTip(replace(command, text=title).described)
                self._actions[name].setVisible(bool(title))

    def restyle(self, theme: Theme) -> None:
        for name, command in self._commands.items():
            if command.icon:
                self[name].setIcon(icon(command.icon, theme.ink if command.menu else theme.quiet))

    def _make(self, command: Command) -> QAction:
        action = QAction(command.text, self._window)
        action.setObjectName(command.name)
        action.setCheckable(command.is_on is not None)
        action.setShortcuts(shortcuts(command.keys))
        action.setMenuRole(_ROLES.get(command.name, _Role.NoRole))
        keys = key_text(action.shortcut())
        tip = command.tip or command.text.replace("&", "")
        action.setToolTip(f"{tip} ({keys})" if keys else tip)
        if command.short:
            action.setIconText(command.short)
        action.setStatusTip(command.described)
        action.setIconVisibleInMenu(False)
        action.triggered.connect(partial(self._perform, command))
        self._window.addAction(action)
        if command.menu:
            self.menu(command.menu, command.starts_group).addAction(action)
        return action

    def menu(self, path: str, starts_group: bool = False) -> QMenu:
        above, _, title = path.rpartition("/")
        if path not in self._menus:
            holder = self.menu(above, starts_group) if above else self._window.menuBar()
            self._menus[path] = QMenu(title, self._window)
            holder.addMenu(self._menus[path]).setMenuRole(_Role.NoRole)
        elif starts_group:
            self._menus[path].addSeparator()
        return self._menus[path]

    def _perform(self, command: Command, checked: bool = False) -> None:
        command.perform()
        self.refresh()
