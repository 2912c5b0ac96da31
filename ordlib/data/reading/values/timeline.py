"""The columns that hold a date and its further parts become one time for each row."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ordlib.checks import Floats
from ordlib.data.reading.values.days import calendar_days, full_years
from ordlib.data.reading.values.numeric_times import counted_clocks, whole

# The least and the greatest value of each part that can follow a year or a date.
PARTS = {"month": (1, 12), "day": (1, 31), "day of year": (1, 366), "hour": (0, 25), "minute": (0, 59)}
PARTS |= {"second": (0, 60), "quarter": (1, 4), "week": (1, 53)}
UNDATED = ("clock alone", "elapsed")
_MONTHS = {"quarter": 3, "month": 1}
_SECONDS = {"week": 7 * 86_400, "day": 86_400, "day of year": 86_400, "hour": 3600, "minute": 60, "second": 1}


class TimeColumn(NamedTuple):
    """A column that holds the time or a part of it, with the `form` to read it in and its decimal `mark`.

    The first column of a time is "written", a "year", one of the forms of `read_numeric_dates`, or one of UNDATED. Any
    further one is one of PARTS, a written "clock", a "counted clock" (0930) or a "slot" (a numbered period of a day).
    """

    column: int
    form: str
    mark: str = "."


class TimePlan(NamedTuple):
    """The columns that make up the time. `order` is that of day and month, or None if the dates leave no choice."""

    columns: tuple[TimeColumn, ...] = ()
    order: str | None = None

    @property
    def indices(self) -> set[int]:
        return {part.column for part in self.columns}

    def extended(self, column: TimeColumn) -> "TimePlan":
        return self._replace(columns=(*self.columns, column))


def year_starts(values: Floats) -> pd.DatetimeIndex:
    years = whole(values).clip(0, 10_000)
    if np.nanmax(values, initial=0) < 100 and (known := values >= 0).any():
        years[known] = full_years(years[known])
    return pd.DatetimeIndex(calendar_days(years, np.ones_like(years), np.ones_like(years)).astype("M8[us]"))


def with_part(times: pd.DatetimeIndex, values: Floats, form: str) -> pd.DatetimeIndex:
    """Add a further part, such as the month or the hour, to each time. The result is NaT if no such time exists."""
    if form == "counted clock":
        return times + counted_clocks(values)
    if form == "slot":
        # Most days have the same number. One on which the clocks go back has more, which must fit into it too.
        counts = pd.Series(slots := values - np.nanmin(values)).groupby(times).transform("max") + 1
        return times + pd.to_timedelta((86_400 * slots / counts.clip(counts.median())).round().to_numpy(), unit="s")
    if form == "hour" and (values == 25).any():
        # The day on which the clocks go back has 25 hours, of which the third and fourth share the place of one.
        long_day = times.isin(times[values == 25])
        values = np.where(long_day, np.interp(values, [0, 2, 4, 25], [0, 2, 3, 24]), values)
    low, high = PARTS[form]
    real = (values >= low) & (values < high + 1)
    counts = np.where(real, values - low, 0)
    if form in _MONTHS:
        months = times.to_numpy().astype("M8[M]") + (_MONTHS[form] * counts.astype(np.int64)).astype("m8[M]")
        return pd.DatetimeIndex(months.astype("M8[us]")).where(real)
    moved = times + np.round(counts * _SECONDS[form] * 1e6).astype(np.int64).astype("m8[us]")
    if form in ("day", "day of year") and (late := np.flatnonzero(counts >= 28)).size:
        period = "M8[M]" if form == "day" else "M8[Y]"
        real[late] = moved.to_numpy()[late].astype(period) == times.to_numpy()[late].astype(period)
    return moved if real.all() else moved.where(real)
