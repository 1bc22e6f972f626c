"""Parses JSON so that numbers stay text, to be read exactly where their cell can be named."""

import json
import json.scanner
import re
from collections.abc import Callable
from functools import lru_cache
from json.decoder import JSONArray  # type: ignore[attr-defined]
from typing import Any

from henon_gui.formats.json.limits import check_json_size
from henon_gui.formats.packed_cells import FEWEST_CELLS, PackedCells, packed
from henon_gui.model.errors import InputError, quoted

_REMEMBERED = 2**16
_LONG_TEXT = 2**20
_OPENS_TABLE = re.compile(r"\s*\[")


def parse_json(text: str) -> Any:
    check_json_size(text)
    # Equal numbers share one string, which saves most of a large file's memory.
    keep: Callable[[str], str] = lru_cache(_REMEMBERED)(str)
    options: dict[str, Any] = {"parse_int": keep, "parse_float": keep, "parse_constant": str}
    kind = _RowDecoder if len(text) > _LONG_TEXT else json.JSONDecoder
    try:
        return json.loads(text, cls=kind, object_pairs_hook=_object, **options)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"The JSON is broken at {place}: {error.msg}.") from None


class _RowDecoder(json.JSONDecoder):
    """Takes a table row by row, since one long call would hold up the window and the memory."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._whole = json.JSONDecoder(**options).raw_decode
        options.update(parse_int=str, parse_float=str)
        self._plain = json.JSONDecoder(**options).raw_decode
        self.parse_array = self._array
        self.scan_once = json.scanner.py_make_scanner(self)  # type: ignore[attr-defined]

    def _array(self, place: tuple[str, int], scan: object) -> Any:
        text, inside = place
        if _OPENS_TABLE.match(text, inside):
            return JSONArray(place, self._row)
        return self._whole(text, inside - 1)

    def _row(self, text: str, start: int) -> tuple[Any, int]:
        row, end = self._plain(text, start)
        if isinstance(row, list) and len(row) >= FEWEST_CELLS:
            kinds = set(map(type, row))
            if kinds == {str} or (kinds == {str, type(None)} and "" not in row):
                cells = packed(row if kinds == {str} else [cell or "" for cell in row])
                if isinstance(cells, PackedCells):
                    costs = cells.costs(False, lambda cell: not cell and kinds != {str})
                    if costs is not None:
                        return costs, end
            return self._whole(text, start)
        return row, end


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise InputError(f"The key {quoted(key)} appears twice. Keep one of them.")
        fields[key] = value
    return fields
