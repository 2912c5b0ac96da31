import math

import numpy as np
import pytest
from scipy import stats

from ordlib import InputError, QGaussian, simulate, theoretical_distribution
from ordlib.integrated_laws import Stable


@pytest.mark.parametrize(("alpha", "q"), [(1, 2), (2, 1)])
def test_the_stable_law_has_the_patterns_of_cauchy_and_gaussian_steps(alpha, q):
    expected = theoretical_distribution(QGaussian(q)).probabilities
    assert theoretical_distribution(Stable(alpha), delay=7).probabilities == pytest.approx(expected, abs=1e-6)


def test_simulation_meets_theory():
    simulated = simulate(Stable(1.5), delay=3, runs=10).mean.probabilities
    assert simulated == pytest.approx(theoretical_distribution(Stable(1.5)).probabilities, abs=0.002)


@pytest.mark.parametrize("alpha", [0.4, 1.5, 1.95])
def test_the_far_tail_is_the_known_power_law(alpha):
    size = (math.gamma(alpha) * math.sin(math.pi * alpha / 2) / math.pi / 1e-7) ** (1 / alpha)
    assert Stable(alpha).cdf([-np.inf, -size]) == pytest.approx([0, 1e-7], abs=1e-9)
    assert Stable(alpha).ppf([0, 1e-7]) == pytest.approx([-np.inf, -size], rel=0.01)


@pytest.mark.parametrize("alpha", [0.1, 2.5, math.nan, "1", True])
def test_an_alpha_out_of_range_is_refused(alpha):
    with pytest.raises(InputError, match="alpha must be a number"):
        Stable(alpha)


def test_rough_quantiles_at_the_median_are_no_gap():
    class Rough(type(stats.norm)):
        """As SciPy's levy_stable, whose theory takes half a minute."""

        def _ppf(self, levels):
            exact = stats.norm.ppf(levels)
            return np.sign(exact) * np.maximum(abs(exact), 0.005)

    expected = theoretical_distribution(QGaussian(1)).probabilities
    assert theoretical_distribution(Rough(name="rough")()).probabilities == pytest.approx(expected, abs=1e-4)
