import itertools
import sys
import threading
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yfinance
from curl_cffi.requests import exceptions as curl

from ordlib.checks import InputError
from ordlib.data import yahoo
from ordlib.data.yahoo import INTERVALS, fetch_series, fetch_table
from ordlib.printing import describe
from tests.data.canned_yahoo import (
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
NEW_TICKERS = itertools.count()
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
    assert cause in series.notes[1].text and "not adjusted" in describe(series.notes[1], "method")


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


@pytest.mark.parametrize(
    ("interval", "frequency", "last_bar", "now", "last_start", "last_close"),
    [
        ("1wk", "B", "2024-03-07", "2024-03-07 18:00", "2024-02-26", "2024-03-01"),
        ("1wk", "B", "2024-03-08", "2024-03-08 12:00", "2024-02-26", "2024-03-01"),
        ("1wk", "B", "2024-03-08", "2024-03-08 16:30", "2024-03-04", "2024-03-08"),
        ("1wk", "B", "2024-03-08", "2024-03-09 10:00", "2024-03-04", "2024-03-08"),
        ("1wk", "D", "2024-03-09", "2024-03-09 10:00", "2024-02-26", "2024-03-03"),
        ("1mo", "B", "2024-03-08", "2024-03-08 17:00", "2024-02-01", "2024-02-29"),
        ("1mo", "B", "2024-03-28", "2024-03-30 12:00", "2024-03-01", "2024-03-28"),
        ("1mo", "B", "2024-04-01", "2024-04-01 12:00", "2024-03-01", "2024-03-29"),
    ],
)
def test_a_week_or_month_ends_with_its_last_daily_close_once_it_is_over(
    canned, monkeypatch, interval, frequency, last_bar, now, last_start, last_close
):
    days = pd.date_range("2024-01-02", last_bar, freq=frequency, tz=NEW_YORK)
    closes = 100.0 + days.day_of_year
    session = (f"{last_bar} 09:30", f"{last_bar} 16:00")
    canned.replies["X"] = chart(days + pd.Timedelta("9h30min"), closes, adjusted=closes / 2, session=session)
    set_clock(monkeypatch, now)
    series = fetch_series("X", interval)
    assert series.times[-1] == pd.Timestamp(last_start, tz=NEW_YORK)
    assert series.values[-1] == (100 + pd.Timestamp(last_close).day_of_year) / 2
    assert [parameters["interval"] for _, parameters in canned.requests] == ["1d"]


def fund(payout, counted):
    """A fund that pays out a share of its price on day 200, and whose adjustment counts that so many times."""
    days = pd.bdate_range("2021-01-04 09:30", periods=300, tz=NEW_YORK, normalize=False)
    true = 50 * np.exp(np.cumsum(0.005 * np.random.default_rng(0).standard_normal(300)))
    after = np.arange(300) >= 200
    date, amount = int(days[200].timestamp()), payout * true[199]
    events = {
        "dividends": {str(date): {"amount": (counted - 1) * amount + 0.01, "date": date}},
        "capitalGains": {str(date): {"amount": amount, "date": date}},
    }
    closes = true * np.where(after, 1 - payout, 1)
    adjusted = closes * np.where(after, 1, 1 - counted * payout)
    return true, chart(days, closes, adjusted=adjusted, instrument="MUTUALFUND", events=events)


def test_a_payout_that_yahoo_counts_twice_is_corrected_and_named(canned):
    true, canned.replies["FUND"] = fund(0.27, counted=2)
    series = fetch_series("FUND")
    assert np.diff(np.log(series.values)) == pytest.approx(np.diff(np.log(true)), abs=1e-3)
    (note,) = series.notes[1:]
    as_sent = true[200] / true[199] * 0.73 / 0.46 - 1
    assert note.code == "yahoo_repaired"
    assert f"on 1 day. The move of 2021-10-11 went from {as_sent:+.1%}" in note.text
    kept = fetch_series("FUND", repair=False)
    assert kept.values[200] / kept.values[199] - 1 == pytest.approx(as_sent)


def test_bars_on_which_the_repair_fails_are_kept_with_a_note(canned):
    closes = [20.0, *CLOSES[1:]]
    canned.replies["X"] = lambda parameters: chart(DAYS, closes) if len(canned.requests) == 1 else SERVER_ERROR
    series = fetch_series("X")
    assert (list(series.values), [note.code for note in series.notes]) == (closes, ["yahoo", "yahoo_unchecked"])
    assert "could not check" in series.notes[1].text


def test_a_fall_that_yfinance_takes_for_a_missed_split_is_kept_and_named(canned):
    days = pd.bdate_range("2000-01-03 09:30", periods=300, tz=NEW_YORK, normalize=False)
    closes = 50 * np.exp(np.cumsum(0.005 * np.random.default_rng(0).standard_normal(300)))
    closes[200:] /= 2
    date = int(days[200].timestamp())
    split = {str(date): {"date": date, "numerator": 2, "denominator": 1, "splitRatio": "2:1"}}
    reply = canned.replies["X"] = chart(days, closes, events={"splits": split})
    reply["chart"]["result"][0]["indicators"]["quote"][0]["volume"] = [1000 + day % 7 for day in range(200)] + [
        2000 + day % 7 for day in range(100)
    ]
    series = fetch_series("X")
    assert list(series.values) == list(closes)
    (note,) = series.notes[1:]
    assert note.code == "yahoo_suspect"
    assert f"2000-10-09 is {closes[200] / closes[199] - 1:+.1%}" in note.text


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
        fetch_table([f"T{number}" for number in range(21)], ["1d"])
    assert canned.requests == []


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        (UNKNOWN, "does not know X"),
        (curl.ConnectionError("Could not resolve host"), "could not be reached"),
        (curl.Timeout("Timed out"), "could not be reached"),
        (INVALID_CRUMB, "(?i)try again later"),
        (SERVER_ERROR, "try again later"),
        (Reply(502, "<html>Bad Gateway</html>"), "Yahoo may be down"),
        ("<html><h1>Will be right back...</h1></html>", "Yahoo may be down"),
        ("<html>Sign in to the campus network</html>", "could not be read"),
        (chart(DAYS, [np.nan] * 5), "no finished 1d bars"),
    ],
)
def test_each_failure_has_its_message_and_is_not_remembered(canned, reply, message):
    # A ticker's first fetch fails at the request for its time zone, and a later one at that for its bars.
    ticker = f"X{next(NEW_TICKERS)}"
    for _ in range(2):
        canned.replies[ticker] = reply
        with pytest.raises(InputError, match=message):
            fetch_series(ticker)
        canned.replies[ticker] = chart(DAYS, CLOSES)
        assert list(fetch_series(ticker).values) == CLOSES


def test_each_intraday_series_takes_one_request_for_bars(canned):
    canned.replies |= dict.fromkeys("AB", intraday_chart)
    assert [len(series.values) for series in fetch_table(["A", "B"], ["2m", "5m", "60m"]).values()] == [400] * 6
    assert len(canned.requests) == 6


def test_after_http_429_nothing_is_sent_for_a_minute(canned, monkeypatch):
    canned.replies |= {"A": chart(DAYS, CLOSES), "B": TOO_MANY, "C": chart(DAYS, CLOSES)}
    set_clock(monkeypatch, "2024-04-01 12:00:00")
    fetch_series("A")
    with pytest.raises(InputError, match=r"limiting requests.* for 60 s"):
        fetch_series("B")
    sent = len(canned.requests)
    set_clock(monkeypatch, "2024-04-01 12:00:45")
    for ticker in ("C", "US0378331005"):
        with pytest.raises(InputError, match=r"limiting requests.* for 15 s"):
            fetch_series(ticker)
    assert len(canned.requests) == sent
    set_clock(monkeypatch, "2024-04-01 12:01:01")
    assert list(fetch_series("C").values) == CLOSES


@pytest.mark.parametrize("hidden", [False, True])
def test_a_fetch_leaves_yfinances_setting_as_it_was(canned, hidden):
    yfinance.config.debug.hide_exceptions = hidden
    canned.replies["X"] = chart(DAYS, CLOSES)
    found = fetch_table(["X", "NOPE"], ["1d"])
    assert [isinstance(outcome, InputError) for outcome in found.values()] == [False, True]
    assert yfinance.config.debug.hide_exceptions is hidden


def test_a_broken_yfinance_is_named(canned, monkeypatch):
    monkeypatch.setitem(sys.modules, "yfinance", None)
    with pytest.raises(InputError, match=r"yfinance could not be loaded \(ModuleNotFoundError"):
        fetch_series("X")


def test_a_failing_or_hanging_ticker_does_not_lose_the_others(canned, monkeypatch):
    release = threading.Event()
    canned.replies |= {"GOOD": daily_chart(), "SLOW": lambda params: release.wait() and UNKNOWN}
    fetch_series("GOOD")
    monkeypatch.setattr(yahoo, "DEADLINE_SECONDS", 2.0)
    before = set(threading.enumerate())
    found = {ticker: outcome for (ticker, _), outcome in fetch_table(["SLOW", "a/b", "GOOD"], ["1d"]).items()}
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
    canned.search = {"quotes": [{"symbol": "AAPL"}]}
    assert list(fetch_series("US0378331005").values) == CLOSES
    canned.search = {"quotes": []}
    with pytest.raises(InputError, match="does not know US0000000001"):
        fetch_series("US0000000001")
    canned.search = TOO_MANY
    for ticker in ("US0000000002", "AAPL"):
        with pytest.raises(InputError, match="limiting requests"):
            fetch_series(ticker)
