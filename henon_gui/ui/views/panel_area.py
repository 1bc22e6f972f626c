"""Lays the cards out, and shows those of the current workspace, hidden or enlarged as wished."""

import json
from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSplitter, QWidget

from henon_gui.activities.machine.dual import price_formulas
from henon_gui.activities.registry import WORKSPACES
from henon_gui.render.theme import Theme
from henon_gui.slides.figures import NOTHING, Prose, shows_routes
from henon_gui.slides.views import VIEWS, Track
from henon_gui.ui.editor.panel import Editor
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.views.card import Card
from henon_gui.ui.views.contacts import ContactsPanel
from henon_gui.ui.views.dual import DualPanel
from henon_gui.ui.views.figure_view import FigurePanel
from henon_gui.ui.views.machine import MachinePanel
from henon_gui.ui.views.sharing import share_beside
from henon_gui.ui.views.tables import GapsPanel, GreedyPanel, MongePanel
from henon_gui.ui.widgets.controls import set_flag
from henon_gui.ui.widgets.finder import Finder
from henon_gui.ui.widgets.sidebar import ActivitySidebar
from henon_gui.ui.widgets.text import Hint, Pseudocode

PSEUDOCODE, EDITOR, TOPICS = "pseudocode", "editor", "sidebar"
FIGURES = tuple(f"figure-{k + 1}" for k in range(4))
_EXTRAS = {PSEUDOCODE: "Pseudocode", EDITOR: "Problem"}
_NARROWEST = 1000
_TEXT_SHARE, _BESIDE_MACHINE = 22, 56
_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical


class PanelArea(QSplitter):
    rearranged = Signal()

    def __init__(
        self, context: ViewContext, documents: DocumentController, activities: ActivityController
    ) -> None:
        super().__init__(_ACROSS)
        self._context, self._player, self._activities = context, context.player, activities
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.machine, self.dual = MachinePanel(context), DualPanel(context)
        self.contacts, self.gaps = ContactsPanel(context), GapsPanel(context)
        self.monge, self.greedy = MongePanel(context), GreedyPanel(context)
        self.tables = {"gaps": self.gaps, "monge": self.monge, "greedy": self.greedy}
        self.finder = Finder(context, self)
        self.pseudocode, self.editor = Pseudocode(context), Editor(documents, context)
        self.pseudocode.setMinimumHeight(120)
        self.sidebar = ActivitySidebar(context, activities)
        self.figures = {name: FigurePanel(context, activities, k) for k, name in enumerate(FIGURES)}
        self.cards = self._make_cards(context)
        self.hidden = set(_EXTRAS)
        self.enlarged: str | None = None
        self._shown: set[str] = set()
        self._occasion: object = None
        self._beside_machine: float = _BESIDE_MACHINE
        self._shares: dict[QSplitter, dict[QWidget, int]] = {}
        self._lay_out()
        self._catch_up()
        context.player.stepped.connect(self._catch_up)
        for table in self.tables.values():
            table.zoomed.connect(self.rearranged)

    def _make_cards(self, context: ViewContext) -> dict[str, Card]:
        player = self._player
        bodies: dict[str, QWidget] = {
            name: getattr(self, name) for name in (*VIEWS, *_EXTRAS, TOPICS)
        }
        titles = {name: view.title for name, view in VIEWS.items()} | _EXTRAS
        hints: dict[str, Callable[[], str]] = {
            "machine": lambda: "drag to turn, or drag Q",
            "contacts": lambda: "moving tree | fixed tree",
            "gaps": lambda: "γ = α − β − stud",
            "monge": self._placed,
            "dual": lambda: price_formulas(player.study.machine, player.machine_frame().after),
            EDITOR: lambda: "type or paste; M forbids a route",
        }
        return {
            name: Card(titles.get(name, ""), Hint(context, hints.get(name, str)), body)
            for name, body in (bodies | self.figures).items()
        }

    def _lay_out(self) -> None:
        def split(splitter: QSplitter, *parts: tuple[str | QWidget, int]) -> QSplitter:
            shares = {self.cards[x] if isinstance(x, str) else x: share for x, share in parts}
            splitter.setChildrenCollapsible(False)
            for part in shares:
                splitter.addWidget(part)
            self._shares[splitter] = shares
            return splitter

        first, *others = FIGURES
        left = split(QSplitter(_DOWN), ("machine", 68), (first, 68), (PSEUDOCODE, 32), (EDITOR, 60))
        upper = split(QSplitter(_ACROSS), ("contacts", 61), ("gaps", 39))
        middle = split(QSplitter(_ACROSS), ("monge", 50), ("greedy", 50))
        figures = ((name, 50) for name in others)
        right = self._right = split(
            QSplitter(_DOWN), (upper, 31), (middle, 39), ("dual", 30), *figures
        )
        self._columns = split(
            QSplitter(_ACROSS), (left, 100 - _BESIDE_MACHINE), (right, _BESIDE_MACHINE)
        )
        split(self, (TOPICS, 18), (self._columns, 82))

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
        self._catch_up()
        if name == EDITOR:
            (self.editor if shown else self).setFocus()

    def draw_eye_to(self, name: str) -> None:
        for each, card in self.cards.items():
            set_flag(card, "watched", each == name)
        if name and not self.is_showing(name):
            self.set_shown(name, True)

    def hide_only(self, names: set[str]) -> None:
        self.hidden = set(names)
        self._catch_up()

    def click_pointed(self) -> None:
        mark = self._context.pointed
        if mark == NOTHING or self._context.answer_clicks(mark):
            return
        if not self._activities.activity:
            self.monge.select(mark.cell)
        for panel in self.figures.values():
            frame = panel.figures()
            if frame and shows_routes(frame.after) and self._activities.click(panel.title, mark):
                return

    def turn(self, degrees: float) -> None:
        panels: list[MachinePanel | FigurePanel] = [self.machine, *self.figures.values()]
        for panel in panels:
            if panel.isVisible():
                panel.orbit.look_from(panel.orbit.camera.orbited(degrees, 0))

    def is_showing(self, name: str) -> bool:
        return name in self._shown

    def enlarge(self, name: str | None) -> None:
        self.enlarged = name
        self.hidden -= {name}
        self._catch_up()

    def reset(self) -> None:
        self.hidden &= set(_EXTRAS)
        self._beside_machine = _BESIDE_MACHINE
        if not self._occasion:
            self._share_columns(_BESIDE_MACHINE)
        self.enlarge(None)
        for splitter, shares in self._shares.items():
            self._share_out(splitter, shares)

    def arrangement(self) -> str:
        """Describe the layout, for `restore` to read at the next start."""
        # A walk divides the room by itself, and the next start is in the machine's workspace.
        sizes = [[] if self._occasion else splitter.sizes() for splitter in self._shares]
        return json.dumps({"hidden": sorted(self.hidden), "sizes": sizes})

    def restore(self, arrangement: str) -> None:
        """Anything that does not fit today's panels leaves the usual layout."""
        with suppress(ValueError, LookupError, TypeError, OverflowError):
            saved = json.loads(arrangement)
            for name in (*VIEWS, *_EXTRAS):
                self.set_shown(name, name not in saved["hidden"])
            for (splitter, usual), sizes in zip(self._shares.items(), saved["sizes"], strict=True):
                if [bool(size) for size in sizes] == [not part.isHidden() for part in usual]:
                    self._share_out(splitter, dict(zip(usual, sizes, strict=True)))

    @staticmethod
    def _share_out(splitter: QSplitter, shares: dict[QWidget, int]) -> None:
        # Sizes far above any window's are taken as proportions.
        splitter.setSizes([share * 100 for share in shares.values()])

    def _catch_up(self) -> None:
        timeline = self._player.timeline
        for name, view in VIEWS.items():
            set_flag(self.cards[name], "alone", view.track is timeline.alone)
        wanted = set(VIEWS)
        if self._activities.timeline and self._activities.activity:
            self.cards[TOPICS].retitle(WORKSPACES[self._activities.workspace].title)
            for name, panel in self.figures.items():
                self.cards[name].retitle(panel.title)
            self._share_among_figures()
            wanted = {TOPICS, *(name for name, panel in self.figures.items() if panel.title)}
        elif self._occasion:
            self._occasion = None
            self._share_columns(self._beside_machine)
        wanted = (wanted | set(_EXTRAS)) - self.hidden
        if self.enlarged in wanted:
            wanted &= {self.enlarged, PSEUDOCODE}
        self._show_only(wanted)

    def _share_among_figures(self) -> None:
        """Text needs less room than a picture, and a wide table more."""
        frames = [self.figures[name].figures() for name in FIGURES]
        figures = [frame.after if frame else None for frame in frames]
        down: dict[QWidget, int] = {
            self.cards[name]: _TEXT_SHARE if isinstance(figure, Prose) else 50
            for name, figure in zip(FIGURES[1:], figures[1:], strict=True)
        }
        # The numbers in a table change at every step, but the room should hold still.
        occasion = self._activities.activity, self._player.study.tableau.names, *map(type, figures)
        if occasion != self._occasion:
            sizes = self._columns.sizes()
            if not self._occasion and all(sizes) and self.isVisible():
                self._beside_machine = 100 * sizes[1] / sum(sizes)
            self._occasion = occasion
            self._shares[self._right] |= down
            room = self.width() * 0.82 - self._context.theme.px(50)
            self._share_out(self._right, self._shares[self._right])
            self._share_columns(share_beside(figures, room, self._context.theme.smallest))

    def _share_columns(self, right: float) -> None:
        columns = self._shares[self._columns]
        columns.update(
            zip(list(columns), (round(1000 - 10 * right), round(10 * right)), strict=True)
        )
        self._share_out(self._columns, columns)

    def _show_only(self, names: set[str]) -> None:
        if names != self._shown:
            self._shown = names
            for splitter, shares in self._shares.items():
                before = [part.isHidden() for part in shares]
                for part in shares:
                    part.setVisible(any(part.isAncestorOf(self.cards[name]) for name in names))
                if before != [part.isHidden() for part in shares] or not self.isVisible():
                    self._share_out(splitter, shares)
            self._claim_room()
        self.rearranged.emit()

    def _claim_room(self) -> None:
        """With much larger text the columns do not fit side by side, so they stack and scroll."""
        theme = self._context.theme
        is_stacked = theme.text_size > 1 and self.window().width() < theme.px(_NARROWEST)
        stacked = 230 * (1 + len(self._shown & set(_EXTRAS))), 190 * self._rows_beside()
        parts = zip(self._shares[self._columns], stacked, strict=True)
        heights = {part: theme.px(height) for part, height in parts if not part.isHidden()}
        self._columns.setOrientation(_DOWN if is_stacked else _ACROSS)
        for part in self._shares[self._columns]:
            part.setMinimumHeight(
                heights.get(part, 0) * (is_stacked and len(self._shown - {TOPICS}) > 1)
            )
        self.sidebar.setMinimumWidth(round(155 * theme.text_size) + 15)

    def _rows_beside(self) -> int:
        return sum(not part.isHidden() for part in self._shares[self._right])

    def restyle(self, theme: Theme) -> None:
        self._claim_room()
        for splitter in self._shares:
            splitter.setHandleWidth(theme.px(6))
        for card in self.cards.values():
            card.restyle(theme)
