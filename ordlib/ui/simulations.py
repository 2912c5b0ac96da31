"""The simulation and the theory of an experiment, cached for all visitors."""

from dataclasses import replace
from typing import cast

import numpy as np

from ordlib.checks import Centering
from ordlib.laws import MIN_Q
from ordlib.patterns import PatternDistribution
from ordlib.progress import tracked
from ordlib.simulation import Simulation, simulate
from ordlib.teaching.experiment import Experiment
from ordlib.theory import theoretical_distribution
from ordlib.ui import jobs

# A job of its own, because experiments that differ only in their seed, length or runs wait for the same integral.
_theory = jobs.shared("Working out theory")(theoretical_distribution)


def theory_of(experiment: Experiment) -> PatternDistribution:
    return _theory(experiment.law, experiment.dim, delay=experiment.delay, centering=experiment.theory_centering)


@jobs.shared("Simulating")
def simulation(experiment: Experiment) -> Simulation:
    e, centering = experiment, cast(Centering, experiment.centering)
    return simulate(e.law, e.dim, delay=e.delay, centering=centering, length=e.length, runs=e.runs, seed=e.seed)


def q_grid(last: float, step: float) -> list[float]:
    return np.arange(MIN_Q, last + step / 2, step).round(2).tolist()


def sweep(experiment: Experiment, grid: list[float]) -> dict[float, Simulation]:
    """Simulate the experiment at each q of a grid."""
    # One seed for all would make every point err the same way, which looks like a fault in the theory.
    first_seed = experiment.seed * len(grid)
    return {q: simulation(replace(experiment, q=q, seed=first_seed + index)) for index, q in enumerate(tracked(grid))}


def theory_sweep(experiment: Experiment, grid: list[float]) -> dict[float, PatternDistribution]:
    return {q: theory_of(replace(experiment, q=q)) for q in tracked(grid)}
