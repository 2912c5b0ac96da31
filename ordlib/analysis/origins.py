"""Where a heavy tail comes from: changing volatility, the time of day, one period, or the shortest horizons.

Each function gives a table whose last columns are `steps`, `q`, `low` and `high`, with NaN where there is no value.
All use the pooled method, since only it has an interval. `progress` is called with the share of the work done.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd

from ordlib.analysis.cycles import fitted_cycle
from ordlib.analysis.horizons import FEWEST_SPANS
from ordlib.analysis.result import Analysis
from ordlib.checks import Floats, whole_number
from ordlib.data.steps.gaps import DAY, spacing_of
from ordlib.inference.fit import fit_quietly
from ordlib.inference.preparation import MIN_STEPS, standardized, why_unusable
from ordlib.inference.reach import reach_table
from ordlib.progress import tracked

Progress: TypeAlias = Callable[[float], None] | None

PAST_STEPS = 20
_HORIZONS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1_000)
_FEWEST_SUMS = 200
_SHORTEST_WINDOW = 500
_MOST_WINDOWS = 40
# A random sample of this many steps bounds the work of one fit.
_MOST_STEPS = 200_000
_MOST_IN_WINDOW = 20_000


def reach_q(analysis: Analysis, *, progress: Progress = None) -> pd.DataFrame:
    """q when the steps are shuffled only within a `reach` of so many neighbors, the shortest reach first.

    Neighbors share their volatility, so a curve that rises with the reach shows how much of q is changing volatility.
    The last row is the whole series. It alone has values if the steps are correlated with their neighbors.
    """
    steps, settings = analysis.separate.spread, analysis.settings
    if why_unusable(steps):
        table = pd.DataFrame({"reach": [len(steps)], "steps": len(steps), "q": np.nan, "low": np.nan, "high": np.nan})
    else:
        table = reach_table(steps, coarseness=analysis.prepared.coarseness, seed=settings.seed, fit=analysis.fit)
    if progress:
        progress(1.0)
    return table


def rescaled_q(analysis: Analysis, *, progress: Progress = None) -> pd.DataFrame:
    """q of the steps `divided_by` "nothing", "past volatility" and, for intraday bars, "time of day" and "both"."""
    steps = analysis.separate.spread
    versions = {"nothing": steps}
    if not why_unusable(steps):
        versions["past volatility"] = _by_past_volatility(standardized(steps))
        if _has_days(analysis.separate.times):
            flat = standardized(steps) / fitted_cycle(analysis.separate, "day")[1]
            versions |= {"time of day": flat, "both": _by_past_volatility(flat)}
    return _table("divided_by", list(versions), list(versions.values()), analysis, progress)


def rolling_q(analysis: Analysis, window: int | None = None, *, progress: Progress = None) -> pd.DataFrame:
    """q in up to 40 windows, each listed at its `end`: a time, or a step's number.

    By default a window holds a tenth of the steps, at least 500, and at least 25 horizons. The table is empty unless
    two windows fit.
    """
    steps, times = analysis.prepared.spread, analysis.step_times
    usual = max(_SHORTEST_WINDOW, len(steps) // 10, FEWEST_SPANS * analysis.settings.horizon)
    window = usual if window is None else whole_number(window, "window", MIN_STEPS)
    count = min(_MOST_WINDOWS, (len(steps) - window) * 5 // window + 1)
    ends = np.linspace(window, len(steps), count if count > 1 else 0).astype(int)
    windows = [steps[end - window : end] for end in ends]
    return _table("end", ends if times is None else times[ends - 1], windows, analysis, progress, _MOST_IN_WINDOW)


def horizon_q(analysis: Analysis, *, progress: Progress = None) -> pd.DataFrame:
    """q of sums of 1, 2, 5, 10… steps that do not overlap, for each `horizon` that leaves 200 sums."""
    steps = analysis.separate.spread
    horizons = [horizon for horizon in _HORIZONS if horizon == 1 or len(steps) // horizon >= _FEWEST_SUMS]
    sums = [steps[len(steps) % horizon :].reshape(-1, horizon).sum(axis=1) for horizon in horizons]
    return _table("horizon", horizons, sums, analysis, progress, spans=horizons)


def _table(
    key: str,
    labels: object,
    samples: Sequence[Floats],
    analysis: Analysis,
    progress: Progress,
    most: int = _MOST_STEPS,
    spans: Sequence[int] = (),
) -> pd.DataFrame:
    seed = analysis.settings.seed
    rng = np.random.default_rng([seed, 2])
    rows = []
    for steps, span in tracked(list(zip(samples, spans or [1] * len(samples), strict=True))):
        if len(steps) > most:
            # In time order, which the interval relies on.
            steps = steps[np.sort(rng.choice(len(steps), most, replace=False))]
        # The share of ties falls at least as the square root of the span.
        fit = fit_quietly(steps, analysis.settings.dim, seed=seed, coarseness=analysis.prepared.coarseness / span)
        rows.append((fit.q, *(fit.interval or (None, None))))
        if progress:
            progress(len(rows) / len(samples))
    table = pd.DataFrame(rows, columns=["q", "low", "high"], dtype=float)
    table.insert(0, "steps", [len(steps) for steps in samples])
    table.insert(0, key, labels)
    return table


def _by_past_volatility(steps: Floats) -> Floats:
    # Clipped so that squares cannot overflow.
    steps = np.clip(steps, -1e100, 1e100)
    # A step's own size stays out of its divisor. Sums are taken afresh, as one huge step would swamp a running one.
    past = np.sqrt(np.convolve(steps[:-1] ** 2, np.ones(PAST_STEPS) / PAST_STEPS, mode="valid"))
    return steps[PAST_STEPS:][past > 0] / past[past > 0]


def _has_days(times: pd.DatetimeIndex | None) -> bool:
    """Whether these are evenly spaced bars, several to a day, of at least five days."""
    if times is None or (spacing_of(times[:1_000]).bar or DAY) > DAY / 4:
        return False
    return bool(times.tz_localize(None).normalize().nunique() >= 5)
