"""The student's plan and total, as they are typed and as they are kept among the choices."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from henon_gui.activities.textbook import settings
from henon_gui.formats.text.typed_numbers import conventions, is_forbidden, read_measured
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.given_plan import GivenPlan, GivenStart
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number, parse, spell
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.tableau import Tableau
from henon_gui.slides.walks import Choices, Panel, Revise, Setting

Amounts = Mapping[Cell, Number]
CHECK, PLAN = "check-work", "own plan"
OWN_TABLEAU = Panel("own-plan", "Your plan")
TOTAL = Setting("own-total", "Or check a starting total", placeholder="Your total")
RULE = replace(settings.START, name="own-rule", title="found by")
_EPSILONS = ("ε", "ϵ", "e", "eps", "epsilon", "δ")
_EMPTY_MARKS = (".", "·", "_")


def read_number(text: str, decimal_comma: bool | None = None) -> Number | None:
    """Unless other numbers say otherwise, 1,200 is twelve hundred."""
    return read_measured(text, not conventions(text)[0] if decimal_comma is None else decimal_comma)


def is_epsilon(text: str) -> bool:
    """Some books write ε for the 0 that completes a basis."""
    return text.strip().casefold() in _EPSILONS


def is_empty(text: str) -> bool:
    return not text.strip() or text.strip() in _EMPTY_MARKS or is_forbidden(text)


def is_amount(text: str) -> bool:
    return is_empty(text) or is_epsilon(text) or any(conventions(text))


def read_amount(text: str, place: str, decimal_comma: bool | None = None) -> Number | None:
    """Read what a cell ships. A blank or a dash gives None."""
    if is_epsilon(text) or is_empty(text):
        return 0 if is_epsilon(text) else None
    try:
        amount = read_number(text, decimal_comma)
    except InputError as error:
        raise InputError(f"{place}: {error}.") from None
    if amount is not None and amount < 0:
        raise InputError(f"{place}: {quoted(text.strip())} is negative, and no shipment can be.")
    return amount


def _shape(tableau: Tableau) -> str:
    return "{}x{}".format(*tableau.problem.matrix.shape)


def own_amounts(tableau: Tableau, choices: Choices) -> dict[Cell, Number] | None:
    """Return None if no plan was given for a problem of this shape."""
    shape, *entries = choices.get(PLAN, "").split() or [""]
    if shape != _shape(tableau):
        return None
    amounts = {}
    for entry in entries:
        # A saved file may hold anything.
        with suppress(ValueError):
            i, j, amount = entry.split(",")
            if 0 <= int(i) < tableau.m and 0 <= int(j) < tableau.n and parse(amount) >= 0:
                amounts[int(i), int(j)] = parse(amount)
    return amounts


def amounts_of(tableau: Tableau, plan: Mapping[Cell, int]) -> dict[Cell, Number]:
    """Unscale a plan. What the dummy takes is left to follow from the rest."""
    m, n = tableau.problem.matrix.shape
    return {(i, j): tableau.amount(x) for (i, j), x in plan.items() if (i < m and j < n) or not x}


def shown_amounts(study: Study, choices: Choices, report: ProgressCallback = unreported) -> Amounts:
    """Return the student's plan or, until there is one, a sample."""
    own = own_amounts(study.tableau, choices)
    return study.once(PLAN, lambda: _sample(study, report)) if own is None else own


def _sample(study: Study, report: ProgressCallback) -> Amounts:
    run = StartRun(study.tableau, report)
    if run.stranded and (rows := study.machine(report).solution.plan):
        return {(i, j): x for i, row in enumerate(rows) for j, x in enumerate(row) if x}
    return {cell: x for cell, x in amounts_of(study.tableau, run.plan).items() if x}


def with_plan(tableau: Tableau, amounts: Amounts) -> Revise:
    """Make these amounts the student's plan, and turn to the verdict on it."""
    entries = (f"{i},{j},{spell(x)}" for (i, j), x in sorted(amounts.items()))
    changes = {PLAN: " ".join([_shape(tableau), *entries]), TOTAL.name: ""}
    return Revise(changes | settings.no_pivot_picks(None), 0)


def own_start(study: Study, choices: Choices, report: ProgressCallback) -> GivenStart | None:
    """Return the student's plan as a basis, if MODI is to start from it and it is feasible."""
    if settings.FIRST_PLAN.value(choices) != settings.GIVEN:
        return None
    amounts = own_amounts(study.tableau, choices)
    plan = None if amounts is None else GivenPlan(study.tableau, amounts)
    return plan.start(settings.rules_in(choices), report) if plan and plan.is_feasible else None
