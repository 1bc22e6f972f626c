import random

import pytest

from henon_gui.activities.machine.dual import price_formulas, total_formula
from henon_gui.activities.machine.settings import ALONE, GREEDY_ORDER, LOWERING, WORDING
from henon_gui.activities.machine.walk import MachineWalk
from henon_gui.formats.examples import example
from henon_gui.methods.greedy import Order
from henon_gui.methods.study import Study
from henon_gui.model.progress import unreported
from henon_gui.slides.walks import Revise
from tests.problems import random_problem

ORDERS, RUNS = list(GREEDY_ORDER.options), ("machine", "monge", "greedy")


def walk_of(study, choices):
    return MachineWalk(study, choices, unreported, whole=True)


def told(name, step, alone="", wording="machine", order="monge"):
    choices = {ALONE.name: alone, WORDING.name: wording, GREEDY_ORDER.name: order}
    walk = walk_of(Study(example(name)), choices)
    return str(walk.slide(min(step, walk.last)).sentence).replace("\xa0", " ")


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
    assert simplex in told("henon", step, wording="simplex")


def test_verdicts():
    assert "Mill and Dock must send 70, but reach only North and East" in told("infeasible", 99)
    assert "156 worse than the machine's 653" in told("opening", 99, "greedy", order="least-cost")
    assert "no route is left for the last 25" in told("forbidden", 99, "greedy")
    assert "No cell can go first" in told("henon", 0, "monge")
    assert "“Not shipped” takes the spare 18" in told("unequal", 0)


def test_every_step_has_a_sentence_and_a_line_of_pseudocode():
    for seed in range(60):
        study, lowering = Study(random_problem(seed)), ("machine", "one-by-one")[seed % 2]
        choices = {LOWERING.name: lowering, WORDING.name: "machine" if seed % 3 else "simplex"}
        for run in RUNS:
            walk = walk_of(study, {**choices, ALONE.name: run})
            for step in range(walk.last + 1):
                sentence = walk.slide(step).sentence
                assert sentence.text.endswith(".")
                assert 0 <= sentence.line < len(walk.pseudocode)


def test_the_formulas_shown_turn_heights_into_the_prices_and_total():
    def evaluated(formula, **heights):
        return eval(formula.replace("−", "-"), heights)

    for seed in range(80):
        run = Study(random_problem(seed)).machine()
        alpha, *_, beta = (float(run.tableau.length(x)) for x in run.heights(run.final))
        u, v = (part.split("=")[1] for part in price_formulas(run, run.final).split(","))
        assert evaluated(u, α=alpha) == pytest.approx(run.prices(run.final)[0])
        assert evaluated(v, β=beta) == pytest.approx(run.prices(run.final)[-1])
        if run.solution.status == "optimal" and total_formula(run, True):
            sides = total_formula(run, True).split("=")[1:]
            assert list(map(evaluated, sides)) == pytest.approx([run.solution.value] * 2)


def test_together_the_runs_start_and_end_at_once_and_never_go_back():
    for seed in range(40):
        walk = walk_of(Study(random_problem(seed)), {GREEDY_ORDER.name: ORDERS[seed % 3]})
        runs, seen = walk.runs, [walk.steps(step) for step in range(walk.last + 1)]
        assert seen[0] == (0, 0, 0)
        assert seen[-1] == (runs.machine.last, runs.monge.last, runs.fill.last)
        assert all(list(track) == sorted(track) for track in zip(*seen, strict=True))


def test_in_monge_order_greedy_uses_only_placed_cells_whatever_the_user_does():
    dice, study = random.Random(0), Study(example("opening"))
    choices, walk, step = {}, walk_of(study, {}), 0
    for _ in range(2000):
        if setting := dice.choice([None, ALONE, GREEDY_ORDER]):
            value = dice.choice(list(setting.options))
            reply = walk.choose(step, setting.name, value) or Revise({setting.name: value}, step)
            choices = {**choices, **reply.changes}
            walk = walk_of(study, choices)
        step = min(reply.step, walk.last) if setting else dice.randint(0, walk.last)
        if walk.runs.fill.order is Order.MONGE:
            at = walk.steps(step)
            used = walk.runs.fill.state(at.greedy).plan
            assert set(used) <= set(study.sequence().sequence[: at.monge])
