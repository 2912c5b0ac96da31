"""The settings of a simulation, and the test of whether its result agrees with theory."""

from dataclasses import dataclass
from typing import Literal, cast

import numpy as np
from scipy.special import stdtrit

from ordlib.checks import Centering, Floats
from ordlib.laws import Laplace, Law, QGaussian, SkewedQGaussian, Uniform
from ordlib.simulation import Simulation

FAMILIES_WITH_Q = ("qgaussian", "skewed")
# The paper's 20 runs of 100,000 steps.
_USUAL_STEPS = 2_000_000
# The sample mean's error shrinks as length^(1/ν − 1): from here on, more slowly than the usual square root.
_SLOW_MEAN_FROM = 1.7
_FALSE_ALARMS = 0.001
# Runs that spread this many times as far as counting alone would make them are drifting.
_SCATTERED = 5
# With fewer runs their spread is so uncertain that it would excuse almost any gap.
_FEW_RUNS = 10


@dataclass(frozen=True)
class Experiment:
    """Everything that decides a simulation. `family` is "qgaussian", "skewed", "laplace" or "uniform"."""

    family: str
    q: float
    dim: int = 4
    centering: str = "median"
    length: int = 100_000
    runs: int = 20
    delay: int = 1
    seed: int = 0

    @property
    def has_q(self) -> bool:
        return self.family in FAMILIES_WITH_Q

    @property
    def law(self) -> Law:
        if not self.has_q:
            return Laplace() if self.family == "laplace" else Uniform()
        return SkewedQGaussian(self.q) if self.family == "skewed" else QGaussian(self.q)

    @property
    def lacks_mean(self) -> bool:
        return self.centering == "mean" and not self.law.has_mean

    @property
    def has_slow_mean(self) -> bool:
        return self.centering == "mean" and self.has_q and self.q >= _SLOW_MEAN_FROM

    @property
    def theory_centering(self) -> Centering:
        """The median stands in where there is no mean to center on."""
        return cast(Centering, "median" if self.lacks_mean else self.centering)

    @property
    def is_heavy(self) -> bool:
        return self.length * self.runs > _USUAL_STEPS


@dataclass(frozen=True)
class Agreement:
    """How a simulation compares with theory. `misses` counts the patterns that differ by more than chance."""

    finding: Literal["no mean", "drifting", "too few runs", "agrees", "disagrees"]
    largest_gap: float
    misses: int


def agreement(experiment: Experiment, found: Simulation, theory: Floats) -> Agreement:
    """Test each pattern with a t test over the runs, and a Bonferroni correction over the patterns."""
    gaps = abs(found.mean.probabilities - theory)
    # A rare pattern can be absent from every run, which shows no spread: counting noise is then the floor.
    counting = np.maximum(theory * (1 - theory), 1 / experiment.length) / experiment.length
    errors = np.sqrt(np.maximum(found.std**2, counting) / experiment.runs)
    allowed = -stdtrit(experiment.runs - 1, _FALSE_ALARMS / 2 / gaps.size) * errors + _theory_error(experiment)
    largest, misses = float(gaps.max()), int((gaps > allowed).sum())
    # Windows at a delay share more of their steps, which widens the noise of counting them.
    by_counting = _SCATTERED * np.sqrt(counting * experiment.delay / experiment.runs) + _theory_error(experiment)

    if experiment.lacks_mean:
        return Agreement("no mean", largest, misses)
    if experiment.has_slow_mean and np.max(found.std**2 / counting) > _SCATTERED**2:
        return Agreement("drifting", largest, misses)
    if not misses and experiment.runs < _FEW_RUNS and (gaps > by_counting).any():
        return Agreement("too few runs", largest, misses)
    return Agreement("disagrees" if misses else "agrees", largest, misses)


def _theory_error(experiment: Experiment) -> float:
    if experiment.delay > 1:
        return 1e-3
    return 1e-6 if experiment.dim == 3 or (experiment.dim == 4 and experiment.law.symmetric) else 1e-4
