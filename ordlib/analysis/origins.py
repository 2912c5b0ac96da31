"""Where a heavy tail comes from: changing volatility, the time of day, one period, or the shortest horizons.

Each function gives a table whose last columns are `steps`, `q`, `low` and `high`, with NaN where there is no value.
All use the pooled method, since only it has an interval.
"""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import TypeAlias

import numpy as np
import pandas as pd

from ordlib.analysis.horizon_scan import across_horizons
from ordlib.analysis.result import Analysis
from ordlib.checks import whole_number
from ordlib.inference.preparation import MIN_STEPS, standardized, why_unusable
from ordlib.inference.reach import reach_table
from ordlib.inference.sizes import rare_sizes
from ordlib.progress import checkpoint, tracked, watched
from ordlib.steps.clock import DAY, moments_of
from ordlib.steps.runs import FEWEST_SPANS, Steps
from ordlib.steps.timetable import fit_timetable, why_not_removable

Progress: TypeAlias = Callable[[float], None] | None

PAST_STEPS = 20
_SHORTEST_WINDOW = 500
_MOST_WINDOWS = 40
# A random sample of this many steps bounds the work of one fit.
_MOST_STEPS = 200_000
_MOST_IN_WINDOW = 20_000


def reach_q(analysis: Analysis, *, progress: Progress = None) -> pd.DataFrame:
    """Fit q to steps that are shuffled only among their neighbors.

    Neighbors share their volatility, so a curve that rises with the reach shows how much of q is changing volatility.

    Parameters
    ----------
    analysis : Analysis
        Gives the corrected steps. They are fitted by the pooled method, whichever method it used.
    progress : callable, optional
        Is called with the share of the work done.

    Returns
    -------
    DataFrame
        `reach`, `steps`, `q`, `low` and `high`, for 10, 30, 100… neighbors within a track, always at D = 4. The last
        row is the whole series. If the steps are correlated with their neighbors, the others hold NaN.

    Examples
    --------
    >>> import ordlib
    >>> from ordlib.data.examples import load_example
    >>> reach_q(ordlib.analyze(load_example("sp500")))["q"].iloc[[0, -1]].round(1).tolist()
    [1.3, 1.7]
    """
    steps = analysis.prepared.independent
    with _reporting(progress):
        table = pd.DataFrame({"reach": [len(steps)], "steps": len(steps), "q": np.nan, "low": np.nan, "high": np.nan})
        if not why_unusable(steps.jittered):
            table = reach_table(
                steps.jittered,
                coarseness=steps.coarseness,
                seed=analysis.settings.seed,
                fit=analysis.fit,
                runs=steps.runs,
                tracks=steps.tracks,
            )
        checkpoint(1)
    return table


def rescaled_q(analysis: Analysis, *, progress: Progress = None) -> pd.DataFrame:
    """Fit q to the steps divided by their past volatility, and by their usual size at that time of day.

    Past volatility is the root mean square of the 20 steps before. It is noisy: Gaussian steps divided by it follow a
    Student t law with q = 23/21.

    Parameters
    ----------
    analysis : Analysis
        Gives the corrected steps. They are fitted by the pooled method, whichever method it used.
    progress : callable, optional
        Is called with the share of the work done.

    Returns
    -------
    DataFrame
        `divided_by`, `steps`, `q`, `low` and `high`. The rows are "nothing", "past volatility" and, for intraday bars,
        "time of day" and "both". They start from the steps with any timetable left in. Over 200,000 steps are
        sampled, and NaN stands where there is no q.

    Examples
    --------
    >>> import ordlib
    >>> from ordlib.data.examples import load_example
    >>> rescaled_q(ordlib.analyze(load_example("sp500")))["divided_by"].tolist()
    ['nothing', 'past volatility']
    """
    steps = analysis.prepared.spanning.take(slice(None, None, analysis.horizon))
    versions = {"nothing": steps}
    if not why_unusable(steps.jittered) and steps.tracks is None:
        versions["past volatility"] = _by_past_volatility(steps)
        intraday = (analysis.prepared.quantity.seconds or DAY) * analysis.horizon <= DAY / 4
        if intraday and not why_not_removable(steps, "day", 4) and (day := fit_timetable(steps, "day")):
            flat = steps.evened(None, day.scale)
            versions |= {"time of day": flat, "both": _by_past_volatility(flat)}
    table = _fits(list(versions.values()), analysis, progress, _MOST_STEPS)
    return pd.concat([pd.Series(list(versions), name="divided_by"), table], axis=1)


def rolling_q(analysis: Analysis, window: int | None = None, *, progress: Progress = None) -> pd.DataFrame:
    """Fit q, and measure the size of a rare step, in up to 40 windows of time.

    Parameters
    ----------
    analysis : Analysis
        Gives the corrected steps. They are fitted by the pooled method, whichever method it used.
    window : int, optional
        The number of steps in a window. By default it is a tenth of them, at least 500, and at least 25 horizons.
    progress : callable, optional
        Is called with the share of the work done.

    Returns
    -------
    DataFrame
        The `end` of each window, as a time or a row; the `size` that `one_in` so many of its steps reached, from
        `size_low` to `size_high`; and `steps`, `q`, `low` and `high`. It is empty unless two windows fit, and for
        tracks, which have no common time. A window of over 20,000 steps is sampled, and NaN stands for no q.

    Examples
    --------
    >>> import ordlib
    >>> from ordlib.data.examples import load_example
    >>> table = rolling_q(ordlib.analyze(load_example("sp500")), window=2000)
    >>> len(table), int(table["one_in"].iloc[0])
    (8, 100)
    """
    steps = analysis.prepared.steps
    usual = max(_SHORTEST_WINDOW, len(steps) // 10, FEWEST_SPANS * analysis.horizon)
    window = usual if window is None else whole_number(window, "window", MIN_STEPS)
    count = min(_MOST_WINDOWS, (len(steps) - window) * 5 // window + 1)
    ends = np.linspace(window, len(steps), count if count > 1 and steps.tracks is None else 0).astype(int)
    windows = [steps.take(slice(end - window, end)) for end in ends]
    names = {"one_in": "one_in", "size": "size", "low": "size_low", "high": "size_high"}
    rarest = [rare_sizes(each.measured, window // analysis.horizon).to_dict("records")[-1:] or [{}] for each in windows]
    sizes = pd.DataFrame([row for (row,) in rarest], columns=list(names), dtype=float).rename(columns=names)
    sizes.insert(0, "end", moments_of(analysis.series, steps.rows[ends - 1])[1])
    return pd.concat([sizes, _fits(windows, analysis, progress, _MOST_IN_WINDOW)], axis=1)


def horizon_q(analysis: Analysis, *, progress: Progress = None) -> pd.DataFrame:
    """Give the table of `across_horizons`: q of the steps that span 1, 2, 4… rows.

    Parameters
    ----------
    analysis : Analysis
        Gives the corrected steps. They are fitted by the pooled method, whichever method it used.
    progress : callable, optional
        Is called with the share of the work done.

    Returns
    -------
    DataFrame
        `horizon`, `steps`, `q`, `low` and `high`, with NaN where there is no q.

    Examples
    --------
    >>> import ordlib
    >>> horizon_q(ordlib.analyze(ordlib.QGaussian(1.5).sample(200, seed=0)))["horizon"].tolist()
    [1, 2, 4, 8]
    """
    with _reporting(progress):
        table = across_horizons(analysis).table
        checkpoint(1)
    return table


def _reporting(progress: Progress) -> AbstractContextManager[None]:
    return watched(progress) if progress else nullcontext()


def _fits(samples: Sequence[Steps], analysis: Analysis, progress: Progress, most: int) -> pd.DataFrame:
    settings, rng = analysis.settings.pooled(), np.random.default_rng([analysis.settings.seed, 2])
    rows = []
    for steps in tracked(samples):
        # The sample stays in time order, which the interval relies on.
        chosen = slice(None) if len(steps) <= most else np.sort(rng.choice(len(steps), most, replace=False))
        fit = settings.fit(steps.take(chosen))
        rows.append((len(steps), fit.q, *(fit.interval or (None, None))))
        if progress:
            progress(len(rows) / len(samples))
    return pd.DataFrame(rows, columns=["steps", "q", "low", "high"], dtype=float).astype({"steps": int})


def _by_past_volatility(steps: Steps) -> Steps:
    # Clipped so that squares cannot overflow.
    scores = np.clip(standardized(steps.jittered), -1e100, 1e100)
    # A step's own size stays out of its divisor. Sums are taken afresh, as one huge step would swamp a running one.
    past = np.sqrt(np.convolve(scores[:-1] ** 2, np.ones(PAST_STEPS) / PAST_STEPS, mode="valid"))
    chosen = PAST_STEPS + np.flatnonzero(past > 0)
    return replace(steps.take(chosen), jittered=scores[chosen] / past[past > 0])
