"""Each fault is made from known steps, so the steps that must remain are known too."""

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from ordlib.analysis import analyze
from ordlib.data.examples import load_example
from ordlib.data.series import TimeSeries
from tests.data.made_up import corrections, dated, draws, on_ticks, prices

LEVEL = 40 + lfilter([1], [1, -0.98], draws(1))
ROWS = np.arange(5000)
OUTAGES = (ROWS % 203 >= 100) & (ROWS % 203 < 130) & (ROWS < 4900)
HOLES = np.random.default_rng(1).random(5000) < 0.04


def measured(missing, values=LEVEL):
    return np.diff(values)[~(missing[1:] | missing[:-1])]


def with_holes(missing):
    return pd.Series(LEVEL).mask(missing)


@pytest.mark.parametrize(
    ("values", "missing", "cause"),
    [
        (with_holes(OUTAGES).ffill(), OUTAGES, "stuck"),
        (with_holes(OUTAGES).interpolate(), OUTAGES, "interpolated"),
        (with_holes(ROWS % 41 // 3 == 5).interpolate(), ROWS % 41 // 3 == 5, "interpolated"),
        (with_holes(HOLES).fillna(0), HOLES, "filled"),
        (with_holes(HOLES).fillna(LEVEL[~HOLES].mean()), HOLES, "filled"),
        (with_holes(OUTAGES).fillna(LEVEL[~OUTAGES].mean()), OUTAGES, "filled"),
        (LEVEL.clip(max=44), LEVEL >= 44, "clipped"),
        (LEVEL.clip(min=35), LEVEL <= 35, "clipped"),
    ],
)
def test_exactly_the_steps_that_were_measured_remain(values, missing, cause):
    found = analyze(values, kind="levels", cycle=None)
    assert np.array_equal(found.steps, measured(missing))
    assert corrections(found) == {cause: 4999 - len(found.steps)}
    assert np.array_equal(found.series.values, values)
    assert np.array_equal(analyze(values, kind="levels", skip_faults=False, cycle=None).steps, np.diff(values))


@pytest.mark.parametrize("fill", [pd.Series.ffill, pd.Series.interpolate])
@pytest.mark.parametrize("saved", [lambda values: values.round(2), lambda values: (1000 + values).astype("float32")])
def test_outages_are_found_in_rounded_values_too(fill, saved):
    found = analyze(saved(fill(with_holes(OUTAGES))), kind="levels")
    assert len(found.steps) == pytest.approx(len(measured(OUTAGES)), abs=10)


def test_values_filled_with_their_mean_lose_those_rows():
    values = pd.Series(5 + draws(1)).mask(HOLES)
    assert np.array_equal(analyze(values.fillna(values.mean())).steps, values.dropna())


def test_a_stale_price_goes_with_the_step_that_catches_up():
    closes = prices()
    found = analyze(pd.Series(closes).mask(HOLES).ffill(), kind="prices")
    assert np.array_equal(found.steps, measured(HOLES, np.log(closes)))
    assert f"As recorded, q = {found.recorded.fit.q:.2f}" in found.verdict


@pytest.mark.parametrize("zero_share", [0.01, 0.08])
def test_stale_prices_among_the_zeros_of_a_fine_tick(zero_share):
    closes = pd.Series(on_ticks(prices(count=30_000), zero_share))
    found = analyze(closes.mask(np.random.default_rng(1).random(30_000) < 0.1).ffill(), kind="prices")
    assert found.q == pytest.approx(1, abs=0.1)


def test_a_meter_loses_its_resets_and_its_late_readings():
    used = 10 + draws(1)
    daily = dated(used, "h").groupby(ROWS // 24).cumsum()
    assert analyze(daily).steps == pytest.approx(used[ROWS % 24 > 0])
    late = pd.Series(used.cumsum()).mask(HOLES).ffill()
    assert analyze(late, kind="levels").steps == pytest.approx(measured(HOLES, used.cumsum()))


def test_a_pump_keeps_the_steps_to_and_from_its_stops():
    flow = dated(np.where(ROWS % 400 >= 370, 0, 60 + LEVEL), "h").rename("flow")
    assert np.sum(np.abs(analyze(flow).steps) > 50) == 24


def test_the_break_of_a_peg_stays():
    steps = np.r_[np.zeros(500), np.log(0.95), 0.005 * draws(1.5, 2500)]
    found = analyze(dated(4 * np.exp(steps.cumsum())).rename("Close"))
    assert found.steps == pytest.approx(steps[500:])
    assert "ends a standstill with a leap. It was kept" in str(found)


def test_a_leap_that_a_standstill_cannot_explain_stays():
    values = with_holes(OUTAGES).ffill() + 60 * (ROWS >= 203 * 10 + 130)
    assert analyze(values, kind="levels").steps.max() > 40


def test_a_policy_rate_keeps_its_still_days_and_gets_no_q():
    steps = np.where(ROWS % 61 == 7, np.random.default_rng(1).choice([-0.5, -0.25, 0.25, 0.5], 5000), 0)
    found = analyze(dated(9 + steps.cumsum()).rename("rate (%)"))
    assert np.array_equal(found.steps, steps[1:])
    assert (found.q, found.heavy_tails, found.horizon) == (None, "unknown", 1)


def test_a_gauges_dry_days_stay():
    rain = np.where(ROWS % 100 < 40, np.random.default_rng(1).gamma(0.7, 8, 5000), 0)
    found = analyze(dated(rain.cumsum(), "D").rename("rain (mm)"))
    assert found.steps == pytest.approx(rain[1:])
    assert found.q is None


@pytest.mark.parametrize("token", ["sp500", "nasdaq", "wti"])
def test_no_two_years_of_real_prices_get_a_season(token):
    series = load_example(token)
    for year in range(series.times[0].year, series.times[-1].year - 1):
        found = analyze(series, start=str(year), end=str(year + 1))
        # In some years oil does have wild weekdays, and quotes that repeat.
        assert corrections(found) == {} or (token == "wti" and found.cycle.periods == ("week",))


@pytest.mark.parametrize("length", [1, 2, 3, 19, 20, 21, 22, 45, 101])
@pytest.mark.parametrize("kind", ["prices", "levels", "steps", "angles"])
def test_short_and_odd_series_get_a_verdict(length, kind):
    rng = np.random.default_rng(length)
    times = pd.to_datetime(rng.choice([1, 1, 1, 2, 50], length).cumsum(), unit="h")
    for values in (np.ones(length), rng.integers(1, 3, length), rng.random(length), 1e290 * rng.random(length)):
        assert analyze(pd.Series(values, times), kind=kind).verdict


def test_a_tank_keeps_its_refills():
    level = [900.0]
    for used in 10 + 2 * draws(1, 3000):
        level.append(level[-1] - used if level[-1] > 200 else 1000.0)
    assert np.array_equal(analyze(level, kind="levels", cycle=None).steps, np.diff(level))


def test_bursts_to_a_ceiling_stay():
    load = np.where(HOLES, 100, LEVEL)
    assert np.array_equal(analyze(TimeSeries("load", load, kind="levels")).steps, np.diff(load))


def test_the_recessions_of_a_river_are_not_interpolated():
    rng = np.random.default_rng(1)
    stage = 2 + lfilter([1], [1, -0.97], (rng.random(5000) < 0.03) * rng.lognormal(2, 1, 5000))
    assert corrections(analyze(stage.round(2), kind="levels")).get("interpolated", 0) < 50


def test_a_shop_loses_its_closed_sundays():
    sales = dated(1000 + 200 * draws(1, 1500), "D")
    open_days = sales.index.day_of_week < 6
    found = analyze(sales * open_days)
    assert np.array_equal(found.steps, sales[open_days])
    assert len(analyze(sales * open_days, skip_faults=False).steps) == 1500


@pytest.mark.parametrize("tick", [1, 10])
def test_calms_that_are_written_as_the_direction_zero_are_left_out(tick):
    directions = np.ceil(20 * draws(1).cumsum() % 360 / tick) * tick
    calm = ROWS % 47 // 4 == 5
    found = analyze(pd.Series(np.where(calm, 0, directions), name="wind direction"))
    assert found.prepared.steps.values % 360 == pytest.approx(measured(calm, directions) % 360)
    assert corrections(found).keys() == {"filled"}


@pytest.mark.parametrize("tick", [1, 10])
def test_a_wind_that_really_blows_from_the_north_stays(tick):
    directions = np.round(10 * lfilter([1], [1, -0.9], draws(1.5)) / tick) * tick % 360
    assert corrections(analyze(pd.Series(directions, name="wind direction"))) == {}


def test_a_sensors_error_code_above_all_its_values_is_a_hole():
    assert np.array_equal(analyze(np.where(HOLES, 85, LEVEL), kind="levels").steps, measured(HOLES))


def test_a_coarser_stretch_makes_no_filled_holes_at_the_mean():
    values = np.where(ROWS < 2500, LEVEL.round(), LEVEL.round(3))
    assert corrections(analyze(values - values.mean() % 1 * (ROWS >= 2500) * 2, kind="levels")) == {}
