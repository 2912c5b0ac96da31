"""Local times with no UTC offset pass through one hour twice, when the clocks go back."""

import numpy as np
import pandas as pd

_HOUR = np.timedelta64(3600 * 10**6, "us")
_AUTUMN = (2, 3, 4, 9, 10, 11)  # In either hemisphere.


def with_repeated_hours_spread(times: pd.DatetimeIndex) -> tuple[pd.DatetimeIndex, int]:
    """Both passes through such an hour fitted into it, in the order given, and the number of such hours."""
    if times.tz is not None or len(times) < 3:
        return times, 0
    moments = times.to_numpy().astype(np.result_type(times.dtype, "M8[us]"))
    moves = np.diff(moments)
    if not np.timedelta64(0, "us") < (usual := np.median(moves)) <= _HOUR:
        return times, 0
    at_night = np.isin(times.month, _AUTUMN) & ((times.hour < 5) | (times.hour == 23)) & (times.day_of_week >= 5)
    restarts = np.flatnonzero((moves == usual - _HOUR) & at_night[1:]) + 1
    for row in restarts:
        start, near = moments[row], moments[max(0, row - _HOUR // usual) : row + _HOUR // usual]
        inside = (near >= start) & (near < start + _HOUR)
        near[inside] = start + np.arange(inside.sum()) * _HOUR // inside.sum()
    return (pd.DatetimeIndex(moments) if len(restarts) else times), len(restarts)
