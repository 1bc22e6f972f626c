from itertools import product

import pytest

from henon_gui.activities.experiments.activities import ACTIVITIES
from henon_gui.activities.registry import build_walk
from henon_gui.methods.experiments import published
from henon_gui.methods.study import Study
from henon_gui.model.progress import Cancelled
from henon_gui.slides.figures import Mark, Plot
from henon_gui.slides.walks import Notice
from tests.problems import random_problem
from tests.walks import read_slides

NAMES = [activity.name for activity in ACTIVITIES]
STUDY = Study(random_problem(0))


def texts(table):
    rows, columns = range(len(table.rows)), range(len(table.columns))
    return [[table.entry((i, j)).text for j in columns] for i in rows]


def figure_at(walk, index, place=1):
    return list(walk.slide(index).figures.values())[place]


def cancel(doing, share):
    raise Cancelled


@pytest.mark.parametrize(
    ("name", "family"), [*product(NAMES, ["stale"]), *product(["timing"], published.LAWS)]
)
def test_every_slide_can_be_shown(name, family):
    walk = build_walk(name, STUDY, {"family": family, "effort": "stale"})
    filled = []
    for index, slide in read_slides(walk, longest=190):
        for panel, figure in slide.figures.items():
            assert walk.click(index, panel, Mark(0, 0)) is None
            if isinstance(figure, Plot):
                points = [point for series in figure.series for point in series.points]
                assert all(p[k] > 0 for p in points for k in (0, 1) if figure.is_logarithmic[k])
            else:
                assert max(len(text) for row in texts(figure) for text in row) <= figure.digits
                assert all(row < len(figure.rows) for row, _ in figure.focus)
        filled.append(sum(map(all, texts(figure_at(walk, index)))))
    rows = len(figure_at(walk, 0).rows)
    assert filled[: rows + 1] == list(range(rows + 1))


def test_the_table_on_show_is_table_3():
    shown = texts(figure_at(build_walk("bounds", STUDY, {}), 8, place=2))
    assert shown == [list(map(str, row[:8])) for row in published.BOUNDS[:8]]


@pytest.mark.parametrize("name", NAMES)
def test_another_problem_does_not_run_it_again(name):
    walk = build_walk(name, STUDY, {})
    assert build_walk(name, Study(random_problem(1)), {"seed": " 1 "}, cancel) is walk


@pytest.mark.parametrize("name", NAMES)
def test_a_full_experiment_can_be_cancelled_midway(name):
    shares = []

    def cancel_later(doing, share):
        shares.append(share)
        if len(shares) == 30:
            raise Cancelled

    with pytest.raises(Cancelled):
        build_walk(name, STUDY, {"effort": "full"}, cancel_later)
    assert shares == sorted(shares)


def test_the_seed_chooses_the_problems():
    first, second = (build_walk("cycles", STUDY, {"seed": seed}) for seed in ("1", "999999"))
    assert texts(figure_at(first, 8)) != texts(figure_at(second, 8))


@pytest.mark.parametrize("seed", ["x", "-1", "1.5", "²", "1000000", "9" * 5000])
def test_a_bad_seed_is_explained(seed):
    walk = build_walk("cycles", STUDY, {"seed": seed})
    assert isinstance(walk, Notice)
    assert "0 to 999,999" in walk.slide(0).sentence.text
