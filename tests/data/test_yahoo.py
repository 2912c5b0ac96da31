import threading
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yfinance
from curl_cffi.requests import exceptions as curl

from ordlib.checks import InputError
from ordlib.data import yahoo
from ordlib.data.yahoo import INTERVALS, fetch_many, fetch_series
from tests.data.canned_yahoo import NEW_YORK, UNKNOWN, CannedYahoo, chart, daily_chart

REAL_GET = yfinance.data.YfData.get
DAYS = pd.bdate_range("2024-03-04 09:30", periods=5, tz=NEW_YORK, normalize=False)
FRIDAY = ("2024-03-08 09:30", "2024-03-08 16:00")
CLOSES = [10.0, 10.5, 10.25, 11.0, 10.75]


@pytest.fixture
def canned(monkeypatch, tmp_path):
    return CannedYahoo(monkeypatch, tmp_path)


def set_clock(monkeypatch, now):
    seconds = pd.Timestamp(now, tz=NEW_YORK).timestamp()
    monkeypatch.setattr(yahoo, "time", SimpleNamespace(time=lambda: seconds, monotonic=lambda: seconds))


def test_gives_adjusted_closes_beside_the_quoted_ones_and_says_what_came(canned):
    canned.replies["BRK-B"] = chart(DAYS, CLOSES, adjusted=[5.0, 5.25, 5.125, 11.0, 10.75])
    series = fetch_series(" brk-b ")
    assert (series.name, series.kind, series.column) == ("BRK-B", "prices", "Adj Close")
    assert list(series.values) == [5.0, 5.25, 5.125, 11.0, 10.75]
    assert list(series.unadjusted) == CLOSES
    assert series.notes[0].text == "Yahoo sent 5 finished bars of 1d, from 2024-03-04 to 2024-03-08."


def test_an_adjusted_close_below_zero_yields_to_the_close(canned):
    canned.replies["X"] = chart(DAYS, CLOSES, adjusted=[-0.5, 0.1, 0.2, 11.0, 10.75])
    assert list(fetch_series("X").values) == CLOSES


def test_prices_below_zero_are_levels(canned):
    closes = np.linspace(20, -5, 100)
    canned.replies["CL=F"] = chart(pd.bdate_range("2020-01-02", periods=100, tz=NEW_YORK), closes)
    assert fetch_series("CL=F").kind == "levels"


def test_a_null_bar_is_no_price(canned):
    canned.replies["X"] = chart(DAYS, [10.0, np.nan, 10.25, 11.0, 10.75])
    assert list(fetch_series("X").values) == [10.0, 10.25, 11.0, 10.75]


@pytest.mark.parametrize("interval", INTERVALS)
def test_every_bar_size_is_parsed(canned, interval):
    frequency = {"1d": "B", "1wk": "W-MON", "1mo": "MS"}.get(interval, f"{interval}in")
    canned.replies["X"] = chart(pd.date_range("2024-03-04 10:00", periods=5, freq=frequency, tz=NEW_YORK), CLOSES)
    assert list(fetch_series("X", interval).values) == CLOSES


@pytest.mark.parametrize(("interval", "span"), [("2m", "60d"), ("5m", "60d"), ("60m", "730d")])
def test_asks_for_the_longest_span_then_for_a_shorter_one(canned, interval, span):
    bars = chart(pd.date_range("2024-03-04 09:30", periods=5, freq=f"{interval}in", tz=NEW_YORK), CLOSES)
    canned.replies["X"] = lambda params: UNKNOWN if params.get("range") == span else bars
    assert len(fetch_series("X", interval).values) == 5
    longest, shorter = (params for _, params in canned.requests if params["interval"] == interval)
    assert longest["range"] == span
    assert "period1" in shorter


@pytest.mark.parametrize(
    ("interval", "first", "frequency", "now", "last_quote", "count"),
    [
        ("1d", "2024-03-04 09:30", "B", "2024-03-08 12:00", None, 4),
        ("1d", "2024-03-04 09:30", "B", "2024-03-08 16:30", None, 5),
        ("60m", "2024-03-08 11:30", "h", "2024-03-08 15:50", None, 4),
        ("60m", "2024-03-08 11:30", "h", "2024-03-08 16:10", None, 5),
        ("5m", "2024-03-08 09:30", "5min", "2024-03-08 09:56", None, 5),
        ("5m", "2024-03-08 09:30", "5min", "2024-03-08 10:07", "2024-03-08 09:52", 4),
        ("1wk", "2024-02-05", "W-MON", "2024-03-08 12:00", None, 4),
        ("1mo", "2023-11-01", "MS", "2024-03-08 17:00", None, 4),
        ("1mo", "2023-11-01", "MS", "2024-04-01 08:00", None, 5),
    ],
)
def test_only_a_bar_that_is_still_open_is_dropped(
    canned, monkeypatch, interval, first, frequency, now, last_quote, count
):
    times = pd.date_range(first, periods=5, freq=frequency, tz=NEW_YORK)
    canned.replies["X"] = chart(times, CLOSES, session=FRIDAY, last_quote=last_quote)
    set_clock(monkeypatch, now)
    series = fetch_series("X", interval)
    assert list(series.values) == CLOSES[:count]
    assert ("still open" in series.notes[0].text) == (count == 4)


@pytest.mark.parametrize("ticker", ["^GSPC", "BRK-B", "EURUSD=X", "7203.T", "M&M.NS"])
def test_real_tickers_pass(canned, ticker):
    canned.replies[ticker] = chart(DAYS, CLOSES)
    assert fetch_series(ticker).name == ticker


@pytest.mark.parametrize("ticker", ["", "..", "A/B", "A?b=1", "A#", "A B", "A%2F", "A\nB", "Ä", "A" * 99, None, 7])
def test_other_text_never_reaches_a_url(canned, ticker):
    with pytest.raises(InputError, match="ticker"):
        fetch_series(ticker)
    assert canned.requests == []


def test_bad_interval_and_too_many_tickers_are_refused(canned):
    with pytest.raises(InputError, match="interval must be one of"):
        fetch_series("X", "7m")
    with pytest.raises(InputError, match="at most 20"):
        fetch_many([f"T{number}" for number in range(21)])
    assert canned.requests == []


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        (UNKNOWN, "does not know X"),
        (curl.ConnectionError("Could not resolve host"), "could not be reached"),
        (curl.Timeout("Timed out"), "could not be reached"),
        (curl.HTTPError("HTTP Error 500"), "could not be read"),
        ("<html>Oops</html>", "could not be read"),
        ({"chart": {"error": None, "result": [{"meta": {}}]}}, "could not be read"),
        (chart(DAYS, [np.nan] * 5), "no finished 1d bars"),
    ],
)
def test_each_failure_has_its_message_and_is_not_remembered(canned, reply, message):
    canned.replies["X"] = reply
    with pytest.raises(InputError, match=message):
        fetch_series("X")
    canned.replies["X"] = chart(DAYS, CLOSES)
    assert list(fetch_series("X").values) == CLOSES


def test_http_429_is_a_rate_limit(canned, monkeypatch):
    refusal = SimpleNamespace(status_code=429, text="Too Many Requests", content=b"", url="", cookies={})
    monkeypatch.setattr("curl_cffi.requests.Session.request", lambda *args, **kwargs: refusal)
    monkeypatch.setattr(yfinance.data.YfData, "get", REAL_GET)
    with pytest.raises(InputError, match="limiting requests"):
        fetch_series("X")


def test_a_failing_or_hanging_ticker_does_not_lose_the_others(canned, monkeypatch):
    release = threading.Event()
    canned.replies |= {"GOOD": daily_chart(), "SLOW": lambda params: release.wait() and UNKNOWN}
    fetch_series("GOOD")
    monkeypatch.setattr(yahoo, "DEADLINE_SECONDS", 1.0)
    before = set(threading.enumerate())
    found = fetch_many(["SLOW", "a/b", "GOOD"])
    release.set()
    # The late request must end while the canned replies are still in place.
    for thread in set(threading.enumerate()) - before:
        thread.join()
    assert list(found) == ["SLOW", "a/b", "GOOD"]
    assert "did not answer" in str(found["SLOW"])
    assert "not a ticker" in str(found["a/b"])
    assert len(found["GOOD"].values) == 600


def test_successes_are_cached_for_a_while_and_in_bounded_number(canned, monkeypatch):
    canned.replies |= dict.fromkeys("ABC", chart(DAYS, CLOSES))
    monkeypatch.setattr(yahoo, "CACHE_SIZE", 2)
    set_clock(monkeypatch, "2024-04-01 12:00")
    first = fetch_series("A")
    assert fetch_series("a") is first
    set_clock(monkeypatch, "2024-04-01 12:11")
    second = fetch_series("A")
    assert second is not first
    fetch_series("B")
    fetch_series("C")
    assert fetch_series("A") is not second
