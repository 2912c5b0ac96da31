"""What every source of data gives: a TimeSeries, with notes on how it was read."""

from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.left_out import LeftOut
from ordlib.report.note import Note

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
    # For `analyze`, and not public: who decided the kind, whether the source calls the values prices (None if it
    # is unknown), and the rows behind the notes.
    kind_source: Literal["given", "header", "values"] = field(default="given", repr=False)
    priced: bool | None = field(default=None, repr=False)
    left_out: tuple[LeftOut, ...] = field(default=(), repr=False)


def rows_of(series: TimeSeries, kept: NDArray[np.bool_]) -> TimeSeries:
    times, unadjusted = (None if part is None else part[kept] for part in (series.times, series.unadjusted))
    return replace(series, values=series.values[kept], times=times, unadjusted=unadjusted)
