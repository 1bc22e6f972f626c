"""The figures beside the dual plots: each rod's height and price, and the two totals."""

from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF

from henon_gui.activities.machine.dual import total_formula
from henon_gui.methods.machine.history import DualReading, History, read_heights, read_prices
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.numbers import brief
from henon_gui.model.run import Frame
from henon_gui.render import motion
from henon_gui.render.canvas import DASHED, LEFT, RIGHT, SOLID, Canvas, spread
from henon_gui.render.fonts import line_height, shorten, text_width
from henon_gui.render.names import fit_names, widest
from henon_gui.slides import roles
from henon_gui.slides.figures import Mark

_ROOM = 7
_LEADER = 14
_total_formula = lru_cache(maxsize=2)(total_formula)


@lru_cache(maxsize=1)
def _readings(run: MachineRun, state: MachineState) -> tuple[DualReading, DualReading]:
    return read_heights(run, state), read_prices(run, state)


class RodFigures:
    """A line for each rod at the end of its curve, with its height and price at the cursor."""

    def __init__(self, run: MachineRun, history: History, size: int, room: float) -> None:
        self._run, self._size, tableau = run, size, run.tableau
        self._height_width, self._price_width = (
            max(text_width(brief(x, _ROOM), size) for k in (0, -1) for x in series[k].levels)
            + size * 1.7
            for series in (history.heights, history.prices)
        )
        sides = tableau.names[: tableau.m], tableau.names[tableau.m :]
        fair = max(room - self._height_width - self._price_width - _LEADER, size * 3.6)
        width = int(min(widest(tableau.names, size, True) + 1, fair))
        self._names = [name[0] for side in sides for name in fit_names(side, width, size, True)]
        self._name_width = widest(tuple(self._names), size, True)
        self.width = (
            _LEADER + self._name_width + self._height_width + self._price_width + size * 0.6
        )

    def paint(
        self, canvas: Canvas, area: QRectF, frame: Frame[MachineState], ends: dict[int, float]
    ) -> None:
        """`ends` gives the y at which each rod's curve ends."""
        run, theme, size, m = self._run, canvas.theme, self._size, self._run.tableau.m
        state, pitch = motion.shown_state(frame), size + 3
        heights, prices = (reading.levels for reading in _readings(run, state))
        by_turns = sorted(ends, key=lambda rod: rod if rod < m else rod - m)
        wanted = dict.fromkeys([*canvas.pointed.rods(m), *roles.noteworthy(state, m), *by_turns])
        room = int(area.height() // pitch) - 1
        rods = sorted([rod for rod in wanted if rod in ends][:room])
        heading = "now" if len(rods) == state.q else f"{len(rods)} of {state.q:,} rods"
        ys = spread(
            [ends[rod] for rod in rods], pitch, area.top() + 1.5 * pitch, area.bottom() - pitch / 2
        )
        right = QPointF(area.right() - size * 0.75, min(ys, default=pitch) - pitch)
        canvas.text(heading, right, size, theme.now, True, RIGHT)
        for rod, y in zip(rods, ys, strict=True):
            is_pointed, x = rod in canvas.pointed.rods(m), area.left() + _LEADER
            colour = theme.pointed if is_pointed else theme.ink
            rod_colour = theme.pointed if is_pointed else motion.rod_colour(theme, frame, rod)
            canvas.line([QPointF(area.left(), ends[rod]), QPointF(x - 5, y)], theme.idle)
            canvas.dot(QPointF(x - 5, y), size * 0.24, rod_colour)
            canvas.text(self._names[rod], QPointF(x, y), size, colour, True, LEFT)
            x += self._name_width + size * 0.6
            for symbol, value, width in (
                ("α" if rod < m else "β", heights[rod], self._height_width),
                ("u" if rod < m else "v", prices[rod], self._price_width),
            ):
                canvas.text(symbol, QPointF(x, y), size, theme.quiet, align=LEFT)
                x += width
                canvas.text(
                    brief(value, _ROOM), QPointF(x - size * 0.75, y), size, colour, align=RIGHT
                )
            line = QRectF(area.left(), y - pitch / 2, area.width(), pitch)
            canvas.spots.append((line, Mark.of_rod(rod, m)))


def paint_totals(
    canvas: Canvas, area: QRectF, run: MachineRun, state: MachineState, as_prices: bool, size: int
) -> None:
    """Write the key of the second plot, with its two values at the cursor."""
    theme, line = canvas.theme, line_height(size)
    reading = _readings(run, state)[as_prices]
    is_own_value = run.tableau.problem.maximize and run.gauge.offset == 0
    names: Sequence[str] = ("Energy U", "Plan's value" if is_own_value else "Plan, by stud height")
    if as_prices:
        names = ("Dual value", "Plan's value" if run.tableau.problem.maximize else "Plan's cost")
    rows = ((reading.bound, theme.ink, SOLID), (reading.plan, theme.ready, DASHED))
    for k, (name, (value, colour, style)) in enumerate(zip(names, rows, strict=True)):
        at = area.topLeft() + QPointF(0, (k + 0.5) * line)
        canvas.line([at + QPointF(1, 0), at + QPointF(size * 1.3, 0)], colour, 2, style)
        figure = canvas.text(brief(value), QPointF(area.right(), at.y()), size, colour, True, RIGHT)
        at += QPointF(size * 1.7, 0)
        canvas.text(shorten(name, figure.left() - at.x() - 4, size), at, size, colour, align=LEFT)
    at_rest = state.phase is Phase.RELEASE
    formula = "" if as_prices else _total_formula(run, at_rest)
    if formula and text_width(formula, size, True) <= area.width():
        at, colour = area.topRight() + QPointF(0, 2.4 * line), theme.now if at_rest else theme.quiet
        canvas.text(formula, at, size, colour, at_rest, RIGHT)
