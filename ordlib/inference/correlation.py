"""How strongly steps depend on their neighbors, in value and in size. No lag spans two runs."""

from math import sqrt

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.inference.preparation import Runs

LAGS = 10
# Enough to detect a correlation of 0.015, and few enough to shuffle 200 times.
MOST_STEPS = 50_000
_STRETCH = 1_000
# Below this, correlation alone makes sizes cluster too little to detect.
_SHAPES_SIZES = 0.1


def stretches(length: int) -> NDArray[np.intp]:
    """Which steps to look at: all of them, or evenly spaced stretches from a long series."""
    if length <= MOST_STEPS:
        return np.arange(length)
    starts = np.linspace(0, length - _STRETCH, MOST_STEPS // _STRETCH).astype(np.intp)
    return (starts[:, None] + np.arange(_STRETCH)).ravel()


def ranks_of(values: Floats) -> Floats:
    """Each value's place among all, from 0 to 1. The values must have no ties."""
    ranks = np.empty(len(values))
    ranks[values.argsort()] = (np.arange(len(values)) + 0.5) / len(values)
    return ranks


def runs_at(runs: Runs, chosen: NDArray[np.intp]) -> Runs:
    return None if runs is None else runs[chosen]


def lagged_products(values: Floats, lags: int, runs: Runs) -> Floats:
    """For each lag from 1 on, the sum of the products of the values that lie so far apart within one run."""
    sums = np.empty(lags)
    for lag in range(1, lags + 1):
        later = values[lag:] if runs is None else values[lag:] * (runs[lag:] == runs[:-lag])
        sums[lag - 1] = later @ values[:-lag]
    return sums


def shares_within(runs: Runs, lags: int) -> Floats:
    """For each lag from 1 on, the share of the pairs of steps that lie within one run. It is never quite 0."""
    if runs is None:
        return np.ones(lags)
    pairs = lagged_products(np.ones(len(runs)), lags, runs)
    return np.maximum(pairs, 1e-9) / (len(runs) - np.arange(1, lags + 1))


def autocorrelations(values: Floats, lags: int = LAGS, runs: Runs = None) -> Floats:
    """At the lags from 1 on. A lag that no run is long enough for gets 0."""
    centered = values - values.mean()
    return lagged_products(centered, lags, runs) / shares_within(runs, lags) / (float(centered @ centered) or 1.0)


def correlation_errors(values: Floats, lags: int, runs: Runs = None) -> Floats:
    """The standard error of each autocorrelation, from the spread of its own products, which allows for clustering."""
    squares = (values - values.mean()) ** 2
    return np.sqrt(lagged_products(squares, lags, runs)) / shares_within(runs, lags) / float(squares.sum())


def clearly_positive(values: Floats, errors: float, runs: Runs = None) -> bool:
    """Whether the first autocorrelations add up to more than that many standard errors."""
    shares = shares_within(runs, LAGS)
    return bool(autocorrelations(values, LAGS, runs) @ shares > errors * sqrt(shares.sum() / len(values)))


def sizes_cluster(centered: Floats, runs: Runs = None) -> bool:
    """Whether large steps follow large ones. The steps must be standardized, and have no ties."""
    if not _large_follow_large(centered, runs):
        return False
    if np.abs(autocorrelations(ranks_of(centered), LAGS, runs)).max() < _SHAPES_SIZES:
        return True
    # A step that resembles the last one resembles it in size too. So judge what the last steps do not predict.
    limit = 10 * np.quantile(np.abs(centered), 0.99)
    windows = np.lib.stride_tricks.sliding_window_view(np.clip(centered, -limit, limit), LAGS + 1)
    past, present = windows[:, :-1], windows[:, -1]
    if runs is not None:
        past = past * (np.lib.stride_tricks.sliding_window_view(runs[:-1], LAGS) == runs[LAGS:, None])
        runs = runs[LAGS:]
    surprises = present - past @ np.linalg.lstsq(past, present)[0]
    return _large_follow_large(surprises - np.median(surprises), runs)


def _large_follow_large(centered: Floats, runs: Runs) -> bool:
    sizes = np.abs(centered)
    return clearly_positive((sizes > np.quantile(sizes, 0.75)).astype(np.float64), errors=4, runs=runs)
