"""Caches whose keys keep a whole problem alive, and which let go of it once it is replaced."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])
_CACHES: list[dict[Hashable, tuple[int, Any]]] = []
_problems = 0


def problem_cache(maxsize: int) -> Callable[[Function], Function]:
    """Keep the results used most recently, for a function of a tableau, a run or a figure."""

    def decorate(function: Function) -> Function:
        @wraps(function)
        def cached(*arguments: Hashable, **named: Hashable) -> Any:
            key = (*arguments, *named.items())
            # Two threads may be here, so no step counts on what an earlier one saw.
            entry = kept.pop(key, None) or (_problems, function(*arguments, **named))
            kept[key] = entry
            if len(kept) > maxsize:
                for stale in list(kept)[:-maxsize]:
                    kept.pop(stale, None)
            return entry[1]

        kept: dict[Hashable, tuple[int, Any]] = {}
        _CACHES.append(kept)
        return cast(Function, cached)

    return decorate


def begin_problem() -> None:
    global _problems
    _problems += 1


def forget_earlier_problems() -> None:
    """Drop what was worked out before the last `begin_problem`."""
    for kept in _CACHES:
        for key, (problem, _) in kept.copy().items():
            if problem < _problems:
                kept.pop(key, None)
