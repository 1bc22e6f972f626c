"""Keeps finished experiments, so that an edit of the problem on show does not run them again."""

from collections.abc import Callable, Hashable
from threading import Lock

from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.walks import Walk

_KEPT = 64
_walks: dict[Hashable, Walk] = {}
_lock = Lock()


def remembered(make: Callable[..., Walk], report: ProgressCallback, *settings: Hashable) -> Walk:
    """Return `make(*settings, report)`. A cancelled experiment leaves nothing behind."""
    key = (make, *settings)
    walk = _walks.get(key) or make(*settings, report)
    with _lock:
        _walks[key] = walk
        if len(_walks) > _KEPT:
            del _walks[next(iter(_walks))]
    return walk
