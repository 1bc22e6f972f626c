"""What is said at each step of the Hungarian method."""

from collections.abc import Callable

from henon_gui.activities.machine.machine_words import bottleneck_sentence
from henon_gui.activities.textbook.hungarian.stage import HungarianPhase, Stage
from henon_gui.slides.words import Sentence, Words, count

PSEUDOCODE = (
    "square the table; turn profits into regrets",
    "take each row's least, then each column's",
    "  box the most independent zeros",
    "  if every row has a box, assign and stop",
    "  tick from the rows with no box",
    "  cover unticked rows and ticked columns",
    "  h = the least uncovered; if M, no plan",
    "  uncovered − h, crossings + h; repeat",
)
_LONGEST = 175


def sentence(now: Stage) -> Sentence:
    lead, tell, line = _TELLINGS[now.phase]
    return Sentence(lead, tell(now), line)


def _fitting(full: str, plain: str) -> str:
    """Long names give way, so that the narration keeps to its two lines."""
    return full if len(full) <= _LONGEST else plain


def _problem(now: Stage) -> str:
    tableau, words = now.run.tableau, now.words
    total = f"total {words.per_unit}"
    text = f"Pair each row with a column of its own, for the {words.best} {total}."
    if tableau.dummy is not None:
        spare = tableau.weight(tableau.dummy)
        dummies = count(spare, "dummy column" if tableau.has_dummy_column else "dummy row")
        text += f" The table is made square by {dummies} of zeros."
    if not now.allowed.all():
        text += f" {words.big_m} marks a forbidden pair."
    return text


def _regrets(now: Stage) -> str:
    if not now.allowed.any():
        return "The method minimises, so profits become regrets. Here every pair is forbidden."
    forbidden = "" if now.allowed.all() else " A forbidden pair's regret is M."
    return (
        f"The method minimises, so subtract every profit from the largest, {now.price(0)}. "
        f"The least total regret gives the greatest profit.{forbidden}"
    )


def _reduction(now: Stage) -> str:
    side, lines = "row" if now.phase is HungarianPhase.ROWS else "column", now.reduced_lines
    each = f"each {side}" if len(lines) == now.run.size else f"each {side} that is not all M"
    if not any(map(now.taken, lines)):
        return f"There is already a zero in {each}, so there is nothing to subtract."
    if now.phase is HungarianPhase.ROWS:
        return (
            f"From {each}, subtract its least entry. Each row is used once, so the best "
            f"assignment stays the best. The prices keep count: an entry is {_formula(now)}."
        )
    return f"From {each}, subtract its least entry. {_limit(now)}"


def _formula(now: Stage) -> str:
    return "u + v − profit" if now.run.square.problem.maximize else "cost − u − v"


def _limit(now: Stage) -> str:
    return f"No assignment {_beats(now)} than the sum of the prices, now {now.bound()}."


def _beats(now: Stage) -> str:
    return "earns more" if now.run.square.problem.maximize else "costs less"


def _boxes(now: Stage) -> str:
    cover, size = now.cover, now.run.size
    text = "Box as many zeros as possible, no two in one row or column."
    if cover.is_complete:
        return f"{text} Every row has one, so it takes {count(size, 'line')} to cover them: stop."
    return f"{text} The most is {len(cover.boxes)}, and an assignment needs {size}."


def _ticks(now: Stage) -> str:
    bare = now.words.names(x for x, cause in now.cover.ticks.items() if cause is None)
    rest = (
        "Then tick each column with a zero in a ticked row, "
        "and each row with a box in a ticked column, until no more can be."
    )
    return _fitting(f"Tick each row with no box: {bare}. {rest}", f"Tick rows with no box. {rest}")


def _lines(now: Stage) -> str:
    lines = len(now.cover.boxes)
    if not lines:
        return "There is no zero to cover, so no line is drawn."
    return (
        f"Draw through the unticked rows and the ticked columns: {count(lines, 'line')} over all "
        "the zeros. Fewer cannot do, as each box needs its own. The method ends "
        f"when it takes {max(now.words.tableau.problem.matrix.shape):,}."
    )


def _smallest(now: Stage) -> str:
    cells, lines = now.smallest_cells, count(len(now.cover.boxes), "line")
    text = (
        f"With {lines} for {now.run.size} rows, the zeros hold no assignment. "
        f"The smallest uncovered entry is h = {now.words.length(now.smallest)}"
    )
    where = now.words.cell(cells[0]) if len(cells) == 1 else count(len(cells), "cell")
    return _fitting(f"{text}, in {where}.", f"{text}.")


def _adjust(now: Stage) -> str:
    h, cover = now.words.length(now.smallest), now.cover
    crossings = ", and add it where two lines cross" if cover.rows and cover.columns else ""
    return f"Subtract {h} from every uncovered entry{crossings}. {_limit(now)}"


def _infeasible(now: Stage) -> str:
    proof, text = now.run.solution.bottleneck, "Every uncovered entry is M."
    assert proof is not None
    plain = "The ticked rows can use only the ticked columns, which are fewer."
    reason = bottleneck_sentence(Words(now.run.tableau), proof)
    return _fitting(f"{text} {reason}", f"{text} {plain}")


def _assign(now: Stage) -> str:
    words, tableau, size = now.words, now.run.tableau, now.run.size
    total = words.value(dict.fromkeys(now.cover.boxes, 1))
    text = f"The boxes are the assignment. In the first table they add up to {total}."
    m, n = tableau.problem.matrix.shape
    idle = [i if j >= n else size + j for i, j in now.cover.boxes if i >= m or j >= n]
    if not idle:
        return text
    return _fitting(f"{text} A dummy leaves {words.names(sorted(idle))} unpaired.", text)


def _proof(now: Stage) -> str:
    return (
        f"Each entry is {_formula(now)} and none is negative, so no assignment {_beats(now)} than "
        f"the sum of the prices, {now.bound()}. This one uses only zeros, so it reaches that."
    )


_TELLINGS: dict[HungarianPhase, tuple[str, Callable[[Stage], str], int]] = {
    HungarianPhase.PROBLEM: ("Start", _problem, 0),
    HungarianPhase.REGRETS: ("Regrets", _regrets, 0),
    HungarianPhase.ROWS: ("Rows", _reduction, 1),
    HungarianPhase.COLUMNS: ("Columns", _reduction, 1),
    HungarianPhase.BOXES: ("Zeros", _boxes, 2),
    HungarianPhase.TICKS: ("Tick", _ticks, 4),
    HungarianPhase.LINES: ("Cover", _lines, 5),
    HungarianPhase.SMALLEST: ("Smallest", _smallest, 6),
    HungarianPhase.ADJUST: ("Adjust", _adjust, 7),
    HungarianPhase.INFEASIBLE: ("Infeasible", _infeasible, 6),
    HungarianPhase.ASSIGN: ("Assign", _assign, 3),
    HungarianPhase.PROOF: ("Optimal", _proof, 3),
}
