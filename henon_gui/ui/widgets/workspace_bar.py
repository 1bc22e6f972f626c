"""The right end of the menu bar: which problem this is, and the workspaces' tabs."""

from PySide6.QtWidgets import QHBoxLayout, QMenuBar, QWidget

from henon_gui.activities.summaries import SUMMARIES
from henon_gui.model.errors import one_line
from henon_gui.render.fonts import text_width
from henon_gui.ui.commands.actions import Actions
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.widgets.controls import action_button, menu_button, plain_label


class WorkspaceBar(QWidget):
    """When the tabs do not fit they fold into one button, and the title gives way first.

    Where the menus are the system's, as on macOS, the window gives this a row of its own.
    """

    def __init__(self, context: ViewContext, actions: Actions, bar: QMenuBar) -> None:
        super().__init__()
        self._context, self._bar, self._workspaces = context, bar, actions.family("workspace")
        self.subject = plain_label(name="quiet")
        self._tabs = [action_button(action, "tab") for action in self._workspaces]
        self._folded = menu_button("Workspace", self._workspaces, "tab")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 2, 0)
        row.setSpacing(0)
        for part in (self.subject, *self._tabs, self._folded):
            row.addWidget(part)
        self.holder = self if bar.isNativeMenuBar() else bar
        if self.holder is self:
            row.insertStretch(1)

    def fit(self, width: int) -> None:
        problem, px = self._context.player.study.subject, self._context.theme.px
        menus = sum(text_width(x.iconText(), px(14)) + px(16) for x in self._bar.actions())
        room = width - px(40) - (menus if self.holder is self._bar else 0)
        tabs = sum(tab.sizeHint().width() for tab in self._tabs)
        for tab in self._tabs:
            tab.setVisible(tabs <= room)
        current = next((x.text() for x in self._workspaces if x.isChecked()), "")
        self._folded.setText(f"{current} ▼")
        self._folded.setVisible(px(100) <= room < tabs)
        room -= tabs if tabs <= room else px(120)
        facts = SUMMARIES[type(problem)].facts(problem)
        # The title bar has the title too, so it is left out here rather than cut.
        texts = (f"{one_line(problem.title)} · {facts}".removeprefix(" · "), facts)
        self.subject.setText(next((x for x in texts if text_width(x, px(14)) < room - px(36)), ""))
        self.subject.setContentsMargins(0, 0, px(18), 0)
        if self.holder is self._bar:
            self.adjustSize()
            # The menu bar measures its corner only when it is given one.
            self._bar.setCornerWidget(self)
