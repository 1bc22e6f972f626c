"""What Predict asks before each step of the Hungarian method."""

from dataclasses import replace

from henon_gui.activities.textbook.hungarian.stage import HungarianPhase, Stage
from henon_gui.methods.textbook.basis import cells_in
from henon_gui.model.costs import Cell
from henon_gui.model.numbers import Number
from henon_gui.slides.figures import Mark
from henon_gui.slides.questions import Question, Verdict, mark_question, number_question
from henon_gui.slides.words import count, number, term


def questions_before(then: Stage) -> list[Question]:
    """`then` is the stage that the step leads to."""
    if then.phase is HungarianPhase.REGRETS:
        return [_what_regret(then, cell) for cell in cells_in(then.allowed & ~then.zeros)[:1]]
    if then.phase in (HungarianPhase.ROWS, HungarianPhase.COLUMNS):
        lines = then.reduced_lines
        return [_what_least(then, x) for x in (list(filter(then.taken, lines)) or lines)[:1]]
    if then.phase is HungarianPhase.ADJUST:
        cells = cells_in(then.allowed & ~then.zeros)
        kinds = {then.cover.lines_over(cell): cell for cell in reversed(cells)}
        return [_what_entry(then, kinds[lines]) for lines in (0, 2, 1) if lines in kinds]
    ask = {
        HungarianPhase.BOXES: _how_many_lines,
        HungarianPhase.TICKS: _which_row,
        HungarianPhase.SMALLEST: _what_smallest,
        HungarianPhase.ASSIGN: _what_total,
    }.get(then.phase)
    return [ask(then)] if ask else []


def _what_regret(then: Stage, cell: Cell) -> Question:
    square, hint = then.run.square, "Subtract its profit from the largest in the whole table."
    because = f"{then.price(0)} − {term(square.cost(cell))} = {then.entry(cell)}."
    text = f"What is the regret of {then.words.cell(cell)}?"
    return number_question(
        text, hint, square.length(int(then.table[cell])), because, lambda _: hint
    )


def _what_least(then: Stage, line: int) -> Question:
    least, name = then.run.square.length(then.taken(line)), then.words.name(line)
    side = "row" if then.phase is HungarianPhase.ROWS else "column"

    def if_not(answer: Number) -> str:
        return f"That would leave {'a negative entry' if answer > least else 'no zero'} in {name}."

    return number_question(
        f"How much is subtracted from the {side} {name}?",
        "As much as leaves no entry negative.",
        least,
        f"Its least entry is {number(least)}.",
        if_not,
    )


def _how_many_lines(then: Stage) -> Question:
    lines = len(then.cover.boxes)

    def if_not(answer: Number) -> str:
        if answer > lines:
            return "Fewer lines can cover them."
        return "More are needed: zeros that share no row or column take a line each."

    return number_question(
        "What is the fewest lines that cover all the zeros?",
        "As many as the most zeros that share no row or column.",
        lines,
        f"At most {count(lines, 'zero')} can be boxed, and the fewest lines are as many.",
        if_not,
    )


def _which_row(then: Stage) -> Question:
    bare = [line for line, cause in then.cover.ticks.items() if cause is None]

    def judge(mark: Mark) -> Verdict:
        if mark.row is None:
            return Verdict(False, "That is a column. Ticking starts from a row.")
        is_right = mark.row in bare
        return Verdict(
            is_right, f"{then.words.name(mark.row)} has {'no' if is_right else 'a'} box."
        )

    hint = "Look for a row that is not yet assigned."
    question = mark_question("Which row is ticked first?", hint, Mark(bare[0], None), judge)
    return replace(question, tableau=then.run.square)


def _what_smallest(then: Stage) -> Question:
    smallest = then.run.square.length(then.smallest)

    def if_not(answer: Number) -> str:
        if answer > smallest:
            return "A smaller entry has no line over it."
        return "Every entry without a line over it is larger than that."

    return number_question(
        "What is the smallest uncovered entry?",
        "Look only at the cells with no line through them.",
        smallest,
        f"{then.words.cell(then.smallest_cells[0])} holds {number(smallest)}.",
        if_not,
    )


def _what_entry(then: Stage, cell: Cell) -> Question:
    was, h, lines = (
        then.earlier.entry(cell),
        then.words.length(then.smallest),
        then.cover.lines_over,
    )
    where, result = (
        ("No line covers it", f"{was} − {h} = {then.entry(cell)}"),
        ("One line covers it", f"it stays {was}"),
        ("Two lines cross on it", f"{was} + {h} = {then.entry(cell)}"),
    )[lines(cell)]
    return number_question(
        f"What does the {was} in {then.words.cell(cell)} become?",
        "Count the lines over it: none, one or two.",
        then.run.square.length(int(then.table[cell])),
        f"{where}, so {result}.",
        lambda _: f"{where}. Uncovered entries lose h, crossings gain it, and the rest stay.",
    )


def _what_total(then: Stage) -> Question:
    total = then.run.square.price(sum(then.prices.tolist()))
    hint = f"In a box, the {then.words.per_unit} is its row's u plus its column's v."
    return number_question(
        f"What is the total {then.words.per_unit} of the boxed cells?",
        hint,
        total,
        f"Each box holds a zero, so the total is the sum of u and v, {number(total)}.",
        lambda _: hint,
    )
