from itertools import pairwise

import pytest

from henon_gui.methods.generators import generate
from henon_gui.methods.machine.excerpt import Excerpt, rods_in_cycle
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.signatures import first_change, signatures
from henon_gui.model.tableau import Tableau


def run_of(seed):
    return MachineRun(Tableau.of(generate("random", 6, 7, seed=seed)))


@pytest.mark.parametrize("seed", range(10))
def test_both_signatures_advance_in_every_cycle(seed):
    run = run_of(seed)
    pairs = [signatures(run.state(step)) for step in range(0, run.last, 4)]
    assert pairs[0] == ((6,), (7,))
    for earlier, later in pairwise(pairs):
        assert sum(map(sum, later)) == 13
        for before, after in zip(earlier, later, strict=True):
            level = first_change(before, after)
            change = sum(after[level - 1 : level]) - sum(before[level - 1 : level])
            assert change == (-1 if level % 2 else 1)


def test_an_excerpt_keeps_the_gaps_and_forces_of_its_rods():
    run = run_of(1)
    for step in range(1, run.last):
        state = run.state(step)
        part = Excerpt(run, rods_in_cycle(run.state(step - 1), state, 6))
        inner = part.part_of(state)
        for i, row in enumerate(part.rows):
            for j, column in enumerate(part.columns):
                assert part.gap(inner, (i, j)) == run.gap(state, (row, column))
        forces = [[x.forces.get(link) for link in x.cycle.links] for x in (inner, state)]
        assert forces[0] == forces[1]


def test_a_long_path_keeps_its_contact_and_its_break():
    run = MachineRun(Tableau.of(generate("random", 100, 100, seed=1)))
    states = [run.state(step) for step in range(3, run.last, 4)]
    long = [state for state in states if len(state.cycle.path) > 18]
    assert long
    for state in long:
        part = Excerpt(run, rods_in_cycle(state, state, 100))
        inner, nodes = part.part_of(state), [*part.rods, state.q, state.p]
        assert len(part.rods) <= 16
        assert tuple(nodes[k] for k in inner.cycle.broken) == state.cycle.broken
        for place, (upper, lower) in enumerate(inner.cycle.links):
            assert state.cycle.links.index((nodes[upper], nodes[lower])) % 2 == place % 2
