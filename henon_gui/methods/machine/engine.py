"""Hénon's algorithm (section 6): lower Q until the studs carry every row."""

import statistics
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from henon_gui.methods.machine.gaps import Clearances, GapSearch
from henon_gui.methods.machine.gauge import Gauge
from henon_gui.methods.machine.rig import Pose, Rig
from henon_gui.methods.machine.version_a import Scan
from henon_gui.methods.machine.version_b import BranchMinima
from henon_gui.model import limits
from henon_gui.model.costs import Cell, Costs
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau

CHECKPOINT_CYCLES = 64
SEARCHES: dict[str, type[GapSearch]] = {"a": Scan, "b": BranchMinima}
_SCANNED_AT_ONCE = 3_000
_SAMPLED_ROWS = 16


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


@dataclass
class Log:
    """The moves of a run. `checkpoints[k]` is the pose before move k·CHECKPOINT_CYCLES."""

    checkpoints: list[Pose]
    moves: list[Move] = field(default_factory=list)
    carried: int = 0
    ending: Ending = Ending.AT_REST
    last_piece: int | None = None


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


def suited_search(costs: Costs) -> str:
    """Version A wins on a small table, and where a row's least cost is often tied."""
    if costs.units.size <= _SCANNED_AT_ONCE:
        return "a"
    sample = range(0, costs.shape[0], -(-costs.shape[0] // _SAMPLED_ROWS))
    rows = [costs.units[i][costs.allowed[i]] for i in sample]
    ties = [int((row == row.min()).sum()) for row in rows if row.size]
    return "a" if ties and statistics.median(ties) > 3 else "b"


class Engine:
    """Runs the machine once."""

    def __init__(self, tableau: Tableau, options: Options, report: ProgressCallback) -> None:
        picks = options.picks
        self.gauge = Gauge.of(tableau.costs)
        self.clearances = Clearances(tableau.costs, self.gauge, tableau.m if picks else 1)
        start = Pose.at_start(tableau.supply, tableau.demand, self.clearances.dtype)
        self.rig = Rig(tableau.m, start)
        self.search = options.search or suited_search(tableau.costs)
        self._gaps = SEARCHES[self.search](self.rig, self.clearances)
        self._most_cycles = min(limits.CYCLES, options.first_cycles or limits.CYCLES)
        self._log = Log([start])
        self._pieces = range(tableau.m) if options.one_by_one else [None]
        self._total, self._report, self._picks = tableau.total, report, picks

    def run(self) -> Log:
        for piece in self._pieces:
            self.rig.take_up(piece)
            self._log.ending, self._log.last_piece = self._lower(), piece
            if self._log.ending is not Ending.AT_REST:
                break
        return self._log

    def _lower(self) -> Ending:
        rig, gaps = self.rig, self._gaps
        while rig.has_two_trees():
            pick = self._picks.get(len(self._log.moves) + 1, _NO_PICK)
            smallest = gaps.smallest(pick.contact)
            if smallest is None:
                weighed_down = any(rig.force[row] for row in rig.rows_on_moving_stop())
                return Ending.FALLS if weighed_down else Ending.AT_REST
            if len(self._log.moves) == self._most_cycles:
                return (
                    Ending.CYCLE_LIMIT if self._most_cycles == limits.CYCLES else Ending.UNFINISHED
                )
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
        log = self._log
        log.moves.append(move)
        log.carried += load
        if len(log.moves) % CHECKPOINT_CYCLES == 0:
            log.checkpoints.append(self.rig.pose())
            self._report(f"Solving: cycle {len(log.moves):,}", log.carried / (self._total or 1))
