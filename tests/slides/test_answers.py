import pytest

from henon_gui import InputError
from henon_gui.activities.registry import build_walk
from henon_gui.formats.examples import example
from henon_gui.methods.study import Study
from henon_gui.model.tableau import Tableau
from henon_gui.slides.figures import Mark
from henon_gui.slides.questions import Attempt, read_mark
from henon_gui.slides.words import Words
from tests.problems import plain_problem


def test_only_a_wrong_answer_counts_as_a_miss():
    study = Study(example("henon"))
    attempt, words = Attempt(build_walk("machine", study, {}).questions(0)[1]), Words(study.tableau)
    for text in ("six", "", "M"):
        attempt.answer_in_writing(text, words)
    attempt.answer(Mark(0, 0))
    attempt.show_hint()
    attempt.answer_in_writing("12/2", words)
    assert (attempt.was_missed, attempt.verdict.is_right) == (False, True)


@pytest.mark.parametrize(
    ("text", "mark"),
    [("a1-b12", (0, 11)), ("B1 New York", (1, 0)), ("Q–York", (2, None)), ("b2 to P", (None, 1))],
)
def test_typed_names(text, mark):
    words = Words(Tableau.of(plain_problem(3, 12, rows=["A1", "New York", "York"])))
    assert read_mark(text, words) == Mark(*mark)
    with pytest.raises(InputError, match="names no row or column"):
        read_mark(f"{text} B13", words)
