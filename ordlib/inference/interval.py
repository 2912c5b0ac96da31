"""A 95% interval for the pooled q, from how much each stretch of time, or each track, pulls on it.

Large steps come together in time, so the pulls are not independent. Their variance is the equal-weighted cosine
estimate of Lazarus, Lewis, Stock and Watson, "HAR Inference: Recommendations for Practice" (2018).
"""

from collections.abc import Sequence
from functools import cache
from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.fft import dct
from scipy.special import stdtrit

from ordlib.checks import Floats
from ordlib.inference.curves import expected_probabilities
from ordlib.inference.preparation import Runs
from ordlib.laws import MAX_Q, MIN_Q
from ordlib.patterns import labels

# For the tail, the sizes and the reach. Longer blocks hold more of a burst of volatility, but widen an interval.
BLOCKS = 10
# For q: enough to resolve the fastest cosine.
FINE_BLOCKS = 50
# Few cosines allow for long bursts. Many guard against the few being small by chance. The wider interval counts.
COSINES = (5, 24)

# The scatter among fewer tracks than this says too little, so they are cut by time as one series is.
_FEWEST_TRACKS = 5
_STEP = 0.005
# Spreading fills each tick evenly, which blunts a sharp peak and gives a flat one shoulders. On simulated walks with a
# share s of ties, that lowers q by up to s², and raises a q below the pivot by up to 3 s² (pivot − q)².
# Both rules err on the wide side.
_PIVOT = 1.5
_RISE = 3


class Error(NamedTuple):
    """A standard error, and its degrees of freedom."""

    size: float
    freedom: float

    @property
    def margin(self) -> float:
        """Half the width of the 95% interval."""
        return float(stdtrit(self.freedom, 0.975)) * self.size


def time_edges(count: int, blocks: int) -> NDArray[np.intp]:
    return np.arange(blocks + 1) * count // blocks


def track_edges(tracks: Runs, blocks: int) -> NDArray[np.intp] | None:
    """The edges of at most so many blocks of whole tracks, about equally long. None if the tracks are too few."""
    if tracks is None:
        return None
    ends = np.concatenate(([0], np.bincount(tracks).cumsum()))
    edges = np.unique(ends[np.searchsorted(ends, time_edges(len(tracks), blocks))])
    return edges if round(effective_blocks(edges)) >= _FEWEST_TRACKS else None


def effective_blocks(edges: NDArray[np.intp]) -> float:
    """How many equal blocks these are worth (Kish's effective sample size)."""
    shares = np.diff(edges) / edges[-1]
    return 1 / float(shares @ shares)


def error_over_time(stretches: Sequence[Floats]) -> Error:
    """The error of the sum of all pulls. Each stretch has its pulls in time order, and is independent of the others."""
    squares = [len(pulls) * dct(pulls, norm="ortho")[1:] ** 2 for pulls in stretches if len(pulls) > 1]

    def by_cosines(count: int) -> Error:
        variances = np.array([each[:count].mean() for each in squares]) + np.finfo(float).eps ** 2
        freedoms = np.array([len(each[:count]) for each in squares])
        # Welch and Satterthwaite's degrees of freedom.
        return Error(float(np.sqrt(variances.sum())), float(variances.sum() ** 2 / (variances**2 / freedoms).sum()))

    return max(map(by_cosines, COSINES), key=lambda error: error.margin)


def error_among_blocks(pulls: Floats, edges: NDArray[np.intp]) -> Error:
    """The error of the sum of the pulls of independent blocks, by the jackknife, which allows for unequal ones."""
    left_out = pulls / (1 - np.diff(edges) / edges[-1])
    return Error(float(np.sqrt(len(pulls) - 1) * left_out.std()), effective_blocks(edges) - 1)


@cache
def theta_table() -> tuple[Floats, Floats]:
    grid = np.linspace(MIN_Q, MAX_Q, 1000)
    return grid, 8 * expected_probabilities(grid, 4)[:, labels(4).index("0321")]


def _neighbors(q: float) -> tuple[float, float]:
    return max(q - _STEP, MIN_Q), min(q + _STEP, MAX_Q)


def block_pulls(q: float, dim: int, counts: Floats) -> Floats:
    """How far each block of `pooling.counts_by_block` pulls the q of least PJSD. The pulls sum to 0."""
    below, above = _neighbors(q)
    before, expected, after = expected_probabilities([below, q, above], dim)
    slopes = (after - before) / (above - below)

    # A pattern's score is how far q moves for each unit of its probability. Dividing by the mixture, as the PJSD
    # does, keeps the score finite for a pattern that the data show and theory all but rules out.
    mixture = (expected + counts.sum(axis=0) / counts.sum()) / 2
    scores = slopes / np.maximum(mixture, 1 / counts.sum())
    scores /= scores @ slopes

    shares, pulls = counts.sum(axis=1) / counts.sum(), (dim - 1) * (counts @ scores) / counts.sum()
    return np.asarray(pulls - shares * pulls.sum())


def confidence_interval(q: float, margin: float) -> tuple[float, float]:
    """The interval around q, given its margin to first order. It stops at the edges of the range."""
    # The error is symmetric in θ and not in q, because θ flattens toward both ends of the range.
    grid, thetas = theta_table()
    below, above = _neighbors(q)
    theta_before, theta, theta_after = np.interp([below, q, above], grid, thetas)
    margin *= (theta_after - theta_before) / (above - below)
    low, high = np.interp([theta - margin, theta + margin], thetas, grid)
    return float(low), float(high)


def widened(interval: tuple[float, float], coarseness: float) -> tuple[float, float]:
    """Widen the interval of jittered steps by the bias that the jitter can have. `coarseness` is the mean of s²."""
    if not coarseness:
        return interval
    low, high = interval
    if low < _PIVOT:
        # Solves low = q + rise (pivot − q)² for q. With no root, even the flattest law would be raised this far.
        discriminant = 1 - 4 * _RISE * coarseness * (_PIVOT - low)
        low = _PIVOT - 2 * (_PIVOT - low) / (1 + sqrt(discriminant)) if discriminant > 0 else MIN_Q
    return float(max(low, MIN_Q)), float(min(high + coarseness, MAX_Q))
