"""Keeps the garbage collector off for as long as anyone needs it off."""

import gc

_reasons: set[str] = set()
_was_enabled = True


def pause(reason: str) -> None:
    global _was_enabled
    if not _reasons:
        _was_enabled = gc.isenabled()
    _reasons.add(reason)
    gc.disable()


def resume(reason: str) -> None:
    _reasons.discard(reason)
    if _was_enabled and not _reasons:
        gc.enable()
