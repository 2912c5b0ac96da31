import inspect
import sys
import threading
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yfinance
from curl_cffi.requests import exceptions as curl

from ordlib.checks import InputError
from ordlib.data import yahoo, yahoo_replies
from ordlib.data.yahoo import INTERVALS, fetch_many, fetch_series, fetch_table
from tests.data.canned_yahoo import (
    CONSENT_HOST,
    COOKIE_HOST,
    INVALID_CRUMB,
    NEW_YORK,
    SERVER_ERROR,
    TOO_LONG,
    TOO_MANY,
    UNKNOWN,
    CannedYahoo,
    Reply,
    chart,
    daily_chart,
    intraday_chart,
)

DAYS = pd.bdate_range("2024-03-04 09:30", periods=5, tz=NEW_YORK, normalize=False)
FRIDAY = ("2024-03-08 09:30", "2024-03-08 16:00")
SEARCH_HOST = "query2.finance.yahoo.com"
CLOSES = [10.0, 10.5, 10.25, 11.0, 10.75]


@pytest.fixture
def canned(monkeypatch, tmp_path):
    return CannedYahoo(monkeypatch, tmp_path)


def set_clock(monkeypatch, now):
    seconds = pd.Timestamp(now, tz=NEW_YORK).timestamp()
    for module in (yahoo, yahoo_replies):
        monkeypatch.setattr(module, "time", SimpleNamespace(time=lambda: seconds, monotonic=lambda: seconds))


def test_gives_adjusted_closes_beside_the_quoted_ones_and_says_what_came(canned):
    canned.replies["BRK-B"] = chart(DAYS, CLOSES, adjusted=[5.0, 5.25, 5.125, 11.0, 10.75])
    series = fetch_series(" brk-b ")
    assert (series.name, series.kind, series.column) == ("BRK-B", "prices", "Adj Close")
    assert list(series.values) == [5.0, 5.25, 5.125, 11.0, 10.75]
    assert list(series.unadjusted) == CLOSES
    assert series.notes[0].text == "Yahoo sent 5 finished bars of 1d, from 2024-03-04 to 2024-03-08."


def test_a_null_among_the_adjusted_closes_costs_only_its_own_bar(canned):
    canned.replies["X"] = chart(DAYS, CLOSES, adjusted=[5.0, None, 5.125, 11.0, 10.75])
    series = fetch_series("X")
    assert (series.kind, series.column, list(series.values)) == ("prices", "Adj Close", [5.0, 5.125, 11.0, 10.75])
    assert [note.code for note in series.notes] == ["yahoo", "missing"]


@pytest.mark.parametrize(
    ("adjusted", "cause"), [([-0.5, 0.1, 0.2, 11.0, 10.75], "reach zero"), ([None] * 4 + [10.75], "are missing")]
)
def test_adjusted_closes_that_are_of_no_use_yield_to_the_closes_with_a_note(canned, adjusted, cause):
    canned.replies["X"] = chart(DAYS, CLOSES, adjusted=adjusted)
    series = fetch_series("X")
    assert (series.column, list(series.values)) == ("Close", CLOSES)
    assert cause in series.notes[1].text and "not adjusted" in series.notes[1].method


def test_half_hours_count_from_the_opening_bell(canned):
    quarters = pd.date_range("2024-03-04 09:15", periods=6, freq="15min", tz="Asia/Kolkata")
    canned.replies["X"] = chart(quarters, np.arange(1.0, 7), hours=("09:15", "15:30"))
    assert list(fetch_series("X", "30m").values) == [2, 4, 6]


def test_prices_below_zero_are_levels(canned):
    closes = np.linspace(20, -5, 100)
    canned.replies["CL=F"] = chart(pd.bdate_range("2020-01-02", periods=100, tz=NEW_YORK), closes)
    assert fetch_series("CL=F").kind == "levels"


def test_oils_one_negative_close_is_named_and_the_rest_are_prices(canned):
    closes = np.r_[np.linspace(60, 18, 200), -37.63, np.linspace(10, 50, 200)]
    canned.replies["CL=F"] = chart(pd.bdate_range("2019-07-15", periods=401, tz=NEW_YORK), closes)
    series = fetch_series("CL=F")
    assert (series.kind, len(series.values)) == ("prices", 400)
    assert "37.63" in next(note.text for note in series.notes if note.code == "negative")


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
def test_a_null_or_infinite_close_is_no_bar(canned, bad):
    canned.replies["X"] = chart(DAYS, [10.0, bad, 10.25, 11.0, 10.75])
    series = fetch_series("X")
    assert (series.kind, list(series.values)) == ("prices", [10.0, 10.25, 11.0, 10.75])
    assert "sent 4 finished bars" in series.notes[0].text


def test_dividends_and_splits_add_no_bar(canned):
    weekend, thursday = int(pd.Timestamp("2024-03-09 09:30", tz=NEW_YORK).timestamp()), int(DAYS[3].timestamp())
    events = {
        "dividends": {str(weekend): {"amount": 0.1, "date": weekend}},
        "splits": {str(thursday): {"date": thursday, "numerator": 2, "denominator": 1, "splitRatio": "2:1"}},
    }
    canned.replies["X"] = chart(DAYS, CLOSES, events=events)
    assert list(fetch_series("X").values) == CLOSES


def test_a_bar_after_the_closing_bell_is_left_out(canned):
    times = pd.date_range("2024-03-04 15:40", periods=5, freq="5min", tz=NEW_YORK)
    canned.replies["X"] = chart(times, CLOSES, hours=("09:30", "16:00"))
    assert list(fetch_series("X", "5m").values) == CLOSES[:4]


@pytest.mark.parametrize("zone", ["Asia/Tokyo", "Pacific/Auckland", "America/Los_Angeles"])
def test_bars_are_dated_by_their_exchanges_clock(canned, zone):
    canned.replies["X"] = chart(pd.bdate_range("2024-03-04 08:00", periods=5, tz=zone, normalize=False), CLOSES)
    assert [time.day for time in fetch_series("X").times] == [4, 5, 6, 7, 8]


@pytest.mark.parametrize("interval", INTERVALS)
def test_every_bar_size_is_parsed(canned, interval):
    frequency = {"1d": "B", "1wk": "W-MON", "1mo": "MS"}.get(interval, f"{interval}in")
    canned.replies["X"] = chart(pd.date_range("2024-03-04 10:00", periods=5, freq=frequency, tz=NEW_YORK), CLOSES)
    assert list(fetch_series("X", interval).values) == CLOSES


@pytest.mark.parametrize(("interval", "span"), [("2m", "60d"), ("5m", "60d"), ("60m", "730d")])
def test_asks_for_the_longest_span_then_for_a_shorter_one(canned, interval, span):
    bars = chart(pd.date_range("2024-03-04 09:30", periods=5, freq=f"{interval}in", tz=NEW_YORK), CLOSES)
    canned.replies["X"] = lambda params: TOO_LONG if params.get("range") == span else bars
    assert len(fetch_series("X", interval).values) == 5
    longest, *_, shorter = (params for _, params in canned.requests)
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
        ("1wk", "2024-02-05", "W-MON", "2024-03-08 16:30", None, 5),
        ("1wk", "2024-02-05", "W-MON", "2024-03-09 10:00", None, 5),
        ("1mo", "2023-11-01", "MS", "2024-03-08 17:00", None, 4),
        ("1mo", "2023-11-01", "MS", "2024-03-29 12:00", None, 4),
        ("1mo", "2023-11-01", "MS", "2024-03-30 12:00", None, 5),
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


def test_on_saturday_the_week_of_a_market_that_never_rests_is_still_open(canned, monkeypatch):
    weeks = pd.date_range("2024-02-05", periods=5, freq="W-MON", tz="UTC")
    canned.replies["BTC-USD"] = chart(weeks, CLOSES, instrument="CRYPTOCURRENCY")
    set_clock(monkeypatch, "2024-03-09 10:00")
    assert list(fetch_series("BTC-USD", "1wk").values) == CLOSES[:4]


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
        (INVALID_CRUMB, r"denied access \(HTTP 401\)"),
        (Reply(403, "Forbidden"), r"denied access \(HTTP 403\)"),
        (SERVER_ERROR, r"a fault of its own \(HTTP 500\)"),
        (Reply(502, "<html>Bad Gateway</html>"), r"a fault of its own \(HTTP 502\)"),
        ("<html><h1>Will be right back...</h1></html>", "says that it is down"),
        (Reply(503, "<html><h1>Will be right back...</h1></html>"), "says that it is down"),
        ("<html>Sign in to the campus network</html>", "A web page came"),
        ({"chart": {"error": None, "result": [{"meta": {"currency": "USD"}, "indicators": {}}]}}, "has no 1d bars"),
        ({"chart": {"error": None, "result": [{"meta": {}, "timestamp": [1]}]}}, "could not be read"),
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


def test_one_handshake_serves_all_requests_and_each_series_takes_one(canned):
    canned.replies |= dict.fromkeys("AB", intraday_chart)
    assert [len(series.values) for series in fetch_table(["A", "B"], ["2m", "5m", "60m"]).values()] == [400] * 6
    assert canned.handshakes == [COOKIE_HOST, "query1.finance.yahoo.com"]
    assert [parameters["crumb"] for _, parameters in canned.requests] == ["first-crumb"] * 6


def test_a_crumb_that_has_expired_is_renewed(canned):
    canned.replies |= dict.fromkeys("AB", chart(DAYS, CLOSES))
    fetch_series("A")
    canned.crumb = "second-crumb"
    assert list(fetch_series("B").values) == CLOSES
    assert canned.requests[-1][1]["crumb"] == "second-crumb"


@pytest.mark.parametrize("hosts", [[COOKIE_HOST], [COOKIE_HOST, CONSENT_HOST]])
def test_a_cookie_host_that_hangs_is_waited_for_once(canned, hosts):
    canned.hosts |= dict.fromkeys(hosts, curl.Timeout("Timed out"))
    canned.replies |= dict.fromkeys("AB", intraday_chart)
    assert [len(series.values) for series in fetch_table(["A", "B"], ["2m", "5m", "60m"]).values()] == [400] * 6
    assert [canned.handshakes.count(host) for host in hosts] == [1] * len(hosts)


def test_after_http_429_nothing_is_sent_for_a_minute(canned, monkeypatch):
    canned.replies |= {"A": chart(DAYS, CLOSES), "B": TOO_MANY, "C": chart(DAYS, CLOSES)}
    set_clock(monkeypatch, "2024-04-01 12:00:00")
    fetch_series("A")
    with pytest.raises(InputError, match=r"limiting requests.* for 60 s"):
        fetch_series("B")
    sent = len(canned.requests), len(canned.handshakes)
    set_clock(monkeypatch, "2024-04-01 12:00:45")
    for ticker in ("C", "US0378331005"):
        with pytest.raises(InputError, match=r"limiting requests.* for 15 s"):
            fetch_series(ticker)
    assert (len(canned.requests), len(canned.handshakes)) == sent
    set_clock(monkeypatch, "2024-04-01 12:01:01")
    assert list(fetch_series("C").values) == CLOSES


def test_damaged_files_in_yfinances_cache_do_not_matter_and_none_is_written(canned, tmp_path):
    files = dict.fromkeys(("tkr-tz.db", "cookies.db"), "not a database " * 100)
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    canned.replies["X"] = chart(DAYS, CLOSES)
    assert list(fetch_series("X").values) == CLOSES
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files


def test_a_fetch_changes_nothing_for_other_code_that_uses_yfinance(canned, caplog):
    session = yfinance.data.YfData()._session
    canned.replies["X"] = chart(DAYS, CLOSES)
    assert [isinstance(outcome, InputError) for outcome in fetch_many(["X", "NOPE"]).values()] == [False, True]
    assert yfinance.config.debug.hide_exceptions and yfinance.data.YfData()._session is session
    assert caplog.text == ""


def test_a_broken_yfinance_is_named(canned, monkeypatch):
    monkeypatch.setitem(sys.modules, "yfinance.scrapers.history", None)
    with pytest.raises(InputError, match=r"yfinance could not be loaded \(ModuleNotFoundError"):
        fetch_series("X")


def test_a_failing_or_hanging_ticker_does_not_lose_the_others(canned, monkeypatch):
    release = threading.Event()
    canned.replies |= {"GOOD": daily_chart(), "SLOW": lambda params: release.wait() and UNKNOWN}
    fetch_series("GOOD")
    monkeypatch.setattr(yahoo, "DEADLINE_SECONDS", 2.0)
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


def test_an_isin_is_looked_up_and_a_rate_limit_on_that_starts_the_pause(canned):
    canned.replies["AAPL"] = chart(DAYS, CLOSES)
    canned.hosts[SEARCH_HOST] = {"quotes": [{"symbol": "AAPL"}]}
    assert list(fetch_series("US0378331005").values) == CLOSES
    canned.hosts[SEARCH_HOST] = {"quotes": []}
    with pytest.raises(InputError, match="does not know US0000000001"):
        fetch_series("US0000000001")
    canned.hosts[SEARCH_HOST] = TOO_MANY
    for ticker in ("US0000000002", "AAPL"):
        with pytest.raises(InputError, match="limiting requests"):
            fetch_series(ticker)


def test_the_private_parts_of_yfinance_that_we_use_are_where_we_expect():
    assert list(inspect.signature(yfinance.scrapers.history.PriceHistory).parameters)[:3] == ["data", "ticker", "tz"]
    assert {"get", "_load_cookie_curlCffi", "_save_cookie_curlCffi"} <= set(vars(yfinance.data.YfData))
