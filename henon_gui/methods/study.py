"""Everything that the window shows of one problem, worked out ahead."""

from dataclasses import dataclass

from henon_gui.methods.catalogue import DEFAULT_METHOD, ONE_BY_ONE
from henon_gui.methods.greedy import GreedyRun, Order
from henon_gui.methods.machine.history import History
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.monge import MongeRun
from henon_gui.model import limits
from henon_gui.model.costs import Costs
from henon_gui.model.problem import Problem, minimising_costs
from henon_gui.model.progress import Report, unreported
from henon_gui.model.tableau import Tableau


@dataclass(frozen=True, eq=False)
class Study:
    """`monge` is None past its size limit. `fills` has the Monge order only if it is complete.

    `sequences` holds those built so far for these costs, with a dummy or without.
    """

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
        problem: Problem,
        method: str = DEFAULT_METHOD,
        report: Report = unreported,
        previous: "Study | None" = None,
    ) -> "Study":
        """A sequence depends on the costs alone, so those of a `previous` study may serve again."""
        tableau = Tableau.of(problem)
        machine = MachineRun(tableau, method == ONE_BY_ONE, report)
        monge, spoilt, fills = None, False, {}
        is_same = previous and previous.tableau.problem.matrix == problem.matrix
        built = list(previous.sequences) if previous and is_same else []
        if tableau.m * tableau.n <= limits.MONGE_CELLS:
            monge = _sequence(tableau.costs, built, report)
            if monge.complete:
                fills[Order.MONGE] = GreedyRun(tableau, Order.MONGE, monge.sequence)
            elif tableau.dummy is not None:
                spoilt = _sequence(minimising_costs(problem), built, report).complete
        for done, order in enumerate((Order.NORTH_WEST, Order.LEAST_COST)):
            report("Filling greedily", done / 2)
            fills[order] = GreedyRun(tableau, order)
        history = History.of(machine, report)
        return cls(tableau, method, machine, history, monge, spoilt, fills, tuple(built))

    def fill(self, order: Order) -> GreedyRun:
        """Return the greedy run in an order. Least cost stands in for a missing Monge sequence."""
        return self.fills.get(order, self.fills[Order.LEAST_COST])


def _sequence(costs: Costs, built: list[MongeRun], report: Report) -> MongeRun:
    """Find the run for these costs among those `built`, or add it to them."""
    for run in built:
        if run.costs == costs:
            return run
    run = MongeRun(costs, report)
    # Counted here, so that the window does not wait for its first picture.
    run.state(0, report)
    built.append(run)
    return run
