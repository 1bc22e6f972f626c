import pytest

from henon_gui.formats.linear.recognising import recognise
from henon_gui.model.errors import InputError
from henon_gui.model.progress import unreported
from tests.formats.linear.random_models import optimum, random_model, scipy_optimum


@pytest.mark.parametrize("is_network", [False, True])
@pytest.mark.parametrize("has_extras", [False, True])
def test_random_models_get_their_own_optimum_or_a_refusal(is_network, has_extras):
    right = refused = 0
    for seed in range(150):
        model = random_model(seed, is_network, has_extras)
        expected = scipy_optimum(model)
        try:
            problem = recognise(model, [], unreported)
        except InputError as error:
            if expected is not None:
                refused += 1
                assert "infeasible" not in str(error), seed
                assert "no optimum" not in str(error), seed
            continue
        assert optimum(problem) == expected, seed
        right += expected is not None
    assert right >= 15
    assert has_extras or refused <= right // 30
