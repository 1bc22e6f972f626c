"""The methods by name. The command line, the API and the window all read this table."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from henon_gui.methods.free.run import FreeRun
from henon_gui.methods.machine.engine import SEARCHES
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.monge.partial import PartialRun
from henon_gui.methods.textbook.modi import ModiRun
from henon_gui.methods.textbook.starting import Start, StartRun
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.run import Solved
from henon_gui.model.tableau import Tableau


@dataclass(frozen=True)
class Method:
    """A way to solve a problem. `activity` names where the window shows it."""

    title: str
    run: Callable[[Tableau, ProgressCallback], Solved]
    activity: str = "machine"


DEFAULT_METHOD, ONE_BY_ONE = "machine", "one-by-one"
METHODS = {
    DEFAULT_METHOD: Method("Machine", lambda tableau, report: MachineRun(tableau, False, report)),
    ONE_BY_ONE: Method(
        "Rows one by one", lambda tableau, report: MachineRun(tableau, True, report)
    ),
    "free": Method("Free release", FreeRun, activity="free"),
    "monge": Method("Partial sequence", PartialRun, activity="partial"),
    "northwest": Method("North-west corner", partial(StartRun, Start.NORTH_WEST), "northwest"),
    "least-cost": Method("Least cost", partial(StartRun, Start.LEAST_COST), "least-cost"),
    "vogel": Method("Vogel", partial(StartRun, Start.VOGEL), "vogel"),
    "modi": Method("MODI", ModiRun.of, "modi"),
}
LOWERINGS = {DEFAULT_METHOD: "Lower all rows together", ONE_BY_ONE: "Lower the rows one by one"}


def run_method(
    name: str, tableau: Tableau, report: ProgressCallback = unreported, search: str | None = None
) -> Solved:
    if name not in METHODS:
        raise InputError(f"There is no method {quoted(name)}. Choose from: {', '.join(METHODS)}.")
    if search is None:
        return METHODS[name].run(tableau, report)
    if search not in SEARCHES or name not in LOWERINGS:
        searches, methods = " or ".join(SEARCHES), " and ".join(LOWERINGS)
        raise InputError(f"The search is {searches}, and only the methods {methods} have one.")
    return MachineRun(tableau, name == ONE_BY_ONE, report, search=search)
