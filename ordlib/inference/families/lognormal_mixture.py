"""Castaing's model of turbulence."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from ordlib.checks import Floats
from ordlib.inference.families.family import Family, Landmark
from ordlib.integrated_laws import IntegratedLaw


@dataclass(frozen=True)
class LognormalMixture(IntegratedLaw):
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


FAMILY = Family(
    token="lognormal_mixture",
    name="log-normal mixture",
    symbol="spread",
    law=LognormalMixture,
    low=0,
    high=2.5,
    landmarks=(Landmark("Gaussian", 0, 0.15),),
    tabulated=(0.25, 0.6, 1.2, 2.2),
    example=0.6,
    likelihood_range=(0, 2),
    color="#B8960B",
    dash="dashdot",
)
