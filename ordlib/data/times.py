"""Cut a series to the date range that the user asks for."""

import datetime
import re
from dataclasses import replace
from typing import TypeAlias

import numpy as np
import pandas as pd

from ordlib.checks import Flags, InputError
from ordlib.data.iso_times import span_text
from ordlib.data.series import TimeSeries, rows_of

When: TypeAlias = str | datetime.date | np.datetime64 | None

_WHOLE_PERIOD = re.compile(r"\d{4}(-\d\d){0,2}")
# Only ISO dates: 03/04/2020 means two different days.
_ISO = re.compile(r"\d{4}(-\d\d(-\d\d([ T].+)?)?)?")


def bound_text(bound: When, name: str) -> str | None:
    """Check `start` or `end`, and write it as ISO text that means the same range."""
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
    """Cut a series from `start` to `end`, both included. A year, a month or a day as `end` includes all of it."""
    first, last = bound_text(start, "start"), bound_text(end, "end")
    if first is None and last is None:
        return series
    times = series.times
    if times is None:
        raise InputError("The series has no times, so it cannot be cut to a date range. Leave out start and end.")
    inside = _inside(times, first, last)
    if not inside.any():
        raise InputError(
            f"No value lies from {first or 'the start'} to {last or 'the end'}: the series runs from "
            f"{span_text(times)}. Choose a range within that, with start before end."
        )
    return _with_notes_recounted(rows_of(series, inside), first, last)


def _with_notes_recounted(series: TimeSeries, first: str | None, last: str | None) -> TimeSeries:
    """Count only the left-out rows within the range. Those with no time may lie anywhere, so they always count."""
    parts = [
        facts.only(facts.clock.isna() | _inside(facts.clock, first, last))
        if isinstance(facts.clock, pd.DatetimeIndex)
        else facts
        for facts in series.left_out
    ]
    among = len(series.values) + sum(len(part.values) for part in parts if part.cause != "empty end")
    parts = [replace(part, among=among) for part in parts]
    recounted = {old.note: new.note for old, new in zip(series.left_out, parts, strict=True)}
    notes = tuple(filter(None, (recounted.get(note, note) for note in series.notes)))
    return replace(series, notes=notes, left_out=tuple(part for part in parts if len(part.values)))


def _inside(times: pd.DatetimeIndex, first: str | None, last: str | None) -> Flags:
    inside = np.ones(len(times), dtype=bool)
    if first is not None:
        inside &= _on_clock_of(times, first) >= pd.Timestamp(first)
    if last is not None and _WHOLE_PERIOD.fullmatch(last):
        # In NumPy's terms, since pandas 2 cannot count nanoseconds as far as the year 9999.
        inside &= _on_clock_of(times, last) < pd.Timestamp((np.datetime64(last) + 1).astype("datetime64[s]"))
    elif last is not None:
        inside &= _on_clock_of(times, last) <= pd.Timestamp(last)
    return inside


def _on_clock_of(times: pd.DatetimeIndex, bound: str) -> pd.DatetimeIndex:
    """Make the times comparable with a bound. A bound with no UTC offset means the series' local time."""
    if pd.Timestamp(bound).tz is None:
        return times.tz_localize(None)
    if times.tz is None:
        raise InputError(f"The series' times have no time zone, so leave the UTC offset out of {bound}.")
    return times
