"""Check my work, which checks a total while one is typed in, and otherwise the plan."""

from henon_gui.activities.textbook.checking.entry import CHECK, RULE, TOTAL, read_number
from henon_gui.activities.textbook.checking.plan_walk import PlanCheckWalk
from henon_gui.activities.textbook.checking.total_walk import BACK, TotalCheckWalk
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.modi import MODI_CELLS
from henon_gui.methods.textbook.starting import check_size
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.walks import Activity, Choices, Notice, Walk


def _build(study: Study, choices: Choices, report: ProgressCallback) -> Walk:
    check_size(study.tableau, MODI_CELLS, "Check my work")
    try:
        total = read_number(TOTAL.value(choices))
    except InputError as error:
        return Notice("No total to check", f"{error}. Type your total alone, such as 835.", [BACK])
    if total is None:
        return PlanCheckWalk(study, choices, report)
    return TotalCheckWalk(study, choices, total, report)


CHECKING = Activity(
    CHECK,
    "Check my work",
    "Find the mistake in your own plan or total.",
    _build,
    (TOTAL, RULE),
    {name: {} for name in ("opening", "ties", "unequal", "forbidden", "henon")},
)
