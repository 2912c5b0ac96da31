import numpy as np
import pytest
from scipy.spatial.distance import jensenshannon

from ordlib import PatternDistribution, pjsd


@pytest.mark.parametrize("seed", range(5))
def test_agrees_with_scipy(seed):
    first, second = np.random.default_rng(seed).multinomial(40, [1 / 24] * 24, size=2) / 40
    found = pjsd(PatternDistribution(first), PatternDistribution(second))
    assert found == pytest.approx(jensenshannon(first, second, base=2))


def test_near_equal_inputs_give_no_nan():
    for values in np.random.default_rng(0).dirichlet(np.ones(24), size=100):
        assert 0 <= pjsd(PatternDistribution(values), PatternDistribution(np.nextafter(values, 0))) < 1e-7


def test_bad_input_names_its_cause():
    with pytest.raises(ValueError, match="D = 2 and D = 3"):
        pjsd(PatternDistribution([1, 0]), PatternDistribution(np.full(6, 1 / 6)))
    with pytest.raises(ValueError, match="not a list"):
        pjsd([1, 0], [0, 1])
