"""What the walks that construct or check a sequence have in common."""

from collections.abc import Callable, Mapping
from typing import Any

from henon_gui.activities.machine.monge import TOO_LARGE
from henon_gui.methods.monge import MongeRun
from henon_gui.methods.study import Study
from henon_gui.model import limits
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.tableau import Tableau
from henon_gui.slides.conflicts import blocked_text, complete_text
from henon_gui.slides.figures import Badge, Cells, Entry, Table, Tone
from henon_gui.slides.tables import badge_digits, cost_digits, short, tableau_table
from henon_gui.slides.walks import Offer, Revise
from henon_gui.slides.words import Sentence, Words, count

_SIDE_BY_SIDE_CELLS = 30


def is_large(tableau: Tableau) -> bool:
    """Tell whether three tables of this size are too many for one screen."""
    return tableau.m * tableau.n > _SIDE_BY_SIDE_CELLS


def require_sequence_size(tableau: Tableau) -> None:
    if tableau.m * tableau.n > limits.MONGE_CELLS:
        raise InputError(TOO_LARGE)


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
        return Sentence("Monge sequence", complete_text(study.tableau, run), line)
    text = "Every cell is blocked, so none can go first."
    if run.last:
        left = count(run.route_count - run.last, "cell")
        text = f"The {left} left are all blocked. Any other choices would stop at the same cells."
    text += " So every order of greedy fails on some amounts."
    spoilt = " Without the dummy, a sequence exists." if study.dummy_spoils_sequence() else ""
    return Sentence("No Monge sequence", text + spoilt, line)


def partial_offers(run: MongeRun) -> list[Offer]:
    offer = Offer("Solve with this part", Revise({}, 0, "partial"))
    return [offer] if run.last and not run.complete else []


def order_table(
    tableau: Tableau,
    places: Mapping[Cell, int],
    tone: Callable[[Cell], Tone],
    unplaced: Callable[[Cell], Tone] = lambda cell: Tone.PLAIN,
    **details: Any,
) -> Table:
    """Return the costs, with a badge and a tone on each that has a place."""

    def entry(cell: Cell) -> Entry:
        cost = short(tableau.cost(cell))
        if cell not in places:
            return Entry(cost, tone=unplaced(cell))
        return Entry(cost, str(places[cell]), tone(cell), Badge.PLACE)

    return tableau_table(
        tableau,
        entry,
        cost_digits(tableau),
        badge_digits=badge_digits(tableau),
        cells=Cells.BADGED,
        **details,
    )
