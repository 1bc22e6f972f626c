"""What all panels share: the player, the theme, the view, and the thing being pointed at."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from henon_gui.render.theme import Theme
from henon_gui.render.view import PanelView, SlideView
from henon_gui.slides.figures import NOTHING, Mark
from henon_gui.slides.timeline import Timeline
from henon_gui.slides.walks import Panel
from henon_gui.ui.session.player import Player
from henon_gui.ui.session.repaints import RepaintScheduler


class ViewContext(QObject):
    pointer_moved = Signal()
    found_changed = Signal()
    secrecy_changed = Signal()
    restyled = Signal()
    view_changed = Signal()

    def __init__(self, timeline: Timeline, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.player = Player(timeline, self)
        self.repaints = RepaintScheduler(self.player)
        self.theme = Theme()
        self.pointed = self.found = NOTHING
        self.hide_answers, self.shows_controls = False, True
        self.views: dict[str, SlideView] = {}
        self.answer_clicks: Callable[[Mark], bool] = lambda mark: False
        self._shape = timeline.study.tableau.costs.shape
        self.player.loaded.connect(self._start_afresh)

    @property
    def view(self) -> SlideView:
        """How the activity on show is being looked at. Each activity has a view of its own."""
        view = self.views.get(self.player.timeline.activity) or SlideView()
        return replace(view, marked=self.found, hide_answers=self.hide_answers)

    def change_view(self, **changes: Any) -> None:
        self.views[self.player.timeline.activity] = replace(self.view, **changes)
        self.view_changed.emit()

    def keep_panel(self, panel: Panel, view: PanelView) -> None:
        """Note where a figure has got to by itself. Nothing else needs to hear of it."""
        panels = {**self.view.panels, panel.id: view}
        self.views[self.player.timeline.activity] = replace(self.view, panels=panels)

    def change_panel(self, panel: Panel, view: PanelView) -> None:
        if view != self.view.of(panel):
            self.keep_panel(panel, view)
            self.view_changed.emit()

    def toggle_enlarged(self, name: str) -> None:
        self.change_view(enlarged=None if self.view.enlarged == name else name)

    def set_shown(self, name: str, wanted: bool) -> None:
        """The last panel cannot be hidden."""
        hidden = self.view.hidden - {name} if wanted else self.view.hidden | {name}
        if any(panel.id not in hidden for panel in self.player.timeline.slide.figures):
            self.change_view(hidden=hidden, enlarged=None)

    def point_at(self, mark: Mark) -> None:
        # A picture that has yet to be repainted may still show the cells of a larger problem.
        tableau = self.player.study.tableau
        if (mark.row or 0) >= tableau.m or (mark.column or 0) >= tableau.n:
            mark = NOTHING
        if mark == NOTHING:
            mark = self.found
        if mark != self.pointed:
            self.pointed = mark
            self.pointer_moved.emit()

    def keep_marked(self, mark: Mark) -> None:
        """What was found by name stays marked whenever the mouse points at nothing else."""
        self.found = mark
        self.point_at(mark)
        self.found_changed.emit()

    def set_hide_answers(self, wanted: bool) -> None:
        """While a student predicts, no panel may give the next step away."""
        if wanted != self.hide_answers:
            self.hide_answers = wanted
            self.secrecy_changed.emit()

    def set_theme(self, theme: Theme) -> None:
        if theme != self.theme:
            self.theme = theme
            self.restyled.emit()

    def _start_afresh(self) -> None:
        """An edit that keeps the table's shape keeps its detail and zoom too."""
        self.pointed = self.found = NOTHING
        before, self._shape = self._shape, self.player.study.tableau.costs.shape
        for activity, view in self.views.items() if before != self._shape else ():
            panels = {
                name: PanelView(each.camera, shows_signatures=each.shows_signatures)
                for name, each in view.panels.items()
            }
            self.views[activity] = replace(view, panels=panels, swapped=None)
