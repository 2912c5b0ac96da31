"""Turn a series into its recorded steps, decide which were not measured, and keep the others."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Flags, Floats
from ordlib.data.series import TimeSeries, rows_of
from ordlib.inference.sizes import sizes_of
from ordlib.notes import Note, Severity
from ordlib.steps.clock import GAP, Clock, clock_of, grow_with_wait, moments_of
from ordlib.steps.closed_rows import held_rows, open_rows, shut_days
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
        return sizes_of(self.steps) if len(self.steps) else self.steps


class _Waits(NamedTuple):
    """The wait before each step, and which are gaps. `spanned` says whether a step happens over its wait."""

    lengths: Floats
    gaps: Flags
    spanned: bool


def record_of(given: TimeSeries, *, skip_gaps: bool | None, skip_faults: bool, rng: np.random.Generator) -> Record:
    """With `skip_gaps` None, a step across a gap is left out unless it is too large even for its wait."""
    series, rows, notes = _as_measured(given, skip_faults)
    recorded, clock = raw_steps(series), clock_of(series)
    # A value that is studied as it is makes a step of its own. Any other step ends at the second value.
    ending = slice(0 if series.kind == "steps" else 1, None)
    rows, waits = rows[ending], _waits_of(series, recorded, clock, forced=skip_gaps is True)
    exists = np.ones(len(recorded), dtype=bool)
    jumps: dict[int, Jump]
    if series.tracks is not None:
        exists = exists if series.kind == "steps" else np.diff(series.tracks) == 0
        found, jumps = {"gap": waits.gaps & waits.spanned}, {}
    else:
        series, found, jumps = _unmeasured(series, recorded, waits, skip_gaps, skip_faults)
    codes = np.select([found.get(cause, False) for cause in CAUSES], list(range(len(CAUSES))), np.full(len(rows), -1))
    kept, steps = exists & (codes < 0), raw_steps(series)

    jumps = {index: jump for index, jump in jumps.items() if kept[index]}
    notes += [_note_on_jumps(given, jumps, rows, steps)] if jumps else []
    suspect = np.zeros(len(steps), dtype=bool)
    # A spike spoils the step back from it too.
    suspect[[*jumps, *(index + 1 for index, jump in jumps.items() if jump.like == "spike")]] = True

    # A longer wait that is no gap is evened out, and then counts as one spacing.
    long = (waits.lengths > GAP) & clock.regular if skip_gaps is False else waits.gaps
    spans = np.where(long, np.maximum(np.rint(waits.lengths), 2), 1).astype(np.int64)
    ends = spans.cumsum()
    times, tracks = (None if part is None else part[ending] for part in (series.times, series.tracks))
    whole = Steps(steps, steps, steps, ends - (spans if waits.spanned else 1), ends, rows, times, suspect, tracks)
    remaining = whole if kept.all() else whole.take(kept)
    grid, rounded = _on_grid(series, kept, remaining, rng)
    return Record(
        steps=recorded[exists],
        rows=rows[exists],
        causes=pd.Categorical.from_codes(codes[exists], CAUSES),
        kept=rounded if rounded and grid and grid.expected >= TICKS_MATTER * len(rounded) else remaining,
        rounded=rounded,
        waits=np.where(waits.gaps | (not waits.spanned), 1.0, waits.lengths)[kept],
        clock=clock,
        grid=grid,
        notes=tuple(notes),
    )


def _as_measured(series: TimeSeries, skip_faults: bool) -> tuple[TimeSeries, NDArray[np.intp], list[Note]]:
    """Undo what a source added: held readings, a second rounding, and closed hours. Also give the rows that remain."""
    rows, notes = np.arange(len(series.values)), []
    if skip_faults and (held := held_rows(series)).any():
        series, rows, notes = rows_of(series, ~held), rows[~held], [Note("held", {"count": int(held.sum())})]
    finer = without_second_rounding(series)
    series = finer or series
    is_open, filled = open_rows(series)
    notes += filled + ([Note("rounded_twice")] if finer else [])
    return series if is_open.all() else rows_of(series, is_open), rows[is_open], notes


def _waits_of(series: TimeSeries, steps: Floats, clock: Clock, *, forced: bool) -> _Waits:
    if series.kind != "steps":
        return _Waits(clock.waits, clock.gaps, spanned=True)
    # A return spans the time since the last row, and a flight's delay does not.
    lengths = np.append(1, clock.waits)
    spanned = series.tracks is None and (forced or grow_with_wait(steps, lengths))
    return _Waits(lengths, np.append(False, clock.gaps), spanned)


def _unmeasured(
    series: TimeSeries, steps: Floats, waits: _Waits, skip_gaps: bool | None, skip_faults: bool
) -> tuple[TimeSeries, dict[str, Flags], dict[int, Jump]]:
    """Give the series in one unit, the steps that each cause leaves out, and the jumps that may be faults."""
    gaps, found = waits.gaps & waits.spanned, {}
    jumps = find_jumps(steps, series.values, series.kind) if len(steps) >= _FEWEST else {}
    if skip_gaps is not False and gaps.any():
        real = gaps & too_large_for_wait(steps, ~gaps, waits.lengths) & (skip_gaps is None)
        found["gap"] = gaps & ~real
        jumps = dict.fromkeys(np.flatnonzero(real).tolist(), Jump("gap")) | jumps
    if skip_faults and len(steps) >= _FEWEST:
        values, changes = in_one_unit(series, steps, jumps)
        if changes:
            series, found["unit"] = replace(series, values=values), np.isin(np.arange(len(steps)), changes)
        if series.kind == "steps":
            found["shut"] = shut_days(series)
        found |= find_faults(series, raw_steps(series), ~np.any([gaps, *found.values()], axis=0))
    if (stuck := found.get("stuck")) is not None and stuck.any():
        # A leap that ends a standstill stays, as the break of a peg must, but it may only be catching up.
        ends = np.append(False, stuck[:-1]) & ~stuck & (series.values[:-1] != 0)
        leaps = ends & too_large_for_wait(steps, ~stuck, np.ones(len(steps)))
        jumps |= dict.fromkeys(np.flatnonzero(leaps).tolist(), Jump("standstill"))
    return series, found, jumps


def _on_grid(
    series: TimeSeries, kept: Flags, steps: Steps, rng: np.random.Generator
) -> tuple[Grid | None, Steps | None]:
    """Find the grid of the kept steps, and spread each of them over its tick if they have one."""
    if len(steps) < _FEWEST or np.ptp(steps.values) == 0:
        return None, None
    grid, ticks = grid_of(series, kept)
    if grid.hollow or not ticks.any():
        return grid, None
    jittered = steps.values + ticks * rng.uniform(-0.5, 0.5, len(steps))
    return grid, replace(steps, jittered=jittered, ticks=ticks, coarseness=grid.coarseness)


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
