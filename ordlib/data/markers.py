"""Numbers that a source writes where it has no value, such as −9999."""

import re

import numpy as np

from ordlib.checks import Floats
from ordlib.data.kinds import leaps_from_neighbors

_NINES = re.compile(r"-99+(\.9+)?|999+(\.9+)?|99\.99+")
_MOST_MARKERS = 4


def find_markers(values: Floats) -> tuple[float, ...]:
    """The markers among finite values in time order."""
    found: list[float] = []
    while len(found) < _MOST_MARKERS:
        extremes = (float(values.min()), float(values.max()), 0.0)
        if (marker := next((value for value in extremes if _is_marker(values, value)), None)) is None:
            break
        found.append(marker)
        values = values[values != marker]
    return tuple(found)


def _is_marker(values: Floats, value: float) -> bool:
    """Whether `value` is of a kind that stands for "missing", and the series leaps to it and back."""
    marked = values == value
    if not marked.any():
        return False
    # Where each run of the value sits among the other values.
    places = np.unique(np.flatnonzero(marked) - np.arange(np.count_nonzero(marked)))
    # 99 and 99.9 are also everyday values, so they must come again.
    nines = _NINES.fullmatch(f"{value:.10g}") or (value in (99, 99.9) and len(places) > 1)
    if not (nines or value in (0, -1) or len(places) > 1 or abs(value) >= 1e30):
        return False
    rest = values[~marked]
    if len(rest) < 3:
        return False
    low, high = float(rest.min()), float(rest.max())
    typical = 1 / 2
    if value == 0 or value < 0 < low:
        least_leap = 5
    elif value == -1 and low == 0 and len(places) > 1:
        least_leap, typical = 5, 3 / 4  # A count is often near zero, where a leap to −1 does not show.
    elif nines:
        least_leap = 10
    elif max(low - value, value - high) > high - low and len(rest) > len(values) / 2:
        least_leap = 20
    else:
        return False

    leaps = leaps_from_neighbors(rest, places[:: len(places) // 200 + 1], value)
    return bool(leaps) and sorted(leaps)[int(typical * len(leaps))] > least_leap
