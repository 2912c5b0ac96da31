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


@pytest.mark.parametrize(
    ("first", "cause"),
    [
        ([30, 10], "not to 40. Divide counts"),
        ([], "not to 0"),
        ([1.5, -0.5], "negative or NaN"),
        ([np.nan, 1], "negative or NaN"),
        ([np.inf, 1], "not to inf"),
        ([0.5, 0.25, 0.25], "not 3 and 2"),
        ([[0.5, 0.5]], "one row"),
        (["01", "10"], "no text"),
        (None, "one row"),
    ],
)
def test_arrays_that_are_no_probabilities_are_refused(first, cause):
    with pytest.raises(ValueError, match=cause):
        pjsd(first, [0.5, 0.5])


def test_arrays_of_any_length_agree_with_scipy():
    first, second = np.random.default_rng(0).dirichlet(np.ones(5), size=2)
    assert pjsd(first, second.tolist()) == pytest.approx(jensenshannon(first, second, base=2))


def test_labeled_probabilities_are_paired_by_label():
    first, second = np.random.default_rng(0).dirichlet(np.ones(6), size=2)
    expected = pytest.approx(jensenshannon(first, second, base=2))
    one, other = PatternDistribution(first), PatternDistribution(second)
    assert pjsd(one, second) == expected
    assert pjsd(one, other.to_series().sort_values()) == expected
    assert pjsd(one.to_series().sort_values(), other.to_series()[::-1]) == expected
