import numpy as np
import pandas as pd
import pytest

from ordlib import read_series
from ordlib.analysis import analyze
from tests.data.made_up import corrections, dated, draws, prices, sessions


def test_nights_are_left_out_unless_the_user_keeps_them():
    closes = pd.Series(prices(count=60 * 78), sessions(60))
    skipped, kept = analyze(closes), analyze(closes, skip_gaps=False)
    assert np.array_equal(skipped.steps, np.diff(np.log(closes.to_numpy()).reshape(60, 78)).ravel())
    assert (corrections(skipped), skipped.step_times[0]) == ({"gap": 59}, closes.index[1])
    assert list(skipped.prepared.steps.runs) == list(np.arange(60).repeat(77))
    assert np.array_equal(kept.steps, np.diff(np.log(closes)))
    assert [(note.code, note.facts) for note in kept.notes] == [("gaps", {"count": 59})]


@pytest.mark.parametrize("frequency", ["min", "D", "B", "W", None])
def test_missing_rows_are_gaps(frequency):
    whole, present = prices(), np.random.default_rng(1).random(5000) > 0.2
    given = dated(whole, frequency)[present] if frequency else np.where(present, whole, np.nan)
    assert np.array_equal(analyze(given, kind="prices").steps, np.diff(np.log(whole))[present[1:] & present[:-1]])


@pytest.mark.parametrize("frequency", ["s", "h", "D", "B", "W", "MS", "BME"])
def test_even_bars_have_no_gaps(frequency):
    assert corrections(analyze(dated(prices(count=400), frequency, tz="America/New_York"))) == {}


def test_holidays_are_no_gaps_but_a_lost_month_is():
    closes = dated(prices())[np.arange(5000) % 25 != 7]
    assert corrections(analyze(closes)) == {}
    assert corrections(analyze(closes.drop(closes["2005-03":"2005-03"].index))) == {"gap": 1}


def test_a_crash_during_a_halt_stays_unless_every_gap_is_to_go():
    steps = draws(1, 1000)
    steps[500] = -40
    walk = dated(steps.cumsum(), "h").drop(dated(steps, "h").index[497:500])
    assert analyze(walk).steps.min() < -35
    assert analyze(walk, skip_gaps=True).steps.min() > -5


def test_a_meter_that_runs_through_a_gap_makes_no_crash():
    total = dated(np.cumsum(40 + draws(1, 1000)), "h")
    assert analyze(total.drop(total.index[500:800])).steps.max() < 45


def test_a_crash_overnight_heads_the_largest_steps():
    steps = draws(1, 60 * 78) / 1000
    steps[30 * 78] = -0.05
    found = analyze(pd.Series(100 * np.exp(steps.cumsum()), sessions(60), name="Close"))
    time, step, cause = found.largest.iloc[0]
    assert (time, step, cause) == (sessions(60)[30 * 78], pytest.approx(-0.05), "gap")
    assert "The largest of all was left out: -4.9% at 2024-02-13 09:30." in found.verdict


@pytest.mark.parametrize("kind", ["levels", "steps"])
@pytest.mark.parametrize("drift", [0, 0.2])
def test_a_walk_read_at_random_times_is_evened_out(kind, drift):
    waits = np.random.default_rng(1).exponential(60, 5000)
    steps = pd.Series(draws(1) * np.sqrt(waits) + drift * waits, pd.to_datetime(np.cumsum(waits), unit="s"))
    found = analyze(steps if kind == "steps" else steps.cumsum(), kind=kind)
    assert np.corrcoef(found.steps, draws(1)[-len(found.steps) :])[0, 1] > 0.99
    assert found.recorded.fit.q > 1.5
    assert "uneven" in found.recorded.notes[0].text


def test_a_change_of_rate_is_evened_out_and_is_no_gap():
    waits = np.repeat([600, 60], 2500)
    walk = pd.Series(np.cumsum(draws(1) * np.sqrt(waits)), pd.to_datetime(np.cumsum(waits), unit="s"))
    found = analyze(walk, kind="levels")
    assert corrections(found)["waits"] > 4990
    assert found.q == pytest.approx(analyze(draws(1)).q, abs=0.05)


def test_readings_that_do_not_grow_with_the_wait_may_come_at_any_time():
    times = pd.to_datetime(np.cumsum(np.random.default_rng(1).exponential(60, 5000)), unit="s")
    assert corrections(analyze(pd.Series(draws(1), times))) == {}


def test_a_long_heartbeat_is_no_gap():
    beats = 0.8 + draws(1).cumsum() / 1000
    beats[100::250] *= 2
    found = analyze(pd.Series(beats, pd.to_datetime(beats.cumsum(), unit="s")), kind="levels")
    assert np.array_equal(found.steps, np.diff(beats))


def test_stamps_that_jitter_keep_their_spacing():
    walk = dated(draws(1).cumsum(), "15min")
    walk.index += pd.to_timedelta(np.random.default_rng(1).uniform(-60, 60, 5000), "s")
    found = analyze(walk)
    assert corrections(found) == {}
    assert "One 15-minute span in 100" in found.verdict


def test_a_meter_read_at_odd_times_is_not_said_to_fall():
    total = dated((10 + 2 * draws(1)).cumsum(), "D")
    assert "fell" not in analyze(total[np.random.default_rng(1).random(5000) < 0.3], kind="levels").verdict


@pytest.mark.parametrize(
    ("unit", "seconds"),
    [("fs", 1e-15), ("ps", 1e-12), ("ns", 1e-9), ("us", 1e-6), ("ms", 1e-3), ("min", 60), ("h", 3600), ("d", 86_400)],
)
def test_each_unit_of_elapsed_time_gives_the_spacing(unit, seconds):
    table = pd.DataFrame({f"time ({unit})": np.arange(5000), "depth (m)": draws(1).cumsum()})
    found = analyze(read_series(table)[0])
    assert found.prepared.quantity.seconds == pytest.approx(seconds, rel=1e-9, abs=0)
    assert ("One day in 100" in found.verdict) == (unit == "d")
