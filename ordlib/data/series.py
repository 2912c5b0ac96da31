"""What every source of data gives: a TimeSeries, with notes on how it was read."""

from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.left_out import LeftOut
from ordlib.notes import Note

KINDS = ("prices", "levels", "steps")


@dataclass(frozen=True, eq=False)
class TimeSeries:
    """One instrument's values, oldest first, with the missing ones left out.

    `kind` says what a step is: a log return of "prices", a difference of "levels", or the value itself for "steps".
    `column` is the column that was read, and `columns` those that `read_series(column=...)` could read instead.
    `unadjusted` holds the quoted closes beside adjusted `values` (NaN where missing), since only they show the tick.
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
    # The clock of a series without `times`, if it has one or has holes: elapsed time, frames or the source's rows.
    elapsed: Floats | None = field(default=None, repr=False)
    # Such as "s" or "frame". None where `elapsed` counts the source's rows, from 0.
    elapsed_unit: str | None = field(default=None, repr=False)
    # Each value's track, numbered from 0. The values are sorted by track, and within one by their clock.
    tracks: NDArray[np.intp] | None = field(default=None, repr=False)
    # For `analyze`, and not public: who decided the kind, whether the source calls the values prices (None if it
    # is unknown), and the rows behind the notes.
    kind_source: Literal["given", "header", "values"] = field(default="given", repr=False)
    priced: bool | None = field(default=None, repr=False)
    left_out: tuple[LeftOut, ...] = field(default=(), repr=False)


def rows_of(series: TimeSeries, kept: NDArray[np.bool_]) -> TimeSeries:
    parts = {name: getattr(series, name) for name in ("values", "times", "unadjusted", "elapsed", "tracks")}
    return replace(series, **{name: part[kept] for name, part in parts.items() if part is not None})
