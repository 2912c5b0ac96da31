"""Numbers that a source writes where it has no value, such as −9999."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.kinds import leaps_from_neighbors, persistence

_NINES = re.compile(r"-99+(\.9+)?|999+(\.9+)?|99\.99+")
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
    """Tell whether `value` looks like a code for "missing", and the series leaps to it and back."""
    marked = values == value
    if not marked.any():
        return False
    # Where each run of the value sits among the other values.
    places = pd.unique(np.flatnonzero(marked) - np.arange(np.count_nonzero(marked)))
    # 99 and 99.9 are also everyday values, so they must come again.
    nines = _NINES.fullmatch(f"{value:.10g}") or (value in (99, 99.9) and len(places) > 1)
    if not (nines or value in (0, -1) or len(places) > 1 or abs(value) >= 1e30):
        return False
    rest = values[~marked]
    if len(rest) < 3:
        return False
    low, high = float(rest.min()), float(rest.max())
    least_leap: float
    typical = 1 / 2
    if value == -1 and low >= 0 and len(places) > 2 and _stands_apart(marked, rest, places):
        return True
    if value == 0 and not priced:
        # No rain and no visitors are measurements. Only a rare zero, very far from all others, is not.
        least_leap = 30 if marked.mean() < 0.025 else np.inf
    elif value == 0 or value < 0 < low:
        least_leap = 5
    elif value == -1 and low == 0 and len(places) > 1:
        least_leap, typical = 5, 3 / 4  # A count is often near zero, where a leap to −1 does not show.
    elif nines:
        least_leap = 10
    # The two wettest days of a record may be equal by chance, so a value that comes only twice must lie farther out.
    elif max(low - value, value - high) > (high - low) * (3 if len(places) == 2 else 1) and marked.mean() < 0.5:
        least_leap = 20
    else:
        return False

    leaps = leaps_from_neighbors(rest, places[:: len(places) // 200 + 1], value)
    return bool(leaps) and sorted(leaps)[int(typical * len(leaps))] > least_leap


def _stands_apart(marked: NDArray[np.bool_], rest: Floats, places: NDArray[np.intp]) -> bool:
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
