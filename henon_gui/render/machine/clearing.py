"""Tips the floor, once for a whole run, so that the rows hide each other least."""

from functools import lru_cache
from itertools import combinations
from weakref import WeakKeyDictionary

from PySide6.QtCore import QRectF

from henon_gui.methods.machine.run import MachineRun
from henon_gui.render.machine.camera import Camera, Projection
from henon_gui.slides.figures import Poses
from henon_gui.slides.heights import MOST_POSED_RODS, MOST_POSES

_LEANS = tuple(k / 20 for k in range(13, 29))
_PRICE_OF_LEANING, _PRICE_OF_STEEPNESS, _PRICE_OF_OVERHANG = 0.2, 0.6, 0.45
_known: WeakKeyDictionary[MachineRun, Poses] = WeakKeyDictionary()


def depths_along(run: MachineRun) -> Poses:
    """Return the poses after each cycle and at the end, or nothing for a large run."""
    if run.final.q > MOST_POSED_RODS or run.cycle_count > MOST_POSES:
        return ()
    if run not in _known:
        final = run.final
        states = [state.sunk.tolist()[: state.q] for _, state in run.cycles()]
        states.append(
            [int(final.sunk[k]) + run.fall * bool(final.moving[k]) for k in range(final.q)]
        )
        _known[run] = tuple(tuple(x / run.gauge.top for x in sunk) for sunk in states)
    return _known[run]


@lru_cache(maxsize=32)
def clearest_lean(
    depths: Poses, m: int, deepest: tuple[float, ...], width: float, height: float
) -> float:
    if not depths:
        return 1.0

    def fault(lean: float) -> float:
        view = Projection(Camera(), m, deepest, QRectF(0, 0, width, height), lean)
        hidden = [overlap(view, m, each) for each in depths]
        # The picture at rest is looked at longest.
        hiding = 2 * sum(hidden) / len(hidden) + hidden[-1]
        # Seen from high up, the rows begin to hide the columns instead.
        return hiding + _PRICE_OF_LEANING * abs(lean - 1) + _PRICE_OF_STEEPNESS * max(lean - 1.3, 0)

    return min(_LEANS, key=fault)


def overlap(view: Projection, m: int, depths: tuple[float, ...]) -> float:
    """Score each pair of rows: 1 if one is wholly hidden, and little if they graze.

    From the usual place rows are level, and columns stand side by side whatever their depths.
    """
    levels = [view.place(0, i, -depth)[1] for i, depth in enumerate(depths[:m])]
    reach = 2 * view.thickness
    hidden = sum(max(1 - abs(a - b) / reach, 0) ** 2 for a, b in combinations(levels, 2))
    # The lowest row should also stay above the furthest studs' feet, where their costs are.
    feet = view.place(0, 0, -min(depths[m:]))[1] - view.thickness
    overhang = max(levels) - view.ceiling * view.rise - feet
    return hidden + _PRICE_OF_OVERHANG * min(max(overhang / reach, 0), 1.5) * (m <= 5)
