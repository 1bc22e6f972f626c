import random

import pytest
from henon_gui.activities.machine.timeline import Timeline
from henon_gui.slides.views import Track

from henon_gui.activities.machine.dual import price_formulas, total_formula
from henon_gui.formats.examples import example
from henon_gui.methods.greedy import Order
from henon_gui.methods.study import Study
from tests.problems import random_problem


def told(name, step, track=Track.MACHINE, simplex=False, order=Order.MONGE):
    timeline = Timeline(Study(example(name)), order, simplex)
    timeline.go(step)
    return str(timeline.sentence(track)).replace("\xa0", " ")


@pytest.mark.parametrize(
    ("step", "plain", "simplex"),
    [
        (13, "down by 10", "reduced cost across the cut is 10, on A3–B4"),
        (14, "main path Q – A3 – B4 – P", "u + v = 52 + 0 = 52"),
        (15, "B4–P was the weakest, with 3", "rises by 3, to 133 of 146"),
        (16, "A1, B2 and B4 join the moving tree", "B4–P is at 0 and leaves the basis"),
        (25, "total 9987", "primal value 9987"),
    ],
)
def test_the_fourth_cycle_of_the_paper_in_both_vocabularies(step, plain, simplex):
    assert plain in told("henon", step)
    assert simplex in told("henon", step, simplex=True)


def test_verdicts():
    assert "Mill and Dock must send 70, but reach only North and East" in told("infeasible", 99)
    assert "156 worse than the machine's 653" in told(
        "opening", 99, Track.GREEDY, order=Order.LEAST_COST
    )
    assert "no route is left for the last 25" in told("forbidden", 99, Track.GREEDY)
    assert "No cell can go first" in told("henon", 0, Track.MONGE)
    assert "Dummy takes the spare 18" in told("unequal", 0)


def test_every_step_has_a_sentence_and_a_line_of_pseudocode():
    for seed in range(60):
        timeline = Timeline(Study(random_problem(seed), ("machine", "one-by-one")[seed % 2]))
        timeline.in_simplex_words = seed % 3 == 0
        for track in Track:
            timeline.step_alone(track)
            for step in range(timeline.last + 1):
                timeline.go(step)
                assert timeline.sentence().text.endswith(".")
                assert 0 <= timeline.sentence().line < len(timeline.pseudocode())


def test_the_formulas_shown_turn_heights_into_the_prices_and_total():
    def evaluated(formula, **heights):
        return eval(formula.replace("−", "-"), heights)

    for seed in range(80):
        run = Study(random_problem(seed)).machine
        alpha, *_, beta = (float(run.tableau.length(x)) for x in run.heights(run.final))
        u, v = (part.split("=")[1] for part in price_formulas(run, run.final).split(","))
        assert evaluated(u, α=alpha) == pytest.approx(run.prices(run.final)[0])
        assert evaluated(v, β=beta) == pytest.approx(run.prices(run.final)[-1])
        if run.solution.status == "optimal" and total_formula(run, True):
            sides = total_formula(run, True).split("=")[1:]
            assert list(map(evaluated, sides)) == pytest.approx([run.solution.value] * 2)


def test_together_the_runs_start_and_end_at_once_and_never_go_back():
    for seed in range(40):
        timeline = Timeline(Study(random_problem(seed)), list(Order)[seed % 3])
        seen = []
        for step in range(timeline.last + 1):
            timeline.go(step)
            seen.append(list(timeline.at.values()))
        assert seen[0] == [0, 0, 0]
        assert seen[-1] == [timeline.last_of(track) for track in Track]
        assert all(list(track) == sorted(track) for track in zip(*seen, strict=True))


def test_in_monge_order_greedy_uses_only_placed_cells_whatever_the_user_does():
    dice, study = random.Random(0), Study(example("opening"))
    timeline = Timeline(study)
    for _ in range(2000):
        dice.choice([
            lambda: timeline.go(dice.randint(0, timeline.last)),
            lambda: timeline.step_alone(dice.choice([None, *Track])),
            lambda: timeline.choose_order(dice.choice(list(Order))),
        ])()  # fmt: skip
        if timeline.order is Order.MONGE:
            used = timeline.fill.state(timeline.at[Track.GREEDY]).plan
            assert set(used) <= set(study.monge.sequence[: timeline.at[Track.MONGE]])
