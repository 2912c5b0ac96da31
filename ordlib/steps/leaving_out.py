"""Turn a series into its recorded steps, decide which were not measured, and keep the others."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.series import TimeSeries, rows_of
from ordlib.notes import Note, Severity
from ordlib.steps.clock import Clock, clock_of, grow_with_wait, moments_of
from ordlib.steps.closed_rows import open_rows, shut_days
from ordlib.steps.faults import find_faults, too_large_for_wait
from ordlib.steps.jumps import Jump, find_jumps, in_one_unit
from ordlib.steps.moves import grid_of, raw_steps, without_second_rounding
from ordlib.steps.runs import Steps
from ordlib.steps.ticks import TICKS_MATTER, Grid

CAUSES = ("gap", "unit", "reset", "shut", "filled", "clipped", "stuck", "interpolated", "stale")
# Fewer steps show neither a tick nor a fault.
_FEWEST = 20
_JUMPS_NAMED = 2


@dataclass(frozen=True, eq=False)
class Record:
    """Every step as it was recorded, and what became of it.

    Attributes
    ----------
    steps
        As recorded. Nothing spans two tracks or touches a row that was filled in while a market was closed.
    rows
        The position in the series of the value that ends each.
    causes
        Why each was left out, as one of `CAUSES`, or NaN if it was kept.
    kept
        The steps that remain, jittered if rounding ties many.
    rounded
        The same, jittered however few it ties. None if they show no tick.
    waits
        The wait of each kept step, in usual spacings.
    grid
        The grid of the kept steps, if they are enough to show one.
    """

    steps: Floats
    rows: NDArray[np.intp]
    causes: pd.Categorical
    kept: Steps
    rounded: Steps | None
    waits: Floats
    clock: Clock
    grid: Grid | None
    notes: tuple[Note, ...]

    @property
    def sizes(self) -> Floats:
        """The distance of each recorded step from their median."""
        return np.abs(self.steps - np.median(self.steps)) if len(self.steps) else self.steps


def record_of(series: TimeSeries, *, skip_gaps: bool | None, skip_faults: bool, rng: np.random.Generator) -> Record:
    """With `skip_gaps` None, gaps are skipped if the steps across them differ from the others."""
    given, finer = series, without_second_rounding(series)
    is_open, notes = open_rows(finer or series)
    notes += [Note("rounded_twice")] if finer else []
    series = finer or series if is_open.all() else rows_of(finer or series, is_open)
    recorded = steps = raw_steps(series)
    clock, own_row = clock_of(series), int(series.kind == "steps")
    # Values that are studied as they are start one row earlier, and need not span the time between rows at all.
    waits, gaps = np.append(np.ones(own_row), clock.waits), np.append(np.zeros(own_row, dtype=bool), clock.gaps)
    spans_wait = not own_row or skip_gaps or (len(steps) > 1 and grow_with_wait(steps, waits))

    tracks = None if series.tracks is None else series.tracks[1 - own_row :]
    exists = np.ones(len(steps), dtype=bool) if series.tracks is None or own_row else np.diff(series.tracks) == 0
    found: dict[str, NDArray[np.bool_]] = {}
    if tracks is not None:
        found["gap"] = gaps & (not own_row)
    elif skip_gaps is not False and spans_wait and gaps.any():
        found["gap"] = gaps & ~too_large_for_wait(steps, ~gaps, waits) if skip_gaps is None else gaps
    jumps = find_jumps(steps, series.values, series.kind) if tracks is None and len(steps) >= _FEWEST else {}
    if skip_faults and tracks is None and len(steps) >= _FEWEST:
        values, changes = in_one_unit(series.values, jumps, series.kind)
        if changes:
            series, found["unit"] = replace(series, values=values), np.isin(np.arange(len(steps)), changes)
            steps = raw_steps(series)
        if own_row:
            found["shut"] = shut_days(series)
        found |= find_faults(series, steps, ~np.any([gaps & spans_wait, *found.values()], axis=0))
    codes = np.full(len(steps), -1, dtype=np.int8)
    for cause in reversed(CAUSES):
        codes[found.get(cause, [])] = CAUSES.index(cause)
    kept = exists & (codes < 0)

    # A longer wait that is no gap is evened out, and then counts as one spacing.
    counted = gaps if skip_gaps is not False else (waits > 1.5) & clock.regular
    spans = np.where(counted, np.maximum(np.rint(waits), 2), 1).astype(np.int64)
    ends, rows = spans.cumsum(), np.flatnonzero(is_open)[1 - own_row :]
    if "gap" in found and tracks is None:
        jumps = dict.fromkeys(np.flatnonzero(gaps & kept).tolist(), Jump("gap")) | jumps
    jumps = {index: jump for index, jump in jumps.items() if kept[index]}
    suspect = np.zeros(len(steps), dtype=bool)
    # A spike spoils the step back from it too.
    suspect[[*jumps, *(index + 1 for index, jump in jumps.items() if jump.like == "spike")]] = True
    notes += [_note_on_jumps(given, jumps, rows, steps)] if jumps else []
    times = None if series.times is None else series.times[1 - own_row :]
    whole = Steps(steps, steps, steps, ends - (spans if spans_wait else 1), ends, rows, times, suspect, tracks)
    remaining, rounded, grid = whole if kept.all() else whole.take(kept), None, None
    if len(remaining) >= _FEWEST and np.ptp(remaining.values) > 0:
        grid, ticks = grid_of(series, kept)
        if not grid.hollow and ticks.any():
            jittered = remaining.values + ticks * rng.uniform(-0.5, 0.5, len(remaining))
            rounded = replace(remaining, jittered=jittered, ticks=ticks, coarseness=grid.coarseness)
            remaining = rounded if grid.expected >= TICKS_MATTER * len(remaining) else remaining
    return Record(
        steps=recorded[exists],
        rows=rows[exists],
        causes=pd.Categorical.from_codes(codes[exists], CAUSES),
        kept=remaining,
        rounded=rounded,
        waits=np.where(gaps, 1, waits)[kept] if spans_wait else np.ones(len(remaining)),
        clock=clock,
        grid=grid,
        notes=tuple(notes),
    )


def _note_on_jumps(series: TimeSeries, jumps: dict[int, Jump], rows: NDArray[np.intp], steps: Floats) -> Note:
    """A few jumps barely move q. Many do, and since they may be real they cannot be left out."""
    largest = sorted(sorted(jumps, key=lambda index: -abs(steps[index]))[:_JUMPS_NAMED])
    moments = moments_of(series, rows[largest])[1].tolist()
    named = tuple((moment, *jumps[index]) for moment, index in zip(moments, largest, strict=True))
    many = len(jumps) > 0.003 * len(steps) + 2
    facts = {"named": named, "count": len(jumps), "many": many, "money": is_money(series)}
    return Note("jumps", facts, Severity.FAULT if many else Severity.NOTICE)


def is_money(series: TimeSeries) -> bool:
    """Values that only wander may be anything. Someone must have called them prices: the source, or the user."""
    return bool(series.priced) or (series.kind == "prices" and (series.priced is None or series.kind_source == "given"))
