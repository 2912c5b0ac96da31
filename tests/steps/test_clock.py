import numpy as np
import pandas as pd
import pytest

from ordlib.analysis import analyze
from tests.data.made_up import data_notes, dated, draws, prices, sessions


def test_nights_are_kept_and_told_unless_skipped():
    closes = pd.Series(prices(count=60 * 78), sessions(60))
    kept, skipped = analyze(closes), analyze(closes, skip_gaps=True)
    assert data_notes(kept)["gaps"].startswith("59 of the 4,679 steps (1.3%)")
    assert len(kept.steps) == 4679
    within_days = np.diff(np.log(closes.to_numpy()).reshape(60, 78)).ravel()
    assert np.array_equal(skipped.steps, within_days)
    assert list(data_notes(skipped)) == ["gaps_skipped"]
    assert skipped.step_times[0] == closes.index[1]


@pytest.mark.parametrize("frequency", ["min", "D", "B", "W"])
def test_missing_rows_are_gaps(frequency):
    whole = dated(prices(), frequency)
    present = np.random.default_rng(1).random(5000) > 0.2
    assert "gaps" in data_notes(analyze(whole[present]))
    unbroken = np.diff(np.log(whole.to_numpy()))[present[1:] & present[:-1]]
    assert np.array_equal(analyze(whole[present], skip_gaps=True).steps, unbroken)


@pytest.mark.parametrize("frequency", ["s", "h", "D", "B", "W", "MS", "BME"])
def test_even_bars_have_no_gaps(frequency):
    found = analyze(dated(prices(count=400), frequency, tz="America/New_York"), skip_gaps=True)
    assert (len(found.steps), data_notes(found)) == (399, {})


def test_holidays_are_no_gaps_but_a_lost_month_is():
    closes = dated(prices())
    closes = closes[np.arange(5000) % 25 != 7]
    assert not data_notes(analyze(closes))
    assert data_notes(analyze(closes.drop(closes["2005-03":"2005-03"].index)))["gaps"].startswith("1 of the")


@pytest.mark.parametrize("kind", ["levels", "steps"])
def test_a_gaussian_walk_read_at_random_times_is_named_in_the_verdict(kind):
    waits = np.random.default_rng(1).exponential(60, 5000)
    steps = pd.Series(draws(1) * np.sqrt(waits), pd.to_datetime(np.cumsum(waits), unit="s"))
    found = analyze(steps if kind == "steps" else steps.cumsum(), kind=kind)
    assert found.fit.q > 1.5
    assert "The times are uneven" in found.verdict


def test_readings_that_do_not_grow_with_the_wait_may_come_at_any_time():
    times = pd.to_datetime(np.cumsum(np.random.default_rng(1).exponential(60, 5000)), unit="s")
    assert not data_notes(analyze(pd.Series(draws(1), times)))


def test_the_switch_says_when_it_can_do_nothing():
    assert "no times" in data_notes(analyze(prices(), skip_gaps=True))["no_gaps"]
