import numpy as np
import pandas as pd
import pytest

from ordlib.charts.estimates import horizon_estimates, named_estimates, reach_chart, rolling_estimates
from ordlib.report.vocabulary import Vocabulary


def table(key, labels):
    return pd.DataFrame(
        {key: labels, "steps": 500, "q": [1.5, np.nan, 0.5], "low": [1.25, np.nan, -1], "high": [2, np.nan, 1]}
    )


def test_intervals_reach_their_ends_and_names_stay_text():
    figure = named_estimates(table("series", ["<i>a", "b", "c"]), name="all", title="q").figure
    bars = figure.data[0].error_x
    assert (bars.arrayminus[::2], bars.array[::2]) == ((0.25, 1.5), (0.5, 0.5))
    assert figure.layout.yaxis.ticktext[:2] == ("&lt;i&gt;a  <b>1.50</b>", "b  <b>no q</b>")
    assert figure.layout.xaxis.range == pytest.approx((-1.1, 2.1))


def test_a_window_with_no_q_breaks_the_line():
    low, high, line = rolling_estimates(table("end", pd.date_range("2020", periods=3, tz="UTC"))).figure.data
    assert (low.y, high.y) == ((1.25, -1), (2, 1))
    np.testing.assert_array_equal(line.y, [1.5, np.nan, 0.5])


def test_horizons_lie_on_a_log_axis():
    figure = horizon_estimates(table("horizon", [1, 2, 5])).figure
    assert (figure.data[-1].x, figure.data[0].y, figure.layout.xaxis.type) == ((1, 2, 5), (1.25, -1), "log")


def test_q_has_the_digits_of_its_method():
    rows = {
        "series": list("abc"),
        "q": [1.5, 1.537, 1.5],
        "low": [np.nan, np.nan, 1.495],
        "high": [np.nan, np.nan, 1.505],
    }
    ticks = named_estimates(pd.DataFrame(rows), name="all", title="q").figure.layout.yaxis.ticktext
    assert ticks == ("a  <b>1.5</b>", "b  <b>1.54</b>", "c  <b>1.500</b>")


def test_reaches_lie_on_a_log_axis_that_ends_on_all_steps():
    table = pd.DataFrame({"reach": [10, 1000, 5030], "steps": 5030, "q": [1, 1.25, 1.5], "low": 0.5, "high": 2})
    figure = reach_chart(table).figure
    assert (figure.layout.xaxis.type, figure.layout.xaxis.ticktext) == ("log", ("10", "1,000", "All"))
    assert (figure.data[-1].y, figure.data[0].y) == ((1, 1.25, 1.5), (0.5, 0.5, 0.5))


def test_the_rolling_chart_has_the_rare_size_under_q():
    sized = table("end", [500, 600, 700]).assign(one_in=20, size=[1.0, 2, 3], size_low=0.5, size_high=4)
    figure = rolling_estimates(sized, Vocabulary(unit="°F")).figure
    assert (figure.data[-1].y, figure.data[-1].yaxis) == ((1, 2, 3), "y2")
    assert figure.layout.yaxis2.title.text == "Size of 1 in 20 (°F)"
