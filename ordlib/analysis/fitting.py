"""The fit of a series, and the further fits that show what a doubt about the data does to q."""

from dataclasses import replace

import numpy as np

from ordlib.analysis.settings import Settings
from ordlib.checks import Floats, InputError
from ordlib.data.series import TimeSeries
from ordlib.data.steps import Steps, make_steps
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.inference.preparation import commonest_share, why_unusable
from ordlib.report import kind_notes, step_notes
from ordlib.report.note import Note

# More than any one value holds on a grid that is too fine to be spread.
_MANY_TIED = 0.05
# A difference in q below this changes no conclusion, however long the series.
_NEGLIGIBLE = 0.1
# The paper's method has no interval, and its one shuffle cannot tell values of q that are this close.
_PAPER_MARGIN = 0.25


def fit_series(series: TimeSeries, settings: Settings) -> tuple[Steps, Floats, QFit]:
    """The prepared steps, those of them that the method sees, and their fit."""
    pooled = settings.method == "pooled"
    # The spread has a stream of its own, or it would echo a sample that was simulated from the same seed.
    rng = np.random.default_rng([settings.seed, 1])
    prepared = make_steps(series, skip_gaps=settings.skip_gaps, spread_ticks=pooled, rng=rng)
    # The lazy parts must see the steps that the fit saw.
    prepared.values.flags.writeable = prepared.spread.flags.writeable = False
    steps = prepared.spread if pooled else prepared.values
    return prepared, steps, _fit(steps, prepared, settings)


def _fit(steps: Floats, prepared: Steps, settings: Settings) -> QFit:
    return fit_quietly(steps, settings.dim, method=settings.method, seed=settings.seed, coarseness=prepared.coarseness)


def plausible_range(fit: QFit) -> tuple[float, float] | None:
    """The interval, or for the paper's method a rough stand-in."""
    return fit.interval or (None if fit.q is None else (fit.q - _PAPER_MARGIN, fit.q + _PAPER_MARGIN))


def notes_on_ties(prepared: Steps, steps: Floats, settings: Settings) -> list[Note]:
    """Ties that no tick explains: stale readings, with q without them, or values that were clipped at a limit."""
    if why_unusable(steps):
        return []
    if (stale := prepared.stale) is not None:
        without = _fit(steps[~stale], prepared, settings)
        zero = bool(np.median(prepared.values[stale]) == 0)
        return [step_notes.stale(float(stale.mean()), without.q, without.interval, zero=zero)]
    share = commonest_share(prepared.spread)
    if share < _MANY_TIED + 5 / len(steps) or any(note.code == "no_zeros" for note in prepared.notes):
        return []
    return [step_notes.ties(share)]


def notes_on_kind(series: TimeSeries, fit: QFit, settings: Settings) -> list[Note]:
    """Positive values may be prices or levels. Where nothing says which, give both q if they disagree."""
    if series.kind != "prices" or series.kind_source != "values" or (span := plausible_range(fit)) is None:
        return []
    try:
        other = fit_series(replace(series, kind="levels"), settings)[2]
    except InputError:
        return []
    if other.q is None or span[0] <= other.q <= span[1]:
        return []
    low, high = plausible_range(other) or span
    if fit.q is not None and (low <= fit.q <= high or abs(other.q - fit.q) < _NEGLIGIBLE):
        return []
    return [kind_notes.prices_or_levels(other.q, other.interval)]
