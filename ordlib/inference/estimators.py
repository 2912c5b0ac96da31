"""Three estimates of q that use the sizes of the steps and no patterns. Each takes standardized steps."""

from functools import cache
from math import isqrt

import numpy as np

from ordlib.checks import Floats
from ordlib.laws import MAX_Q, MIN_Q, QGaussian

_MOST_FITTED = 20_000


def q_of_tail_index(index: float) -> float:
    """The q whose tail P(|X| > x) falls as x to the power −1/`index`. For a Student t law the index is 1/ν."""
    return 1 + 2 * index / (1 + index)


@cache
def _log_ratio_table() -> tuple[Floats, Floats]:
    grid = np.linspace(MIN_Q, MAX_Q, 391).round(2)
    middle, far = np.transpose([QGaussian(float(q)).ppf([0.75, 0.975]) for q in grid])
    return grid, np.log(far / middle)


def quantile_ratio_q(centered: Floats) -> float | None:
    """The q whose 95th percentile of |x| is the same multiple of the median of |x|, or the nearer edge of the range."""
    middle, far = np.quantile(np.abs(centered), [0.5, 0.95])
    if middle == 0:
        return None
    grid, log_ratios = _log_ratio_table()
    return float(np.interp(np.log(far) - np.log(middle), log_ratios, grid))


def likelihood_q(centered: Floats) -> float | None:
    """The q of the most likely Student t law, which cannot be below 1. None where the likelihood has no maximum."""
    from scipy import stats

    rough_q = quantile_ratio_q(centered)
    if rough_q is None:
        return None
    if len(centered) > _MOST_FITTED:
        # Evenly spaced ranks keep nearly all that the sample says, at a bounded cost.
        centered = np.sort(centered)[((np.arange(_MOST_FITTED) + 0.5) * len(centered) / _MOST_FITTED).astype(int)]

    # The optimizer's tolerances are absolute, and it stalls without a word unless it starts near a scale of 1.
    start = 2 / (max(rough_q, 1.1) - 1) - 1
    with np.errstate(all="ignore"):
        scaled = np.clip(centered * stats.t.ppf(0.75, start), -1e150, 1e150)
        degrees, _, scale = stats.t.fit(scaled, start, loc=0.0, scale=1.0)
    # With many equal steps the likelihood grows without bound as the law shrinks onto them.
    collapsed = np.mean(centered == 0) > degrees / (degrees + 1) and scale < 1e-3
    return None if collapsed else q_of_tail_index(1 / float(degrees))


def hill_count(length: int) -> int:
    """How many of the largest steps Hill's estimator reads."""
    return isqrt(length)


def hill_q(centered: Floats) -> float | None:
    """The q of the tail exponent that Hill's estimator finds in the √N largest |x|. It cannot be below 1."""
    count = hill_count(len(centered))
    largest = np.partition(np.abs(centered), -count - 1)[-count - 1 :]
    if largest[0] == 0:
        return None
    return q_of_tail_index(float(np.mean(np.log(largest[1:]) - np.log(largest[0]))))
