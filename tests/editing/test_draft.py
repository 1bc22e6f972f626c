import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from henon_gui import InputError, solve
from henon_gui.editing import blocks
from henon_gui.editing.document import Document
from henon_gui.editing.draft import COLUMNS, ROWS, Draft
from henon_gui.editing.recovery import recovered_draft, recovery_bytes
from henon_gui.formats.examples import example
from henon_gui.formats.sheets import Block
from tests.problems import random_problem

OPENING = Draft.of(example("opening"))


def test_a_draft_keeps_its_problem_and_reordering_keeps_its_optimum():
    for seed in range(60):
        problem = random_problem(seed)
        draft = Draft.of(problem)
        assert draft.problem() == problem
        shuffled = draft.moved(ROWS, 1, 3).transposed().moved(COLUMNS, 2, 1).inserted(ROWS, 1)
        assert solve(shuffled.problem()).value == solve(problem).value


def test_typing_as_people_do():
    draft = OPENING.typed({(1, 1): "2,5", (1, 2): "m", (1, 3): "−7/3", (1, 5): "$40", (1, 0): "12"})
    problem = draft.problem()
    assert problem.costs[0] == [Fraction(5, 2), None, Fraction(-7, 3), 6]
    assert (problem.supply[0], problem.rows[0]) == (40, "12")


@pytest.mark.parametrize(
    ("cell", "text", "message"),
    [
        ((2, 3), "1O", "cost from A2 to B3.*1O"),
        ((1, 5), "-4", "supply of A1.*negative"),
        ((4, 2), "", "demand of B2.*needs a number"),
        ((4, 2), "M", "demand of B2.*needs a number"),
    ],
)
def test_an_invalid_cell_is_kept_and_named(cell, text, message):
    draft = OPENING.typed({cell: text})
    assert draft.text(cell) == text
    assert draft.fault(cell) == draft.first_fault
    with pytest.raises(InputError, match=message):
        draft.problem()


def test_new_names_are_unused_and_the_last_line_stays():
    draft = OPENING.removed(ROWS, [1]).inserted(ROWS, 3, 2)
    assert draft.problem().rows == ("A2", "A3", "A1", "A4")
    with pytest.raises(InputError, match="at least one column"):
        OPENING.removed(COLUMNS, range(6))


def test_a_pasted_block_grows_the_table_rather_than_spill_into_the_amounts():
    texts = [["1,5", "2"], ["1,250", "x"]]
    problem = blocks.pasted(OPENING, Block.parse("E4"), texts).problem()
    assert [row[3:] for row in problem.costs[2:]] == [[Fraction(3, 2), 2], [Fraction(5, 4), None]]
    assert (problem.supply, problem.demand) == ((34, 39, 27, 0), (22, 22, 28, 28, 0))


def test_amounts_are_pasted_when_they_were_aimed_at_or_copied():
    assert blocks.pasted(OPENING, Block.parse("F2"), [["1"], ["2"]]).problem().supply == (1, 2, 27)
    row = blocks.copied(OPENING, Block.parse("B2:F2"))
    aimed = blocks.pasted(OPENING, Block.parse("B3:F3"), row)
    assert aimed == blocks.pasted(OPENING, Block.parse("B3"), row, (False, True))
    assert aimed.lines[2] == ("A2", 12, 3, 10, 6, 34)


def test_a_formula_goes_to_the_clipboard_as_text():
    draft = OPENING.typed({(1, 0): "=1+1", (1, 1): "-3"})
    assert blocks.clipboard_text(draft, Block.parse("A2:B2")) == "'=1+1\t-3\n"


def test_undo_and_redo_retrace_any_sequence_of_edits():
    dice, document = random.Random(0), Document(OPENING)
    seen = [OPENING]
    for k in range(80):
        draft, axis = document.draft, dice.choice((ROWS, COLUMNS))
        document.edit(dice.choice([
            draft.typed({(1, 1): dice.choice([str(k), "oops", "M"])}),
            draft.inserted(axis, 1).inserted(axis, 2).removed(axis, [3]),
            draft.transposed(),
            replace(draft, maximize=not draft.maximize),
        ]))  # fmt: skip
        if document.draft != seen[-1]:
            seen.append(document.draft)
    for draft in reversed(seen[:-1]):
        document.undo()
        assert document.draft == draft
    assert not document.can_undo
    assert not document.has_changes
    for draft in seen[1:]:
        document.redo()
        assert document.draft == draft


def test_work_that_lives_only_in_the_history_still_counts_as_unsaved():
    document = Document(OPENING, Path("mine.json"))
    document.start_over(Draft.blank(), is_kept=True)
    assert (document.has_changes, document.home) == (False, None)
    document.edit(document.draft.typed({(1, 1): "5"}))
    document.start_over(Draft.of(example("ties")), is_kept=True)
    assert document.has_changes


def test_recovery_keeps_everything_and_refuses_damage():
    draft = OPENING.typed({(1, 1): "7/3", (1, 2): "M", (2, 2): "1O", (0, 1): "Zürich"})
    assert recovered_draft(recovery_bytes(draft)) == draft
    saved = Path(__file__).parent / "recovery-version-1.json"
    assert recovered_draft(saved.read_bytes()) == draft
    with pytest.raises(InputError, match="damaged"):
        recovered_draft(recovery_bytes(draft)[:-9])
