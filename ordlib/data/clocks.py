"""Tell when times repeat or run backward although every row is real: summer time, restarts and coarse stamps."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Flags, Floats

_HOUR = np.timedelta64(3600 * 10**6, "us")
_AUTUMN = (2, 3, 4, 9, 10, 11)  # In either hemisphere.
# Fewer repeated times than this share, or this number, are corrections, such as a close that was sent again.
_MOST_CORRECTED, _FEW = 0.02, 5


def ticks_of(clock: pd.Index) -> NDArray[np.int64] | Floats:
    """Give dates or elapsed times as numbers that can be subtracted."""
    ticks: Floats = clock.asi8 if isinstance(clock, pd.DatetimeIndex) else clock.to_numpy(float).clip(-1e290, 1e290)
    return ticks


def with_repeated_hours_spread(times: pd.DatetimeIndex) -> tuple[pd.DatetimeIndex, int]:
    """Keep both passes of the hour that repeats when summer time ends, and count such hours.

    The rows of both passes are spaced evenly within that one hour, so that the times still rise.
    """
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


def with_restarts_continued(clock: pd.Index, values: Floats) -> tuple[pd.Index, int]:
    """Shift an elapsed time that starts over so that it continues after a long gap, and count the restarts.

    It is a restart if sorting by time would shuffle two recordings together. Parts that were only joined in the wrong
    order do not overlap, and parts that were saved twice hold the same values.
    """
    ticks = ticks_of(clock)
    since = ticks - ticks.min()
    parts = np.cumsum(np.append(False, since[1:] < since[:-1] / 2))
    continued = ticks + 2 * since.max() * parts
    if not parts[-1] or np.mean(np.diff(continued) < 0) > 0.05:
        return clock, 0
    fresh = ~pd.DataFrame({"time": ticks, "value": values}).duplicated().to_numpy()
    changes = np.count_nonzero(np.diff(parts[fresh][np.argsort(ticks[fresh], kind="stable")]))
    return (pd.Index(continued), int(parts[-1])) if changes > 2 * parts[-1] + 2 else (clock, 0)


def are_coarse(repeated: Flags, values: Floats) -> bool:
    """Tell whether rows share a time only because the stamps are too coarse. `repeated` marks all but the last.

    If the rows were of several series, the values would differ more within one time than from one time to the next.
    """
    values = values.clip(-1e100, 1e100)
    within, between = np.abs(np.diff(values))[repeated[:-1]], np.abs(np.diff(values[~repeated]))
    if np.count_nonzero(within) <= max(_FEW, _MOST_CORRECTED * len(values)):
        return False
    # Medians would be zero for values on a coarse grid, and a few wild steps must not decide a mean.
    limit = np.quantile(within[within > 0], 0.9)
    return not len(between) or bool(within.clip(max=limit).mean() < 1.5 * between.clip(max=limit).mean())
