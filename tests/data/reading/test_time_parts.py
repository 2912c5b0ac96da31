"""Time that is split over columns is one time, and none of its parts is a series."""

import pandas as pd
import pytest

from tests.data.reading.known_bars import assert_holds, bars, codes, lines, read


def decimal_year(moment):
    return moment.year + (moment.day_of_year - 0.5) / (365 + moment.is_leap_year)


# Title: (the spacing, the header, the time of a row)
LAYOUTS = {
    "months": ("MS", "year,month", "{t:%Y,%m}"),
    "days": ("D", "YYYY,MM,DD", "{t:%Y,%m,%d}"),
    "day first": ("D", "day,month,year", "{t:%d,%m,%Y}"),
    "month first": ("D", "month,day,year", "{t:%m,%d,%Y}"),
    "hours": ("h", "yr,mo,dy,hr", "{t:%Y,%m,%d,%H}"),
    "minutes": ("10min", "YY,MM,DD,hh,mm", "{t:%Y,%m,%d,%H,%M}"),
    "seconds": ("5s", "year,month,day,hour,min,sec", "{t:%Y,%m,%d,%H,%M,%S}"),
    "day of year": ("3D", "year,doy", "{t:%Y,%j}"),
    "day of year and hour": ("h", "Year,Day,Hour", "{t:%Y,%j,%H}"),
    "day of year and clock": ("30min", "Year,Day of year,Time", "{t:%Y,%j,%H%M}"),
    "date and hour": ("h", "Date,Hour", "{t:%F,%H}"),
    "parts and a clock": ("h", "Year,Month,Day,Time", "{t:%Y,%m,%d,%H:%M}"),
    "named months": ("MS", "Year,Month", "{t:%Y,%B}"),
    "parts beside a date": ("D", "Date,Year,Month,Day", "{t:%F,%Y,%m,%d}"),
    "decimal year of days": ("7D", "decimal", lambda r: f"{decimal_year(r.t):.4f}"),
    "decimal year of months": ("MS", "time", lambda r: f"{r.t.year + (r.t.month - 1) / 12:.3f}"),
    "parts and a decimal year": ("7D", "year,month,day,decimal", lambda r: f"{r.t:%Y,%m,%d},{decimal_year(r.t):.4f}"),
}


@pytest.mark.parametrize(("headed", "order"), [(True, 1), (False, 1), (False, -1)])
@pytest.mark.parametrize("title", LAYOUTS)
def test_layouts(title, headed, order):
    spacing, header, time = LAYOUTS[title]
    frame = bars(pd.date_range("2011-11-01", periods=130, freq=spacing))
    times = lines(frame[::order], time).splitlines()
    rows = "".join(f"{time},{value}\n" for time, value in zip(times, frame.c[::order], strict=True))
    [series] = read(f"{header},level\n" * headed + rows)
    assert_holds(series, frame.c, frame.t)
    assert codes(series) == []


def test_quarters_and_two_digit_years():
    frame = bars(pd.date_range("1978", periods=130, freq="QS"))
    [series] = read("yy,quarter,gdp\n" + lines(frame, lambda r: f"{r.t:%y},{r.t.quarter},{r.c}"))
    assert_holds(series, frame.c, frame.t)


def test_the_number_of_a_station_is_no_month():
    first, second = (bars(pd.date_range("1880", periods=130, freq="YS"), seed=seed) for seed in (1, 2))
    found = read("year,site,level\n" + lines(first.assign(o=second.c), "{t:%Y},1,{c}\n{t:%Y},2,{o}"))
    assert [series.name for series in found] == ["1", "2"]
    assert_holds(found[1], second.c, second.t)


def test_a_day_that_does_not_exist_is_left_out():
    [series] = read("year,month,day,level\n2023,2,27,1.5\n2023,2,28,1.6\n2023,2,29,1.7\n2023,3,1,1.8\n")
    assert (list(series.values), codes(series)) == ([1.5, 1.6, 1.8], ["no_time"])
