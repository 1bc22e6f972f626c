"""Random models are written as text and read back. SciPy gives their optima."""

import random

import pytest

from henon_gui.formats.ampl import large, reading
from henon_gui.formats.linear.model import Constraint, LinearModel, Variable
from henon_gui.formats.reading import read_pasted
from tests.formats.linear.random_models import RELATIONS, optimum, random_model, scipy_optimum
from tests.formats.linear.writing_models import as_ampl, as_cplex, as_lp_solve


@pytest.mark.parametrize("write", [as_cplex, as_lp_solve, as_ampl])
def test_a_written_model_gets_its_optimum_or_a_refusal(write):
    right = refused = 0
    for seed in range(200):
        has_extras = seed % 5 == 0
        model = random_model(seed, seed % 3 == 0, has_extras)
        expected, found = scipy_optimum(model), read_pasted(write(model, seed))
        if found.problem:
            assert optimum(found.problem) == expected, seed
            right += expected is not None
        else:
            assert not found.fault.startswith("Line"), seed
            refused += expected is not None and not has_extras
    assert right >= 50
    assert refused <= right // 30


def indexed(seed):
    """Return a textbook model as AMPL text with data, and as a linear model."""
    rng = random.Random(seed)
    supply, demand = ([rng.randint(1, 9) for _ in range(rng.randint(2, 4))] for _ in "ab")
    if rng.random() < 0.5:
        gap = sum(supply) - sum(demand)
        (demand if gap > 0 else supply)[0] += abs(gap)
    rows = [rng.choice([f"S{i}", f"'Mill {i}'", str(i)]) for i in range(len(supply))]
    columns = [f"D-{j}" for j in range(len(demand))]
    low, high = rng.choice([(0, 9), (-4, 9), (-9, 0)])
    density, maximize = rng.choice([1, 1, 0.8]), rng.random() < 0.4
    pairs = [(i, j) for i in range(len(rows)) for j in range(len(columns))]
    costs = {x: rng.randint(low, high) for x in pairs if x == (0, 0) or rng.random() < density}
    sent, taken = rng.choice((*RELATIONS, "<=")), rng.choice(RELATIONS)
    at = rng.choice(["i,j", "i,j", "j,i"])
    sets = {"i,j": "I,J", "j,i": "J,I"}[at]
    objective = rng.choice(
        [
            "sum{i in I, j in J} c[i,j] * x[@]",
            "sum{j in J} sum{i in I} x[@] * c[i,j]",
            "sum{i in I, j in J} (c[i,j] + 1 - 1) * x[@]",
            "sum{i in I, j in J} half[i,j] * 2 * x[@]",
        ]
    )
    limits = [
        f"s.t. sent{{i in I}}: sum{{j in J}} x[@] {sent} a[i];",
        f"subject to taken{{j in J}}: sum{{i in I}} x[@] {taken} b[j];",
    ]
    over = f"{{{sets}}}"
    if rng.random() < 0.25:
        at, over = "i,j", "{L}"
        objective = "sum{(i,j) in L} c[i,j] * x[i,j]"
        limits = [x.replace("sum{j in J}", "sum{(i,j) in L}") for x in limits]
        into = rng.choice(["sum{i in I: (i,j) in L}", "sum{(i,j) in L}"])
        limits = [x.replace("sum{i in I}", into) for x in limits]
        declared, table = "set L within {I,J}; param c{L};", "param: L: c :="
    else:
        declared, table = "param c{I,J};", "param c :="
    rng.shuffle(limits)
    lines = [
        f"set I; set J; param a{{I}} >= 0; param b{{J}}; {declared}",
        "param half{p in I, q in J} := 3 * c[p,q] / 6;",
        f"var x{over} >= 0{rng.choice(['', ' integer'])};",
        f"{'maximize' if maximize else 'minimize'} z: {objective};",
        *limits,
        "data;",
        "param: I: a :=\n" + "\n".join(map("{} {}".format, rows, supply)) + ";",
        f"set J := {' '.join(columns)};",
        "param b := " + ", ".join(map("{} {}".format, columns, demand)) + ";",
        table,
        *(f"{rows[i]} {columns[j]} {cost}" for (i, j), cost in costs.items()),
        ";",
    ]
    constraints = [
        Constraint({k: 1 for k, x in enumerate(costs) if x[side] == place}, relation, amount)
        for side, relation, amounts in ((0, sent, supply), (1, taken, demand))
        for place, amount in enumerate(amounts)
    ]
    variables = [Variable(str(x)) for x in costs]
    model = LinearModel(variables, dict(enumerate(costs.values())), constraints, maximize)
    return "\n".join(lines).replace("@", at), model


@pytest.mark.parametrize("is_large", [False, True])
def test_every_direction_of_an_indexed_model_is_respected(is_large, monkeypatch):
    expanded, expand = [], reading.expand
    monkeypatch.setattr(large, "FEWEST_ROUTES", 1 if is_large else 100)
    monkeypatch.setattr(reading, "expand", lambda *x: expanded.append(x) or expand(*x))
    right = 0
    for seed in range(300):
        text, model = indexed(seed)
        expected, found = scipy_optimum(model), read_pasted(text)
        assert (found.problem and optimum(found.problem)) == expected, (seed, found.fault)
        right += expected is not None
    assert right >= 150
    assert len(expanded) < 250 if is_large else len(expanded) == 300
