"""Each step of the Monge construction, as a sentence and as a table."""

from dataclasses import replace
from functools import lru_cache

from henon_gui.activities.machine.runs import Runs
from henon_gui.methods.monge import MongeRun, MongeState
from henon_gui.model import limits
from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.slides.conflicts import blocked_text, unblocked_text
from henon_gui.slides.figures import Table
from henon_gui.slides.heat import costs_heat
from henon_gui.slides.tables import costs_table, monge_table
from henon_gui.slides.words import Sentence, Words, count

PSEUDOCODE = (
    "count each cell's conflicts: its 2 × 2 blocks where",
    "    the other diagonal is better, or lacks its far corner",
    "while some waiting cell has no conflict:",
    "    place it next; drop the conflicts that it was part of",
    "if every cell is placed: a Monge sequence",
    "otherwise none exists",
)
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
        text = f"All {run.last:,} cells are placed" if run.last > 1 else "No two cells compete"
        return Sentence(
            "Monge sequence",
            f"{text}. Greedy in this order is optimal for any amounts that have a plan.",
            4,
        )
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
    run, sentence = runs.monge, monge_sentence(words, runs, step)
    if run is None:
        return replace(costs_table(runs.tableau), caption=str(sentence))
    state = run.state(step)
    cell = clicked or (state.least_blocked() if state.is_stuck else None)
    corners = run.blockers(state, cell) if cell else []
    told, quadruple = [] if clicked else [str(sentence) if state.is_stuck else sentence.text], None
    if cell and corners:
        which = clicks % len(corners)
        quadruple = cell, corners[which]
        told.append(blocked_text(words, *quadruple))
        if clicked and len(corners) > 1:
            told.append(f"Conflict {which + 1} of {len(corners)}: click again for the next.")
    elif cell:
        told.append(unblocked_text(words, run, state, cell))
    table = monge_table(runs.tableau, run, state, quadruple)
    return replace(table, caption=" ".join(told), caption_lines=3)


@lru_cache(maxsize=2)
def without_answers(table: Table, tableau: Tableau) -> Table:
    """The map of conflicts would tell which cells may go next."""
    return replace(table, heat=costs_heat(tableau))
