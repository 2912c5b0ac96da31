"""How the values are spaced in time: the usual spacing, the wait before each value, and the gaps."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Flags, Floats
from ordlib.data.series import TimeSeries

DAY = 86_400.0
# Exchanges close for holidays on 3 to 7% of weekdays, and for at most eight in a row.
HOLIDAY_SHARE = 0.08
_LONGEST_HOLIDAY = 8
# In usual spacings: nearer to two than to one, so a row is missing.
GAP = 1.5
# Times are regular if at least this share of the waits match, and under this share are less than half as long.
_FEWEST_ON_TIME = 0.4
_MOST_EARLY = 0.05
# A wait is a gap if a quarter of so many waits on both sides are clearly shorter.
_NEIGHBORS = 10
# Among uneven waits, an outage is this many times as long as nine in ten of them.
_OUTAGE = 20
_SECONDS = {"fs": 1e-15, "ps": 1e-12, "ns": 1e-9, "µs": 1e-6, "ms": 1e-3, "s": 1, "min": 60, "h": 3_600, "day": DAY}


@dataclass(frozen=True, eq=False)
class Clock:
    """The wait from each row of a series to the next.

    Attributes
    ----------
    waits
        In usual spacings. A weekend or a holiday between daily bars counts as one.
    gaps
        Marks the waits that are much longer than their neighbors.
    regular
        Whether the rows have a usual spacing. If not, the median wait stands in for it.
    seconds
        The usual spacing, if there is one and it is a time.
    """

    waits: Floats
    gaps: Flags
    regular: bool = True
    seconds: float | None = None


def moments_of(series: TimeSeries, rows: NDArray[np.intp]) -> tuple[str, pd.Index]:
    """Say when these values were recorded: by "time" if there is a clock, and otherwise by "row", counted from 1."""
    if series.times is not None:
        return "time", series.times[rows]
    if series.elapsed is not None and series.elapsed_unit is not None:
        return "time", pd.Index(series.elapsed[rows])
    return "row", pd.Index((rows if series.elapsed is None else series.elapsed[rows].astype(int)) + 1)


def seconds_since_start(times: pd.DatetimeIndex) -> Floats:
    return np.asarray((times - times[0]) / pd.Timedelta(seconds=1))


def usual_wait(waits: Floats) -> float | None:
    """Give the usual spacing, or None if the times are uneven."""
    if not len(waits):
        return None
    # Gaps only ever lengthen a wait, so a low quantile still finds the spacing when they are many.
    usual = float(np.quantile(waits, 0.25, method="lower"))
    on_time = np.mean((waits >= 0.8 * usual) & (waits <= 1.25 * usual))
    if usual <= 0 or on_time < _FEWEST_ON_TIME or np.mean(waits < 0.45 * usual) >= _MOST_EARLY:
        return None
    # Where the stamps jitter, that quantile is too low.
    return float(np.median(waits[waits < 1.8 * usual]))


def is_daily(seconds: float | None) -> bool:
    return seconds is not None and 0.9 * DAY < seconds < 1.1 * DAY


def day_numbers(times: pd.DatetimeIndex) -> NDArray[np.int64]:
    """Count the days since the first daily bar. Rounded, since daylight saving can push a UTC time over midnight."""
    return np.rint(seconds_since_start(times) / DAY).astype(np.int64)


def clock_of(series: TimeSeries) -> Clock:
    ticks = series.elapsed if series.times is None else seconds_since_start(series.times)
    count = len(series.values) - 1
    if ticks is None or count < 2 or _is_the_value(np.diff(ticks), series.values):
        return Clock(np.ones(count), np.zeros(count, dtype=bool))
    waits = np.diff(ticks)
    unit = 1 if series.times is not None else _SECONDS.get(series.elapsed_unit or "")
    if series.tracks is not None:
        inside = np.diff(series.tracks) == 0
        frame = float(np.quantile(waits[inside], 0.25, method="lower")) if inside.any() else 1.0
        waits = np.where(inside, waits / frame, 2)
        return Clock(waits, waits > GAP, seconds=unit and unit * frame)
    if waits.min() <= 0:
        # The stamps are too coarse to tell the rows apart, so only a leap over several of them is known to be a gap.
        stamp = float(np.median(waits[waits > 0])) if waits.max() > 0 else 1.0
        gaps = waits > _OUTAGE * stamp if usual_wait(waits[waits > 0]) is None else waits > GAP * stamp
        return Clock(np.where(gaps, waits / stamp * len(waits) / np.count_nonzero(waits), 1), gaps)
    usual = usual_wait(waits)
    if series.times is not None and is_daily(usual):
        relative = _trading_days(series.times)
    else:
        relative = waits / (usual or np.median(waits))
    # A logger whose rate was changed has no one usual spacing, but still keeps time.
    keeps_time = usual is not None or np.mean(np.abs(np.diff(np.log(waits))) < 0.2) >= _FEWEST_ON_TIME
    gaps = _longer_than_neighbors(relative) if keeps_time else relative > _OUTAGE * np.quantile(relative, 0.9)
    if usual is not None:
        gaps &= relative > GAP
    return Clock(relative, gaps, usual is not None, usual and unit and usual * unit)


def _is_the_value(waits: Floats, values: Floats) -> bool:
    """Whether the values are the waits, as with the intervals between heartbeats. A long one is then no gap."""
    sample = slice(None, None, len(waits) // 2_000 + 1)
    if np.ptp(waits[sample]) < 0.01 * abs(waits[0]) or not 0 < np.ptp(values[:-1][sample] / 2) < 1e100:
        return False
    with np.errstate(invalid="ignore", divide="ignore"):
        return any(np.corrcoef(waits[sample], part[sample])[0, 1] > 0.99 for part in (values[1:], values[:-1]))


def _trading_days(times: pd.DatetimeIndex) -> Floats:
    days = day_numbers(times)
    bars_by_weekday = np.bincount(days % 7, minlength=7)
    trading = bars_by_weekday > 0.5 * bars_by_weekday.max()
    waits = np.diff(days // 7 * trading.sum() + np.cumsum(trading)[days % 7])
    # A market that trades all week has no holidays, and no market has this many.
    too_many = np.mean(waits > 1) > HOLIDAY_SHARE + 0.25 / np.sqrt(len(waits))
    return np.where(waits - 1 > (0 if trading.all() or too_many else _LONGEST_HOLIDAY), waits, 1.0)


def _longer_than_neighbors(waits: Floats) -> Flags:
    """Judge each wait against those around it, so that a change of rate is no gap."""
    padded, limits = np.pad(waits, _NEIGHBORS, mode="reflect"), waits / GAP
    shorter = np.zeros(len(waits), dtype=np.int8)
    for shift in range(2 * _NEIGHBORS + 1):
        shorter += padded[shift : shift + len(waits)] < limits
    return shorter >= _NEIGHBORS / 2


def grow_with_wait(steps: Floats, waits: Floats) -> bool:
    """Whether steps are larger after a longer wait, as returns are and readings such as delays are not."""
    long = waits > GAP * np.median(waits)
    if not long.any():
        return False
    sizes = np.abs(steps - np.median(steps))
    large = sizes > np.median(sizes)
    return bool(large[long].mean() - large.mean() > 1.5 / np.sqrt(np.count_nonzero(long)))
