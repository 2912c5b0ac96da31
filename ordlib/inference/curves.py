"""The q-Gaussian walk's pattern distribution as a smooth function of q, and the q closest to a given distribution."""

from functools import cache

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import ArrayLike

from ordlib.checks import Floats
from ordlib.distance import distances
from ordlib.laws import MAX_Q, MIN_Q, QGaussian
from ordlib.progress import tracked
from ordlib.theory import theoretical_distribution

_NODES = {4: 16, 5: 12, 6: 12}


def _position(q: ArrayLike) -> Floats:
    return 2 * (np.asarray(q, dtype=np.float64) - MIN_Q) / (MAX_Q - MIN_Q) - 1


@cache
def _coefficients(dim: int) -> Floats:
    """Chebyshev series of the probabilities' square roots, which keep rare patterns from going negative."""
    positions = chebyshev.chebpts2(_NODES[dim])
    nodes = np.interp(positions, [-1, 1], [MIN_Q, MAX_Q])
    table = [theoretical_distribution(QGaussian(q), dim).probabilities for q in tracked(nodes.tolist())]
    return np.asarray(chebyshev.chebfit(positions, np.sqrt(table), len(nodes) - 1), dtype=np.float64)


def expected_probabilities(q: ArrayLike, dim: int) -> Floats:
    """One row of probabilities for each q."""
    coefficients = _coefficients(dim)
    table = (chebyshev.chebvander(_position(q), len(coefficients) - 1) @ coefficients) ** 2
    return table / table.sum(axis=1, keepdims=True)


def closest_q(observed: Floats, dim: int) -> tuple[float, float]:
    """The q of least PJSD, to within 0.0004, and that PJSD. A minimum on an edge is exactly that edge."""
    low, high = MIN_Q, MAX_Q
    for _ in range(5):
        grid = np.linspace(low, high, 11)
        curve = distances(observed, expected_probabilities(grid, dim))
        best = int(curve.argmin())
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, 10)]
    return float(grid[best]), float(curve[best])
