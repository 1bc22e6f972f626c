"""The copy of unsaved work that survives a crash. It keeps invalid cells too."""

import dataclasses
import json
from fractions import Fraction

from henon_gui.editing.draft import Draft, Entry
from henon_gui.editing.subjects import DRAFTS
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import ratio

_VERSION = 1
_KINDS = {kind.__name__: kind for kind, _ in DRAFTS.values()}


def recovery_bytes(draft: Draft) -> bytes:
    fields = {field.name: getattr(draft, field.name) for field in dataclasses.fields(draft)}
    fields["kind"] = type(draft).__name__
    return json.dumps({"version": _VERSION, **fields}, default=Fraction.as_integer_ratio).encode()


def recovered_draft(content: bytes) -> Draft:
    try:
        fields = json.loads(content)
        kind = _KINDS[fields.get("kind", Draft.__name__)]
        # Beside its title and sense, a draft of any kind holds only tables.
        names = {field.name for field in dataclasses.fields(kind)} - {"title", "maximize"}
        tables = {name: tuple(tuple(map(_entry, line)) for line in fields[name]) for name in names}
        lines = tables.pop("lines")
        is_table = len(lines) > 2 and len(lines[0]) > 2 and len(set(map(len, lines))) == 1
        if fields["version"] == _VERSION and is_table:
            return kind(lines, str(fields["title"]), bool(fields["maximize"]), **tables)
    except (ValueError, LookupError, TypeError, AttributeError, ZeroDivisionError):
        pass
    raise InputError("The copy of the unsaved work is damaged, or is from a newer henon-gui.")


def _entry(value: list[int] | int | str | None) -> Entry:
    return ratio(*value) if isinstance(value, list) else value
