"""Are the values prices, levels or steps?"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ordlib.checks import Floats, InputError, Kind
from ordlib.notes import Note
from ordlib.report import kind_notes as notes

SHORT = 50  # Fewer values than this do not show how they behave.
_SAMPLE = 5000
# More values below zero than this share are a part of the series, and no slips.
_MOST_NEGATIVE = 0.01
# In usual steps. A rate that sinks through zero gets there in small ones.
_LEAST_LEAP = 10
# Random walks seldom fall below this ratio, and temperatures, heartbeats and the like seldom reach it.
_LEAST_WANDERING = 0.015
# So many long steps make up the series. Values that have forgotten their past by then give a ratio of 0.01.
_LONG_STEPS = 50
# With this share of zeros, the differences are mostly zero too, and the values themselves say more.
_MOSTLY_IDLE = 0.3


def require_positive(name: str, prices: Floats) -> None:
    if prices.min() <= 0:
        raise InputError(
            f'"{name}" reaches {prices.min():g}, and a log return needs positive prices. '
            "Treat it as levels to use differences, or as steps if it holds returns."
        )


def detect_kind(values: Floats, *, priced: bool = False) -> Kind:
    """Values that jump about are steps. Those that stay near the one before are levels, unless they pass for prices.

    `priced` says that the source calls them prices.
    """
    if len(values) < SHORT:
        follows = values.min() > 0 or persistence(values) > 0.5 or _far_above_zero(values)
    else:
        # Above 1/2, differences vary less than the values do. Values that reach zero are more often steps that come
        # in runs, as delays do, so they must follow each other closely to count as a walk.
        least = 0.5 if values.min() > 0 else float(np.clip(_least_of_a_walk(len(values)), 0.5, 0.75))
        follows = persistence(values) > least and not zeros_at_the_end(values) > _MOSTLY_IDLE
    if not follows:
        return "steps"
    return "prices" if values.min() > 0 and (priced or len(values) < SHORT or wander_off(values)) else "levels"


def wander_off(values: Floats) -> bool:
    """Whether positive values drift away, as prices do. Most measurements keep coming back.

    This is Sargan and Bhargava's ratio of the variance of the whole to that of its steps added up. Small steps hide
    the return of a smooth series, such as a season, so long steps are tried too.
    """
    logs = np.log(values)
    for lag in {1, max(len(logs) // _LONG_STEPS, 1)}:
        steps = (logs[lag:] - logs[:-lag])[:: len(logs) // (20 * _SAMPLE) + 1]
        # A bad value or two must not decide.
        limit = np.quantile(np.abs(steps), 0.99, method="lower")
        if logs.var() < _LEAST_WANDERING * len(logs) / lag * np.clip(steps, -limit, limit).var():
            return False
    return True


def zeros_at_the_end(values: Floats) -> float:
    """The share of zeros among values that all lie on one side of zero, as the rain of each day does."""
    return float(np.mean(values == 0)) if values.min() == 0 or values.max() == 0 else 0.0


def persistence(values: Floats) -> float:
    """Rank correlation of each value with the next: near 1 for a walk, near 0 for its steps, whatever their law."""
    first = np.arange(0, len(values) - 1, len(values) // _SAMPLE + 1)
    before, after = (pd.Series(values[rows]).rank().to_numpy() for rows in (first, first + 1))
    if len(first) < 2 or np.ptp(before) == 0 or np.ptp(after) == 0:
        return float(len(values) > 0 and values[0] != 0)
    return float(np.corrcoef(before, after)[0, 1])


def _least_of_a_walk(count: int) -> float:
    """A persistence that a random walk of this length seldom falls below."""
    return min(0.85, 1 - 40 / count)


def _far_above_zero(values: Floats) -> bool:
    return len(values) > 2 and bool(np.median(values) > 2 * np.median(_step_sizes(values)))


def _step_sizes(values: Floats) -> Floats:
    with np.errstate(over="ignore"):
        return np.minimum(np.abs(np.diff(values)), 1e300)


def leaps_from_neighbors(values: Floats, places: NDArray[np.intp], odd: ArrayLike) -> list[float]:
    """How far `odd` values, put in before these places, are from their nearer neighbor, in the usual steps there."""
    nearby = _step_sizes(values)[np.clip(places[:, None] + np.arange(-10, 10), 0, len(values) - 2)]
    neighbors = values[np.clip(places[:, None] + np.array([-1, 0]), 0, len(values) - 1)]
    return [
        min(abs(float(neighbor) - float(value)) for neighbor in pair) / float(np.median(sizes[sizes > 0]))
        for value, pair, sizes in zip(np.broadcast_to(odd, places.shape), neighbors, nearby, strict=True)
        if sizes.any()
    ]


def are_stray_negatives(values: Floats) -> bool:
    """Whether the values are prices but for a few below zero, to each of which they leap."""
    rows = np.flatnonzero(values < 0)
    if not 0 < len(rows) <= max(1, _MOST_NEGATIVE * len(values)) or len(values) < SHORT:
        return False
    rest = np.delete(values, rows)
    if detect_kind(rest) != "prices":
        return False
    tried = slice(None, None, len(rows) // 200 + 1)
    leaps = leaps_from_neighbors(rest, (rows - np.arange(len(rows)))[tried], values[rows][tried])
    return bool(leaps) and min(leaps) > _LEAST_LEAP


def doubts_of_guess(values: Floats, kind: Kind, *, priced: bool) -> list[Note]:
    """`priced` says that the source calls the values prices."""
    if priced and kind == "levels":
        return [notes.reaches_zero(float(values.min()))]
    if priced and kind == "steps" and values.min() > 0:
        return [notes.prices_that_do_not_wander()]
    if len(values) >= 2 * SHORT and 0.35 < (follows := persistence(values)) < _least_of_a_walk(len(values)):
        return [notes.walk_or_steps(kind, "levels" if kind == "steps" else "steps", follows)]
    return []


def doubts_of_given(values: Floats, kind: str) -> list[Note]:
    """The kind that was asked for is used, but not in silence if the values plainly are of another."""
    if len(values) < 2 * SHORT or values.min() == values.max():
        return []
    if kind == "steps":
        return [notes.wander()] if persistence(values) > 0.9 else []
    return [notes.do_not_wander(kind)] if abs(persistence(values)) < 0.2 else []
