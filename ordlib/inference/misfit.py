"""How steps differ from a q-Gaussian. The sizes of the steps say it more plainly than their patterns."""

from math import sqrt
from typing import Literal, TypeAlias

import numpy as np

from ordlib.checks import Floats
from ordlib.inference.asymmetry import asymmetry_test
from ordlib.laws import MIN_Q, QGaussian

Misfit: TypeAlias = Literal["skew_left", "skew_right", "flat_peak", "sharp_peak", "many_large", "few_large", "unclear"]

# The peak is the fifth of the law that lies nearest to its center, and the large steps are its outer fortieth.
_PEAK, _LARGE = 0.2, 0.025
# In standard errors. Low, because the patterns have already shown that something misses.
_CLEAR = 1.5
# Kelley's skewness. It is 0.46 for exponential steps, and under 0.1 for daily returns, whose patterns it hardly moves.
_SKEWED = 0.15


def how_it_misses(centered: Floats, q: float) -> Misfit:
    """The steps must be standardized, untied and in order."""
    count = len(centered)
    low, high = np.quantile(centered, [0.1, 0.9])
    # The quantiles alone call two even clusters skewed, since the median falls into one of them.
    if abs(high + low) > (high - low) * max(_SKEWED, 3 / sqrt(count)) and asymmetry_test(centered).rejected:
        return "skew_right" if high + low > 0 else "skew_left"

    law, sizes = QGaussian(q), np.abs(centered)

    def excess(share_within: float) -> float:
        """How many more steps than the law lie within one of its quantiles, in standard errors."""
        found = np.mean(sizes < law.ppf((1 + share_within) / 2) / law.ppf(0.75))
        # The median size is matched, so only the steps on one side of it can vary.
        rest = min(share_within, 1 - share_within)
        return float((found - share_within) * sqrt(count / (rest * (1 - 2 * rest))))

    # The closest q splits the difference between the peak and the large steps, so these mostly miss on opposite sides.
    peak, large = excess(_PEAK), -excess(1 - _LARGE)
    if -peak > max(large, _CLEAR) or (q == MIN_Q and large < 0):
        return "flat_peak"
    if peak > _CLEAR:
        return "sharp_peak"
    if large > _CLEAR:
        return "many_large"
    return "few_large" if large < -_CLEAR else "unclear"
