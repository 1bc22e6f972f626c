"""The methods by name. The command line, the API and the window all read this table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from henon_gui.methods.free.run import FreeRun
from henon_gui.methods.machine.engine import SEARCHES
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.monge.partial import PartialRun
from henon_gui.methods.textbook.hungarian.run import HungarianRun
from henon_gui.methods.textbook.modi import ModiRun
from henon_gui.methods.textbook.rules import RULE_NAMES, Rules, Start
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.run import Solved
from henon_gui.model.tableau import Tableau

Runner = Callable[[Tableau, ProgressCallback, Rules], Solved]


@dataclass(frozen=True)
class Method:
    """A way to solve a problem. `activity` names where the window shows it.

    `rules` are those of `RULE_NAMES` that it heeds.
    """

    title: str
    run: Runner
    activity: str = "machine"
    rules: Sequence[str] = ()


def _starting(title: str, start: Start) -> Method:
    def run(tableau: Tableau, report: ProgressCallback, rules: Rules) -> Solved:
        return StartRun(tableau, report, replace(rules, start=start))

    return Method(title, run, start.value, ("ties", "dummy"))


def _without_rules(run: Callable[[Tableau, ProgressCallback], Solved]) -> Runner:
    return lambda tableau, report, _: run(tableau, report)


DEFAULT_METHOD, ONE_BY_ONE = "machine", "one-by-one"
METHODS = {
    DEFAULT_METHOD: Method("Machine", lambda table, report, _: MachineRun(table, False, report)),
    ONE_BY_ONE: Method("Rows one by one", lambda table, report, _: MachineRun(table, True, report)),
    "free": Method("Free release", _without_rules(FreeRun), "free"),
    "monge": Method("Partial sequence", _without_rules(PartialRun), "partial"),
    "northwest": _starting("North-west corner", Start.NORTH_WEST),
    "least-cost": _starting("Least cost", Start.LEAST_COST),
    "row-minimum": _starting("Row minimum", Start.ROW_MINIMUM),
    "column-minimum": _starting("Column minimum", Start.COLUMN_MINIMUM),
    "vogel": _starting("Vogel", Start.VOGEL),
    "russell": _starting("Russell", Start.RUSSELL),
    # Loops and prices give the same reduced costs, so the two differ only in how they are told.
    "stepping-stone": Method("Stepping stone", ModiRun.of, "stepping-stone", tuple(RULE_NAMES)),
    "modi": Method("MODI", ModiRun.of, "modi", tuple(RULE_NAMES)),
    "hungarian": Method("Hungarian", _without_rules(HungarianRun), "hungarian"),
}
LOWERINGS = {DEFAULT_METHOD: "Lower all rows together", ONE_BY_ONE: "Lower the rows one by one"}


def run_method(
    name: str,
    tableau: Tableau,
    report: ProgressCallback = unreported,
    search: str | None = None,
    rules: Mapping[str, str] | None = None,
) -> Solved:
    if name not in METHODS:
        raise InputError(f"There is no method {quoted(name)}. Choose from: {', '.join(METHODS)}.")
    for rule in (x for x in rules or {} if x not in METHODS[name].rules):
        heeding = ", ".join(key for key, method in METHODS.items() if rule in method.rules)
        raise InputError(f"The method {name} has no option {rule}. These have: {heeding}.")
    if search is None:
        return METHODS[name].run(tableau, report, Rules.named(rules or {}))
    if search not in SEARCHES or name not in LOWERINGS:
        searches, methods = " or ".join(SEARCHES), " and ".join(LOWERINGS)
        raise InputError(f"The search is {searches}, and only the methods {methods} have one.")
    return MachineRun(tableau, name == ONE_BY_ONE, report, search=search)
