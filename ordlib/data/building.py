"""Raw values become a TimeSeries: in time order, without missing ones, and of a known kind."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray

from ordlib.checks import Flags, Floats, InputError, as_floats, require_choice
from ordlib.data import clocks, kinds
from ordlib.data.left_out import Cause, LeftOut
from ordlib.data.markers import find_markers
from ordlib.data.series import KINDS, TimeSeries, clock_index
from ordlib.notes import Note, Severity


@dataclass
class _Rows:
    """The rows of a series while it is built, with those left out so far.

    `clock` holds dates or elapsed times, or else row numbers. `among` is the number of rows against which a note
    measures the share that was left out.
    """

    values: Floats
    clock: pd.Index
    unadjusted: Floats | None
    tracks: NDArray[np.intp] | None
    notes: list[Note]
    among: int
    left_out: list[LeftOut] = field(default_factory=list)

    def take(self, chosen: NDArray[np.intp] | Flags | slice) -> None:
        self.values, self.clock = self.values[chosen], self.clock[chosen]
        self.unadjusted = None if self.unadjusted is None else self.unadjusted[chosen]
        self.tracks = None if self.tracks is None else self.tracks[chosen]

    def leave_out(self, cause: Cause, dropped: Flags, values: Floats | None = None) -> None:
        if dropped.any():
            values = (self.values if values is None else values)[dropped]
            self.left_out.append(facts := LeftOut(cause, values, self.clock[dropped], self.among))
            self.notes += filter(None, [facts.note])
            self.take(~dropped)


def build_series(
    name: str,
    values: ArrayLike,
    clock: pd.Index | None,
    *,
    elapsed_unit: str | None = "",
    tracks: NDArray[np.intp] | None = None,
    unit: str | None = None,
    kind: str | None = None,
    saved_as: str | None = None,
    priced: bool = False,
    markers: Sequence[float] | None = None,
    notes: Iterable[Note] = (),
    column: str | None = None,
    columns: Iterable[str] = (),
    unadjusted: ArrayLike | None = None,
) -> TimeSeries:
    """Make a series from values in any order, with NaN where one is missing. Its notes tell what was left out.

    `clock` holds dates or elapsed times. `tracks` gives each row the number of its track, or -1 if it has none.
    With no `kind` the values decide, unless the series was `saved_as` one. `priced` says that the source calls them
    prices. Asking for "prices" when some are zero or below raises InputError. `markers` are the numbers that stand for
    a missing value, which are sought if they are not given.
    """
    if kind is not None:
        require_choice(kind, "kind", KINDS)
    raw = floats_with_holes(values)
    quoted = None if unadjusted is None else as_floats(unadjusted, "unadjusted closes")
    index = pd.RangeIndex(len(raw)) if clock is None else clock.rename(None)
    if len(index) != len(raw):
        raise InputError(f"There are {len(raw):,} values but {len(index):,} times. Give one time for each value.")
    if clock is None and tracks is not None:
        index = pd.Index(pd.Series(tracks).groupby(tracks).cumcount())
    rows = _Rows(raw, index, quoted, tracks, list(notes), len(raw))
    header = f"{name} {column or ''}"  # In a long table it is the name that says what was measured.
    if tracks is None:
        was_in_order = _put_in_time_order(rows)
        _leave_out_missing(rows, markers, priced or kind == "prices")
        if markers is None and not (kind or saved_as) and kinds.are_prices_but_for_zeros(rows.values, header, unit):
            _leave_out_markers(rows, priced=True)
        _handle_repeated_times(rows, was_in_order)
    else:
        _put_in_track_order(rows, tracks)
        _leave_out_missing(rows, markers, priced or kind == "prices")
        _check_tracks(rows, name)
        saved_as = saved_as or "levels"
    if not len(rows.values):
        raise InputError(f'"{name}" has no values: every one is missing.')

    source: Literal["given", "header", "values"] = "given"
    if kind is None and saved_as and (saved_as != "prices" or rows.values.min() > 0):
        kind, source = saved_as, "header"
        rows.notes += kinds.doubts_of_given(rows.values, kind) if tracks is None else []
    elif kind is None:
        if kinds.are_stray_negatives(rows.values, header, unit, priced=priced):
            rows.leave_out("negative", rows.values < 0)
        kind, source, doubts, base = kinds.guess_kind(rows.values, header, unit, priced=priced)
        rows.values = rows.values + base
        rows.notes += doubts
        rows.notes += [Note("event_times")] if clock is None and kind == "levels" and _only_rises(rows.values) else []
    elif kind == "prices":
        kinds.require_positive(name, rows.values)
    if _has_lost_digits(rows.values):
        rows.notes.append(Note("digits", severity=Severity.VOID))

    dated = isinstance(rows.clock, pd.DatetimeIndex)
    has_holes = any(facts.cause != "empty end" for facts in rows.left_out)
    has_elapsed = not dated and (clock is not None or tracks is not None or has_holes)
    quoted = rows.unadjusted
    return TimeSeries(
        name,
        rows.values.copy(),  # It may still be the caller's array.
        rows.clock if dated else None,
        kind,
        tuple(rows.notes),
        column=column,
        columns=tuple(columns),
        unadjusted=None if quoted is None else np.where(np.isfinite(quoted) & (quoted > 0), quoted, np.nan),
        unit=unit,
        elapsed=rows.clock.to_numpy(float, copy=True) if has_elapsed else None,
        elapsed_unit=None if dated or clock is None else elapsed_unit,
        tracks=rows.tracks,
        kind_source=source,
        priced=priced,
        left_out=tuple(rows.left_out),
    )


def floats_with_holes(values: Any) -> Floats:
    """Turn one row of numbers into floats, with NaN for each that is masked, None or pd.NA."""
    if isinstance(values, np.ma.MaskedArray):
        values = np.ma.filled(values if values.dtype.kind == "f" else values.astype(float), np.nan)
    elif isinstance(values, list | tuple) or getattr(values, "dtype", None) == np.dtype(object):
        values = [np.nan if item is pd.NA else item for item in values]
    elif isinstance(values, pd.Series | pd.Index) and values.dtype.kind in "biuf":
        is_single = values.dtype.kind == "f" and getattr(values.dtype, "itemsize", 8) == 4
        values = values.to_numpy(np.float32 if is_single else float, na_value=np.nan)
    if isinstance(values, np.ndarray) and values.dtype == np.float32 and values.ndim == 1:
        # As it is printed: 1.2, not 1.2000000477, whose last digits would hide the rounding.
        values = pa.array(values).cast(pa.string()).cast(pa.float64()).to_numpy()
    return as_floats(values, "values")


def with_kind(series: TimeSeries, kind: str) -> TimeSeries:
    """Give the series the kind that the user asks for, and undo the notes and changes that came from guessing it."""
    if kind != "prices":
        series = _without_base(_with_negatives(series))
    notes = [note for note in series.notes if note.code not in ("kind", "levels", "event_times")]
    notes += kinds.doubts_of_given(series.values, kind) if series.tracks is None else []
    return replace(series, kind=kind, notes=tuple(notes), kind_source="given")


def rows_by_cause(found: Iterable[TimeSeries]) -> Counter[str]:
    """Count the rows that the series have "used", and those that they left out for each cause."""
    counts: Counter[str] = Counter()
    for series in found:
        counts["used"] += len(series.values)
        for rows in series.left_out:
            counts[rows.cause] += len(rows.values)
    return counts


def _with_negatives(series: TimeSeries) -> TimeSeries:
    """Put back the negative values that were left out because the series was taken for prices."""
    negative = next((facts for facts in series.left_out if facts.cause == "negative"), None)
    clock, dated = clock_index(series), series.times is not None
    # A caller may have cut the values or taken the clock away since, and then the rows have no place to go back to.
    if negative is None or len(clock) != len(series.values) or dated != isinstance(negative.clock, pd.DatetimeIndex):
        return series
    places = clock.searchsorted(negative.clock)
    clock = clock.append(negative.clock).sort_values()
    return replace(
        series,
        values=np.insert(series.values, places, negative.values),
        times=clock if dated else None,
        elapsed=None if dated else clock.to_numpy(float),
        unadjusted=None if series.unadjusted is None else np.insert(series.unadjusted, places, np.nan),
        notes=tuple(note for note in series.notes if note != negative.note),
        left_out=tuple(facts for facts in series.left_out if facts is not negative),
    )


def _without_base(series: TimeSeries) -> TimeSeries:
    """Turn a cumulative return that was read as a price back into what the source holds."""
    for note in series.notes:
        if note.code == "cumulative_return":
            notes = tuple(other for other in series.notes if other is not note)
            return replace(series, values=series.values - note.facts["base"], notes=notes)
    return series


def _only_rises(values: Floats) -> bool:
    return len(values) >= kinds.SHORT and bool((values[1:] > values[:-1]).all())


def _has_lost_digits(values: Floats) -> bool:
    """Tell whether the values are so large (above 2⁵³) that a usual step spans only a few neighboring floats."""
    if len(values) < 2 or not 2.0**53 < abs(values[0]) < 1e100:
        return False
    return bool(np.median(np.abs(np.diff(values.clip(-1e100, 1e100)))) < 10 * np.spacing(abs(values[0])))


def _leave_out_untimed(rows: _Rows) -> None:
    if rows.clock.hasnans:
        rows.leave_out("empty end", rows.clock.isna() & ~np.isfinite(rows.values))
        rows.leave_out("no time", rows.clock.isna())


def _put_in_time_order(rows: _Rows) -> bool:
    """Sort the rows by time, and return whether they were in order already, oldest or newest first."""
    _leave_out_untimed(rows)
    if rows.clock.is_monotonic_increasing and rows.clock.is_unique:
        return True
    moves = np.diff(clocks.ticks_of(rows.clock))
    if np.count_nonzero(moves < 0) > np.count_nonzero(moves > 0):
        # Newest first: of two rows with one time, the upper one is then the later.
        rows.take(slice(None, None, -1))
    if isinstance(rows.clock, pd.DatetimeIndex):
        rows.clock, hours = clocks.with_repeated_hours_spread(rows.clock)
        rows.notes += [Note("repeated_times", {"count": hours, "kept": "hours"})] if hours else []
    else:
        rows.clock, restarts = clocks.with_restarts_continued(rows.clock, rows.values)
        rows.notes += [Note("restarts", {"count": restarts}, Severity.NOTICE)] if restarts else []
    if rows.clock.is_monotonic_increasing:
        return True
    rows.notes.append(Note("unsorted"))
    rows.take(np.argsort(clocks.ticks_of(rows.clock), kind="stable"))
    return False


def _leave_out_missing(rows: _Rows, markers: Sequence[float] | None, priced: bool) -> None:
    finite = np.isfinite(rows.values)
    rows.leave_out("empty end", ~(np.logical_or.accumulate(finite) & np.logical_or.accumulate(finite[::-1])[::-1]))
    rows.among -= sum(len(facts.values) for facts in rows.left_out if facts.cause == "empty end")
    rows.leave_out("no value", ~np.isfinite(rows.values))
    for marker in markers or ():
        rows.leave_out("given marker", rows.values == marker)
    if markers is None:
        _leave_out_markers(rows, priced)


def _leave_out_markers(rows: _Rows, priced: bool) -> None:
    for marker in find_markers(rows.values, priced=priced):
        rows.leave_out("found marker", rows.values == marker)


def _handle_repeated_times(rows: _Rows, was_in_order: bool) -> None:
    """Keep the last row of each time, unless the stamps are only too coarse to tell real rows apart."""
    if rows.clock.is_unique:
        return
    repeated = rows.clock.duplicated(keep="last")
    if was_in_order and clocks.are_coarse(repeated, rows.values):
        facts = {"count": int(repeated.sum()), "kept": "rows"}
        rows.notes.append(Note("repeated_times", facts, Severity.NOTICE))
        if repeated[:-1].all():  # One time for all rows is no clock.
            rows.clock = pd.RangeIndex(len(repeated))
    else:
        differs = np.append(rows.values[:-1] != rows.values[1:], False)
        rows.leave_out("repeated time", repeated, differs.astype(np.float64))


def _put_in_track_order(rows: _Rows, tracks: NDArray[np.intp]) -> None:
    if len(tracks) and tracks.max() < 0:
        raise InputError('No row belongs to a track: choose another column as the track, or "none".')
    rows.leave_out("no track", tracks < 0)
    _leave_out_untimed(rows)
    assert rows.tracks is not None
    ticks, moves = clocks.ticks_of(rows.clock), np.diff(rows.tracks)
    if (moves < 0).any() or (np.diff(ticks)[moves == 0] < 0).any():
        # One key of whole numbers sorts several times as fast as two keys do.
        ranks, distinct = pd.factorize(ticks, sort=True)
        rows.take(np.argsort(rows.tracks * len(distinct) + ranks))


def _check_tracks(rows: _Rows, name: str) -> None:
    """Leave out both rows of a time that a track has twice, as after a cell divides, and renumber the tracks."""
    assert rows.tracks is not None
    twice = np.zeros(len(rows.values), dtype=bool)
    twice[1:] = (np.diff(rows.tracks) == 0) & (np.diff(clocks.ticks_of(rows.clock)) == 0)
    rows.leave_out("twice in a track", twice | np.roll(twice, -1))
    starts = np.diff(rows.tracks, prepend=-1) != 0
    if len(starts) and starts.all():
        raise InputError(
            f'The tracks of "{name}" are all too short: each has one point, and a step needs two. '
            'If they are no tracks, set the track to "none".'
        )
    rows.tracks = np.cumsum(starts) - 1
