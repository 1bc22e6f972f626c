"""A panel that scrolls a table, and the three such panels of the main workspace."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from henon_gui.model.costs import Cell
from henon_gui.model.numbers import brief
from henon_gui.model.run import Frame
from henon_gui.paint import motion
from henon_gui.paint.canvas import LEFT, Canvas
from henon_gui.paint.cells import paint_badge_key
from henon_gui.paint.fonts import line_height
from henon_gui.paint.grid import Grid
from henon_gui.paint.prose import paint_prose
from henon_gui.paint.table import TablePicture, places_of, table_grid
from henon_gui.story import roles
from henon_gui.story.figures import Table
from henon_gui.story.greedy import stand_in_remark
from henon_gui.story.monge import blocked_text, unblocked_text
from henon_gui.story.tables import gaps_table, greedy_table, monge_table
from henon_gui.story.views import Track
from henon_gui.ui.panels.scrolling import ScrollingPanel
from henon_gui.ui.stage import Stage

_LEADING = 2


class TablePanel(ScrollingPanel):
    """A table, with `caption_lines` of text beneath it."""

    caption_lines = 0

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.player.stepped.connect(self.follow)
        stage.pointer_moved.connect(self._reveal_pointed)

    def tables(self) -> Frame[Table] | None:
        """Return the table as it was and as it is, if there is one to show."""
        raise NotImplementedError

    @property
    def caption_size(self) -> int:
        theme = self.stage.theme
        return min(max(theme.px(12), self.height() // 28), theme.px(18))

    def caption_area(self) -> QRectF:
        lines = self.caption_lines
        height = lines * line_height(self.caption_size) + _LEADING * bool(lines)
        return QRectF(0, self.height() - height, self.width(), height)

    def table_area(self) -> QRectF:
        return QRectF(0, 0, self.width() - 2, self.caption_area().top() - 2)

    def grid(self, table: Table) -> Grid:
        first = self.down.value(), self.across.value()
        return table_grid(table, self.table_area(), self.stage.theme.smallest).scrolled(first)

    def follow(self) -> None:
        if not self.isVisible():
            return
        tables = self.tables()
        if tables is None:
            self.set_ranges(self.table_area(), (0, 0), (1, 1))
            return
        grid = self.grid(tables.after)
        self.set_ranges(self.table_area(), grid.hidden, grid.shown)
        self._reveal(tables.after, tables.after.focus)

    def _reveal_pointed(self) -> None:
        tables = self.tables() if self.isVisible() and not self.underMouse() else None
        if tables and tables.after.is_tableau:
            cell = self.stage.pointed.cell
            self._reveal(tables.after, [cell] if cell else tables.after.focus)

    def _reveal(self, table: Table, cells: Sequence[Cell]) -> None:
        row, column = self.grid(table).revealing(places_of(table, cells)).first
        self.down.setValue(row)
        self.across.setValue(column)

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        tables = self.tables()
        if tables:
            grid = self.grid(tables.after)
            TablePicture(canvas, grid, tables.before, tables.after, tables.t).paint()


class GapsPanel(TablePanel):
    def tables(self) -> Frame[Table]:
        run, frame = self.player.study.machine, self.player.machine_frame()
        may_tell = not self.stage.keeps_secrets
        closing = roles.closing_gap(frame.after, frame.t >= 1 and may_tell)
        before = gaps_table(run, frame.before, roles.closing_gap(frame.before, may_tell))
        return Frame(before, gaps_table(run, motion.shown_state(frame), closing), frame.t)


class MongePanel(TablePanel):
    """Clicking a blocked cell shows a quadruple that blocks it, and clicking again the next."""

    caption_lines = 4

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.selected: Cell | None = None
        self._clicks = self._selected_at = 0
        self._quadruple: tuple[Cell, Cell] | None = None
        self._reason = self._advice = ""
        self.player.loaded.connect(self._deselect)

    def _deselect(self) -> None:
        self.selected = self._quadruple = None

    def follow(self) -> None:
        if self.isVisible():
            self._explain()
        super().follow()

    def _explain(self) -> None:
        run, words = self.player.study.monge, self.player.timeline.words
        self._quadruple, self._reason, self._advice = None, "", ""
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
            if not self.selected:
                self._advice = "Click any cell."
            elif len(corners) > 1:
                self._advice = f"Conflict {which + 1} of {len(corners)}: click again for the next."
        elif cell:
            self._reason = unblocked_text(words, run, state, cell)

    def tables(self) -> Frame[Table] | None:
        study, frame = self.player.study, self.player.timeline.monge_frame(self.player.progress)
        if study.monge is None or frame is None:
            return None
        before = monge_table(study.tableau, study.monge, frame.before)
        after = monge_table(study.tableau, study.monge, frame.after, self._quadruple)
        return Frame(before, after, frame.t)

    def clicked(self, at: QPointF) -> None:
        self.select(self.mark_at(at).cell)

    def select(self, cell: Cell | None) -> None:
        self._clicks = self._clicks + 1 if cell == self.selected else 0
        self.selected, self._selected_at = cell, self.player.timeline.at[Track.MONGE]
        self._explain()
        self.update()

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        timeline, tables, size = self.player.timeline, self.tables(), self.caption_size
        sentence = timeline.sentence(Track.MONGE)
        if tables is None:
            paint_prose(canvas, area, f"{sentence.lead}.", sentence.text, size, canvas.theme.ink)
            return
        super().draw(canvas, area)
        caption, line, advice = self.caption_area(), line_height(size), self._advice
        paint_badge_key(canvas, QRectF(0, caption.top(), area.width(), line))
        if self._quadruple and not self.grid(tables.after).shows(self._quadruple[1]):
            advice = f"Its far corner is {timeline.words.cell(self._quadruple[1])}."
        text = " ".join(
            filter(None, ["" if self.selected else sentence.text, self._reason, advice])
        )
        frame = timeline.monge_frame(1)
        lead = f"{sentence.lead}." if frame and frame.after.is_stuck else ""
        paint_prose(
            canvas, caption.adjusted(0, line + _LEADING, 0, 0), lead, text, size, canvas.theme.now
        )


class GreedyPanel(TablePanel):
    caption_lines = 3

    def tables(self) -> Frame[Table]:
        tableau, frame = (
            self.player.study.tableau,
            self.player.timeline.greedy_frame(self.player.progress),
        )
        return Frame(
            greedy_table(tableau, frame.before), greedy_table(tableau, frame.after), frame.t
        )

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        super().draw(canvas, area)
        timeline, ink = self.player.timeline, canvas.theme.ink
        caption, size = self.caption_area(), self.caption_size
        line = line_height(size)
        total = f"Total {brief(timeline.greedy_frame(1).after.value, 12)}"
        used = canvas.text(total, QPointF(0, caption.top() + line / 2), size, ink, True, LEFT)
        remark = stand_in_remark(timeline.study, timeline.order)
        if remark:
            beside = QRectF(
                QPointF(used.right() + size, caption.top()),
                QPointF(area.right(), caption.top() + line),
            )
            paint_prose(canvas, beside, "", remark, size, ink)
        text = timeline.sentence(Track.GREEDY).text
        paint_prose(canvas, caption.adjusted(0, line + _LEADING, 0, 0), "", text, size, ink)
