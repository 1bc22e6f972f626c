"""How a slide would like its panels to share the room."""

from collections.abc import Callable
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Split:
    """Parts side by side, or one above the other. Each is a panel's id or a split, with a share.

    `least` is the width and height that it needs at 1280 × 720, whatever its parts do.
    """

    is_across: bool
    parts: tuple[tuple["str | Split", float], ...]
    least: tuple[int, int] = (0, 0)


Part = str | Split


def across(*parts: tuple[Part, float]) -> Split:
    return Split(True, parts)


def down(*parts: tuple[Part, float]) -> Split:
    return Split(False, parts)


def at_least(width: int, height: int, part: Part) -> Split:
    return Split(True, ((part, 1),), (width, height))


def ids_in(part: Part) -> list[str]:
    """Return the panels in reading order, which is also their order of importance."""
    return [part] if isinstance(part, str) else [x for each, _ in part.parts for x in ids_in(each)]


def rearranged(part: Part, change: Callable[[str], Part | None]) -> Part | None:
    """Put something else in each panel's place, or with None leave it out."""
    if isinstance(part, str):
        return change(part)
    parts = tuple((new, share) for each, share in part.parts if (new := rearranged(each, change)))
    return replace(part, parts=parts) if parts else None
