"""The machine's steps, retold as the parametric network simplex method."""

from henon_gui.activities.machine.machine_words import MachineStory
from henon_gui.methods.machine.state import Cycle, MachineState
from henon_gui.slides.words import number, term, verb


class SimplexStory(MachineStory):
    loop_one_by_one = "for each row in turn, while its slack arc is basic:"
    lines = (
        "basis: slack arcs to source Q and sink P; flow 0",
        "while the flow, the parameter, is below the total:",
        "    dual step by the least reduced cost across the cut",
        "    that arc enters and closes a path from Q to P",
        "    ratio test: raise the parameter until an arc is empty",
        "    that arc leaves, and the cut moves",
        "primal and dual values are equal: optimal",
        "if no arc crosses the cut, the dual is unbounded",
    )

    def start(self) -> tuple[str, str]:
        total = self.words.amount(self.run.tableau.total)
        shipped = "what each row has shipped" if self.run.one_by_one else "that much flow"
        return "First basis", (
            "Only the slack arcs from source Q and to sink P are basic. The parameter, the flow "
            f"shipped, rises from 0 to {total}, and each plan is optimal for {shipped}."
            f"{self.dummy_remark('The node')}"
        )

    def descent(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        words = self.words
        least = f"The least reduced cost across the cut is {words.length(cycle.descent)}"
        if cycle.descent == 0:
            effect = "The step is degenerate, and no dual variable changes"
        else:
            u, v = ("falls", "rises") if words.tableau.problem.maximize else ("rises", "falls")
            effect = f"On the source's side each dual variable u {u} by that much and each v {v}"
        return "Dual step", f"{least}, on {words.cell(cycle.contact)}. {effect}."

    def contact(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        words, tableau, (i, j) = self.words, self.run.tableau, cycle.contact
        prices = self.run.prices(state)
        tight = f"{number(prices[i])} + {term(prices[tableau.m + j])}"
        return "Entering arc", (
            f"{words.cell(cycle.contact)} has u + v = {tight} = {number(tableau.cost((i, j)))}, "
            f"so it enters the basis. It completes the augmenting path {words.path(cycle.path)}."
        )

    def readjustment(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        load = self.words.amount(cycle.load)
        effect = f"rises by {load}, to" if cycle.load else "stays at"
        return "Ratio test", (
            f"Of the arcs that decrease, {self.broken(cycle)} held the least, {load}, "
            "and is now empty. "
            f"The parameter, the flow shipped, {effect} {self.load(state)}."
        )

    def breaking(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        rods, side = cycle.captured, "source" if cycle.moving_captures else "sink"
        return "Leaving arc", (
            f"{self.broken(cycle)} is at 0 and leaves the basis, which ends pivot "
            f"{cycle.number:,}. {self.words.names(rods)} {verb(rods, 'move')} to the {side}'s "
            f"side of the cut.{self.next_row(state, cycle)}"
        )

    def release(self) -> tuple[str, str]:
        run = self.run
        return "Optimal", (
            f"The parameter has reached {self.words.amount(run.tableau.total)}, so the plan is "
            f"feasible. Its primal value {number(run.plan_value(run.final))} equals the dual "
            f"value Σ supply·u + Σ demand·v = {number(run.dual_bound(run.final))}."
        )

    def fall(self) -> tuple[str, str]:
        return "Infeasible", f"No arc can enter, so the dual is unbounded. {self.shortfall()}"

    def stop(self) -> tuple[str, str]:
        return "Stopped", (
            f"The run reached the limit of {self.run.cycle_count:,} pivots, with the parameter at "
            f"{self.load(self.run.final)}. This is not yet an answer."
        )
