"""Each step of the machine, told as rods, studs and stops."""

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import Cycle, MachineState, Phase
from henon_gui.model.solution import Bottleneck
from henon_gui.slides.words import Sentence, Words, count, number, verb

_LINE = {Phase.START: 0, Phase.DESCENT: 2, Phase.CONTACT: 3, Phase.READJUSTMENT: 4}
_LINE |= {Phase.BREAKING: 5, Phase.RELEASE: 6, Phase.FALL: 7, Phase.STOP: 1}


class MachineStory:
    """Subclasses retell the same steps in other words."""

    loop_one_by_one = "for each row in turn, while it lies on its piece of Q:"
    lines: tuple[str, ...] = (
        "rest the rows on Q and the columns against P",
        "while Q and P both touch a rod:",
        "    descend by the least gap, moving row to fixed column",
        "    touch: the two trees join along the main path",
        "    readjust: shift the weakest link's force to the studs",
        "    break that link: one tree captures a branch",
        "take away the stops: the forces are the plan",
        "if no stud can stop the descent, there is no plan",
    )

    def __init__(self, run: MachineRun) -> None:
        self.run, self.words = run, Words(run.tableau)

    @property
    def pseudocode(self) -> tuple[str, ...]:
        start, loop, *rest = self.lines
        return start, self.loop_one_by_one if self.run.one_by_one else loop, *rest

    def sentence(self, state: MachineState) -> Sentence:
        if state.phase is Phase.STOP and self.run.is_unfinished:
            text = f"Only the first {self.run.cycle_count} cycles have been worked out so far."
            return Sentence("Not finished", text, _LINE[state.phase])
        if state.cycle is None:
            ends = {Phase.START: self.start, Phase.RELEASE: self.release, Phase.FALL: self.fall}
            lead, text = ends.get(state.phase, self.stop)()
        else:
            steps = {Phase.DESCENT: self.descent, Phase.CONTACT: self.contact}
            steps |= {Phase.READJUSTMENT: self.readjustment, Phase.BREAKING: self.breaking}
            lead, text = steps[state.phase](state, state.cycle)
        return Sentence(lead, text, _LINE[state.phase])

    def whole_cycle(self, state: MachineState, cycle: Cycle) -> str:
        """Tell a cycle in a line or two, at its readjustment."""
        return f"{self.descent(state, cycle)[1]} {self.readjustment(state, cycle)[1]}"

    def start(self) -> tuple[str, str]:
        tableau = self.run.tableau
        tall = "The higher a route's value" if tableau.problem.maximize else "The cheaper a route"
        stop = "pieces of Q, which are lowered in turn" if self.run.one_by_one else "Q"
        return "Start", (
            f"Rows weigh their supply and lie on {stop}. "
            "Columns float up by their demand against P. "
            f"{tall}, the taller its stud.{self.dummy_remark('The extra rod')}"
        )

    def dummy_remark(self, subject: str) -> str:
        tableau = self.run.tableau
        if tableau.dummy is None:
            return ""
        name, amount = self.words.name(tableau.dummy), tableau.weight(tableau.dummy)
        task = "takes the spare" if tableau.has_dummy_column else "stands for the missing"
        return f" {subject} “{name}” {task} {self.words.amount(amount)}."

    def descent(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        words, (row, column) = self.words, cycle.contact
        meeting = f"{words.name(row)} and its stud on {words.name(self.run.tableau.m + column)}"
        if cycle.descent == 0:
            return "Descend", f"There is already no gap between {meeting}, so nothing moves."
        stop = "Q" if cycle.piece is None else f"The piece of Q under {words.name(cycle.piece)}"
        return "Descend", (
            f"{stop} goes down by {words.length(cycle.descent)} with the moving rods. "
            f"That closes the smallest gap, between {meeting}."
        )

    def contact(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        words, closed = self.words, self.run.closest_count(state)
        tie = f" It is one of {closed:,} closed gaps, and any would do." if closed > 1 else ""
        return "Contact", (
            f"The stud {words.cell(cycle.contact)} touches.{tie} "
            f"The moving and fixed rods are now joined by the main path {words.path(cycle.path)}."
        )

    def readjustment(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        words = self.words
        weakest, stud = self.broken(cycle), words.cell(cycle.contact)
        if cycle.load == 0:
            return "Readjust", f"The weakest link, {weakest}, has no force, so no load shifts."
        load = words.amount(cycle.load)
        return "Readjust", (
            f"Of the links that lose force, {weakest} was the weakest, with {load}. "
            f"So it is emptied, and {load} shifts onto the stud {stud}. "
            f"The studs now carry {self.load(state)}."
        )

    def breaking(self, state: MachineState, cycle: Cycle) -> tuple[str, str]:
        words, rods = self.words, cycle.captured
        fate = "to move" if cycle.moving_captures else "moving"
        change = f"{verb(rods, 'start' if cycle.moving_captures else 'stop')} {fate}"
        tree = "moving" if cycle.moving_captures else "fixed"
        tie = (
            f" ({cycle.emptied} links are empty, but only one breaks)" if cycle.emptied > 1 else ""
        )
        return "Break", (
            f"{self.broken(cycle)} has no force left and lets go{tie}. {words.names(rods)} "
            f"{verb(rods, 'join')} the {tree} tree and {change}.{self.next_row(state, cycle)}"
        )

    def next_row(self, state: MachineState, cycle: Cycle) -> str:
        move = state.upcoming
        if move is None or move.piece is None or move.piece == cycle.piece:
            return ""
        return f" It is now the turn of {self.words.name(move.piece)}."

    def release(self) -> tuple[str, str]:
        words, value = self.words, number(self.run.plan_value(self.run.final))
        return "At rest", (
            "The stops carry nothing and are taken away. The forces on the studs are the best "
            f"plan, with {words.total} {value}. The heights prove it: the prices that they give, "
            f"times the supplies and demands, also total {value}."
        )

    def fall(self) -> tuple[str, str]:
        return "No plan", f"No stud can stop the moving rods, so they fall. {self.shortfall()}"

    def shortfall(self) -> str:
        proof = self.run.outcome.bottleneck
        assert proof is not None
        return bottleneck_sentence(self.words, proof)

    def stop(self) -> tuple[str, str]:
        return "Stopped", (
            f"The run reached the limit of {count(self.run.cycle_count, 'cycle')}, with the studs "
            f"carrying {self.load(self.run.final)}. This is not yet an answer."
        )

    def broken(self, cycle: Cycle) -> str:
        return self.words.link_along(cycle.path, cycle.weakest)

    def load(self, state: MachineState) -> str:
        amount = self.words.amount
        return f"{amount(state.carried)}\xa0of\xa0{amount(self.run.tableau.total)}"


def bottleneck_sentence(words: Words, proof: Bottleneck) -> str:
    m, members, reached = words.tableau.m, proof.members, proof.reached
    needed, available = number(proof.needed), number(proof.available)
    if proof.side == "rows":
        claim = f"{words.names(members)} must send {needed}, but {verb(members, 'reach')}"
        limit = f"only {words.names(m + j for j in reached)}, which can take {available}"
        return f"{claim} {limit if reached else 'no column'}."
    claim = f"{words.names(m + j for j in members)} must receive {needed}, but can be served by"
    limit = f"only {words.names(reached)}, which {verb(reached, 'have')} {available}"
    return f"{claim} {limit if reached else 'no row'}."
