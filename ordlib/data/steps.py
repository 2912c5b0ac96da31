"""From values to steps: whatever would silently bend q is found, remedied where it can be, and told in a note."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ordlib.checks import Floats, InputError
from ordlib.data.fills import closed_rows, holidays_explain
from ordlib.data.gaps import find_gaps, grow_with_span, spacing_of
from ordlib.data.jumps import find_jumps
from ordlib.data.prepared import Finding, Steps, percent
from ordlib.data.series import TimeSeries
from ordlib.data.ticks import Grid, find_grid
from ordlib.data.times import time_text

# The shares of ties at which a tick starts to move q, spreading starts to blur it, and spreading no longer mends it.
_TICKS_MATTER = 0.04
_SPREAD_SHOWS = 0.15
_TICKS_TOO_COARSE = 0.4
_JUMPS_LISTED = 5
# Larger steps could overflow once they are summed.
_LARGEST_STEP = 1e300


def make_steps(series: TimeSeries, *, skip_gaps: bool, spread_ticks: bool, rng: np.random.Generator) -> Steps:
    """The steps of a series. `spread_ticks` says whether the fit will see the spread ones, which changes the note."""
    series, filled = _without_fills(series)
    values = _raw_steps(series)
    times = series.times if series.times is None or series.kind == "steps" else series.times[1:]
    steps = Steps(values, values, times, findings=filled)
    if len(values) < 2:
        return steps
    _tell_jumps(steps, series)
    kept = _tell_gaps(steps, series, skip_gaps)
    steps.values = steps.spread = values[kept]
    steps.times = None if times is None else times[kept]
    if len(steps.values) >= 20 and np.ptp(steps.values) > 0:
        _tell_ties(steps, *_grid(series, kept), spread_ticks, rng)
    return steps


def _moves(series: TimeSeries) -> Floats:
    with np.errstate(over="ignore"):
        moves = series.values if series.kind == "steps" else np.diff(series.values)
    if len(moves) and np.abs(moves).max() > _LARGEST_STEP:
        raise InputError("Some steps are larger than 1e300, too large to sum. Remove those values, or rescale them.")
    return moves


def _raw_steps(series: TimeSeries) -> Floats:
    return np.diff(np.log(series.values)) if series.kind == "prices" else _moves(series)


def _without_fills(series: TimeSeries) -> tuple[TimeSeries, list[Finding]]:
    times = series.times
    if times is None or len(times) < 20:
        return series, []
    first = [] if series.kind == "steps" else [False]
    repeats = np.concatenate([np.array(first, dtype=bool), _moves(series) == 0])
    if not repeats.any() or np.count_nonzero(~repeats) < 10:
        return series, []
    spacing = spacing_of(times)
    closed = closed_rows(times, repeats, spacing)
    places = ["on weekends" if spacing.daily else "while the market is closed"] if closed.any() else []
    rest = _rows(series, ~closed)
    unsure = ""
    if spacing.daily:
        surplus = np.concatenate([np.array(first, dtype=bool), _grid(rest, slice(None))[0].surplus]) & repeats[~closed]
        if holidays_explain(rest.times, repeats[~closed], int(surplus.sum()), weekends=bool(places)):
            rest = _rows(rest, ~surplus)
            places.append("on what seem to be holidays")
        elif repeats[~closed].mean() > _TICKS_MATTER:
            unsure = " Holidays may be filled too, but they cannot be told from real zeros, so they stayed."
    if not places:
        return series, []
    text = (
        f"{len(times) - len(rest.values):,} rows only repeat the last value, {' and '.join(places)}. "
        "They were left out, because values that are filled forward raise q."
    )
    return rest, [Finding("filled", text + unsure)]


def _rows(series: TimeSeries, kept: NDArray[np.bool_]) -> TimeSeries:
    times, unadjusted = (None if part is None else part[kept] for part in (series.times, series.unadjusted))
    return replace(series, values=series.values[kept], times=times, unadjusted=unadjusted)


def _grid(series: TimeSeries, kept: NDArray[np.bool_] | slice) -> tuple[Grid, Floats]:
    """The grid of the kept steps, and the width of a tick in the steps' own unit."""
    grid = find_grid(_moves(series)[kept])
    if series.kind != "prices":
        return grid, grid.ticks
    choices = [(grid, series.values)]
    if series.unadjusted is not None and not np.isnan(series.unadjusted).all():
        quoted = pd.Series(series.unadjusted).ffill().bfill().to_numpy()
        if np.mean(np.isnan(series.unadjusted)) < 0.01:
            choices.append((find_grid(np.diff(quoted)[kept]), quoted))
    grid, prices = max(choices, key=lambda choice: choice[0].expected)
    return grid, grid.ticks / (prices[1:] / 2 + prices[:-1] / 2)[kept]


def _tell_jumps(steps: Steps, series: TimeSeries) -> None:
    jumps = find_jumps(steps.values, series.values, series.kind)
    if not jumps:
        return
    largest = sorted(sorted(jumps, key=lambda index: -abs(steps.values[index]))[:_JUMPS_LISTED])
    listed = [
        f"{f'step {index + 1:,}' if steps.times is None else time_text(steps.times[index])} looks like {jumps[index]}"
        for index in largest
    ]
    more = f"; and {len(jumps) - len(listed):,} more" if len(jumps) > len(listed) else ""
    text = (
        f"{'One jump stands' if len(jumps) == 1 else f'{len(jumps):,} jumps stand'} out: {'; '.join(listed)}{more}. "
        "All steps were kept. A few jumps barely move q, but they mislead the likelihood and Hill's estimator."
    )
    many = len(jumps) > 0.003 * len(steps.values) + 2
    steps.tell("jumps", text, f"{len(jumps):,} jumps look like faults in the data, and they raise q." if many else None)


def _tell_gaps(steps: Steps, series: TimeSeries, skip: bool) -> NDArray[np.bool_]:
    """Returns which steps to keep."""
    kept = np.ones(len(steps.values), dtype=bool)
    if series.times is None:
        if skip:
            steps.tell("no_gaps", "The series has no times, so no gap can be found and no step was left out.")
        return kept
    spacing = spacing_of(series.times)
    # Steps given as such start one row earlier, and need not span the time between rows at all.
    spanned = slice(-len(spacing.spans), None)
    spans_count = series.kind != "steps" or grow_with_span(steps.values[spanned], spacing.spans)
    if spacing.bar is None:
        if spans_count and len(kept) >= 20:
            text = (
                "The times are uneven. Steps over long and short spans mix into a heavy tail: a Gaussian walk read at "
                "random times gives a q near 5/3. Resample the series to even bars that each hold several readings."
            )
            steps.tell("uneven_times", text, "The times are uneven, which can give a high q with no heavy tail.")
        if skip:
            steps.tell("no_gaps", "Uneven times have no usual bar to tell a gap by, so no step was left out.")
        return kept
    gaps = find_gaps(series.times, spacing)
    count = np.count_nonzero(gaps)
    share = count / len(kept)
    cause = "nights, weekends or missing rows" if spacing.intraday else "missing rows"
    found = f"{count:,} of the {len(kept):,} steps ({percent(share)}) {'spans' if count == 1 else 'span'} a gap"
    if count and skip:
        kept[spanned] = ~gaps
        steps.tell("gaps_skipped", f"{found}, from {cause}. Such steps were left out.")
    elif count and spans_count:
        text = f"{found}, from {cause}. Such steps follow a wider law, which raises q. Skip gaps to leave them out."
        doubt = f"{percent(share)} of the steps span a gap in time, which raises q."
        steps.tell("gaps", text, doubt if share >= 0.03 else None)
    return kept


def _tell_ties(steps: Steps, grid: Grid, widths: Floats, spread_ticks: bool, rng: np.random.Generator) -> None:
    count = len(steps.values)
    value = "zero" if grid.center == 0 else "equal"
    if grid.hollow:
        text = (
            "The steps move in ticks, yet almost none is zero. If rows with no change were dropped, q is false, "
            "and nothing here can mend it. Use a series that keeps every bar."
        )
        steps.tell("no_zeros", text, "Steps of zero seem to have been dropped from the data, which makes q false.")
        return
    if grid.stale:
        steps.stale = grid.surplus
    if grid.expected < _TICKS_MATTER * count:
        return
    steps.spread = steps.values + widths * rng.uniform(-0.5, 0.5, count)
    low, high = np.quantile(grid.ticks[grid.ticks > 0], [0.1, 0.9])
    tick = f"{low:.3g}" if high < 1.05 * low else f"about {low:.2g} to {high:.2g}"
    share = grid.expected / count if grid.stale else float(grid.tied.mean())
    found = f"{percent(share)} of the steps are {value}, because the values move in ticks of {tick}"
    if not spread_ticks:
        text = f"{found}. The paper's method breaks such ties by tiny noise, which raises q. Use the pooled method."
        steps.tell("ticks", text, f"{percent(share)} of the steps are {value}, which raises q by the paper's method.")
        return
    text = f"{found}. Each step was spread over ±½ tick."
    if share > _TICKS_TOO_COARSE:
        doubt = f"{percent(share)} of the steps are {value}, and a tick this coarse hides their law."
        steps.tell("ticks", f"{text} With a tick this coarse that mends q only in part. Use longer bars.", doubt)
    elif share > _SPREAD_SHOWS:
        text += " That can leave a high q up to 0.1 too low, and a q of 1 or less too high."
        steps.tell("ticks", f"{text} Longer bars or finer values would give a firmer q.")
        steps.tell("spread", None, "The steps were spread over their tick, which can move q outside the interval.")
    else:
        steps.tell("ticks", text)
