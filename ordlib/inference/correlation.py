"""How strongly steps depend on their neighbors, in value and in size."""

from math import sqrt

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Floats

LAGS = 10
# Enough to detect a correlation of 0.015, and few enough to shuffle 200 times.
MOST_STEPS = 50_000
_STRETCH = 1_000
# Below this, correlation alone makes sizes cluster too little to detect.
_SHAPES_SIZES = 0.1


def stretches(length: int) -> NDArray[np.intp]:
    """Which steps to look at: all of them, or evenly spaced runs of neighbors from a long series."""
    if length <= MOST_STEPS:
        return np.arange(length)
    starts = np.linspace(0, length - _STRETCH, MOST_STEPS // _STRETCH).astype(np.intp)
    return (starts[:, None] + np.arange(_STRETCH)).ravel()


def ranks_of(values: Floats) -> Floats:
    """Each value's place among all, from 0 to 1. The values must have no ties."""
    ranks = np.empty(len(values))
    ranks[values.argsort()] = (np.arange(len(values)) + 0.5) / len(values)
    return ranks


def autocorrelations(values: Floats, lags: int = LAGS) -> Floats:
    """At the lags from 1 on."""
    centered = values - values.mean()
    products = np.array([centered[lag:] @ centered[:-lag] for lag in range(1, lags + 1)])
    return products / (float(centered @ centered) or 1.0)


def correlation_errors(values: Floats, lags: int) -> Floats:
    """The standard error of each autocorrelation, from the spread of its own products, which allows for clustering."""
    squares = (values - values.mean()) ** 2
    return np.sqrt([squares[lag:] @ squares[:-lag] for lag in range(1, lags + 1)]) / squares.sum()


def clearly_positive(values: Floats, errors: float) -> bool:
    """Whether the first autocorrelations add up to more than that many standard errors."""
    return bool(autocorrelations(values).sum() > errors * sqrt(LAGS / len(values)))


def sizes_cluster(centered: Floats) -> bool:
    """Whether large steps follow large ones. The steps must be standardized, and have no ties."""
    if not _large_follow_large(centered):
        return False
    if np.abs(autocorrelations(ranks_of(centered))).max() < _SHAPES_SIZES:
        return True
    # A step that resembles the last one resembles it in size too. So judge what the last steps do not predict.
    limit = 10 * np.quantile(np.abs(centered), 0.99)
    windows = np.lib.stride_tricks.sliding_window_view(np.clip(centered, -limit, limit), LAGS + 1)
    past, present = windows[:, :-1], windows[:, -1]
    surprises = present - past @ np.linalg.lstsq(past, present)[0]
    return _large_follow_large(surprises - np.median(surprises))


def _large_follow_large(centered: Floats) -> bool:
    sizes = np.abs(centered)
    return clearly_positive((sizes > np.quantile(sizes, 0.75)).astype(np.float64), errors=4)
