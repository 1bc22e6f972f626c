"""Lessons and bookmarks of format version 1 open on the moment that they first did.

moments.json is what that version showed: activity, step, last step, and the machine's shipments.
"""

import json
from pathlib import Path

import pytest

from henon_gui.slides.walks import Panel

FOLDER = Path(__file__).parent / "version-1"
MOMENTS = json.loads((FOLDER / "moments.json").read_text())


def moment(user):
    user.wait()
    timeline = user.player.timeline
    found = [timeline.activity, timeline.index, timeline.last]
    if timeline.activity == "machine":
        model = timeline.slide.figures[Panel("machine")]
        shipments = model.run.shipments(model.run.state(model.index))
        found.append(sorted([*cell, amount] for cell, amount in shipments.items()))
    return found


@pytest.mark.parametrize("name", [name for name in MOMENTS if name.endswith(".lesson")])
def test_each_page_of_a_lesson_opens_where_it_did(user, name):
    user.drop(FOLDER / name)
    for expected in MOMENTS[name]:
        assert moment(user) == expected
        watched = [x for x in user.board.cards.values() if x.property("watched") and x.isVisible()]
        assert len(watched) == 1
        user.click(user.window.quiz_bar.forward)


def test_a_lecture_and_its_bookmarks_open_where_they_did(user):
    user.drop(FOLDER / "lecture.json")
    for expected in MOMENTS["lecture.json"]:
        assert moment(user) == expected
        user.press("]")
