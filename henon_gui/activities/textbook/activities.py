"""This workspace's activities, in the order of its list."""

from functools import partial

from henon_gui.activities.textbook.checking.activity import CHECKING
from henon_gui.activities.textbook.comparing import Comparison
from henon_gui.activities.textbook.hungarian.other_amounts import EXAMPLES
from henon_gui.activities.textbook.hungarian.walk import hungarian_walk
from henon_gui.activities.textbook.modi_walk import ModiWalk
from henon_gui.activities.textbook.programme.walk import ProgrammeWalk
from henon_gui.activities.textbook.settings import ENTERING, FIRST_PLAN, START, TIES
from henon_gui.activities.textbook.starting_walk import StartingWalk
from henon_gui.activities.textbook.stepping_stone import SteppingStoneWalk
from henon_gui.methods.textbook.rules import Start
from henon_gui.slides.walks import Activity, Choices

_EXAMPLES: dict[str, Choices] = {
    name: {} for name in ("opening", "ties", "unequal", "forbidden", "infeasible", "henon")
}
_MODELS: dict[str, Choices] = {name: {} for name in ("shortage", "storage", "inventory")}


def _starting(rule: Start, about: str) -> Activity:
    settings = () if rule is Start.NORTH_WEST else (TIES,)
    title, build = START.options[rule.value], partial(StartingWalk, rule)
    return Activity(rule.value, title, about, build, settings, _EXAMPLES)


ACTIVITIES: tuple[Activity, ...] = (
    _starting(Start.NORTH_WEST, "A first plan, filled from the top left whatever it costs."),
    _starting(Start.LEAST_COST, "A first plan that always takes the best open route."),
    _starting(Start.ROW_MINIMUM, "A first plan that serves each row in turn, best route first."),
    _starting(Start.COLUMN_MINIMUM, "A first plan that serves each column in turn."),
    _starting(Start.VOGEL, "A first plan that serves the line with most to lose."),
    _starting(Start.RUSSELL, "A first plan that sets each route against its lines' worst."),
    Activity(
        "stepping-stone",
        "Stepping stone",
        "Improve a first plan by trying the loop of every empty cell.",
        SteppingStoneWalk,
        (FIRST_PLAN, ENTERING, TIES),
        _EXAMPLES,
    ),
    Activity(
        "modi",
        "MODI",
        "Improve a first plan with prices and stepping-stone loops.",
        ModiWalk,
        (FIRST_PLAN, ENTERING, TIES),
        _EXAMPLES | _MODELS,
    ),
    Activity(
        "programme",
        "LP and dual",
        "The linear programme, its dual, and what is tight at the optimum.",
        ProgrammeWalk,
        examples=_EXAMPLES | _MODELS,
    ),
    Activity(
        "hungarian",
        "Hungarian method",
        "Assign rows to columns by making zeros and covering them.",
        hungarian_walk,
        examples={name: {} for name in EXAMPLES},
    ),
    Activity(
        "compare",
        "Compare all methods",
        "Totals and steps of every method on this problem.",
        Comparison,
        examples=_EXAMPLES,
    ),
    CHECKING,
)
