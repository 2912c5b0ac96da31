import numpy as np
import pandas as pd
import pytest

from ordlib import analyze
from ordlib.analysis.settings import checked_cycle
from ordlib.charts.cycle_shape import cycle_chart
from ordlib.checks import InputError
from ordlib.data.examples import load_example
from tests.data.made_up import clustered, dated, draws, sessions

ROWS = np.arange(5000)


def wave(period, rows=ROWS):
    return np.sin(2 * np.pi * rows / period)


def cycle_of(values, **settings):
    return analyze(values, kind="steps", **settings).cycle


def test_a_season_of_sizes_is_removed_and_is_no_heavy_tail():
    analysis = analyze(draws(1) * (1 + 0.6 * wave(365)), kind="steps")
    cycle = analysis.cycle
    assert (cycle.period, cycle.removed) == (pytest.approx(365, rel=0.01), True)
    assert analysis.interval[0] < 1 < analysis.interval[1] < analysis.recorded.q
    assert (analysis.heavy_tails, analysis.recorded.heavy_tails, analysis.caveat) == ("no", "yes", None)
    assert f"As recorded, q = {analysis.recorded.q:.2f}" in analysis.verdict


def test_a_cycle_that_is_left_in_is_a_caveat_and_has_the_q_without_it():
    steps = draws(1) * (1 + 0.6 * wave(365))
    kept = analyze(steps, kind="steps", cycle=None)
    assert (kept.cycle.removed, kept.cycle.q) == (False, analyze(steps, kind="steps").q)
    assert "left in" in kept.caveat and "left in" in str(kept.cycle)


@pytest.mark.parametrize(("period", "swing"), [(24, 1.5), (29.53, 1.5), (29.53, 100)])
def test_a_swinging_mean_hides_a_tail_that_removing_it_shows(period, swing):
    steps = draws(1.5) + swing * wave(period)
    found = cycle_of(steps)
    assert found.period == pytest.approx(period, abs=0.02)
    assert found.q == pytest.approx(analyze(draws(1.5)).fit.q, abs=0.05)
    removed = analyze(steps, kind="steps", cycle=str(found.period))
    assert (removed.q, removed.cycle.removed) == (pytest.approx(found.q, abs=0.02), True)


def test_a_perfect_cycle_leaves_nothing_to_fit():
    assert cycle_of(wave(24)).period == 24
    assert analyze(wave(24), kind="steps", cycle=24).fit.cause == "equal"


def test_a_wild_tail_does_not_bend_the_fitted_cycle():
    wild = draws(2.5)
    assert analyze(wild + 5 * wave(24), kind="steps", cycle=24).fit.q == pytest.approx(2.5, abs=0.05)


def test_the_third_wave_of_a_cycle_is_fitted_even_from_few_repeats():
    noise = 0.1 * draws(1, 600)
    found = analyze(wave(100 / 3, ROWS[:600]) + noise, kind="steps", cycle=100)
    np.testing.assert_allclose(found.prepared.steps.measured, noise, atol=0.06)


def test_the_period_is_that_of_the_whole_cycle_and_not_of_its_strongest_wave():
    assert cycle_of(draws(1) + 0.3 * wave(60) + wave(20)).period == 60


@pytest.mark.parametrize("steps", [draws(1.5), draws(2.5), draws(1).cumsum(), np.ones(500), draws(1, 50)])
def test_steps_with_no_cycle_have_none(steps):
    assert cycle_of(steps) is None
    assert cycle_of(dated(steps)) is None


def test_the_nights_of_a_market_make_no_cycle():
    assert cycle_of(pd.Series(clustered(60 * 78), sessions(60))) is None


@pytest.mark.parametrize("period", [29.53, 40_000])
def test_short_and_long_periods_are_found_in_a_long_record(period):
    rows = np.arange(400_000)
    found = cycle_of(draws(1, len(rows)) + wave(period, rows))
    # Over the whole record the phase may drift by a hundredth of a turn.
    assert len(rows) / found.period == pytest.approx(len(rows) / period, abs=0.01)


def test_the_phase_comes_from_the_clock_however_many_rows_are_missing():
    hours = dated(draws(1) + 2 * wave(24), "h")
    found = cycle_of(hours[np.random.default_rng(1).random(5000) < 0.6])
    assert found.period == "day"
    np.testing.assert_allclose(found.shape["phase"], range(24), atol=1e-4)
    np.testing.assert_allclose(found.shape["fitted_center"], 2 * wave(24, np.arange(24)), atol=0.3)
    # Half of all Gaussian steps lie within 0.674 of their center.
    assert found.shape["size"].mean() == pytest.approx(0.674, abs=0.05)


def test_trading_days_show_their_week_and_their_year():
    days = pd.bdate_range("2000-01-03", periods=5100).delete(range(0, 5100, 51))
    assert cycle_of(pd.Series(draws(1) * np.where(days.day_of_week == 0, 2, 1), days)).period == "week"
    assert cycle_of(pd.Series(draws(1) * (1 + 0.35 * wave(365, days.day_of_year.to_numpy())), days)).period == "year"


@pytest.mark.parametrize("zone", ["America/New_York", "UTC"])
def test_a_wild_opening_is_removed_across_daylight_saving(zone):
    calm = draws(1, 120 * 78)
    sizes = np.tile(1 + 4 * np.exp(-np.arange(78) / 12), 120)
    found = analyze(pd.Series(calm * sizes, sessions(120).tz_convert(zone)), kind="steps")
    assert (found.cycle.period, len(found.cycle.shape)) == ("day", 78)
    assert found.recorded.q > 1.3
    assert found.q == pytest.approx(analyze(calm).fit.q, abs=0.05)


def test_two_sessions_a_day_are_not_laid_over_each_other():
    hours = dated(draws(1) + 2 * wave(24), "h")
    found = cycle_of(hours[hours.index.hour % 12 < 6])
    assert found.period == "day"
    np.testing.assert_allclose(found.shape["phase"], [*range(6), *range(12, 18)], atol=1e-4)


def test_a_cycle_and_a_horizon_together():
    found = analyze(draws(1.5) + 3 * wave(24), kind="steps", horizon=4, cycle=24)
    assert found.fit.q == pytest.approx(analyze(draws(1.5), horizon=4).fit.q, abs=0.05)
    assert found.recorded.horizon == 4 and found.recorded.fit.interval[1] < found.interval[0]


def test_the_weather_has_its_day_and_draws_it():
    cycle = analyze(load_example("weather")).cycle
    assert (cycle.period, cycle.removed) == ("day", True)
    assert "daily rhythm" in str(cycle)
    fitted, seen = cycle_chart(cycle).figure.data[:2]
    # The air warms fastest in the morning.
    assert 7 <= fitted.x[np.argmax(fitted.y)] <= 11
    assert seen.y == tuple(cycle.shape["center"])


def test_a_cycle_that_hides_q_as_recorded_is_named():
    found = analyze(dated(draws(1.5) + 30 * wave(24), "h"), kind="steps")
    assert found.recorded.q is None
    assert "daily rhythm" in found.verdict.splitlines()[0] and "daily rhythm" in str(found.recorded)
    assert found.interval[0] < 1.5 < found.interval[1]


def test_the_sizes_are_those_beyond_the_rhythm_and_are_never_rescaled():
    beyond = draws(1) * (1 + 0.8 * wave(24))
    found = analyze(dated(beyond + 5 * wave(24, ROWS + 6), "h"), kind="steps")
    row = found.sizes.set_index("one_in").loc[100]
    fall, rise = np.quantile(beyond, [0.01, 0.99])
    assert (row["fall"], row["rise"]) == pytest.approx((fall, rise), rel=0.05)
    # These are Gaussian steps on a timetable, so the bell curve agrees.
    assert row["bell"] == pytest.approx(row["size"], rel=0.08)
    assert f"{-row['fall']:.1f} or more below that rhythm, and one {row['rise']:.1f} above" in found.verdict
    assert found.recorded.sizes["size"][1] > 1.5 * row["size"]


def test_removing_a_cycle_that_is_not_there_says_so():
    assert "no clear one" in str(cycle_of(draws(1), cycle=24))


def test_a_period_may_come_as_text():
    assert [checked_cycle(text) for text in ("None", " Day", "24", 24.0, "24.5")] == [None, "day", 24, 24, 24.5]


@pytest.mark.parametrize("period", ["decade", "", 1, -24, True, float("nan"), "inf", [24]])
def test_other_periods_are_refused(period):
    with pytest.raises(InputError, match="number of rows from 2 up"):
        checked_cycle(period)


@pytest.mark.parametrize(
    ("steps", "period", "cause"),
    [
        (draws(1), "day", "no dates"),
        (dated(draws(1)), "day", "too far apart"),
        (dated(draws(1), "h"), "year", "at least 2 times"),
        (draws(1), 3000, "at least 2 times"),
    ],
)
def test_a_cycle_that_the_record_cannot_show_is_refused(steps, period, cause):
    with pytest.raises(InputError, match=cause):
        analyze(steps, cycle=period)
