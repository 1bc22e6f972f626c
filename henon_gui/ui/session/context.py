"""What all panels share: the player, the theme, and the thing being pointed at."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from henon_gui.methods.study import Study
from henon_gui.render.theme import Theme
from henon_gui.slides.figures import NOTHING, Mark
from henon_gui.ui.session.player import Player
from henon_gui.ui.session.repaints import RepaintScheduler


class ViewContext(QObject):
    pointer_moved = Signal()
    found_changed = Signal()
    restyled = Signal()

    def __init__(self, study: Study, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.player = Player(study, self)
        self.repaints = RepaintScheduler(self.player)
        self.theme = Theme()
        self.pointed = self.found = NOTHING
        self.hide_answers = False
        self.answer_clicks: Callable[[Mark], bool] = lambda mark: False
        self.player.loaded.connect(self._forget_pointer)

    def point_at(self, mark: Mark) -> None:
        # A walk that is being rebuilt may still show the cells of a larger problem.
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
            self.player.ticked.emit()

    def set_theme(self, theme: Theme) -> None:
        if theme != self.theme:
            self.theme = theme
            self.restyled.emit()

    def _forget_pointer(self) -> None:
        self.pointed = self.found = NOTHING
