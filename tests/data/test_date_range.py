import datetime

import numpy as np
import pandas as pd
import pytest

from ordlib.checks import InputError
from ordlib.data.series import TimeSeries
from ordlib.data.times import between

HOURS = pd.date_range("2023-12-31", "2024-02-01 23:00", freq="h", tz="Asia/Tokyo")
SERIES = TimeSeries("x", np.arange(len(HOURS)) + 1.0, HOURS, unadjusted=np.arange(len(HOURS)) + 2.0)


@pytest.mark.parametrize(
    ("start", "end", "first", "last"),
    [
        ("2024-01-02", "2024-01-03", "2024-01-02 00:00", "2024-01-03 23:00"),
        (datetime.date(2024, 1, 2), np.datetime64("2024-01-03"), "2024-01-02 00:00", "2024-01-03 23:00"),
        ("2024", "2024-01", "2024-01-01 00:00", "2024-01-31 23:00"),
        (None, "2023", "2023-12-31 00:00", "2023-12-31 23:00"),
        ("2024-01-02 05:00", pd.Timestamp("2024-01-03"), "2024-01-02 05:00", "2024-01-03 00:00"),
        ("2024-01-02T00:00Z", "9999", "2024-01-02 09:00", "2024-02-01 23:00"),
    ],
)
def test_both_ends_are_included_on_the_series_own_clock(start, end, first, last):
    part = between(SERIES, start, end)
    assert list(part.times[[0, -1]].strftime("%Y-%m-%d %H:%M")) == [first, last]
    assert np.array_equal(part.unadjusted, part.values + 1)


@pytest.mark.parametrize("bound", ["03/04/2024", "yesterday", "2024-13-01", "", 1.5, pd.NaT])
def test_a_date_that_is_unclear_is_refused(bound):
    with pytest.raises(InputError, match="start must be a date such as"):
        between(SERIES, bound, None)


def test_an_empty_range_names_the_span_of_the_series():
    with pytest.raises(InputError, match="runs from 2023-12-31 to 2024-02-01 23:00"):
        between(SERIES, "2024-01-05", "2024-01-04")


def test_a_range_needs_times():
    with pytest.raises(InputError, match="no times"):
        between(TimeSeries("x", SERIES.values), "2024", None)
