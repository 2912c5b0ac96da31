"""A DataFrame, and each file that pandas makes of it, give what its CSV gives."""

import io
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from ordlib.analysis.inputs import as_series
from ordlib.checks import InputError
from ordlib.data.reading import inspect_file, read_series
from tests.data.reading.known_bars import DAYS, MINUTES, assert_holds, bars, codes, read
from tests.data.reading.test_instruments import BY_DATE, BY_TICKER, CLOSES, LONG, MARKETS, check

BARS, OTHER = bars(), bars(seed=2)
FRAME = pd.DataFrame({"date": DAYS, "depth": BARS.c})
DATES = {
    "times": lambda days: days,
    "text": lambda days: days.dt.strftime("%F"),
    "text, day first": lambda days: days.dt.strftime("%d/%m/%Y").astype(object),
    "date objects": lambda days: days.dt.date,
    "categories": lambda days: days.dt.strftime("%F").astype("category"),
    "categories of times": lambda days: days.astype("category"),
    "arrow dates": lambda days: days.dt.date.astype("date32[pyarrow]"),
    "arrow times": lambda days: days.astype("timestamp[ms][pyarrow]"),
    "periods": lambda days: days.dt.to_period("D"),
    "whole numbers": lambda days: days.dt.strftime("%Y%m%d").astype(int),
}


@pytest.mark.parametrize("title", DATES)
def test_dates_of_any_type_newest_first(title):
    frame = FRAME.assign(date=DATES[title](FRAME.date))[::-1]
    indexed = frame.set_index("date")
    found = [as_series(given, None) for given in (frame, indexed, indexed.depth.rename_axis(None))]
    for series in (*found, *read_series(frame), *read(frame.to_parquet()), *read(indexed.to_parquet())):
        assert_holds(series, BARS.c, DAYS)
        assert (series.name, codes(series)) == ("depth", [])


@pytest.mark.parametrize("convert", [str, lambda value: Decimal(str(value)), np.float64])
def test_numbers_as_objects(convert):
    values = pd.Series([*map(convert, BARS.c[:-1]), None], dtype=object)
    assert_holds(read_series(FRAME.assign(depth=values))[0], BARS.c[:-1], DAYS[:-1])


@pytest.mark.parametrize(
    "frame",
    [BY_TICKER, BY_TICKER.swaplevel(axis=1).reset_index(), LONG.set_index(["Symbol", "Date"]), BY_DATE, CLOSES.T],
    ids=["tickers above", "fields above", "index of two levels", "long", "turned"],
)
def test_each_ticker_is_a_series(frame):
    check(read_series(frame))
    with pytest.raises(InputError, match=f"holds {len(MARKETS)}: AAPL, LOW.*summarize"):
        as_series(frame, None)


def test_a_series_of_several_tickers_is_not_mixed():
    with pytest.raises(InputError, match="holds 7"):
        as_series(CLOSES.stack(), None)


def test_contracts_that_follow_each_other_are_one_series_to_analyze():
    frame = pd.DataFrame({"Symbol": np.repeat(["CLF", "CLG"], 65), "Close": BARS.c.to_numpy()}, DAYS)
    assert_holds(as_series(frame, None), BARS.c, DAYS)


def test_values_and_times_come_through_exactly():
    times = MINUTES.tz_localize("Asia/Tokyo").as_unit("ns") + pd.Timedelta(1, "ns")
    given = pd.Series(np.sqrt(BARS.c.to_numpy(np.float32)), times)
    series = as_series(given, None)
    assert np.array_equal(series.values.astype(np.float32), given)
    assert series.times.equals(times) and str(series.times.tz) == "Asia/Tokyo"


@pytest.mark.parametrize("name", [None, 0, "", "time", "Volume", ("Close", "SPY"), "date"])
def test_the_name_of_a_series_hides_no_values(name):
    assert_holds(as_series(pd.Series(BARS.c.to_numpy(), DAYS, name=name), None), BARS.c, DAYS)
    assert_holds(as_series(BARS.c.rename(name)[::-1], None), BARS.c[::-1])


@pytest.mark.parametrize("orient", ["split", "records", "index", "columns", "values", "table"])
@pytest.mark.parametrize("dates", ["epoch", "iso"])
@pytest.mark.filterwarnings("ignore:.*epoch")
def test_each_orientation_of_json(orient, dates):
    frame = FRAME.assign(speed=OTHER.c)[::-1]
    shapes = [frame] if orient in ("records", "values") else [frame, frame.set_index("date")]
    for shape in shapes:
        first, second = read(shape.to_json(orient=orient, date_format="iso" if orient == "table" else dates))
        assert_holds(first, BARS.c, DAYS)
        assert_holds(second, OTHER.c, DAYS)


@pytest.mark.parametrize("orient", ["split", "index", "table"])
def test_json_of_a_series(orient):
    [series] = read(FRAME.set_index("date").depth.to_json(orient=orient, date_format="iso"))
    assert_holds(series, BARS.c, DAYS)


def test_the_first_rows_of_parquet_are_shown():
    reading = inspect_file(FRAME.to_parquet())
    assert [row.cells for row in reading.rows[:2]] == [("date", "depth"), ("2023-11-01 00:00:00", str(BARS.c[0]))]


def test_a_text_that_parquet_stores_once_is_counted_for_each_row():
    long = pd.Categorical.from_codes(np.zeros(2_000_000, np.int8), ["x" * 1000])
    with pytest.raises(InputError, match="unpacked file is larger"):
        read_series(io.BytesIO(pd.DataFrame({"remark": long}).to_parquet()))


@pytest.mark.parametrize("frame", [pd.DataFrame(), FRAME[:0], FRAME[["date"]], pd.DataFrame({"a": [[1], [2]]})])
def test_a_frame_with_no_numbers(frame):
    with pytest.raises(InputError, match="no column of numbers"):
        read_series(frame)
