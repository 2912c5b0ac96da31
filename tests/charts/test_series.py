import numpy as np
import pandas as pd

from ordlib import TimeSeries
from ordlib.charts.series import MOST_POINTS, series_line


def test_a_long_series_is_thinned_and_keeps_its_ends_and_spikes():
    values = np.random.default_rng(0).normal(size=1_000_003)
    values[[123_457, 777_777]] = 50, -60
    chart = series_line(TimeSeries("long", values, kind="steps"))
    rows, drawn = chart.figure.data[0].x, chart.figure.data[0].y
    assert len(drawn) <= MOST_POINTS
    assert {1, 123_458, 777_778, 1_000_003} <= set(rows)
    np.testing.assert_array_equal(drawn, values[rows - 1])
    assert "thinned" in chart.figure.layout.title.text


def test_a_short_series_is_drawn_whole_on_its_own_clock():
    times = pd.date_range("2024-01-02 09:30", periods=3, freq="h", tz="America/New_York")
    trace = series_line(TimeSeries("short", np.array([1.0, 3, 2]), times)).figure.data[0]
    assert (list(trace.y), pd.Timestamp(trace.x[0])) == ([1, 3, 2], pd.Timestamp("2024-01-02 09:30"))
