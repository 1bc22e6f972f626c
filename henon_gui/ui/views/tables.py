"""The three table panels of the main workspace."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QPointF, QRectF

from henon_gui.activities.machine.greedy import stand_in_remark
from henon_gui.activities.machine.monge import blocked_text, unblocked_text
from henon_gui.methods.machine.state import Phase
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number, brief
from henon_gui.model.run import Frame
from henon_gui.render import motion
from henon_gui.render.canvas import LEFT, Canvas
from henon_gui.render.fonts import line_height
from henon_gui.render.prose import paint_prose
from henon_gui.render.table.cells import paint_badge_key
from henon_gui.slides import roles
from henon_gui.slides.figures import Table
from henon_gui.slides.heat import costs_heat
from henon_gui.slides.tables import costs_table, gaps_table, greedy_table, monge_table
from henon_gui.slides.views import Track
from henon_gui.ui.session.context import ViewContext
from henon_gui.ui.session.repaints import LEISURELY
from henon_gui.ui.views.table import LEADING, TablePanel

State = TypeVar("State")


class GapsPanel(TablePanel):
    pace = LEISURELY

    def instant(self) -> Hashable:
        frame = self.player.machine_frame()
        if frame.after.phase is Phase.DESCENT:
            return self.fade(frame), int(motion.shown_state(frame).sunk.sum())
        # A readjustment changes forces only, and the table shows none.
        return None if frame.after.phase is Phase.READJUSTMENT else self.fade(frame)

    def tables(self) -> Frame[Table]:
        run, frame = self.player.study.machine, self.player.machine_frame()
        may_tell = not self.context.hide_answers
        closing = roles.closing_gap(frame.after, frame.t >= 1 and may_tell)
        before = gaps_table(run, frame.before, roles.closing_gap(frame.before, may_tell))
        return Frame(before, gaps_table(run, motion.shown_state(frame), closing), frame.t)


class MongePanel(TablePanel):
    """Clicking a blocked cell shows a quadruple that blocks it, and clicking again the next."""

    pace, caption_lines = LEISURELY, 4

    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self.selected: Cell | None = None
        self._clicks = self._selected_at = 0
        self._quadruple: tuple[Cell, Cell] | None = None
        self._reason = self._advice = ""
        self._made: tuple[Hashable, Frame[Table]] | None = None
        self.player.loaded.connect(self._deselect)

    def _deselect(self) -> None:
        self.selected = self._quadruple = None

    def follow(self) -> None:
        self.caption_lines = 2 if self.player.study.monge is None else 4 - bool(self.magnification)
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

    def instant(self) -> Hashable:
        tables = self.tables()
        return None if tables.before is tables.after else self.fade(tables)

    def tables(self) -> Frame[Table]:
        """Past the limit for a sequence, the costs are shown alone."""
        timeline, tableau, run = (
            self.player.timeline,
            self.player.study.tableau,
            self.player.study.monge,
        )
        key = timeline, self.steps_taken, self._quadruple, self.context.hide_answers
        if self._made is None or self._made[0] != key:
            frame = timeline.monge_frame(0)
            if run and frame:
                tables = _tables_of(
                    frame, partial(monge_table, tableau, run, quadruple=self._quadruple)
                )
            else:
                tables = Frame(costs_table(tableau), costs_table(tableau), 1)
            if self.context.hide_answers:
                tables = replace(tables, after=replace(tables.after, heat=costs_heat(tableau)))
            self._made = key, tables
        return replace(self._made[1], t=self.player.progress)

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
        super().draw(canvas, area)
        caption, line, advice = self.caption_area(), line_height(size), self._advice
        if timeline.study.monge is None:
            paint_prose(canvas, caption, f"{sentence.lead}.", sentence.text, size, canvas.theme.ink)
            return
        if not self.magnification:
            paint_badge_key(canvas, QRectF(0, caption.top(), area.width(), line))
            caption.adjust(0, line, 0, 0)
        if self._quadruple and not self.grid(tables.after).shows(self._quadruple[1]):
            advice = f"Its far corner is {timeline.words.cell(self._quadruple[1])}."
        text = " ".join(
            filter(None, ["" if self.selected else sentence.text, self._reason, advice])
        )
        frame = timeline.monge_frame(1)
        lead = f"{sentence.lead}." if frame and frame.after.is_stuck else ""
        paint_prose(canvas, caption.adjusted(0, LEADING, 0, 0), lead, text, size, canvas.theme.now)


class GreedyPanel(TablePanel):
    pace, caption_lines = LEISURELY, 3

    def __init__(self, context: ViewContext) -> None:
        super().__init__(context)
        self._made: tuple[Hashable, Frame[Table], Number] | None = None

    def instant(self) -> Hashable:
        tables = self.tables()
        return None if tables.before is tables.after else self.fade(tables)

    def _this_step(self) -> tuple[Frame[Table], Number]:
        """Return the tables and the total, made once a step since a state replays the fill."""
        timeline = self.player.timeline
        key = timeline, timeline.fill, self.steps_taken
        if self._made is None or self._made[0] != key:
            frame = timeline.greedy_frame(0)
            self._made = (
                key,
                _tables_of(frame, partial(greedy_table, timeline.study.tableau)),
                frame.after.value,
            )
        return self._made[1:]

    def tables(self) -> Frame[Table]:
        return replace(self._this_step()[0], t=self.player.progress)

    def draw(self, canvas: Canvas, area: QRectF) -> None:
        super().draw(canvas, area)
        timeline, ink = self.player.timeline, canvas.theme.ink
        caption, size = self.caption_area(), self.caption_size
        line = line_height(size)
        total = f"Total {brief(self._this_step()[1], 12)}"
        used = canvas.text(total, QPointF(0, caption.top() + line / 2), size, ink, True, LEFT)
        remark = stand_in_remark(timeline.study, timeline.order)
        if remark:
            beside = QRectF(
                QPointF(used.right() + size, caption.top()),
                QPointF(area.right(), caption.top() + line),
            )
            paint_prose(canvas, beside, "", remark, size, ink)
        text = timeline.sentence(Track.GREEDY).text
        paint_prose(canvas, caption.adjusted(0, line + LEADING, 0, 0), "", text, size, ink)


def _tables_of(frame: Frame[State], table: Callable[[State], Table]) -> Frame[Table]:
    after = table(frame.after)
    return Frame(after if frame.before is frame.after else table(frame.before), after, frame.t)
