"""Closing prices from Yahoo Finance. The only file that touches yfinance, which it loads on the first fetch.

`PriceHistory` and `YfData` are no public parts of yfinance. They let us see each reply's status, which it ignores.
"""

import re
import threading
import time
from collections.abc import Iterable
from functools import cache, partial
from typing import Any

from ordlib.checks import InputError, require_choice
from ordlib.data.series import TimeSeries
from ordlib.data.yahoo_bars import finished_series

# The spans to ask for at each bar size, longest first. Yahoo counts "60d" in trading days, while yfinance turns "max"
# into 60 calendar days.
_SPANS = {
    "1m": ("8d", "max"),
    **dict.fromkeys(("2m", "5m", "15m", "30m"), ("60d", "max")),
    "60m": ("730d", "max"),
    **dict.fromkeys(("1d", "1wk", "1mo"), ("max",)),
}
INTERVALS = tuple(_SPANS)
MAX_TICKERS = 20
DEADLINE_SECONDS = 14.0
# With the handshake and one retry, a request still ends before the deadline.
_REQUEST_SECONDS = 4
# yfinance puts the ticker into the URL unescaped.
_TICKER = re.compile(r"\^?[A-Za-z0-9][A-Za-z0-9.=&_-]{0,23}")
_ISIN = re.compile(r"[A-Z]{2}[A-Z0-9]{9}[0-9]")
_SEARCH = "https://query2.finance.yahoo.com/v1/finance/search"

_connecting = threading.Lock()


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
    return {ticker: outcome for (ticker, _), outcome in fetch_table(tickers, [interval]).items()}


def fetch_table(tickers: Iterable[str], intervals: Iterable[str]) -> dict[tuple[str, str], TimeSeries | InputError]:
    """As `fetch_many`, for each ticker at each bar size. All are asked for at once, and share one deadline."""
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
            outcomes[ticker, interval] = _download(_checked(ticker), interval)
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


def _download(ticker: str, interval: str) -> TimeSeries:
    try:
        from yfinance.scrapers.history import PriceHistory

        from ordlib.data.yahoo_replies import Refusal
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f"yfinance could not be loaded ({cause}). Run: pip install --upgrade yfinance") from error

    try:
        with _connecting:
            connection = _connection()
        symbol = connection.ticker_of(ticker) if _ISIN.fullmatch(ticker) else ticker
        # With a time zone given, yfinance neither asks for one nor opens its file of them. It dates the bars by the
        # zone in the reply all the same.
        source = PriceHistory(connection, symbol, "UTC")
        for span in _SPANS[interval]:
            try:
                bars = source.history(period=span, interval=interval, auto_adjust=False, timeout=_REQUEST_SECONDS)
            except Refusal as refusal:
                if span == "max" or not refusal.no_bars:
                    raise
                continue
            if not bars.empty:
                break
        return finished_series(ticker, interval, bars, source.get_history_metadata(), now=time.time())
    except Refusal as refusal:
        unknown = (
            f"Yahoo does not know {ticker}, or has no {interval} bars of it. Check the ticker, or try longer bars."
        )
        raise InputError(unknown if refusal.no_bars else str(refusal)) from refusal.__cause__
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"Yahoo's reply for {ticker} could not be read. Try again later, or update yfinance."
        ) from error


@cache
def _connection() -> Any:
    """Apart from the one that yfinance shares within the process, so that a fetch changes nothing for other code."""
    from yfinance.data import YfData
    from yfinance.exceptions import YFRateLimitError

    from ordlib.data.yahoo_replies import Gate, Refusal, Session, require_bars

    gate, session = Gate(rate_limit=YFRateLimitError), Session(impersonate="chrome")

    class Connection(YfData):
        def ticker_of(self, isin: str) -> str:
            search = partial(super().get, _SEARCH, params={"q": isin, "quotesCount": 1}, timeout=_REQUEST_SECONDS)
            if quotes := gate.ask(search).json()["quotes"]:
                return _checked(quotes[0]["symbol"])
            raise Refusal(no_bars=True)

        def get(self, *arguments: Any, **options: Any) -> Any:
            require_bars(reply := gate.ask(partial(super().get, *arguments, **options)))
            return reply

        # The cookie stays in memory, so that no damaged file in the user's cache folder can fail a fetch.
        def _load_cookie_curlCffi(self) -> bool:
            return any(cookie.name == "A3" for cookie in session.cookies.jar)

        def _save_cookie_curlCffi(self) -> bool:
            return False

    return Connection(session=session)
