"""What can be asked before each step of the machine, the Monge construction and the fill."""

from collections.abc import Mapping

from henon_gui.methods.greedy import Shipment
from henon_gui.methods.machine.engine import Pick
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import Cycle, Link, MachineState, Phase
from henon_gui.methods.monge import MongeRun
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.slides.conflicts import blocked_text, unblocked_text
from henon_gui.slides.figures import Mark
from henon_gui.slides.questions import (
    Question,
    Verdict,
    cell_question,
    mark_question,
    number_question,
)
from henon_gui.slides.walks import Choices, picks_in, picks_text
from henon_gui.slides.words import Words, number

CONTACT_PICKS, BREAK_PICKS, MONGE_PICKS = "contact picks", "break picks", "monge picks"
RUN_PICKS = (CONTACT_PICKS, BREAK_PICKS, MONGE_PICKS)


def machine_picks(choices: Choices) -> dict[int, Pick]:
    contacts = {cycle: (i, j) for cycle, i, j in picks_in(choices, CONTACT_PICKS, 3)}
    breaks = {pick[0]: pick[1] for pick in picks_in(choices, BREAK_PICKS)}
    return {cycle: Pick(contacts.get(cycle), breaks.get(cycle)) for cycle in {*contacts, *breaks}}


def machine_choices(picks: Mapping[int, Pick]) -> dict[str, str]:
    return {
        CONTACT_PICKS: picks_text((cycle, *x.contact) for cycle, x in picks.items() if x.contact),
        BREAK_PICKS: picks_text(
            (cycle, x.weakest) for cycle, x in picks.items() if x.weakest is not None
        ),
    }


def machine_questions(words: Words, run: MachineRun, index: int) -> list[Question]:
    if index >= run.last:
        return []
    state, following = run.state(index), run.state(index + 1)
    if following.cycle and following.phase is Phase.DESCENT:
        cycle = following.cycle
        return [_which_stud(words, run, state, cycle), _how_far(words, run, cycle)]
    if following.cycle and following.phase is Phase.READJUSTMENT:
        return [_which_link(words, run, state, following.cycle)]
    return []


def _picking(run: MachineRun, cycle: Cycle, pick: Pick) -> dict[str, str]:
    """Later picks were made in a run that this one replaces."""
    earlier = {number: x for number, x in run.picks.items() if number < cycle.number}
    return machine_choices(earlier | {cycle.number: pick})


def _which_stud(words: Words, run: MachineRun, state: MachineState, cycle: Cycle) -> Question:
    tableau, least = run.tableau, words.length(cycle.descent)

    def judge(mark: Mark) -> Verdict:
        cell = mark.cell
        if cell is None:
            return Verdict(False, "That is a whole rod. A stud lies between a row and a column.")
        row, column, stud = cell[0], tableau.m + cell[1], words.cell(cell)
        if not tableau.costs.allowed[cell]:
            return Verdict(False, f"{stud} is forbidden, so it has no stud.")
        gap = words.length(run.gap(state, cell))
        if not state.moving[row]:
            return Verdict(
                False, f"{words.name(row)} is not moving, so the gap of {gap} cannot shrink."
            )
        if state.moving[column]:
            return Verdict(False, f"Both rods of {stud} move together, so its gap stays at {gap}.")
        if run.gap(state, cell) > cycle.descent:
            return Verdict(False, f"{stud} has a gap of {gap}, but another has only {least}.")
        if cell == cycle.contact:
            return Verdict(
                True, f"{stud} has the smallest gap between a moving row and a fixed column."
            )
        tie = f"{stud} ties with {words.cell(cycle.contact)}, and the run follows your choice."
        return Verdict(True, tie, _picking(run, cycle, Pick(cell, None)))

    hint = "Only a gap between a moving row and a fixed column shrinks. Find the smallest of those."
    return mark_question("Which stud touches next?", hint, Mark(*cycle.contact), judge)


def _how_far(words: Words, run: MachineRun, cycle: Cycle) -> Question:
    distance, stud = run.tableau.length(cycle.descent), words.cell(cycle.contact)

    def if_not(answer: Number) -> str:
        error = number(max(answer - distance, distance - answer))
        if answer < distance:
            return f"After {number(answer)}, {stud} would still have a gap of {error}."
        return f"At {number(answer)}, the row would have sunk {error} into its stud."

    because = f"Q descends by the gap of {stud}, which is {number(distance)}."
    return number_question(
        "How far does Q descend?", f"Until the gap of {stud} is 0.", distance, because, if_not
    )


def _which_link(words: Words, run: MachineRun, state: MachineState, cycle: Cycle) -> Question:
    m, links = run.tableau.m, cycle.links

    def mark_of(link: Link) -> Mark:
        return Mark(link[0] if link[0] < m else None, link[1] - m if link[1] < state.q else None)

    def judge(mark: Mark) -> Verdict:
        place = next((k for k, link in enumerate(links) if mark_of(link) == mark), None)
        if place is None:
            return Verdict(
                False, f"Only a link on the main path {words.path(cycle.path)} can break."
            )
        name, force = words.link_along(cycle.path, place), state.forces[links[place]]
        if place % 2:
            return Verdict(False, f"{name} gains force as the load shifts, so it cannot let go.")
        if force > cycle.load:
            weaker = f"another link that loses force has only {words.amount(cycle.load)}"
            return Verdict(False, f"{name} has {words.amount(force)}, but {weaker}.")
        reason = f"{name} has the least force, {words.amount(force)}, of the links that lose."
        if place == cycle.weakest:
            return Verdict(True, reason)
        choices = _picking(run, cycle, Pick(cycle.contact, place))
        return Verdict(True, f"{reason} It is a tie, and the run follows your choice.", choices)

    hint = "The first, third, fifth… links from Q lose force. The weakest of them empties first."
    return mark_question("Which link will break?", hint, mark_of(cycle.broken), judge)


def monge_question(words: Words, run: MongeRun, index: int, picks: str = MONGE_PICKS) -> Question:
    state = run.state(index)

    def judge(cell: Cell) -> Verdict:
        if state.free[cell]:
            taken = {picks: picks_text([*run.sequence[:index], cell])}
            choices = {} if cell == run.sequence[index] else taken
            return Verdict(True, f"No quadruple blocks {words.cell(cell)}.", choices)
        if state.waiting[cell]:
            return Verdict(False, blocked_text(words, cell, run.blockers(state, cell)[0]))
        return Verdict(False, unblocked_text(words, run, state, cell))

    hint = (
        "Its diagonal must be the better one in every 2 × 2 block whose two side cells still wait."
    )
    return cell_question("Which cell may go next?", hint, run.sequence[index], judge)


def shipment_question(words: Words, shipment: Shipment) -> Question:
    tableau, (i, j) = words.tableau, shipment.cell
    amount, left = tableau.amount(shipment.amount), (shipment.supply, shipment.demand)
    row, column = words.name(i), words.name(tableau.m + j)
    facts = f"{row} has {words.amount(left[0])} left and {column} needs {words.amount(left[1])}"

    def if_not(answer: Number) -> str:
        fault = (
            "there would be room for more" if answer < amount else "one of them would be overdrawn"
        )
        return f"{facts}. With {number(answer)}, {fault}."

    question = f"How much does {words.cell(shipment.cell)} ship?"
    hint = "As much as both its row and its column have left."
    return number_question(
        question, hint, amount, f"{facts}: the smaller is {number(amount)}.", if_not
    )
