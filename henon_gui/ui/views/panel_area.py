"""Holds a card for each figure of the slide on show, and the editor and the pseudocode."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from henon_gui.activities.lessons import panel_looked_at
from henon_gui.render.arrangement import arrange, room_in
from henon_gui.render.view import SlideView
from henon_gui.slides.figures import NOTHING, shows_routes
from henon_gui.slides.walks import MACHINE, Panel, Slide
from henon_gui.ui.editor.panel import Editor
from henon_gui.ui.session.activities import ActivityController
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.documents import DocumentController
from henon_gui.ui.views.card import Card
from henon_gui.ui.views.figure_card import FigureCard
from henon_gui.ui.views.figure_view import FigureView
from henon_gui.ui.widgets.controls import set_flag
from henon_gui.ui.widgets.text import Pseudocode

PSEUDOCODE, EDITOR = "pseudocode", "editor"
_SHARES = {PSEUDOCODE: 0.5, EDITOR: 0.9}
"""The height of each beside that of the first figure, beneath which they go."""
_LOWEST_EDITOR = 190


class PanelArea(QWidget):
    """The gap to the right of the first card can be dragged."""

    rearranged = Signal()

    def __init__(
        self, context: ViewContext, documents: DocumentController, activities: ActivityController
    ) -> None:
        super().__init__()
        self._context, self._player, self._activities = context, context.player, activities
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMouseTracking(True)
        self.pseudocode, self.editor = Pseudocode(context), Editor(documents, context)
        editing = Panel(EDITOR, "Problem", "type or paste; M forbids a route")
        self.extras = {
            PSEUDOCODE: Card(self, context, Panel(PSEUDOCODE, "Pseudocode"), self.pseudocode),
            EDITOR: Card(self, context, editing, self.editor),
        }
        self.cards: dict[str, FigureCard] = {}
        self.open_extras: set[str] = set()
        self._placed: dict[str, QRectF] = {}
        self._watched = ""
        self._talked_about: tuple[str, ...] = ()
        self._is_dividing = False
        self._arranged: tuple[object, dict[str, QRectF]] = None, {}
        context.repaints.prepare = self._prepare
        self._lay_out()
        for signal in (self._player.stepped, context.view_changed, context.restyled):
            signal.connect(self._lay_out)

    def views(self) -> list[FigureView]:
        """Return the figures on show, the most important first."""
        return [self.cards[name].view for name in self._placed if name in self.cards]

    def view_on_show(self) -> SlideView:
        """Return the view as an export should have it: with the panels and maps that are here."""
        slide = self._player.timeline.slide
        view = self._wanted_view(slide)
        if self._placed.keys() == {EDITOR}:
            return view
        dropped = {panel.id for panel in view.shown(slide)} - self._placed.keys()
        maps = {x.panel.id: replace(x.view, is_summary=True) for x in self.views() if x.is_map}
        return replace(
            view, panels={**view.panels, **maps}, hidden=view.hidden | dropped, is_fixed=True
        )

    def _wanted_view(self, slide: Slide) -> SlideView:
        """A lesson's page shows only the panels that it talks about."""
        view = self._context.view
        only = tuple(dict.fromkeys(panel_looked_at(look, slide) for look in self._talked_about))
        hidden = view.hidden - {*only, panel_looked_at(self._watched, slide)}
        return replace(view, only=view.only or only, hidden=hidden)

    def set_shown(self, name: str, wanted: bool) -> None:
        """A panel that is wanted comes before the others that might give way for it."""
        self._context.set_shown(name, wanted)
        if wanted and name not in self._placed:
            shown = [view.panel.id for view in self.views()]
            self._context.change_view(only=(*shown[:2], name, *shown[2:]))

    def is_showing(self, name: str) -> bool:
        return name in self._placed

    def set_open(self, extra: str, wanted: bool) -> None:
        self.open_extras = self.open_extras | {extra} if wanted else self.open_extras - {extra}
        if extra == EDITOR and (wanted or self._context.view.enlarged == EDITOR):
            self._context.change_view(enlarged=None)
        self._lay_out()
        if extra == EDITOR:
            (self.editor if wanted else self).setFocus()

    def draw_eye_to(self, look: str, talked_about: tuple[str, ...]) -> None:
        if (look, talked_about) != (self._watched, self._talked_about):
            self._watched, self._talked_about = look, talked_about
            self._context.change_view(enlarged=None, only=(), swapped=None)

    def click_pointed(self) -> None:
        mark = self._context.pointed
        if mark == NOTHING or self._context.answer_clicks(mark):
            return
        for view in self.views():
            if (
                view.figure
                and shows_routes(view.figure)
                and self._activities.click(view.panel, mark)
            ):
                return

    def arrangement(self) -> str:
        """Describe the machine's layout, for `restore` to read at the next start."""
        view = self._context.views.get(MACHINE, SlideView())
        hidden = view.hidden | (set(_SHARES) - self.open_extras)
        return json.dumps({"hidden": sorted(hidden), "divide": view.divide})

    def restore(self, arrangement: str) -> None:
        """Anything that makes no sense leaves the usual layout."""
        with suppress(ValueError, LookupError, TypeError):
            saved = json.loads(arrangement)
            hidden, divide = frozenset(map(str, saved["hidden"])), saved.get("divide")
            divide = divide if isinstance(divide, float) and 0 < divide < 1 else None
            self.open_extras = set(_SHARES) - hidden
            self._context.change_view(hidden=hidden - set(_SHARES), divide=divide)

    def _places(self, slide: Slide) -> dict[str, QRectF]:
        area, theme, view = QRectF(self.rect()), self._context.theme, self._wanted_view(slide)
        extras = {name: share for name, share in _SHARES.items() if name in self.open_extras}
        if view.enlarged == EDITOR and EDITOR in extras:
            return {EDITOR: area}
        extras = {k: x for k, x in extras.items() if k != EDITOR or not view.enlarged}
        wanted = slide, area, theme, replace(view, panels={}), extras
        if wanted != self._arranged[0]:
            self._arranged = wanted, arrange(*wanted)
        return self._arranged[1]

    def _card_of(self, panel: Panel) -> FigureCard:
        if panel.id not in self.cards:
            self.cards[panel.id] = FigureCard(self, self._context, self._activities, panel)
        return self.cards[panel.id]

    def _prepare(self, coming: Slide) -> Iterator[None]:
        """Find a slide's layout, and make its cards and their sprites. None of it is shown."""
        placed = self._places(coming)
        yield
        for panel in (x for x in coming.figures if x.id in placed):
            room = room_in(placed[panel.id], self._context.theme).toRect()
            self._card_of(panel).view.rehearse(coming, room.size())
            yield

    def _lay_out(self) -> None:
        slide = self._player.timeline.slide
        watched = panel_looked_at(self._watched, slide)
        self._placed = self._places(slide)
        self._make_room_for_editor()
        for panel in slide.figures:
            if panel.id in self._placed:
                self._card_of(panel)
        for name, card in (self.cards | self.extras).items():
            if name in self._placed:
                card.setGeometry(self._placed[name].toRect())
            set_flag(card, "watched", name == watched)
            card.setVisible(name in self._placed)
        for panel in slide.figures:
            if panel.id in self._placed:
                self.cards[panel.id].catch_up(panel)
        self.rearranged.emit()

    def _make_room_for_editor(self) -> None:
        """Where the editor would show hardly a row, it takes the first figure's place too."""
        place, first = self._placed.get(EDITOR), next(iter(self._placed), EDITOR)
        if place and first != EDITOR and place.height() < self._context.theme.px(_LOWEST_EDITOR):
            column = place.united(self._placed[first])
            others = {name: x for name, x in self._placed.items() if not x.intersects(column)}
            self._placed = {EDITOR: column} | others

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def _is_on_divide(self, at: QPointF) -> bool:
        edge = next(iter(self._placed.values())).right()
        return edge < self.width() - 1 and abs(at.x() - edge - 3) <= 5

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._is_dividing = self._is_on_divide(event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._is_dividing and event.buttons():
            share = event.position().x() / self.width()
            self._context.change_view(divide=min(max(share, 0.1), 0.9))
        elif self._is_on_divide(event.position()):
            self.setCursor(Qt.CursorShape.SplitHCursor)
        else:
            self.unsetCursor()

    def leaveEvent(self, event: object) -> None:
        self.unsetCursor()
