"""Yahoo's table of bars -> the series of those that are finished."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ordlib.checks import InputError
from ordlib.data.building import build_series
from ordlib.data.series import TimeSeries
from ordlib.report.yahoo_notes import bars_sent, unadjusted_closes

_DAY = pd.Timedelta(days=1)
_SATURDAY = 5


def finished_series(
    ticker: str, interval: str, bars: pd.DataFrame, market: Mapping[str, Any], *, now: float
) -> TimeSeries:
    """`market` is the reply's metadata, and `now` is in seconds since 1970."""
    bars = bars[np.isfinite(bars["Close"].to_numpy(float))]
    moment = pd.Timestamp(now, unit="s", tz="UTC")
    closed = bars if bars.empty else bars[~_still_open(bars.index, interval, market, moment)]
    if closed.empty:
        raise InputError(f"Yahoo sent no finished {interval} bars of {ticker}. Try another bar size.")
    close, adjusted = closed["Close"].to_numpy(float), closed["Adj Close"].to_numpy(float)
    notes = [bars_sent(closed.index, interval, one_open=len(closed) < len(bars))]
    # A bar with no adjusted close is left out like any missing value, unless the series would be lost with them.
    known = np.isfinite(adjusted)
    use_adjusted = not np.array_equal(adjusted[known], close[known])
    mostly_missing = known.mean() < 0.5
    # Yahoo's adjustment for large dividends can turn old prices negative.
    if mostly_missing or (use_adjusted and (adjusted[known] <= 0).any()):
        use_adjusted = False
        notes.append(unadjusted_closes(mostly_missing=bool(mostly_missing)))
    values = adjusted if use_adjusted else close
    return build_series(
        ticker,
        values,
        closed.index,
        kind="prices" if not (values <= 0).any() else None,
        priced=True,
        notes=notes,
        column="Adj Close" if use_adjusted else "Close",
        unadjusted=close if use_adjusted else None,
    )


def _still_open(starts: pd.DatetimeIndex, interval: str, market: Mapping[str, Any], now: pd.Timestamp) -> np.ndarray:
    session = (market.get("currentTradingPeriod") or {}).get("regular")
    if interval in ("1wk", "1mo"):
        # On the exchange's wall clock, where no midnight is skipped.
        last_days = _last_trading_days(starts.tz_localize(None).normalize(), interval, market)
        today = now.tz_convert(starts.tz).tz_localize(None).normalize()
        closed_today = session and session["end"] <= now and session["end"].date() == today.date()
        return np.asarray(last_days > today if closed_today else last_days >= today)
    ends = starts + (_DAY if interval == "1d" else pd.Timedelta(minutes=int(interval.removesuffix("m"))))
    if session:
        # The closing bell ends the day's bar, and cuts its last hour short.
        ends = ends.where((starts >= session["end"]) | (ends <= session["end"]), session["end"])
        if session["start"] <= now < session["end"]:
            # Many exchanges' quotes are delayed, so a bar can be unfinished after its time is up.
            now = min(now, max(market.get("regularMarketTime") or now, session["start"]))
    return np.asarray(ends > now)


def _last_trading_days(starts: pd.DatetimeIndex, interval: str, market: Mapping[str, Any]) -> pd.DatetimeIndex:
    """The last day of each week or month, or the Friday before it if the market rests on weekends."""
    last = starts + (6 * _DAY if interval == "1wk" else pd.offsets.MonthEnd(0))
    session = (market.get("currentTradingPeriod") or {}).get("regular")
    if market.get("instrumentType") == "CRYPTOCURRENCY" or (session and session["start"].weekday() >= _SATURDAY):
        return last
    return last - pd.to_timedelta(np.maximum(last.day_of_week - _SATURDAY + 1, 0), unit="D")
