import numpy as np
import pytest
from scipy import signal, stats

from ordlib import SkewedQGaussian, walk_distribution
from ordlib.inference.asymmetry import AsymmetryTest, asymmetry_test


@pytest.mark.parametrize("length", [1000, 1001])
def test_the_share_is_the_mann_whitney_statistic(length):
    steps = np.random.default_rng(0).gamma(5, size=length)
    centered = steps - np.median(steps)
    pairs = stats.mannwhitneyu(centered[centered > 0], -centered[centered < 0]).statistic
    assert asymmetry_test(steps).share == pytest.approx(pairs / (length // 2) ** 2, abs=1e-5)


def test_the_share_is_what_the_turning_patterns_measure():
    steps = SkewedQGaussian(2).sample(400_000, seed=0)
    assert walk_distribution(steps, 3)["021"] == pytest.approx(asymmetry_test(steps).share / 4, abs=2e-3)


def test_a_p_value_of_exactly_five_percent_rejects():
    assert [AsymmetryTest(p_value, "left", 0.4).rejected for p_value in (0.05, 0.051)] == [True, False]


def test_direction_follows_the_heavier_side():
    steps = np.random.default_rng(0).exponential(size=1000)
    right, left = asymmetry_test(steps), asymmetry_test(-1e-6 * steps + 3)
    assert (right.direction, left.direction) == ("right", "left")
    assert right.p_value == pytest.approx(left.p_value, rel=1e-2)
    assert right.rejected
    assert "The ordinary steps are skewed to the right (p < 0.001)" in str(right)


@pytest.mark.parametrize(
    "draw",
    [
        lambda rng: rng.standard_normal(1000),
        lambda rng: rng.beta(2, 2, 500),
        lambda rng: rng.standard_cauchy(501),
        lambda rng: rng.standard_t(0.2, 1000),
        lambda rng: rng.standard_normal(1000).round(),
        lambda rng: rng.choice([-1, 1], 1000),
        lambda rng: rng.standard_t(3, 5000) * (rng.random(5000) > 0.02),
        lambda rng: rng.standard_t(3, 1000) * (rng.random(1000) > 0.3),
    ],
    ids=["Gaussian", "bounded", "Cauchy", "very heavy", "ticks", "coin", "a few zeros", "many zeros"],
)
def test_false_alarms_stay_near_five_percent(draw):
    rng = np.random.default_rng(0)
    assert 0.025 <= np.mean([asymmetry_test(draw(rng), seed=run).rejected for run in range(1000)]) <= 0.075


@pytest.mark.parametrize(("steps", "cause"), [(np.arange(99), "100 steps"), (np.ones(200), "equal"), ([np.nan], "NaN")])
def test_bad_input_names_its_cause(steps, cause):
    with pytest.raises(ValueError, match=cause):
        asymmetry_test(steps)


@pytest.mark.parametrize(("coefficient", "length"), [(0.9, 3000), (0.9, 500), (0.98, 3000)])
def test_correlated_steps_raise_no_more_false_alarms(coefficient, length):
    samples = signal.lfilter([1], [1, -coefficient], np.random.default_rng(0).normal(size=(500, length)))
    assert np.mean([asymmetry_test(steps).rejected for steps in samples]) <= 0.08


def test_skew_is_still_found_in_correlated_steps():
    steps = np.exp(0.3 * signal.lfilter([1], [1, -0.9], np.random.default_rng(0).normal(size=3000)))
    assert asymmetry_test(steps).p_value < 0.001
