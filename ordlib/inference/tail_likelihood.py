"""The likelihood of sizes that pass a threshold, as a function of the tail's heaviness 1/ν.

With y a size over the threshold, the density is proportional to (1 + w (yᵏ − 1)) ** −((ν + 1) / k). The bend w stands
in for the law's scale: near 0 the tail still curves on logarithmic axes, and at 1 it is straight from the threshold on.
With k = 2 that is Student's t law about the median. Values with one side have no center, so for them k = 1: the
generalized Pareto law, which is the same from wherever sizes are measured.
"""

from collections.abc import Callable
from math import ceil, log, sqrt
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.typing import ArrayLike
from scipy.special import betainc, betaln, ndtri

from ordlib.checks import Floats
from ordlib.progress import tracked

# From ν = 200, which no sample can tell from the Gaussian, to ν = 0.04, beyond the largest q.
LIGHTEST, HEAVIEST = 0.005, 25.0

_LOG_BENDS = (np.log(1e-5), -1e-9)
# Half the 95% point of χ² with one degree of freedom.
_DROP = ndtri(0.975) ** 2 / 2
# Keeps the square of a size finite.
_LARGEST_RATIO = 1e150


class Peak(NamedTuple):
    """The heaviness of greatest likelihood, the likelihood's own 95% interval, and its logarithm at the top."""

    heaviness: float
    low: float
    high: float
    height: float


class TailLikelihood:
    """`ratios` are the sizes over the threshold."""

    def __init__(self, ratios: Floats, *, one_sided: bool) -> None:
        self._power = 1 if one_sided else 2
        self._excess = np.minimum(ratios, _LARGEST_RATIO) ** self._power - 1
        # The sizes enter only through one smooth function of the bend, so no search need visit them again.
        self._log_total = Chebyshev.interpolate(self._exact_log_total, 32, _LOG_BENDS)
        self._peak: Peak | None = None

    def peak(self) -> Peak:
        self._peak = self._peak or peak_of(self.profile)
        return self._peak

    def _exact_log_total(self, log_bends: Floats) -> Floats:
        return np.log([np.log1p(bend * self._excess).sum() for bend in tracked(np.exp(log_bends))])

    def profile(self, heaviness: ArrayLike) -> Floats:
        """The log likelihood at each heaviness, with the bend that suits it best."""
        return self._best(heaviness)[1]

    def scores(self, heaviness: float) -> tuple[Floats, float]:
        """How hard each size pulls the heaviness up from this value, and the information that resists the pull."""
        step = 0.01 * (0.3 + heaviness)
        around = max(heaviness, LIGHTEST + step) + np.array([-step, 0, step])
        below, at, above = (
            -(1 / each + 1) / self._power * np.log1p(bend * self._excess) - self._log_area(1 / each, bend)
            for each, bend in zip(around, self._best(around, finer=3)[0], strict=True)
        )
        return (above - below) / (2 * step), float((2 * at - above - below).sum()) / step**2

    def _best(self, heaviness: ArrayLike, finer: int = 0) -> tuple[Floats, Floats]:
        """The best bend for each heaviness, and the log likelihood there, from grids that are each 7 times finer."""
        # The peak narrows as the root of the number of sizes.
        rounds = ceil(log(100 * sqrt(len(self._excess)), 7)) + finer
        exponents = 1 / np.asarray(heaviness, dtype=np.float64)[:, None]
        rows = np.arange(len(exponents))
        low, high = (np.full(len(rows), end) for end in _LOG_BENDS)
        for _ in range(rounds):
            grid = np.linspace(low, high, 15, axis=1)
            heights = -(exponents + 1) / self._power * np.exp(self._log_total(grid))
            heights -= len(self._excess) * self._log_area(exponents, np.exp(grid))
            best = heights.argmax(axis=1)
            low, high = grid[rows, np.maximum(best - 1, 0)], grid[rows, np.minimum(best + 1, 14)]
        return np.exp(grid[rows, best]), heights[rows, best]

    def share_beyond(self, ratios: Floats, heaviness: float) -> Floats:
        """The share of the fitted tail that lies beyond each ratio."""
        exponent, bend = 1 / heaviness, float(self._best([heaviness])[0][0])
        base = 1 + bend * (np.minimum(ratios, _LARGEST_RATIO) ** self._power - 1)
        if self._power == 1:
            return base**-exponent
        return np.asarray(betainc(exponent / 2, 0.5, (1 - bend) / base) / betainc(exponent / 2, 0.5, 1 - bend))

    def _log_area(self, exponent: Floats | float, bend: Floats | float) -> Floats:
        """The logarithm of the area under the density's formula, from the threshold on."""
        pareto = -np.log(np.asarray(exponent * bend))
        if self._power == 1:
            return pareto
        half = exponent / 2
        share = betainc(half, 0.5, 1 - bend)
        exact = np.log(np.maximum(share, 1e-300) / 2) + betaln(half, 0.5) - half * np.log1p(-bend) - np.log(bend) / 2
        # Where that underflows the density falls so fast that it is all but exponential, and the two laws meet.
        return np.where(share > 1e-300, exact, pareto)


def peak_of(profile: Callable[[Floats], Floats]) -> Peak:
    grid = np.geomspace(LIGHTEST, HEAVIEST, 21)
    for _ in range(6):
        heights = profile(grid)
        inside = np.flatnonzero(heights >= heights.max() - _DROP)
        if len(inside) > 12:
            break
        grid = np.linspace(grid[max(inside[0] - 1, 0)], grid[min(inside[-1] + 1, len(grid) - 1)], len(grid))
    else:
        heights = profile(grid)
    best = int(heights.argmax())
    top, height = grid[best], heights[best]
    if 0 < best < len(grid) - 1:
        curve, slope, _ = np.polyfit(grid[best - 1 : best + 2] - top, heights[best - 1 : best + 2] - height, 2)
        top, height = top - slope / (2 * curve), height - slope**2 / (4 * curve)
    # The signed root of the drop is nearly straight, so it can be interpolated.
    roots = np.sign(grid - top) * np.sqrt(np.maximum(height - heights, 0))
    low, high = np.interp([-np.sqrt(_DROP), np.sqrt(_DROP)], roots, grid)
    return Peak(float(top), float(low), float(high), float(height))
