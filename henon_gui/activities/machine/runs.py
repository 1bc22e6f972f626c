"""The three runs of the machine's activity, and how they keep pace with each other."""

from typing import NamedTuple

from henon_gui.activities.machine import settings
from henon_gui.activities.machine.predictions import MONGE_PICKS, machine_picks
from henon_gui.methods.greedy import Order
from henon_gui.methods.monge import MongeRun
from henon_gui.methods.study import Study
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.walks import Choices, picks_in

ORDERS = {"monge": Order.MONGE, "north-west": Order.NORTH_WEST, "least-cost": Order.LEAST_COST}
_PREVIEW_CYCLES, _PREVIEW_MONGE_CELLS = 400, 2_500


class Steps(NamedTuple):
    """The step at which each run stands."""

    machine: int
    monge: int
    greedy: int


class Runs:
    """The machine, the Monge construction and the greedy fill, as the choices have them.

    Unless they are to be `whole`, whatever would take long is left out.
    """

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback, whole: bool):
        self.tableau, first_cycles = study.tableau, None if whole else _PREVIEW_CYCLES
        picks = machine_picks(choices)
        self.machine = settings.machine_run(study, choices, report, picks, first_cycles)
        is_large = study.tableau.costs.units.size > _PREVIEW_MONGE_CELLS
        self.awaits_sequence = not whole and is_large and study.awaits_sequence
        self.monge = None if self.awaits_sequence else study.sequence(report)
        self.dummy_spoils_sequence = bool(self.monge) and study.dummy_spoils_sequence(report)
        cells = tuple((i, j) for i, j in picks_in(choices, MONGE_PICKS))
        if self.monge and cells:
            costs = study.tableau.costs
            self.monge = study.once(cells, lambda: MongeRun(costs, report, first=cells))
        report("Filling greedily", 0)
        self.wanted_order = ORDERS[settings.GREEDY_ORDER.value(choices)]
        self.fill = study.fill(self.wanted_order, self.monge)
        self.last = Steps(self.machine.last, self.monge.last if self.monge else 0, self.fill.last)

    def together(self, step: int) -> Steps:
        """The machine leads. In Monge order, greedy never gets ahead of the cells placed."""
        last = self.last
        placed = -(-step * last.monge // last.machine)
        if step == last.machine:
            return last
        if self.fill.order is Order.MONGE:
            return Steps(step, placed, self.fill.steps_within(placed))
        return Steps(step, placed, -(-step * len(self.fill.shipments) // last.machine))

    def alone(self, run: str, step: int, held: Steps) -> Steps:
        """One run moves and the others are `held`, except as Monge order ties two of them."""
        at = Steps(*map(min, held, self.last))._replace(**{run: step})
        needed = self.fill.places_needed(at.greedy)
        if self.fill.order is not Order.MONGE or needed <= at.monge:
            return at
        if run == "greedy":
            return at._replace(monge=needed)
        return at._replace(greedy=self.fill.steps_within(at.monge))
