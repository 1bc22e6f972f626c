"""Everything that the window shows of one problem, worked out ahead."""

from dataclasses import dataclass, replace

from henon_gui.methods.catalogue import DEFAULT_METHOD, ONE_BY_ONE
from henon_gui.methods.greedy import GreedyRun, Order
from henon_gui.methods.machine.history import History
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.monge import MongeRun
from henon_gui.methods.subjects import Reduced, reduce
from henon_gui.model import limits
from henon_gui.model.costs import Costs
from henon_gui.model.errors import InputError
from henon_gui.model.problem import minimising_costs
from henon_gui.model.progress import ProgressCallback, unreported
from henon_gui.model.solution import Solution
from henon_gui.model.subjects import AnyProblem
from henon_gui.model.tableau import Tableau

_PREVIEW_CYCLES, _PREVIEW_MONGE_CELLS = 400, 2_500


@dataclass(frozen=True, eq=False)
class Study:
    """`monge` is None past its size limit. `fills` has the Monge order only if it is complete.

    The `tableau` is of the problem that stands for the `subject`.
    `sequences` holds those built so far for these costs, with a dummy or without.
    """

    subject: AnyProblem
    reduced: Reduced
    tableau: Tableau
    method: str
    machine: MachineRun
    history: History
    monge: MongeRun | None
    dummy_spoils_sequence: bool
    fills: dict[Order, GreedyRun]
    sequences: tuple[MongeRun, ...] = ()

    @classmethod
    def of(
        cls,
        subject: AnyProblem,
        method: str = DEFAULT_METHOD,
        report: ProgressCallback = unreported,
        previous: "Study | None" = None,
        search: str | None = None,
        at_once: bool = False,
    ) -> "Study":
        """A sequence depends on the costs alone, so those of a `previous` study may serve again.

        With `at_once`, whatever would take long is left for `completed`.
        """
        reduced = reduce(subject, report)
        tableau, first_cycles = Tableau.of(reduced.problem), _PREVIEW_CYCLES if at_once else None
        machine = MachineRun(
            tableau, method == ONE_BY_ONE, report, search=search, first_cycles=first_cycles
        )
        fills = {}
        for done, order in enumerate((Order.NORTH_WEST, Order.LEAST_COST)):
            report("Filling greedily", done / 2)
            fills[order] = GreedyRun(tableau, order)
        is_same = previous and previous.tableau.problem.matrix == reduced.problem.matrix
        built = previous.sequences if previous and is_same else ()
        history = History.of(machine, report)
        study = cls(subject, reduced, tableau, method, machine, history, None, False, fills, built)
        can_wait = at_once and not built and tableau.m * tableau.n > _PREVIEW_MONGE_CELLS
        return study if can_wait else study._with_sequence(report)

    @property
    def awaits_sequence(self) -> bool:
        return self.monge is None and self.tableau.m * self.tableau.n <= limits.MONGE_CELLS

    @property
    def is_preview(self) -> bool:
        return self.machine.is_unfinished or self.awaits_sequence

    def completed(self, report: ProgressCallback = unreported) -> "Study":
        """The machine is deterministic, so the whole run begins with the steps already on show."""
        study = self
        if self.machine.is_unfinished:
            machine = MachineRun(
                self.tableau, self.machine.one_by_one, report, search=self.machine.options.search
            )
            study = replace(self, machine=machine, history=History.of(machine, report))
        return study._with_sequence(report)

    def _with_sequence(self, report: ProgressCallback) -> "Study":
        if not self.awaits_sequence:
            return self
        tableau, built, fills = self.tableau, list(self.sequences), dict(self.fills)
        monge, spoilt = _sequence(tableau.costs, built, report), False
        if monge.complete:
            fills[Order.MONGE] = GreedyRun(tableau, Order.MONGE, monge.sequence)
        elif tableau.dummy is not None:
            spoilt = _sequence(minimising_costs(tableau.problem), built, report).complete
        return replace(
            self, monge=monge, dummy_spoils_sequence=spoilt, fills=fills, sequences=tuple(built)
        )

    @property
    def solution(self) -> Solution:
        """The subject's own answer. A subject that has none raises `InputError`."""
        if self.reduced.fault:
            raise InputError(self.reduced.fault)
        return self.reduced.finish(self.machine.solution)

    def fill(self, order: Order) -> GreedyRun:
        """Return the greedy run in an order. Least cost stands in for a missing Monge sequence."""
        return self.fills.get(order, self.fills[Order.LEAST_COST])


def _sequence(costs: Costs, built: list[MongeRun], report: ProgressCallback) -> MongeRun:
    """Find the run for these costs among those `built`, or add it to them."""
    for run in built:
        if run.costs == costs:
            return run
    run = MongeRun(costs, report)
    # Counted here, so that the window does not wait for its first picture.
    run.state(0, report)
    built.append(run)
    return run
