"""A day, a week, a year or a number of rows that the steps follow: finding it, and taking it out."""

from dataclasses import dataclass, replace
from math import inf, nan
from typing import TypeAlias

import numpy as np
import pandas as pd

from ordlib.analysis.horizons import over_horizon, places_of
from ordlib.checks import Floats, InputError
from ordlib.data.steps import Steps
from ordlib.data.steps.gaps import DAY, seconds
from ordlib.inference.correlation import autocorrelations, stretches
from ordlib.inference.cycle import FEWEST_REPEATS, Evidence, evidence_at, fit_shape, scores_of, search_period
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.inference.preparation import why_unusable
from ordlib.report import cycle as cycle_words
from ordlib.report.vocabulary import Vocabulary

Period: TypeAlias = str | float

CLOCK_DAYS = {"day": 1, "week": 7, "year": 365.2425}

_LEVEL = 0.01
# In days.
_NIGHT = 4 / 24
# A Monday, and so the start of a day, a week and a year alike.
_EPOCH = np.datetime64("2001-01-01")
# Where more rows are missing, as a market's nights are, the periodogram shows the pattern of the gaps.
_FEWEST_PRESENT = 0.75
# A sample of this many steps bounds the work of testing one period.
_MOST_TESTED = 50_000
_LAGS = 40
# What a perfect cycle leaves, as a share of its swing. That must not pass for steps with a shape.
_ROUNDING = 1e-6


@dataclass(frozen=True, eq=False, repr=False)
class Cycle:
    """A cycle in the steps or in their sizes.

    Attributes:
        period: "day", "week", "year" or a number of rows: a value for `analyze(cycle=...)`.
        p_value: How often steps with no cycle would show one this clearly.
        q: q with the cycle removed, or None.
        interval: The 95% interval of that q, or None.
        q_with: q with the cycle left in, or None.
        removed: Whether the analysis removed it.
        moves_q: Whether the two q clearly differ.
        explains_memory: Whether most of the correlation between steps goes with the cycle.
        explains_runs: Whether most of the correlation between their sizes does.
        shape: For each `phase`, the median step (`center`) and the median distance from the cycle's center (`size`),
            beside `fitted_center` and `fitted_size`. The phase is in hours of a day, days of a week or year, or rows.
        words: What to call the steps. Not public.
    """

    period: Period
    p_value: float
    q: float | None
    interval: tuple[float, float] | None
    q_with: float | None
    removed: bool
    moves_q: bool
    explains_memory: bool
    explains_runs: bool
    shape: pd.DataFrame
    words: Vocabulary

    @property
    def matters(self) -> bool:
        return self.moves_q or self.explains_memory or self.explains_runs

    def __str__(self) -> str:
        return cycle_words.explained(self)

    def __repr__(self) -> str:
        return f"<Cycle: {self}>"


def checked_cycle(value: object, name: str = "cycle") -> Period | None:
    """A number may come as text, as it does from a link or the command line."""
    text = str(value).strip().lower()
    if value is None or text in CLOCK_DAYS:
        return None if value is None else text
    try:
        rows = float(text)
    except ValueError:
        rows = nan
    if not 2 <= rows < inf:
        raise InputError(f'{name} must be "day", "week", "year" or a number of rows from 2 up, not {value!r}.')
    return int(rows) if rows.is_integer() else rows


def without_cycle(steps: Steps, period: Period | None) -> Steps:
    """The steps less the cycle's center and over its size, still around their median and of their typical size."""
    if period is None or why_unusable(steps.spread):
        return steps
    center, size = fitted_cycle(steps, period)
    middle = np.median(steps.spread)
    if np.ptp(steps.spread - center) < _ROUNDING * np.ptp(steps.spread):
        center = steps.spread
    values, spread = (middle + (part - center) / size for part in (steps.values, steps.spread))
    return replace(steps, values=values, spread=spread, widths=None if steps.widths is None else steps.widths / size)


def find_cycle(
    single: Steps, fit: QFit, words: Vocabulary, *, horizon: int, removed: Period | None, seed: int
) -> Cycle | None:
    """The cycle that was `removed` before the `fit`, or else the one that the steps of one row show, if any."""
    if why_unusable(single.spread):
        return None
    scores = scores_of(single.spread)
    found = _search(single, scores) if removed is None else (removed, _evidence(single, scores, removed))
    if found is None:
        return None
    period, evidence = found
    before = over_horizon(single, horizon)
    if _why_not_removable(before, period) or why_unusable(before.spread):
        return None
    after = without_cycle(before, period)

    other = after if removed is None else before
    seen = other.spread if fit.method == "pooled" else other.values
    refit = fit_quietly(seen, fit.dim, method=fit.method, seed=seed, coarseness=other.coarseness)
    kept, freed = (fit, refit) if removed is None else (refit, fit)
    memory, runs = _explained(before.spread[::horizon], after.spread[::horizon])
    return Cycle(
        period=period,
        p_value=evidence.p_value,
        q=freed.q,
        interval=None if freed.q is None else freed.interval,
        q_with=kept.q,
        removed=removed is not None,
        moves_q=_differ(kept, freed),
        explains_memory=memory,
        explains_runs=runs,
        shape=_shape(before, period),
        words=words,
    )


def _turns(steps: Steps, period: Period) -> Floats:
    """How many periods have passed at each step."""
    times = steps.times
    if not isinstance(period, str) or times is None:
        return places_of(times, len(steps.values)) / float(period)
    days: Floats = (times.tz_localize(None).to_numpy("datetime64[ms]") - _EPOCH) / np.timedelta64(1, "D")
    if period == "day":
        opens = np.append(True, np.diff(days) > max(_NIGHT, 1.5 * np.median(np.diff(days))))
        since = days - np.maximum.accumulate(np.where(opens, days, days[0]))
        early, usual, late = np.quantile(days[opens] % 1, [0.1, 0.5, 0.9], method="lower")
        # A market's day counts from the opening bell, which daylight saving moves by an hour on a UTC clock.
        if since.max() < 1 and late - early < 1.1 / 24:
            return np.asarray(opens.cumsum() + usual + since)
    return days / CLOCK_DAYS[period]


def _why_not_removable(steps: Steps, period: Period, repeats: int = 2) -> str | None:
    if not isinstance(period, str):
        span = places_of(steps.times, len(steps.values))[-1] / period
    elif steps.times is None:
        return cycle_words.no_times(period)
    elif np.median(np.diff(seconds(steps.times[:1_000]))) > 0.55 * CLOCK_DAYS[period] * DAY:
        return cycle_words.too_fast(period)
    else:
        span = (steps.times[-1] - steps.times[0]).total_seconds() / DAY / CLOCK_DAYS[period]
    return cycle_words.too_slow(period, repeats) if span < repeats - 0.1 else None


def fitted_cycle(steps: Steps, period: Period) -> tuple[Floats, Floats]:
    """The center and the relative size of each step."""
    if reason := _why_not_removable(steps, period):
        raise InputError(reason)
    # A week holds its days, whose first three waves are its 7th, 14th and 21st.
    return fit_shape(steps.spread, _turns(steps, period), steps.gaps, 21 if period == "week" else 3)


def _evidence(steps: Steps, scores: Floats, period: Period) -> Evidence:
    turns = _turns(steps, period)
    chosen = np.arange(len(turns))
    if len(turns) > _MOST_TESTED:
        chosen = np.sort(np.random.default_rng(0).choice(chosen, _MOST_TESTED, replace=False))
    return evidence_at(scores[:, chosen], turns[chosen])


def _search(steps: Steps, scores: Floats) -> tuple[Period, Evidence] | None:
    """The periods of the clock share one half of the level, and all numbers of rows the other."""
    times, places = steps.times, places_of(steps.times, len(steps.values))
    clocks = [name for name in CLOCK_DAYS if not _why_not_removable(steps, name, FEWEST_REPEATS)]
    found: dict[Period, Evidence] = {}
    for name in clocks:
        p_value, strength = _evidence(steps, scores, name)
        found[name] = Evidence(2 * len(clocks) * p_value, strength)
    shares = 2 if clocks else 1
    if len(places) >= _FEWEST_PRESENT * places[-1] and (peak := search_period(scores, places, _LEVEL / shares)):
        rows, (p_value, strength) = peak
        period = _on_the_clock(steps, places[-1] / rows) if times is not None else None
        if period is None:
            # The clock never drifts, so a number of rows must be much the stronger to be preferred.
            found[int(rows) if rows.is_integer() else rows] = Evidence(shares * p_value, strength / 3)
        elif period not in found or found[period].p_value > shares * p_value:
            found[period] = Evidence(shares * p_value, strength)
    clear = [(period, evidence) for period, evidence in found.items() if evidence.p_value <= _LEVEL]
    return max(clear, key=lambda item: item[1].strength, default=None)


def _on_the_clock(steps: Steps, repeats: float) -> str | None:
    """The day, week or year that is, or has as one of its first waves, a cycle with so many repeats in the record."""
    assert steps.times is not None
    days = (steps.times[-1] - steps.times[0]).total_seconds() / DAY
    for name, length in CLOCK_DAYS.items():
        waves = np.arange(1, 5) * days / length
        if np.abs(waves - repeats).min() < 0.5 and not _why_not_removable(steps, name):
            return name
    return None


def _differ(kept: QFit, freed: QFit) -> bool:
    if kept.q is None or freed.q is None:
        return kept.q != freed.q
    # By a quarter of the interval's width. The paper's method has none, and finds q only to a tenth or two.
    least = 0.15 if freed.interval is None else max(0.05, (freed.interval[1] - freed.interval[0]) / 4)
    return abs(kept.q - freed.q) >= least


def _explained(before: Floats, after: Floats) -> tuple[bool, bool]:
    """For the steps and for their sizes: is there clear correlation, and does over half of it go with the cycle?"""
    chosen = stretches(len(before))
    if why_unusable(before[chosen]) or why_unusable(after[chosen]):
        return False, False
    # The Box–Pierce statistic, less what chance gives. Its standard error is then the root of twice the lags.
    had, left = (
        np.array([len(chosen) * np.sum(autocorrelations(row, _LAGS) ** 2) - _LAGS for row in scores_of(steps[chosen])])
        for steps in (before, after)
    )
    memory, runs = (had > 4 * np.sqrt(2 * _LAGS)) & (left < had / 2)
    return bool(memory), bool(runs)


def _shape(steps: Steps, period: Period) -> pd.DataFrame:
    center, size = fitted_cycle(steps, period)
    sizes = np.abs(steps.spread - center)
    phase = np.round(_turns(steps, period) % 1, 6) % 1
    length = 24 if period == "day" else CLOCK_DAYS[period] if isinstance(period, str) else period
    columns = {"phase": phase * length, "center": steps.spread, "size": sizes}
    table = pd.DataFrame(columns | {"fitted_center": center, "fitted_size": size * np.median(sizes / size)})
    # One row for each bar of the cycle, unless they are too many or too thinly filled.
    few = table["phase"].nunique() <= min(200, len(phase) / 20)
    groups = phase if few else np.rint(phase * np.clip(len(phase) // 200 * 12, 12, 24))
    return table.groupby(groups).median().reset_index(drop=True)
