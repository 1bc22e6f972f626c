"""The explicit Monge sequence of two rows (Alon, Cosares, Hochbaum and Shamir, Observation 3.1)."""

from henon_gui.activities.sequences.building.placing import order_table, require_sequence_size
from henon_gui.methods.greedy import GreedyRun, Order
from henon_gui.methods.monge.two_rows import TwoRows
from henon_gui.methods.study import Study
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.slides.conflicts import guarantee
from henon_gui.slides.figures import Figure, Margin, Mark, Paragraph, Prose, Table, Tone
from henon_gui.slides.layouts import down
from henon_gui.slides.questions import Question, Verdict, mark_question
from henon_gui.slides.tables import cost_digits, short
from henon_gui.slides.walks import Choices, Offer, Panel, Revise, Slide, Walk
from henon_gui.slides.words import Sentence, Words, number

TABLE = Panel("table", "Costs, and their order")
REASON = Panel("reason", "Why it works")
_SUBTRACT, _SORT, _NUMBER, _REVERSE, _END = range(1, 6)


class TwoRowsWalk(Walk):
    """A table of two columns is taken by its columns, and a larger one by its first two rows."""

    last = _END

    def __init__(self, study: Study, choices: Choices, report: ProgressCallback) -> None:
        tableau = self._tableau = study.tableau
        require_sequence_size(tableau)
        if min(tableau.m, tableau.n) < 2:
            raise InputError("With only one row or one column, every order is a Monge sequence.")
        pair = self._pair = TwoRows.of(tableau.costs)
        self._words = words = Words(tableau)
        self._side, self._line = ("column", "row") if pair.is_turned else ("row", "column")
        start, self._lines_start = (tableau.m, 0) if pair.is_turned else (0, tableau.m)
        self._first, self._second = words.name(start), words.name(start + 1)
        self._is_whole = min(tableau.m, tableau.n) == 2
        self.pseudocode = (
            f"subtract the second {self._side} from the first",
            f"sort the {self._line}s by difference, {words.best} first",
            f"number the first {self._side}'s cells, then the second's",
            "that is a Monge sequence, and so is its reverse",
        )

    def slide(self, index: int) -> Slide:
        figures: dict[Panel, Figure] = {TABLE: self._table(index), REASON: self._reason()}
        offers = []
        if index == _END and not self._is_whole:
            offers.append(Offer("Sort every pair", Revise({}, 0, "fast")))
        layouts = [down((TABLE.id, 78), (REASON.id, 22))]
        return Slide(self._sentence(index), figures, offers, layouts=layouts, duration_ms=1100)

    def questions(self, index: int) -> list[Question]:
        if index != _SUBTRACT:
            return []
        pair, line, best = self._pair, self._line, self._words.best

        def judge(mark: Mark) -> Verdict:
            k = mark.row if pair.is_turned else mark.column
            if k is None:
                return Verdict(False, f"Choose a {line}, or any cell in it.")
            name = self._words.name(self._lines_start + k)
            if pair.keys[k] == pair.keys[pair.order[0]]:
                tie = "" if k == pair.order[0] else " It is a tie, and either order will do."
                return Verdict(True, f"No {line} has a better difference than {name}.{tie}")
            ahead = self._words.name(self._lines_start + pair.order[0])
            return Verdict(False, f"{ahead} has {self._difference(pair.order[0])}, and is ahead.")

        first = Mark(pair.order[0], None) if pair.is_turned else Mark(None, pair.order[0])
        hint = f"The {best} difference goes first."
        return [mark_question(f"Which {line} goes first?", hint, first, judge)]

    def _sentence(self, index: int) -> Sentence:
        side, line, first, second = self._side, self._line, self._first, self._second
        if index == 0:
            text = f"With only two {side}s, can the best order for greedy be written down at once?"
            some = "" if self._is_whole else f" This table has more, so take {first} and {second}."
            return Sentence(f"Two {side}s", text + some, 0)
        if index == _SUBTRACT:
            text = f"In each {line}, take {first} minus {second}: the change when a unit moves"
            return Sentence("Subtract", f"{text} from the second to the first.", 0)
        if index == _SORT:
            text = f"Sort the {line}s, the {self._words.best} difference first. Those where"
            return Sentence("Sort", f"{text} {first} does best against {second} now lead.", 1)
        these = "" if self._is_whole else f" of these two {side}s"
        if index == _NUMBER:
            text = f"Number the cells of {first} in this order, then those of {second}."
            return Sentence("Number", f"{text} That is a Monge sequence{these}.", 2)
        if index == _REVERSE:
            text = f"Backwards it is a Monge sequence{these} too: {second} now has first choice."
            return Sentence("Reverse", text, 3)
        return Sentence("One sort", self._ending(), 3)

    def _ending(self) -> str:
        tableau = self._tableau
        if not self._is_whole:
            return (
                "Any two rows have a Monge sequence, and sorting finds it. With three or more, "
                "the pairs can disagree, and there may be none."
            )
        fill = GreedyRun(tableau, Order.MONGE, self._pair.sequence)
        here = "These amounts have no plan."
        if not fill.stranded:
            here = f"Here it reaches {number(fill.state(fill.last).value)}."
        return f"Two {self._side}s always have a Monge sequence. {guarantee(tableau)} {here}"

    def _reason(self) -> Prose:
        side, line, words = self._side, self._line, self._words
        text = (
            f"Pair {self._first} with a later {line}, and {self._second} with an earlier. Swapping "
            f"them changes the {words.total} by the earlier difference minus the later, which is "
            f"never for the worse. So the first {side} may start from the front."
        )
        return Prose([Paragraph(text)])

    def _difference(self, k: int) -> str:
        missing, units = self._pair.keys[k]
        if missing:
            return "−∞" if missing * self._tableau.sign < 0 else "+∞"
        return short(self._tableau.price(units))

    def _table(self, index: int) -> Table:
        tableau, pair = self._tableau, self._pair
        cells = pair.sequence[:: -1 if index == _REVERSE else 1] if index >= _NUMBER else []
        texts = [self._difference(k) if index else "" for k in range(len(pair.order))]
        margin = [Margin("difference", texts, range(len(texts)) if index == _SUBTRACT else ())]
        rows, columns = range(tableau.m), range(tableau.n)
        order = (pair.order, columns) if pair.is_turned else (rows, pair.order)

        def rest(cell: Cell) -> Tone:
            return Tone.PLAIN if cell[pair.is_turned] < 2 else Tone.SPENT

        return order_table(
            tableau,
            {cell: k + 1 for k, cell in enumerate(cells)},
            lambda cell: Tone.READY,
            rest,
            right=margin if pair.is_turned else [],
            below=[] if pair.is_turned else margin,
            margin_digits=cost_digits(tableau) + 1,
            order=order if index >= _SORT else None,
        )
