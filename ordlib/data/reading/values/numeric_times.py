"""Numbers that stand for times: compact dates, years, epoch counts and spreadsheet day numbers."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.reading.spelling.dates import Parts
from ordlib.data.reading.values.days import Dates, calendar_days, open_dates

_SPREADSHEET_EPOCH = 25_569  # The day number of 1970-01-01.
_NOT_A_TIME = np.iinfo(np.int64).min


def read_numeric_dates(values: Floats, form: str) -> Dates:
    """Turn numbers into dates.

    `form` is "compact N" (20240131, with N digits), "joined N" (31012024), "year.month", "decimal year", "serial" (a
    spreadsheet's day number) or "epoch".
    """
    values = np.where(np.abs(values) < 9e18, values, np.nan)
    name, _, digits = form.partition(" ")
    if name == "compact":
        return pd.DatetimeIndex(compact_dates(values, int(digits)))
    if form == "year.month":
        return pd.DatetimeIndex(compact_dates(np.round(values * 100), 6))
    if form == "decimal year":
        return pd.DatetimeIndex(_from_decimal_years(values))
    if name == "joined":
        codes, numbers = pd.factorize(whole(values))
        parts = [joined_parts(number, int(digits)) for number in numbers.tolist()]
        return open_dates(parts, lambda days: pd.DatetimeIndex(days.astype("M8[us]")[codes]))
    if name == "serial":
        # A day number has too few digits for less than a millisecond, and is often saved with fewer still.
        seconds = (values - _SPREADSHEET_EPOCH) * 86_400
        coarse = np.nanmax(np.abs(seconds - seconds.round()), initial=0) < 0.05
        return _from_microseconds(seconds.round(0 if coarse else 3) * 1e6)
    scales = epoch_scales(values)
    if scales is None:
        largest = np.nanquantile(np.abs(values), 0.9)
        scales = np.full(1, 1000.0 ** np.searchsorted([1e10, 1e13, 1e16], largest))
    return _from_microseconds(values * (1e6 / scales)).tz_localize("UTC")


def _from_decimal_years(values: Floats) -> NDArray[np.datetime64]:
    """Turn years such as 2024.5 into times, rounded to the month, the day or the minute as their spacing suggests."""
    years = whole(np.floor(values))
    start, end = (calendar_days(years + later, np.ones_like(years), np.ones_like(years)) for later in (0, 1))
    shares = np.nan_to_num(values % 1)
    moves = np.abs(np.diff(np.unique(values[np.isfinite(values)])))
    spacing = np.median(moves) if len(moves) else 1
    # A value is the start or the middle of its period. A quarter period more makes up for rounded digits.
    if spacing > 1 / 13:
        return (start.astype("M8[M]") + (12 * shares + 0.25).astype(np.int64).astype("m8[M]")).astype("M8[us]")
    days = shares * (end - start).astype(np.int64).clip(365, 366)
    minutes = np.floor(days + 0.25) * 1440 if spacing > 1 / 550 else np.round(days * 1440)
    return start.astype("M8[us]") + minutes.astype(np.int64).astype("m8[m]")


def epoch_scales(values: Floats) -> Floats | None:
    """Give each epoch time's ticks per second, or None unless all lie in 1980 to 2100. Some files change unit."""
    scales = np.array([1, 1e3, 1e6, 1e9])[np.searchsorted([1e10, 1e13, 1e16], values)]
    seconds = values / scales
    return None if ((seconds < 3e8) | (seconds > 4.1e9)).any() else scales


def _from_microseconds(counts: Floats) -> pd.DatetimeIndex:
    real = (counts > -1e16) & (counts < 1e17)
    ticks = np.where(real, counts.round(), _NOT_A_TIME).astype(np.int64)
    return pd.DatetimeIndex(ticks.view("M8[us]"), copy=False)


def whole(values: Floats) -> NDArray[np.int64]:
    """Turn floats into integers, with 0 for NaN and for those that are too large."""
    return np.where(np.abs(values) < 1e15, values, 0).astype(np.int64)


def compact_dates(values: Floats, digits: int) -> NDArray[np.datetime64]:
    """Read numbers such as 202401310930 as year, month, day, hour, minute and second, as far as the digits reach."""
    number = whole(values)
    day, clock = (number * 100 + 1, 0 * number) if digits == 6 else np.divmod(number, 10 ** (digits - 8))
    days = calendar_days(day // 10_000, day // 100 % 100, day % 100)
    return days + compact_clocks(clock * 10 ** (14 - digits))


def compact_clocks(numbers: NDArray[np.int64]) -> NDArray[np.timedelta64]:
    """Read HHMMSS as the time since midnight: 93000 is half past nine."""
    hour, minute, second = numbers // 10_000, numbers // 100 % 100, numbers % 100
    clocks = (((hour * 60 + minute) * 60 + second) * 10**6).astype("m8[us]")
    return np.where((numbers >= 0) & (hour <= 24) & (minute < 60) & (second < 60), clocks, np.timedelta64("NaT", "us"))


def counted_clocks(values: Floats) -> NDArray[np.timedelta64]:
    """Read fractions of a day, hours, HHMM, HHMMSS or HHMMSSmmm as the time since midnight."""
    high = np.nanmax(values, initial=0)
    if high <= 1:
        return pd.to_timedelta((values.clip(0) * 86_400).round(3), unit="s").as_unit("us").to_numpy()
    numbers = np.where((values >= 0) & (values < 2.4e8), values, -1).astype(np.int64)
    if high > 240_000:
        return compact_clocks(numbers // 1000) + (numbers % 1000).astype("m8[ms]")
    return compact_clocks(numbers * (10_000 if high <= 24 else 100 if high <= 2400 else 1))


def joined_parts(number: int, digits: int) -> Parts:
    year = 10 ** (digits - 4)
    return Parts(number // year // 100, number // year % 100, number % year)
