"""A walk's pattern distribution as a smooth function of q or another parameter, and where it is closest to the data."""

from collections.abc import Callable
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


def series_through(table: ArrayLike) -> Floats:
    """Chebyshev series through the rows of probabilities at Chebyshev points. Square roots keep them positive."""
    roots = np.sqrt(table)
    return np.asarray(chebyshev.chebfit(chebyshev.chebpts2(len(roots)), roots, len(roots) - 1), dtype=np.float64)


def probabilities_at(position: ArrayLike, series: Floats) -> Floats:
    """One row for each position, from −1 to 1."""
    table = (chebyshev.chebvander(np.asarray(position, dtype=np.float64), len(series) - 1) @ series) ** 2
    return table / table.sum(axis=1, keepdims=True)


def least(curve_of: Callable[[Floats], Floats], low: float, high: float, first_points: int) -> tuple[float, float]:
    """Where a curve is least, and its value there, from ever finer grids. A minimum on an edge is exactly that edge."""
    for points in (first_points, 11, 11, 11, 11):
        grid = np.linspace(low, high, points)
        curve = curve_of(grid)
        best = int(curve.argmin())
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, points - 1)]
    return float(grid[best]), float(curve[best])


@cache
def _series(dim: int) -> Floats:
    nodes = np.interp(chebyshev.chebpts2(_NODES[dim]), [-1, 1], [MIN_Q, MAX_Q])
    return series_through([theoretical_distribution(QGaussian(q), dim).probabilities for q in tracked(nodes.tolist())])


def expected_probabilities(q: ArrayLike, dim: int) -> Floats:
    """One row of probabilities for each q."""
    return probabilities_at(2 * (np.asarray(q, dtype=np.float64) - MIN_Q) / (MAX_Q - MIN_Q) - 1, _series(dim))


def closest_q(observed: Floats, dim: int) -> tuple[float, float]:
    """The q of least PJSD, to within 0.0004, and that PJSD."""
    return least(lambda grid: distances(observed, expected_probabilities(grid, dim)), MIN_Q, MAX_Q, 11)
