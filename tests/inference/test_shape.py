import re

import numpy as np
import pytest

from ordlib import Laplace, QGaussian, SkewedQGaussian, theoretical_distribution
from ordlib.inference.shape import shape_test


def test_laplace_steps_are_detected():
    found = shape_test(np.random.default_rng(0).laplace(size=5000))
    assert found.p_value == 0.01
    assert found.laplace_distance < found.distance
    assert "No q-Gaussian fits: the peak is too sharp (p <= 0.01)." in str(found)
    assert not re.search(r"\d{6}", str(found))
    assert "fits better" in str(found)
    assert found.caveat in str(found)

    # The closed form for Laplace steps says which way each pattern must miss.
    exact = theoretical_distribution(Laplace(), 6)
    assert len({miss.expected for miss in found.misses}) == 5
    for miss in found.misses:
        assert (miss.observed > miss.expected) == (exact[miss.label] > miss.expected)


def test_a_skewed_law_fails_too():
    assert shape_test(SkewedQGaussian(2).sample(5000, seed=0)).rejected


def test_p_values_of_true_q_gaussians_are_spread_evenly():
    rng = np.random.default_rng(0)
    p_values = np.array([shape_test(rng.standard_t(3, 200), seed=run).p_value for run in range(60)])
    assert np.mean(p_values <= 0.05) <= 0.15
    assert 0.4 < p_values.mean() < 0.65


def test_the_scale_does_not_change_the_result():
    steps = QGaussian(1.5).sample(1000, seed=0)
    plain = shape_test(steps)
    scaled = shape_test(steps * 1e-9)
    assert (scaled.p_value, scaled.q, scaled.misses) == (plain.p_value, plain.q, plain.misses)


def test_a_long_series_is_sampled_from_end_to_end():
    # Either half alone is Gaussian.
    steps = np.random.default_rng(0).standard_normal(200_000) * np.repeat([1, 5], 100_000)
    found = shape_test(steps)
    assert found.count == 50_000
    assert found.rejected


@pytest.mark.parametrize(("steps", "cause"), [(np.arange(99), "100 steps"), (np.ones(200), "equal"), ([np.inf], "inf")])
def test_bad_input_names_its_cause(steps, cause):
    with pytest.raises(ValueError, match=cause):
        shape_test(steps)
