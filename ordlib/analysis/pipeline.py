"""`analyze`: any series becomes corrected steps, and the steps are fitted."""

from dataclasses import replace
from typing import Literal

from numpy.typing import ArrayLike

from ordlib.analysis.inputs import as_series
from ordlib.analysis.result import Analysis
from ordlib.analysis.settings import checked_settings
from ordlib.checks import Centering, Kind, Method, Seed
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
    skip_gaps: bool | Literal["auto"] = "auto",
    skip_faults: bool | Literal["auto"] = "auto",
    cycle: str | float | None = "auto",
    horizon: int | Literal["auto"] = "auto",
    dim: int = 4,
    method: Method = "pooled",
    centering: Centering = "median",
    seed: Seed = 0,
) -> Analysis:
    """Say whether large steps of a series are more common than a bell curve allows.

    The steps are corrected first: what was not measured is left out, and what the clock explains is evened out. With
    the paper's method, "auto" makes no correction.

    Parameters
    ----------
    series : TimeSeries, Series, DataFrame or array_like
        One series. A date index gives its times, and NaN marks a missing value.
    kind : {"prices", "levels", "steps", "angles"}, optional
        What a step is: a log return, a difference, the value itself, or the shorter turn. By default a TimeSeries
        keeps its kind, and for other input the values and the name decide.
    kind_guessed : bool
        Whether `kind` only repeats an earlier guess, so that the doubts about that guess are told again.
    start, end : str or datetime, optional
        The first and last date or time to use, such as "2020-03-31". A day, a month or a year includes all of it.
    skip_gaps : "auto" or bool
        Leave out the steps across gaps and nights, and even out uneven waits. "auto" keeps a step that is too large
        for its wait to explain.
    skip_faults : "auto" or bool
        Leave out held, stuck, stale, clipped, interpolated and filled values, resets and changes of unit.
    cycle : {"auto", "hour", "day", "week", "fortnight", "month", "year"}, float or None
        The rhythm to take out of the mean and the size of the steps: any that matters, only this one, one of so many
        rows, or none.
    horizon : "auto" or int
        How many rows a step spans. "auto" is 1, unless rounding hides the shape of such short steps.
    dim : int
        The pattern length D, from 4 to 6.
    method : {"pooled", "paper"}
        As in `fit_q`.
    centering : {"median", "mean", "none"}
        As in `fit_q`. Only the paper's method takes another than the median.
    seed : int, Generator or None
        Decides the shuffles, the ties and the simulations.

    Returns
    -------
    Analysis

    Examples
    --------
    >>> import numpy as np
    >>> import ordlib
    >>> analysis = ordlib.analyze(np.random.default_rng(1).standard_t(3, 100_000))
    >>> analysis.series.kind, analysis.heavy_tails, round(analysis.q, 1)
    ('steps', 'yes', 1.5)
    """
    settings = checked_settings(locals())
    whole = as_series(series, None if kind_guessed else kind)
    if kind not in (None, whole.kind):
        whole = as_series(series, kind)
    part = between(whole, settings.start, settings.end)
    if part.kind == "prices":
        require_positive(part.name, part.values)
    return Analysis.of(part, replace(settings, kind=part.kind, kind_guessed=part.kind_source != "given"))
