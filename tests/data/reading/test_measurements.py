"""Tables that are not price bars give all their columns, and whatever is left out is named."""

import numpy as np
import pandas as pd
import pytest

from tests.data.reading.market import DAYS, MINUTES, assert_holds, bars, codes, lines, read, workbook

GENERATOR = np.random.default_rng(0)
BARS = bars()
WEATHER = BARS.assign(
    wind=GENERATOR.integers(5, 90, 130),
    rain=(GENERATOR.exponential(3, 130) * (GENERATOR.random(130) < 0.4)).round(1),
    other=bars(seed=2, start=300).c,
    third=bars(seed=3, start=50).c,
)


def names(found):
    return [series.name for series in found]


def left_out(series):
    return " ".join(note.text for note in series.notes if note.code == "other_columns")


@pytest.mark.parametrize(
    "header",
    [
        "Barclays,Close Brothers,HSBC",
        "Smith & Son,Tesco,Next",
        "Close Brothers,First Group,HSBC",
        "Temp,Min,Max",
        "Level,Signal,Count",
    ],
)
def test_a_market_word_in_a_name_hides_no_column(header):
    found = read(f"Date,{header}\n" + lines(WEATHER, "{t:%F},{c},{other},{third}"))
    assert names(found) == header.split(",")
    assert_holds(found[1], WEATHER.other, DAYS)
    assert not left_out(found[0])


@pytest.mark.parametrize("header", ["Date,Pressure,Wind,Rain\n", ""])
@pytest.mark.parametrize("time", ["{t:%F}", "{t:%s}"])
def test_jumpy_measurements_are_no_volumes(header, time):
    found = read(header + lines(WEATHER, time + ",{c},{wind},{rain}"))
    assert len(found) == 3
    assert np.array_equal(found[1].values, WEATHER.wind)


def test_a_lone_volume_is_a_measurement():
    assert_holds(read("Date,Volume\n" + lines(BARS, "{t},{v}"))[0], BARS.v, DAYS)


@pytest.mark.parametrize(
    ("header", "row", "missed"),
    [
        ("Date,Open,High,Low,Close,Volume,VIX", "{t},{o},{h},{l},{c},{v},{third}", "VIX"),
        ("Date,Close,Wind", "{t},{c},{wind}", "Wind"),
        ("Date,Price,Oil price", "{t},{c},{other}", "Oil price"),
        ("Date,Value,Error", "{t},{c},{rain}", "Error"),
        ("Date,Speed,Volume", "{t},{c},{v}", "Volume"),
        ("Date,AAPL,MA", "{t},{c},{other}", "MA"),
        ("Date,Station,Level", "{t},901,{c}", "Station"),
        ("", "{t},{c},{v}", "column 3"),
        ("", lambda r: f"{'Length,130' if r.n == 1 else ','},{r.n / 500},{r.c}", "column 2"),
    ],
)
def test_a_column_that_is_left_out_is_named_and_can_be_asked_for(header, row, missed):
    text = f"{header}\n{lines(WEATHER, row)}"
    [series] = read(text)
    assert np.array_equal(series.values, WEATHER.c)
    assert f'"{missed}"' in left_out(series)
    [asked] = read(text, column=missed)
    assert (asked.column, left_out(asked)) == (missed, "")


def test_a_column_beside_the_bars_of_several_tickers():
    text = "Date,A.Open,A.Close,B.Open,B.Close,VIX\n" + lines(WEATHER, "{t},{o},{c},{l},{other},{third}")
    assert names(read(text)) == ["A", "B"]
    assert '"VIX"' in left_out(read(text)[0])
    assert_holds(read(text, column="VIX")[0], WEATHER.third, DAYS)
    for label in ("B.Close", "B"):
        [series] = read(text, column=label)
        assert_holds(series, WEATHER.other, DAYS)


@pytest.mark.parametrize("level", [2048, 45_000, 500_000_000])
@pytest.mark.parametrize("time", ["{n}.5", "{t:%F}"])
def test_readings_under_a_word_for_dates(level, time):
    frame = WEATHER.assign(c=level + WEATHER.wind)
    for options in ({}, {"column": "Data"}):
        [series] = read("Time,Data\n" + lines(frame, time + ",{c}"), **options)
        assert np.array_equal(series.values, frame.c)


@pytest.mark.parametrize("most", [12, 900])
def test_millimeters_are_no_months(most):
    frame = BARS.assign(n=BARS.n + 1880, v=BARS.v % most + 1)
    assert_holds(read("Year,mm\n" + lines(frame, "{n},{v}"))[0], frame.v, pd.date_range("1881", periods=130, freq="YS"))


def test_a_row_of_units_under_the_header():
    header = "#YY  MM DD hh mm WSPD  WVHT   PRES\n#yr  mo dy hr mn  m/s     m    hPa\n"
    rows = lines(
        WEATHER.assign(t=MINUTES)[::-1],
        lambda r: f"{r.t:%Y %m %d %H %M} {r.wind:4} {r.third if r.n % 4 == 1 else 'MM':>5} {r.c:8}",
    )
    found = read(header + rows)
    assert names(found) == ["WSPD", "WVHT", "PRES"]
    assert_holds(found[1], WEATHER.third[::4], MINUTES[::4])
    assert_holds(found[2], WEATHER.c, MINUTES)


def test_a_comment_with_a_word_for_each_column_is_no_header():
    [series] = read("# use freely\n#\n# (when, roughly) the level in feet\n" + lines(BARS, "{t:%F} {c}"))
    assert series.name == "column 2"


def test_a_setting_that_says_time_of_every_channel_is_no_header():
    above = "Channels\t2\t\nX_Dimension\tTime\tTime\n***End_of_Header***\t\t\nX_Value\tleft\tright\tComment\n"
    assert names(read(above + lines(WEATHER, "\t{c}\t{other}"))) == ["left", "right"]


@pytest.mark.parametrize(("zones", "options"), [(11, {}), (40, {"header": 45})])
def test_sections_are_not_joined(zones, options):
    text = "[Params]\n\n[Zones]\n" + lines(BARS[:zones], "{v}") + "\n[Beats]\n" + lines(BARS, "{c}")
    [series] = read(text, **options)
    assert_holds(series, BARS.c)
    assert series.name == "[Beats]"
    if options:
        assert "other_table" in codes(read(text)[0])


def test_rates_for_buying_and_selling_under_a_merged_header():
    central = BARS.c * (1 + 0.002 * GENERATOR.standard_normal(130))
    rows = zip(BARS.t, BARS.c * 1.01, BARS.c * 0.99, BARS.c * 1.02, BARS.c * 0.98, central, strict=True)
    header = [("Day", "Wire", None, "Cash", None, "Central"), (None, "send", "receive", "buy", "sell", None)]
    assert names(read(workbook(Rates=[*header, *rows]))) == [
        "Wire send",
        "Wire receive",
        "Cash buy",
        "Cash sell",
        "Central",
    ]


@pytest.mark.parametrize("order", [1, -1])
def test_years_by_months_are_one_series(order):
    grid = pd.DataFrame(BARS.c[:120].to_numpy().reshape(10, 12), pd.RangeIndex(1990, 2000, name="Year"))
    grid.columns = pd.date_range("2000", periods=12, freq="MS").strftime("%b")
    text = grid.assign(Annual=grid.mean(axis=1)).iloc[::order, ::order].to_csv()
    [series] = read(text)
    assert_holds(series, BARS.c[:120], pd.date_range("1990", periods=120, freq="MS"))
    assert (series.column, codes(series)) == ("Jan..Dec, row by row", ["other_columns"])
    assert np.array_equal(read(text, column=series.column)[0].values, series.values)
    assert np.array_equal(read(text, column="Mar")[0].values, grid.Mar)


def test_a_minus_sign_that_flags_a_mid_quote():
    signed = BARS.c.where(BARS.v % 5 > 0, -BARS.c)
    text = "date,close\n" + lines(BARS.assign(c=signed), "{t},{c}")
    [series] = read(text)
    assert_holds(series, BARS.c, DAYS)
    assert (series.kind, codes(series)) == ("prices", ["signs"])
    for options in ({"column": series.columns[-1]}, {"kind": "steps"}):
        assert_holds(read(text, **options)[0], signed, DAYS)


def test_a_price_that_crosses_zero_keeps_its_signs():
    crossing = (BARS.c - BARS.c.median() + 0.005).round(3)
    assert_holds(read("date,price\n" + lines(BARS.assign(c=crossing), "{t},{c}"))[0], crossing, DAYS)
