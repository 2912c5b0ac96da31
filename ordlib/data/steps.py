"""From values to steps: whatever would silently bend q is found, remedied where it can be, and told in a note."""

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.gaps import find_gaps, grow_with_span, spacing_of
from ordlib.data.jumps import find_jumps
from ordlib.data.moves import grid_of, raw_steps
from ordlib.data.prepared import Steps, percent
from ordlib.data.repairs import repaired
from ordlib.data.series import TimeSeries
from ordlib.data.ticks import TICKS_MATTER, Grid
from ordlib.data.times import time_text

# The shares of ties at which spreading starts to blur q, and spreading no longer mends it.
_SPREAD_SHOWS = 0.15
_TICKS_TOO_COARSE = 0.4
_JUMPS_LISTED = 5


def make_steps(series: TimeSeries, *, skip_gaps: bool, spread_ticks: bool, rng: np.random.Generator) -> Steps:
    """The steps of a series. `spread_ticks` says whether the fit will see the spread ones, which changes the note."""
    series, repairs = repaired(series)
    values = raw_steps(series)
    times = series.times if series.times is None or series.kind == "steps" else series.times[1:]
    steps = Steps(values, values, times, findings=repairs)
    if len(values) < 2:
        return steps
    _tell_jumps(steps, series)
    kept = _tell_gaps(steps, series, skip_gaps)
    steps.values = steps.spread = values[kept]
    steps.times = None if times is None else times[kept]
    if len(steps.values) >= 20 and np.ptp(steps.values) > 0:
        _tell_ties(steps, *grid_of(series, kept), spread_ticks, rng)
    return steps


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
    if grid.expected < TICKS_MATTER * count:
        return
    steps.spread = steps.values + widths * rng.uniform(-0.5, 0.5, count)
    steps.coarseness = grid.coarseness
    low, high = np.quantile(grid.ticks[grid.ticks > 0], [0.1, 0.9])
    tick = f"{low:.3g}" if high < 1.05 * low else f"about {low:.2g} to {high:.2g}"
    share = grid.expected / count if grid.stale else float(grid.tied.mean())
    found = f"{percent(share)} of the steps are {value}, because the values move in ticks of {tick}"
    if not spread_ticks:
        text = f"{found}. The paper's method breaks such ties by tiny noise, which raises q. Use the pooled method."
        steps.tell("ticks", text, f"{percent(share)} of the steps are {value}, which raises q by the paper's method.")
        return
    text = f"{found}. Each step was spread over ±½ tick, and the interval widened to allow for that."
    if share > _TICKS_TOO_COARSE:
        doubt = f"{percent(share)} of the steps are {value}, and a tick this coarse hides their law."
        steps.tell("ticks", f"{text} With a tick this coarse that mends q only in part. Use longer bars.", doubt)
    elif share > _SPREAD_SHOWS:
        twice = "values that were rounded twice, such as adjusted closes in cents"
        text += f" It does not allow for {twice}, which raise q further."
        steps.tell("ticks", f"{text} Longer bars or finer values would give a firmer q.")
        steps.tell("spread", None, f"The tick blurs q, and for {twice}, the whole interval can be too high.")
    else:
        steps.tell("ticks", text)
