"""Finds rows and columns by name."""

from collections.abc import Sequence


def rods_named(names: Sequence[str], wanted: str) -> list[int]:
    """Return the rods whose names hold a text in any case: whole names first, then beginnings."""
    text, folded = wanted.strip().casefold(), [name.casefold() for name in names]
    found = [rod for rod, name in enumerate(folded) if text and text in name]
    return sorted(found, key=lambda rod: (folded[rod] != text, not folded[rod].startswith(text)))
