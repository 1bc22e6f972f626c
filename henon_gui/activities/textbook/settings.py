"""The named rules, and the student's picks as they are kept among the choices."""

from collections.abc import Mapping
from dataclasses import replace

from henon_gui.methods.catalogue import METHODS
from henon_gui.methods.textbook.rules import Rules, Start
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.costs import Cell
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau
from henon_gui.slides.walks import Choices, Setting, picks_in, picks_text

START = Setting("start", "Start", {start.value: METHODS[start.value].title for start in Start})
GIVEN = "given"
FIRST_PLAN = replace(START, options={**START.options, GIVEN: "My own plan"})
"""MODI may also start from the plan in Check my work."""
TIES = Setting(
    "ties",
    "Ties",
    {
        "first": "First cell",
        "last": "Last cell",
        "largest": "Largest fill, else first",
        "cheapest": "Lowest cost, else first",
    },
)
DUMMY = Setting("dummy", "Dummy", {"ordinary": "Filled like any line", "last": "Filled last"})
ZERO_PRICE = Setting(
    "zero-price",
    "Price that is 0",
    {
        "first-row": "First row",
        "last-row": "Last row",
        "last-column": "Last column",
        "busiest": "Line with most basic cells",
    },
)
REDUCED = Setting("reduced", "Reduced cost", {"c-u-v": "c − u − v", "u+v-c": "u + v − c"})
CONVENTIONS = (REDUCED, ZERO_PRICE, TIES, DUMMY)
"""These follow the user's book, so the window remembers them."""
ENTERING = Setting("entering", "Enter", {"steepest": "Best per unit", "first": "First improving"})
FORGET = "Forget my picks"


def picks_name(rule: Start | None, kind: str) -> str:
    """With no rule, the picks follow the student's own plan."""
    return f"{rule.value if rule else GIVEN} {kind} picks"


def read_picks(choices: Choices, name: str) -> dict[int, Cell]:
    return {step: (i, j) for step, i, j in picks_in(choices, name, 3)}


def picks_before(picks: Mapping[int, Cell], step: int, then: Cell | None = None) -> str:
    """Drop the picks from `step` on, since they were made in a run that `then` replaces."""
    kept = [(k, *cell) for k, cell in picks.items() if k < step]
    return picks_text([*kept, (step, *then)] if then else kept)


def no_pivot_picks(rule: Start | None) -> dict[str, str]:
    return {picks_name(rule, "entering"): "", picks_name(rule, "leaving"): ""}


def rules_in(choices: Choices) -> Rules:
    return Rules.named({x.name: x.value(choices) for x in (START, *CONVENTIONS)})


def start_run(
    rule: Start, tableau: Tableau, choices: Choices, report: ProgressCallback
) -> StartRun:
    picks = read_picks(choices, picks_name(rule, "fill"))
    return StartRun(tableau, report, replace(rules_in(choices), start=rule), picks)
