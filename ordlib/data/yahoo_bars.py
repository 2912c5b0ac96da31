"""Turn Yahoo's table of bars into the series of those that are finished."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ordlib.checks import InputError
from ordlib.data.building import build_series
from ordlib.data.series import TimeSeries
from ordlib.notes import Note, Severity

_DAY = pd.Timedelta(days=1)
_SATURDAY = 5
_PERIODS = {"1wk": "W", "1mo": "M"}
_LARGE_PAYOUT = 0.02
_LEAST_SPLIT = 0.3  # A 3-for-2 split is a log return of 0.41.
# A repair that changes a day's log return by less than this is not worth a note.
_LEAST_REPAIR = 0.005


def may_need_repair(bars: pd.DataFrame) -> bool:
    """Tell whether any day has a large payout or moves like a split. A repair costs a second and more requests."""
    closes = bars["Close"].where(bars["Close"] > 0).dropna()
    payouts = pd.concat([bars["Dividends"] / closes, (bars["Adj Close"] / closes).pct_change(fill_method=None)])
    return bool(payouts.abs().max() > _LARGE_PAYOUT or np.log(closes).diff().abs().max() > _LEAST_SPLIT)


def with_repaired_payouts(bars: pd.DataFrame, repaired: pd.DataFrame) -> tuple[pd.DataFrame, list[Note]]:
    """Take the adjustment for dividends and capital gains from the bars that yfinance repaired.

    The quoted closes stay as Yahoo sent them, since what looks like a missed split may be a crash. A note names those
    that yfinance would change.
    """
    repaired = repaired.reindex(bars.index)
    adjusted = (bars["Close"] * repaired["Adj Close"] / repaired["Close"]).fillna(bars["Adj Close"])
    notes = _changed_days("yahoo_suspect", bars["Close"], repaired["Close"], Severity.DOUBT)
    if payouts := _changed_days("yahoo_repaired", bars["Adj Close"], adjusted, Severity.NOTICE):
        bars = bars.assign(**{"Adj Close": adjusted})
    return bars, payouts + notes


def _changed_days(code: str, sent: pd.Series, repaired: pd.Series, severity: Severity) -> list[Note]:
    """Note how many daily moves a repair changes, and the one that it changes most."""
    closes = pd.DataFrame({"sent": sent, "repaired": repaired})
    moves = np.log(closes[closes > 0].dropna()).diff()
    changes = (moves["sent"] - moves["repaired"]).abs()
    if not (count := int((changes > _LEAST_REPAIR).sum())):
        return []
    day = changes.idxmax()
    return [Note(code, {"count": count, "day": day, **np.expm1(moves.loc[day]).to_dict()}, severity)]


def finished_series(
    ticker: str, interval: str, bars: pd.DataFrame, notes: list[Note], *, market: Mapping[str, Any], now: float
) -> TimeSeries:
    """Make a series of the closes of the finished bars. For weeks and months, `bars` are daily.

    `market` is the metadata of Yahoo's reply, and `now` is in seconds since 1970.
    """
    bars = bars[np.isfinite(bars["Close"].to_numpy(float))]
    moment = pd.Timestamp(now, unit="s", tz="UTC")
    closed = bars if bars.empty else bars[~_still_open(bars.index, interval, market, moment)]
    if closed.empty:
        raise InputError(f"Yahoo sent no finished {interval} bars of {ticker}. Try another bar size.")
    one_open = len(closed) < len(bars)
    if interval in _PERIODS:
        starts = _periods(closed.index, interval).start_time
        zoned = starts.tz_localize(closed.index.tz, ambiguous=True, nonexistent="shift_forward")
        closed = closed.set_axis(zoned)[~starts.duplicated(keep="last")]
    first, last = closed.index[[0, -1]]
    sent = {"count": len(closed), "interval": interval, "first": first, "last": last, "one_open": one_open}
    notes = [Note("yahoo", sent), *notes]
    close, adjusted = closed["Close"].to_numpy(float), closed["Adj Close"].to_numpy(float)
    # A bar with no adjusted close is left out like any missing value, unless the series would be lost with them.
    known = np.isfinite(adjusted)
    use_adjusted = not np.array_equal(adjusted[known], close[known])
    mostly_missing = known.mean() < 0.5
    # Yahoo's adjustment for large dividends can turn old prices negative.
    if mostly_missing or (use_adjusted and (adjusted[known] <= 0).any()):
        use_adjusted = False
        notes.append(Note("unadjusted_closes", {"mostly_missing": bool(mostly_missing)}))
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
    """Mark the bars that are unfinished, or lie in a week or month that is."""
    ends = starts + (pd.Timedelta(minutes=int(interval[:-1])) if interval.endswith("m") else _DAY)
    if session := (market.get("currentTradingPeriod") or {}).get("regular"):
        # The closing bell ends the day's bar, and cuts its last hour short.
        ends = ends.where((starts >= session["end"]) | (ends <= session["end"]), session["end"])
        if session["start"] <= now < session["end"]:
            # Many exchanges' quotes are delayed, so a bar can be unfinished after its time is up.
            now = min(now, max(market.get("regularMarketTime") or now, session["start"]))
    if interval not in _PERIODS:
        return np.asarray(ends > now)
    today = now.tz_convert(starts.tz).tz_localize(None).normalize()
    next_day = today + _DAY if starts[-1].date() == today.date() and ends[-1] <= now else today
    if starts[-10:].day_of_week.max() < _SATURDAY:
        next_day = pd.offsets.BDay().rollforward(next_day)
    return np.asarray(_periods(starts, interval).end_time > next_day)


def _periods(days: pd.DatetimeIndex, interval: str) -> pd.PeriodIndex:
    return days.tz_localize(None).to_period(_PERIODS[interval])
