"""Rows that a series leaves out. They are kept as facts, so that a date range can count only its own."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.notes import Note
from ordlib.report import row_notes as notes
from ordlib.report.wording import time_text

Cause = Literal["no time", "empty end", "no value", "found marker", "given marker", "repeated time", "negative"]


@dataclass(frozen=True, eq=False)
class LeftOut:
    """`places` has each row's index among the rows that remained at that stage, its own included.
    `among` is the number of all rows.

    For a repeated time, `values` has 1 where the row differed from the one that replaced it, and 0 elsewhere.
    """

    cause: Cause
    values: Floats
    times: pd.DatetimeIndex | None
    places: NDArray[np.intp]
    among: int

    def only(self, chosen: NDArray[np.bool_]) -> "LeftOut":
        times = None if self.times is None else self.times[chosen]
        return replace(self, values=self.values[chosen], times=times, places=self.places[chosen])

    @property
    def note(self) -> Note | None:
        """Empty rows before the first value and after the last change no step, and need none."""
        return None if self.cause == "empty end" else notes.with_share(self._note(), len(self.values) / self.among)

    def _note(self) -> Note:
        count = len(self.values)
        if self.cause == "no time":
            return notes.untimed(count)
        if self.cause == "no value":
            return notes.missing(count)
        if self.cause == "repeated time":
            return notes.repeated_times(count, int(np.count_nonzero(self.values)))
        if self.cause != "negative":
            return notes.marked_missing(count, float(self.values[0]), given=self.cause == "given marker")
        if self.times is None:
            return notes.negative_prices(self.values.tolist(), [f"as value {row + 1:,}" for row in self.places])
        return notes.negative_prices(self.values.tolist(), [f"on {time_text(time)}" for time in self.times])
