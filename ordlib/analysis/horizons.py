"""Steps that span several rows."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats, InputError
from ordlib.data.steps import Steps
from ordlib.data.steps.gaps import day_numbers, find_gaps, spacing_of
from ordlib.report import horizon as words

# With fewer steps end to end, q's interval covers the truth too seldom.
FEWEST_SPANS = 25


def places_of(times: pd.DatetimeIndex | None, count: int) -> NDArray[np.int64]:
    """Each row's number from 0, with the missing rows counted. Weekends and holidays in daily bars are not missing."""
    if times is None or count < 2 or (spacing := spacing_of(times)).bar is None:
        return np.arange(count)
    spans = np.rint(spacing.spans / spacing.bar)
    if spacing.daily:
        days = day_numbers(times)
        rows = np.bincount(days % 7, minlength=7)
        trading = rows > rows.max() / 2
        spans = np.diff(days // 7 * trading.sum() + trading.cumsum()[days % 7])
    return np.append(0, np.where(find_gaps(times, spacing), spans, 1).cumsum()).astype(np.int64)


def over_horizon(single: Steps, horizon: int) -> Steps:
    """Every step that spans `horizon` rows, or usual spacings where there are times. Neighbors overlap."""
    if horizon == 1:
        return single
    first, last = _windows(single, horizon)
    if len(first) <= (FEWEST_SPANS - 1) * horizon:
        raise InputError(words.too_long(horizon, len(single.values), FEWEST_SPANS))
    values = _sums(single.values, first, last)
    # A long step lies on the same grid as a short one, so it is spread over one tick and not over many.
    spread = values + (single.spread - single.values)[last]
    # The share of ties falls as the steps grow.
    growth = max(_quartile_range(spread) / _quartile_range(single.spread), 1) if single.coarseness else 1
    jumps = np.append(0, single.jumps.cumsum())
    return replace(
        single,
        values=values,
        spread=spread,
        times=None if single.times is None else single.times[last],
        jumps=jumps[last + 1] > jumps[first],
        gaps=np.zeros(len(values), dtype=bool),
        notes=tuple(note for note in single.notes if note.code != "gaps"),
        stale=None,
        widths=None if single.widths is None else single.widths[last],
        coarseness=single.coarseness / growth**2,
    )


def without_overlap(steps: Steps, horizon: int) -> Steps:
    """Every `horizon`-th step, for the tests, which take the steps to be independent."""
    arrays: dict[str, Any] = {
        name: part for name, part in vars(steps).items() if isinstance(part, np.ndarray | pd.Index)
    }
    return steps if horizon == 1 else replace(steps, **{name: part[::horizon] for name, part in arrays.items()})


def _windows(single: Steps, horizon: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The first and last step of each run that spans the horizon exactly, with no step missing from it."""
    if horizon > len(single.values):
        return np.arange(0), np.arange(0)
    ends = places_of(single.times, len(single.values))
    # A step across a gap starts where the last one ended. When the first one started is unknown.
    starts = np.where(single.gaps, np.append(-horizon - 1, ends[:-1]), ends - 1)
    breaks = np.append(0, (starts[1:] != ends[:-1]).cumsum())
    last = ends.searchsorted(starts + horizon).clip(max=len(ends) - 1)
    whole = (ends[last] == starts + horizon) & (breaks[last] == breaks)
    return np.flatnonzero(whole), last[whole]


def _sums(values: Floats, first: NDArray[np.intp], last: NDArray[np.intp]) -> Floats:
    """From sums of 1, 2, 4… values inside each run: in a global cumsum one huge step rounds the later ones away."""
    lengths, place, total = last - first + 1, first.copy(), np.zeros(len(first))
    for width in 2 ** np.arange(int(lengths.max()).bit_length()):
        needed = lengths & width > 0
        total[needed] += values[place[needed]]
        place[needed] += width
        values = values[:-width] + values[width:]
    return total


def _quartile_range(steps: Floats) -> float:
    return float(np.ptp(np.quantile(steps, [0.25, 0.75]))) or 1.0
