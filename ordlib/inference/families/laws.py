"""The three laws that are set beside the q-Gaussian. Each becomes a Gaussian at one value of its parameter."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ordlib.checks import Floats
from ordlib.laws import Law

# Quantiles are tabulated out to this share of the steps. Farther out the integrals have too few digits left.
_RAREST = 1e-11


@dataclass(frozen=True)
class ExponentialPower(Law):
    """The law with density proportional to exp(−|x|ᵖ): Laplace at p = 1, and Gaussian at p = 2."""

    p: float

    def _pdf(self, x: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return np.exp(-(abs(x) ** self.p)) / (2 * math.gamma(1 + 1 / self.p))

    def _cdf(self, x: Floats) -> Floats:
        with np.errstate(over="ignore"):
            tail = special.gammaincc(1 / self.p, abs(x) ** self.p) / 2
        return np.where(x < 0, tail, 1 - tail)

    def _ppf(self, levels: Floats) -> Floats:
        power = special.gammainccinv(1 / self.p, 2 * np.minimum(levels, 1 - levels))
        return np.copysign(power ** (1 / self.p), levels - 0.5)

    def _sample(self, shape: tuple[int, ...], random: np.random.Generator) -> Floats:
        return random.uniform(-1, 1, shape) * random.gamma(1 + 1 / self.p, size=shape) ** (1 / self.p)


class _IntegratedLaw(Law):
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
def _quantile_table(law: _IntegratedLaw) -> tuple[Floats, Floats]:
    # Crowded around a size of 1, since on these scales both ends are nearly straight.
    log_sizes = np.sinh(np.linspace(-4, 4, 801))
    within = law._within(np.exp(log_sizes))
    known = (within > _RAREST) & (within < 1 - _RAREST)
    return special.logit(within[known]), log_sizes[known]


@dataclass(frozen=True)
class Stable(_IntegratedLaw):
    """The symmetric Lévy stable law, with characteristic function exp(−|t|^α): Cauchy at α = 1, Gaussian at α = 2."""

    alpha: float

    @property
    def has_mean(self) -> bool:
        return self.alpha > 1

    def _ray(self) -> tuple[NDArray[np.complex128], NDArray[np.complex128]]:
        """Points t and weights for the Fourier integral in log t, along a ray on which it decays and hardly waves."""
        step = 0.12
        points = np.exp(np.arange(-60, 4.5 / self.alpha, step) + 1j * math.pi / (2 + 2 * self.alpha))
        return points, np.asarray(step * np.exp(-(points**self.alpha)), dtype=np.complex128)

    def _pdf(self, x: Floats) -> Floats:
        points, weights = self._ray()
        return np.maximum((np.exp(1j * abs(x)[..., None] * points) @ (points * weights)).real / math.pi, 0)

    def _within(self, sizes: Floats) -> Floats:
        points, weights = self._ray()
        return np.clip((np.expm1(1j * sizes[..., None] * points) @ weights).imag * 2 / math.pi, 0, 1)

    def _sample(self, shape: tuple[int, ...], random: np.random.Generator) -> Floats:
        """Chambers, Mallows and Stuck's formula."""
        angle, alpha = random.uniform(-math.pi / 2, math.pi / 2, shape), self.alpha
        stretch = (np.cos((1 - alpha) * angle) / random.exponential(size=shape)) ** (1 / alpha - 1)
        return np.sin(alpha * angle) / np.cos(angle) ** (1 / alpha) * stretch


@dataclass(frozen=True)
class LognormalMixture(_IntegratedLaw):
    """The law of Z₁ exp(λ Z₂) for standard Gaussians Z₁ and Z₂: a Gaussian whose width is log-normal."""

    spread: float

    def _widths(self) -> tuple[Floats, Floats]:
        scores = np.linspace(-8, 8, 161)
        weights = np.exp(-(scores**2) / 2)
        return np.exp(self.spread * scores), weights / weights.sum()

    def _pdf(self, x: Floats) -> Floats:
        widths, weights = self._widths()
        return np.exp(-((x[..., None] / widths) ** 2) / 2) @ (weights / widths) / math.sqrt(2 * math.pi)

    def _within(self, sizes: Floats) -> Floats:
        widths, weights = self._widths()
        return special.erf(sizes[..., None] / (widths * math.sqrt(2))) @ weights

    def _sample(self, shape: tuple[int, ...], random: np.random.Generator) -> Floats:
        return random.standard_normal(shape) * np.exp(self.spread * random.standard_normal(shape))
