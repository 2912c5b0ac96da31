import numpy as np
import pytest

from ordlib import QGaussian, walk_distribution
from ordlib.counting import BLOCK
from ordlib.walks import sample_center
from tests import naive

CENTERS = {"none": lambda steps: 0.0, "mean": np.mean, "median": np.median}


@pytest.mark.parametrize("seed", range(60))
def test_agrees_with_ranking_a_walk_summed_in_exact_fractions(seed):
    random = np.random.default_rng(seed)
    dim, delay = int(random.integers(2, 8)), int(random.integers(1, 9))
    centering = list(CENTERS)[seed % 3]
    steps = QGaussian(random.uniform(-1, 2.9)).sample(2 * int(random.integers(30, 120)), seed=random)
    # The two middle steps cancel once the median is taken off. Keep that true tie out of every window.
    middle = np.argsort(steps)[[steps.size // 2 - 1, steps.size // 2]]
    steps = np.r_[steps[middle[0]], np.delete(steps, middle), steps[middle[1]]]
    expected = naive.ranked(naive.exact_walk(steps, CENTERS[centering](steps)), dim, delay)
    found = walk_distribution(steps, dim, delay=delay, centering=centering)
    np.testing.assert_array_equal(found.probabilities, expected)


@pytest.mark.parametrize("delay", [1, 5, 100_000])
def test_no_window_is_lost_between_blocks(delay):
    steps = np.random.default_rng(2).integers(-(2**30), 2**30, 2 * BLOCK + 11_000)
    expected = naive.ranked([0, *steps.cumsum().tolist()], 4, delay)
    np.testing.assert_array_equal(walk_distribution(steps, delay=delay, centering="none").probabilities, expected)


@pytest.mark.parametrize("delay", [1, 3])
def test_a_huge_step_does_not_swallow_the_later_ones(delay):
    steps = [1e300, *np.random.default_rng(3).normal(size=200)]
    found = walk_distribution(steps, delay=delay, centering="none")
    np.testing.assert_array_equal(found.probabilities, naive.ranked(naive.exact_walk(steps), 4, delay))


def test_sums_do_not_overflow():
    steps = np.array([1.7, 1.6, -1.5, -1.4, 1.3, -1.2]) * 1e308
    found = walk_distribution(steps, 5, centering="none")
    np.testing.assert_array_equal(found.probabilities, naive.ranked(naive.exact_walk(steps), 5))


def test_steps_of_plus_and_minus_one_keep_the_values_that_symmetry_fixes():
    found = walk_distribution(np.random.default_rng(4).choice([-1, 1], 1_000_000), centering="none")
    assert (found["0213"], found["0312"], found["0123"]) == pytest.approx((1 / 24, 1 / 48, 1 / 8), abs=0.002)


def test_ties_at_the_median_do_not_make_the_walk_drift():
    steps = np.random.default_rng(5).choice([-1, 0, 1], 400_000, p=[0.1, 0.5, 0.4])
    assert walk_distribution(steps, 2)["01"] == pytest.approx(0.5, abs=0.003)


@pytest.mark.parametrize("delay", [1, 4])
def test_rounding_does_not_decide_a_tie(delay):
    whole = np.random.default_rng(6).integers(-3, 4, 5_000)
    tenths = walk_distribution(whole / 10, 5, delay=delay)
    np.testing.assert_array_equal(tenths.probabilities, walk_distribution(whole, 5, delay=delay).probabilities)


def test_unsigned_steps_do_not_wrap_and_the_input_is_kept():
    steps = np.array([1, 2, 9, 8], dtype=np.uint8)
    assert walk_distribution(steps, 5)["31024"] + walk_distribution(steps, 5)["42013"] == 1
    assert steps.tolist() == [1, 2, 9, 8]


@pytest.mark.parametrize(
    ("steps", "options", "cause"),
    [
        ([1, np.nan, 3, 4], {}, "NaN at index 1"),
        ([1, 2, 3, np.inf], {}, "infinity at index 3"),
        ([1, 2], {}, "Too few steps.*at least 3, not 2"),
        ([1, 2, 3], {"centering": "mode"}, "centering must be one of"),
        ([1, 2, 3], {"centering": None}, "centering must be one of"),
    ],
)
def test_bad_input_names_its_cause(steps, options, cause):
    with pytest.raises(ValueError, match=cause):
        walk_distribution(steps, **options)


def long_steps(name, size):
    steps = np.random.default_rng(3).standard_t(2, size)
    match name:
        case "sorted":
            steps.sort()
        case "tied":
            steps = steps.round()
        case "two values":
            steps = np.arange(size) % 2.0
    return steps


@pytest.mark.parametrize("size", [60_000, 60_001])
@pytest.mark.parametrize("name", ["random", "sorted", "tied", "two values"])
def test_median_of_a_long_series_is_numpys(name, size):
    steps = long_steps(name, size)
    before = steps.copy()
    assert sample_center(steps, "median") == np.median(steps)
    np.testing.assert_array_equal(steps, before)
