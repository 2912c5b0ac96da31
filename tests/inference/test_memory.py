from dataclasses import replace

import numpy as np
import pytest
from scipy import signal, stats

from ordlib import walk_distribution
from ordlib.inference.correlation import sizes_cluster
from ordlib.inference.memory import memory_test


def noise(length=5000, seed=0):
    return np.random.default_rng(seed).normal(size=length)


def correlated(coefficient, length=5000, seed=0):
    return signal.lfilter([1], [1, -coefficient], noise(length, seed))


def rounded(steps, tick):
    return np.diff(np.round(np.cumsum(steps) / tick)) * tick


def test_the_figures_are_those_of_the_real_order():
    steps = correlated(0.3)
    found = memory_test(steps)
    turns = walk_distribution(steps, 3)
    assert found.observed.probabilities == pytest.approx(walk_distribution(steps).probabilities)
    assert found.turning_rate == pytest.approx(1 - turns["012"] - turns["210"])
    assert found.rank_correlation == pytest.approx(stats.spearmanr(steps[1:], steps[:-1]).statistic, abs=1e-3)
    assert found.shuffled["0123"] == pytest.approx(1 / 8, abs=1e-3)


@pytest.mark.parametrize("coefficient", [-0.9, -0.2, 0.2, 0.9])
def test_correlated_gaussian_steps_turn_as_the_arcsine_law_says_and_do_not_cluster(coefficient):
    found = memory_test(correlated(coefficient, 20_000))
    assert found.turning_rate == pytest.approx(np.arccos(coefficient) / np.pi, abs=0.012)
    assert (found.persists, found.reverses, found.clusters) == (coefficient > 0, coefficient < 0, False)
    assert f"to the next, rises tend to be followed by {'more rises' if coefficient > 0 else 'falls'}." in str(found)


@pytest.mark.parametrize("coefficient", [0, 0.8])
def test_changing_volatility_is_clustering(coefficient):
    steps = signal.lfilter([1], [1, -coefficient], np.exp(0.1 * correlated(0.98, seed=1)) * noise())
    found = memory_test(steps)
    assert found.clusters
    assert "Large steps come in runs" in str(found)


@pytest.mark.parametrize(("lag", "coefficient"), [(1, 0.2), (4, -0.2), (7, 0.8), (40, 0.15)])
def test_an_echo_is_found_and_its_lag_named(lag, coefficient):
    steps = signal.lfilter([1], [1, *np.zeros(lag - 1), -coefficient], noise())
    found = memory_test(steps)
    assert (found.lag, found.p_value) == (lag, 0.005)
    assert found.lag_correlation == pytest.approx(stats.spearmanr(steps[lag:], steps[:-lag]).statistic, abs=3e-3)
    assert (f"by {'more rises' if coefficient > 0 else 'falls'} {lag} steps later" in str(found)) == (lag > 1)


def test_the_strongest_lag_is_named_and_of_equal_ones_the_nearest():
    assert memory_test(signal.lfilter([1, 0, 0.1, 0, 0, 0.4], [1], noise())).lag == 5
    week = np.tile([3, 0, 0, 0, 0, 0, 0], 100)
    assert [memory_test(week + noise(700, seed)).lag for seed in range(4)] == [7] * 4


@pytest.mark.parametrize("seed", range(2))
def test_an_echo_is_found_on_a_coarse_tick(seed):
    assert memory_test(rounded(signal.lfilter([1], [1, *np.zeros(6), -0.5], noise(seed=seed)), 1.2)).lag == 7


def test_the_lags_share_half_of_the_level_in_proportion_to_their_inverse():
    found = memory_test(noise(20_000))
    assert found.errors == pytest.approx(20_000**-0.5, rel=0.02)
    levels = 2 * stats.norm.sf(found.limits / found.errors)
    assert levels.sum() == pytest.approx(0.025)
    assert levels[0] / levels == pytest.approx(np.arange(1, 41))


def test_clustered_sizes_widen_the_limits():
    # Half of the time has all the outer ranks. Their squares have 7/4 of the mean, and the others 1/4.
    found = memory_test(noise(20_000) * np.repeat([1, 1e4], 10_000))
    assert found.errors == pytest.approx(np.sqrt((7**2 + 1) / 32 / 20_000), rel=0.02)


def test_the_real_order_counts_among_its_shuffles():
    # No shuffle comes near sizes that alternate, and no correlation shows them. The patterns have half of the level.
    found = memory_test(noise(1000) * np.tile([1, 20], 500))
    assert (found.p_value, found.lag) == (2 / 200, None)


@pytest.fixture(scope="module")
def plain():
    return memory_test(noise())


def test_a_p_value_of_exactly_five_percent_rejects(plain):
    assert [replace(plain, p_value=p_value).rejected for p_value in (0.05, 0.051)] == [True, False]


@pytest.mark.parametrize("turns", [2400, 2600])
def test_a_habit_needs_the_turns_and_the_correlation_to_agree(plain, turns):
    found = replace(plain, p_value=0.01, turning_rate=turns / 5000)
    assert found.turning_p_value == pytest.approx(stats.binomtest(turns, 5000).pvalue, rel=0.06)
    positive, negative = (replace(found, correlations=np.full(40, each)) for each in (0.01, -0.01))
    habits = [positive.persists, negative.reverses, positive.reverses, negative.persists]
    assert habits == [turns < 2500, turns > 2500, False, False]


def test_a_correlation_on_its_limit_has_a_p_value_of_five_percent(plain):
    found = replace(plain, p_value=0.05, correlations=-plain.limits * (np.arange(1, 41) == 9))
    assert (found.lag, found.lag_p_value) == (9, pytest.approx(0.05))


def test_the_spread_is_that_of_a_patterns_share_among_shuffles(plain):
    rng = np.random.default_rng(1)
    shuffles = [walk_distribution(rng.permutation(noise())).probabilities for _ in range(200)]
    assert plain.spread == pytest.approx(np.std(shuffles, axis=0), rel=0.25)


def test_independent_sizes_do_not_cluster():
    assert not any(sizes_cluster(steps) for steps in noise((100, 1000)))


def test_no_more_reversal_is_taken_out_than_there_is():
    # Steps that are rounded one by one get no reversal from it, and this is less than a rounded walk would have.
    found = memory_test(correlated(-0.04, 20_000).round(), tick=1)
    assert found.rounded
    assert found.rank_correlation == pytest.approx(0, abs=0.005)


def test_a_pass_is_no_proof():
    found = memory_test(noise())
    assert not (found.rejected or found.persists or found.reverses or found.clusters or found.rounded)
    assert found.lag is None
    assert "up to 40 steps back" in str(found)
    assert "does not prove" in str(found)


@pytest.mark.parametrize("form", ["differences", "with a drift", "log returns"])
def test_rounding_does_not_pass_for_reversal(form):
    def steps(seed):
        walk = np.cumsum(noise(20_000, seed) + 5 * (form == "with a drift"))
        cents = np.round(walk / 0.9 + 1000) / 100
        return np.diff(np.log(cents) if form == "log returns" else cents)

    samples = [steps(seed) for seed in range(5)]
    assert all(memory_test(sample, tick=0).reverses for sample in samples)
    assert not any(memory_test(sample).reverses for sample in samples)


def test_reversal_beyond_what_rounding_explains_is_found():
    steps = rounded(correlated(-0.3), 0.9)
    for found in (memory_test(steps), memory_test(steps, tick=0.9), memory_test(steps, tick=np.full(4999, 0.9))):
        assert found.reverses
        assert "Rounding" in str(found)


def test_steps_of_plus_and_minus_one_are_not_taken_for_rounded():
    steps = np.cumprod(np.random.default_rng(0).choice([-1, 1], 5000, p=[0.57, 0.43]))
    assert memory_test(steps).reverses


def test_filled_weekends_are_order_and_no_tick():
    steps = correlated(-0.05) * (np.arange(5000) % 7 < 5)
    found = memory_test(steps)
    assert (found.rejected, found.rounded) == (True, False)


@pytest.mark.parametrize("tick", [3, 6])
def test_a_very_coarse_tick_gets_no_answer(tick):
    found = memory_test(rounded(noise(), tick))
    assert found.p_value is None
    assert not (found.rejected or found.persists or found.reverses or found.clusters)
    assert "such coarse rounding" in str(found)


def test_a_long_series_is_tested_in_runs_from_all_of_it():
    found = memory_test(np.append(noise(500_000), correlated(0.3, 500_000)))
    assert (found.count, found.persists) == (50_000, True)


@pytest.mark.parametrize(
    "steps",
    [np.eye(1, 300_000, 2_500)[0], 1e307 * noise(200).round(), np.tile([1.0, -1.0], 100), np.arange(200.0)],
    ids=["all but one equal", "huge", "zigzag", "ramp"],
)
def test_odd_steps_get_an_answer(steps):
    found = memory_test(steps)
    assert 0 <= found.turning_rate <= 1
    assert str(found).endswith(".")


@pytest.mark.parametrize("tick", [-1, [1, 2], np.nan, "a"])
def test_a_bad_tick_is_refused(tick):
    with pytest.raises(ValueError, match="tick"):
        memory_test(noise(), tick=tick)
