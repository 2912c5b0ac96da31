"""No lag, pattern or block of neighbors spans two runs or tracks."""

import numpy as np
import pytest

from ordlib import InputError, memory_test
from ordlib.inference.memory import has_testable_order
from ordlib.inference.reach import reach_table, volatility_share
from ordlib.patterns import labels

RUNS = np.arange(6000) // 4


def noise(count=6000, seed=0):
    return np.random.default_rng(seed).normal(size=count)


def test_memory_that_only_links_one_run_to_the_next_is_not_seen():
    steps = noise()
    steps[4::4] = steps[3:-1:4]
    assert memory_test(steps).persists
    found = memory_test(steps, runs=RUNS)
    assert not found.rejected
    assert not found.clusters
    assert "up to 3 steps back" in str(found)


def test_the_figures_are_those_of_a_naive_count_within_runs():
    steps = noise(6001)
    steps = steps[1:] + 0.5 * steps[:-1]
    found, rows = memory_test(steps, runs=RUNS), (steps - np.median(steps)).reshape(-1, 4)
    assert found.turning_rate == pytest.approx(np.mean(rows[:, 1:] * rows[:, :-1] < 0))
    ranks = steps.argsort().argsort().reshape(-1, 4)
    assert found.rank_correlation == pytest.approx(np.corrcoef(ranks[:, 1:].flat, ranks[:, :-1].flat)[0, 1], abs=0.005)
    windows = [*rows[:, :3], *rows[:, 1:]]
    patterns = ["".join(map(str, np.cumsum([0, *window]).argsort().argsort())) for window in windows]
    assert found.observed.probabilities == pytest.approx([patterns.count(label) / 3000 for label in labels(4)])


def test_runs_that_are_too_short_or_malformed_are_named():
    pairs = np.arange(6000) // 2
    assert not has_testable_order(pairs)
    with pytest.raises(InputError, match="runs of three or more"):
        memory_test(noise(), runs=pairs)
    with pytest.raises(InputError, match="one whole number for each"):
        memory_test(noise(), runs=RUNS[1:])
    assert volatility_share(noise(), tracks=pairs).share == "short_runs"


@pytest.mark.parametrize("keyword", ["runs", "tracks"])
def test_a_size_of_each_tracks_own_cancels_within_it(keyword):
    tracks = np.arange(60_000) // 3
    steps = noise(60_000) * np.exp(0.5 * noise(20_000, seed=1))[tracks]
    found = volatility_share(steps, **{keyword: tracks})
    assert found.near_q == pytest.approx(1, abs=0.08)
    assert (found.share, found.tracks_differ) == ("most", keyword == "tracks")
    assert ("differs from track to track" in str(found)) == found.tracks_differ
    assert volatility_share(steps).near_q > 1.3


def test_the_table_has_no_reach_beyond_the_tracks():
    assert reach_table(noise(), tracks=RUNS)["reach"].tolist() == [10, 6000]


def test_q_within_tracks_is_withheld_where_each_has_a_drift():
    found = volatility_share(noise() + noise(1500, seed=1)[RUNS], tracks=RUNS)
    assert (found.share, found.near_q, found.tracks_differ) == ("drifting", None, False)
