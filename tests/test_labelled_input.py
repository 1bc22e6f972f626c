"""The Python API matches Series and dictionaries by label."""

import random

import pytest
from scipy import sparse

from henon_gui import InputError, monge_sequence, solve, solve_production

pd = pytest.importorskip("pandas")

COSTS = pd.DataFrame([[1, 9], [9, 1]], index=["a", "b"], columns=["x", "y"])
SUPPLY, DEMAND = {"a": 10, "b": 2}, {"x": 10, "y": 2}


def test_any_form_and_order_gives_the_same_answer():
    rng = random.Random(2)
    for _ in range(15):
        m, n = rng.randint(1, 4), rng.randint(1, 4)
        costs = [[rng.randint(1, 30) for _ in range(n)] for _ in range(m)]
        rows, columns = [f"r{i}" for i in range(m)], list(range(1, n + 1))
        amounts = [{name: rng.randint(1, 9) for name in side} for side in (rows, columns)]
        expected = solve(costs, *(list(x.values()) for x in amounts))
        frame = pd.DataFrame(costs, rows, columns)
        for table in (frame, frame.to_dict("index"), frame.stack(), frame.stack().to_dict()):
            for kind in (dict, pd.Series, lambda x: pd.Series(x).to_frame()):
                shuffled = (kind(dict(rng.sample([*x.items()], len(x)))) for x in amounts)
                found = solve(table, *shuffled)
                assert (found.value, found.plan, found.notes) == (
                    expected.value,
                    expected.plan,
                    expected.notes,
                )


def test_default_indices_are_no_labels():
    assert solve(COSTS, pd.Series([10, 2]), [10, 2]).value == 12
    unlabelled = solve(pd.DataFrame(COSTS.to_numpy()), pd.Series(SUPPLY), [10, 2])
    assert (unlabelled.value, "taken in order" in unlabelled.notes[0]) == (12, True)
    assert solve(COSTS.to_numpy(), pd.Series([10, 2]).sort_values(), [10, 2]).value == 12
    assert solve(pd.DataFrame([[1, 9], [9, 1]]).iloc[::-1], pd.Series([10, 2]), [10, 2]).value == 12


@pytest.mark.parametrize(
    ("costs", "supply", "cause"),
    [
        (COSTS, {"a": 1, "c": 2}, "label “c”, but no row"),
        (COSTS, {"a": 1}, "nothing for the row “b”"),
        (COSTS, pd.Series([1, 2], ["a", "a"]), "label “a” twice"),
        (COSTS.set_axis(["a", "a"]), [1, 2], "label “a” twice"),
        (COSTS.set_axis([1, 2]), {"1": 1, "2": 2}, "the other is text"),
        (COSTS, {"b": -1, "a": 1}, "supply of b .* is negative"),
        ({"a": {"x": 1, "y": "z"}}, [1], "from a to y"),
    ],
)
def test_refusals_name_the_label(costs, supply, cause):
    with pytest.raises(InputError, match=cause):
        solve(costs, supply, DEMAND)


def test_unlisted_routes_are_forbidden():
    solution = solve({("a", "y"): 9, ("b", "x"): 9, ("b", "y"): 1})
    assert (solution.value, solution.notes) == (
        18,
        ("Routes that the costs do not list are forbidden.",),
    )


def test_columns_of_several_types_stay_exact():
    assert solve(pd.DataFrame({"x": [2**60 + 1], "y": [0.5]}), [1], [1, 0]).value == 2**60 + 1


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("kind", ["array", "matrix"])
def test_sparse_costs(form, kind):
    solution = solve(getattr(sparse, f"{form}_{kind}")(sparse.csr_array([[0, 9], [9, 1]])))
    assert (solution.value, "absent entries cost 0" in solution.notes[0]) == (1, True)


def test_production_and_monge():
    curves = {"b": {"fixed": 1000}, "a": {"fixed": 5}}
    assert solve_production(COSTS, {"y": 2, "x": 10}, curves).value == 33
    assert solve_production(COSTS, {"y": 2, "x": 10}, lambda supply: 0).supply == [10, 2]
    assert monge_sequence(COSTS.to_dict("index")) == monge_sequence([[1, 9], [9, 1]])
