"""Lays the cards out, and hides or enlarges them."""

import json
from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSplitter, QWidget

from henon_gui.paint.theme import Theme
from henon_gui.story.dual import price_formulas
from henon_gui.story.views import VIEWS, Track
from henon_gui.ui.card import Card
from henon_gui.ui.controls import set_flag
from henon_gui.ui.desk import Desk
from henon_gui.ui.editor.panel import Editor
from henon_gui.ui.panels.contacts import ContactsPanel
from henon_gui.ui.panels.dual import DualPanel
from henon_gui.ui.panels.machine import MachinePanel
from henon_gui.ui.panels.tables import GapsPanel, GreedyPanel, MongePanel
from henon_gui.ui.panels.text import Hint, Pseudocode
from henon_gui.ui.stage import Stage

PSEUDOCODE, EDITOR = "pseudocode", "editor"
_EXTRAS = {PSEUDOCODE: "Pseudocode", EDITOR: "Problem"}
_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical


class Board(QSplitter):
    rearranged = Signal()

    def __init__(self, stage: Stage, desk: Desk) -> None:
        super().__init__(_ACROSS)
        self._player = player = stage.player
        self.machine, self.dual = MachinePanel(stage), DualPanel(stage)
        self.contacts, self.gaps = ContactsPanel(stage), GapsPanel(stage)
        self.monge, self.greedy = MongePanel(stage), GreedyPanel(stage)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.pseudocode, self.editor = Pseudocode(stage), Editor(desk, stage)
        self.pseudocode.setMinimumHeight(120)
        contents: dict[str, tuple[QWidget, Callable[[], str]]] = {
            "machine": (self.machine, lambda: "drag to turn, scroll to zoom"),
            "contacts": (self.contacts, lambda: "moving tree | fixed tree"),
            "gaps": (self.gaps, lambda: "γ = α − β − stud"),
            "monge": (self.monge, self._placed),
            "greedy": (self.greedy, lambda: ""),
            "dual": (
                self.dual,
                lambda: price_formulas(player.study.machine, player.machine_frame().after),
            ),
            PSEUDOCODE: (self.pseudocode, lambda: ""),
            EDITOR: (self.editor, lambda: "type or paste; M forbids a route"),
        }
        self.cards = {
            name: Card(
                VIEWS[name].title if name in VIEWS else _EXTRAS[name], Hint(stage, hint), body
            )
            for name, (body, hint) in contents.items()
        }
        self.hidden = set(_EXTRAS)
        self.enlarged: str | None = None
        self._shares: dict[QSplitter, list[int]] = {}
        cards = self.cards
        left = self._split(
            QSplitter(_DOWN), {cards["machine"]: 68, cards[PSEUDOCODE]: 32, cards[EDITOR]: 60}
        )
        upper = self._split(QSplitter(_ACROSS), {cards["contacts"]: 61, cards["gaps"]: 39})
        middle = self._split(QSplitter(_ACROSS), {cards["monge"]: 50, cards["greedy"]: 50})
        right = self._split(QSplitter(_DOWN), {upper: 31, middle: 39, cards["dual"]: 30})
        self._split(self, {left: 44, right: 56})
        self._apply()
        player.stepped.connect(self._mark_alone)

    def _split(self, splitter: QSplitter, shares: dict[QWidget, int]) -> QSplitter:
        splitter.setChildrenCollapsible(False)
        for part in shares:
            splitter.addWidget(part)
        # Sizes far above any window's are taken as proportions.
        self._shares[splitter] = [share * 100 for share in shares.values()]
        splitter.setSizes(self._shares[splitter])
        return splitter

    def _placed(self) -> str:
        run, placed = self._player.study.monge, self._player.timeline.at[Track.MONGE]
        return f"{placed:,} of {run.route_count:,} placed" if run else ""

    def set_shown(self, name: str, shown: bool) -> None:
        """The last panel cannot be hidden."""
        if shown:
            self.hidden.discard(name)
        elif set(VIEWS) - self.hidden - {name}:
            self.hidden.add(name)
        if name == self.enlarged or (shown and name != PSEUDOCODE):
            self.enlarged = None
        self._apply()
        if name == EDITOR:
            (self.editor if shown else self).setFocus()

    def is_showing(self, name: str) -> bool:
        return not self.cards[name].isHidden()

    def enlarge(self, name: str | None) -> None:
        self.enlarged = name
        self._apply()

    def reset(self) -> None:
        self.hidden &= set(_EXTRAS)
        self.enlarge(None)
        for splitter, shares in self._shares.items():
            splitter.setSizes(shares)

    def arrangement(self) -> str:
        """Describe the layout, for `restore` to read at the next start."""
        sizes = [splitter.sizes() for splitter in self._shares]
        return json.dumps({"hidden": sorted(self.hidden), "sizes": sizes})

    def restore(self, arrangement: str) -> None:
        """Anything that does not fit today's panels leaves the usual layout."""
        with suppress(ValueError, LookupError, TypeError, OverflowError):
            saved = json.loads(arrangement)
            for name in self.cards:
                self.set_shown(name, name not in saved["hidden"])
            for (splitter, usual), sizes in zip(self._shares.items(), saved["sizes"], strict=True):
                # A part that was hidden has no size, and gets its usual share.
                pairs = list(zip(usual, sizes, strict=True))
                growth = sum(share for share, size in pairs if size) / (sum(sizes) or 1)
                splitter.setSizes([round(size * growth) or share for share, size in pairs])
            self.setFocus()

    def _apply(self) -> None:
        shown = set(self.cards) - self.hidden
        if self.enlarged:
            shown = {self.enlarged} | shown & {PSEUDOCODE}
        for name, card in self.cards.items():
            card.setVisible(name in shown)
        for splitter in list(self._shares)[:-1]:
            splitter.setVisible(any(splitter.isAncestorOf(self.cards[name]) for name in shown))
        self.rearranged.emit()

    def _mark_alone(self) -> None:
        for name, view in VIEWS.items():
            set_flag(self.cards[name], "alone", view.track is self._player.timeline.alone)

    def restyle(self, theme: Theme) -> None:
        for splitter in self._shares:
            splitter.setHandleWidth(theme.px(6))
        for card in self.cards.values():
            card.restyle(theme)
