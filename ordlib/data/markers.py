"""Numbers that a source writes where it has no value, such as −9999."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Flags, Floats
from ordlib.data.kinds import leaps_from_neighbors, persistence

# Rows of nines, and the ends of the range of 16-bit and 32-bit integers, the former also in tenths or hundredths.
_CODES = re.compile(r"-99+(\.9+)?|999+(\.9+)?|99\.99+|-?327\.?6\.?[78]|655\.?3\.?5|-?214748364[78]")
_MOST_MARKERS = 4


def find_markers(values: Floats, *, priced: bool = False) -> tuple[float, ...]:
    """Find the markers among finite values in time order. `priced` says that they are prices, which are never zero."""
    found: list[float] = []
    while len(values) and len(found) < _MOST_MARKERS:
        extremes = (float(values.min()), float(values.max()), 0.0)
        if (marker := next((value for value in extremes if _is_marker(values, value, priced)), None)) is None:
            break
        found.append(marker)
        values = values[values != marker]
    return tuple(found)


def _is_marker(values: Floats, value: float, priced: bool) -> bool:
    """Tell whether `value` looks like a code for "missing", and the series leaps to it and back.

    Any other extreme that recurs may be real, as a timeout or a blackout is, and so it stays in the series.
    """
    marked = values == value
    rest = values[~marked]
    if not marked.any() or len(rest) < 3:
        return False
    # Where each run of the value sits among the other values.
    places = pd.unique(np.flatnonzero(marked) - np.arange(np.count_nonzero(marked)))
    recurs, low = len(places) > 1, float(rest.min())
    # 99 and 99.9 are also everyday values, so they must come again.
    is_code = _CODES.fullmatch(f"{value:.10g}") or abs(value) >= 1e30 or (value in (99, 99.9) and recurs)
    if value == -1 and low >= 0 and len(places) > 2 and _stands_apart(marked, rest, places):
        return True
    quantile = 1 / 2  # Of the leaps, which must exceed `least_leap` usual steps.
    if (value == 0 and priced) or (value < 0 < low and (is_code or recurs or value == -1)):
        least_leap = 5
    elif value == -1 and low == 0 and recurs:
        least_leap, quantile = 5, 3 / 4  # A count is often near zero, where a leap to −1 does not show.
    elif is_code:
        least_leap = 10
    else:
        return False
    leaps = leaps_from_neighbors(rest, places[:: len(places) // 200 + 1], value)
    return bool(leaps) and sorted(leaps)[int(quantile * len(leaps))] > least_leap


def _stands_apart(marked: Flags, rest: Floats, places: NDArray[np.intp]) -> bool:
    """Tell whether −1 marks missing values among small ones that are never negative, where no leap would show."""
    if (rest % 1).any():
        return bool(marked.mean() < 0.25)
    # A series that really sinks to −1 does so from its lowest values.
    neighbors = np.clip(np.append(places - 1, places), 0, len(rest) - 1)
    if marked.mean() >= 0.1 or pd.Series(rest).rank(pct=True).to_numpy()[neighbors].mean() < 0.3:
        return False
    # Toward the end of their range, whole numbers get rarer at least as fast as from 1 to 0.
    heaped = marked.sum() * (np.sum(rest == 1) + 1) > 1.5 * np.sum(rest == 0) ** 2
    # Counts reach much farther above their median than below it, and rounded noise does not.
    counts = rest.max() - np.median(rest) > max(2, 1.3 * (np.median(rest) + 1))
    return bool(heaped or counts or persistence(rest) > 0.5)
