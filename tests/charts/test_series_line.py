import numpy as np
import pandas as pd

from ordlib import TimeSeries
from ordlib.charts.series_line import MOST_POINTS, series_line


def test_a_long_series_is_thinned_and_keeps_its_ends_and_spikes():
    values = np.random.default_rng(0).normal(size=1_000_003)
    values[[123_457, 777_777]] = 50, -60
    chart = series_line(TimeSeries("long", values, kind="steps"))
    rows, drawn = chart.figure.data[0].x, chart.figure.data[0].y
    assert len(drawn) <= MOST_POINTS
    assert {1, 123_458, 777_778, 1_000_003} <= set(rows)
    np.testing.assert_array_equal(drawn, values[rows - 1])
    assert "thinned" in chart.figure.data[0].name


def test_a_short_series_is_drawn_whole_on_its_own_clock():
    times = pd.date_range("2024-01-02 09:30", periods=3, freq="h", tz="America/New_York")
    trace = series_line(TimeSeries("short", np.array([1.0, 3, 2]), times)).figure.data[0]
    assert (list(trace.y), pd.Timestamp(trace.x[0])) == ([1, 3, 2], pd.Timestamp("2024-01-02 09:30"))


def test_the_largest_and_the_left_out_steps_are_marked_on_an_axis_with_the_unit():
    series = TimeSeries("air", np.array([1.0, 2, 9, 8, 8, 8]), kind="levels", unit="°F")
    figure = series_line(series, {2: "+7 °F"}, {"stuck": np.array([4, 5])}).figure
    marks = {trace.name: (list(trace.x), list(trace.y)) for trace in figure.data[1:]}
    assert marks == {"Left out: stuck": ([5, 6], [8, 8]), "Largest steps": ([3], [9])}
    assert figure.layout.yaxis.title.text == "Value (°F)"


def test_a_sample_of_tracks_is_drawn_apart_and_holds_the_largest_step():
    tracks = np.arange(1000).repeat(3)
    values = 100.0 * tracks + np.tile([0, 1, 3], 1000)
    values[5] += 50
    series = TimeSeries("x", values, kind="levels", tracks=tracks, elapsed=np.arange(3000.0), elapsed_unit="frame")
    line, largest = series_line(series, {5: "+52"}).figure.data
    assert line.name == "31 of 1,000 tracks, with those of the largest steps"
    np.testing.assert_array_equal(line.x[:8], [0, 1, 2, np.nan] * 2)
    np.testing.assert_array_equal(line.y[:7], [0, 1, 3, np.nan, 0, 1, 53])
    assert (list(largest.x), list(largest.y)) == ([2], [53])
