"""Why no plan is better, in the user's own units: the floor that the prices set, and its sum."""

from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.numbers import Number
from henon_gui.slides.digests import Digest, proof_lines
from henon_gui.slides.figures import Meter, Paragraph, Prose, Tone
from henon_gui.slides.words import Words, number, term, total

_MOST_TERMS = 10


def _terms(run: MachineRun) -> tuple[str, str, str]:
    if run.tableau.problem.maximize:
        return "earn", "more", "ceiling"
    return "cost", "less", "floor"


def floor_prose(run: MachineRun, state: MachineState) -> Prose:
    """Before the first descent there are no prices yet, and the panel says what is to come."""
    maximize, (cost, less, floor) = run.tableau.problem.maximize, _terms(run)
    if state.phase is Phase.START:
        text = (
            "Each bar's height will give its place a price: a charge for each unit that leaves or "
            f"arrives there. Prices set a {floor} on what any plan can {cost}. "
            f"A plan that meets the {floor} is best."
        )
        return Prose([Paragraph(text)])
    if state.phase is Phase.FALL:
        text = f"The falling bars move the {floor} without end, so no plan can exist."
        return Prose([Paragraph(text, "No plan.")])
    bound, plan = run.dual_bound(state), run.plan_value(state)
    is_met = state.phase is Phase.RELEASE
    whole = max(bound, plan, run.dual_bound(run.final), run.dual_bound(run.state(1)))
    meters = [
        Meter(floor.capitalize(), total(bound), _share(bound, whole), Tone.READY),
        Meter("This plan" if is_met else "So far", total(plan), _share(plan, whole), Tone.SET),
    ]
    text = (
        f"A price is a charge per unit at a place (a rebate if negative). No route {cost}s {less} "
        f"than its two prices added, so supplies and demands × prices set a {floor}."
    )
    trend = f"It never {'rises' if maximize else 'falls'}."
    heading = Paragraph("", f"No full plan {cost}s {less} than {total(bound)}", Tone.READY)
    return Prose(
        [heading, Paragraph(f"{text} {'This plan meets it.' if is_met else trend}")], meters
    )


def _share(value: Number, whole: Number) -> float:
    return float(value / whole) if 0 < value <= whole else 0


def sum_prose(run: MachineRun, state: MachineState, words: Words) -> Prose:
    tableau, prices, (cost, less, floor) = run.tableau, run.prices(state), _terms(run)
    if state.phase in (Phase.START, Phase.FALL):
        return floor_prose(run, state)
    paragraphs, sums = [], []
    for lead, rods in (
        ("Supply × price:", range(tableau.m)),
        ("Demand × price:", range(tableau.m, state.q)),
    ):
        amounts = {rod: tableau.amount(tableau.weight(rod)) for rod in rods}
        terms = [f"{number(amounts[x])}\xa0×\xa0{term(prices[x])}" for x in rods[:_MOST_TERMS]]
        if len(rods) > _MOST_TERMS:
            terms.append(f"{len(rods) - _MOST_TERMS:,} more")
        sums.append(sum(amounts[rod] * prices[rod] for rod in rods))
        paragraphs.append(Paragraph(f"{' + '.join(terms)} =\xa0{number(sums[-1])}", lead))
    text = (
        f"{number(sums[0])} + {term(sums[1])} = {number(sums[0] + sums[1])}. Every plan {cost}s "
        f"exactly this {'minus' if tableau.problem.maximize else 'plus'} its shipments × their "
        f"gaps, and no gap is negative, so none {cost}s {less}."
    )
    if state.phase is Phase.RELEASE:
        text += " This plan ships only where the gap is 0."
    if tableau.dummy is not None and run.price_shift(state):
        name = words.name(tableau.dummy)
        text += f" At rest all prices shift, with no gap changing, to price “{name}” at 0."
    return Prose([*paragraphs, Paragraph(text, f"The {floor}:", Tone.READY)])


def machine_digest(run: MachineRun, words: Words) -> Digest:
    """The key step of a cycle is its readjustment, which has the new prices and the new plan."""
    unit, final = words.per_unit, run.final
    gap = f"its two prices less its {unit}"
    if not run.tableau.problem.maximize:
        gap = f"its {unit} less its two prices"
    text = (
        f"Every row and column has a price. A route's gap is {gap}, and it may ship only at a gap "
        "of 0. Each cycle moves the prices of the shaded names until one more gap closes, at the "
        "dark cell. Then it ships all it can along a chain of routes: more at +, less at −. An "
        "empty cell shows its gap."
    )
    prices = [term(price) for price in run.prices(final)]
    is_solved = final.phase is Phase.RELEASE
    return Digest(
        [*range(3, run.last, 4), run.last],
        method=[Paragraph(text, "Hénon's machine.")],
        answer=proof_lines(words, run.shipments(final), prices) if is_solved else (),
    )
