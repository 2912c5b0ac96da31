"""A series that is saved and read back is the same."""

import numpy as np
import pandas as pd
import pytest

from ordlib.data.saved import series_csv
from ordlib.data.series import ROW_FIELDS, TimeSeries
from tests.data.reading.known_bars import read

WALK = 100 + np.random.default_rng(0).normal(size=200).cumsum()
ROWS = np.delete(np.arange(203.0), [5, 6, 90])
TRACKS = np.arange(4).repeat(50)
CLOCKS = {
    "none": {},
    "dates": {"times": pd.date_range("2020", periods=200)},
    "coarse stamps": {"times": pd.date_range("2020", periods=200, freq="700ms").floor("s")},
    "holes": {"elapsed": ROWS},
    "seconds": {"elapsed": ROWS / 8, "elapsed_unit": "s"},
    "like years": {"elapsed": 1800 + ROWS, "elapsed_unit": ""},
    "like epoch times": {"elapsed": 1.7e9 + ROWS, "elapsed_unit": "ns"},
    "tracks": {"tracks": TRACKS, "elapsed": np.tile(ROWS[:50], 4), "elapsed_unit": "frame"},
    "tracks by rows": {"tracks": TRACKS, "elapsed": np.tile(ROWS[:50], 4)},
    "dated tracks": {"tracks": TRACKS, "times": pd.DatetimeIndex(np.tile(pd.date_range("2020", periods=50), 4))},
}
VALUES = {
    "prices": {"kind": "prices", "priced": True, "unit": "USD"},
    "adjusted": {"kind": "prices", "priced": True, "unit": "€", "unadjusted": WALK + 3},
    "positive": {"kind": "prices", "priced": False},
    "levels": {"kind": "levels", "unit": "°F"},
    "steps": {"kind": "steps", "unit": "boxes (large), per day"},
    "angles": {"kind": "angles", "unit": "°"},
    "a real -9999": {"kind": "levels", "unit": "%", "values": np.where(np.arange(200) == 70, -9999, WALK)},
}


@pytest.mark.parametrize("clock", CLOCKS)
@pytest.mark.parametrize("values", VALUES)
def test_a_saved_series_is_read_back_the_same(clock, values):
    series = TimeSeries("x", **{"values": WALK} | CLOCKS[clock] | VALUES[values])
    [back] = read(series_csv(series))
    for name in (*ROW_FIELDS, "kind", "unit", "elapsed_unit"):
        np.testing.assert_array_equal(getattr(back, name), getattr(series, name), err_msg=name)
    assert back.priced is bool(series.priced)
