"""Networks and production problems that version 1 saved, or kept for recovery, still open."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from henon_gui.editing.recovery import recovered_draft
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.reading import read_file
from henon_gui.model.network import build_network
from henon_gui.model.production import build_production

SAVED = Path(__file__).parent / "saved"
SUBJECTS = {
    "network": build_network(
        {"Mühle": Fraction(7, 3), "Hub": 0, "Ayr": -2},
        [["Mühle", "Hub", 2.5], ["Hub", "Ayr", -1], ["Hub", "Ayr", 4]],
        {"Hub": [0.5, 0.25]},
        "Roads",
    ),
    "production": replace(
        build_production(
            [[1, None], [2.5, "7/3"]],
            [3, 4],
            [{"fixed": 5, "rate": 2, "power": 0.5}, {"points": [[0, 0], [2, 9], [7, 12]]}],
        ),
        title="Plants",
    ),
}
PLACES = {
    "network": Bookmark(step=2, activity="reduction"),
    "production": Bookmark(activity="breakpoints"),
}


@pytest.mark.parametrize("kind", SUBJECTS)
def test_a_saved_file_opens_whole(kind):
    reading = read_file(SAVED / f"version-1-{kind}.json")
    assert (reading.problem, reading.place) == (SUBJECTS[kind], PLACES[kind])


@pytest.mark.parametrize("kind", SUBJECTS)
def test_unsaved_work_is_recovered_whole(kind):
    draft = recovered_draft((SAVED / f"version-1-{kind}-recovery.json").read_bytes())
    assert draft.subject() == SUBJECTS[kind]
