import numpy as np
import pytest
from scipy import stats

from ordlib.inference.sizes import compare_sizes, only_side, rare_sizes, ratio_error


@pytest.mark.parametrize("law", [stats.norm(5, 2), stats.t(3, 5, 2)])
def test_sizes_are_quantiles_of_the_distance_from_the_median(law):
    """The steps are the law's own quantiles, so SciPy gives each size."""
    steps = np.random.default_rng(0).permutation(law.ppf((np.arange(100_000) + 0.5) / 100_000))
    table = rare_sizes(steps, len(steps))
    assert table["one_in"].tolist() == [20, 100, 1000]
    assert table["size"].to_numpy() == pytest.approx(law.isf([0.025, 0.005, 0.0005]) - 5, rel=0.005)
    assert table["bell"].to_numpy() / (law.ppf(0.75) - 5) == pytest.approx([2.906, 3.819, 4.879], rel=0.001)
    assert ((table["low"] < table["size"]) & (table["size"] < table["high"])).all()


@pytest.mark.parametrize(("count", "rarities"), [(0, []), (199, []), (200, [20]), (999, [20]), (1000, [20, 100])])
def test_a_size_needs_ten_steps_beyond_it(count, rarities):
    assert rare_sizes(np.random.default_rng(0).normal(size=count), count)["one_in"].tolist() == rarities


def test_large_steps_that_come_together_widen_the_interval():
    steps = np.random.default_rng(0).normal(size=5000) * np.where(np.arange(5000) < 500, 4, 1)
    together, apart = (rare_sizes(each, 5000).iloc[1] for each in (steps, np.random.default_rng(1).permutation(steps)))
    assert together["size"] == apart["size"]
    assert together["high"] - together["low"] > 2 * (apart["high"] - apart["low"])


@pytest.mark.parametrize("one_in", [20, 100])
def test_the_error_of_the_ratio_is_that_of_simulation(one_in):
    sizes = np.abs(np.random.default_rng(0).normal(size=(1500, 2000)))
    rare, usual = np.quantile(sizes, [1 - 1 / one_in, 0.5], axis=1)
    assert ratio_error(one_in, 2000) == pytest.approx(np.log(rare / usual).std(), rel=0.06)


def test_one_side_takes_one_sign_and_a_short_other_side():
    rng = np.random.default_rng(0)
    amounts = rng.exponential(size=500)
    assert (only_side(amounts), only_side(-amounts), only_side(rng.poisson(1, 500))) == ("gains", "losses", "gains")
    assert only_side(amounts - 0.5) is only_side(20 + rng.standard_t(4, 500)) is None


def test_each_side_is_a_signed_quantile():
    law = stats.gumbel_r()
    table = rare_sizes(np.random.default_rng(0).permutation(law.ppf((np.arange(100_000) + 0.5) / 100_000)), 100_000)
    assert table["fall"].to_numpy() == pytest.approx(law.ppf([0.05, 0.01, 0.001]), rel=0.002)
    assert table["rise"].to_numpy() == pytest.approx(law.isf([0.05, 0.01, 0.001]), rel=0.002)
    assert (table["bell_side"] / table["bell"]).to_numpy() == pytest.approx([0.8392, 0.9031, 0.9391], abs=1e-4)
    assert (np.diff(table[["fall_low", "fall", "fall_high", "rise_low", "rise", "rise_high"]]) > 0).all()


def test_gaussian_steps_on_a_timetable_match_its_bell_curve():
    scale = np.tile([1, 1, 1, 2, 7.0], 100_000)
    steps = np.random.default_rng(0).normal(size=len(scale)) * scale
    table = rare_sizes(steps, len(steps), 3 * scale)
    assert table["size"].tolist() == rare_sizes(steps, len(steps))["size"].tolist()
    assert table[["bell", "bell_side"]].to_numpy() == pytest.approx(table[["size", "rise"]].to_numpy(), rel=0.02)


def test_a_size_is_one_that_happened():
    rng = np.random.default_rng(0)
    ratings = rng.integers(1, 6, 2000).astype(float)
    table = rare_sizes(ratings, 2000, jittered=ratings + rng.uniform(-0.5, 0.5, 2000))
    assert table[["size", "high", "fall", "rise"]].to_numpy().tolist() == [[2, 2, 1, 5]] * 2
    # The jittered ratings are uniform over a width of 5, so their median size is 1.25.
    assert table["bell"][0] == pytest.approx(1.25 * 2.906, rel=0.05)


def test_two_sizes_are_compared_at_the_rarest_that_both_have():
    steps = np.random.default_rng(0).standard_t(4, 3000)
    found = compare_sizes(2 * steps, steps)
    assert (found.one_in, found.ratio) == (100, 2)
    assert found.p_value < 0.001
    assert compare_sizes(steps, steps[::-1]).p_value == 1
    assert compare_sizes(steps, steps[:500]).one_in == compare_sizes(steps, steps, 500).one_in == 20
    assert compare_sizes(steps, steps[:199]) is None
    assert compare_sizes(steps, np.zeros(3000)).ratio is None
