"""How many samples a run takes, and simulated steps whose truth is known. Each sample is a row."""

from dataclasses import dataclass
from zlib import crc32

import numpy as np
from scipy.signal import lfilter

from ordlib.checks import Floats
from ordlib.laws import Law

LENGTH = 5000
_BURN_IN = 1000


@dataclass(frozen=True)
class Run:
    """`scale` multiplies every number of samples. `quick` is the small version that the tests run."""

    seed: int = 0
    scale: float = 1
    quick: bool = False

    def count(self, full: int, *, quick: int = 0) -> int:
        """How many samples to take. A cell leaves out the rows that get 0."""
        count = quick if self.quick else full
        return max(round(count * self.scale), 5) if count else 0

    def stream(self, name: str) -> np.random.Generator:
        """Each cell has its own stream, so that adding a row changes no other."""
        return np.random.default_rng([self.seed, crc32(name.encode())])

    def draw(self, law: Law, count: int, length: int = LENGTH) -> Floats:
        return law.sample((count, length), seed=self.stream(f"{law} {length}"))


def garch_steps(count: int, rng: np.random.Generator) -> Floats:
    """GARCH(1,1) with α = 0.09, β = 0.90 and Student t noise of 8 degrees of freedom and unit variance."""
    steps = rng.standard_t(8, (_BURN_IN + LENGTH, count)) * np.sqrt(6 / 8)
    variance = np.ones(count)
    for now in steps:
        now *= np.sqrt(variance)
        variance = 0.01 + 0.09 * now**2 + 0.90 * variance
    return steps[_BURN_IN:].T.copy()


def correlated_steps(coefficient: float, count: int, rng: np.random.Generator, length: int = LENGTH) -> Floats:
    """AR(1) with Gaussian noise of unit variance."""
    noise = rng.standard_normal((count, _BURN_IN + length))
    return np.asarray(lfilter([1], [1, -coefficient], noise)[:, _BURN_IN:])


def log_volatility_steps(count: int, rng: np.random.Generator) -> Floats:
    """Gaussian steps whose log volatility is AR(1), with coefficient 0.98 and noise 0.1."""
    return np.exp(0.1 * correlated_steps(0.98, count, rng)) * rng.standard_normal((count, LENGTH))


def rounded_walks(steps: Floats, zeros: float) -> Floats:
    """The walks of the steps, rounded to the whole number of a tick that makes that share of their steps zero."""
    walks = steps.cumsum(axis=1)
    tick = 2 * float(np.quantile(np.abs(steps[:20]), zeros))
    for _ in range(10):
        tick *= zeros / float(np.mean(np.diff(np.round(walks[:20] / tick)) == 0))
    return np.round(walks / tick)
