"""Numbers that stand for times: compact dates, years, epoch counts and spreadsheet day numbers."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.reading.dates import Parts, calendar_days, read_days
from ordlib.data.series import Note

_SPREADSHEET_EPOCH = 25_569  # The day number of 1970-01-01.
_NOT_A_TIME = np.iinfo(np.int64).min


def in_order(values: Floats) -> bool:
    """Whether nearly all moves go one way. A table of many tickers starts over now and then."""
    moves = np.diff(values[np.isfinite(values)].clip(-1e300, 1e300))
    up, down = np.count_nonzero(moves > 0), np.count_nonzero(moves < 0)
    return bool(up + down > 0 and min(up, down) <= (up + down) / 20)


def time_form(values: Floats, *, named: bool, leading: bool) -> str | None:
    """How a sample of numbers would be times. Without a header that says so, prices must not pass."""
    if not len(values) or np.abs(values).max() > 9e18:
        return None
    low, high = np.quantile(values, [0.02, 0.98], method="nearest")
    trusted = named or (leading and in_order(values))
    if (values % 1 == 0).all():
        for digits in (8, 6, 12, 14):
            if 18 * 10 ** (digits - 2) <= low and high < 22 * 10 ** (digits - 2):
                real = np.mean(~np.isnat(_compact(values, digits))) > 0.95
                if real and (trusted or ((leading or digits > 6) and len(np.unique(values)) > 20)):
                    return f"compact {digits}"
        if trusted and low >= 1600 and high <= 2200 and (named or (np.abs(np.diff(values)) >= 1).all()):
            return "years"
        for digits in (8, 6):
            if trusted and 10 ** (digits - 2) < high < 10**digits and (named or digits == 8 or low > 80_000):
                pairs = values // 10 ** (digits - 4) % 100
                if low > 100 and ((pairs >= 1) & (pairs <= 31)).all() and _mostly_dates(values, digits):
                    return f"joined {digits}"
    ordered_epoch = not leading and in_order(values) and len(values) > 20 and high < 1.5 * low
    if (named and high >= 1e8) or ((trusted or ordered_epoch) and _epoch_scales(values) is not None):
        return "epoch" if named or leading or (values % 1 == 0).all() else None
    if named:
        return "serial" if np.median(values) >= 10_000 and low > 1500 and high < 70_000 else None
    # Whole days, or whole seconds of a day.
    calendar = trusted and np.abs(values * 86_400 - np.round(values * 86_400)).max() < 0.1
    return "serial" if calendar and low >= 20_000 and high < 60_000 and _is_day_like(values) else None


def _is_day_like(values: Floats) -> bool:
    return bool((values % 1 == 0).all() or np.median(np.abs(np.diff(values))) < 1 or len(np.unique(values % 1)) < 3)


def read_numeric_times(values: Floats, form: str) -> tuple[pd.DatetimeIndex, list[Note]]:
    values = np.where(np.abs(values) < 9e18, values, np.nan)
    name, _, digits = form.partition(" ")
    if name == "compact":
        return pd.DatetimeIndex(_compact(values, int(digits))), []
    if name == "years":
        return pd.DatetimeIndex(_compact(values * 100 + 1, 6)), []
    if name == "joined":
        codes, numbers = pd.factorize(_whole(values))
        days, notes = read_days([_joined_parts(number, int(digits)) for number in numbers.tolist()])
        return pd.DatetimeIndex(days.astype("M8[us]")[codes]), notes
    if name == "serial":
        # A day number has too few digits for less than a millisecond, and is often saved with fewer still.
        seconds = (values - _SPREADSHEET_EPOCH) * 86_400
        coarse = np.nanmax(np.abs(seconds - seconds.round()), initial=0) < 0.05
        return _from_microseconds(seconds.round(0 if coarse else 3) * 1e6), []
    scales = _epoch_scales(values)
    if scales is None:
        largest = np.nanquantile(np.abs(values), 0.9)
        scales = np.full(1, 1000.0 ** np.searchsorted([1e10, 1e13, 1e16], largest))
    return _from_microseconds(values * (1e6 / scales)).tz_localize("UTC"), []


def _epoch_scales(values: Floats) -> Floats | None:
    """Units in a second for each row, since some files change unit midway. None unless all lie in 1980 to 2100."""
    scales = np.array([1, 1e3, 1e6, 1e9])[np.searchsorted([1e10, 1e13, 1e16], values)]
    seconds = values / scales
    return None if ((seconds < 3e8) | (seconds > 4.1e9)).any() else scales


def _from_microseconds(counts: Floats) -> pd.DatetimeIndex:
    real = (counts > -1e16) & (counts < 1e17)
    ticks = np.where(real, counts.round(), _NOT_A_TIME).astype(np.int64)
    return pd.DatetimeIndex(ticks.view("M8[us]"), copy=False)


def _whole(values: Floats) -> NDArray[np.int64]:
    return np.where(np.abs(values) < 1e15, values, 0).astype(np.int64)


def _compact(values: Floats, digits: int) -> NDArray[np.datetime64]:
    """Year, month, day, hour, minute and second, as far as the digits reach."""
    number = _whole(values)
    day, clock = (number * 100 + 1, 0 * number) if digits == 6 else np.divmod(number, 10 ** (digits - 8))
    days = calendar_days(day // 10_000, day // 100 % 100, day % 100)
    return days + compact_clocks(clock * (100 if digits == 12 else 1))


def compact_clocks(numbers: NDArray[np.int64]) -> NDArray[np.timedelta64]:
    """93000 is half past nine."""
    hour, minute, second = numbers // 10_000, numbers // 100 % 100, numbers % 100
    clocks = (((hour * 60 + minute) * 60 + second) * 10**6).astype("m8[us]")
    return np.where((numbers >= 0) & (hour <= 24) & (minute < 60) & (second < 60), clocks, np.timedelta64("NaT", "us"))


def _joined_parts(number: int, digits: int) -> Parts:
    year = 10 ** (digits - 4)
    return Parts(number // year // 100, number // year % 100, number % year)


def _mostly_dates(values: Floats, digits: int) -> bool:
    parts = np.array([_joined_parts(int(number), digits)[:3] for number in values])
    first, second, third = parts.T
    if digits == 8 and not ((third > 1800) & (third < 2200)).all():
        return False
    readings = ((second, first), (first, second), (second, third))
    return any(((month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)).all() for month, day in readings)
