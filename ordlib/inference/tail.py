"""The numbers behind a log-log plot of the steps' tail."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ordlib.checks import Floats
from ordlib.inference.preparation import standardized, usable_steps
from ordlib.laws import QGaussian

_POINTS = 300


@dataclass(frozen=True, eq=False)
class Tail:
    """The share of steps that lie at least a given distance from their median.

    Attributes:
        sizes: Rising distances from the median, in units of the median distance.
        observed: The share of the steps that are at least that far.
        fitted: The same for the q-Gaussian with the same median distance, or None without a q.
        gaussian: The same for the Gaussian law.

    A law's share is NaN where it is far too small to show beside the data, or 0.
    """

    sizes: Floats
    observed: Floats
    fitted: Floats | None
    gaussian: Floats


def tail_of(steps: ArrayLike, q: float | None) -> Tail:
    """At most 300 points, evenly spread on a log axis, that keep each of the largest steps."""
    centered = standardized(usable_steps(steps))
    ordered = np.sort(np.abs(centered[centered != 0]))
    # The smallest tenth would stretch the axis over decades in which nothing happens.
    ranks = np.geomspace(1, max(0.9 * len(ordered), 1), _POINTS).round().astype(int)
    sizes = np.unique(ordered[-ranks])
    observed = (len(ordered) - np.searchsorted(ordered, sizes)) / len(centered)

    def share_of_law(law: QGaussian) -> Floats:
        share = 2 * law.cdf(-sizes * law.ppf(0.75))
        return np.where(share >= 0.1 / len(centered), share, np.nan)

    return Tail(sizes, observed, None if q is None else share_of_law(QGaussian(q)), share_of_law(QGaussian(1)))
