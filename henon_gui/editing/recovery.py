"""The copy of unsaved work that survives a crash. It keeps invalid cells too."""

import json
from fractions import Fraction

from henon_gui.editing.draft import Draft, Entry
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import ratio

_VERSION = 1


def recovery_bytes(draft: Draft) -> bytes:
    fields = {"title": draft.title, "maximize": draft.maximize, "lines": draft.lines}
    return json.dumps({"version": _VERSION, **fields}, default=Fraction.as_integer_ratio).encode()


def recovered_draft(content: bytes) -> Draft:
    try:
        fields = json.loads(content)
        lines = tuple(tuple(map(_entry, line)) for line in fields["lines"])
        is_table = len(lines) > 2 and len(lines[0]) > 2 and len(set(map(len, lines))) == 1
        if fields["version"] == _VERSION and is_table:
            return Draft(lines, str(fields["title"]), bool(fields["maximize"]))
    except (ValueError, LookupError, TypeError, ZeroDivisionError):
        pass
    raise InputError("The copy of the unsaved work is damaged, or is from a newer henon-gui.")


def _entry(value: list[int] | int | str | None) -> Entry:
    return ratio(*value) if isinstance(value, list) else value
