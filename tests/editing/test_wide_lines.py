"""A draft behaves the same whether its lines are arrays or tuples."""

import json
import random
from functools import partial

import pytest

from henon_gui import InputError
from henon_gui.editing import blocks, lines
from henon_gui.editing.draft import Draft
from henon_gui.editing.recovery import recovered_draft, recovery_bytes
from henon_gui.editing.subjects import draft_of
from henon_gui.formats import packed_cells
from henon_gui.formats.examples import LESSON_OF, example
from henon_gui.formats.sheets import Block
from tests.problems import random_problem

PLAIN = ["0", "7", "-3", "2.50", "0.125", "40000", "M", ""]
TEXTS = [*PLAIN, "1/3", "2,5", "1,234", "=oops", "1e-30", "9" * 18, "9" * 25]


def history(seed):
    def some_block():
        ends = [sorted(dice.choices(range(k + 2), k=2)) for k in draft.size]
        return Block(*(range(first, last + 1) for first, last in ends))

    dice, draft = random.Random(seed), Draft.of(random_problem(seed))
    for _ in range(12):
        axis, block, texts = dice.randrange(2), some_block(), dice.choice([PLAIN, TEXTS])
        place, to = (dice.randint(1, draft.size[axis]) for _ in range(2))
        text, own = blocks.clipboard_text(draft, block), blocks.copied(draft, some_block())
        pasted = [dice.choices(texts, k=5) for _ in range(2)]
        edits = [
            partial(draft.typed, {block.spot(0): dice.choice(texts)}),
            partial(blocks.filled, draft, block, dice.choice(texts)),
            partial(blocks.toggled, draft, block),
            partial(blocks.pasted, draft, block, pasted),
            partial(blocks.pasted, draft, block, own, (axis == 0, axis == 1)),
            partial(draft.inserted, axis, place, 2),
            partial(draft.removed, axis, [place] if draft.size[axis] > 1 else []),
            partial(draft.moved, axis, place, to),
            draft.transposed,
            draft.with_real_dummy,
        ]
        before, draft = draft, dice.choice(edits)()
        assert recovered_draft(recovery_bytes(draft)) == draft
        outcome = draft.first_fault or draft.problem()
        yield text, [*map(tuple, draft.lines)], outcome, draft == before


def test_edits_give_the_same_either_way(monkeypatch):
    plain = [list(history(seed)) for seed in range(60)]
    monkeypatch.setattr(lines, "FEWEST_COSTS", 2)
    monkeypatch.setattr(packed_cells, "FEWEST_CELLS", 2)
    assert isinstance(Draft.blank().lines[1], lines.WideLine)
    for seed, expected in enumerate(plain):
        assert list(history(seed)) == expected, seed


@pytest.mark.parametrize("fewest", [2, 48])
def test_a_wrong_type_in_a_recovery_file_is_refused(fewest, monkeypatch):
    def spots(node):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield node, key
            if isinstance(node[key], dict | list):
                yield from spots(node[key])

    monkeypatch.setattr(lines, "FEWEST_COSTS", fewest)
    drafts = {type(x): draft_of(x) for x in map(example, reversed(LESSON_OF))}
    refused = 0
    for draft in drafts.values():
        fields = json.loads(recovery_bytes(draft))
        for node, key in list(spots(fields)):
            kept = node[key]
            for node[key] in (1.5, True, {}, None, [], "x", 3, [1, "2"]):
                try:
                    found = recovered_draft(json.dumps(fields).encode())
                    blocks.clipboard_text(found, Block(*(range(k + 2) for k in found.size)))
                    assert found.summary()
                    found.subject()
                except InputError:
                    refused += 1
            node[key] = kept
    assert refused > 500
