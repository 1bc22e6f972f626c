"""How a slide would like its panels to share the room."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Split:
    """Parts side by side, or one above the other. Each is a panel's id or a split, with a share."""

    is_across: bool
    parts: tuple[tuple["str | Split", float], ...]


def across(*parts: tuple[str | Split, float]) -> Split:
    return Split(True, parts)


def down(*parts: tuple[str | Split, float]) -> Split:
    return Split(False, parts)
