import numpy as np
import pytest
from scipy import signal

from ordlib import QGaussian, fit_q, walk_distribution
from ordlib.inference.curves import closest_q
from ordlib.inference.reach import reach_table, volatility_share


def noise(length=5000, seed=0):
    return np.random.default_rng(seed).normal(size=length)


def volatility(length=5000):
    return np.exp(0.1 * signal.lfilter([1], [1, -0.98], noise(length, seed=1)))


def test_it_is_the_fit_to_steps_shuffled_and_flipped_within_blocks():
    steps, rng = volatility(2000) * noise(2000), np.random.default_rng(0)
    centered = steps - np.median(steps)
    probabilities = np.zeros(24)
    for offset in rng.integers(30, size=2000):
        blocks = rng.permuted(centered[offset : offset + 1950].reshape(-1, 30), axis=1)
        windows = blocks.reshape(-1, 3) * rng.choice([-1, 1], (650, 3))
        ranks = np.cumsum(np.column_stack([np.zeros(650), windows]), axis=1).argsort(axis=1).argsort(axis=1)
        codes = ranks @ [1000, 100, 10, 1]
        probabilities += (codes[:, None] == [int(label) for label in walk_distribution(steps).labels]).mean(axis=0)
    expected = closest_q(probabilities / 2000, 4)[0]
    assert reach_table(steps).set_index("reach")["q"][30] == pytest.approx(expected, abs=0.03)


@pytest.mark.parametrize("q", [1, 1.5, 2.2])
def test_the_curve_of_independent_steps_is_flat_and_ends_on_the_fit(q):
    steps = QGaussian(q).sample(100_000, seed=0)
    table, fit = reach_table(steps), fit_q(steps)
    assert list(table) == ["reach", "steps", "q", "low", "high"]
    assert table["reach"].tolist() == [10, 30, 100, 300, 1000, 10_000, 100_000]
    assert table["q"].to_numpy() == pytest.approx(q, abs=0.04)
    assert table.iloc[-1, 2:].tolist() == [fit.q, *fit.interval]


def test_the_shortest_reach_has_a_95_percent_interval():
    rows = [reach_table(steps).iloc[0] for steps in QGaussian(1.5).sample((150, 200), seed=0)]
    assert 0.9 <= np.mean([row["low"] <= 1.5 <= row["high"] for row in rows]) <= 0.99


@pytest.mark.parametrize(
    ("steps", "share", "words"),
    [
        (volatility() * noise(), "most", "most of the heavy tail"),
        (volatility(50_000) * QGaussian(1.5).sample(50_000, seed=2), "part", "part of the heavy tail"),
        (QGaussian(1.5).sample(5000, seed=0), "little", "little of the heavy tail"),
        (np.random.default_rng(0).lognormal(size=20_000), "little", "little of the heavy tail"),
        (noise(), "no_tail", "no clear heavy tail"),
    ],
    ids=["Gaussian noise", "heavy noise", "independent", "skewed", "Gaussian"],
)
def test_the_share_of_volatility_and_its_sentence_with_both_q(steps, share, words):
    found, table = volatility_share(steps), reach_table(steps)
    assert (found.share, found.near_q, found.whole_q) == (share, table["q"].iloc[0], table["q"].iloc[-1])
    for part in (words, f"{found.near_q:.2f}", f"{found.whole_q:.2f}"):
        assert part in str(found)
    assert "all of" not in str(found)


def test_a_short_series_often_cannot_tell_and_seldom_tells_wrong():
    found = [volatility_share(steps) for steps in (volatility(25_000) * noise(25_000)).reshape(100, -1)]
    shares = [each.share for each in found]
    assert shares.count("little") <= 5
    assert "too uncertain" in str(next(each for each in found if each.share == "unknown" and each.whole_q))


@pytest.mark.parametrize("weights", [[1, -0.9], [1, 0.6], [1, 0, -0.7]], ids=["persist", "reverse", "second lag"])
def test_correlated_steps_get_only_the_whole(weights):
    steps = signal.lfilter([1], weights, QGaussian(1.5).sample(5000, seed=0))
    assert volatility_share(steps).share == "correlated"
    assert reach_table(steps)["q"].notna().tolist() == [False] * 5 + [True]


def test_a_coarse_tick_widens_every_interval_and_withholds_the_share():
    steps = volatility() * noise()
    plain, coarse = reach_table(steps), reach_table(steps, coarseness=0.05)
    assert (coarse["high"] - plain["high"]).to_numpy() == pytest.approx(0.05)
    assert volatility_share(QGaussian(2).sample(5000, seed=0), coarseness=0.4).share == "unknown"


def test_only_a_pooled_fit_at_d_4_is_taken_over():
    steps = QGaussian(1.5).sample(2000, seed=0)
    other_seed = fit_q(steps, seed=5)
    assert volatility_share(steps, fit=other_seed).whole_q == other_seed.q
    assert volatility_share(steps, fit=fit_q(steps, 5)).whole_q == fit_q(steps).q


def test_steps_with_no_q_get_no_curve():
    steps = np.random.default_rng(0).choice([-1.0, 1.0], 1000)
    assert reach_table(steps)["q"].isna().all()
    assert "no q" in str(volatility_share(steps))
