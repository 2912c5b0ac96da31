import numpy as np
import pytest

from ordlib.analysis import analyze
from ordlib.analysis.origins import horizon_q, rescaled_q
from ordlib.inference.fit import fit_q
from tests.data.made_up import on_ticks, prices


@pytest.mark.parametrize("q", [1, 1.5, 2])
def test_the_interval_holds_the_true_q_with_a_third_of_zero_returns(q):
    intervals = [analyze(on_ticks(prices(q, seed=seed), 1 / 3), horizon=1).fit.interval for seed in range(20)]
    # A 95% interval misses more than three times in twenty with probability 1.6%.
    assert sum(low <= q <= high for low, high in intervals) >= 17
    # Not by being wide: the usual interval still tells q from its neighbors in this list.
    assert all(abs(end - q) < 0.5 for end in np.median(intervals, axis=0))


def test_only_the_interval_changes():
    found = analyze(on_ticks(prices(1.5), 1 / 3), horizon=1)
    plain = fit_q(found.steps)
    assert found.fit.q == plain.q
    assert found.fit.interval[1] > plain.interval[1] + 0.1
    assert found.fit.baseline == plain.baseline


@pytest.mark.parametrize("table", [rescaled_q, horizon_q])
def test_the_origins_start_from_the_same_interval(table):
    found = analyze(on_ticks(prices(1.5, 1000), 1 / 3), horizon=1)
    assert tuple(table(found).iloc[0][["low", "high"]]) == found.fit.interval


def test_q_is_withheld_by_the_widened_interval():
    walks = (np.cumsum(np.random.default_rng(seed).standard_t(4, 1000)) for seed in range(10))
    found = [analyze(np.round(walk / 2) * 2 + 1000, kind="levels", horizon=1) for walk in walks]
    # The same steps give a q to one who does not know of the rounding.
    wide = [each.fit for each in found if each.fit.cause == "wide" and fit_q(each.steps).q]
    assert wide
    # Such an interval holds both the Gaussian and an infinite variance.
    assert all(fit.q is None and fit.interval[0] < 1 < 5 / 3 < fit.interval[1] for fit in wide)
