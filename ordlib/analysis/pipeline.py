"""Any series becomes steps, and the steps are fitted."""

from dataclasses import replace

from numpy.typing import ArrayLike

from ordlib.analysis.fitting import fit_series
from ordlib.analysis.inputs import as_series
from ordlib.analysis.result import Analysis
from ordlib.analysis.settings import checked_settings
from ordlib.checks import Kind, Method, Seed
from ordlib.data.kinds import require_positive
from ordlib.data.series import TimeSeries
from ordlib.data.times import When, between


def analyze(
    series: TimeSeries | ArrayLike,
    *,
    kind: Kind | None = None,
    kind_guessed: bool = False,
    start: When = None,
    end: When = None,
    skip_gaps: bool = False,
    dim: int = 4,
    method: Method = "pooled",
    seed: Seed = 0,
    horizon: int = 1,
    cycle: str | float | None = None,
) -> Analysis:
    """Turn a series into steps, correct what would bend q, fit q, and say how far to trust it.

    Args:
        series: A TimeSeries, a pandas series (a date index gives its times), a table of bars as yfinance returns it,
            or an array. NaN marks a missing value.
        kind: "prices" (steps are log returns), "levels" (differences) or "steps". By default a TimeSeries keeps its
            kind, and for other input the values decide.
        kind_guessed: `kind` repeats an earlier guess, so the doubts about that guess are told again.
        start: The first date or time to use, such as "2020-03-31".
        end: The last. A day, a month or a year includes all of it.
        skip_gaps: Leave out the steps that span a gap in time, such as missing rows or a market's night.
        dim: The pattern length D, from 4 to 6.
        method: "pooled" or "paper", as in `fit_q`.
        seed: Decides the shuffles, the ties and the simulations.
        horizon: A step spans this many rows, or usual spacings where there are times.
        cycle: Remove this cycle first: "day", "week", "year" or a number of rows.

    Example:
        >>> import numpy as np
        >>> found = analyze(np.random.default_rng(1).standard_t(3, 100_000))
        >>> found.series.kind, round(found.fit.q, 1)
        ('steps', 1.5)
    """
    settings = checked_settings(locals())
    whole = as_series(series, None if kind_guessed else kind)
    if kind not in (None, whole.kind):
        whole = as_series(series, kind)
    part = between(whole, settings.start, settings.end)
    if part.kind == "prices":
        require_positive(part.name, part.values)
    stages, steps, fit = fit_series(part, settings)
    settings = replace(settings, kind=part.kind, kind_guessed=part.kind_source != "given")
    return Analysis(part, steps, fit, settings, *stages)
