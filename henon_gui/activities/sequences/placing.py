"""What the walks that construct or check a sequence have in common."""

from collections.abc import Callable, Mapping
from typing import Any

from henon_gui.activities.machine.monge import TOO_LARGE
from henon_gui.methods.monge import MongeRun
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau
from henon_gui.slides.conflicts import blocked_text
from henon_gui.slides.figures import Badge, Cells, Entry, Table, Tone
from henon_gui.slides.tables import badge_digits, cost_digits, short, tableau_table
from henon_gui.slides.walks import Offer, Revise
from henon_gui.slides.words import Sentence, Words, count


def sequence_of(study: Study, report: ProgressCallback) -> MongeRun:
    run = study.sequence(report)
    if run is None:
        raise InputError(TOO_LARGE)
    # Worked out now, as the last slide must not wait for it.
    study.dummy_spoils_sequence(report)
    return run


def quadruple_text(words: Words, cell: Cell, corner: Cell) -> str:
    """Give a quadruple's inequality, and name the diagonal that should go first."""
    beside, below = words.cell((cell[0], corner[1])), words.cell((corner[0], cell[1]))
    return f"{blocked_text(words, cell, corner)} {beside} or {below} must go before it."


def verdict(study: Study, run: MongeRun, line: int) -> Sentence:
    if run.complete:
        placed = f"All {run.last:,} cells are placed" if run.last > 1 else "No two cells compete"
        text = f"{placed}. Greedy in this order is optimal for any amounts that have a plan."
        return Sentence("Monge sequence", text, line)
    text = "Every cell is blocked, so none can go first."
    if run.last:
        left = count(run.route_count - run.last, "cell")
        text = f"The {left} left are all blocked. Any other choices would stop at the same cells."
    spoilt = " Without the dummy, a sequence exists." if study.dummy_spoils_sequence() else ""
    return Sentence("No Monge sequence", text + spoilt, line)


def partial_offers(run: MongeRun) -> list[Offer]:
    offer = Offer("Solve with this part", Revise({}, 0, "partial"))
    return [offer] if run.last and not run.complete else []


def order_table(
    tableau: Tableau, places: Mapping[Cell, int], tone: Callable[[Cell], Tone], **details: Any
) -> Table:
    """Return the costs, with a badge and a tone on each that has a place."""

    def entry(cell: Cell) -> Entry:
        cost = short(tableau.cost(cell))
        if cell not in places:
            return Entry(cost)
        return Entry(cost, str(places[cell]), tone(cell), Badge.PLACE)

    return tableau_table(
        tableau,
        entry,
        cost_digits(tableau),
        badge_digits=badge_digits(tableau),
        cells=Cells.BADGED,
        **details,
    )
