"""What a source did to the values, undone before they become steps: a second rounding, and made-up rows."""

from dataclasses import replace

import numpy as np

from ordlib.data.kinds import zeros_at_the_end
from ordlib.data.series import TimeSeries, rows_of
from ordlib.data.steps.fills import closed_rows, holidays_explain, interpolated_rows
from ordlib.data.steps.gaps import spacing_of
from ordlib.data.steps.moves import grid_of, moves_of, raw_steps
from ordlib.data.steps.ticks import TICKS_MATTER, find_grid
from ordlib.notes import Note
from ordlib.report import step_notes as notes
from ordlib.report.vocabulary import Vocabulary


def repaired(series: TimeSeries, words: Vocabulary) -> tuple[TimeSeries, list[Note]]:
    series, rounded = _without_second_rounding(series)
    series, interpolated = _without_interpolation(series)
    series, filled = _without_fills(series, words)
    return series, rounded + interpolated + filled


def _without_second_rounding(series: TimeSeries) -> tuple[TimeSeries, list[Note]]:
    """Adjusted closes that were rounded again take their returns from the quoted ones, except at an adjustment."""
    quoted = series.unadjusted
    if series.kind != "prices" or quoted is None or len(quoted) < 20:
        return series, []
    grid = find_grid(moves_of(series))
    own, finer = raw_steps(series), np.diff(np.log(np.where(quoted > 0, quoted, np.nan)))
    widths = grid.ticks / series.values[1:]
    # Rounding moves a return by less than a tick. A dividend or a split moves it by more.
    same = np.abs(own - finer) < 1.1 * widths
    blurred = same & (np.abs(own - finer) > 0.05 * widths)
    if grid.expected < TICKS_MATTER * len(own) or blurred.mean() < TICKS_MATTER:
        return series, []
    values = series.values[0] * np.exp(np.append(0, np.cumsum(np.where(same, finer, own))))
    return replace(series, values=values), [notes.rounded_twice()]


def _without_interpolation(series: TimeSeries) -> tuple[TimeSeries, list[Note]]:
    if series.kind == "steps" or series.times is None or len(series.times) < 20 or not spacing_of(series.times).daily:
        return series, []
    drawn = interpolated_rows(series.times, moves_of(series))
    if not drawn.any():
        return series, []
    return rows_of(series, ~drawn), [notes.interpolated(int(drawn.sum()))]


def _without_fills(series: TimeSeries, words: Vocabulary) -> tuple[TimeSeries, list[Note]]:
    times = series.times
    # Where nothing fell or sold, the zero is a measurement.
    if times is None or len(times) < 20 or (series.kind == "steps" and zeros_at_the_end(series.values)):
        return series, []
    first = [] if series.kind == "steps" else [False]
    repeats = np.concatenate([np.array(first, dtype=bool), moves_of(series) == 0])
    if not repeats.any() or np.count_nonzero(~repeats) < 10:
        return series, []
    spacing = spacing_of(times)
    closed = closed_rows(times, repeats, spacing)
    rest = rows_of(series, ~closed)
    holidays = zeros_remain = False
    if spacing.daily:
        surplus = (
            np.concatenate([np.array(first, dtype=bool), grid_of(rest, slice(None))[0].surplus]) & repeats[~closed]
        )
        if holidays := holidays_explain(rest.times, repeats[~closed], int(surplus.sum()), weekends=bool(closed.any())):
            rest = rows_of(rest, ~surplus)
        zeros_remain = not holidays and bool(repeats[~closed].mean() > TICKS_MATTER)
    if not (closed.any() or holidays):
        return series, []
    count = len(times) - len(rest.values)
    note = notes.filled(
        count, words, daily=spacing.daily, closed=bool(closed.any()), holidays=holidays, zeros_remain=zeros_remain
    )
    return rest, [note]
