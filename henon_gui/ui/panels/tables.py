"""The three panels that are tables: gaps, the Monge sequence and the greedy fill."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QMouseEvent

from henon_gui.model.costs import Cell
from henon_gui.model.numbers import brief
from henon_gui.paint import roles
from henon_gui.paint.canvas import LEFT, Canvas
from henon_gui.paint.fonts import line_height
from henon_gui.paint.gaps import gaps_shape, paint_gaps
from henon_gui.paint.greedy import greedy_shape, paint_greedy
from henon_gui.paint.grid import Grid, TableShape, fit_grid
from henon_gui.paint.monge import Quadruple, monge_shape, paint_monge, paint_monge_key
from henon_gui.paint.prose import paint_prose
from henon_gui.story.greedy import stand_in_remark
from henon_gui.story.monge import blocked_text, unblocked_text
from henon_gui.story.views import Track
from henon_gui.ui.panels.scrolling import ScrollingPanel
from henon_gui.ui.stage import Stage

_LEADING = 2


class TablePanel(ScrollingPanel):
    """A table, with `caption_lines` of text beneath it."""

    caption_lines = 0

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._shape = self.measure()
        self.player.loaded.connect(self._remeasure)
        self.player.stepped.connect(self.follow)
        stage.pointer_moved.connect(self._reveal_pointed)

    def measure(self) -> TableShape:
        raise NotImplementedError

    def focus(self) -> Sequence[Cell]:
        """Return the cells to keep in view, the most important last."""
        raise NotImplementedError

    def _remeasure(self) -> None:
        self._shape = self.measure()

    @property
    def caption_size(self) -> int:
        theme = self.stage.theme
        return min(max(theme.px(12), self.height() // 28), theme.px(18))

    def caption_area(self) -> QRectF:
        height = self.caption_lines * line_height(self.caption_size) + _LEADING * bool(
            self.caption_lines
        )
        return QRectF(0, self.height() - height, self.width(), height)

    def table_area(self) -> QRectF:
        return QRectF(0, 0, self.width() - 2, self.caption_area().top() - 2)

    def grid(self) -> Grid:
        first = self.down.value(), self.across.value()
        return fit_grid(self._shape, self.table_area()).scrolled(first)

    def follow(self) -> None:
        grid = self.grid()
        self.set_ranges(self.table_area(), grid.hidden, grid.shown)
        self._reveal(self.focus())

    def _reveal_pointed(self) -> None:
        cell = self.stage.pointed.cell
        if cell or self.underMouse():
            self._reveal([cell] if cell and not self.underMouse() else [])
        else:
            self._reveal(self.focus())

    def _reveal(self, cells: Sequence[Cell]) -> None:
        row, column = self.grid().revealing(cells).first
        self.down.setValue(row)
        self.across.setValue(column)


class GapsPanel(TablePanel):
    def measure(self) -> TableShape:
        return gaps_shape(self.player.study.machine)

    def focus(self) -> Sequence[Cell]:
        cell = roles.focus(self.player.study.machine.state(self.player.timeline.at[Track.MACHINE]))
        return [cell] if cell else []

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        paint_gaps(canvas, self.grid(), self.player.study.machine, self.player.machine_frame())


class MongePanel(TablePanel):
    """Clicking a blocked cell shows a quadruple that blocks it, and clicking again the next."""

    caption_lines = 4

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.selected: Cell | None = None
        self._clicks = self._selected_at = 0
        self.player.loaded.connect(self._deselect)
        self._quadruple: Quadruple | None = None
        self._reason = ""

    def measure(self) -> TableShape:
        return monge_shape(self.player.study.tableau)

    def _deselect(self) -> None:
        self.selected = None

    def follow(self) -> None:
        self._explain()
        if self.player.study.monge:
            super().follow()
        else:
            self.set_ranges(self.table_area(), (0, 0), (1, 1))

    def _explain(self) -> None:
        run, words = self.player.study.monge, self.player.narrator.words
        self._quadruple, self._reason = None, ""
        if run is None:
            return
        state = run.state(self.player.timeline.at[Track.MONGE])
        if state.index != self._selected_at:
            self.selected = None
        cell = self.selected or (state.least_blocked() if state.is_stuck else None)
        corners = run.blockers(state, cell) if cell else []
        if cell and corners:
            which = self._clicks % len(corners) if self.selected else 0
            self._quadruple = cell, corners[which]
            self._reason = blocked_text(words, *self._quadruple)
            if not self.grid().revealing(self._quadruple[::-1]).shows(corners[which]):
                self._reason += f" Its far corner is {words.cell(corners[which])}."
            elif not self.selected:
                self._reason += " Click any cell."
            elif len(corners) > 1:
                self._reason += (
                    f" Conflict {which + 1} of {len(corners)}: click again for the next."
                )
        elif cell:
            self._reason = unblocked_text(words, run, state, cell)

    def focus(self) -> Sequence[Cell]:
        frame = self.player.monge_frame()
        if self._quadruple or self.selected:
            return self._quadruple[::-1] if self._quadruple else []
        return [frame.after.placed] if frame and frame.after.placed else []

    def mousePressEvent(self, event: QMouseEvent) -> None:
        cell = self.mark_at(event.position()).cell
        self._clicks = self._clicks + 1 if cell == self.selected else 0
        self.selected, self._selected_at = cell, self.player.timeline.at[Track.MONGE]
        self._explain()
        self.update()

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        study, frame, size = self.player.study, self.player.monge_frame(), self.caption_size
        sentence = self.player.narrator.sentence(Track.MONGE)
        if study.monge is None or frame is None:
            paint_prose(canvas, area, f"{sentence.lead}.", sentence.text, size, canvas.theme.ink)
            return
        paint_monge(canvas, self.grid(), study.tableau, study.monge, frame, self._quadruple)
        caption, line = self.caption_area(), line_height(size)
        paint_monge_key(canvas, QRectF(0, caption.top(), area.width(), line))
        is_stuck = frame.after.is_stuck
        text = self._reason if self.selected else f"{sentence.text} {self._reason}".strip()
        lead = f"{sentence.lead}." if is_stuck else ""
        paint_prose(
            canvas, caption.adjusted(0, line + _LEADING, 0, 0), lead, text, size, canvas.theme.now
        )


class GreedyPanel(TablePanel):
    caption_lines = 3

    def measure(self) -> TableShape:
        return greedy_shape(self.player.study.tableau)

    def focus(self) -> Sequence[Cell]:
        latest = self.player.greedy_frame().after.latest
        return [latest.cell] if latest else []

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        study, frame, theme = self.player.study, self.player.greedy_frame(), canvas.theme
        paint_greedy(canvas, self.grid(), study.tableau, frame)
        caption, size = self.caption_area(), self.caption_size
        line = line_height(size)
        total = f"Total {brief(frame.after.value, 12)}"
        used = canvas.text(total, QPointF(0, caption.top() + line / 2), size, theme.ink, True, LEFT)
        remark = stand_in_remark(study, self.player.timeline.order)
        if remark:
            beside = QRectF(used.right() + size, caption.top(), 0, line)
            beside.setRight(area.right())
            paint_prose(canvas, beside, "", remark, size, theme.ink)
        text = self.player.narrator.sentence(Track.GREEDY).text
        paint_prose(canvas, caption.adjusted(0, line + _LEADING, 0, 0), "", text, size, theme.ink)
