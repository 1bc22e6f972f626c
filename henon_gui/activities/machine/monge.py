"""Each step of the Monge construction, and why a cell is blocked."""

from henon_gui.methods.monge import MongeRun, MongeState
from henon_gui.model import limits
from henon_gui.model.costs import Cell
from henon_gui.slides.words import Sentence, Words, count, number, term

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


def monge_sentence(words: Words, run: MongeRun, state: MongeState, spoilt: bool) -> Sentence:
    """`spoilt` says that a sequence would exist but for the dummy."""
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
    return text + " Without the dummy, a sequence exists." * spoilt


def blocked_text(words: Words, cell: Cell, corner: Cell) -> str:
    """Give the inequality of one quadruple in the user's own costs."""
    (i, j), (r, s), tableau = cell, corner, words.tableau
    if not tableau.costs.allowed[corner]:
        return f"{words.cell(cell)} could force the forbidden route {words.cell(corner)}."
    own, far, beside, below = (tableau.cost(c) for c in (cell, corner, (i, s), (r, j)))
    worse = "<" if tableau.problem.maximize else ">"
    sums = f"{number(own)} + {term(far)} {worse} {number(beside)} + {term(below)}"
    # The inequality must not break across lines.
    return f"{words.cell(cell)} is blocked: {sums.replace(' ', chr(0xA0))}."


def unblocked_text(words: Words, run: MongeRun, state: MongeState, cell: Cell) -> str:
    if not run.costs.allowed[cell]:
        return f"{words.cell(cell)} is forbidden, so it needs no place."
    if state.waiting[cell]:
        return f"Nothing blocks {words.cell(cell)}: it may go next."
    return f"{words.cell(cell)} was placed as number {run.place[cell]:,}."
