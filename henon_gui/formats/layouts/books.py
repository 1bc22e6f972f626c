"""Chooses the sheet of a workbook that holds the problem."""

from collections.abc import Sequence
from dataclasses import replace

from henon_gui.formats.layouts.interpreting import LayoutDetector
from henon_gui.formats.layouts.words import label_kind
from henon_gui.formats.sheets import Content, Reading, Sheet
from henon_gui.model.errors import AdvisedNote, InputError, quoted
from henon_gui.model.progress import ProgressCallback

_SOLVER_REPORTS = ("answer report", "sensitivity report", "limits report", "feasibility report")


def read_sheets(
    sheets: Sequence[Sheet], layout: str | None, wanted: str | None, report: ProgressCallback
) -> Reading:
    if not sheets:
        raise InputError("The workbook is empty.")
    chosen = sheets if wanted is None else filter(None, [_named(sheets, wanted)])
    for each in chosen if layout is None else ():
        if each.markings.read_model:
            try:
                return replace(each.markings.read_model(report), sheets=tuple(sheets), sheet=each)
            except InputError as error:
                return Reading(None, str(error), tuple(sheets), each)
    if wanted is None:
        survey = _best(sheets, layout, report)
    elif sheet := _named(sheets, wanted):
        survey = LayoutDetector(sheet, layout, report)
    else:
        names = ", ".join(quoted(sheet.name) for sheet in sheets[:20])
        fault = f"There is no sheet {quoted(wanted)}. Choose from: {names}."
        return Reading(None, fault, tuple(sheets), sheets[0])
    reading = survey.reading(report)
    if reading.fault and len(sheets) > 1:
        reading = replace(reading, fault=f"Sheet {quoted(survey.sheet.name)}: {reading.fault}")
    joined = () if survey.sheet in sheets else (survey.sheet,)
    return replace(reading, sheets=(*sheets, *joined))


def _named(sheets: Sequence[Sheet], wanted: str) -> Sheet | None:
    numbered = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
    folded = {sheet.name.strip().casefold(): sheet for sheet in sheets}
    return (numbered | folded).get(wanted.strip().casefold())


def _best(sheets: Sequence[Sheet], layout: str | None, report: ProgressCallback) -> LayoutDetector:
    models = [sheet for sheet in sheets if not sheet.name.lower().startswith(_SOLVER_REPORTS)]
    surveys = [LayoutDetector(sheet, layout, report) for sheet in models or sheets]
    best = max(surveys, key=lambda survey: (survey.is_own, replace(survey.merit, cells=0)))
    others = [survey for survey in surveys if survey is not best]
    if not best.merit.has_amounts and best.found.ranges and layout != "costs":
        lists = [x for x in others if x.found.ranges and _may_hold_amounts(x)]
        if (
            lists
            and (
                joined := LayoutDetector(_joined([best, *lists]), layout, report)
            ).merit.has_amounts
        ):
            joined.found.notes.append(
                f"The sheets were read together: {quoted(joined.sheet.name)}."
            )
            return joined
        best.found.is_doubtful |= bool(lists)
    if len(sheets) > 1 and not best.is_own:
        best.found.notes.append(
            AdvisedNote(
                f"The sheet {quoted(best.sheet.name)} was read.", "For another, use --sheet."
            )
        )
        best.found.is_doubtful |= any(
            x.merit.is_table
            and x.merit.is_not_plan
            and x.merit.has_amounts >= best.merit.has_amounts
            for x in others
        )
    return best


def _may_hold_amounts(survey: LayoutDetector) -> bool:
    is_problem = survey.merit.has_amounts and survey.merit.is_not_plan
    words = "".join(survey.grid.kinds) + label_kind(survey.sheet.name)
    return not is_problem and ("s" in words or "d" in words)


def _joined(surveys: list[LayoutDetector]) -> Sheet:
    """Stack sheets, each under its name, which may be the only heading of its amounts."""
    lines: list[list[Content]] = list(surveys[0].sheet.lines)
    for survey in surveys[1:]:
        lines += [[], [survey.sheet.name], *survey.sheet.lines]
    return Sheet(" + ".join(survey.sheet.name for survey in surveys), lines)
