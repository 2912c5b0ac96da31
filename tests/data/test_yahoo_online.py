"""The one test that contacts Yahoo. It runs only if ORDLIB_TEST_YAHOO=1 is set."""

import os

import numpy as np
import pandas as pd
import pytest

from ordlib import fetch_series
from ordlib.checks import InputError

pytestmark = pytest.mark.skipif(
    os.environ.get("ORDLIB_TEST_YAHOO") != "1", reason="Set ORDLIB_TEST_YAHOO=1 to let this test contact Yahoo."
)


@pytest.fixture
def no_network():
    """In place of the fixture that blocks the network. Run this file alone: other tests leave a canned cookie."""


def test_the_real_service_sends_daily_and_intraday_bars_and_refuses_an_unknown_ticker():
    daily = fetch_series("^GSPC")
    # Black Monday, when the S&P 500 closed at 224.84.
    assert daily.values[daily.times.date == pd.Timestamp("1987-10-19").date()] == pytest.approx([224.84], abs=0.01)

    intraday = fetch_series("^GSPC", "5m")
    assert len(intraday.values) > 2_000
    assert np.median(np.diff(intraday.times.tz_localize(None))) == np.timedelta64(5, "m")

    with pytest.raises(InputError, match="does not know"):
        fetch_series("NO-SUCH-TICKER-123")
