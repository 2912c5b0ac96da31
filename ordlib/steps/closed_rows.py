"""Rows that only repeat the last value, or bridge two: while a market is shut, or until a sensor is read again."""

import numpy as np
import pandas as pd
from scipy.special import bdtrc

from ordlib.checks import Flags, Floats
from ordlib.data.kinds import zeros_at_the_end
from ordlib.data.series import TimeSeries, rows_of
from ordlib.notes import Note
from ordlib.steps.clock import DAY, HOLIDAY_SHARE, day_numbers, is_daily, seconds_since_start, usual_wait
from ordlib.steps.faults import marks_of, stretches_of
from ordlib.steps.moves import grid_of, moves_of

# Among more real zeros the surplus is too uncertain, and dropping real zeros does more harm than keeping fills.
_MOST_REAL_ZEROS = 0.12
# A weekday is closed if it stands still this often. Not quite always, as some exchanges hold a rare Saturday session.
_NEARLY_ALWAYS = 0.9
# The estimated surplus is noisy, so it may pass the true share of holidays.
_MOST_HOLIDAYS = 1.25 * HOLIDAY_SHARE
_FEWEST_READINGS = 30
# A policy rate changes on a schedule too, but by a few round amounts, and really stands still in between.
_FEWEST_SIZES = 10


def held_rows(series: TimeSeries) -> Flags:
    """Mark the rows that repeat a reading which is renewed at a steady, slower rate than the rows are written."""
    values = series.values
    held, renewed = np.zeros(len(values), dtype=bool), np.flatnonzero(np.append(True, values[1:] != values[:-1]))
    if series.tracks is not None or not _FEWEST_READINGS <= len(renewed) <= 0.55 * len(values):
        return held
    lengths, sizes = np.diff(renewed, append=len(values)), np.abs(np.diff(values[renewed] / 2))
    shortest = np.quantile(lengths, 0.1, method="lower")
    # Months differ in length, and a rounded reading lasts twice as long where it comes out the same again.
    steady = shortest > 1 and np.mean(lengths <= 1.15 * shortest + 1) > 0.7
    if not steady or len(np.unique((sizes / np.median(sizes)).round(3))) < _FEWEST_SIZES:
        return held
    period, age = int(np.median(lengths)), np.arange(len(values)) - renewed.repeat(lengths)
    return (age > 0) & ((age % period > 0) | (lengths.repeat(lengths) - age <= period / 2))


def open_rows(series: TimeSeries) -> tuple[Flags, list[Note]]:
    """Mark the rows that remain without those that a source made up for weekends, holidays and closed hours."""
    times, kept = series.times, np.ones(len(series.values), dtype=bool)
    if times is None or len(times) < 20 or series.tracks is not None:
        return kept, []
    spacing = usual_wait(np.diff(seconds_since_start(times)))
    if spacing is None or spacing > 1.1 * DAY:
        return kept, []
    if is_daily(spacing) and series.kind != "steps":
        kept = ~_interpolated_weekends(times, moves_of(series))
    notes = [] if kept.all() else [Note("filled", {"count": int((~kept).sum()), "where": ("interpolated",)})]
    filled, where = _filled_forward(series if kept.all() else rows_of(series, kept), daily=is_daily(spacing))
    kept[kept] = ~filled
    return kept, notes + ([Note("filled", {"count": int(filled.sum()), "where": where})] if where else [])


def shut_days(series: TimeSeries) -> Flags:
    """Mark the zeros of a daily amount, such as a shop's sales, on the weekdays that are nearly always zero."""
    times, zeros = series.times, series.values == 0
    if times is None or not zeros.any() or not is_daily(usual_wait(np.diff(seconds_since_start(times)))):
        return np.zeros_like(zeros)
    return _on_closed_weekdays(times, zeros)


def _filled_forward(series: TimeSeries, *, daily: bool) -> tuple[Flags, tuple[str, ...]]:
    times, first = series.times, np.zeros(int(series.kind != "steps"), dtype=bool)
    assert times is not None
    repeats = np.concatenate([first, moves_of(series) == 0])
    # Where nothing fell or sold, the zero is a measurement.
    real = series.kind == "steps" and zeros_at_the_end(series.values)
    if real or not repeats.any() or np.count_nonzero(~repeats) < 10:
        return np.zeros_like(repeats), ()
    if daily:
        closed = _on_closed_weekdays(times, repeats)
    else:
        # No market closes at zero, but a machine stops there.
        closed = _in_closed_hours(times, repeats) & ((series.values != 0) | (series.kind == "steps"))
    where = ("weekends" if daily else "hours",) if closed.any() else ()
    if daily:
        rest = rows_of(series, ~closed)
        surplus = np.concatenate([first, grid_of(rest, slice(None))[0].surplus]) & repeats[~closed]
        if _holidays_explain(rest.times, repeats[~closed], int(surplus.sum()), weekends=bool(where)):
            closed[~closed] = surplus
            return closed, (*where, "holidays")
    return closed, where


def _interpolated_weekends(times: pd.DatetimeIndex, moves: Floats) -> Flags:
    """Mark the daily rows on weekends that lie halfway between their neighbors, give or take some rounding."""
    before, after = moves[:-1], moves[1:]
    halfway = np.pad(np.abs(after - before) <= 0.25 * np.abs(after + before), 1)
    closed = _on_closed_weekdays(times, halfway)
    # Rows that are filled forward are halfway too, if they are the middle of a run.
    return closed if np.count_nonzero(moves[closed[:-1]]) > closed.sum() / 2 else np.zeros_like(closed)


def _holidays_explain(times: pd.DatetimeIndex, repeats: Flags, surplus: int, weekends: bool) -> bool:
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


def _on_closed_weekdays(times: pd.DatetimeIndex, repeats: Flags) -> Flags:
    weekdays = day_numbers(times) % 7
    rows = np.bincount(weekdays[1:], minlength=7)
    still = np.bincount(weekdays[1:], repeats[1:], minlength=7)
    closed = (rows >= 4) & (still >= _NEARLY_ALWAYS * rows)
    if closed.sum() > 3 or still[~closed].sum() >= 0.7 * rows[~closed].sum():
        return np.zeros_like(repeats)
    return repeats & closed[weekdays]


def _in_closed_hours(times: pd.DatetimeIndex, repeats: Flags) -> Flags:
    """Mark the repeats that last too long for chance, and that tend to end at one time of day: the opening bell."""
    closed = np.zeros_like(repeats)
    starts, stops = stretches_of(repeats)
    if not len(starts) or repeats.all():
        return closed
    # A move is followed by a repeat about as often as an open market repeats, however long the nights are.
    chance = min(len(starts) / np.count_nonzero(~repeats), 0.99)
    long = (stops - starts) * np.log(chance) < np.log(1e-3 / len(repeats))
    long &= times[stops - 1] - times[np.maximum(starts - 1, 0)] >= pd.Timedelta(minutes=45)
    starts, stops = starts[long], stops[long]
    ends = times[stops - 1]
    at_the_bell = np.bincount(ends.hour * 60 + ends.minute, minlength=1).max()
    # Among a few outages of an hourly sensor, two often end at the same hour by chance.
    slots = len(np.unique(times.hour[:10_000] * 60 + times.minute[:10_000]))
    rings = at_the_bell >= max(2, len(ends) / 4) and slots * bdtrc(at_the_bell - 1, len(ends), 1 / slots) < 0.01
    return marks_of(starts, stops, len(repeats)) if rings else closed
