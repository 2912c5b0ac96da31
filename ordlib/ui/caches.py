"""Simulations that all visitors share. Streamlit runs each once however many ask at a time, and keeps the latest."""

from dataclasses import dataclass, replace

import numpy as np
import streamlit as st

from ordlib.checks import Floats
from ordlib.laws import MIN_Q, Laplace, Law, QGaussian, SkewedQGaussian, Uniform
from ordlib.patterns import PatternDistribution
from ordlib.simulation import Simulation, run_generators, simulate
from ordlib.theory import theoretical_distribution
from ordlib.ui.show import progress_bar
from ordlib.walks import sample_center

STRETCH = 200
FAMILIES_WITH_Q = ("qgaussian", "skewed")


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
        if not self.has_q:
            return Laplace() if self.family == "laplace" else Uniform()
        return SkewedQGaussian(self.q) if self.family == "skewed" else QGaussian(self.q)

    @property
    def lacks_mean(self) -> bool:
        return self.centering == "mean" and not self.law.has_mean

    def theory(self) -> PatternDistribution:
        """Where there is no mean to center on, the median stands in, and the page says so."""
        centering = "median" if self.lacks_mean else self.centering
        return theoretical_distribution(self.law, self.dim, delay=self.delay, centering=centering)


# Building a Plotly figure costs about as much as the simulation behind it.
cached_chart = st.cache_resource(max_entries=100, show_spinner=False, hash_funcs={Experiment: repr})


@st.cache_resource(max_entries=2_000, show_spinner=False, hash_funcs={Experiment: repr})
def simulation(experiment: Experiment) -> Simulation:
    e = experiment
    return simulate(e.law, e.dim, delay=e.delay, centering=e.centering, length=e.length, runs=e.runs, seed=e.seed)


def q_grid(last: float, step: float) -> list[float]:
    return np.arange(MIN_Q, last + step / 2, step).round(2).tolist()


def sweep(experiment: Experiment, grid: list[float]) -> dict[float, Simulation]:
    """The experiment at each q of a grid, behind a progress bar."""
    found = {}
    with progress_bar(f"Simulating {len(grid)} values of q") as report:
        for index, q in enumerate(grid):
            # One seed for all would make every point err the same way, which looks like a fault in the theory.
            found[q] = simulation(replace(experiment, q=q, seed=experiment.seed * len(grid) + index))
            report(len(found) / len(grid))
    return found


def theory_sweep(experiment: Experiment, grid: list[float]) -> dict[float, PatternDistribution]:
    found = {}
    with progress_bar(f"Working out theory for {len(grid)} values of q") as report:
        for q in grid:
            found[q] = replace(experiment, q=q).theory()
            report(len(found) / len(grid))
    return found


def first_run(experiment: Experiment) -> Floats:
    """The centered steps of the simulation's first run."""
    steps = experiment.law.sample(experiment.length, seed=run_generators(experiment.seed, 1)[0])
    return steps - sample_center(steps, experiment.centering)


def walk_stretch(experiment: Experiment) -> Floats:
    """The first points of that run's walk."""
    return np.r_[0, first_run(experiment)[:STRETCH].cumsum()]
