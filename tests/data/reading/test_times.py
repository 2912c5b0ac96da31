import numpy as np
import pandas as pd
import pytest

from ordlib.checks import InputError
from tests.data.reading.known_bars import DAYS, assert_holds, bars, codes, lines, read

MONTHS = pd.date_range("1995-01-01", periods=130, freq="MS")


def read_times(texts, header="Date"):
    values = bars(texts).c
    [series] = read(
        f"{header};Close\n" + "".join(f"{text};{value}\n" for text, value in zip(texts, values, strict=True))
    )
    return series


@pytest.mark.parametrize(
    "form",
    ["%d/%m/%Y", "%m/%d/%Y", "%m/%d/%y", "%Y-%m", "%YM%m", "%Y%m", "%b-%y", "%B %Y", "%m/%Y", "%Y %b", "%Y年%m月"],
)
def test_months_whose_day_is_never_above_twelve(form):
    series = read_times(MONTHS.strftime(form))
    assert (list(series.times), codes(series)) == (list(MONTHS), [])


@pytest.mark.parametrize(
    ("text", "moment"),
    [
        ("5. März 2024", "2024-03-05"),
        ("5 de enero de 2024", "2024-01-05"),
        ("mar. 6 févr. 2024", "2024-02-06"),
        ("5 мая 2024 г.", "2024-05-05"),
        ("March 3rd, 2024", "2024-03-03"),
        ("Mo, 04.03.2024", "2024-03-04"),
        ("2024년 3월 5일", "2024-03-05"),
        ("2024/03/05(火)", "2024-03-05"),
        ("R5.1.4", "2023-01-04"),
        ("H31.4.26", "2019-04-26"),
        ("2024Q3", "2024-07-01"),
        ("2024-W10", "2024-03-04"),
        ("2024-03-05 12:10 AM", "2024-03-05 00:10"),
        ("2024-03-05 12:10:01\u202fp.m.", "2024-03-05 12:10:01"),
        ("2024-03-05 오후 3:30:00", "2024-03-05 15:30"),
        ("2024-03-05 24:00", "2024-03-06"),
        ("5.3.2024 9.30.15", "2024-03-05 09:30:15"),
        ("05.03.2024 09:30:15,25", "2024-03-05 09:30:15.25"),
        ("05MAR2024:09:30:15", "2024-03-05 09:30:15"),
        ("20240305T093015Z", "2024-03-05 09:30:15+00:00"),
        ("Tue, 05 Mar 2024 09:30:15 -0330", "2024-03-05 09:30:15-03:30"),
        ("2024-03-05 09:30:15.123456789", "2024-03-05 09:30:15.123456789"),
        ("20240305 09:30:15 US/Eastern", "2024-03-05 09:30:15"),
        ("1709631015.5", "2024-03-05 09:30:15.5+00:00"),
        ("1871", "1871-01-01"),
    ],
)
def test_spellings(text, moment):
    assert read_times([text]).times[0] == pd.Timestamp(moment)


def test_one_late_row_settles_the_order():
    days = [day for day in pd.date_range("2020", "2023") if day.day <= 12] + [pd.Timestamp("2023-01-13")]
    assert list(read_times(pd.DatetimeIndex(days).strftime("%d/%m/%Y")).times) == days


def test_two_possible_orders_are_both_named():
    series = read_times([f"{day:02}/03/2024" for day in range(4, 9)])
    assert codes(series) == ["date_order"]
    assert "2024-03-04" in series.notes[0].text
    assert "2024-04-03" in series.notes[0].text


def test_mixed_orders_are_refused():
    with pytest.raises(InputError, match="day first and others the month"):
        read_times([*DAYS[:65].strftime("%d/%m/%Y"), *DAYS[65:].strftime("%m/%d/%Y")])


def test_dates_half_converted_by_a_spreadsheet():
    texts = [f"{day:%Y-%d-%m}" if day.day <= 12 else f"{day:%d/%m/%Y}" for day in DAYS]
    assert list(read_times(texts).times) == list(DAYS)


def test_two_digit_years_across_a_century():
    days = pd.date_range("1928-01-31", "2020-01-31", freq="QE")
    assert list(read_times(days.strftime("%m/%d/%y")).times) == list(days)


@pytest.mark.parametrize("scale", [1, 10**3, 10**6, 10**9])
def test_epoch_times_on_both_sides_of_1970(scale):
    days = pd.date_range("1962", "2024", freq="QS", tz="UTC")
    assert list(read_times([int(day.timestamp()) * scale for day in days]).times) == list(days)


def test_epoch_unit_that_changes_midway():
    counts = [int(day.timestamp()) * (1 if day.year == 2023 else 1000) for day in DAYS]
    assert list(read_times(counts, "unix").times) == list(DAYS.tz_localize("UTC"))


@pytest.mark.parametrize("zone", ["America/New_York", "Europe/Paris", "Australia/Sydney", "Asia/Kolkata"])
@pytest.mark.parametrize("form", ["%F %T%z", "%m/%d/%Y %-I:%M %p %z"])
def test_offsets_keep_the_instant_and_the_local_clock(zone, form):
    hours = pd.date_range("2023-03-01", "2023-11-20", freq="h", tz=zone)
    series = read_times(hours.strftime(form))
    assert (series.times == hours).all()
    assert (series.times.tz_localize(None) == hours.tz_localize(None)).all()
    assert codes(series) == []


def test_offsets_of_no_known_zone_keep_the_instant_and_the_date():
    texts = [f"{day:%F} 00:00+0{4 + day.month % 2}:00" for day in DAYS]
    series = read_times(texts)
    assert (series.times == pd.to_datetime(texts, utc=True)).all()
    assert list(series.times.date) == list(DAYS.date)


def test_impossible_date_is_left_out_with_a_note():
    series = read_times([*DAYS[:60].strftime("%F"), "2024-02-31", *DAYS[60:].strftime("%F")])
    assert (list(series.times), codes(series)) == (list(DAYS), ["no_time"])


@pytest.mark.parametrize("form", ["term %j of the reign", "%b %d", "%d-%b", "%-d-%b", "%m/%d"])
def test_unreadable_dates_leave_the_file_order(form):
    series = read_times(DAYS.strftime(form))
    assert_holds(series, bars().c)
    assert codes(series) == ["no_time"]


@pytest.mark.parametrize("start", [2000, 45_000, 201_005, 1.7e9])
def test_prices_that_look_like_times_stay_prices(start):
    first, second = bars(start=start, decimals=0), bars(seed=2)
    found = read(lines(first.assign(o=second.c), "{c:.0f};{o}"))
    assert len(found) == 2
    assert_holds(found[0], first.c)


def test_uneven_elapsed_times_are_kept():
    frame = bars().assign(t=np.random.default_rng(0).exponential(size=130).cumsum())
    [series] = read("seconds,x\n" + lines(frame[::-1], "{t},{c}"))
    assert_holds(series, frame.c)
    assert (series.elapsed.tolist(), series.elapsed_unit) == (frame.t.tolist(), "s")


def test_day_numbers_whose_digits_could_be_a_month_a_day_and_a_year():
    days = pd.bdate_range("2015-05-11", periods=120)
    assert list(read_times((days - pd.Timestamp("1899-12-30")).days).times) == list(days)


def test_year_dot_month_where_october_has_lost_its_zero():
    assert list(read_times([f"{month.year + month.month / 100:.6g}" for month in MONTHS]).times) == list(MONTHS)
