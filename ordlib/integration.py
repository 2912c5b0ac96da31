"""Pattern probabilities that have no formula, by quasi-Monte Carlo integration over the steps' quantiles."""

from functools import cache, lru_cache
from inspect import signature

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, logit

from ordlib.checks import Floats
from ordlib.counting import BLOCK, Codes, count_in_blocks, walk_codes
from ordlib.laws import Law
from ordlib.progress import checkpoint

_POINTS = 2**20
_TABLE = 2**16
# In interquartile ranges. Anything less may be the noise of root finding, whose quantiles are the costliest.
_SMALLEST_JUMP = 1e-4
# Consecutive Fibonacci numbers: the pairs (i, i × stride mod size) cover the square as evenly as a lattice can.
_LATTICE_SIZE, _LATTICE_STRIDE = 832_040, 514_229


def integrate_patterns(law: Law, center: float, dim: int, delay: int) -> Floats:
    """The share of a fixed set of Sobol points that makes each pattern. Fixed points keep curves over q smooth."""
    table = _quantiles(law, _TABLE) - center if delay == 1 else _sum_quantiles(law, center, delay)
    # A skewed law has half as many mirror images to average over, and needs twice the points for the same error.
    count = _POINTS if law.symmetric else 2 * _POINTS
    points = _sobol_points(dim - 1, count)

    def codes(start: int, stop: int) -> Codes:
        # Row after row, so the steps of one window lie a row's length apart.
        return walk_codes(table.take(points[:, start:stop]).ravel(), dim, stop - start)

    # These windows share no steps, so fewer of them fit in the cache.
    return count_in_blocks(codes, count, dim, 1, BLOCK // 32) / count


@cache
def _sobol_points(steps: int, count: int) -> NDArray[np.uint16]:
    from scipy.stats import qmc  # Slow to import, and the first chart does not need it.

    # SciPy 1.15 renamed the argument. Given a generator, both names make the same points.
    argument = "rng" if "rng" in signature(qmc.Sobol).parameters else "seed"
    sequence = qmc.Sobol(steps, **{argument: np.random.default_rng(0)})
    points = np.empty((steps, count), dtype=np.uint16)
    # In pieces: all at once takes hundreds of megabytes, which the allocator then keeps for each thread.
    for piece in np.split(points, 64, axis=1):
        checkpoint()
        piece[:] = sequence.random(count // 64).T * _TABLE
    return points


def _midpoints(size: int) -> Floats:
    return (np.arange(size) + 0.5) / size


def _quantiles(law: Law, size: int) -> Floats:
    """`size` equally likely values of one step, ascending."""
    levels = _midpoints(size)
    wanted = logit(levels)
    # On these scales even the heaviest tail is nearly straight, so few of the costly quantiles are needed.
    knots = np.linspace(wanted[0], wanted[-1], 4097)
    heights = np.arcsinh(law.ppf(expit(knots)))
    table = np.sinh(np.interp(wanted, knots, heights))
    if not law.smooth:
        # A gap in the density is a jump in the quantiles, and a straight line across it would invent steps.
        rises = np.diff(heights)
        neighbors = np.pad(rises, 1, mode="edge")
        jumps = rises > 2 * np.minimum(neighbors[:-2], neighbors[2:]) + _SMALLEST_JUMP
        inside = jumps[np.searchsorted(knots[1:-1], wanted)]
        table[inside] = law.ppf(levels[inside])
    return table


@lru_cache(maxsize=8)
def _sum_quantiles(law: Law, center: float, count: int) -> Floats:
    """Equally likely values of the sum of `count` centered steps, built by doubling."""
    one = _quantiles(law, _LATTICE_SIZE) - center
    order = np.arange(_LATTICE_SIZE, dtype=np.int64)
    # The shift keeps the two lowest values, which may both be huge, from being paired.
    partner = (order * _LATTICE_STRIDE + _LATTICE_SIZE // 2) % _LATTICE_SIZE
    total = one
    for bit in bin(count)[3:]:
        checkpoint()
        total = np.sort(total + total[partner])
        if bit == "1":
            total = np.sort(total + one[partner])
    return total[(_midpoints(_TABLE) * _LATTICE_SIZE).astype(np.intp)]
