"""One frame of the machine as bars and studs with heights and colours."""

from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.costs import Cell
from henon_gui.model.run import Frame
from henon_gui.paint import motion
from henon_gui.paint.easing import during, mix
from henon_gui.paint.machine.camera import ROD_OVERHANG, ROD_START, STOP_AT, Projection
from henon_gui.paint.theme import Theme
from henon_gui.story import roles

_ALL_STUDS_UP_TO = 1_000
_CONTACTS_UP_TO = 200
_STOP_OVERHANG = 0.35


@dataclass(frozen=True)
class Bar:
    """A rod or a stop. It runs `across` (like a row) or in depth, from `start` to `end`.

    `height` is that of the face that bears load: underneath a bar that runs across, and on top
    of one that runs in depth.
    """

    node: int
    across: bool
    at: float
    start: float
    end: float
    height: float
    colour: str
    opacity: float = 1.0

    def point(self, view: Projection, along: float) -> QPointF:
        """Return a point on the centre line of the bearing face."""
        place = (along, self.at) if self.across else (self.at, along)
        return view.point(*place, self.height)

    def core(self, view: Projection, along: float) -> QPointF:
        """Return a point in the middle of the bar's cross-section."""
        lift = view.bar_height / 2
        return self.point(view, along) + QPointF(0, -lift if self.across else lift)

    def axis(self, view: Projection) -> tuple[QPointF, QPointF]:
        return self.core(view, self.start), self.core(view, self.end)


def deepest_columns(run: MachineRun) -> list[float]:
    """Return how far each column has sunk by the end of the run."""
    final, columns = run.final, range(run.tableau.m, run.final.q)
    depths, moving = final.sunk.tolist(), final.moving.tolist()
    return [(depths[j] + run.fall * moving[j]) / run.gauge.top for j in columns]


class Model:
    def __init__(self, run: MachineRun, frame: Frame[MachineState], theme: Theme) -> None:
        self.run, self.frame, self.state = run, frame, motion.shown_state(frame)
        self.m, self.n = run.tableau.m, run.tableau.n
        self.lit_links = roles.lit_links(self.state)
        self.closing, self.contact = (
            roles.closing_gap(frame.after, frame.t >= 1),
            roles.lit_contact(self.state),
        )
        self.shows_all_studs = self.m * self.n <= _ALL_STUDS_UP_TO
        self._theme, self._depths = theme, self._find_depths()
        self.rods = [self._rod(rod) for rod in range(self.m + self.n)]
        leaving = during(frame.t, 0, 0.8) if self.state.phase is Phase.RELEASE else 0.0
        self.p = Bar(
            self.state.p, True, STOP_AT - 0.25 * leaving, -_STOP_OVERHANG,
            self.n - 1 + _STOP_OVERHANG, 0.0, theme.stop, 1 - leaving,
        )  # fmt: skip
        self.q_pieces = self._q_pieces(leaving)

    def _find_depths(self) -> list[float]:
        frame, top = self.frame, self.run.gauge.top
        before, after = frame.before.sunk.tolist(), frame.after.sunk.tolist()
        share = motion.travel(frame)
        if self.state.phase is Phase.FALL:
            moving = frame.after.moving.tolist()
            after = [depth + self.run.fall * moving[k] for k, depth in enumerate(after)]
            share = frame.t**2
        return [mix(a / top, b / top, share) for a, b in zip(before, after, strict=True)]

    def _rod(self, rod: int) -> Bar:
        colour, depth = motion.rod_colour(self._theme, self.frame, rod), self._depths[rod]
        # Neighbours differ a little in shade, or they would merge where they overlap.
        colour = self._theme.deep(colour, 0.11 * (rod % 2))
        if rod < self.m:
            return Bar(rod, True, rod, ROD_START, self.n - 1 + ROD_OVERHANG, 1 - depth, colour)
        return Bar(rod, False, rod - self.m, ROD_START, self.m - 1 + ROD_OVERHANG, -depth, colour)

    def _q_pieces(self, leaving: float) -> list[Bar]:
        """Return Q whole, or a piece under each row that still lies on one."""
        q, at, colour = self.state.q, STOP_AT - 0.25 * leaving, self._theme.stop
        if not self.run.one_by_one:
            end, height = self.m - 1 + _STOP_OVERHANG, 1 - self._depths[q]
            return [Bar(q, False, at, -_STOP_OVERHANG, end, height, colour, 1 - leaving)]
        pieces = []
        for i in range(self.m):
            if self.frame.before.parent[i] == q:
                gone = leaving if self.state.parent[i] == q else motion.capture_progress(self.frame)
                height = self.rods[i].height
                pieces.append(Bar(q, False, at, i - 0.3, i + 0.3, height, colour, 1 - gone))
        return pieces

    @cached_property
    def studs(self) -> dict[Cell, tuple[float, float]]:
        """The heights of the foot and head of each stud on show."""
        run, tableau = self.run, self.run.tableau
        if self.shows_all_studs:
            cells = [(i, j) for i in range(self.m) for j in range(self.n)]
        else:
            in_contact = run.shipments(self.state)
            is_sparse = len(in_contact) <= _CONTACTS_UP_TO
            cells = [
                (i, j) for i, j in in_contact if is_sparse or (i, self.m + j) in self.lit_links
            ]
            cells += filter(None, [self.closing])
        return {cell: self.stud(cell) for cell in cells if tableau.costs.allowed[cell]}

    def stud(self, cell: Cell) -> tuple[float, float]:
        foot = self.rods[self.m + cell[1]].height
        return foot, foot + self.run.stud(cell) / self.run.gauge.top

    def link_point(self, view: Projection, upper: int, lower: int) -> QPointF:
        """Return where a row touches Q or a stud, or where a column touches P."""
        if upper == self.state.p:
            return self.rods[lower].point(view, STOP_AT)
        return self.rods[upper].point(view, STOP_AT if lower == self.state.q else lower - self.m)
