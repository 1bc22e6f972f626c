"""Runs the machine in `kernel.c`, where that has been built and the numbers fit its words."""

import ctypes
import os
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, overload

import numpy as np

from henon_gui.methods.machine.engine import Ending, Log, Move, Options, checkpoint_spacing
from henon_gui.methods.machine.gaps import Clearances
from henon_gui.methods.machine.rig import Pose
from henon_gui.model.costs import Integers
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau

LIBRARY = Path(__file__).with_name("kernel.dll" if os.name == "nt" else "kernel.so.1")
_INTERFACE = 1
_PAUSED, _AT_REST, _FALLS, _OUT_OF_CYCLES, _TOO_DEEP = range(5)
_WIDTHS = (2, 4, 8)
_BATCH_NODES = 2_000_000
"""Cycles times nodes between two chances to cancel."""


@cache
def _library() -> ctypes.CDLL | None:
    """ctypes lets go of the GIL during each call."""
    try:
        library = ctypes.CDLL(str(LIBRARY))
    except OSError:
        return None
    small, large, array = ctypes.c_int32, ctypes.c_int64, ctypes.c_void_p
    library.henon_bytes.argtypes, library.henon_bytes.restype = [small] * 5, large
    library.henon_start.argtypes = [array, *[small] * 5, array, array, large, array, large, large]
    library.henon_pose.argtypes = [array, array]
    library.henon_run.argtypes = [array, large, array, array, array]
    return library if library.henon_interface() == _INTERFACE else None


def is_in_use() -> bool:
    return os.environ.get("HENON_GUI_ENGINE") != "python" and _library() is not None


def can_run(tableau: Tableau, options: Options, clearances: Clearances) -> bool:
    fits = clearances.dtype is np.int64 and tableau.costs.units.dtype == np.int64
    return (
        fits and tableau.total < 2**63 and not (options.picks or options.in_python) and is_in_use()
    )


class _Rows(Sequence[Any]):
    """The lines of some arrays of one length, made into objects only when they are asked for."""

    def __init__(self, batches: list[Integers], make: Any) -> None:
        self._batches, self._make = batches, make
        self._length = sum(map(len, batches))

    def __len__(self) -> int:
        return self._length

    @overload
    def __getitem__(self, index: int) -> Any: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Any]: ...
    def __getitem__(self, index: int | slice) -> Any:
        places = range(self._length)[index]
        if isinstance(places, range):
            return [self[k] for k in places]
        batch, line = divmod(places, len(self._batches[0]))
        return self._make(self._batches[batch][line])

    def __iter__(self) -> Iterator[Any]:
        return (self._make(line) for batch in self._batches for line in batch)


def _move(numbers: Integers) -> Move:
    piece, descent, row, column, weakest = numbers.tolist()
    return Move(None if piece < 0 else piece, descent, (row, column), weakest)


def _pose(lines: Integers) -> Pose:
    parent, force = (tuple(line[:-2].tolist()) for line in lines[:2])
    return Pose(parent, force, lines[2].copy(), lines[3] != 0)


def run(
    tableau: Tableau,
    options: Options,
    clearances: Clearances,
    search: str,
    report: ProgressCallback,
) -> Log:
    """Take the narrowest gaps that hold the clearances, and start again if rods sink too deep."""
    for width in _WIDTHS:
        if clearances.widest <= (2 ** (8 * width - 1) - 1) // 7:
            log = _attempt(tableau, options, clearances.shift, search, width, report)
            if log:
                return log
    raise AssertionError("A rod has sunk deeper than the bound in Clearances.")


def _attempt(
    tableau: Tableau,
    options: Options,
    shift: int,
    search: str,
    width: int,
    report: ProgressCallback,
) -> Log | None:
    library, nodes = _library(), tableau.m + tableau.n + 2
    assert library is not None
    shape = tableau.m, tableau.n, width, options.one_by_one, search == "b"
    room = np.empty(library.henon_bytes(*shape) + 64, np.uint8)
    machine = -(-room.ctypes.data // 64) * 64
    units, allowed = map(np.ascontiguousarray, (tableau.costs.units, tableau.costs.allowed))
    amounts = np.array(tableau.supply + tableau.demand, np.int64)
    spacing = checkpoint_spacing(tableau)
    addresses = units.ctypes.data, allowed.ctypes.data, shift, amounts.ctypes.data
    library.henon_start(machine, *shape, *addresses, options.most_cycles, spacing)
    checkpoints = max(min(_BATCH_NODES // nodes, tableau.m * tableau.n) // spacing, 1)
    moves, poses, progress, status = [], [], np.zeros(3, np.int64), _PAUSED
    done = carried = piece = 0
    while status == _PAUSED:
        report(f"Solving: cycle {done:,}", carried / (tableau.total or 1))
        moves.append(np.empty((checkpoints * spacing, 5), np.int64))
        poses.append(np.empty((checkpoints, 4, nodes), np.int64))
        outputs = (array.ctypes.data for array in (moves[-1], poses[-1], progress))
        status, before = library.henon_run(machine, checkpoints * spacing, *outputs), done
        done, carried, piece = progress.tolist()
    if status == _TOO_DEEP:
        return None
    moves[-1], poses[-1] = moves[-1][: done - before], poses[-1][: (done - before) // spacing]
    final = np.empty((4, nodes), np.int64)
    library.henon_pose(machine, final.ctypes.data)
    ending = {_AT_REST: Ending.AT_REST, _FALLS: Ending.FALLS}.get(status, options.cut_short)
    last_piece = None if piece < 0 else piece
    return Log(_Rows(moves, _move), _Rows(poses, _pose), spacing, _pose(final), ending, last_piece)
