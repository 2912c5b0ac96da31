"""Times as users write and read them: the date range to analyze, and a time in a sentence."""

import datetime
import re
from typing import TypeAlias

import numpy as np
import pandas as pd

from ordlib.checks import InputError
from ordlib.data.series import TimeSeries, rows_of

When: TypeAlias = str | datetime.date | np.datetime64 | None

_WHOLE_PERIOD = re.compile(r"\d{4}(-\d\d){0,2}")
# Only ISO dates: 03/04/2020 means two different days.
_ISO = re.compile(r"\d{4}(-\d\d(-\d\d([ T].+)?)?)?")


def time_text(time: pd.Timestamp) -> str:
    clock = "" if not (time.hour or time.minute or time.second) else " %H:%M:%S" if time.second else " %H:%M"
    return str(time.strftime(f"%Y-%m-%d{clock}"))


def bound_text(bound: When, name: str) -> str | None:
    """`start` or `end` as ISO text that means the same range."""
    if bound is None:
        return None
    text = bound.isoformat() if isinstance(bound, datetime.date) else str(bound).strip()
    try:
        if _ISO.fullmatch(text):
            pd.Timestamp(text)
            return text
    except (ValueError, OverflowError):
        pass
    raise InputError(f"{name} must be a date such as 2020-03-31 or 2020-03-31 09:30, not {bound!r}.")


def between(series: TimeSeries, start: When, end: When) -> TimeSeries:
    """The part from `start` to `end`, both included. A year, a month or a day as `end` includes all of it."""
    first, last = bound_text(start, "start"), bound_text(end, "end")
    if first is None and last is None:
        return series
    times = series.times
    if times is None:
        raise InputError("The series has no times, so it cannot be cut to a date range. Leave out start and end.")
    inside = np.ones(len(times), dtype=bool)
    if first is not None:
        inside &= _on_clock_of(times, first) >= pd.Timestamp(first)
    if last is not None and _WHOLE_PERIOD.fullmatch(last):
        inside &= _on_clock_of(times, last) <= pd.Period(last).end_time
    elif last is not None:
        inside &= _on_clock_of(times, last) <= pd.Timestamp(last)
    if not inside.any():
        raise InputError(
            f"No value lies from {first or 'the start'} to {last or 'the end'}: the series runs from "
            f"{time_text(times[0])} to {time_text(times[-1])}. Choose a range within that, with start before end."
        )
    return rows_of(series, inside)


def _on_clock_of(times: pd.DatetimeIndex, bound: str) -> pd.DatetimeIndex:
    """A bound with no UTC offset is read on the series' own clock."""
    if pd.Timestamp(bound).tz is None:
        return times.tz_localize(None)
    if times.tz is None:
        raise InputError(f"The series' times have no time zone, so leave the UTC offset out of {bound}.")
    return times
