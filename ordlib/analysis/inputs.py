"""Whatever `analyze` is given becomes a TimeSeries: an array, a pandas series or a table."""

from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ordlib.checks import InputError, as_floats, finite_floats, require_choice
from ordlib.data.building import build_series, floats_with_holes, with_kind
from ordlib.data.clocks import ticks_of
from ordlib.data.reading import read_series
from ordlib.data.reading.spelling.cells import tidy
from ordlib.data.series import KINDS, ROW_FIELDS, TimeSeries, clock_index


def as_series(given: TimeSeries | ArrayLike, kind: str | None) -> TimeSeries:
    """Turn what was given into a checked TimeSeries that shares no values with it, of `kind` if that is named."""
    if isinstance(given, TimeSeries):
        return _own_copy(given) if kind is None else with_kind(_own_copy(given), kind)
    if kind is None:
        return _from_values(given, None)
    with suppress(InputError):
        return with_kind(_from_values(given, kind), kind)
    # Prices need be positive only within the date range, so that is checked later.
    return with_kind(_from_values(given, "levels" if kind == "prices" else kind), kind)


def _own_copy(series: TimeSeries) -> TimeSeries:
    """Check a copy of the series, since anyone can make a TimeSeries."""
    require_choice(series.kind, "kind", KINDS)
    series = replace(
        series,
        values=finite_floats(series.values, "values").copy(),
        times=None if series.times is None else pd.DatetimeIndex(series.times),
        unadjusted=None if series.unadjusted is None else as_floats(series.unadjusted, "unadjusted closes"),
        elapsed=None if series.elapsed is None else finite_floats(series.elapsed, "elapsed times"),
        tracks=None if series.tracks is None else pd.factorize(np.ravel(series.tracks))[0],
    )
    if not len(series.values):
        raise InputError(f'"{series.name}" has no values.')
    for name in ROW_FIELDS:
        if (part := getattr(series, name)) is not None and len(part) != len(series.values):
            raise InputError(f"A TimeSeries needs as many {name} as values, not {len(part):,}.")
    next_track = np.diff(np.zeros(len(series.values)) if series.tracks is None else series.tracks)
    if (next_track < 0).any():
        raise InputError("The values of a TimeSeries must be sorted by track. Use join_tracks to make one.")
    clock = clock_index(series)
    if clock.hasnans or (np.diff(ticks_of(clock)) < 0)[next_track == 0].any():
        raise InputError("The times of a TimeSeries must rise. Pass a pandas series to have them sorted.")
    return series


def _from_values(given: Any, kind: Any) -> TimeSeries:
    if isinstance(given, list | tuple) and given and isinstance(given[0], TimeSeries):
        raise InputError("analyze takes one series, and read_series gives a list. Pass one, or use join_tracks.")
    if isinstance(given, str):
        raise InputError("analyze takes values, not a name. Use read_series for a file, or fetch_series for a ticker.")
    if isinstance(given, pd.DataFrame) and (given.shape[1] != 1 or given.columns.nlevels > 1):
        return _only_series(given, kind=kind)
    if isinstance(given, pd.DataFrame | pd.Series):
        column = given.iloc[:, 0] if given.ndim > 1 else given
        name = "series" if column.name is None else str(column.name)
        index = column.index.set_names([None if label == name else label for label in column.index.names])
        # The column is asked for, so that it is never taken for a time or a flag, nor the index for values.
        header = tidy(name) or "series"
        found = _only_series(pd.DataFrame({header: floats_with_holes(column)}, index), kind=kind, column=header)
        return replace(found, name=name, column=None, columns=())
    if isinstance(given, list | tuple) and given and isinstance(given[0], list | tuple | np.ndarray | pd.Series):
        raise InputError("The values must be one row of numbers. If these rows are tracks, pass join_tracks(values).")
    if isinstance(given, np.ndarray) and given.ndim == 2:
        raise InputError(
            f"The values must be one row of numbers, not an array of shape {given.shape}. If each row is a track, "
            "pass join_tracks(list(values)), and if each column is, join_tracks(list(values.T))."
        )
    return build_series("series", given, None, kind=kind)


def _only_series(table: pd.DataFrame, **options: Any) -> TimeSeries:
    found = read_series(table, **options)
    # Names that follow each other in time, as futures contracts do, are one series.
    spans = [one.times for one in found if one.times is not None]
    if spans[1:] and all(earlier[-1] < later[0] for earlier, later in pairwise(spans)):
        found = read_series(table, by="none", **options)
    if found[1:]:
        *first, last = [one.name for one in found[:3]] + ([f"{len(found) - 3} more"] if found[3:] else [])
        named = f"{', '.join(first)} and {last}"
        raise InputError(
            f"analyze takes one series, and this table holds {len(found)}: {named}. "
            "Pass one of them, or use summarize for all."
        )
    return found[0]
