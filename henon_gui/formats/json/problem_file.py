"""The JSON problem file."""

import difflib
import json
import re
from typing import Any

from henon_gui.formats.bookmarks import BOOKMARK_KEYS, Bookmark, bookmark_fields
from henon_gui.formats.cost_rows import cost_rows
from henon_gui.formats.json.parsing import parse_json
from henon_gui.model import limits
from henon_gui.model.building import build_problem
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, spell
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback

VERSION = 1
_KEYS = ("version", "title", "sense", "rows", "columns", "costs", "supply", "demand")
_SENSES = {"min": False, "minimise": False, "minimize": False}
_SENSES |= {"max": True, "maximise": True, "maximize": True}
_OWN_KEY = re.compile(r'"(?:version|arcs|nodes|production)"\s{0,80}:|"costs"\s{0,80}:(?!\s*\{)')
_TABLE = re.compile(r"[\[{:]\s{0,80}[\[{(][^\[{(]{0,200}[0-9]|\)\s{0,9}:\s{0,9}[0-9]")


def is_problem_json(text: str, ending: str) -> bool:
    """Tell a problem file, even a broken one, from a bare matrix or an object copied from code."""
    head = text[:1000].lstrip()
    if not head.startswith("{"):
        from henon_gui.formats.text.code.reading import may_be_code

        return ending == ".json" and not may_be_code(text)
    if re.match(r'\{\s*(?:["}]|\Z)', head):
        return bool(_OWN_KEY.search(text)) or not _TABLE.search(text, 0, 2**18)
    return not _TABLE.search(text, 0, 2**18)


def fields_in(text: str) -> dict[str, Any]:
    fields = parse_json(text)
    if not isinstance(fields, dict):
        raise InputError('A problem file is a JSON object, such as {"costs": [[1, 2], [3, 4]]}.')
    _check_version(fields.get("version", str(VERSION)))
    return fields


def title_and_sense(fields: dict[str, Any]) -> tuple[str, bool]:
    title, sense = fields.get("title") or "", fields.get("sense", "min")
    if not isinstance(title, str):
        raise InputError(f'"title" must be text, not {quoted(title)}.')
    if str(sense).strip().lower() not in _SENSES:
        raise InputError(f'"sense" must be "min" or "max", not {quoted(sense)}.')
    return title, _SENSES[sense.strip().lower()]


def problem_of_fields(
    fields: dict[str, Any], notes: list[str], report: ProgressCallback
) -> Problem:
    check_keys(fields, notes, _KEYS)
    if "costs" not in fields:
        raise InputError('The key "costs" is missing. It holds one list of costs for each row.')
    title, maximize = title_and_sense(fields)
    return build_problem(
        fields["costs"],
        fields.get("supply"),
        fields.get("demand"),
        rows=fields.get("rows"),
        columns=fields.get("columns"),
        title=title,
        maximize=maximize,
        notes=notes,
        report=report,
    )


def problem_fields(problem: Problem) -> dict[str, str]:
    """Return JSON text by key, with one row of costs a line."""
    rows = cost_rows(problem.matrix, lambda cost: "null" if cost is None else dump_number(cost))
    lines = (", ".join(map(str, row)) for row in rows)
    fields = {
        "sense": dump("max" if problem.maximize else "min"),
        "rows": dump(problem.rows),
        "columns": dump(problem.columns),
        "costs": "[\n" + ",\n".join(f"    [{line}]" for line in lines) + "\n  ]",
    }
    for key, amounts in (("supply", problem.supply), ("demand", problem.demand)):
        fields[key] = f"[{', '.join(map(dump_number, amounts))}]"
    return fields


def file_bytes(title: str, own: dict[str, str], place: Bookmark | None) -> bytes:
    fields = {"version": dump(VERSION), "title": dump(title), **own}
    if place is not None:
        fields |= {key: dump(value) for key, value in bookmark_fields(place).items()}
    parts = [part for key, value in fields.items() for part in (",\n", f'  "{key}": ', value)]
    # Half a surrogate pair has no UTF-8, and Python's escape for it is also JSON's.
    return "".join(["{\n", *parts[1:], "\n}\n"]).encode(errors="backslashreplace")


def dump(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def dump_number(value: Number) -> str:
    """Quote what JSON cannot say, and what other programs would round to a float."""
    text = spell(value)
    if len(text) > limits.DIGITS:
        # A fraction may fit the limit where its decimal does not.
        text = str(value)
    return f'"{text}"' if "/" in text or len(text) > 15 else text


def _check_version(version: object) -> None:
    if not (isinstance(version, str) and re.fullmatch(r"[1-9][0-9]{0,8}(\.0)?", version)):
        raise InputError(f'"version" must be a whole number from 1, not {quoted(version)}.')
    if float(version) > VERSION:
        raise InputError(
            f"This file has format version {version}, from a newer henon-gui. "
            f"This one reads up to version {VERSION}: update it to open the file."
        )


def check_keys(fields: dict[str, Any], notes: list[str], keys: tuple[str, ...]) -> None:
    absent = [key for key in keys if key not in fields]
    unknown = [key for key in fields if key not in keys + BOOKMARK_KEYS]
    for key in unknown[:50]:
        # A misspelt "supply" would otherwise turn the problem into an assignment, silently.
        meant = difflib.get_close_matches(key[:40].lower().strip(), absent, 1, 0.7)
        if meant:
            raise InputError(f'The key {quoted(key)} is unknown. Did you mean "{meant[0]}"?')
    if unknown:
        notes.append(f"Unknown keys were ignored: {', '.join(map(quoted, unknown[:8]))}.")
