"""A production problem's part of a JSON file."""

from dataclasses import asdict
from typing import Any

from henon_gui.formats.json.problem_file import dump_number, problem_fields, problem_of_fields
from henon_gui.model.curves import Curve, PointsCurve
from henon_gui.model.errors import InputError
from henon_gui.model.production import Production
from henon_gui.model.progress import ProgressCallback


def production_of_fields(
    fields: dict[str, Any], notes: list[str], report: ProgressCallback
) -> Production:
    if "supply" in fields:
        raise InputError('With "production" the supplies are chosen. Remove it or "supply".')
    table = {key: value for key, value in fields.items() if key != "production"}
    return Production.of(problem_of_fields(table, notes, report), fields["production"])


def production_fields(production: Production) -> dict[str, str]:
    fields = problem_fields(production.routes)
    del fields["supply"], fields["sense"]
    entries = ",\n".join(f"    {{{_entry(curve)}}}" for curve in production.curves)
    return fields | {"production": f"[\n{entries}\n  ]"}


def _entry(curve: Curve) -> str:
    if isinstance(curve, PointsCurve):
        points = (f"[{dump_number(x)}, {dump_number(y)}]" for x, y in curve.points)
        return f'"points": [{", ".join(points)}]'
    return ", ".join(f'"{key}": {dump_number(value)}' for key, value in asdict(curve).items())
