"""Any series becomes steps, and the steps are fitted."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ordlib.analysis.result import Analysis, Settings
from ordlib.analysis.widening import allow_for_tick
from ordlib.checks import InputError, Seed, as_floats, finite_floats, require_choice, whole_number
from ordlib.data.kinds import build_series, persistence, require_positive
from ordlib.data.series import KINDS, Note, TimeSeries
from ordlib.data.steps import make_steps
from ordlib.data.times import When, between, bound_text
from ordlib.inference.fit import METHODS, fit_quietly
from ordlib.inference.preparation import MIN_STEPS


def analyze(
    series: TimeSeries | ArrayLike,
    *,
    kind: str | None = None,
    start: When = None,
    end: When = None,
    skip_gaps: bool = False,
    dim: int = 4,
    method: str = "pooled",
    seed: Seed = 0,
) -> Analysis:
    """Turn a series into steps, mend what would bend q, fit q, and say how far to trust it.

    Args:
        series: A TimeSeries, a pandas series (a date index gives its times) or an array. NaN marks a missing value.
        kind: "prices" (steps are log returns), "levels" (differences) or "steps". By default a TimeSeries keeps its
            kind, and for other input the values decide.
        start: The first date or time to use, such as "2020-03-31".
        end: The last. A day, a month or a year includes all of it.
        skip_gaps: Leave out the steps that span a night, a weekend in intraday bars, or missing rows.
        dim: The pattern length D, from 4 to 6.
        method: "pooled" or "paper", as in `fit_q`.
        seed: Decides the shuffles, the ties and the simulations.

    Example:
        >>> found = analyze(np.random.default_rng(1).standard_t(3, 100_000))
        >>> found.series.kind, round(found.fit.q, 1)
        ('steps', 1.5)
    """
    settings = checked_settings(kind=kind, start=start, end=end, skip_gaps=skip_gaps, dim=dim, method=method, seed=seed)
    if not isinstance(series, TimeSeries):
        # Prices need be positive only within the date range.
        series = _from_values(series, "levels" if kind == "prices" else kind)
    whole = _own_copy(series, kind)
    if kind is not None:
        whole = replace(whole, notes=whole.notes + _kind_doubts(whole))
    part = between(whole, settings.start, settings.end)
    if part.kind == "prices":
        require_positive(part.name, part.values)
    pooled = method == "pooled"
    # The spread has a stream of its own, or it would echo a sample that was simulated from the same seed.
    prepared = make_steps(part, skip_gaps=skip_gaps, spread_ticks=pooled, rng=np.random.default_rng([settings.seed, 1]))
    # The lazy parts must see the steps that the fit saw.
    prepared.values.flags.writeable = prepared.spread.flags.writeable = False
    steps = prepared.spread if pooled else prepared.values
    fit = allow_for_tick(fit_quietly(steps, dim, method=method, seed=settings.seed), prepared.coarseness)
    return Analysis(part, steps, fit, replace(settings, kind=part.kind), prepared)


def checked_settings(
    *, kind: str | None, start: When, end: When, skip_gaps: bool, dim: int, method: str, seed: Seed
) -> Settings:
    if kind is not None:
        require_choice(kind, "kind", KINDS)
    require_choice(method, "method", METHODS)
    if not isinstance(skip_gaps, bool | np.bool_):
        raise InputError(f"skip_gaps must be True or False, not {skip_gaps!r}.")
    # One number drawn now makes the lazy parts the same in whatever order they are read.
    number = int(seed.integers(2**32)) if isinstance(seed, np.random.Generator) else whole_number(seed, "seed", 0)
    first, last = bound_text(start, "start"), bound_text(end, "end")
    return Settings(kind, first, last, bool(skip_gaps), whole_number(dim, "dim", 3, 6), method, number)


def _own_copy(series: TimeSeries, kind: str | None) -> TimeSeries:
    """Checked, since anyone can make a TimeSeries."""
    require_choice(series.kind, "kind", KINDS)
    values = finite_floats(series.values, "values").copy()
    times = None if series.times is None else pd.DatetimeIndex(series.times)
    unadjusted = None if series.unadjusted is None else as_floats(series.unadjusted, "unadjusted closes")
    if not len(values):
        raise InputError(f'"{series.name}" has no values.')
    if any(part is not None and len(part) != len(values) for part in (times, unadjusted)):
        raise InputError("A TimeSeries needs as many times, and unadjusted closes, as values.")
    if times is not None and not (times.is_monotonic_increasing and (np.diff(times.asi8) > 0).all()):
        raise InputError("The times of a TimeSeries must rise. Pass a pandas series to have them sorted.")
    # Notes on how the kind was guessed no longer hold once it is given.
    notes = tuple(note for note in series.notes if kind is None or note.code not in ("kind", "levels"))
    return replace(series, values=values, times=times, kind=kind or series.kind, notes=notes, unadjusted=unadjusted)


def _from_values(series: ArrayLike, kind: str | None) -> TimeSeries:
    if isinstance(series, list | tuple) and series and isinstance(series[0], TimeSeries):
        raise InputError("analyze takes one series, and read_series gives a list. Pass one of its items.")
    if isinstance(series, str):
        raise InputError("analyze takes values, not a name. Use read_series for a file, or fetch_series for a ticker.")
    table: object = series
    if isinstance(table, pd.DataFrame):
        if table.shape[1] != 1:
            raise InputError(
                f"analyze takes one series, and this table has {table.shape[1]} columns. Pass one of them."
            )
        table = table.iloc[:, 0]
    if not isinstance(table, pd.Series):
        values = np.ma.filled(series.astype(float), np.nan) if isinstance(series, np.ma.MaskedArray) else series
        return build_series("series", values, None, kind=kind)
    name = "series" if table.name is None else str(table.name)
    numbers = table.to_numpy(float, na_value=np.nan) if table.dtype.kind in "iuf" else table.to_numpy()
    return build_series(name, numbers, _times_of(table.index), kind=kind)


def _times_of(index: pd.Index) -> pd.DatetimeIndex | None:
    if isinstance(index, pd.MultiIndex):
        levels = (_times_of(index.get_level_values(level)) for level in range(index.nlevels))
        return next((times for times in levels if times is not None), None)
    if isinstance(index, pd.PeriodIndex):
        return index.to_timestamp()
    if isinstance(index, pd.DatetimeIndex):
        return index
    if index.inferred_type not in ("date", "datetime", "string"):
        return None
    # pandas.read_csv leaves dates as text unless asked, and times with mixed UTC offsets even then.
    for utc in (False, True):
        try:
            return pd.to_datetime(index, format="ISO8601", utc=utc)
        except ValueError:
            continue
    return None


def _kind_doubts(series: TimeSeries) -> tuple[Note, ...]:
    """The kind that was asked for is used, but not in silence if the values plainly are of another."""
    if len(series.values) < MIN_STEPS or series.values.min() == series.values.max():
        return ()
    found = persistence(series.values)
    if series.kind == "steps" and found > 0.9:
        text = "The values were taken as steps, but they wander as prices or levels do, which makes q false."
    elif series.kind != "steps" and abs(found) < 0.2:
        text = f"The values were taken as {series.kind}, but they do not wander: they look like steps already."
    else:
        return ()
    return (Note("kind", f"{text} Check the kind."),)
