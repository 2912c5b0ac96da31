"""Raw values become a TimeSeries: in time order, without missing ones, and known as prices, levels or steps."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ordlib.checks import Floats, InputError, as_floats, require_choice
from ordlib.data import kinds
from ordlib.data.left_out import Cause, LeftOut
from ordlib.data.markers import find_markers
from ordlib.data.series import KINDS, TimeSeries
from ordlib.report import row_notes as series_notes
from ordlib.report.note import Note


@dataclass
class _Rows:
    values: Floats
    times: pd.DatetimeIndex | None
    unadjusted: Floats | None
    notes: list[Note]
    left_out: list[LeftOut] = field(default_factory=list)

    def take(self, chosen: NDArray[np.intp] | NDArray[np.bool_] | slice) -> None:
        parts = (self.times, self.unadjusted)
        self.times, self.unadjusted = (None if part is None else part[chosen] for part in parts)
        self.values = self.values[chosen]

    def leave_out(self, cause: Cause, dropped: NDArray[np.bool_], values: Floats | None = None) -> None:
        if dropped.any():
            times = None if self.times is None else self.times[dropped]
            facts = LeftOut(cause, (self.values if values is None else values)[dropped], times, np.flatnonzero(dropped))
            self.left_out.append(facts)
            self.notes.append(facts.note)
            self.take(~dropped)


def build_series(
    name: str,
    values: ArrayLike,
    times: ArrayLike | None,
    *,
    kind: str | None = None,
    priced: bool = False,
    markers: Sequence[float] | None = None,
    notes: Iterable[Note] = (),
    column: str | None = None,
    columns: Iterable[str] = (),
    unadjusted: ArrayLike | None = None,
) -> TimeSeries:
    """A series from values in any time order, with NaN where one is missing. Notes tell what was left out.

    With no `kind` the values decide, and `priced` says that the source calls them prices. Asking for "prices" when
    some are zero or below raises InputError. `markers` are the numbers that stand for a missing value, which are
    sought if they are not given.
    """
    if kind is not None:
        require_choice(kind, "kind", KINDS)
    raw = as_floats(values, "values")
    index = None if times is None else pd.DatetimeIndex(times).rename(None)
    if index is not None and len(index) != len(raw):
        raise InputError(f"There are {len(raw):,} values but {len(index):,} times. Give one time for each value.")

    rows = _Rows(raw, index, None if unadjusted is None else as_floats(unadjusted, "unadjusted closes"), list(notes))
    _put_in_time_order(rows)
    _leave_out_missing(rows, markers)
    if not len(rows.values):
        raise InputError(f'"{name}" has no values: every one is missing.')
    _keep_last_of_each_time(rows, kind)

    source: Literal["given", "header", "values"] = "given"
    if kind is None:
        if kinds.are_stray_negatives(rows.values):
            rows.leave_out("negative", rows.values < 0)
        kind = guess = kinds.detect_kind(rows.values, priced=priced)
        rows.notes += kinds.doubts_of_guess(rows.values, guess, priced=priced)
        source = "header" if priced and kind == "prices" else "values"
    elif kind == "prices":
        kinds.require_positive(name, rows.values)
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


def _put_in_time_order(rows: _Rows) -> None:
    if rows.times is None or rows.times.is_monotonic_increasing:
        return
    timed = ~rows.times.isna()
    if lost := np.count_nonzero(~timed & np.isfinite(rows.values)):
        rows.notes.append(series_notes.untimed(int(lost)))
    order = np.flatnonzero(timed)
    ticks = rows.times.asi8[order]
    forward, backward = np.count_nonzero(ticks[1:] > ticks[:-1]), np.count_nonzero(ticks[1:] < ticks[:-1])
    if backward > forward:
        # Newest first: of two rows with one time, the upper one is then the later.
        order, ticks = order[::-1], ticks[::-1]
    if forward and backward:
        rows.notes.append(series_notes.unsorted())
        order = order[np.argsort(ticks, kind="stable")]
    rows.take(order)


def _leave_out_missing(rows: _Rows, markers: Sequence[float] | None) -> None:
    if not (finite := np.isfinite(rows.values)).all():
        present = np.flatnonzero(finite)
        # Empty rows before the first value and after the last change no step.
        rows.take(slice(present[0], present[-1] + 1) if len(present) else slice(0))
        rows.leave_out("no value", ~np.isfinite(rows.values))
    if markers is not None:
        for marker in markers:
            rows.leave_out("given marker", rows.values == marker)
    elif len(rows.values):
        for marker in find_markers(rows.values):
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
