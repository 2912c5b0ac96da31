"""The pattern distributions of simulated walks whose steps follow a given law."""

from dataclasses import KW_ONLY, dataclass

import numpy as np

from ordlib.checks import Centering, Floats, Seed, generator, require_choice, whole_number
from ordlib.counting import Codes, count_in_blocks, run_sums, walk_codes
from ordlib.patterns import PatternDistribution, checked_window, require_length
from ordlib.progress import tracked
from ordlib.scipy_laws import AnyLaw, as_law
from ordlib.walks import CENTERINGS, sample_center


@dataclass(frozen=True, eq=False)
class Simulation:
    """The patterns of simulated walks, as `simulate` gives them.

    Attributes
    ----------
    mean : PatternDistribution
        The mean of the walks' distributions.
    std : ndarray
        Each pattern's standard deviation over the walks. NaN for one walk.
    law, delay, centering
        What was simulated, so that theory can be set beside it.

    Examples
    --------
    >>> from ordlib import Laplace
    >>> simulate(Laplace(), length=1000).std.shape
    (24,)
    """

    mean: PatternDistribution
    std: Floats
    _: KW_ONLY
    law: AnyLaw | None = None
    delay: int = 1
    centering: Centering = "median"


def run_generators(seed: Seed, runs: int) -> list[np.random.Generator]:
    """One stream for each run, so that a run's steps do not depend on the other runs."""
    return np.random.default_rng(generator(seed).integers(2**63, size=2)).spawn(runs)


def simulate(
    law: AnyLaw,
    dim: int = 4,
    *,
    delay: int = 1,
    centering: Centering = "median",
    length: int = 100_000,
    runs: int = 20,
    seed: Seed = 0,
) -> Simulation:
    """Count the patterns of simulated walks with independent steps.

    Parameters
    ----------
    law : Law or scipy.stats distribution
        The law of the steps, as in `theoretical_distribution`.
    dim : int
        The pattern length D, from 2 to 7.
    delay : int
        The spacing τ of a pattern's points.
    centering : {"median", "mean", "none"}
        What is subtracted from each step. Each walk is centered on its own sample.
    length : int
        The number of steps in each walk.
    runs : int
        The number of walks.
    seed : int, Generator or None
        One seed gives the same steps whatever `dim`, `delay` and `centering` are.

    Returns
    -------
    Simulation
        The mean of the walks' distributions, and their scatter.

    Examples
    --------
    >>> from ordlib import QGaussian
    >>> round(simulate(QGaussian(1.5), dim=3).mean["012"], 2)
    0.25
    """
    source = as_law(law)
    dim, delay = checked_window(dim, delay)
    require_choice(centering, "centering", CENTERINGS)
    length, runs = whole_number(length, "length", 1), whole_number(runs, "runs", 1)
    span = (dim - 1) * delay
    require_length(length, span, "steps", dim, delay)
    windows = length - span + 1

    def one_run(random: np.random.Generator) -> Floats:
        steps = source.sample(length, seed=random)
        center = sample_center(steps, centering)
        steps -= center
        # The one tie that a continuous law can have: the median of an odd number of steps is one of them.
        steps[steps == 0] = random.choice([-1e-300, 1e-300])

        def codes(start: int, stop: int) -> Codes:
            return walk_codes(run_sums(steps[start : stop + span - 1], delay), dim, delay)

        return count_in_blocks(codes, windows, dim, delay) / windows

    found = np.array([one_run(random) for random in tracked(run_generators(seed, runs))])
    std = found.std(axis=0, ddof=1) if runs > 1 else np.full(found.shape[1], np.nan)
    return Simulation(PatternDistribution(found.mean(axis=0)), std, law=law, delay=delay, centering=centering)
