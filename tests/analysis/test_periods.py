from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd
import pytest

from ordlib import TimeSeries, analyze
from ordlib.analysis.periods import analyze_periods, periods
from ordlib.data.examples import load_example
from ordlib.data.times import between
from tests.data.made_up import dated, draws

INDEX = load_example("sp500")


@pytest.mark.parametrize(
    "by",
    ["2004..2006, 2008..2009", "2004-2006;2008 - 2009", "2004–06, 2008 to 09,", [("2004", "2006"), "2008..2009"]],
)
def test_ranges_can_be_written_in_the_usual_ways(by):
    assert periods(INDEX, by) == [("2004–2006", "2004", "2006"), ("2008–2009", "2008", "2009")]


@pytest.mark.parametrize(
    ("by", "labels"),
    [
        ("year", [str(year) for year in range(1999, 2019)]),
        ("2012, 2008-09-15", ["before 2008-09-15", "2008-09-15 until 2012", "from 2012"]),
        ([date(2008, 9, 15)], ["before 2008-09-15", "from 2008-09-15"]),
        ("2004-06", ["before 2004-06", "from 2004-06"]),
    ],
)
def test_years_and_cuts_hold_every_value_once(by, labels):
    found = periods(INDEX, by)
    assert [period.label for period in found] == labels
    parts = [between(INDEX, period.start, period.end).values for period in found]
    assert np.array_equal(np.concatenate(parts), INDEX.values)


def test_a_cut_within_a_day_keeps_to_the_clock_of_the_series():
    times = pd.date_range("2020-03-01", periods=48, freq="h", tz="America/New_York")
    series = TimeSeries("hourly", np.arange(48.0), times, "levels")
    before, after = periods(series, "2020-03-02 01:00")
    assert between(series, before.start, before.end).values[-1] == 24
    assert between(series, after.start, after.end).values[0] == 25


def test_beside_a_range_a_lone_year_is_a_period():
    assert periods(INDEX, "2004..2006, 2008")[1] == ("2008", "2008", "2008")


@pytest.mark.parametrize(
    ("by", "labels"),
    [
        ("2004..2006, 2007, 2008..2012", ["2005-06-01 to 2006-12-29", "2007", "2008-01-02 to 2008-03-31"]),
        ("year", ["2005", "2006", "2007", "2008"]),
    ],
)
def test_a_range_that_the_dates_have_cut_is_named_by_what_is_left_and_a_year_keeps_its_name(by, labels):
    assert [period.label for period in periods(between(INDEX, "2005-06", "2008-03"), by)] == labels


def test_far_dates_and_utc_offsets_can_bound_a_period():
    series = TimeSeries("hourly", np.arange(48.0), pd.date_range("2020-03-01", periods=48, freq="h", tz="UTC"))
    found = periods(series, "1000..9999, 2020-03-01 05:00+01:00..2020-03-02")
    assert [period.label[-16:] for period in found] == ["2020-03-02 23:00", "00 to 2020-03-02"]


def test_periods_keep_the_settings_and_the_dates_of_the_whole():
    first, second = analyze_periods(analyze(INDEX, start="2004", end="2009", seed=3), "2008")
    assert first.series.name == "before 2008"
    assert first.fit.q == analyze(INDEX, start="2004", end="2007", seed=3).fit.q
    assert second.fit.q == analyze(INDEX, start="2008", end="2009", seed=3).fit.q


@pytest.mark.parametrize(
    ("series", "by", "cause"),
    [
        (replace(INDEX, times=None), "year", "no dates"),
        (between(INDEX, "2008", "2008"), "year", "lies in 2008"),
        (TimeSeries("old", np.ones(61), pd.date_range("1900", periods=61, freq="YS"), "levels"), "year", "61 periods"),
        (INDEX, " , ", "No period"),
        (INDEX, "03/04/2008", "no date or range"),
        (INDEX, "2004..", "no date or range"),
        (INDEX, "2001..2002..2003", "no date or range"),
        (INDEX, 2008, "a text or a list"),
        (INDEX, "1990", "does not split"),
        (INDEX, "2030", "does not split"),
        (INDEX, "2009..2008", "start before end"),
    ],
)
def test_bad_input_names_its_cause(series, by, cause):
    with pytest.raises(ValueError, match=cause):
        periods(series, by)


def test_a_hyphen_joins_two_years_where_the_second_can_be_no_month():
    assert periods(INDEX, "2013-15") == [("2013–2015", "2013", "2015")]


def test_a_period_that_is_too_short_for_the_horizon_of_a_rounded_series_costs_no_other():
    whole = analyze(dated((0.4 * draws(1, 750)).cumsum().round(), "D"), kind="levels")
    found = analyze_periods(whole)
    assert [period.horizon for period in found] == [whole.horizon, whole.horizon, 1] != [1, 1, 1]
    assert found[-1].q is None
    with pytest.raises(ValueError, match="too long"):
        analyze_periods(analyze(whole.series, horizon=whole.horizon))
