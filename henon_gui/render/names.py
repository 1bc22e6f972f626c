"""Fits names into a width so that different names still look different."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise, takewhile
from operator import eq

from henon_gui.model.tableau import Tableau
from henon_gui.render.fonts import shorten, text_width, wrap
from henon_gui.render.theme import SMALLEST_TYPE

_SHORT_WIDTH = 108
"""About thirteen letters."""
Lines = tuple[str, ...]

_WORD = re.compile(r"[^\s_-]+[\s_-]*")


@lru_cache(maxsize=256)
def fit_names(
    names: tuple[str, ...], width: int, size: int, bold: bool = False, lines: int = 1
) -> tuple[Lines, ...]:
    """Return each name on up to `lines` lines, giving up as little of it as possible."""
    fitter = _Fitter(width, size, bold, lines)
    labels = [fitter.whole(name) for name in names]
    if all(labels):
        return tuple(labels)
    for k, (shared, own) in enumerate(_split_shared_words(names)):
        if shared:
            labels[k] = fitter.whole(_initials(shared) + (". " if len(own) > 2 else "") + own)
        labels[k] = labels[k] or fitter.cut(own)
    # Names that look alike once cut try their endings, their initials, and at worst their place.
    attempts: tuple[Callable[[int], Lines], ...] = (
        lambda k: fitter.cut(names[k], ending=_ending(names[k])),
        lambda k: fitter.cut(_initials(names[k])),
        lambda k: (f"#{k + 1}",),
    )
    for attempt in attempts:
        owners: dict[Lines, set[str]] = {}
        for label, name in zip(labels, names, strict=True):
            owners.setdefault(label, set()).add(name)
        labels = [x if len(owners[x]) == 1 else attempt(k) for k, x in enumerate(labels)]
    return tuple(labels)


@lru_cache(maxsize=32)
def short_names(names: tuple[str, ...]) -> tuple[str, ...]:
    """Return the one short form of each of a side's names, whatever the room and the type."""
    return tuple(lines[0] for lines in fit_names(names, _SHORT_WIDTH, SMALLEST_TYPE, True))


def short_rod_names(tableau: Tableau) -> tuple[str, ...]:
    return short_names(tableau.names[: tableau.m]) + short_names(tableau.names[tableau.m :])


@lru_cache(maxsize=256)
def widest(names: tuple[str, ...], size: int, bold: bool = False) -> float:
    return max(text_width(name, size, bold) for name in names)


class _Fitter:
    def __init__(self, width: int, size: int, bold: bool, lines: int) -> None:
        self._width, self._type, self._lines = width, (size, bold), lines
        # An ellipsis would take the room of two letters in a narrow place.
        self._mark = "…" if width > 5 * size else "."

    def whole(self, name: str) -> Lines:
        """Return the name uncut, or nothing if it does not fit."""
        lines = wrap(name, self._width, *self._type)
        fits = all(text_width(line, *self._type) <= self._width for line in lines)
        return tuple(lines) if fits and len(lines) <= self._lines else ()

    def cut(self, name: str, ending: str = "") -> Lines:
        wrapped = wrap(name, self._width, *self._type)
        lines = [*wrapped[: self._lines - 1], " ".join(wrapped[self._lines - 1 :])]
        kept = [line for line in lines if line] or [name]
        marks = [self._mark] * (len(kept) - 1) + [self._mark + ending]
        pairs = zip(kept, marks, strict=True)
        return tuple(shorten(line, self._width, *self._type, mark) for line, mark in pairs)


def _split_shared_words(names: Sequence[str]) -> list[tuple[str, str]]:
    """Split each name into the first words that another name has too, and the rest."""
    words = [_WORD.findall(name) or [name] for name in names]
    shared = [0] * len(names)
    for a, b in pairwise(sorted(range(len(names)), key=words.__getitem__)):
        common = sum(takewhile(bool, map(eq, words[a], words[b])))
        for k in (a, b):
            shared[k] = max(shared[k], min(common, len(words[k]) - 1))
    return [
        ("".join(parts[:count]), "".join(parts[count:]) if count else name)
        for name, parts, count in zip(names, words, shared, strict=True)
    ]


def _ending(name: str) -> str:
    number = re.search(r"\d{1,4}$", name)
    return number[0] if number else name[-1:] if len(_WORD.findall(name)) < 2 else ""


def _initials(name: str) -> str:
    words = (word.strip(" _-") for word in _WORD.findall(name))
    return "".join(word if word.isdigit() else word[:1] for word in words)
