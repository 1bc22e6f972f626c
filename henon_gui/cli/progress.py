"""One line of progress on a terminal, which is wiped when the work ends."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from henon_gui.model.progress import ProgressCallback, unreported

_QUIET_SECONDS = 0.25
_WIDTH = 60


@contextmanager
def terminal_progress() -> Iterator[ProgressCallback]:
    """Nothing is written to a pipe or a file, nor for work that is over in a moment."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield unreported
        return
    due, has_written = time.monotonic() + _QUIET_SECONDS, False

    def report(activity: str, share: float) -> None:
        nonlocal due, has_written
        if time.monotonic() >= due:
            due, has_written = time.monotonic() + _QUIET_SECONDS, True
            print(f"\r{f'{activity}: {share:.0%}':<{_WIDTH}}", end="", file=sys.stderr, flush=True)

    try:
        yield report
    finally:
        if has_written:
            print(f"\r{'':<{_WIDTH}}\r", end="", file=sys.stderr, flush=True)
