import re
from itertools import pairwise, product

import pytest

from henon_gui.activities.experiments import race, wording
from henon_gui.activities.experiments.activities import ACTIVITIES
from henon_gui.activities.experiments.measuring import EFFORT
from henon_gui.activities.registry import build_walk
from henon_gui.formats.examples import example
from henon_gui.methods.experiments import published, races
from henon_gui.methods.study import Study
from henon_gui.model.progress import Cancelled, unreported
from henon_gui.slides.figures import Mark, Plot, Table, Tone
from henon_gui.slides.walks import Notice
from tests.problems import plain_problem, random_problem, worst_case
from tests.walks import entries, read_slides

NAMES = [activity.name for activity in ACTIVITIES if EFFORT in activity.settings]
STUDY = Study(random_problem(0))


def texts(table):
    rows, columns = range(len(table.rows)), range(len(table.columns))
    return [[table.entry((i, j)).text for j in columns] for i in rows]


def figure_at(walk, index, place=1):
    return list(walk.slide(index).figures.values())[place]


def cancel(doing, share):
    raise Cancelled


@pytest.mark.parametrize(
    ("name", "family"),
    [*product(NAMES, ["stale"]), *product(["timing", "race"], list(published.LAWS)[1:])],
)
def test_every_slide_can_be_shown(name, family):
    walk = build_walk(name, STUDY, {"family": family, "effort": "stale"})
    for index, slide in read_slides(walk, longest=190):
        for panel, figure in slide.figures.items():
            assert walk.click(index, panel, Mark(0, 0)) is None
            if isinstance(figure, Plot):
                points = [point for series in figure.series for point in series.points]
                assert all(p[k] > 0 for p in points for k in (0, 1) if figure.is_logarithmic[k])
                assert any(len(x.points) > 1 and x.has_line for x in figure.series)
            elif isinstance(figure, Table):
                assert all(0 < len(text) <= figure.digits for row in texts(figure) for text in row)
                assert all(row < len(figure.rows) for row, _ in figure.focus)
    assert_asks_and_answers(walk)


def assert_asks_and_answers(walk):
    assert "?" in walk.slide(0).sentence.text
    assert walk.slide(walk.last).sentence.lead == "What we learned"


def test_released_step_numbers_are_kept():
    steps = {"cycles": 8, "exponential": 11, "bounds": 8, "timing": 7, "rounding": 6}
    assert {name: build_walk(name, STUDY, {}).last for name in steps} == steps


@pytest.mark.parametrize(
    ("seconds", "verdict"),
    [
        ((1, 9, 4), "the machine was 4.0 times as fast as MODI"),
        ((6, 2, 4), "MODI was 3.0 times as fast as the machine"),
        ((1, 5, 1.1), "the machine and MODI took about the same time"),
    ],
)
def test_the_race_is_told_as_it_was_measured(monkeypatch, seconds, verdict):
    times = dict(zip(races.RUNNERS, seconds, strict=True))
    monkeypatch.setattr(race, "race", lambda *_: races.Race(dict.fromkeys(times, 5), times, False))
    walk = race.RaceWalk("quick", 1, "generic-assignment", unreported)
    assert verdict in walk.slide(walk.last).sentence.text
    assert "costs differ" in walk.slide(1).sentence.text


def test_a_small_loss_is_not_called_none():
    assert [*map(wording.percent, (0, 0.04, 2.26))] == ["0%", "under 0.1%", "2.3%"]


def numbers_in(text):
    return [int(x.replace(",", "")) for x in re.findall(r"\d[\d,]*", text)]


def drawn_signature(graph, stop):
    """Count the drawn nodes by their distance from a stop, along the drawn edges."""
    level, counts = [k for k, node in enumerate(graph.nodes) if node.label == stop], []
    while level := [edge.end for edge in graph.edges if edge.start in level]:
        counts.append(len(level))
    return counts


def written_counts(graph):
    return [int(x.label) for x in graph.nodes if x.label.isdigit() and x.label != "0"]


def test_bounds_draws_a_tree_under_its_own_signature():
    for _, slide in read_slides(build_walk("bounds", STUDY, {})):
        panel, tree = list(slide.figures.items())[-1]
        assert drawn_signature(tree, "Q") == written_counts(tree) == numbers_in(panel.title)[2:]


@pytest.mark.parametrize("seed", range(60))
def test_a_run_climbs_through_allowed_points_and_within_the_bound(seed):
    study = Study(random_problem(seed))
    walk = build_walk("signature-plane", study, {})
    for _, slide in read_slides(walk, longest=190):
        plane, trees, _ = slide.figures.values()
        assert drawn_signature(trees, "Q") + drawn_signature(trees, "P") == written_counts(trees)
    series = {x.label: x.points for x in plane.series}
    path = series["This run"]
    assert all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(path))
    assert set(path) <= set(series.get("Allowed", path))
    bound, m, n, took = numbers_in(slide.sentence.text)
    assert (m, n, took) == (study.tableau.m, study.tableau.n, study.machine().cycle_count)
    assert took <= len(path) <= bound == published.BOUNDS[m - 1][n - 1]
    assert_asks_and_answers(walk)


@pytest.mark.parametrize("seed", range(60))
def test_the_searches_find_the_same_gap_and_their_counts_add_up(seed):
    walk = build_walk("gap-search", Study(random_problem(seed)), {})
    if isinstance(walk, Notice):
        assert not Study(random_problem(seed)).machine(one_by_one=True).cycle_count
        return
    totals = [0, 0]
    for index, slide in read_slides(walk, longest=190):
        for k, (panel, table) in enumerate(list(slide.figures.items())[:2]):
            if 0 < index < walk.last:
                totals[k] += sum(int(text or 0) for text in table.right[0].texts)
                (found,) = (x for x in entries(table).values() if x.tone is Tone.NOW)
                assert f"least gap is {found.text}" in slide.sentence.text
            assert numbers_in(panel.title)[-1] == totals[k]
    a, b = totals
    assert ("draw" if a == b else "A wins" if a < b else "B wins") in slide.sentence.text
    assert_asks_and_answers(walk)


@pytest.mark.parametrize(("searched", "verdict"), [("few-ties", "B wins"), ("many-ties", "A wins")])
def test_each_version_wins_where_henon_says(searched, verdict):
    walk = build_walk("gap-search", STUDY, {"searched": searched})
    assert verdict in walk.slide(walk.last).sentence.text


@pytest.mark.parametrize("name", ["gap-search", "signature-plane"])
def test_a_problem_too_large_to_follow_is_told_the_limit(name):
    walk = build_walk(name, Study(plain_problem(1000, 2)), {})
    assert "rows and columns in all" in walk.slide(0).sentence.text


@pytest.mark.parametrize("name", ["gap-search", "signature-plane"])
def test_an_unbounded_network_is_not_followed_as_a_table(name):
    study = Study(example("negative-cycle"))
    ours, machine_s = (build_walk(x, study, {}).slide(0).sentence for x in (name, "machine"))
    assert ours == machine_s


def test_a_very_long_run_is_said_to_be_cut_short():
    walk = build_walk("signature-plane", Study(worst_case(12)), {})
    assert "more than 5,000" in walk.slide(walk.last).sentence.text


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
        if len(shares) == 6:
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
