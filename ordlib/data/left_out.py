"""Rows that a series leaves out. They are kept, so that the notes can be recounted for a date range."""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from ordlib.checks import Flags, Floats
from ordlib.notes import Note, Severity

Cause = Literal[
    "no track",
    "no time",
    "empty end",
    "no value",
    "found marker",
    "given marker",
    "repeated time",
    "twice in a track",
    "negative",
]
# Empty rows before the first value and after the last change no step, and need no note.
_CODES = {
    "no track": "no_track",
    "no time": "no_time",
    "no value": "missing",
    "found marker": "missing_marker",
    "given marker": "missing_marker",
    "repeated time": "repeated_times",
    "twice in a track": "track_repeats",
    "negative": "negative",
}
# More rows left out than this share mostly mean a missed key, or a missed part of the time.
_MOST_LEFT_OUT = 0.05
# A market's holidays alone leave up to 7% of the weekdays empty, and a tracker may link any share of its spots.
_MOST_BY_CAUSE = {"no value": 0.1, "no track": 1.0}


@dataclass(frozen=True, eq=False)
class LeftOut:
    """The rows that were left out for one `cause`. `among` is the number of all rows, used or not.

    `clock` holds their dates, elapsed times or row numbers. For a repeated time, `values` has 1 where the row differed
    from the one that replaced it, and 0 elsewhere.
    """

    cause: Cause
    values: Floats
    clock: pd.Index
    among: int

    def only(self, chosen: Flags) -> "LeftOut":
        return replace(self, values=self.values[chosen], clock=self.clock[chosen])

    @property
    def note(self) -> Note | None:
        if self.cause not in _CODES or not len(self.values):
            return None
        facts: dict[str, Any] = {"count": len(self.values)}
        if self.cause == "repeated time":
            facts["differing"] = int(np.count_nonzero(self.values))
        elif self.cause == "negative":
            facts |= {"values": tuple(self.values[:3].tolist()), "clock": tuple(self.clock[:3])}
        elif self.cause.endswith("marker"):
            facts |= {"marker": float(self.values[0]), "given": self.cause == "given marker"}
        if (share := len(self.values) / self.among) > _MOST_BY_CAUSE.get(self.cause, _MOST_LEFT_OUT):
            return Note(_CODES[self.cause], facts | {"share": share}, Severity.DOUBT)
        # A guess that removes values must be seen beside the answer.
        return Note(_CODES[self.cause], facts, Severity.NOTICE if self.cause == "found marker" else Severity.REMARK)
