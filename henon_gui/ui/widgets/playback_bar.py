"""The card at the bottom: this step's sentence, and the controls that move the run."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from henon_gui.render.fonts import line_height, text_width
from henon_gui.render.theme import Theme
from henon_gui.ui.commands.actions import Actions
from henon_gui.ui.presenting.bookmarks import Bookmarks
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.widgets.controls import action_button, menu_button, plain_label
from henon_gui.ui.widgets.icons import icon
from henon_gui.ui.widgets.scrubber import Scrubber
from henon_gui.ui.widgets.text import Narration

_MOVES = ("first", "cycle-back", "step-back", "play", "step", "cycle", "last")
_ROOM_FOR_MOVES, _ROOM_FOR_SWITCH = 520, 105


class PlaybackBar(QFrame):
    def __init__(self, context: ViewContext, actions: Actions, bookmarks: Bookmarks) -> None:
        super().__init__()
        self.setObjectName("card")
        self._context, self._actions = context, actions
        self.narration, self.scrubber = Narration(context), Scrubber(context, bookmarks.steps_here)
        self._moves = [
            action_button(actions[x], "primary" if x == "play" else "icon") for x in _MOVES
        ]
        self._speed = menu_button("Speed", actions.family("speed"), "switch")
        self._position = plain_label(name="quiet")
        self._position.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._together = action_button(actions["alone:"], "switch")
        switches = [
            action_button(actions[name], "switch") for name in ("editor", "predict", "pseudocode")
        ]
        self._words = menu_button("Words", actions.family("wording"), "switch")
        self._switches = [*switches, self._words]
        self.controls = QWidget()
        self.controls.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._row = QHBoxLayout(self.controls)
        self._row.setContentsMargins(0, 0, 0, 0)
        for part in (
            *self._moves,
            self._speed,
            self.scrubber,
            self._position,
            self._together,
            *self._switches,
        ):
            self._row.addWidget(part, int(part is self.scrubber))
        self._column = QVBoxLayout(self)
        self._column.addWidget(self.narration)
        self._column.addWidget(self.controls)

    def catch_up(self) -> None:
        player, theme = self._context.player, self._context.theme
        self._actions["play"].setIcon(icon("pause" if player.is_playing else "play", theme.paper))
        self._speed.setText(f"{player.speed:g}×")
        timeline = player.timeline
        self._position.setText(timeline.walk.position(timeline.index))
        # A steady width keeps the scrubber from shifting under the mouse.
        texts = (timeline.walk.position(max(timeline.last - k, 0)) for k in (0, 1))
        widest = max(text_width(text, theme.px(13)) for text in texts)
        self._position.setFixedWidth(round(widest) + theme.px(20))
        # The switches are in the menus too, so they give way when room is short.
        room = (self.window().width() - self._position.width()) / theme.scale - _ROOM_FOR_MOVES
        wording = next(x for x in self._actions.family("wording") if x.isChecked())
        for k, switch in enumerate(self._switches):
            is_of_use = switch is not self._words or wording.isEnabled()
            switch.setVisible(is_of_use and room > (k + 1) * _ROOM_FOR_SWITCH)
        self._words.setText(f"Words: {wording.text().lower()} ▼")
        together = self._actions["alone:"]
        self._together.setVisible(together.isEnabled() and not together.isChecked())

    def restyle(self, theme: Theme) -> None:
        px = theme.px
        self._column.setContentsMargins(px(14), px(7), px(12), px(6))
        self._column.setSpacing(px(3))
        self._row.setSpacing(px(4))
        lines = 2 if self.window().width() >= px(1000) else 2.5
        self.narration.setFixedHeight(round(lines * line_height(px(20))))
        self._speed.setFixedWidth(px(54))
        self.scrubber.setMinimumHeight(px(28))
        for button in self._moves:
            button.setIconSize(QSize(px(19), px(19)))
            button.setFixedSize(px(30), px(30))
        self.catch_up()
