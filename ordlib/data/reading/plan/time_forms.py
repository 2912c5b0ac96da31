"""Whether a column of numbers could be times, and in which form."""

import numpy as np

from ordlib.checks import Floats
from ordlib.data.reading.values.numeric_times import compact_dates, epoch_scales, joined_parts


def in_order(values: Floats) -> bool:
    """Tell whether nearly all moves go one way. A table of many tickers starts over now and then."""
    moves = np.diff(values[np.isfinite(values)].clip(-1e300, 1e300))
    up, down = np.count_nonzero(moves > 0), np.count_nonzero(moves < 0)
    return bool(up + down > 0 and min(up, down) <= (up + down) / 20)


def is_even(values: Floats, tolerance: float = 0.01) -> bool:
    """Tell whether nearly all moves are of one size."""
    moves = np.diff(values[np.abs(values) < 1e100])
    return len(moves) > 0 and bool(np.isclose(moves, np.median(moves), rtol=tolerance, atol=0).mean() > 0.9)


def is_whole(values: Floats) -> bool:
    return not np.nansum(values % 1)


def are_years(values: Floats) -> bool:
    values = values[np.isfinite(values)]
    return len(values) > 0 and bool(np.mean((values >= 1600) & (values <= 2200)) >= 0.96)


def time_form(values: Floats, *, named: bool, leading: bool) -> str | None:
    """Name the form in which a sample of numbers would be dates, or give None.

    `named` says that the header calls them a time, and `leading` that they are the first column. Without either the
    test is strict, so that prices do not pass.
    """
    if not len(values) or np.abs(values).max() > 9e18:
        return None
    low, high = np.quantile(values, [0.02, 0.98], method="nearest")
    trusted = named or (leading and in_order(values))
    if (values % 1 == 0).all():
        for digits in (8, 6, 10, 12, 14):
            if 18 * 10 ** (digits - 2) <= low and high < 22 * 10 ** (digits - 2):
                real = np.mean(~np.isnat(compact_dates(values, digits))) > 0.95
                if real and (trusted or ((leading or digits > 6) and len(np.unique(values)) > 20)):
                    return f"compact {digits}"
        if trusted and are_years(values) and (named or (np.abs(np.diff(values)) >= 1).all()):
            return "year"
        for digits in (8, 6):
            if trusted and 10 ** (digits - 2) < high < 10**digits and (named or digits == 8 or low > 80_000):
                pairs = values // 10 ** (digits - 4) % 100
                if low > 100 and ((pairs >= 1) & (pairs <= 31)).all() and _mostly_dates(values, digits):
                    return f"joined {digits}"
    elif trusted and are_years(values) and in_order(values):
        months = np.round(values * 100, 6) % 100
        return "year.month" if np.isin(months, range(1, 13)).all() else "decimal year"
    ordered_epoch = not leading and in_order(values) and len(values) > 20 and high < 1.5 * low
    if (named and high >= 1e8) or ((trusted or ordered_epoch) and epoch_scales(values) is not None):
        return "epoch" if named or leading or (values % 1 == 0).all() else None
    if named:
        return "serial" if np.median(values) >= 10_000 and low > 1500 and high < 70_000 else None
    # Whole days, or whole seconds of a day.
    calendar = trusted and np.abs(values * 86_400 - np.round(values * 86_400)).max() < 0.1
    return "serial" if calendar and low >= 20_000 and high < 60_000 and _is_day_like(values) else None


def _is_day_like(values: Floats) -> bool:
    return bool((values % 1 == 0).all() or np.median(np.abs(np.diff(values))) < 1 or len(np.unique(values % 1)) < 3)


def _mostly_dates(values: Floats, digits: int) -> bool:
    """Tell whether numbers such as 31012024 are all possible dates in one order of day, month and year."""
    parts = np.array([joined_parts(int(number), digits)[:3] for number in values])
    first, second, third = parts.T
    if digits == 8 and not ((third > 1800) & (third < 2200)).all():
        return False
    readings = [(second, third)]
    # With the year last, one day moves the number by 100 or more. A spreadsheet's day number moves by 1.
    if values.max() >= 70_000 or len(values) < 3 or np.median(np.abs(np.diff(values))) >= 100 or np.ptp(third) < 2:
        readings += [(second, first), (first, second)]
    return any(((month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)).all() for month, day in readings)
