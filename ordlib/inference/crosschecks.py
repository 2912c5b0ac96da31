"""Other estimates of q to set beside the ordinal one, and what it means when they disagree."""

from dataclasses import dataclass
from math import exp, hypot, sqrt
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ordlib.inference.estimators import hill_count, hill_q, likelihood_q, q_of_tail_index, quantile_ratio_q
from ordlib.inference.fit import QFit
from ordlib.inference.preparation import standardized, usable_steps
from ordlib.laws import MAX_Q, MIN_Q, QGaussian
from ordlib.printing import describe

# A difference in q below this is of no consequence, however long the series.
_NEGLIGIBLE = 0.05
# One shuffle in place of many makes the error about this much larger.
_PAPER_ERROR_RATIO = 3


class Disagreement(NamedTuple):
    """An estimator's `q`, and what it is `expected` to give on steps of the fitted law."""

    estimator: Literal["quantile_ratio", "likelihood", "hill"]
    q: float
    expected: float


@dataclass(frozen=True)
class CrossChecks:
    """Three estimates of q that use no patterns. Each is None where it does not exist or falls outside −1 to 2.9.

    Attributes
    ----------
    likelihood : float or None
        q of the most likely Student t law. It cannot be below 1, and outliers raise it.
    quantile_ratio : float or None
        q from the 95th percentile over the median of |x − median|.
    hill : float or None
        q from Hill's estimator on the √N largest |x − median|. It reads high unless the tail is heavy.
    count : int
        The number of steps.

    Examples
    --------
    >>> round(cross_checks(np.random.default_rng(1).standard_t(3, 5000)).likelihood, 1)
    1.5
    """

    likelihood: float | None
    quantile_ratio: float | None
    hill: float | None
    count: int

    def disagreements(self, fit: QFit) -> list[Disagreement]:
        """Each estimate that is farther from the fit than chance explains."""
        if fit.q is None:
            return []
        # Not the fit's interval: clustering widens that, yet moves all estimates from one sample together.
        error = _typical_error(fit.q, self.count) * (1 if fit.method == "pooled" else _PAPER_ERROR_RATIO)
        found = []
        if self.quantile_ratio is not None and _is_far(self.quantile_ratio - fit.q, error):
            found.append(Disagreement("quantile_ratio", self.quantile_ratio, fit.q))
        if self.likelihood is not None and _is_far(self.likelihood - max(fit.q, 1), error):
            found.append(Disagreement("likelihood", self.likelihood, max(fit.q, 1)))
        if self.hill is not None:
            reading, hill_error = _hill_on_law(fit.q, self.count)
            # Below q = 1 the reading follows q only weakly, so the error of a bounded fit hardly reaches it.
            if _is_far(self.hill - reading, hypot(hill_error, error * exp(min(fit.q - 1, 0)))):
                found.append(Disagreement("hill", self.hill, reading))
        return found

    def explain(self, fit: QFit) -> str:
        """What it means that these estimates agree with the fit, or that they do not."""
        return describe(self, "explain", fit)

    def __str__(self) -> str:
        return describe(self)


def cross_checks(steps: ArrayLike) -> CrossChecks:
    """Estimate q in three ways that use no patterns. Each is the same at any center and scale of the steps."""
    centered = standardized(usable_steps(steps))
    estimates = [estimator(centered) for estimator in (likelihood_q, quantile_ratio_q, hill_q)]
    likelihood, ratio, hill = (q if q is not None and MIN_Q < q < MAX_Q else None for q in estimates)
    return CrossChecks(likelihood, ratio, hill, len(centered))


def _is_far(difference: float, error: float) -> bool:
    return abs(difference) > max(2.5 * error, _NEGLIGIBLE)


def _typical_error(q: float, count: int) -> float:
    """A rule of thumb for the pooled q's standard deviation on independent steps, which grows as the tail thins."""
    return 2.1 * exp(1.3 * max(1.5 - q, 0)) / sqrt(count)


def _hill_on_law(q: float, count: int) -> tuple[float, float]:
    """What Hill's estimator reads on that many q-Gaussian steps, and its standard error."""
    largest = hill_count(count)
    sizes = np.log(-QGaussian(q).ppf(np.append(np.arange(largest) + 0.5, largest) / (2 * count)))
    index = float(np.mean(sizes[:-1] - sizes[-1]))
    return q_of_tail_index(index), 2 * index / (1 + index) ** 2 / sqrt(largest)
