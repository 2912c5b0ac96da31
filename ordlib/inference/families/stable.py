"""Mandelbrot's model of prices."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.inference.families.family import Family, Landmark
from ordlib.inference.families.integrated import IntegratedLaw


@dataclass(frozen=True)
class Stable(IntegratedLaw):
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


FAMILY = Family(
    token="stable",
    name="stable law",
    symbol="alpha",
    law=Stable,
    low=0.4,
    high=2,
    landmarks=(Landmark("Cauchy", 1, 0.05), Landmark("Gaussian", 2, 0.02)),
    tabulated=(0.5, 1, 1.5, 1.85),
    example=1.6,
    likelihood_range=(0.5, 2),
    color="#CC79A7",
    dash="dot",
)
