"""How long work reports its progress and learns that it is no longer wanted."""

from collections.abc import Callable

ProgressCallback = Callable[[str, float], None]
"""Called with what is being done and the share done. It may raise `Cancelled`."""


class Cancelled(Exception):
    """The user no longer wants this work."""


def unreported(activity: str, share: float) -> None:
    """The `ProgressCallback` for callers who just wait."""
