"""A 95% interval for the pooled q, from how much each stretch of the series pulls on it."""

from functools import cache

import numpy as np
from scipy.special import stdtrit

from ordlib.checks import Floats
from ordlib.inference.curves import expected_probabilities
from ordlib.laws import MAX_Q, MIN_Q
from ordlib.patterns import labels

# Fewer and longer blocks hold more of a burst of volatility, at the price of a wider interval.
BLOCKS = 10

_STEP = 0.005


@cache
def theta_table() -> tuple[Floats, Floats]:
    grid = np.linspace(MIN_Q, MAX_Q, 1000)
    return grid, 8 * expected_probabilities(grid, 4)[:, labels(4).index("0321")]


def _neighbors(q: float) -> tuple[float, float]:
    return max(q - _STEP, MIN_Q), min(q + _STEP, MAX_Q)


def block_influences(q: float, dim: int, counts: Floats) -> Floats:
    """How far each block of `pooling.counts_by_block` pulls the q of least PJSD, up to a constant."""
    below, above = _neighbors(q)
    before, expected, after = expected_probabilities([below, q, above], dim)
    slopes = (after - before) / (above - below)

    # A pattern's score is how far q moves for each unit of its probability. Dividing by the mixture, as the PJSD
    # does, keeps the score finite for a pattern that the data show and theory all but rules out.
    mixture = (expected + counts.sum(axis=0) / counts.sum()) / 2
    scores = slopes / np.maximum(mixture, 1 / counts.sum())
    scores /= scores @ slopes

    return np.asarray((dim - 1) * (counts @ scores) / counts.sum(axis=1))


def confidence_interval(q: float, dim: int, counts: Floats) -> tuple[float, float]:
    """The interval around the q of least PJSD, given `pooling.counts_by_block`. It stops at the edges of the range."""
    influences = block_influences(q, dim, counts)
    margin = stdtrit(len(counts) - 1, 0.975) * influences.std(ddof=1) / np.sqrt(len(counts))

    # The error is symmetric in θ and not in q, because θ flattens toward both ends of the range.
    grid, thetas = theta_table()
    below, above = _neighbors(q)
    theta_before, theta, theta_after = np.interp([below, q, above], grid, thetas)
    margin *= (theta_after - theta_before) / (above - below)
    low, high = np.interp([theta - margin, theta + margin], thetas, grid)
    return float(low), float(high)
