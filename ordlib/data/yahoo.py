"""Closing prices from Yahoo Finance. The only file that touches yfinance, which it loads on the first fetch."""

import re
import threading
import time
from collections.abc import Iterable, Mapping
from json import JSONDecodeError
from typing import Any

import numpy as np
import pandas as pd

from ordlib.checks import InputError, require_choice
from ordlib.data.kinds import build_series
from ordlib.data.series import Note, TimeSeries
from ordlib.data.times import time_text

# Each bar size with its length and the spans to ask for, longest first. Yahoo counts "60d" in trading days, while
# yfinance turns "max" into 60 calendar days.
_BARS = {
    "1m": (pd.Timedelta(minutes=1), ("8d", "max")),
    "2m": (pd.Timedelta(minutes=2), ("60d", "max")),
    "5m": (pd.Timedelta(minutes=5), ("60d", "max")),
    "15m": (pd.Timedelta(minutes=15), ("60d", "max")),
    "30m": (pd.Timedelta(minutes=30), ("60d", "max")),
    "60m": (pd.Timedelta(minutes=60), ("730d", "max")),
    "1d": (pd.Timedelta(days=1), ("max",)),
    "1wk": (pd.Timedelta(weeks=1), ("max",)),
    "1mo": (pd.offsets.MonthBegin(), ("max",)),
}
INTERVALS = tuple(_BARS)
MAX_TICKERS = 20
DEADLINE_SECONDS = 14.0
CACHE_SECONDS = 600.0
CACHE_SIZE = 32
# yfinance may wait out three time-outs in a row before it gives up.
_REQUEST_SECONDS = 4
# yfinance puts the ticker into the URL unescaped.
_TICKER = re.compile(r"\^?[A-Za-z0-9][A-Za-z0-9.=&_-]{0,23}")

_cache: dict[tuple[str, str], tuple[float, TimeSeries]] = {}
_cache_lock = threading.Lock()


def fetch_series(ticker: str, interval: str = "1d") -> TimeSeries:
    """Yahoo's adjusted closes of one ticker, over the longest span that it keeps for bars of this size.

    A bar that is still open is left out. Any failure raises a ValueError that names its cause, within 15 seconds.
    """
    (outcome,) = fetch_many([ticker], interval).values()
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def fetch_many(tickers: Iterable[str], interval: str = "1d") -> dict[str, TimeSeries | InputError]:
    """For each ticker, as given and in order, its series or the error that says why there is none."""
    require_choice(interval, "interval", INTERVALS)
    wanted = [tickers] if isinstance(tickers, str) else list(tickers)
    if not all(isinstance(ticker, str) for ticker in wanted):
        raise InputError("A ticker must be text, such as 'AAPL' or '^GSPC'.")
    late = f"Yahoo did not answer within {DEADLINE_SECONDS:.0f} seconds. Check the connection, or try again later."
    outcomes: dict[str, TimeSeries | InputError] = {ticker: InputError(late) for ticker in wanted}
    if len(outcomes) > MAX_TICKERS:
        raise InputError(f"Fetch at most {MAX_TICKERS} tickers at a time, not {len(outcomes):,}.")

    def fetch(ticker: str) -> None:
        try:
            outcomes[ticker] = _cached(_checked(ticker), interval)
        except InputError as error:
            outcomes[ticker] = error

    # Unlike an executor's threads, daemons do not keep Python from exiting while a request hangs.
    threads = [threading.Thread(target=fetch, args=(ticker,), daemon=True) for ticker in outcomes]
    deadline = time.monotonic() + DEADLINE_SECONDS
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join(max(0.0, deadline - time.monotonic()))
    return dict(outcomes)


def _checked(ticker: str) -> str:
    if not _TICKER.fullmatch(ticker.strip()):
        raise InputError(f"{ticker[:30]!r} is not a ticker. Yahoo's look like AAPL, ^GSPC, BRK-B, EURUSD=X or 7203.T.")
    return ticker.strip().upper()


def _cached(ticker: str, interval: str) -> TimeSeries:
    key = (ticker, interval)
    with _cache_lock:
        if key in _cache and time.monotonic() - _cache[key][0] < CACHE_SECONDS:
            return _cache[key][1]
    series = _download(ticker, interval)
    # Every later caller gets these same values.
    series.values.flags.writeable = False
    with _cache_lock:
        _cache.pop(key, None)
        _cache[key] = (time.monotonic(), series)
        while len(_cache) > CACHE_SIZE:
            del _cache[next(iter(_cache))]
    return series


def _download(ticker: str, interval: str) -> TimeSeries:
    import yfinance
    from yfinance.exceptions import YFInvalidPeriodError, YFPricesMissingError

    # Otherwise every failure comes back as an empty table.
    yfinance.config.debug.hide_exceptions = False
    try:
        source = yfinance.Ticker(ticker)
        for span in _BARS[interval][1]:
            try:
                bars = source.history(period=span, interval=interval, auto_adjust=False, timeout=_REQUEST_SECONDS)
            except (YFPricesMissingError, YFInvalidPeriodError):
                if span == "max":
                    raise
                continue
            if not bars.empty:
                break
        return _series(ticker, interval, bars, source.get_history_metadata())
    except Exception as error:
        # yfinance remembers a failed look-up of the time zone, and would fail a retry without asking again.
        yfinance.data.YfData.cache_get.cache_clear()
        raise InputError(_explain(error, ticker, interval)) from error


def _explain(error: Exception, ticker: str, interval: str) -> str:
    from yfinance.exceptions import YFDataException, YFRateLimitError, YFTickerMissingError

    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, YFRateLimitError):
        return "Yahoo is limiting requests from this address. Wait a few minutes and try again."
    if isinstance(error, YFTickerMissingError):
        return f"Yahoo does not know {ticker}, or has no {interval} bars of it. Check the ticker, or try longer bars."
    if isinstance(error, YFDataException):
        return "Yahoo says that it is down. Try again later."
    # The HTTP library's errors for a bad body or status are OSErrors too.
    if isinstance(error, OSError) and not isinstance(error, JSONDecodeError) and type(error).__name__ != "HTTPError":
        return "Yahoo could not be reached. Check the network connection, or use a file or an example."
    return f"Yahoo's reply for {ticker} could not be read. Try again later, or update yfinance."


def _series(ticker: str, interval: str, bars: pd.DataFrame, market: Mapping[str, Any]) -> TimeSeries:
    bars = bars.dropna(subset="Close")
    closed = bars if bars.empty else bars[~_still_open(bars.index, interval, market)]
    if closed.empty:
        raise InputError(f"Yahoo sent no finished {interval} bars of {ticker}. Try another bar size.")
    first, last = time_text(closed.index[0]), time_text(closed.index[-1])
    text = f"Yahoo sent {len(closed):,} finished bars of {interval}, from {first} to {last}."
    if len(closed) < len(bars):
        text += " The bar that is still open was left out."
    close, adjusted = closed["Close"].to_numpy(float), closed["Adj Close"].to_numpy(float)
    # Yahoo's adjustment for large dividends can turn old prices negative.
    use_adjusted = bool((adjusted > 0).all()) and not np.array_equal(adjusted, close)
    values = adjusted if use_adjusted else close
    return build_series(
        ticker,
        values,
        closed.index,
        kind="prices" if (values > 0).all() else None,
        notes=(Note("yahoo", text),),
        column="Adj Close" if use_adjusted else "Close",
        unadjusted=close if use_adjusted else None,
    )


def _still_open(starts: pd.DatetimeIndex, interval: str, market: Mapping[str, Any]) -> np.ndarray:
    now = pd.Timestamp(time.time(), unit="s", tz="UTC")
    if interval == "1mo":
        # Months are added on the wall clock, where no midnight is skipped.
        return np.asarray(starts.tz_localize(None) + _BARS[interval][0] > now.tz_convert(starts.tz).tz_localize(None))
    ends = starts + _BARS[interval][0]
    session = (market.get("currentTradingPeriod") or {}).get("regular")
    if session and interval != "1wk":
        # The closing bell ends the day's bar, and cuts its last hour short.
        ends = ends.where((starts >= session["end"]) | (ends <= session["end"]), session["end"])
        if session["start"] <= now < session["end"]:
            # Many exchanges' quotes are delayed, so a bar can be unfinished after its time is up.
            now = min(now, max(market.get("regularMarketTime") or now, session["start"]))
    return np.asarray(ends > now)
