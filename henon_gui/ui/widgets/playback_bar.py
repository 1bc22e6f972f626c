"""The card at the bottom: this step's sentence, and the controls that move the run."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from henon_gui.render.fonts import text_width
from henon_gui.render.theme import Theme
from henon_gui.ui.commands.actions import Actions
from henon_gui.ui.presenting.bookmarks import Bookmarks
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.widgets.controls import action_button, menu_button, plain_label, text_button
from henon_gui.ui.widgets.icons import icon
from henon_gui.ui.widgets.scrubber import Scrubber
from henon_gui.ui.widgets.text import Narration

_MOVES = ("first", "cycle-back", "step-back", "play", "step", "cycle", "last")
_LEAST_SCRUBBER = 150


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
        self._switches = [
            action_button(actions[name], "switch") for name in ("editor", "predict", "pseudocode")
        ]
        self._words = menu_button("Words", actions.family("wording"), "switch")
        self.wordings = _spread("Words:", actions.family("wording"))
        self.welcome = text_button("New here? Take a lesson", actions["lesson:1"].trigger)
        self.welcome.setObjectName("welcome")
        self._is_welcoming = False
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
            self.wordings,
            self._words,
            *self._switches,
            self.welcome,
        ):
            self._row.addWidget(part, int(part is self.scrubber))
        self._column = QVBoxLayout(self)
        self._column.addWidget(self.narration)
        self._column.addWidget(self.controls)

    def set_welcoming(self, wanted: bool) -> None:
        self._is_welcoming = wanted
        self.catch_up()

    def catch_up(self) -> None:
        player, theme = self._context.player, self._context.theme
        self._actions["play"].setIcon(icon("pause" if player.is_playing else "play", theme.paper))
        self._speed.setText(f"{player.speed:g}×")
        timeline = player.timeline
        self._position.setText(timeline.walk.position(timeline.index))
        # A steady width keeps the scrubber from shifting under the mouse.
        texts = (timeline.walk.position(max(timeline.last - k, 0)) for k in (0, 1))
        widest = max(text_width(text, theme.smallest) for text in texts)
        self._position.setFixedWidth(round(widest) + theme.px(12))
        together = self._actions["alone:"]
        self._together.setVisible(together.isEnabled() and not together.isChecked())
        self._share_room()

    def _share_room(self) -> None:
        """The switches are in the menus too, so they give way when room is short."""
        px, gap = self._context.theme.px, self._row.spacing()
        room = self.window().width() - px(44 + _LEAST_SCRUBBER)
        room -= sum(x.width() + gap for x in (*self._moves, self._speed, self._position))
        room -= 0 if self._together.isHidden() else self._together.sizeHint().width()

        def place(part: QWidget, is_of_use: bool = True) -> bool:
            nonlocal room
            width = part.sizeHint().width() + gap
            fits = is_of_use and width <= room
            part.setVisible(fits)
            room -= width if fits else 0
            return fits

        wording = next(x for x in self._actions.family("wording") if x.isChecked())
        self._words.setText(f"Words: {wording.text().lower()} ▼")
        editor, predict, pseudocode = self._switches
        place(self.welcome, self._is_welcoming)
        place(predict)
        place(editor)
        is_spread = place(self.wordings, wording.isEnabled())
        place(self._words, wording.isEnabled() and not is_spread)
        place(pseudocode)

    def restyle(self, theme: Theme) -> None:
        px = theme.px
        self._column.setContentsMargins(px(14), px(6), px(12), px(5))
        self._column.setSpacing(px(2))
        self._row.setSpacing(px(4))
        self._speed.setFixedWidth(px(52))
        self.scrubber.setMinimumHeight(px(28))
        for button in self._moves:
            button.setIconSize(QSize(px(19), px(19)))
            button.setFixedSize(px(28), px(28))
        self.narration.fit()
        self.catch_up()


def _spread(title: str, choices: list[QAction]) -> QWidget:
    """Lay a family of commands out as a phrase in which each can be clicked."""
    phrase = QWidget()
    row = QHBoxLayout(phrase)
    row.setContentsMargins(4, 0, 8, 0)
    row.setSpacing(2)
    for k, choice in enumerate(choices):
        choice.setIconText(choice.text().lower())
        row.addWidget(plain_label("·" if k else title, "quiet"))
        row.addWidget(action_button(choice, "word"))
    return phrase
