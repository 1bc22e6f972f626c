"""Free release, against the machine and against the conditions that define its motion."""

from itertools import pairwise

import pytest

from henon_gui.formats.examples import example
from henon_gui.methods.free.run import MOST_RODS, FreeRun
from henon_gui.methods.machine.run import MachineRun
from henon_gui.model.errors import InputError
from henon_gui.model.tableau import Tableau
from tests.problems import assert_proved, plain_problem, random_problem, routes


def test_it_agrees_with_the_machine_and_proves_its_answer():
    statuses = set()
    for seed in range(400):
        tableau = Tableau.of(random_problem(seed))
        found, expected = FreeRun(tableau).solution, MachineRun(tableau).solution
        assert (found.status, found.value) == (expected.status, expected.value), seed
        assert_proved(tableau.problem, found)
        statuses.add(found.status)
    assert statuses == {"optimal", "infeasible"}


def test_rods_obey_the_studs_and_the_drag_while_the_energy_falls():
    partings = 0
    for seed in range(200):
        tableau = Tableau.of(random_problem(seed))
        run, m = FreeRun(tableau), tableau.m
        for event in run.events:
            net = [-weight for weight in tableau.supply] + list(tableau.demand)
            for (i, j), force in event.forces.items():
                assert force >= 0 == run.gap(event, (i, j)) == run.closing_speed(event, (i, j))
                net[i] += force
                net[m + j] -= force
            assert net == list(event.speeds)
            for cell in routes(tableau.costs.numbers()):
                assert (run.gap(event, cell), -run.closing_speed(event, cell)) >= (0, 0)
            partings += len(event.parting)
        energies = [run.energy(event.heights, run.gauge) for event in run.events]
        assert all(before > after for before, after in pairwise(energies))
    assert partings


def test_the_papers_table_ends_at_the_papers_energy():
    assert FreeRun(Tableau.of(example("henon"))).records()[-1]["energy"] == 9987


def test_the_limit_is_named():
    with pytest.raises(InputError, match=str(MOST_RODS)):
        FreeRun(Tableau.of(plain_problem(MOST_RODS, 1)))
