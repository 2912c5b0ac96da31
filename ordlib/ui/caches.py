"""Experiments, and their simulations, which all visitors share."""

from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ordlib.checks import Centering
from ordlib.laws import MIN_Q, Laplace, Law, QGaussian, SkewedQGaussian, Uniform
from ordlib.patterns import PatternDistribution
from ordlib.progress import tracked
from ordlib.simulation import Simulation, simulate
from ordlib.theory import theoretical_distribution
from ordlib.ui import jobs

FAMILIES_WITH_Q = ("qgaussian", "skewed")


def law_of(family: str, q: float) -> Law:
    if family not in FAMILIES_WITH_Q:
        return Laplace() if family == "laplace" else Uniform()
    return SkewedQGaussian(q) if family == "skewed" else QGaussian(q)


# A job of its own, because experiments that differ only in their seed, length or runs wait for the same integral.
_theory = jobs.shared("Working out theory")(theoretical_distribution)


@dataclass(frozen=True)
class Experiment:
    """Everything that decides a simulation. `family` is a token of the law setting."""

    family: str
    q: float
    dim: int
    centering: str
    length: int
    runs: int
    delay: int
    seed: int

    @property
    def has_q(self) -> bool:
        return self.family in FAMILIES_WITH_Q

    @property
    def law(self) -> Law:
        return law_of(self.family, self.q)

    @property
    def lacks_mean(self) -> bool:
        return self.centering == "mean" and not self.law.has_mean

    def theory(self) -> PatternDistribution:
        """Where there is no mean to center on, the median stands in, and the page says so."""
        centering = cast(Centering, "median" if self.lacks_mean else self.centering)
        return _theory(self.law, self.dim, delay=self.delay, centering=centering)


@jobs.shared("Simulating")
def simulation(experiment: Experiment) -> Simulation:
    e, centering = experiment, cast(Centering, experiment.centering)
    return simulate(e.law, e.dim, delay=e.delay, centering=centering, length=e.length, runs=e.runs, seed=e.seed)


def q_grid(last: float, step: float) -> list[float]:
    return np.arange(MIN_Q, last + step / 2, step).round(2).tolist()


def sweep(experiment: Experiment, grid: list[float]) -> dict[float, Simulation]:
    """The experiment at each q of a grid."""
    # One seed for all would make every point err the same way, which looks like a fault in the theory.
    first_seed = experiment.seed * len(grid)
    return {q: simulation(replace(experiment, q=q, seed=first_seed + index)) for index, q in enumerate(tracked(grid))}


def theory_sweep(experiment: Experiment, grid: list[float]) -> dict[float, PatternDistribution]:
    return {q: replace(experiment, q=q).theory() for q in tracked(grid)}
