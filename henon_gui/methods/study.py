"""Everything that the window shows of one problem, worked out ahead."""

from dataclasses import dataclass

from henon_gui.methods.catalogue import DEFAULT_METHOD, ONE_BY_ONE
from henon_gui.methods.greedy import GreedyRun, Order
from henon_gui.methods.machine.history import History
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.monge import MongeRun
from henon_gui.model import limits
from henon_gui.model.problem import Problem, minimising_costs
from henon_gui.model.progress import Report, unreported
from henon_gui.model.tableau import Tableau


@dataclass(frozen=True, eq=False)
class Study:
    """`monge` is None past its size limit. `fills` has the Monge order only if it is complete."""

    tableau: Tableau
    method: str
    machine: MachineRun
    history: History
    monge: MongeRun | None
    dummy_spoils_sequence: bool
    fills: dict[Order, GreedyRun]

    @classmethod
    def of(
        cls, problem: Problem, method: str = DEFAULT_METHOD, report: Report = unreported
    ) -> "Study":
        tableau = Tableau.of(problem)
        machine = MachineRun(tableau, method == ONE_BY_ONE, report)
        monge, spoilt, fills = None, False, {}
        if tableau.m * tableau.n <= limits.MONGE_CELLS:
            monge = MongeRun(tableau.costs, report)
            if monge.complete:
                fills[Order.MONGE] = GreedyRun(tableau, Order.MONGE, monge.sequence)
            elif tableau.dummy is not None:
                spoilt = MongeRun(minimising_costs(problem), report).complete
        for done, order in enumerate((Order.NORTH_WEST, Order.LEAST_COST)):
            report("Filling greedily", done / 2)
            fills[order] = GreedyRun(tableau, order)
        return cls(tableau, method, machine, History.of(machine, report), monge, spoilt, fills)

    def fill(self, order: Order) -> GreedyRun:
        """Return the greedy run in an order. Least cost stands in for a missing Monge sequence."""
        return self.fills.get(order, self.fills[Order.LEAST_COST])
