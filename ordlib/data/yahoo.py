"""Closing prices from Yahoo Finance. The only file that touches yfinance, which it loads on the first fetch."""

import math
import random
import re
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from ordlib.checks import InputError, require_choice
from ordlib.data.series import TimeSeries
from ordlib.data.yahoo_bars import finished_series, may_need_repair, with_repaired_payouts
from ordlib.notes import Note, Severity

# The longest span that Yahoo keeps, in trading days. If it is refused, yfinance's "max" asks for calendar days.
_INTRADAY_SPANS = {"1m": "8d", "2m": "60d", "5m": "60d", "15m": "60d", "30m": "60d", "60m": "730d"}
INTERVALS = (*_INTRADAY_SPANS, "1d", "1wk", "1mo")
MAX_TICKERS = 20
DEADLINE_SECONDS = 14.0
PAUSE_SECONDS = 60
_REQUEST_SECONDS = 4
# yfinance puts the ticker into the URL unescaped.
_TICKER = re.compile(r"\^?[A-Za-z0-9][A-Za-z0-9.=&_-]{0,23}")
_LATER = "Try again later, or use a file or an example."

_paused_until = -math.inf
_changing_config = threading.Lock()
# What each running download found in yfinance's setting. The first entry is the user's own.
_earlier_settings: list[bool] = []


def fetch_series(ticker: str, interval: str = "1d", *, repair: bool = True) -> TimeSeries:
    """Fetch one ticker's closes from Yahoo Finance, over the longest span that it keeps.

    Parameters
    ----------
    ticker : str
        Yahoo's symbol, such as "AAPL" or "^GSPC", or an ISIN.
    interval : {"1m", "2m", "5m", "15m", "30m", "60m", "1d", "1wk", "1mo"}
        The size of a bar. Bars of a day or more are adjusted for dividends.
    repair : bool
        Whether to let yfinance correct Yahoo's adjustment for dividends and capital gains, and look for other faults.

    Returns
    -------
    TimeSeries
        The finished bars. A bar that is still open is left out.

    Raises
    ------
    InputError
        For any failure, within 15 seconds. The message names the cause.

    Examples
    --------
    A fetch needs the network, but what is asked for is checked before anything is sent.

    >>> series = fetch_series("^GSPC", "5m")  # doctest: +SKIP
    >>> try:
    ...     fetch_series("S&P 500")
    ... except ValueError as error:
    ...     print(error)
    'S&P 500' is not a ticker. Yahoo's look like AAPL, ^GSPC, BRK-B, EURUSD=X or 7203.T.
    """
    (outcome,) = fetch_table([ticker], [interval], repair=repair).values()
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def fetch_table(
    tickers: Iterable[str], intervals: Iterable[str], *, repair: bool = True
) -> dict[tuple[str, str], TimeSeries | InputError]:
    """Map each ticker and bar size to its series, or to the error that says why there is none.

    All are asked for at once, and share one deadline.
    """
    sizes = list(intervals)
    for interval in sizes:
        require_choice(interval, "interval", INTERVALS)
    wanted = [tickers] if isinstance(tickers, str) else list(tickers)
    if not all(isinstance(ticker, str) for ticker in wanted):
        raise InputError("A ticker must be text, such as 'AAPL' or '^GSPC'.")
    if len(set(wanted)) > MAX_TICKERS:
        raise InputError(f"Fetch at most {MAX_TICKERS} tickers at a time, not {len(set(wanted)):,}.")
    late = f"Yahoo did not answer within {DEADLINE_SECONDS:.0f} seconds. Check the connection, or try again later."
    outcomes: dict[tuple[str, str], TimeSeries | InputError]
    outcomes = {(ticker, interval): InputError(late) for ticker in wanted for interval in sizes}

    def fetch(ticker: str, interval: str) -> None:
        try:
            for series in _download(_checked(ticker), interval, repair):
                outcomes[ticker, interval] = series
        except InputError as error:
            outcomes[ticker, interval] = error

    # Unlike an executor's threads, daemons do not keep Python from exiting while a request hangs.
    threads = [threading.Thread(target=fetch, args=request, daemon=True) for request in outcomes]
    deadline = time.monotonic() + DEADLINE_SECONDS
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join(max(deadline - time.monotonic(), 0))
    return dict(outcomes)


def _checked(ticker: str) -> str:
    if not _TICKER.fullmatch(ticker.strip()):
        raise InputError(f"{ticker[:30]!r} is not a ticker. Yahoo's look like AAPL, ^GSPC, BRK-B, EURUSD=X or 7203.T.")
    return ticker.strip().upper()


def _download(ticker: str, interval: str, repair: bool) -> Iterator[TimeSeries]:
    """Yield each version of the series, and turn any failure into an InputError that names its cause."""
    global _paused_until
    try:
        import yfinance
        from yfinance import exceptions
    except Exception as error:
        raise InputError(f"yfinance could not be loaded ({error!r}). Run: pip install --upgrade yfinance") from error

    try:
        if time.monotonic() >= _paused_until:
            with _raising_errors(yfinance.config.debug):
                yield from _versions(yfinance.Ticker(ticker), ticker, interval, repair)
            return
    except exceptions.YFRateLimitError:
        _paused_until = time.monotonic() + PAUSE_SECONDS
    except InputError:
        raise
    except Exception as error:
        if isinstance(error, exceptions.YFTickerMissingError) or "Invalid ISIN" in str(error):
            cause = f"Yahoo does not know {ticker}, or sent no {interval} bars of it."
            raise InputError(f"{cause} Check the ticker, try longer bars, or try again later.") from error
        # A failed connection comes with an empty response.
        answered = getattr(getattr(error, "response", None), "status_code", 0)
        if isinstance(error, OSError) and not isinstance(error, ValueError) and not answered:
            raise InputError(f"Yahoo could not be reached. Check the network connection. {_LATER}") from error
        cause = f"Yahoo's reply for {ticker} could not be read ({type(error).__name__})."
        raise InputError(f"{cause} Yahoo may be down, or yfinance out of date. {_LATER}") from error
    seconds = math.ceil(_paused_until - time.monotonic())
    raise InputError(f"Yahoo is limiting requests from this address, so none is sent for {seconds} s. {_LATER}")


def _versions(source: Any, ticker: str, interval: str, repair: bool) -> Iterator[TimeSeries]:
    """Yield the series as sent, and then as repaired, so that a repair that fails or is late does not lose it."""
    from yfinance.exceptions import YFPricesMissingError

    # yfinance remembers the reply to its first request, even a failure, unless an argument differs.
    history = partial(source.history, auto_adjust=False, timeout=_REQUEST_SECONDS + random.random() / 100)
    intraday = interval in _INTRADAY_SPANS
    bars = None
    if intraday:
        with suppress(YFPricesMissingError):
            bars = history(period=_INTRADAY_SPANS[interval], interval=interval)
    if bars is None or bars.empty:
        # Yahoo's weekly and monthly closes are adjusted wrongly around dividends, so they are made from daily ones.
        bars = history(period="max", interval=interval if intraday else "1d")
    finished = partial(finished_series, ticker, interval, market=source.get_history_metadata(), now=time.time())
    doubtful = repair and not intraday and may_need_repair(bars)
    yield finished(bars, [Note("yahoo_unchecked", severity=Severity.NOTICE)] if doubtful else [])
    if doubtful:
        with suppress(Exception):
            yield finished(*with_repaired_payouts(bars, history(period="max", interval="1d", repair=True)))


@contextmanager
def _raising_errors(debug: Any) -> Iterator[None]:
    """Make yfinance raise its errors while any download runs. By default it returns an empty table for them all."""
    with _changing_config:
        _earlier_settings.append(debug.hide_exceptions)
        debug.hide_exceptions = False
    try:
        yield
    finally:
        with _changing_config:
            debug.hide_exceptions = _earlier_settings.pop()
