"""Hénon's algorithm (section 6): lower Q until the studs carry every row."""

import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from henon_gui.methods.machine.gaps import Clearances, GapSearch
from henon_gui.methods.machine.rig import Pose, Rig
from henon_gui.methods.machine.version_a import Scan
from henon_gui.methods.machine.version_b import BranchMinima
from henon_gui.model import limits
from henon_gui.model.costs import Cell, Costs
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau

SEARCHES: dict[str, type[GapSearch]] = {"a": Scan, "b": BranchMinima}
_SCANNED_AT_ONCE = 3_000
_SAMPLED_ROWS = 16
_CHECKPOINT_CYCLES = 64


class Ending(Enum):
    AT_REST = auto()
    FALLS = auto()
    CYCLE_LIMIT = auto()
    UNFINISHED = auto()


class Move(NamedTuple):
    """All that must be kept of a cycle to play it again."""

    piece: int | None
    descent: int
    contact: Cell
    weakest: int


class Pick(NamedTuple):
    """How someone wants the ties of one cycle broken. What is not a tie is ignored."""

    contact: Cell | None
    weakest: int | None


_NO_PICK = Pick(None, None)


@dataclass(frozen=True)
class Log:
    """The moves of a run. `checkpoints[k]` is the pose after (k + 1)·`spacing` of them."""

    moves: Sequence[Move]
    checkpoints: Sequence[Pose]
    spacing: int
    final: Pose
    ending: Ending
    last_piece: int | None


@dataclass(frozen=True)
class Options:
    """How to run the machine. None of these changes the best total.

    With `one_by_one`, Q is cut into a piece for each row (section 7.1). `search` forces one of
    `SEARCHES`, and `first_cycles` leaves the run unfinished after that many.
    """

    one_by_one: bool = False
    search: str | None = None
    picks: Mapping[int, Pick] = field(default_factory=dict)
    first_cycles: int | None = None
    in_python: bool = False

    @property
    def most_cycles(self) -> int:
        return min(limits.CYCLES, self.first_cycles or limits.CYCLES)

    @property
    def cut_short(self) -> Ending:
        """How a run ends that needs more than the `most_cycles`."""
        return Ending.CYCLE_LIMIT if self.most_cycles == limits.CYCLES else Ending.UNFINISHED


def checkpoint_spacing(tableau: Tableau) -> int:
    """Large poses are kept less often, as copying them would rival the solving."""
    return max(_CHECKPOINT_CYCLES, (tableau.m + tableau.n) // 8)


def suited_search(costs: Costs) -> str:
    """Version A wins on a small table, and where a row's least cost is often tied."""
    if costs.units.size <= _SCANNED_AT_ONCE:
        return "a"
    sample = range(0, costs.shape[0], -(-costs.shape[0] // _SAMPLED_ROWS))
    rows = [costs.units[i][costs.allowed[i]] for i in sample]
    ties = [int((row == row.min()).sum()) for row in rows if row.size]
    return "a" if ties and statistics.median(ties) > 3 else "b"


class Engine:
    """Runs the machine once, in Python. `compiled.py` makes the same moves faster."""

    def __init__(self, tableau: Tableau, options: Options, report: ProgressCallback) -> None:
        clearances = Clearances(tableau.costs, tableau.m if options.picks else 1)
        self.rig = Rig(tableau.m, Pose.at_start(tableau.supply, tableau.demand, clearances.dtype))
        self.search = options.search or suited_search(tableau.costs)
        self._gaps = SEARCHES[self.search](self.rig, clearances)
        self._moves, self._checkpoints, self._carried = list[Move](), list[Pose](), 0
        self._spacing = checkpoint_spacing(tableau)
        self._pieces = range(tableau.m) if options.one_by_one else [None]
        self._total, self._report, self._options = tableau.total, report, options

    def run(self) -> Log:
        rig = self.rig
        for piece in self._pieces:
            rig.take_up(piece)
            ending = self._lower()
            if ending is not Ending.AT_REST:
                break
        return Log(self._moves, self._checkpoints, self._spacing, rig.pose(), ending, piece)

    def _lower(self) -> Ending:
        rig, gaps, most_cycles = self.rig, self._gaps, self._options.most_cycles
        while rig.has_two_trees():
            pick = self._options.picks.get(len(self._moves) + 1, _NO_PICK)
            smallest = gaps.smallest(pick.contact)
            if smallest is None:
                weighed_down = any(rig.force[row] for row in rig.rows_on_moving_stop())
                return Ending.FALLS if weighed_down else Ending.AT_REST
            if len(self._moves) == most_cycles:
                return self._options.cut_short
            distance, contact = smallest
            rig.descend(distance)
            path = rig.touch(contact)
            load = path.readjust()
            weakest = path.weakest(pick.weakest)
            rig.break_link(path, weakest)
            gaps.note_cycle(path)
            self._record(Move(rig.piece, distance, contact, weakest), load)
        return Ending.AT_REST

    def _record(self, move: Move, load: int) -> None:
        self._moves.append(move)
        self._carried += load
        if len(self._moves) % self._spacing == 0:
            self._checkpoints.append(self.rig.pose())
            self._report(f"Solving: cycle {len(self._moves):,}", self._carried / (self._total or 1))
