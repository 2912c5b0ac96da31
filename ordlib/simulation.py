"""Law -> simulated pattern distributions."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from ordlib.checks import Centering, Floats, Seed, generator, require_choice, whole_number
from ordlib.counting import Codes, count_in_blocks, run_sums, walk_codes
from ordlib.laws import Law, require_law
from ordlib.patterns import PatternDistribution, checked_window, require_length
from ordlib.walks import CENTERINGS, sample_center


@dataclass(frozen=True, eq=False)
class Simulation:
    """The mean of the runs' distributions, and each pattern's standard deviation over them (NaN for one run)."""

    mean: PatternDistribution
    std: Floats


def run_generators(seed: Seed, runs: int) -> list[np.random.Generator]:
    """One stream for each run, so a run's steps depend neither on the other runs nor on the threads."""
    return np.random.default_rng(generator(seed).integers(2**63, size=2)).spawn(runs)


def simulate(
    law: Law,
    dim: int = 4,
    *,
    delay: int = 1,
    centering: Centering = "median",
    length: int = 100_000,
    runs: int = 20,
    seed: Seed = 0,
) -> Simulation:
    """Count the patterns of `runs` walks of `length` steps, each centered on its own sample's mean or median.

    One seed gives the same steps whatever `dim`, `delay` and `centering` are.

    >>> from ordlib import QGaussian
    >>> round(simulate(QGaussian(1.5), dim=3).mean["012"], 2)
    0.25
    """
    require_law(law)
    dim, delay = checked_window(dim, delay)
    require_choice(centering, "centering", CENTERINGS)
    length, runs = whole_number(length, "length", 1), whole_number(runs, "runs", 1)
    span = (dim - 1) * delay
    require_length(length, span, "steps", dim, delay)
    windows = length - span + 1

    def one_run(random: np.random.Generator) -> Floats:
        steps = law.sample(length, seed=random)
        center = sample_center(steps, centering)
        steps -= center
        # The one tie that a continuous law can have: the median of an odd number of steps is one of them.
        steps[steps == 0] = random.choice([-1e-300, 1e-300])

        def codes(start: int, stop: int) -> Codes:
            return walk_codes(run_sums(steps[start : stop + span - 1], delay), dim, delay)

        return count_in_blocks(codes, windows, dim, delay) / windows

    # NumPy releases the interpreter lock, so threads do use the other cores.
    with ThreadPoolExecutor(min(runs, os.cpu_count() or 1, 4)) as pool:
        found = np.array(list(pool.map(one_run, run_generators(seed, runs))))
    std = found.std(axis=0, ddof=1) if runs > 1 else np.full(found.shape[1], np.nan)
    return Simulation(PatternDistribution(found.mean(axis=0)), std)
