"""Where a lecture stands, and how that is kept in a problem file."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from henon_gui.methods.catalogue import DEFAULT_METHOD, LOWERINGS, METHODS
from henon_gui.model.errors import quoted

BOOKMARK_KEYS = ("method", "step", "activity", "choices", "bookmarks")


@dataclass(frozen=True)
class Bookmark:
    """A step of an activity's walk. With no `activity`, the `method` tells which is meant."""

    method: str = DEFAULT_METHOD
    step: int = 0
    activity: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    bookmarks: tuple["Bookmark", ...] = ()

    @property
    def lowering(self) -> str:
        """How the machine is lowered. Other methods are shown by activities."""
        return self.method if self.method in LOWERINGS else DEFAULT_METHOD

    @property
    def shown_activity(self) -> str:
        return self.activity or METHODS[self.method].activity


def bookmark_fields(place: Bookmark) -> dict[str, Any]:
    fields: dict[str, Any] = {"method": place.method, "step": place.step}
    extras = {
        "activity": place.activity,
        "choices": dict(place.choices),
        "bookmarks": [bookmark_fields(each) for each in place.bookmarks],
    }
    return fields | {key: value for key, value in extras.items() if value}


def read_bookmark(fields: Mapping[str, Any], notes: list[str]) -> Bookmark | None:
    """Numbers arrive as text. A place that makes no sense is noted, and never loses the problem."""
    given = {key: fields[key] for key in BOOKMARK_KEYS if fields.get(key) is not None}
    if not given:
        return None
    saved = given.get("bookmarks", [])
    if not (isinstance(saved, list) and all(isinstance(each, dict) for each in saved)):
        notes.append("The saved bookmarks are not a list of places, so they were left out.")
        saved = []
    bookmarks = tuple(filter(None, (_place(each, notes) for each in saved)))
    place = _place(given, notes)
    return replace(place or Bookmark(), bookmarks=bookmarks) if bookmarks else place


def _place(given: Mapping[str, Any], notes: list[str]) -> Bookmark | None:
    method, step = given.get("method", DEFAULT_METHOD), given.get("step", "0")
    activity, choices = given.get("activity", ""), given.get("choices", {})
    if not (isinstance(method, str) and method in METHODS):
        notes.append(f"The saved method {quoted(method)} is unknown, so it opens at the start.")
        return None
    if not (isinstance(step, str) and re.fullmatch(r"[0-9]{1,12}(\.0)?", step)):
        notes.append(f"The saved step {quoted(step)} is not a count, so it opens at the start.")
        return Bookmark(method)
    texts = [activity, *choices.values()] if isinstance(choices, dict) else [None]
    if not all(isinstance(text, str) for text in texts):
        notes.append("The saved activity and its choices are not text, so it opens at the start.")
        return Bookmark(method)
    return Bookmark(method, int(float(step)), activity, choices)
