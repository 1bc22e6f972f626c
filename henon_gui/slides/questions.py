"""Questions asked before a step is shown, and a student's attempts at them."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from henon_gui.formats.text.typed_numbers import read_typed
from henon_gui.model.costs import Cell
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.numbers import Number
from henon_gui.model.tableau import DUMMY, Tableau
from henon_gui.slides.figures import Mark, Tone
from henon_gui.slides.words import Words

Answer = Mark | Number


@dataclass(frozen=True)
class Verdict:
    """`text` explains with the step's numbers. `choices` make the run follow a valid tie."""

    is_right: bool
    text: str
    choices: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Question:
    """`judge` is given answers of the same kind as `solution`: marks, or numbers."""

    text: str
    hint: str
    solution: Answer
    judge: Callable[[Answer], Verdict]
    tableau: Tableau | None = None
    """The table whose names a typed answer uses, if it is not the problem's own."""

    @property
    def wants_mark(self) -> bool:
        return isinstance(self.solution, Mark)


def mark_question(
    text: str, hint: str, solution: Mark, judge: Callable[[Mark], Verdict]
) -> Question:
    def judged(answer: Answer) -> Verdict:
        assert isinstance(answer, Mark)
        return judge(answer)

    return Question(text, hint, solution, judged)


def cell_question(
    text: str, hint: str, solution: Cell, judge: Callable[[Cell], Verdict]
) -> Question:
    def judged(mark: Mark) -> Verdict:
        if mark.cell is None:
            return Verdict(False, "That is a whole row or column. Choose one cell.")
        return judge(mark.cell)

    return mark_question(text, hint, Mark(*solution), judged)


def number_question(
    text: str, hint: str, solution: Number, because: str, if_not: Callable[[Number], str]
) -> Question:
    """`because` explains the right number, and `if_not` what is wrong with another."""

    def judged(answer: Answer) -> Verdict:
        assert not isinstance(answer, Mark)
        return Verdict(True, because) if answer == solution else Verdict(False, if_not(answer))

    return Question(text, hint, solution, judged)


def read_mark(text: str, words: Words) -> Mark:
    """Read `A1`, `A1–B2` or `b2 a1`. A rod's link with its stop, such as `Q-A1`, is that rod."""
    m, rest = words.tableau.m, text.casefold()
    found: list[int | None] = [None, None]
    names = [*enumerate(words.tableau.names)]
    if words.tableau.dummy is not None:
        names.append((words.tableau.dummy, DUMMY))
    rods = sorted(names, key=lambda pair: -len(pair[1]))
    for rod, name in (pair for pair in rods if pair[1].casefold() in rest):
        match = re.search(rf"(?<!\w){re.escape(name.casefold())}(?!\w)", rest)
        if match and found[rod >= m] is None:
            found[rod >= m] = rod if rod < m else rod - m
            rest = f"{rest[: match.start()]} {rest[match.end() :]}"
    if found == [None, None] or set(re.findall(r"\w+", rest)) - {"q", "p", "to"}:
        raise InputError(
            f"{quoted(text)} names no row or column. Try a form like {words.cell((0, 0))}."
        )
    return Mark(*found)


class Attempt:
    """One question until it is settled. Only the first answer counts for the tally."""

    def __init__(self, question: Question) -> None:
        self.question = question
        self.lead, self.feedback, self.tone = "", "", Tone.PLAIN
        self.was_missed = False
        self.verdict: Verdict | None = None

    def answer(self, answer: Answer) -> None:
        if isinstance(answer, Mark) != self.question.wants_mark:
            self._say("", "This one needs a number: type it in.", Tone.PLAIN)
            return
        verdict = self.question.judge(answer)
        if verdict.is_right:
            self.verdict = verdict
            self._say("✓ Right.", verdict.text, Tone.READY)
        else:
            self.was_missed = True
            self._say("✗ Not quite.", verdict.text, Tone.NOW)

    def answer_in_writing(self, text: str, words: Words) -> None:
        words = Words(self.question.tableau) if self.question.tableau else words
        try:
            answer = read_mark(text, words) if self.question.wants_mark else read_typed(text)
        except InputError as error:
            self._say("", f"{str(error).rstrip('.')}.", Tone.PLAIN)
            return
        if answer is None:
            self._say("", "This one needs a number.", Tone.PLAIN)
        else:
            self.answer(answer)

    def show_hint(self) -> None:
        self._say("Hint.", self.question.hint, Tone.PLAIN)

    def give_up(self) -> None:
        self.was_missed, self.verdict = True, self.question.judge(self.question.solution)
        self._say("The answer.", self.verdict.text, Tone.PLAIN)

    def _say(self, lead: str, feedback: str, tone: Tone) -> None:
        self.lead, self.feedback, self.tone = lead, feedback, tone


@dataclass
class Tally:
    right: int = 0
    asked: int = 0

    def count(self, attempt: Attempt) -> None:
        self.right += not attempt.was_missed
        self.asked += 1

    def __str__(self) -> str:
        return f"{self.right} of {self.asked} right" if self.asked else ""
