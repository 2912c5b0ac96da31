"""From values to steps: whatever would silently bend q is found, remedied where it can be, and told in a note."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.kinds import wander_off
from ordlib.data.series import TimeSeries
from ordlib.data.steps.gaps import find_gaps, grow_with_span, spacing_of
from ordlib.data.steps.jumps import find_jumps
from ordlib.data.steps.moves import grid_of, raw_steps
from ordlib.data.steps.repairs import repaired
from ordlib.data.steps.ticks import TICKS_MATTER, Grid
from ordlib.notes import Note
from ordlib.report import step_notes as notes
from ordlib.report.vocabulary import Vocabulary, vocabulary
from ordlib.report.wording import time_text

# Fewer steps show neither a tick nor the spacing of their times.
_FEWEST = 20
# So many times show the usual spacing.
_TIMES_SAMPLED = 20_000


@dataclass(frozen=True, eq=False)
class Steps:
    """Steps that are ready to fit.

    Attributes:
        values: The steps as the data give them.
        spread: The same, with each spread over its tick if the tick ties many.
        times: The time at which each step ends.
        jumps: Marks the steps that look like faults in the data.
        gaps: Marks the steps that span a gap in time, where that makes them larger.
        notes: What was found and done.
        words: What to call the steps.
        stale: Marks the ties that no tick explains, if they are enough to matter.
        widths: The tick of each step in the steps' own unit, if they were spread.
        coarseness: That of the grid, if the steps were spread.
    """

    values: Floats
    spread: Floats
    times: pd.DatetimeIndex | None
    jumps: NDArray[np.bool_]
    gaps: NDArray[np.bool_]
    notes: tuple[Note, ...]
    words: Vocabulary
    stale: NDArray[np.bool_] | None = None
    widths: Floats | None = None
    coarseness: float = 0.0


class _Gaps(NamedTuple):
    spanned: NDArray[np.bool_]
    notes: list[Note]


def make_steps(series: TimeSeries, *, skip_gaps: bool, spread_ticks: bool, rng: np.random.Generator) -> Steps:
    """The steps of a series. `spread_ticks` says whether the fit will see the spread ones, which changes the note."""
    seconds = None if series.times is None else spacing_of(series.times[:_TIMES_SAMPLED]).bar
    words = vocabulary(series.kind, money=_is_money(series), seconds=seconds)
    series, repairs = repaired(series, words)
    values = raw_steps(series)
    times = series.times if series.times is None or series.kind == "steps" else series.times[1:]
    if len(values) < 2:
        none = np.zeros(len(values), dtype=bool)
        return Steps(values, values, times, none, none, tuple(repairs), words)
    gaps = _gaps(series, values, skip_gaps, words)
    kept = ~gaps.spanned if skip_gaps else np.ones(len(values), dtype=bool)
    jumps, jump_notes = _jumps(series, values, times, kept, words)
    values, times = values[kept], None if times is None else times[kept]
    found = (*repairs, *jump_notes, *gaps.notes)
    steps = Steps(values, values, times, jumps[kept], gaps.spanned[kept], found, words)
    if len(values) < _FEWEST or np.ptp(values) == 0:
        return steps
    return _with_ties(steps, *grid_of(series, kept), spread_ticks, rng)


def _is_money(series: TimeSeries) -> bool:
    """Values that only wander may be anything. Someone must have called them prices: the source, or the user."""
    if series.priced is None:
        return series.kind == "prices"
    return series.priced or (series.kind == "prices" and series.kind_source == "given" and wander_off(series.values))


def _jumps(
    series: TimeSeries, steps: Floats, times: pd.DatetimeIndex | None, kept: NDArray[np.bool_], words: Vocabulary
) -> tuple[NDArray[np.bool_], list[Note]]:
    found = {index: jump for index, jump in find_jumps(steps, series.values, series.kind).items() if kept[index]}
    marked = np.zeros(len(steps), dtype=bool)
    if not found:
        return marked, []
    # A spike spoils the step back from it too.
    marked[[*found, *(index + 1 for index, jump in found.items() if jump.like == "spike")]] = True
    largest = sorted(sorted(found, key=lambda index: -abs(steps[index]))[: notes.JUMPS_LISTED])
    named = [
        (f"step {index + 1:,}" if times is None else f"the value at {time_text(times[index])}", found[index])
        for index in largest
    ]
    return marked, [notes.jumps(named, len(found), int(kept.sum()), words)]


def _gaps(series: TimeSeries, steps: Floats, skip: bool, words: Vocabulary) -> _Gaps:
    spanned = np.zeros(len(steps), dtype=bool)
    nothing_to_skip = [notes.no_gaps(dated=series.times is not None)] if skip else []
    if series.times is None:
        return _Gaps(spanned, nothing_to_skip)
    spacing = spacing_of(series.times)
    # Steps given as such start one row earlier, and need not span the time between rows at all.
    between_rows = slice(-len(spacing.spans), None)
    spans_count = series.kind != "steps" or grow_with_span(steps[between_rows], spacing.spans)
    if spacing.bar is None:
        uneven = [notes.uneven_times()] if spans_count and len(steps) >= _FEWEST else []
        return _Gaps(spanned, uneven + nothing_to_skip)
    if skip or spans_count:
        spanned[between_rows] = find_gaps(series.times, spacing)
    count = int(np.count_nonzero(spanned))
    note = notes.gaps(count, len(steps), words, intraday=spacing.intraday, skipped=skip)
    return _Gaps(spanned, [note] if count else [])


def _with_ties(steps: Steps, grid: Grid, widths: Floats, spread_ticks: bool, rng: np.random.Generator) -> Steps:
    count = len(steps.values)
    if grid.hollow:
        return replace(steps, notes=(*steps.notes, notes.no_zeros()))
    if grid.stale:
        steps = replace(steps, stale=grid.surplus)
    if grid.expected < TICKS_MATTER * count:
        return steps
    smallest, largest = np.quantile(grid.ticks[grid.ticks > 0], [0.1, 0.9])
    share = grid.expected / count if grid.stale else float(grid.tied.mean())
    note = notes.ticks(share, smallest, largest, steps.words, zero=grid.center == 0, spread=spread_ticks)
    spread = steps.values + widths * rng.uniform(-0.5, 0.5, count)
    return replace(steps, spread=spread, widths=widths, coarseness=grid.coarseness, notes=(*steps.notes, note))
