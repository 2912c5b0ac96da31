"""Tables that are not price bars give all their columns, and whatever is left out is named."""

import numpy as np
import pandas as pd
import pytest

from tests.data.reading.known_bars import DAYS, MINUTES, assert_holds, bars, codes, lines, read, workbook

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


def test_lowest_highest_and_mean_are_three_series():
    found = read("date,min,max,mean\n" + lines(BARS, "{t:%F},{l},{h},{c}"))
    assert (names(found), {series.priced for series in found}) == (["min", "max", "mean"], {False})


@pytest.mark.parametrize("first", [lambda r: int(r.v % 9 == 0), lambda r: r.t.isoweekday()], ids=["flag", "weekday"])
def test_a_flag_or_a_counter_is_no_series_unless_asked_for(first):
    text = "x,date,demand\n" + lines(BARS, lambda r: f"{first(r)},{r.t:%F},{r.c}")
    [series] = read(text)
    assert (series.name, '"x"' in left_out(series)) == ("demand", True)
    assert len(read(text, column="x")[0].values) == 130


def test_zeros_are_missing_only_among_prices():
    rows = lines(BARS.assign(c=BARS.c.where(BARS.n % 7 > 0, 0)), "{t:%F},{c}")
    assert [len(read(f"date,{header}\n{rows}")[0].values) for header in ("visitors", "close")] == [130, 112]
    assert len(read(f"date,visitors\n{rows}", kind="prices")[0].values) == 112


WALKS = [bars(seed=seed).c for seed in range(3)]
SEASONS = [20 + 5 * np.sin(np.arange(130) / 5 + shift) + 0.1 * GENERATOR.standard_normal(130) for shift in range(3)]


@pytest.mark.parametrize(
    ("header", "columns", "priced"),
    [
        ("AAPL,V,BRK.B", WALKS, True),
        ("^N225,7203.T", WALKS, True),
        ("MSFT", WALKS, True),
        ("DCOILWTICO", WALKS, True),
        *((header, WALKS, False) for header in ("Volume", "Temp", "TEMP", "U,V", "PM25", "north,south")),
        ("WSPD,ATMP,WTMP", SEASONS, False),
    ],
)
def test_tickers_say_that_the_values_are_prices(header, columns, priced):
    table = pd.DataFrame(dict(zip(header.split(","), map(np.array, columns), strict=False)), DAYS)
    assert {series.priced for series in read(table.to_csv())} == {priced}


def test_a_volume_that_wanders_is_not_read_as_prices():
    assert read("Date,Volume\n" + lines(BARS, "{t},{c}"))[0].kind == "levels"


@pytest.mark.parametrize("values", [BARS.c, BARS.r], ids=["walk", "steps"])
def test_a_list_with_ten_numbers_to_a_line_is_told_and_can_be_read(values):
    text = "".join(" ".join(map(str, line)) + "\n" for line in values.to_numpy().reshape(13, 10))
    label = "column 1..column 10, row by row"
    assert f'"{label}"' in left_out(read(text)[0])
    assert_holds(read(text, column=label)[0], values)


def test_a_year_and_twelve_numbers_with_no_header_are_months():
    grid = pd.DataFrame(BARS.c[:120].to_numpy().reshape(10, 12), range(1990, 2000))
    [series] = read(grid.to_csv(sep=" ", header=False))
    assert_holds(series, BARS.c[:120], pd.date_range("1990", periods=120, freq="MS"))


def test_times_of_events_give_their_intervals():
    [series] = read(lines(BARS.assign(c=(BARS.c / 1000).cumsum().round(3)), "{c}"))
    assert (series.kind, codes(series)) == ("levels", ["event_times"])


@pytest.mark.parametrize(("step", "lost"), [(1, True), (10**6, False)])
def test_differences_that_a_float_cannot_hold_are_told(step, lost):
    [series] = read("".join(f"{2**62 + step * int(value)}\n" for value in BARS.c))
    assert ("digits" in codes(series)) == lost


def test_one_header_above_a_date_and_a_clock():
    found = read("Date Time,Heat,Damp,\n" + lines(WEATHER.assign(t=MINUTES), "{t:%F,%T},{c},{other}"))
    assert names(found) == ["Heat", "Damp"]
    assert_holds(found[0], WEATHER.c, MINUTES)


def test_legends_of_a_plot_file():
    above = '# a run\n@ title "Energies"\n@ s0 legend "Potential"\n@ s1 legend "Box X"\n'
    assert names(read(above + lines(WEATHER, "  {n}.0  {c}  {other}"))) == ["Potential", "Box X"]
