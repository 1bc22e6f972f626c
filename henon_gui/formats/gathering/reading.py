"""Reads a problem from sheets: by a model if one holds it, and otherwise from its parts."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from henon_gui.formats.gathering.assembling import Assembly, assemblies
from henon_gui.formats.gathering.candidates import CostCandidate, candidates_in
from henon_gui.formats.gathering.doubts import remarks, rivals
from henon_gui.formats.gathering.lists import NumberList, lists_in
from henon_gui.formats.layouts.grid import Finding, SheetGrid, TextSheet, one
from henon_gui.formats.layouts.interpreting import reading_of
from henon_gui.formats.layouts.routes import find_routes
from henon_gui.formats.layouts.sizes import find_sizes
from henon_gui.formats.layouts.words import COST, words_in
from henon_gui.formats.own_table import own_ranges
from henon_gui.formats.sheets import Block, BrokenModelError, OtherReading, Reading, Sheet
from henon_gui.model.building import check_size
from henon_gui.model.errors import AdvisedNote, Doubt, InputError, quoted
from henon_gui.model.progress import ProgressCallback

_SOLVER_REPORTS = ("answer report", "sensitivity report", "limits report", "feasibility report")
_MOST_SHEETS, _MOST_CANDIDATES, _MOST_OTHERS = 30, 60, 5
_LARGE = 2_500


def read_sheets(
    sheets: Sequence[Sheet], layout: str | None, wanted: str | None, report: ProgressCallback
) -> Reading:
    """The costs are sought on the sheet `wanted`, if there is one, and the amounts on all."""
    if not sheets:
        raise InputError("The workbook is empty.")
    usable = [x for x in sheets if not x.name.lower().startswith(_SOLVER_REPORTS)] or [*sheets]
    chosen = usable if wanted is None else list(filter(None, [_named(sheets, wanted)]))
    if not chosen:
        names = ", ".join(quoted(sheet.name) for sheet in sheets[:20])
        fault = f"There is no sheet {quoted(wanted)}. Choose from: {names}."
        return Reading(None, fault, tuple(sheets), sheets[0])
    models = [x for x in chosen if x.markings.read_model and layout is None]
    broken: list[str] = []
    reading = _by_model(sheets, models, broken, report)
    try:
        reading = reading or _by_parts(sheets, usable, chosen, layout, report)
    except InputError as error:
        reading = Reading(None, str(error), sheet=chosen[0], layout=layout or "")
    for doubt in broken:
        reading = noted(reading, doubt)
    if reading.fault and reading.sheet and len(sheets) > 1:
        reading = replace(reading, fault=f"Sheet {quoted(reading.sheet.name)}: {reading.fault}")
    return replace(reading, sheets=tuple(sheets))


def _named(sheets: Sequence[Sheet], wanted: str) -> Sheet | None:
    numbered = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
    folded = {sheet.name.strip().casefold(): sheet for sheet in sheets}
    return (numbered | folded).get(wanted.strip().casefold())


def _by_model(
    sheets: Sequence[Sheet], models: list[Sheet], broken: list[str], report: ProgressCallback
) -> Reading | None:
    """Read the first model that is not broken, and add a doubt to `broken` for each before it."""

    def read(sheet: Sheet, report: ProgressCallback, is_offer: bool = True) -> Reading:
        assert sheet.markings.read_model is not None
        try:
            return replace(sheet.markings.read_model(report), sheets=tuple(sheets), sheet=sheet)
        except InputError as error:
            if isinstance(error, BrokenModelError) and not is_offer:
                raise
            return Reading(None, str(error), tuple(sheets), sheet)

    for sheet in models[:_MOST_OTHERS]:
        try:
            reading = read(sheet, report, is_offer=False)
            break
        except BrokenModelError as error:
            broken.append(Doubt(f"The Solver model on {quoted(sheet.name)} was not used. {error}"))
    else:
        return None
    models = models[len(broken) :]
    if len(models) > 1:
        names = ", ".join(quoted(sheet.name) for sheet in models[:_MOST_OTHERS])
        several = Doubt(f"Several sheets have a Solver model: {names}.", "Choose with --sheet.")
        reading = noted(reading, several)
    others = [OtherReading(f"The model on {quoted(x.name)}", partial(read, x)) for x in models[1:]]
    return replace(reading, others=tuple(others))


def noted(reading: Reading, note: str) -> Reading:
    if reading.problem is None:
        return replace(reading, fault=f"{reading.fault} {note}")
    return replace(reading, problem=replace(reading.problem, notes=(*reading.problem.notes, note)))


def _by_parts(
    sheets: Sequence[Sheet],
    usable: list[Sheet],
    chosen: list[Sheet],
    layout: str | None,
    report: ProgressCallback,
) -> Reading:
    for sheet in chosen if layout in (None, "tableau") else ():
        if own := own_ranges(sheet):
            return reading_of(
                sheets, SheetGrid(sheet, report), Finding("tableau", own), report, True
            )
    grids = [SheetGrid(x, report) for x in [*dict.fromkeys(chosen + usable)][:_MOST_SHEETS]]
    grids = [grid for grid in grids if any("n" in kinds for kinds in grid.kinds)]
    searched = [grid for grid in grids if grid.sheet in chosen]
    if not searched:
        raise InputError("There are no numbers in the table.")
    sized = _by_sizes(sheets, searched[0], layout, report) if len(searched) == 1 else None
    if layout == "sizes" and not sized:
        raise InputError("The first line of numbers must give the sizes, such as 3 4.")
    if sized and (layout or (sized.problem and not _has_doubts(sized))):
        return sized
    everything = [x for grid in grids for x in candidates_in(grid, layout, report)]
    tables = [x for x in everything if x.grid in searched][:_MOST_CANDIDATES]
    if not tables:
        if layout == "routes":
            raise InputError("Each row needs a source, a destination and a cost.")
        raise InputError("There are no numbers that form a table.")
    lists = [] if layout == "costs" else _lists(grids, everything)
    ranked = assemblies(tables, everything[:_MOST_CANDIDATES], lists)
    # Lines of amounts may look like sizes, but then nothing else adds up.
    is_clear = ranked[0].pair and ranked[0].is_table and not ranked[0].table.is_guessed
    if sized and not (is_clear and (ranked[0].is_sure or _uses_all(ranked[0]))):
        return sized
    return _best_reading(sheets, ranked, lists, layout, len(chosen) > 1, report)


def _uses_all(assembly: Assembly) -> bool:
    rest = assembly.table.grid.without([block for _, block in assembly.used])
    return not any("n" in kinds for kinds in rest)


def _by_sizes(
    sheets: Sequence[Sheet], grid: SheetGrid, layout: str | None, report: ProgressCallback
) -> Reading | None:
    sized = find_sizes(grid, layout is not None) if layout in (None, "sizes") else None
    if sized is None:
        return None
    try:
        check_size(sized.m, sized.n)
    except InputError as error:
        return Reading(None, str(error), sheet=grid.sheet, layout="sizes")
    if sized.is_triples() and (found := find_routes(grid, True, sized.rows[0])):
        if len(sized.sizes) > 1:
            found.doubt("The lines after the sizes were read as routes, but may be a table.")
        found.used = [Block(one(i), range(len(grid.kinds[i]))) for i in sized.head]
        return reading_of(sheets, grid, found, report)
    found = Finding("sizes")
    if layout is None and max(sized.lengths) <= len(sized.sizes):
        found.doubt("The first line was read as the size, but may be a row of costs.")
    return reading_of(sheets, grid, found, report, sized=sized)


def _lists(grids: Sequence[SheetGrid], tables: Sequence[CostCandidate]) -> list[NumberList]:
    lists = []
    for grid in grids:
        own = [x for x in tables if x.grid is grid]
        large = next((x.costs for x in reversed(own) if x.shape[0] * x.shape[1] > _LARGE), None)
        lists += lists_in(grid, (own or tables)[0].values, large)
    return lists


def _best_reading(
    sheets: Sequence[Sheet],
    ranked: list[Assembly],
    lists: Sequence[NumberList],
    layout: str | None,
    has_choice: bool,
    report: ProgressCallback,
) -> Reading:
    def read(assembly: Assembly, report: ProgressCallback) -> Reading:
        table, found = assembly.table, assembly.finding()
        found.has_rivals = bool(others)
        try:
            _check_is_table(assembly, layout)
            compared = ranked if assembly is ranked[0] else ()
            found.notes += remarks(assembly, compared, lists, layout is not None)
        except InputError as error:
            found.fault = found.fault or str(error)
        is_spread = any(fit.of.grid is not table.grid for fit in assembly.pair or ())
        if has_choice and not is_spread:
            kind = "file" if isinstance(table.grid.sheet, TextSheet) else "sheet"
            told = f"The {kind} {quoted(table.grid.sheet.name)} was read."
            found.notes.append(AdvisedNote(told, "For another, use --sheet."))
        return reading_of(sheets, table.grid, found, report, caption=table.caption)

    others = list(rivals(ranked[0], ranked))
    reading = read(ranked[0], report)
    if reading.fault and others and others[0].table.grid is ranked[0].table.grid:
        reading = noted(reading, f"There is another table too, in {others[0].table.costs}.")
    if reading.problem and not _has_doubts(reading):
        return reading
    variants = [x for x in ranked[1:] if x.table.overlaps(ranked[0].table) and x.is_table]
    usable = [x for x in others + (variants if reading.problem else []) if not x.table.found.fault]
    offered = {_title(x, len(sheets) > 1): x for x in usable}
    offers = [OtherReading(title, partial(read, x)) for title, x in offered.items()]
    return replace(reading, others=tuple(offers[:_MOST_OTHERS]))


def _has_doubts(reading: Reading) -> bool:
    return any(isinstance(x, Doubt) for x in (reading.problem.notes if reading.problem else ()))


def _title(assembly: Assembly, names_sheet: bool) -> str:
    table, ranges = assembly.table, assembly.finding().ranges
    assert ranges is not None
    costs = replace(table.costs, sheet=table.grid.sheet.name if names_sheet else "")
    if assembly.pair is None:
        return f"Costs {costs}, with every amount 1"
    return f"Costs {costs}, supply {ranges.supply}, demand {ranges.demand}"


def _check_is_table(assembly: Assembly, layout: str | None) -> None:
    table = assembly.table
    if layout in ("tableau", "top-left") and assembly.is_bare:
        raise InputError(f"{table.costs} is too small to hold both costs and amounts.")
    if layout is None and table.lines and (said := _amounts_held(assembly)):
        raise InputError(
            f"There are no costs: the numbers give only {said}. Add the costs, or open "
            "their file together with this one."
        )


def _amounts_held(assembly: Assembly) -> str:
    """Say what a table holds if all its lines are headed as amounts, or it is a named list."""
    table = assembly.table
    grid, ranges, costs = table.grid, table.ranges, table.costs
    if table.holds_coordinates:
        return "places and their coordinates"
    is_list = min(table.shape) == 1 and assembly.pair is None
    for names, count in zip((ranges.rows, ranges.columns), table.shape, strict=True):
        kinds = {grid.kind(*at) for at in names.spots()} if names and count <= 2 else set()
        if is_list and not kinds & {"s", "d"}:
            kinds = {NumberList(grid, table.values, costs, len(costs.rows) > 1).caption_kind()}
        if kinds and kinds <= {"s", "d"}:
            kinds |= {x for x, block in (("s", ranges.supply), ("d", ranges.demand)) if block}
            return " and ".join(x for x in ("supply", "demand") if x[0] in kinds)
    is_named = len(costs.rows) > 1 and ranges.rows is not None
    is_costs = COST.intersection(words_in(" ".join(table.names[1])))
    return "one amount for each place" if is_list and is_named and not is_costs else ""
