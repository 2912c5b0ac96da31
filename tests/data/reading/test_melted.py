import numpy as np
import pandas as pd
import pytest

from ordlib.data.reading import read_series
from tests.data.reading.known_bars import assert_holds, bars, codes, read

FIELDS = {"t": "date", "o": "Open", "c": "Close", "v": "Volume"}
FRAMES = {name: bars(seed=seed)[list(FIELDS)].rename(columns=FIELDS) for seed, name in enumerate(["IBM", "LOW"])}


@pytest.mark.parametrize("field", ["variable", "name", "Feld"])
@pytest.mark.parametrize("row_numbers", [False, True])
@pytest.mark.parametrize("by_date", [False, True])
def test_fields_in_rows_are_one_instrument(field, row_numbers, by_date):
    melted = FRAMES["IBM"].melt("date", var_name=field)
    melted = melted.sort_values("date", ignore_index=True) if by_date else melted
    (series,) = read(melted.to_csv(index=row_numbers))
    assert (series.column, set(series.columns), codes(series)) == ("Close", {"Open", "Close", "Volume"}, [])
    assert np.array_equal(series.values, FRAMES["IBM"]["Close"])
    assert np.array_equal(series.times, FRAMES["IBM"]["date"])


@pytest.mark.parametrize(("column", "expected"), [(None, "Close"), ("Open", "Open")])
def test_each_ticker_has_its_fields(column, expected):
    melted = pd.concat(FRAMES, names=["ticker"]).reset_index(0).melt(["date", "ticker"])
    found = read(melted.to_csv(index=False), column=column)
    assert [series.name for series in found] == list(FRAMES)
    assert all(np.array_equal(series.values, FRAMES[series.name][expected]) for series in found)


def test_a_missing_row_leaves_the_other_dates_in_place():
    frame = FRAMES["IBM"]
    (series,) = read(frame.melt("date").drop(len(frame) + 5).to_csv(index=False))
    assert np.array_equal(series.values, frame["Close"].drop(frame.index[5]))
    assert codes(series) == ["missing"]


@pytest.mark.parametrize(("header", "names"), [("ticker", ["PX", "LOW"]), ("variable", ["Gold price", "Oil price"])])
def test_instruments_with_names_like_fields_stay_instruments(header, names):
    wide = FRAMES["IBM"][["date", "Open", "Close"]].set_axis(["date", *names], axis=1)
    assert [series.name for series in read(wide.melt("date", var_name=header).to_csv(index=False))] == names


def test_a_ticker_and_its_field_may_share_a_cell():
    wide = pd.concat([frame.set_index("date").add_prefix(f"{name}.") for name, frame in FRAMES.items()], axis=1)
    found = read(wide.reset_index().melt("date").to_csv(index=False))
    assert [(series.name, series.column) for series in found] == [("IBM", "Close"), ("LOW", "Close")]


@pytest.mark.parametrize("saved", [True, False])
def test_days_by_hours_are_one_hourly_series(saved):
    hours = bars(pd.date_range("2023-01-01", periods=24 * 600, freq="h"))
    grid = pd.DataFrame(hours.c.to_numpy().reshape(-1, 24), hours.t[::24], [f"{hour:02}:00" for hour in range(24)])
    [series] = read(grid.to_csv()) if saved else read_series(grid)
    assert_holds(series, hours.c, hours.t)
