"""Heights, prices and totals along a run, sampled for plotting."""

from dataclasses import dataclass

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState
from henon_gui.model.numbers import Number
from henon_gui.model.progress import ProgressCallback

_EVERY_STEP_UP_TO = 30_000
"""Steps times rods."""
_SAMPLES = 120


@dataclass(frozen=True)
class DualReading:
    """One side of the dual picture at one step.

    `levels` has a value for each rod. `bound` is their weighted sum, which meets `plan` at
    the optimum.
    """

    levels: list[Number]
    bound: Number
    plan: Number


def read_heights(run: MachineRun, state: MachineState) -> DualReading:
    levels = [run.tableau.length(height) for height in run.heights(state)]
    return DualReading(levels, run.energy(state), run.stud_work(state))


def read_prices(run: MachineRun, state: MachineState) -> DualReading:
    return DualReading(run.prices(state), run.dual_bound(state), run.plan_value(state))


@dataclass(frozen=True)
class History:
    steps: list[int]
    heights: list[DualReading]
    prices: list[DualReading]

    @classmethod
    def of(cls, run: MachineRun, report: ProgressCallback) -> "History":
        is_small = run.last * run.final.q <= _EVERY_STEP_UP_TO
        every = 1 if is_small else run.last // _SAMPLES + 1
        history = cls([*range(0, run.last, every), run.last], [], [])
        for step in history.steps:
            report("Tracing the heights", step / run.last)
            state = run.state(step)
            history.heights.append(read_heights(run, state))
            history.prices.append(read_prices(run, state))
        return history
