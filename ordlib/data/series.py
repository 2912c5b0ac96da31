"""What every source of data gives: a TimeSeries, with notes on how it was read."""

from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Literal, get_args

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Flags, Floats, Kind
from ordlib.data.left_out import LeftOut
from ordlib.notes import Note

KINDS: tuple[Kind, ...] = get_args(Kind)
ROW_FIELDS = ("values", "times", "unadjusted", "elapsed", "tracks")  # Those with one entry for each value.


@dataclass(frozen=True, eq=False)
class TimeSeries:
    """The values of one instrument or measurement, oldest first, without the missing ones.

    Attributes
    ----------
    name : str
        What the series is called in sentences and charts.
    values : ndarray
        Finite numbers.
    times : DatetimeIndex or None
        The date of each value. Times never fall, and repeat only where the source's stamps are too coarse.
    kind : {"prices", "levels", "steps", "angles"}
        What a step is: a log return, a difference, the value itself, or the shorter turn.
    notes : tuple of Note
        What was left out in reading, or remains in doubt.
    column : str or None
        The column that was read.
    columns : tuple of str
        The columns that ``read_series(column=...)`` could read instead.
    unadjusted : ndarray or None
        The quoted closes beside adjusted `values`, with NaN where one is missing. Only they show the tick.
    unit : str or None
        The unit of the values, such as "°F".
    elapsed : ndarray or None
        The clock of a series without `times`: elapsed time, frames or, if it only has holes, the source's rows.
    elapsed_unit : str or None
        Such as "s" or "frame", and "" if it is unknown. None where `elapsed` counts rows, from 0.
    tracks : ndarray or None
        Each value's track, numbered from 0. The values are then sorted by track, and within one by their clock.

    Examples
    --------
    >>> import io, ordlib
    >>> (series,) = ordlib.read_series(io.BytesIO(b"time_s,depth\\n0.5,12\\n1.0,13\\n2.0,11\\n"))
    >>> series.name, series.elapsed.tolist(), series.elapsed_unit
    ('depth', [0.5, 1.0, 2.0], 's')
    """

    name: str
    values: Floats
    times: pd.DatetimeIndex | None = None
    kind: str = "prices"
    notes: tuple[Note, ...] = ()
    _: KW_ONLY
    column: str | None = None
    columns: tuple[str, ...] = ()
    unadjusted: Floats | None = None
    unit: str | None = None
    elapsed: Floats | None = field(default=None, repr=False)
    elapsed_unit: str | None = field(default=None, repr=False)
    tracks: NDArray[np.intp] | None = field(default=None, repr=False)
    # For `analyze`, and not public: who decided the kind, whether the source calls the values prices (None if it
    # is unknown), and the rows behind the notes.
    kind_source: Literal["given", "header", "values"] = field(default="given", repr=False)
    priced: bool | None = field(default=None, repr=False)
    left_out: tuple[LeftOut, ...] = field(default=(), repr=False)


def rows_of(series: TimeSeries, kept: Flags) -> TimeSeries:
    """Keep some rows of a series. Tracks that lose all their rows give up their numbers."""
    parts = {name: part[kept] for name in ROW_FIELDS if (part := getattr(series, name)) is not None}
    if "tracks" in parts:
        parts["tracks"] = pd.factorize(parts["tracks"])[0]
    return replace(series, **parts)


def clock_index(series: TimeSeries) -> pd.Index:
    """Give the series' dates, or else its elapsed times, or else the numbers of its rows."""
    if series.times is not None:
        return series.times
    return pd.RangeIndex(len(series.values)) if series.elapsed is None else pd.Index(series.elapsed)
