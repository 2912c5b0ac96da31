"""The fit of a series, and the further fits that show what a doubt about the data does to q."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ordlib.analysis.cycles import without_cycle
from ordlib.analysis.horizons import over_horizon
from ordlib.analysis.settings import Settings
from ordlib.checks import Floats, InputError
from ordlib.data.series import TimeSeries
from ordlib.data.steps import Steps, make_steps
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.inference.preparation import commonest_share, why_unusable
from ordlib.notes import Note
from ordlib.report import kind_notes, step_notes

# More than any one value holds on a grid that is too fine to be spread.
_MANY_TIED = 0.05
# A difference in q below this changes no conclusion, however long the series.
_NEGLIGIBLE = 0.1
# The paper's method has no interval, and its one shuffle cannot tell values of q that are this close.
_PAPER_MARGIN = 0.25


class Stages(NamedTuple):
    """The steps from one row to the next, those over the horizon, and those with the cycle removed as well."""

    single: Steps
    spanning: Steps
    prepared: Steps


def fit_series(series: TimeSeries, settings: Settings) -> tuple[Stages, Floats, QFit]:
    """The steps at each stage, those that the method sees, and their fit."""
    pooled = settings.method == "pooled"
    # The spread has a stream of its own, or it would echo a sample that was simulated from the same seed.
    rng = np.random.default_rng([settings.seed, 1])
    single = make_steps(series, skip_gaps=settings.skip_gaps, spread_ticks=pooled, rng=rng)
    spanning = single if settings.horizon == 1 else _with_ties_recounted(over_horizon(single, settings.horizon))
    prepared = without_cycle(spanning, settings.cycle)
    # The lazy parts must see the steps that the fit saw.
    prepared.values.flags.writeable = prepared.spread.flags.writeable = False
    steps = prepared.spread if pooled else prepared.values
    return Stages(single, spanning, prepared), steps, _fit(steps, prepared, settings)


def _with_ties_recounted(steps: Steps) -> Steps:
    """Rounding ties fewer long steps than short ones, so a longer horizon can lift its caveat."""
    if steps.widths is None:
        return steps
    middle = np.quantile(steps.values, 0.5, method="lower")
    tied = np.abs(steps.values - middle) < steps.widths / 2
    counts = {"share": float(tied.mean()), "zero": bool((np.abs(middle) < steps.widths / 2).all())}
    notes = [
        step_notes.ticks(**{k: v for k, v in {**note.facts, **counts}.items() if k != "worded"})
        if "spread" in note.facts
        else note
        for note in steps.notes
    ]
    return replace(steps, notes=tuple(notes))


def _fit(steps: Floats, prepared: Steps, settings: Settings) -> QFit:
    return fit_quietly(steps, settings.dim, method=settings.method, seed=settings.seed, coarseness=prepared.coarseness)


def plausible_range(fit: QFit) -> tuple[float, float] | None:
    """The interval, or for the paper's method a rough stand-in."""
    return fit.interval or (None if fit.q is None else (fit.q - _PAPER_MARGIN, fit.q + _PAPER_MARGIN))


def notes_on_ties(prepared: Steps, steps: Floats, fit: QFit, settings: Settings) -> list[Note]:
    """Ties that no rounding explains: repeated readings, with q without them, or values clipped at a limit."""
    if why_unusable(steps):
        return []
    if (stale := prepared.stale) is not None:
        without = _fit(steps[~stale], prepared, settings)
        zero = bool(np.median(prepared.values[stale]) == 0)
        decisive = fit.q is None or without.q is None or abs(fit.q - without.q) >= _NEGLIGIBLE
        return [step_notes.stale(float(stale.mean()), without.q, without.interval, zero=zero, decisive=decisive)]
    share = commonest_share(prepared.spread)
    if share < _MANY_TIED + 5 / len(steps) or any(note.code == "no_zeros" for note in prepared.notes):
        return []
    return [step_notes.ties(share)]


def notes_on_kind(series: TimeSeries, fit: QFit, settings: Settings) -> list[Note]:
    """Positive values may be prices or levels. Where nothing says which, give both q if they disagree."""
    guessed = series.kind != "steps" and series.kind_source == "values" and series.values.min() > 0
    if not guessed or (span := plausible_range(fit)) is None:
        return []
    kind = "levels" if series.kind == "prices" else "prices"
    try:
        other = fit_series(replace(series, kind=kind), settings)[2]
    except InputError:
        return []
    if other.q is None or span[0] <= other.q <= span[1]:
        return []
    low, high = plausible_range(other) or span
    if fit.q is not None and (low <= fit.q <= high or abs(other.q - fit.q) < _NEGLIGIBLE):
        return []
    # That values wander is weak evidence of prices. That they keep coming back is good evidence against.
    decisive = series.kind == "prices" and (span[0] > 1) != (low > 1)
    return [kind_notes.other_reading(series.kind, kind, other.q, other.interval, decisive=decisive)]
