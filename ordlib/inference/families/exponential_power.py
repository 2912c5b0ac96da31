"""The family whose peak can be sharp with no heavy tail."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from ordlib.checks import Floats
from ordlib.inference.families.family import Family, Landmark
from ordlib.laws import Law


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


FAMILY = Family(
    token="exponential_power",
    name="exponential power",
    article="an",
    symbol="shape",
    law=ExponentialPower,
    low=0.25,
    high=16,
    log_scale=True,
    landmarks=(Landmark("Laplace", 1, 0.1), Landmark("Gaussian", 2, 0.15), Landmark("uniform", 16, 4)),
    tabulated=(0.3, 0.6, 1, 2, 5),
    example=1,
    likelihood_range=(0.3, 2),
    color="#3D8FD1",
    dash="longdash",
)
