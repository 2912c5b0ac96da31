"""Are the steps symmetric about their median?"""

from dataclasses import dataclass
from math import erfc, exp, pi, sqrt

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtr

from ordlib.checks import Floats, Seed
from ordlib.inference.correlation import clearly_positive, ranks_of, runs_at, stretches
from ordlib.inference.preparation import LEVEL, Runs, given_runs, root_seed, untied, usable_steps
from ordlib.printing import describe

# A symmetric law with one peak has a slope of at most 1. The rest is room for noise.
_HOLLOW_SLOPE = 1.2
# Of the jackknife. Fewer and longer ones hold more of the correlation, at the price of power.
_BLOCKS = 20


@dataclass(frozen=True)
class AsymmetryTest:
    """Whether the ordinary steps are skewed, as `asymmetry_test` finds it.

    Attributes
    ----------
    p_value : float
        Two-sided, for the hypothesis that the law of the steps is symmetric.
    rejected : bool
        Whether the hypothesis is rejected at the 5% level.
    direction : str
        "right" if the steps above the median tend to be the larger ones, otherwise "left".
    share : float
        How often a step above the median lies farther from it than one below: 1/2 for a symmetric law. At D = 3, 021
        and 102 each have a quarter of this probability, and 120 and 201 a quarter of the rest.

    Examples
    --------
    >>> round(asymmetry_test(np.random.default_rng(1).standard_t(3, 5000)).share, 1)
    0.5
    """

    p_value: float
    direction: str
    share: float

    @property
    def rejected(self) -> bool:
        """Whether symmetry is rejected at the 5% level."""
        return self.p_value <= LEVEL

    def __str__(self) -> str:
        return describe(self)


def asymmetry_test(steps: ArrayLike, *, seed: Seed = 0, runs: ArrayLike | None = None) -> AsymmetryTest:
    """Test whether the steps are symmetric, from the D = 3 turning patterns of their median-centered walk.

    Pooled over all shuffles, those patterns measure P(X⁺ > |X⁻|), a Mann–Whitney statistic, which is counted here
    exactly. Its variance allows for the median being estimated and for steps tied near it, and holds when volatility
    clusters. Where neighboring steps are correlated, a jackknife over 20 blocks of time widens it.
    Every step counts alike, so the test speaks for the ordinary steps. The few largest may lean the other way.

    Parameters
    ----------
    steps : array_like
        At least 100 steps in time order, not all equal.
    seed : int, Generator or None
        Decides only the ties.
    runs : array_like of int, optional
        The number of each step's unbroken run, where the record has breaks. No lag or pattern then spans two runs.

    Returns
    -------
    AsymmetryTest
        The p-value and the direction of the skew.

    Examples
    --------
    >>> found = asymmetry_test(np.random.default_rng(1).exponential(size=1000))
    >>> found.rejected, found.direction
    (True, 'right')
    """
    values = usable_steps(steps)
    ordered = untied(values, np.random.default_rng(root_seed(seed)))
    chosen = stretches(len(ordered))
    in_time, unbroken = ordered[chosen], runs_at(given_runs(runs, len(values)), chosen)
    ordered.sort()
    count, half = len(ordered), len(ordered) // 2
    share = float(np.searchsorted(-ordered[half - 1 :: -1], ordered[-half:]).sum()) / half**2

    # An error in the median moves the statistic too. Measure by how much across the median's own 95% interval.
    low = (count - 1) // 2 - round(sqrt(count))
    high = count - 1 - low
    swing = _rising_pairs(ordered, ordered[low]) - _rising_pairs(ordered, ordered[high])
    slope = swing / (2 * (high - low) / count)
    error = 2 * sqrt((1 / 12 + max((slope - 0.5) ** 2, _variance_from_ties(values, low, high))) / count)
    if slope > _HOLLOW_SLOPE:
        # Few steps lie near the median, as with steps of ±1, so the statistic jumps as the median crosses the gap.
        error = max(error, swing)

    p_value = erfc(abs(share - 0.5) / error / sqrt(2))
    if (widening := _widening(in_time, slope, unbroken)) > 1:
        p_value = 2 * float(stdtr(_BLOCKS - 1, -abs(share - 0.5) / error / widening))
    return AsymmetryTest(p_value, "right" if share > 0.5 else "left", share)


def _variance_from_ties(steps: Floats, low: int, high: int) -> float:
    """What the commonest value between these two ranks adds, such as the zero of a price that did not change.

    While the median stays among the tied steps it has a slope of its own, which the average over its interval hides.
    """
    _, counts = np.unique(steps, return_counts=True)
    first, last = np.searchsorted(counts.cumsum(), [low, high], "right")
    if (tied := int(counts[first : last + 1].max())) == 1:
        return 0.0
    # That of the noise which breaks the ties: near 0 for a lone spike, and near the usual one if all steps are rounded.
    slope = float(counts @ (counts - 1)) / (sqrt(2) * tied * len(steps))
    # Half of the tied steps, in standard errors of the median's rank, and the variance of a Gaussian clipped there.
    reach = tied / sqrt(len(steps))
    beyond = erfc(reach / sqrt(2))
    clipped = 1 - beyond + reach**2 * beyond - reach * sqrt(2 / pi) * exp(-(reach**2) / 2)
    return (slope - 0.5) ** 2 * clipped


def _widening(centered: Floats, slope: float, runs: Runs) -> float:
    """By what factor correlation widens the error: 1 if there is no clear sign of any, which keeps the test's power.

    Leaving out a block moves the statistic by the sum of its steps' influences, so the jackknife needs no refits.
    """
    influences = np.sign(centered) * (ranks_of(np.abs(centered)) - slope)
    if not clearly_positive(influences, errors=2, runs=runs):
        return 1.0
    sums = [block.sum() for block in np.array_split(influences - influences.mean(), _BLOCKS)]
    return sqrt(_BLOCKS / len(centered)) * float(np.std(sums, ddof=1) / influences.std())


def _rising_pairs(ordered: Floats, center: float) -> float:
    """The share of all pairs of steps whose sum is positive, once they are centered."""
    return 1 - float(np.searchsorted(ordered, 2 * center - ordered[::-1]).sum()) / len(ordered) ** 2
