"""The dual side of the run: heights, prices and energy, and how they translate."""

from henon_gui.methods.machine.history import History
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.methods.study import Study
from henon_gui.model.numbers import Number, brief, ratio
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides import roles
from henon_gui.slides.figures import Mark, Plot, Series, Tone

_CURVES_A_SIDE = 16


class DualPlots:
    """The plot of a run's `kind` of dual values: heights, prices or energy."""

    def __init__(self, study: Study, run: MachineRun, kind: str, report: ProgressCallback) -> None:
        self._run, self._kind, m = run, kind, run.tableau.m
        history = study.once(("history", run), lambda: History.of(run, report))
        readings = history.prices if kind == "prices" else history.heights
        cycles = [ratio(step, 4) for step in history.steps]
        sides = range(m), range(m, run.final.q)
        rods = [rod for side in sides for rod in side[:: -(-len(side) // _CURVES_A_SIDE)]]
        self._curves = {
            rod: [(at, x.levels[rod]) for at, x in zip(cycles, readings, strict=True)]
            for rod in rods
        }
        self._bounds = [(at, x.bound) for at, x in zip(cycles, readings, strict=True)]
        self._plans = [(at, x.plan) for at, x in zip(cycles, readings, strict=True)]

    def formula(self, state: MachineState) -> str:
        if self._kind == "energy" and self._run.final.phase is not Phase.RELEASE:
            return ""
        if self._kind == "energy":
            return total_formula(self._run, state.phase is Phase.RELEASE)
        return price_formulas(self._run, state)

    def plot(self, state: MachineState) -> Plot:
        series = self._totals(state) if self._kind == "energy" else self._levels(state)
        return Plot(series, "cycle", self._sums(state), ratio(state.index, 4), is_history=True)

    def _sums(self, state: MachineState) -> str:
        """The bound meeting the plan is the proof, so both stay in sight beside the prices."""
        run = self._run
        if self._kind == "prices":
            return f"Dual bound {brief(run.dual_bound(state))}, plan {brief(run.plan_value(state))}"
        return f"Energy U = {brief(run.energy(state))}" if self._kind == "heights" else ""

    def _totals(self, state: MachineState) -> list[Series]:
        energy, plan = brief(self._run.energy(state)), brief(self._run.stud_work(state))
        return [
            Series(self._bounds, f"Energy U: {energy}"),
            Series(self._plans, f"Plan, by stud height: {plan}", Tone.READY, is_dashed=True),
        ]

    def _levels(self, state: MachineState) -> list[Series]:
        run, m, as_prices = self._run, self._run.tableau.m, self._kind == "prices"
        symbols, heights = "uv" if as_prices else "αβ", run.heights(state)
        values = run.prices(state) if as_prices else [run.tableau.length(x) for x in heights]
        return [
            Series(
                points,
                tone=Tone.MOVING if roles.rod_tone(state, rod) is Tone.MOVING else Tone.FIXED,
                is_dashed=rod >= m,
                end_label=run.tableau.names[rod],
                end_note=f"{symbols[rod >= m]} = {brief(values[rod], 7)}",
                mark=Mark.of_rod(rod, m),
            )
            for rod, points in self._curves.items()
        ]


def price_formulas(run: MachineRun, state: MachineState) -> str:
    length, shift = run.tableau.length, run.price_shift(state)
    for_rows, for_columns = length(run.gauge.offset - shift), length(shift)
    reason = "to price the extra rod at 0:  " if shift else ""
    if run.tableau.problem.maximize:
        return f"{reason}u = {_plus('α', -for_rows)},  v = {_minus(-for_columns, 'β')}"
    return f"{reason}u = {_minus(for_rows, 'α')},  v = {_plus('β', for_columns)}"


def total_formula(run: MachineRun, with_numbers: bool) -> str:
    """Say how the final energy gives the user's own total, unless it is that total already."""
    tableau = run.tableau
    base = tableau.work(run.gauge.offset * tableau.total)
    energy = brief(run.energy(run.final)) if with_numbers else "final U"
    result = f" = {brief(run.plan_value(run.final))}" if with_numbers else ""
    if tableau.problem.maximize:
        return f"total = {_plus(energy, -base)}{result}" if base else ""
    return f"cost = {brief(base)} − {energy}{result}"


def _plus(symbol: str, constant: Number) -> str:
    return (
        f"{symbol} {'−' if constant < 0 else '+'} {brief(max(constant, -constant))}"
        if constant
        else symbol
    )


def _minus(constant: Number, symbol: str) -> str:
    return f"{brief(constant)} − {symbol}" if constant else f"−{symbol}"
