"""Laws whose distribution function has no closed form, such as the stable law."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from functools import lru_cache
from numbers import Real

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ordlib.checks import Floats, InputError
from ordlib.laws import Law

MIN_ALPHA = 0.4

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
        sizes = np.exp(np.interp(special.logit(abs(2 * levels - 1)), logits, log_sizes))
        return np.sign(levels - 0.5) * np.where((levels > 0) & (levels < 1), sizes, np.inf)


@lru_cache(maxsize=16)
def _quantile_table(law: IntegratedLaw) -> tuple[Floats, Floats]:
    # Crowded around a size of 1, since on these scales both ends are nearly straight.
    log_sizes = np.sinh(np.linspace(-4, 4.7, 871))
    within = law._within(np.exp(log_sizes))
    known = (within > _RAREST) & (within < 1 - _RAREST)
    return special.logit(within[known]), log_sizes[known]


@dataclass(frozen=True)
class Stable(IntegratedLaw):
    """The symmetric Lévy stable law, with characteristic function exp(−|t|^α).

    A sum of its steps has the same law up to scale, so its patterns are the same at every delay. Below α = 2 its tail
    P(|X| > x) falls as x^−α. `pdf`, `cdf` and `ppf` are numerical, and resolve tail probabilities down to about 1e-9.

    Parameters
    ----------
    alpha : float
        From 0.4 to 2. The law is Cauchy's at 1, and the Gaussian with variance 2 at 2. Its mean exists above 1.

    Examples
    --------
    >>> round(float(Stable(1).cdf(1)), 6)
    0.75
    """

    alpha: float

    _why_no_mean = "up to alpha = 1 the tail is too heavy"

    def __post_init__(self) -> None:
        alpha: object = self.alpha
        # The margin lets a grid end on 2.0000000000000004.
        if isinstance(alpha, bool) or not isinstance(alpha, Real) or not MIN_ALPHA - 1e-9 <= float(alpha) <= 2 + 1e-9:
            raise InputError(f"alpha must be a number from {MIN_ALPHA} to 2, not {alpha!r}.")
        object.__setattr__(self, "alpha", float(alpha))

    @property
    def has_mean(self) -> bool:
        return self.alpha > 1

    def _fourier(self, wave: np.ufunc, sizes: Floats, power: int) -> NDArray[np.complex128]:
        """∫ wave(i t size) t^power exp(−t^α) d(log t), along a ray on which it decays and hardly waves."""
        step = 0.1
        points = np.exp(np.arange(-85, 4.5 / self.alpha, step) + 1j * math.pi / (4 * self.alpha))
        weights = step * points**power * np.exp(-(points**self.alpha))
        # In parts, since each size takes a thousand points. No tail is left beyond 1e25.
        parts = np.array_split(np.minimum(sizes, 1e25).ravel(), sizes.size // 1000 + 1)
        return np.concatenate([wave(1j * part[:, None] * points) @ weights for part in parts]).reshape(sizes.shape)

    def _pdf(self, x: Floats) -> Floats:
        return np.maximum(self._fourier(np.exp, abs(x), 1).real / math.pi, 0)

    def _within(self, sizes: Floats) -> Floats:
        return np.clip(self._fourier(np.expm1, sizes, 0).imag * 2 / math.pi, 0, 1)

    def _sample(self, shape: tuple[int, ...], random: np.random.Generator) -> Floats:
        """Chambers, Mallows and Stuck's formula."""
        angle, alpha = random.uniform(-math.pi / 2, math.pi / 2, shape), self.alpha
        stretch = (np.cos((1 - alpha) * angle) / random.exponential(size=shape)) ** (1 / alpha - 1)
        return np.sin(alpha * angle) / np.cos(angle) ** (1 / alpha) * stretch
