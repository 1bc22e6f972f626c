"""The copy of unsaved work that survives a crash. It keeps invalid cells too."""

import dataclasses
import json
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from henon_gui.editing.draft import Draft
from henon_gui.editing.lines import Entry, Line, WideLine, line_of
from henon_gui.editing.subjects import DRAFTS
from henon_gui.model.cost_rows import ExactRow
from henon_gui.model.costs import Row
from henon_gui.model.errors import InputError
from henon_gui.model.numbers import ratio
from henon_gui.model.progress import ProgressCallback, unreported

_VERSION = 1
_KINDS = {kind.__name__: kind for kind, _ in DRAFTS.values()}
_FAULTS = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError)


def recovery_bytes(draft: Draft, report: ProgressCallback = unreported) -> bytes:
    """Lines are written one by one, since one long call would hold up the window."""

    def parts() -> Iterator[bytes]:
        yield _dump(fields)[:-1] + b', "lines": ['
        for i, line in enumerate(draft.lines):
            report("Keeping a copy", i / len(draft.lines))
            yield (b"," if i else b"") + _dump(_stored(line))
        yield b"]}"

    fields = {x.name: getattr(draft, x.name) for x in dataclasses.fields(draft)}
    fields |= {"version": _VERSION, "kind": type(draft).__name__}
    del fields["lines"]
    return b"".join(parts())


def _dump(value: object) -> bytes:
    return json.dumps(value, default=Fraction.as_integer_ratio).encode()


def _stored(line: Line) -> object:
    if not isinstance(line, WideLine):
        return line
    units, allowed, scale = line.costs.row
    if line.texts or units.dtype == object:
        return list(line)
    width = next(k for k in (2, 4, 8) if np.array_equal(units.astype(f"<i{k}"), units))
    return {
        "ends": [line.name, line.amount],
        "scale": scale,
        "width": width,
        "units": units.astype(f"<i{width}").tobytes().hex(),
        "allowed": np.packbits(allowed).tobytes().hex(),
    }


def recovered_draft(content: bytes) -> Draft:
    try:
        fields = json.loads(content, object_hook=_unpacked)
        kind = _KINDS[fields.get("kind", Draft.__name__)]
        # Beside its title and sense, a draft of any kind holds only tables.
        names = {field.name for field in dataclasses.fields(kind)} - {"title", "maximize"}
        tables = {name: tuple(map(_line, fields[name])) for name in names}
        lines, title, maximize = tables.pop("lines"), fields["title"], fields["maximize"]
        is_table = len(lines) > 2 and len(lines[0]) > 2 and len(set(map(len, lines))) == 1
        is_typed = isinstance(title, str) and isinstance(maximize, bool)
        if fields["version"] == _VERSION and is_table and is_typed:
            body = (line_of(line[0], line[1:-1], line[-1]) for line in lines[1:-1])
            draft = kind((tuple(lines[0]), *body, tuple(lines[-1])), title, maximize, **tables)
            if draft.is_well_formed():
                return draft
    except _FAULTS:
        pass
    raise InputError("The copy of the unsaved work is damaged, or is from a newer henon-gui.")


def _unpacked(fields: dict[str, Any]) -> Any:
    if "units" not in fields:
        return fields
    units = np.frombuffer(bytes.fromhex(fields["units"]), f"<i{fields['width']:d}")
    bits = np.frombuffer(bytes.fromhex(fields["allowed"]), np.uint8)
    allowed, scale = np.unpackbits(bits)[: len(units)].astype(bool), fields["scale"]
    if type(scale) is not int or scale < 1 or units[~allowed].any():
        raise ValueError
    name, amount = map(_entry, fields["ends"])
    return WideLine(name, ExactRow(Row(units.astype(np.int64), allowed, scale)), amount, {})


def _line(stored: Any) -> Line:
    if not isinstance(stored, list | WideLine):
        raise TypeError
    return stored if isinstance(stored, WideLine) else tuple(map(_entry, stored))


def _entry(value: Any) -> Entry:
    if isinstance(value, list) and list(map(type, value)) == [int, int]:
        return ratio(*value)
    if isinstance(value, bool) or not isinstance(value, int | str | None):
        raise TypeError
    return value
