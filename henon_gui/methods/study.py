"""One problem, and the runs on it that have been needed so far."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, TypeVar, cast

from henon_gui.methods.greedy import GreedyRun, Order
from henon_gui.methods.machine.engine import Pick
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.monge import MongeRun
from henon_gui.methods.subjects import reduce
from henon_gui.model import limits
from henon_gui.model.costs import Costs
from henon_gui.model.errors import InputError
from henon_gui.model.problem import minimising_costs
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution
from henon_gui.model.subjects import AnyProblem
from henon_gui.model.tableau import Tableau

Result = TypeVar("Result")
_MOST_KEPT = 12


class Study:
    """A problem with its runs, each of which is computed when something first asks for it.

    The `tableau` is of the transportation problem that stands for the `subject`. A sequence
    depends on the costs alone, so those of a `previous` study may serve again.
    """

    def __init__(
        self,
        subject: AnyProblem,
        report: ProgressCallback = unreported,
        previous: "Study | None" = None,
    ) -> None:
        self.subject, self.reduced = subject, reduce(subject, report)
        self.tableau: Tableau = Tableau.of(self.reduced.problem)
        self._kept: dict[Hashable, Any] = {}
        self._sequences: list[MongeRun] = []
        if previous and previous.tableau.problem.matrix == self.tableau.problem.matrix:
            self._sequences += previous._sequences

    def once(self, key: Hashable, make: Callable[[], Result]) -> Result:
        """Return what `make` gives, which is kept among the results used most recently."""
        result = self._kept.get(key)
        result = make() if result is None else result
        others = [item for item in list(self._kept.items()) if item[0] != key]
        self._kept = dict([*others[-_MOST_KEPT:], (key, result)])
        return cast(Result, result)

    def machine(
        self,
        report: ProgressCallback = unreported,
        one_by_one: bool = False,
        search: str | None = None,
        picks: Mapping[int, Pick] | None = None,
        first_cycles: int | None = None,
    ) -> MachineRun:
        """With `first_cycles`, a run that is not at hand yet may be left unfinished."""
        options = {"search": search, "picks": picks or {}}
        whole = "machine", one_by_one, search, *sorted((picks or {}).items())

        def run(limit: int | None = None) -> MachineRun:
            return MachineRun(self.tableau, one_by_one, report, first_cycles=limit, **options)

        if first_cycles is None or whole in self._kept:
            return self.once(whole, run)
        start = self.once((whole, first_cycles), lambda: run(first_cycles))
        return start if start.is_unfinished else self.once(whole, lambda: start)

    @property
    def awaits_sequence(self) -> bool:
        """Tell whether `sequence` would have work to do."""
        return self.tableau.costs.units.size <= limits.MONGE_CELLS and not self._sequences

    def sequence(self, report: ProgressCallback = unreported) -> MongeRun | None:
        """Return as much of a Monge sequence as exists, or None past the limit on size."""
        if self.tableau.costs.units.size > limits.MONGE_CELLS:
            return None
        return self._sequence_for(self.tableau.costs, report)

    def dummy_spoils_sequence(self, report: ProgressCallback = unreported) -> bool:
        run = self.sequence(report)
        if run is None or run.complete or self.tableau.dummy is None:
            return False
        return self._sequence_for(minimising_costs(self.tableau.problem), report).complete

    def _sequence_for(self, costs: Costs, report: ProgressCallback) -> MongeRun:
        for run in self._sequences:
            if run.costs == costs:
                return run
        run = MongeRun(costs, report)
        # Counted here, so that the window does not wait for its first picture.
        run.state(0, report)
        self._sequences.append(run)
        return run

    def fill(self, order: Order, sequence: MongeRun | None = None) -> GreedyRun:
        """Return the greedy run in an order. Least cost stands in for a missing Monge sequence."""
        if order is Order.MONGE and sequence and sequence.complete:
            cells = sequence.sequence
            return self.once((order, sequence), lambda: GreedyRun(self.tableau, order, cells))
        plain = Order.LEAST_COST if order is Order.MONGE else order
        return self.once(plain, lambda: GreedyRun(self.tableau, plain))

    def solution(self, run: MachineRun) -> Solution:
        """Return the subject's own answer. A subject that has none raises `InputError`."""
        if self.reduced.fault:
            raise InputError(self.reduced.fault)
        return self.reduced.finish(run.solution)
