"""The methods by name. The command line, the API and the window all read this table."""

from collections.abc import Callable
from dataclasses import dataclass

from henon_gui.methods.machine.run import MachineRun
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.progress import Report, unreported
from henon_gui.model.tableau import Tableau


@dataclass(frozen=True)
class Method:
    title: str
    run: Callable[[Tableau, Report], MachineRun]


DEFAULT_METHOD = "machine"
METHODS = {
    "machine": Method(
        "Lower all rows together", lambda tableau, report: MachineRun(tableau, False, report)
    ),
    "one-by-one": Method(
        "Lower the rows one by one", lambda tableau, report: MachineRun(tableau, True, report)
    ),
}


def run_method(name: str, tableau: Tableau, report: Report = unreported) -> MachineRun:
    if name not in METHODS:
        raise InputError(f"There is no method {quoted(name)}. Choose from: {', '.join(METHODS)}.")
    return METHODS[name].run(tableau, report)
