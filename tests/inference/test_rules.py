"""Small rules that no rate would notice. A change of one sign or one `max` in each passed all other tests."""

import numpy as np
import pytest
from scipy import stats

from ordlib.inference.density import density_of
from ordlib.inference.difference_error import error_of_difference, shared_edges
from ordlib.inference.estimators import likelihood_q
from ordlib.inference.law_comparison import how_it_misses
from ordlib.inference.preparation import standardized


def test_steps_near_the_largest_float_are_standardized_without_overflow():
    steps = np.array([-1.7, 0.7, 1.0, 1.2, 1.5]) * 1e308
    np.testing.assert_allclose(standardized(steps), np.array([-2.7, -0.3, 0, 0.2, 0.5]) / 0.4)


def test_a_slight_skew_is_not_blamed_for_a_sharp_peak():
    steps = np.random.default_rng(0).laplace(size=40_000)
    # Kelley's skewness is 0.2 / 2.2 = 0.09, which so many steps show clearly.
    assert how_it_misses(standardized(np.where(steps > 0, 1.2 * steps, steps)), 1.6) == "sharp_peak"


def test_two_series_are_paired_only_if_the_sparser_one_fills_the_blocks():
    days = np.arange(1000)
    assert shared_edges(days, days[::40]) is None
    assert np.diff(shared_edges(days, days[::10])[1]).tolist() == [2] * 50


def test_the_likelihood_of_a_long_series_is_that_of_its_law():
    quantiles = stats.t(3).ppf((np.arange(100_000) + 0.5) / 100_000)
    # One wild step in so many is none of the evenly spaced ranks.
    quantiles[-1] = 1e100
    assert likelihood_q(standardized(quantiles)) == pytest.approx(1.5, abs=0.002)


def test_the_error_of_a_difference_is_paired_where_shared_and_welchs_elsewhere():
    # The wave's one term is 50 / √2, which the mean square shares among five terms.
    wave, none = np.cos(np.pi * (np.arange(50) + 0.5) / 50), np.empty(0)
    size = 50 / np.sqrt(10)
    assert error_of_difference((3 * wave, none), (wave, none)) == pytest.approx((2 * size, 5))
    assert error_of_difference((none, 3 * wave), (none, wave)) == pytest.approx((np.sqrt(10) * size, 5 * 100 / 82))


def test_the_density_reaches_the_farthest_step_unless_that_is_wild():
    steps = np.append(np.random.default_rng(0).normal(size=5000), -9)
    found, wild = density_of(steps), density_of(np.append(steps, 1e6))
    assert (found.farthest, found.counts.sum(), wild.farthest, wild.counts.sum()) == (-9, 5001, 1e6, 5001)
