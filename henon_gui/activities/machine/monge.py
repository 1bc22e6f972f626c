"""Each step of the Monge construction, as a sentence and as a table."""

from dataclasses import replace

from henon_gui.activities.machine.runs import Runs
from henon_gui.methods.monge import MongeRun, MongeState
from henon_gui.model import limits
from henon_gui.model.caching import problem_cache
from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.conflicts import (
    blocked_text,
    complete_text,
    covered_amounts,
    inequality,
    unblocked_text,
)
from henon_gui.slides.figures import Table, Tone
from henon_gui.slides.heat import costs_heat
from henon_gui.slides.tables import costs_table, monge_table, quadruple_outlines
from henon_gui.slides.words import Sentence, Words, count

PSEUDOCODE = (
    "count each cell's conflicts: its 2 × 2 blocks where",
    "    the other diagonal is better, or lacks its far corner",
    "while some waiting cell has no conflict:",
    "    place it next; drop the conflicts that it was part of",
    "if every cell is placed: a Monge sequence",
    "otherwise none exists",
)
CAPTION_ROOM = 95
TOO_LARGE = (
    f"The window shows a Monge sequence for up to {limits.MONGE_CELLS:,} cells, "
    "and this table has more."
)


def monge_sentence(words: Words, runs: Runs, step: int) -> Sentence:
    run, spoilt = runs.monge, runs.dummy_spoils_sequence
    if run is None:
        not_yet = Sentence("Not yet built", "The machine runs first.", 0)
        return not_yet if runs.awaits_sequence else Sentence("Too large", TOO_LARGE, 0)
    state = run.state(step)
    free = int(state.free.sum())
    if state.is_stuck:
        return Sentence("No Monge sequence", _stuck(run, state, spoilt), 5)
    if not state.waiting.any():
        return Sentence("Monge sequence", complete_text(runs.tableau, run), 4)
    if state.placed is None:
        text = f"Only a cell without conflicts may be placed. {count(free, 'cell')} may go first."
        return Sentence("Conflicts", text, 0)
    text = f"{words.cell(state.placed)} goes in as number {state.index:,}."
    return Sentence("Place", f"{text} Now {count(free, 'cell')} may go next.", 3)


def _stuck(run: MongeRun, state: MongeState, spoilt: bool) -> str:
    left = run.route_count - state.index
    text = f"All {left:,} cells left are blocked." if state.index else "No cell can go first."
    return text + (" Without the dummy, a sequence exists." if spoilt else "")


def panel_table(
    words: Words, runs: Runs, step: int, clicked: Cell | None = None, clicks: int = 0
) -> Table:
    """Show a quadruple of the cell `clicked`, or of the least blocked one when all are blocked."""
    run = runs.monge
    if run is None:
        return replace(costs_table(runs.tableau), caption=str(monge_sentence(words, runs, step)))
    state = run.state(step)
    cell = clicked or (state.least_blocked() if state.is_stuck else None)
    corners = run.blockers(state, cell) if cell else []
    table = replace(monge_table(runs.tableau, run, state), caption_room=CAPTION_ROOM)
    if cell is None:
        legend = "✓ may go next; a lock counts conflicts." if state.waiting.any() else ""
        return replace(table, caption=_progress(runs.tableau, run, state), legend=legend)
    if not corners:
        return replace(table, caption=unblocked_text(words, run, state, cell))
    corner = corners[clicks % len(corners)]
    caption = blocked_text(words, cell, corner)
    if not clicked:
        caption = _why_none(words, runs, cell, corner)
    elif len(corners) > 1:
        caption += f" Conflict {clicks % len(corners) + 1} of {len(corners)}: click for the next."
    outlines = quadruple_outlines(cell, corner, Tone.LOSS)
    return replace(table, caption=caption, outlines=outlines, focus=(corner, cell))


def _progress(tableau: Tableau, run: MongeRun, state: MongeState) -> str:
    if not state.waiting.any():
        return f"A Monge sequence: in this order greedy is best if {covered_amounts(tableau)}."
    if state.placed:
        return f"{state.index:,} of {run.route_count:,} cells have their place in the order."
    return "Seeks an order of cells that makes greedy best."


def _why_none(words: Words, runs: Runs, cell: Cell, corner: Cell) -> str:
    reason = " (an order that is safe for greedy), as is usual"
    if runs.dummy_spoils_sequence and runs.tableau.dummy is not None:
        reason = f", only because of “{words.name(runs.tableau.dummy)}”"
    elif not runs.tableau.costs.allowed[corner]:
        reason = ", as is usual"
    if not runs.tableau.costs.allowed[corner]:
        return f"No Monge sequence{reason}. {blocked_text(words, cell, corner)}"
    return f"No Monge sequence{reason}. One clash: {inequality(words, cell, corner)}."


@problem_cache(maxsize=2)
def without_answers(table: Table, tableau: Tableau) -> Table:
    """The map of conflicts would tell which cells may go next."""
    return replace(table, heat=costs_heat(tableau))
