"""Rows that only repeat the last close, or bridge two closes, while the market is shut."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.steps.gaps import HOLIDAY_SHARE, Spacing, day_numbers

# Among more real zeros the surplus is too uncertain, and dropping real zeros does more harm than keeping fills.
_MOST_REAL_ZEROS = 0.12
# A weekday is closed if it stands still this often. Not quite always, as some exchanges hold a rare Saturday session.
_NEARLY_ALWAYS = 0.9
# The estimated surplus is noisy, so it may pass the true share of holidays.
_MOST_HOLIDAYS = 1.25 * HOLIDAY_SHARE


def closed_rows(times: pd.DatetimeIndex, repeats: NDArray[np.bool_], spacing: Spacing) -> NDArray[np.bool_]:
    """The repeats that fall on weekends in daily bars, or in the hours when intraday bars always stand still."""
    if spacing.daily:
        return _on_closed_weekdays(times, repeats)
    if spacing.intraday:
        return _in_closed_hours(times, repeats)
    return np.zeros_like(repeats)


def interpolated_rows(times: pd.DatetimeIndex, moves: Floats) -> NDArray[np.bool_]:
    """The daily rows on weekends that lie halfway between their neighbors, give or take some rounding."""
    before, after = moves[:-1], moves[1:]
    halfway = np.pad(np.abs(after - before) <= 0.25 * np.abs(after + before), 1)
    closed = _on_closed_weekdays(times, halfway)
    # Rows that are filled forward are halfway too, if they are the middle of a run.
    return closed if np.count_nonzero(moves[closed[:-1]]) > closed.sum() / 2 else np.zeros_like(closed)


def holidays_explain(times: pd.DatetimeIndex, repeats: NDArray[np.bool_], surplus: int, weekends: bool) -> bool:
    """Whether holidays account for the `surplus` of daily repeats that no tick explains."""
    real = np.count_nonzero(repeats) - surplus
    if real > min(5 * surplus, _MOST_REAL_ZEROS * len(times)) or not 0 < surplus <= _MOST_HOLIDAYS * len(times):
        return False
    if weekends:
        return True
    new_year, christmas = (times.month == 1) & (times.day == 1), (times.month == 12) & (times.day == 25)
    # The first row has nothing to repeat.
    new_year[0] = christmas[0] = False
    hits = sum(np.count_nonzero(day) for day in (new_year, christmas) if repeats[day].all())
    return bool(repeats.mean() ** hits < 0.01)


def _on_closed_weekdays(times: pd.DatetimeIndex, repeats: NDArray[np.bool_]) -> NDArray[np.bool_]:
    weekdays = day_numbers(times) % 7
    rows = np.bincount(weekdays[1:], minlength=7)
    still = np.bincount(weekdays[1:], repeats[1:], minlength=7)
    closed = (rows >= 4) & (still >= _NEARLY_ALWAYS * rows)
    open_rows = rows[~closed].sum()
    if closed.sum() > 3 or still[~closed].sum() >= 0.7 * open_rows:
        return np.zeros_like(repeats)
    return repeats & closed[weekdays]


def _in_closed_hours(times: pd.DatetimeIndex, repeats: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Runs of repeats that are too long for chance, and that tend to end at one time of day: the opening bell."""
    closed = np.zeros_like(repeats)
    edges = np.flatnonzero(np.diff(repeats, prepend=False, append=False))
    starts, stops = edges[::2], edges[1::2]
    if not len(starts) or repeats.all():
        return closed
    # A move is followed by a repeat about as often as an open market repeats, however long the nights are.
    chance = min(len(starts) / np.count_nonzero(~repeats), 0.99)
    long = (stops - starts) * np.log(chance) < np.log(1e-3 / len(repeats))
    long &= times[stops - 1] - times[np.maximum(starts - 1, 0)] >= pd.Timedelta(minutes=45)
    starts, stops = starts[long], stops[long]
    ends = times[stops - 1]
    at_the_bell = np.bincount(ends.hour * 60 + ends.minute, minlength=1).max()
    if at_the_bell >= max(2, len(ends) / 4):
        for start, stop in zip(starts, stops, strict=True):
            closed[start:stop] = True
    return closed
