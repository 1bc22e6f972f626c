"""The JSON problem file."""

import difflib
import json
import re
from typing import Any

from henon_gui.model import limits
from henon_gui.model.building import build_problem
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.problem import Problem
from henon_gui.model.progress import Report

VERSION = 1
_KEYS = ("version", "title", "sense", "rows", "columns", "costs", "supply", "demand")
_SENSES = {"min": False, "minimise": False, "minimize": False}
_SENSES |= {"max": True, "maximise": True, "maximize": True}
_STRING_OR_BRACKET = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?|[\[\]{}]', re.DOTALL)


def read_json(text: str, notes: list[str], report: Report) -> Problem:
    fields = _parse(text)
    if not isinstance(fields, dict):
        raise InputError('A problem file is a JSON object, such as {"costs": [[1, 2], [3, 4]]}.')
    _check_version(fields.get("version", str(VERSION)))
    _check_keys(fields, notes)
    title, sense = fields.get("title") or "", fields.get("sense", "min")
    if not isinstance(title, str):
        raise InputError(f'"title" must be text, not {quoted(title)}.')
    if str(sense).lower() not in _SENSES:
        raise InputError(f'"sense" must be "min" or "max", not {quoted(sense)}.')
    return build_problem(
        fields["costs"],
        fields.get("supply"),
        fields.get("demand"),
        rows=fields.get("rows"),
        columns=fields.get("columns"),
        title=title,
        maximize=_SENSES[sense.lower()],
        notes=notes,
        report=report,
    )


def _parse(text: str) -> Any:
    _check_depth(text)
    try:
        # Numbers stay text, to be read exactly, and later, where their cell can be named.
        return json.loads(
            text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"The JSON is broken at {place}: {error.msg}.") from None


def _check_depth(text: str) -> None:
    depth = 0
    for token in _STRING_OR_BRACKET.finditer(text):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth > limits.JSON_DEPTH:
            line = text.count("\n", 0, token.start()) + 1
            raise InputError(
                f"At line {line} the JSON nesting is over the limit of {limits.JSON_DEPTH} levels."
            )


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise InputError(f"The key {quoted(key)} appears twice. Keep one of them.")
        fields[key] = value
    return fields


def _check_version(version: object) -> None:
    if not (isinstance(version, str) and re.fullmatch(r"[1-9][0-9]{0,8}(\.0)?", version)):
        raise InputError(f'"version" must be a whole number from 1, not {quoted(version)}.')
    if float(version) > VERSION:
        raise InputError(
            f"This file has format version {version}, from a newer henon-gui. "
            f"This one reads up to version {VERSION}: update it to open the file."
        )


def _check_keys(fields: dict[str, Any], notes: list[str]) -> None:
    absent = [key for key in _KEYS if key not in fields]
    unknown = [key for key in fields if key not in _KEYS]
    for key in unknown[:50]:
        # A misspelt "supply" would otherwise turn the problem into an assignment, silently.
        meant = difflib.get_close_matches(key[:40].lower().strip(), absent, 1, 0.7)
        if meant:
            raise InputError(f'The key {quoted(key)} is unknown. Did you mean "{meant[0]}"?')
    if "costs" in absent:
        raise InputError('The key "costs" is missing. It holds one list of costs for each row.')
    if unknown:
        notes.append(f"Unknown keys were ignored: {', '.join(map(quoted, unknown[:8]))}.")
