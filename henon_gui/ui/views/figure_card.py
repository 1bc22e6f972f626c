"""A card that holds a figure, and offers the commands of its kind and its panel."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from henon_gui.slides.walks import Panel, Switch
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.views.card import Card
from henon_gui.ui.views.figure_commands import FIGURE_COMMANDS, FigureCommand
from henon_gui.ui.views.figure_view import FigureView
from henon_gui.ui.views.gestures import Gestures
from henon_gui.ui.widgets.controls import set_flag
from henon_gui.ui.widgets.icons import icon

_FEW_RODS = 16
"""Up to here, the ways to thin out a picture stay in the menu."""


class FigureCard(Card):
    """`commands` holds the card's own actions by name."""

    def __init__(
        self, parent: QWidget, context: ViewContext, activities: ActivityController, panel: Panel
    ) -> None:
        self.view = FigureView(context, panel)
        super().__init__(parent, context, panel, self.view)
        self._activities = activities
        self.commands: dict[str, QAction] = {}
        Gestures(self.view, activities)

    def catch_up(self, panel: Panel) -> None:
        self.retitle(panel)
        self.view.panel = panel
        set_flag(self, "aside", panel.is_aside)
        context, view, choices = self._context, self.view, self._activities.choices
        is_enlarged = context.view.enlarged == panel.id
        enlarge = self._action("enlarge", "Enlarge", self._toggle_enlarged, is_enlarged)
        enlarge.setIcon(icon("enlarge", context.theme.quiet))
        buttons, others = list[QAction](), list[QAction]()
        for switch in panel.switches:
            setting, name = switch.setting, f"{switch.setting.name}:{switch.value}"
            text, is_on = (
                switch.title or setting.options[switch.value],
                setting.value(choices) == switch.value,
            )
            action = self._action(name, text, partial(self._flip, switch), is_on)
            (others if switch.in_menu else buttons).append(action)
        is_small = len(context.player.study.tableau.names) <= _FEW_RODS
        for command in (x for x in FIGURE_COMMANDS if x.suits(view.figure)):
            turn = partial(self._turn, command)
            action = self._action(command.name, command.text, turn, command.is_on(view))
            action.setIconText(command.short)
            (others if command.thins_out and (is_small or panel.is_aside) else buttons).append(
                action
            )
        for name in panel.commands:
            if found := self.commands.get(name) or self.window().findChild(QAction, name):
                others.append(self.commands.setdefault(name, found))
        hide = self._action("hide", "Hide", partial(context.set_shown, panel.id, False))
        self.offer([*buttons, enlarge], [*others, hide])

    def _action(
        self, name: str, text: str, perform: Callable[[], object], is_on: bool | None = None
    ) -> QAction:
        if name not in self.commands:
            action = self.commands[name] = QAction(text, self, checkable=is_on is not None)
            action.setIconVisibleInMenu(False)
            action.setToolTip(text)
            action.triggered.connect(lambda: perform())
        self.commands[name].setChecked(bool(is_on))
        return self.commands[name]

    def _toggle_enlarged(self) -> None:
        self._context.toggle_enlarged(self.panel.id)

    def _flip(self, switch: Switch) -> None:
        is_on = switch.setting.value(self._activities.choices) == switch.value
        self._activities.choose(switch.setting.name, "" if is_on else switch.value)
        self.catch_up(self.panel)

    def _turn(self, command: FigureCommand) -> None:
        self.view.look(command.turned(self.view.view, not command.is_on(self.view)))
        self.catch_up(self.panel)
