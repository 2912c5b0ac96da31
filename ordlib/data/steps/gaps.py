"""How the values are spaced in time: the size of a bar, the steps across gaps, and uneven times."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats

DAY = 86_400.0
# Exchanges close for holidays on 3 to 7% of weekdays, and for at most eight in a row.
HOLIDAY_SHARE = 0.08
_LONGEST_HOLIDAY = 8
# In bars: nearer to two than to one, so a bar is missing.
_GAP = 1.5
# Times have a bar if at least this share of the spans match it, and under this share are less than half of it.
_FEWEST_ON_TIME = 0.4
_MOST_EARLY = 0.05


@dataclass(frozen=True, eq=False)
class Spacing:
    """`spans` holds the seconds from each time to the next. `bar` is the usual span, or None if times are uneven."""

    spans: Floats
    bar: float | None

    @property
    def daily(self) -> bool:
        return self.bar is not None and 0.9 * DAY < self.bar < 1.1 * DAY

    @property
    def intraday(self) -> bool:
        return self.bar is not None and self.bar <= 0.9 * DAY


def seconds(times: pd.DatetimeIndex) -> Floats:
    """The time since the first."""
    return np.asarray((times - times[0]) / pd.Timedelta(seconds=1))


def spacing_of(times: pd.DatetimeIndex) -> Spacing:
    spans = np.diff(seconds(times))
    if not len(spans):
        return Spacing(spans, None)
    # Gaps only ever lengthen a span, so a low quantile still finds the bar when they are many.
    bar = float(np.quantile(spans, 0.25, method="lower"))
    on_time = np.mean((spans >= 0.8 * bar) & (spans <= 1.25 * bar))
    early = np.mean(spans < 0.45 * bar)
    return Spacing(spans, bar if bar > 0 and on_time >= _FEWEST_ON_TIME and early < _MOST_EARLY else None)


def day_numbers(times: pd.DatetimeIndex) -> NDArray[np.int64]:
    """Days since the first daily bar. Rounded, since daylight saving can push a UTC time over midnight."""
    return np.rint(seconds(times) / DAY).astype(np.int64)


def find_gaps(times: pd.DatetimeIndex, spacing: Spacing) -> NDArray[np.bool_]:
    """Which spans cross a gap. Weekends and holidays in daily bars do not."""
    if spacing.bar is None:
        return np.zeros(len(spacing.spans), dtype=bool)
    if not spacing.daily:
        return spacing.spans > _GAP * spacing.bar
    days = day_numbers(times)
    bars_by_weekday = np.bincount(days % 7, minlength=7)
    trading = bars_by_weekday > 0.5 * bars_by_weekday.max()
    trading_days = days // 7 * trading.sum() + np.cumsum(trading)[days % 7]
    skipped = np.diff(trading_days) - 1
    # A market that trades all week has no holidays, and no market has this many.
    too_many = np.mean(skipped > 0) > HOLIDAY_SHARE + 0.25 / np.sqrt(len(skipped))
    return skipped > (0 if trading.all() or too_many else _LONGEST_HOLIDAY)


def grow_with_span(steps: Floats, spans: Floats) -> bool:
    """Whether steps are larger after a longer wait, as returns are and readings such as delays are not."""
    long = spans > _GAP * np.median(spans)
    if not long.any():
        return False
    sizes = np.abs(steps - np.median(steps))
    large = sizes > np.median(sizes)
    return bool(large[long].mean() - large.mean() > 1.5 / np.sqrt(np.count_nonzero(long)))
