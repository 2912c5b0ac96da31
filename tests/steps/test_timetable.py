import numpy as np
import pandas as pd
import pytest

from ordlib.analysis import analyze
from tests.data.made_up import clustered, corrections, dated, draws, sessions


def shop(noise):
    """Weekdays switch on at 6 and off at 22. The size of the noise follows the day and the year."""
    times = dated(noise, "h").index
    switch = 8.0 * (times.day_of_week < 5) * ((times.hour == 6) * 1 - (times.hour == 22) * 1)
    size = (1 + 0.5 * np.sin(2 * np.pi * times.hour / 24)) * (1 + 0.4 * np.cos(2 * np.pi * times.day_of_year / 365))
    return pd.Series(np.cumsum(switch + np.asarray(size) * noise), times)


@pytest.mark.parametrize(("q", "days"), [(1, 90), (1, 365), (1.5, 365), (1, 1100)])
def test_a_sharp_timetable_leaves_the_noise(q, days):
    noise = draws(q, days * 24)
    found = analyze(shop(noise))
    assert found.cycle.periods == (("day", "week", "year") if days > 90 else ("day", "week"))
    assert np.corrcoef(found.steps, noise[1:])[0, 1] > 0.95
    assert found.q == pytest.approx(analyze(noise).q, abs=0.05 if days > 90 else 0.15)


def test_the_day_can_be_removed_alone():
    assert analyze(shop(draws(1, 8760)), cycle="day").cycle.periods == ("day",)


def test_januarys_layoffs_make_no_tail():
    months = dated(draws(1, 600), "MS")
    found = analyze((months - 9 * (months.index.month == 1)).cumsum(), kind="levels")
    assert (found.cycle.period, found.heavy_tails) == ("year", "no")
    assert found.steps.min() > np.median(found.steps) - 5


def test_sizes_are_never_rescaled_and_the_bell_curve_keeps_the_timetable():
    times = dated(np.zeros(17_520), "h").index
    steps = draws(1, len(times)) * np.where((times.hour >= 17) & (times.hour < 20), 6, 1)
    found = analyze(pd.Series(steps.cumsum(), times))
    row = found.sizes.set_index("one_in").loc[100]
    assert np.mean(np.abs(steps) >= row["size"]) == pytest.approx(0.01, abs=0.0005)
    # An eighth of the steps have σ = 6, so 8% of those must pass it: 1.75σ.
    assert row["bell"] == pytest.approx(10.5, rel=0.05)
    assert found.heavy_tails == "no"


def test_one_wild_spell_is_no_season():
    for days, frequency in ((520, "B"), (365, "D")):
        size = 1 + 5 * np.exp(-(((np.arange(days) - 230) / 45) ** 2))
        assert corrections(analyze(dated((draws(1, days) * size).cumsum(), frequency), kind="levels")) == {}


def test_calm_and_wild_days_are_no_timetable():
    assert corrections(analyze(pd.Series(clustered(60 * 78), sessions(60)), kind="steps")) == {}


def test_a_slight_timetable_is_found_but_left_in():
    hours = dated(draws(1, 40_000) + 0.1 * np.sin(2 * np.pi * np.arange(40_000) / 24), "h")
    found = analyze(hours)
    assert np.array_equal(found.steps, hours)


@pytest.mark.parametrize(("count", "frequency", "zone"), [(21 * 96, "15min", None), (17_520, "h", "Europe/Berlin")])
def test_office_hours_of_three_weeks_or_on_a_utc_clock(count, frequency, zone):
    walk = dated(draws(1, count).cumsum(), frequency, tz=zone)
    load = walk + 20 * ((walk.index.hour >= 8) & (walk.index.hour < 18) & (walk.index.day_of_week < 5))
    found = analyze(load.tz_convert("UTC") if zone else load, kind="levels")
    assert np.abs(found.prepared.steps.measured).max() < 10
    assert found.heavy_tails == "no"


def test_rounding_is_judged_beside_what_the_rhythm_leaves():
    used = 30 + 20 * np.sin(2 * np.pi * np.arange(8760) / 24) + 0.8 * draws(1, 8760)
    found = analyze(dated(used.cumsum().round(), "h"), kind="levels")
    assert found.horizon > 1 and found.caveat is None
    assert found.interval[0] < 1 < found.interval[1]


@pytest.mark.parametrize(
    ("spacing", "period", "due"),
    [
        ("10s", "hour", lambda times: (times.minute % 15 == 0) & (times.second == 0)),
        ("min", "hour", lambda times: times.minute == 7),
        ("D", "fortnight", lambda times: np.arange(len(times)) % 14 == 4),
        ("D", "month", lambda times: times.day == 25),
        ("D", "month", lambda times: times.is_month_end),
        ("B", "month", lambda times: times.is_month_end),
    ],
)
def test_a_scheduled_job_or_a_payday_leaves_the_noise(spacing, period, due):
    noise = dated(draws(1), spacing)
    values = noise + 15 * due(noise.index)
    found = analyze(values, kind="steps")
    assert (found.cycle.periods[-1], found.heavy_tails) == (period, "no")
    assert np.corrcoef(found.steps, noise)[0, 1] > 0.95
    assert found.cycle.shape["center"].max() > 10
    assert analyze(values, kind="steps", cycle=period).cycle.periods == (period,)


def test_spikes_that_follow_no_clock_stay():
    values = dated(draws(1) + 15 * (np.random.default_rng(1).random(5000) < 1 / 30), "D")
    assert np.array_equal(analyze(values, kind="steps").steps, values)
