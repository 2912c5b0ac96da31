"""The paper's method: one shuffle of the steps against one simulated walk for each q on a grid."""

from functools import lru_cache
from math import sqrt

import numpy as np

from ordlib.checks import Centering, Floats
from ordlib.distance import distances
from ordlib.inference.match import BASELINE_RUNS, LONGEST_BASELINE, Match
from ordlib.inference.preparation import untied
from ordlib.laws import QGaussian
from ordlib.progress import tracked
from ordlib.walks import walk_distribution

_GRID = np.arange(-10, 26) / 10
_REFERENCE_LENGTH = 100_000


def _simulated_walk(q: float, length: int, dim: int, centering: Centering, rng: np.random.Generator) -> Floats:
    return walk_distribution(QGaussian(q).sample(length, seed=rng), dim, centering=centering, seed=rng).probabilities


@lru_cache(maxsize=32)
def _references(dim: int, seed: int) -> Floats:
    """Always centered on the median: the laws are symmetric, and from q = 2 on they have no mean."""
    rng = np.random.default_rng([seed, 2])
    return np.array([_simulated_walk(q, _REFERENCE_LENGTH, dim, "median", rng) for q in tracked(_GRID.tolist())])


def match(steps: Floats, dim: int, seed: int, centering: Centering = "median") -> Match:
    rng = np.random.default_rng([seed, 0])
    if centering == "median":
        steps, centering = untied(steps, rng), "none"
    observed = walk_distribution(rng.permutation(steps), dim, centering=centering, seed=rng).probabilities
    curve = distances(observed, _references(dim, seed))
    return Match(float(_GRID[curve.argmin()]), None, _GRID.copy(), curve, observed)


def baseline(q: float, length: int, dim: int, seed: int, centering: Centering = "median") -> float:
    """The mean least PJSD of q-Gaussian walks of the data's length, from the same long walks as the data's curve."""
    rng = np.random.default_rng([seed, 1])
    simulated, references = min(length, LONGEST_BASELINE), _references(dim, seed)
    walks = (_simulated_walk(q, simulated, dim, centering, rng) for _ in tracked(range(BASELINE_RUNS)))
    least = float(np.mean([distances(walk, references).min() for walk in walks]))
    # The squared PJSD is the sum of the two walks' noise, and only that of the data falls with its length.
    return least * sqrt((1 / length + 1 / _REFERENCE_LENGTH) / (1 / simulated + 1 / _REFERENCE_LENGTH))
