"""Marks sheets with what is hidden, what their formulas multiply, and their Solver models."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from henon_gui.formats.sheets import BrokenModelError, Reading, Sheet
from henon_gui.formats.workbook.prescan.totals import WorkbookPrescan
from henon_gui.formats.workbook.solver.products import products_and_inputs
from henon_gui.formats.workbook.solver.reading import has_model, read_solver_model
from henon_gui.model.progress import ProgressCallback


def marked(sheets: Mapping[str, Sheet], survey: WorkbookPrescan) -> list[Sheet]:
    """`sheets` are keyed as in the survey."""
    products, inputs = products_and_inputs(sheets, survey)
    done: dict[str, Sheet] = {}
    for key, sheet in sheets.items():
        width = max(map(len, sheet.lines), default=0)
        markings = replace(
            sheet.markings,
            hidden_rows=_within(survey.hidden_rows[key], len(sheet.lines)),
            hidden_columns=_within(survey.hidden_columns[key], width),
            products=tuple(products[key]),
            inputs=tuple(inputs[key]),
        )
        if key in survey.unread_models:
            markings = replace(markings, read_model=_refuse_format)
        elif has_model(key, survey):
            markings = replace(markings, read_model=partial(read_solver_model, key, done, survey))
        done[key] = replace(sheet, markings=markings)
    return list(done.values())


def _within(spans: list[range], size: int) -> frozenset[int]:
    found: list[int] = []
    for span in sorted(spans, key=lambda span: span.start):
        found += range(max(span.start, found[-1] + 1 if found else 0), min(span.stop, size))
    return frozenset(found)


def _refuse_format(report: ProgressCallback) -> Reading:
    raise BrokenModelError("Save the workbook as xlsx to have its Solver model read.")
