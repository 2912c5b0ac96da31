"""What the laws with no closed form have in common."""

from abc import abstractmethod
from functools import lru_cache

import numpy as np
from scipy import special

from ordlib.checks import Floats
from ordlib.laws import Law

# Quantiles are tabulated out to this share of the steps. Farther out the integrals have too few digits left.
_RAREST = 1e-11


class IntegratedLaw(Law):
    """A symmetric law whose distribution function is an integral, so that its quantiles come from a table."""

    @abstractmethod
    def _within(self, sizes: Floats) -> Floats:
        """P(|X| ≤ size)."""

    def _cdf(self, x: Floats) -> Floats:
        return (1 + np.sign(x) * self._within(abs(x))) / 2

    def _ppf(self, levels: Floats) -> Floats:
        logits, log_sizes = _quantile_table(self)
        return np.sign(levels - 0.5) * np.exp(np.interp(special.logit(abs(2 * levels - 1)), logits, log_sizes))


@lru_cache(maxsize=16)
def _quantile_table(law: IntegratedLaw) -> tuple[Floats, Floats]:
    # Crowded around a size of 1, since on these scales both ends are nearly straight.
    log_sizes = np.sinh(np.linspace(-4, 4, 801))
    within = law._within(np.exp(log_sizes))
    known = (within > _RAREST) & (within < 1 - _RAREST)
    return special.logit(within[known]), log_sizes[known]
