"""The machine at one instant, as bars and studs with heights and colours.

Heights are shares of the highest that a row ever is.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from PySide6.QtCore import QPointF

from henon_gui.methods.machine.state import Link
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.model.tableau import Tableau
from henon_gui.render.machine.camera import Projection, floor_plan
from henon_gui.render.theme import Theme
from henon_gui.slides.figures import NOTHING, Mark, Tone

ALL_STUDS_UP_TO = 400
_CONTACTS_UP_TO = 200
_GIRTHS = 10
_SMALL, _TINY = 25, 12
_FADED = 0.25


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
    tone: Tone = Tone.PLAIN
    _axes: dict[Projection, tuple[QPointF, QPointF]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def point(self, view: Projection, along: float) -> QPointF:
        """Return a point on the centre line of the bearing face."""
        place = (along, self.at) if self.across else (self.at, along)
        return view.point(*place, self.height)

    def core(self, view: Projection, along: float) -> QPointF:
        """Return a point in the middle of the bar's cross-section."""
        lift = view.bar_height / 2 / (view.rise or 1)
        if self.across:
            return view.point(along, self.at, self.height + lift)
        return view.point(self.at, along, self.height - lift)

    def axis(self, view: Projection) -> tuple[QPointF, QPointF]:
        if view not in self._axes:
            self._axes[view] = self.core(view, self.start), self.core(view, self.end)
        return self._axes[view]


def rod_bar(
    tableau: Tableau, rod: int, height: float, colour: str, tone: Tone, theme: Theme
) -> Bar:
    # Neighbours differ a little in shade, or they would merge where they overlap.
    shade, is_row = theme.deep(colour, 0.06 * (rod % 2)), rod < tableau.m
    plan = floor_plan(tableau.m, tableau.n)
    if is_row:
        return Bar(rod, True, rod, plan.left, plan.row_end, height, shade, tone=tone)
    return Bar(rod, False, rod - tableau.m, plan.back * 0.7, plan.front, height, shade, tone=tone)


@dataclass(frozen=True, eq=False)
class MachineModel:
    """`marked` studs are NOW when they change, and NEXT when they are about to, or are at fault.

    `deepest` tells how far each column ever sinks. `noteworthy` rods are named first when room is
    short, and `alarmed` ones are named in the colour of change.
    """

    tableau: Tableau
    rods: Sequence[Bar]
    stud_length: Callable[[Cell], float]
    forces: Mapping[Link, Number]
    marked: Mapping[Cell, Tone]
    deepest: Sequence[float]
    noteworthy: Sequence[int]
    alarmed: Sequence[int] = ()
    p: Sequence[Bar] = ()
    q_pieces: Sequence[Bar] = ()
    lowered_piece: Sequence[Bar] = ()
    most_studs: int = ALL_STUDS_UP_TO
    gantry_opacity: float = 0.0

    @cached_property
    def m(self) -> int:
        return self.tableau.m

    @property
    def n(self) -> int:
        return self.tableau.n

    @property
    def shows_all_studs(self) -> bool:
        return self.m * self.n <= self.most_studs

    @property
    def is_small(self) -> bool:
        """Tell whether every stud can carry its cost."""
        return self.m * self.n <= _SMALL

    @property
    def is_tiny(self) -> bool:
        """Tell whether every stud can carry its shipment too."""
        return self.m * self.n <= _TINY

    def mark_of(self, bar: Bar) -> Mark:
        return Mark.of_rod(bar.node, self.m)

    def prominence(self, pointed: Mark, part: Bar | Cell) -> float:
        """Return the opacity of a rod or a stud: pointing at one fades the rest."""
        if pointed == NOTHING:
            return 1
        if isinstance(part, Bar):
            return 1 if part.node in pointed.rods(self.m) else _FADED
        return 1 if pointed in (part, (part[0], None), (None, part[1])) else _FADED

    def girth(self, link: Link) -> float:
        """Return the force on a stud as a share of the greatest possible, in visible steps."""
        return round(_GIRTHS * self.forces.get(link, 0) / self._heaviest) / _GIRTHS

    @cached_property
    def _heaviest(self) -> int:
        return max(self.tableau.supply + self.tableau.demand) or 1

    def look(self) -> object:
        """Return all that the bars, the studs and their names depend on, within one step."""
        girths = {link: self.girth(link) for link in self.forces}
        return self.rods, self.p, self.q_pieces, girths, self.marked, self.noteworthy, self.alarmed

    def is_stop(self, node: int) -> bool:
        return node >= len(self.rods)

    def contacts(self) -> list[Cell]:
        return [(i, j - self.m) for i, j in self.forces if not self.is_stop(max(i, j))]

    def studs_on_show(self) -> list[Cell]:
        if self.shows_all_studs:
            return [(i, j) for i, j in np.argwhere(self.tableau.costs.allowed).tolist()]
        contacts = self.contacts()
        cells = [*(contacts if len(contacts) <= _CONTACTS_UP_TO else ()), *self.marked]
        return [cell for cell in cells if self.tableau.costs.allowed[cell]]

    def stud(self, cell: Cell) -> tuple[float, float]:
        """Return the heights of a stud's foot and head."""
        foot = self.rods[self.m + cell[1]].height
        return foot, foot + self.stud_length(cell)

    def link_point(self, view: Projection, upper: int, lower: int) -> QPointF:
        """Return where a row touches Q or a stud, or where a column touches P."""
        if self.is_stop(upper):
            return self.rods[lower].point(view, view.plan.p)
        return self.rods[upper].point(view, view.plan.q if self.is_stop(lower) else lower - self.m)
