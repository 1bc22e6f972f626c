"""The compiled kernel makes exactly the moves of the Python engine."""

import os
import random
import threading

import numpy as np
import pytest

from henon_gui.cli import main
from henon_gui.methods.experiments.families import FAMILIES
from henon_gui.methods.machine import compiled
from henon_gui.methods.machine.engine import Engine, Options, Pick
from henon_gui.methods.machine.gaps import Clearances
from henon_gui.methods.machine.run import MachineRun
from henon_gui.model.building import build_problem
from henon_gui.model.progress import unreported
from henon_gui.model.tableau import Tableau
from tests.problems import assert_proved, random_problem, worst_case

WAYS = [(one_by_one, search) for one_by_one in (False, True) for search in "ab"]


@pytest.fixture(autouse=True)
def kernel(monkeypatch):
    monkeypatch.delenv("HENON_GUI_ENGINE", raising=False)
    if not compiled.is_in_use():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("the kernel is not built")


def parts(pose):
    return pose.parent, pose.force, pose.sunk.tolist(), pose.moving.tolist()


def assert_same_run(problem, one_by_one, search, **more):
    tableau, options = Tableau.of(problem), Options(one_by_one, search, **more)
    clearances = Clearances(tableau.costs)
    assert compiled.can_run(tableau, options, clearances)
    ours = compiled.run(tableau, options, clearances, search, unreported)
    theirs = Engine(tableau, options, unreported).run()
    assert list(ours.moves) == theirs.moves
    assert (ours.ending, ours.last_piece) == (theirs.ending, theirs.last_piece)
    assert parts(ours.final) == parts(theirs.final)
    assert ours.spacing == theirs.spacing
    assert list(map(parts, ours.checkpoints)) == list(map(parts, theirs.checkpoints))


@pytest.mark.parametrize("way", WAYS)
def test_small_problems_with_ties_holes_and_empty_rods(way):
    for seed in range(400):
        assert_same_run(random_problem(seed, 3 + seed % 9), *way)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("spread", [2, 20, 3000, 10**6, 10**13])
def test_larger_problems_at_every_width(way, spread):
    for seed in range(5):
        dice = np.random.default_rng(seed)
        m, n = dice.integers(1, 110, 2)
        costs = dice.integers(-spread, spread, (m, n)).astype(object)
        costs[dice.random((m, n)) < [0, 0, 0.5, 0.9, 0.96][seed]] = None
        amounts = (dice.integers(0, 9 if seed % 2 else 2, k) for k in (m, n))
        assert_same_run(build_problem(costs.tolist(), *amounts), *way)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("cost", [3000, 2 * 10**8])
def test_rods_that_sink_past_one_width_take_the_next(way, cost):
    """Along a chain of routes the depths add up, though every clearance is narrow."""
    n = 40
    costs = [[{0: cost, 1: 0}.get(j - i) for j in range(n)] for i in range(n)]
    assert MachineRun(Tableau.of(build_problem(costs))).final.sunk.max() > 20 * cost
    assert_same_run(build_problem(costs), *way)


@pytest.mark.parametrize("way", WAYS)
def test_long_runs_and_runs_cut_short(way):
    assert_same_run(worst_case(9), *way)
    for cycles in (1, 64, 200):
        assert_same_run(worst_case(9), *way, first_cycles=cycles)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_large_run_can_be_replayed_from_its_checkpoints(family, monkeypatch):
    tableau = Tableau.of(FAMILIES[family](300, 1))
    run = MachineRun(tableau, one_by_one=True)
    assert_proved(tableau.problem, run.solution)
    monkeypatch.setenv("HENON_GUI_ENGINE", "python")
    reference = MachineRun(tableau, one_by_one=True)
    for index in random.Random(0).sample(range(run.last), 20):
        ours, theirs = run.state(index), reference.state(index)
        assert (ours.cycle, ours.forces) == (theirs.cycle, theirs.forces)
        assert (ours.sunk == theirs.sunk).all()


def test_huge_numbers_and_picks_are_left_to_python():
    for problem, options in (
        (build_problem([[10**18, 1], [0, 2]]), Options()),
        (build_problem([[1, 2]], [10**19], [10**19, 0]), Options()),
        (build_problem([[1, 1], [1, 1]]), Options(picks={1: Pick((1, 1), None)})),
    ):
        tableau = Tableau.of(problem)
        assert not compiled.can_run(tableau, options, Clearances(tableau.costs))
        assert_proved(problem, MachineRun(tableau, picks=options.picks).solution)


def test_a_run_can_be_cancelled():
    def cancel(text, share):
        if share:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        MachineRun(Tableau.of(worst_case(30)), report=cancel)


def test_runs_on_several_threads_share_nothing():
    tableau, values = Tableau.of(FAMILIES[next(iter(FAMILIES))](200, 1)), []
    threads = [
        threading.Thread(target=lambda: values.append(MachineRun(tableau).solution.value))
        for _ in range(4)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert values == [MachineRun(tableau).solution.value] * 4


def test_the_version_names_the_engine(capsys, monkeypatch):
    main(["--version"])
    monkeypatch.setenv("HENON_GUI_ENGINE", "python")
    main(["--version"])
    assert capsys.readouterr().out.splitlines()[1::2] == ["Engine: compiled", "Engine: Python"]
