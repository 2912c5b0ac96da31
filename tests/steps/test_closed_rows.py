import numpy as np
import pandas as pd
import pytest

from ordlib.analysis import analyze
from ordlib.data.examples import load_example
from tests.data.made_up import corrections, data_notes, dated, on_ticks, prices, sessions


@pytest.mark.parametrize("kind", ["prices", "steps"])
@pytest.mark.parametrize("frequency", ["D", "B"])
def test_closes_filled_over_weekends_and_holidays_give_the_unfilled_q(frequency, kind):
    example = load_example("sp500")
    filled = pd.Series(example.values, example.times).asfreq(frequency).ffill()
    found = analyze(filled if kind == "prices" else np.log(filled).diff())
    unfilled = analyze(example)
    assert found.fit.q == pytest.approx(unfilled.fit.q, abs=0.02)
    assert len(found.steps) == pytest.approx(len(unfilled.steps), abs=5)
    assert list(data_notes(found)) == ["filled"]


@pytest.mark.parametrize("in_logs", [False, True])
def test_interpolated_weekends_give_the_unfilled_steps(in_logs):
    closes = dated(prices())
    daily = closes.asfreq("D")
    found = analyze(np.exp(np.log(daily).interpolate()) if in_logs else daily.interpolate())
    assert found.steps == pytest.approx(analyze(closes).steps, abs=1e-12)
    assert "straight line" in data_notes(found)["filled"]


def test_a_weekend_of_friday_and_saturday_is_found():
    closes = dated(prices(), pd.offsets.CustomBusinessDay(weekmask="Sun Mon Tue Wed Thu"))
    assert np.array_equal(analyze(closes.asfreq("D").ffill()).steps, analyze(closes).steps)


def test_weekends_are_found_when_daylight_saving_moves_utc_times_over_midnight():
    closes = dated(prices())
    filled = closes.asfreq("D").ffill().tz_localize("Europe/London").tz_convert("UTC")
    assert np.array_equal(analyze(filled).steps, analyze(closes).steps)


@pytest.mark.parametrize("zero_share", [0.02, 0.3])
def test_a_market_that_trades_on_weekends_loses_nothing(zero_share):
    found = analyze(dated(on_ticks(prices(), zero_share), "D"))
    assert len(found.steps) == 4999


@pytest.mark.parametrize("q", [1, 1.5, 2])
@pytest.mark.parametrize("zero_share", [0.1, 0.3])
def test_real_zeros_on_weekdays_stay(q, zero_share):
    found = analyze(dated(on_ticks(prices(q), zero_share)).asfreq("D").ffill())
    assert len(found.steps) == 4999


def test_holidays_are_counted_out_of_the_zeros_of_a_fine_tick():
    closes = dated(
        on_ticks(prices(), 0.08), pd.offsets.CustomBusinessDay(holidays=pd.bdate_range("2000", "2021")[9::25])
    )
    # 200 holidays lie among 400 real zeros, whose number is known to about ±30.
    assert len(analyze(closes.asfreq("D").ffill()).steps) == pytest.approx(4999, abs=75)


def test_stale_weekdays_are_no_holidays():
    closes = dated(prices())
    found = analyze(closes.where(np.random.default_rng(1).random(5000) > 0.06).ffill().bfill())
    assert list(corrections(found)) == ["stale"]


def test_intraday_bars_filled_over_nights_give_the_unfilled_steps():
    closes = pd.Series(prices(count=40 * 78), sessions(40))
    found = analyze(closes.asfreq("5min").ffill())
    assert np.array_equal(found.steps, analyze(closes).steps)
    assert list(data_notes(found)) == ["filled"]


def test_two_outages_that_end_at_one_hour_are_no_closed_market():
    level = dated(prices(), "h")
    for stop in (500, 500 + 24 * 30, 2011, 3007, 4019):
        level.iloc[stop - 30 : stop] = np.nan
    assert corrections(analyze(level.ffill(), kind="levels")).keys() == {"stuck"}


@pytest.mark.parametrize(("read", "written"), [("h", "30min"), ("h", "min"), ("25s", "10s"), ("W", "D"), ("MS", "D")])
def test_readings_that_are_held_until_the_next_give_the_steps_between_readings(read, written):
    closes = dated(prices(count=600), read)
    held = closes.resample(written).ffill()
    found = analyze(held, kind="prices")
    assert np.array_equal(found.steps, np.diff(np.log(held.drop_duplicates())))
    assert corrections(found) == {"held": len(held) - held.nunique()}
    assert f"Left out {len(held) - held.nunique():,} repeated readings" in found.verdict
    assert np.sum(analyze(held, kind="prices", skip_faults=False, horizon=1).steps == 0) == len(held) - held.nunique()


def test_a_held_reading_that_comes_out_the_same_again_is_a_step_of_zero():
    readings = on_ticks(prices(), 0.1)
    assert np.array_equal(analyze(readings.repeat(4), kind="levels").prepared.steps.values, np.diff(readings))
