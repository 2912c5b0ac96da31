"""Many short walks, such as the tracks of molecules, as one series."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ordlib.checks import Floats, InputError
from ordlib.data.building import build_series, floats_with_holes
from ordlib.data.header_words import time_unit
from ordlib.data.series import TimeSeries


def join_tracks(
    tracks: Iterable[ArrayLike | TimeSeries], *, name: str = "tracks", unit: str | None = None
) -> TimeSeries:
    """Join tracks into one series, in which no step leads from one track to the next.

    Parameters
    ----------
    tracks : iterable of array_like, pandas.Series or TimeSeries
        The positions of each track along one axis, with NaN for a missed frame. The index of a pandas series is its
        clock if it holds dates or durations, or has a name such as "frame".
    name : str, optional
        What the series is called.
    unit : str, optional
        The unit of the positions. By default it is that of the first TimeSeries.

    Returns
    -------
    TimeSeries
        A series of the kind "levels", with `tracks` numbered from 0.

    Examples
    --------
    >>> series = join_tracks([[0.0, 0.4, 0.1], [7.0, 6.5]], unit="µm")
    >>> series.values.tolist(), series.tracks.tolist()
    ([0.0, 0.4, 0.1, 7.0, 6.5], [0, 0, 0, 1, 1])
    """
    if isinstance(tracks, np.ndarray | pd.DataFrame) and tracks.ndim == 2:
        raise InputError(
            f"In a table of shape {tracks.shape} the rows or the columns could be the tracks. Pass list(array) for its "
            "rows, or list(array.T) for its columns. For a table with a column of tracks, use read_series."
        )
    items = list(tracks) if isinstance(tracks, Iterable) else []
    if not items or np.isscalar(items[0]):
        raise InputError("join_tracks takes a list of tracks, each of which is a row of positions.")
    values, clocks, units = zip(*map(_values_and_clock, items), strict=True)
    if len({(str(getattr(clock, "tz", "")), unit) for clock, unit in zip(clocks, units, strict=True)}) > 1:
        raise InputError("The tracks have clocks of different kinds. Give them one kind, or pass their values alone.")
    return build_series(
        name,
        np.concatenate(values),
        None if clocks[0] is None else clocks[0].append(list(clocks[1:])),
        elapsed_unit=units[0],
        tracks=np.repeat(np.arange(len(items)), list(map(len, values))),
        unit=unit or next((item.unit for item in items if isinstance(item, TimeSeries)), None),
    )


def _values_and_clock(track: Any) -> tuple[Floats, pd.Index | None, str | None]:
    """Split a track into its values, its clock and the clock's unit."""
    if isinstance(track, TimeSeries):
        if track.tracks is not None:
            raise InputError(f'"{track.name}" holds several tracks already. Pass each track by itself.')
        if track.elapsed is None:
            return track.values, track.times, None
        if track.elapsed_unit is not None:
            return track.values, pd.Index(track.elapsed), track.elapsed_unit
        rows = pd.Series(track.values, track.elapsed.astype(int))
        return rows.reindex(range(rows.index.max() + 1)).to_numpy(), None, None
    values, index = floats_with_holes(track), track.index if isinstance(track, pd.Series) else None
    if isinstance(index, pd.TimedeltaIndex):
        return values, index.total_seconds(), "s"
    if index is not None and index.name is not None and index.dtype.kind in "iuf":
        return values, index.astype(float), time_unit(str(index.name))
    return values, index if isinstance(index, pd.DatetimeIndex) else None, None
