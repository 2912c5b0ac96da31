"""Raw values become a TimeSeries: in time order, without missing ones, and known as prices, levels or steps."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ordlib.checks import Floats, InputError, as_floats, require_choice
from ordlib.data import kinds
from ordlib.data.clock_changes import with_repeated_hours_spread
from ordlib.data.left_out import Cause, LeftOut
from ordlib.data.markers import find_markers
from ordlib.data.series import KINDS, TimeSeries
from ordlib.notes import Note
from ordlib.report import row_notes as series_notes


@dataclass
class _Rows:
    values: Floats
    times: pd.DatetimeIndex | None
    unadjusted: Floats | None
    notes: list[Note]
    among: int
    left_out: list[LeftOut] = field(default_factory=list)

    def take(self, chosen: NDArray[np.intp] | NDArray[np.bool_] | slice) -> None:
        parts = (self.times, self.unadjusted)
        self.times, self.unadjusted = (None if part is None else part[chosen] for part in parts)
        self.values = self.values[chosen]

    def leave_out(self, cause: Cause, dropped: NDArray[np.bool_], values: Floats | None = None) -> None:
        if dropped.any():
            times = None if self.times is None else self.times[dropped]
            values = (self.values if values is None else values)[dropped]
            self.left_out.append(facts := LeftOut(cause, values, times, np.flatnonzero(dropped), self.among))
            self.notes += filter(None, [facts.note])
            self.take(~dropped)


def build_series(
    name: str,
    values: ArrayLike,
    times: ArrayLike | None,
    *,
    kind: str | None = None,
    saved_as: str | None = None,
    priced: bool = False,
    markers: Sequence[float] | None = None,
    notes: Iterable[Note] = (),
    column: str | None = None,
    columns: Iterable[str] = (),
    unadjusted: ArrayLike | None = None,
) -> TimeSeries:
    """A series from values in any time order, with NaN where one is missing. Notes tell what was left out.

    With no `kind` the values decide, unless the series was `saved_as` one. `priced` says that the source calls them
    prices. Asking for "prices" when some are zero or below raises InputError. `markers` are the numbers that stand for
    a missing value, which are sought if they are not given.
    """
    if kind is not None:
        require_choice(kind, "kind", KINDS)
    raw = as_floats(values, "values")
    index = None if times is None else pd.DatetimeIndex(times).rename(None)
    if index is not None and len(index) != len(raw):
        raise InputError(f"There are {len(raw):,} values but {len(index):,} times. Give one time for each value.")

    quoted = None if unadjusted is None else as_floats(unadjusted, "unadjusted closes")
    rows = _Rows(raw, index, quoted, list(notes), len(raw))
    _put_in_time_order(rows)
    _leave_out_missing(rows, markers, priced or kind == "prices")
    if not len(rows.values):
        raise InputError(f'"{name}" has no values: every one is missing.')
    _keep_last_of_each_time(rows, kind)

    source: Literal["given", "header", "values"] = "given"
    if kind is None and saved_as and (saved_as != "prices" or rows.values.min() > 0):
        kind, source = saved_as, "header"
        rows.notes += kinds.doubts_of_given(rows.values, kind)
    elif kind is None and not priced and times is None and _only_rises(rows.values):
        kind, source = "levels", "values"
        rows.notes.append(series_notes.only_rising())
    elif kind is None:
        if kinds.are_stray_negatives(rows.values):
            rows.leave_out("negative", rows.values < 0)
        kind = guess = kinds.detect_kind(rows.values, priced=priced)
        rows.notes += kinds.doubts_of_guess(rows.values, guess, priced=priced)
        source = "header" if priced and kind == "prices" else "values"
    elif kind == "prices":
        kinds.require_positive(name, rows.values)
    if _has_lost_digits(rows.values):
        rows.notes.append(series_notes.too_many_digits())
    quoted = rows.unadjusted
    return TimeSeries(
        name,
        rows.values.copy(),  # It may still be the caller's array.
        rows.times,
        kind,
        tuple(rows.notes),
        column=column,
        columns=tuple(columns),
        unadjusted=None if quoted is None else np.where(np.isfinite(quoted) & (quoted > 0), quoted, np.nan),
        kind_source=source,
        priced=priced,
        left_out=tuple(rows.left_out),
    )


def with_kind(series: TimeSeries, kind: str) -> TimeSeries:
    """The series as the user says it is. What was said and done only because of a guess is taken back."""
    if kind != "prices":
        series = _with_negatives(series)
    notes = [note for note in series.notes if note.code not in ("kind", "levels")]
    notes += kinds.doubts_of_given(series.values, kind)
    return replace(series, kind=kind, notes=tuple(notes), kind_source="given")


def rows_by_cause(found: Iterable[TimeSeries]) -> Counter[str]:
    """How many rows the series have "used", and how many they left out for each cause."""
    counts: Counter[str] = Counter()
    for series in found:
        counts["used"] += len(series.values)
        for rows in series.left_out:
            counts[rows.cause] += len(rows.values)
    return counts


def _with_negatives(series: TimeSeries) -> TimeSeries:
    negative = next((facts for facts in series.left_out if facts.cause == "negative"), None)
    # A caller may have cut or replaced the values since, and then the rows have no place to go back to.
    if negative is None or (series.times is None) != (negative.times is None):
        return series
    times = series.times
    places = negative.places - np.arange(len(negative.places)) if times is None else times.searchsorted(negative.times)
    if places[-1] > len(series.values):
        return series
    return replace(
        series,
        values=np.insert(series.values, places, negative.values),
        times=None if times is None else times.append(negative.times).sort_values(),
        unadjusted=None if series.unadjusted is None else np.insert(series.unadjusted, places, np.nan),
        notes=tuple(note for note in series.notes if note != negative.note),
        left_out=tuple(facts for facts in series.left_out if facts is not negative),
    )


def _only_rises(values: Floats) -> bool:
    return len(values) >= kinds.SHORT and bool((values[1:] > values[:-1]).all())


def _has_lost_digits(values: Floats) -> bool:
    """Above 2⁵³ not every whole number is a float. That matters if the usual step is only a few such gaps."""
    if len(values) < 2 or not 2.0**53 < abs(values[0]) < 1e100:
        return False
    return bool(np.median(np.abs(np.diff(values.clip(-1e100, 1e100)))) < 10 * np.spacing(abs(values[0])))


def _put_in_time_order(rows: _Rows) -> None:
    if rows.times is None or (rows.times.is_monotonic_increasing and rows.times.is_unique):
        return
    rows.leave_out("empty end", rows.times.isna() & ~np.isfinite(rows.values))
    rows.leave_out("no time", rows.times.isna())
    moves = np.diff(rows.times.asi8)
    if np.count_nonzero(moves < 0) > np.count_nonzero(moves > 0):
        # Newest first: of two rows with one time, the upper one is then the later.
        rows.take(slice(None, None, -1))
    rows.times, hours = with_repeated_hours_spread(rows.times)
    if hours:
        rows.notes.append(series_notes.repeated_hours(hours))
    if not rows.times.is_monotonic_increasing:
        rows.notes.append(series_notes.unsorted())
        rows.take(np.argsort(rows.times.asi8, kind="stable"))


def _leave_out_missing(rows: _Rows, markers: Sequence[float] | None, priced: bool) -> None:
    finite = np.isfinite(rows.values)
    rows.leave_out("empty end", ~(np.logical_or.accumulate(finite) & np.logical_or.accumulate(finite[::-1])[::-1]))
    rows.among -= sum(len(facts.values) for facts in rows.left_out if facts.cause == "empty end")
    rows.leave_out("no value", ~np.isfinite(rows.values))
    if markers is not None:
        for marker in markers:
            rows.leave_out("given marker", rows.values == marker)
    elif len(rows.values):
        for marker in find_markers(rows.values, priced=priced):
            rows.leave_out("found marker", rows.values == marker)


def _keep_last_of_each_time(rows: _Rows, kind: str | None) -> None:
    if rows.times is None:
        return
    ticks, values = rows.times.asi8, rows.values
    replaced = np.append(ticks[:-1] == ticks[1:], False)
    if not replaced.any():
        return
    differs = np.append(values[:-1] != values[1:], False)
    many = np.count_nonzero(replaced & differs) > 0.6 * len(values) > kinds.SHORT
    if many and (kind or kinds.detect_kind(values)) == "steps":
        # A later price replaces an earlier one, but the many delays of one day are each a step.
        rows.notes.append(series_notes.shared_times())
        rows.times = None
    else:
        rows.leave_out("repeated time", replaced, differs.astype(np.float64))
