"""The paper's method: one shuffle of the steps against one simulated walk for each q on a grid."""

from functools import lru_cache
from math import sqrt

import numpy as np

from ordlib.checks import Floats
from ordlib.distance import distances, pjsd
from ordlib.inference.match import BASELINE_RUNS, LONGEST_BASELINE, Match
from ordlib.inference.preparation import untied
from ordlib.laws import QGaussian
from ordlib.patterns import PatternDistribution
from ordlib.progress import tracked
from ordlib.walks import walk_distribution

_GRID = np.arange(-10, 26) / 10
_REFERENCE_LENGTH = 100_000


def _simulated_walk(q: float, length: int, dim: int, rng: np.random.Generator) -> PatternDistribution:
    return walk_distribution(QGaussian(q).sample(length, seed=rng), dim, centering="median", seed=rng)


@lru_cache(maxsize=32)
def _references(dim: int, seed: int) -> Floats:
    rng = np.random.default_rng([seed, 2])
    return np.array([_simulated_walk(q, _REFERENCE_LENGTH, dim, rng).probabilities for q in tracked(_GRID.tolist())])


def match(steps: Floats, dim: int, seed: int) -> Match:
    rng = np.random.default_rng([seed, 0])
    centered = untied(steps, rng)
    rng.shuffle(centered)
    observed = walk_distribution(centered, dim, centering="none", seed=rng).probabilities
    curve = distances(observed, _references(dim, seed))
    return Match(float(_GRID[curve.argmin()]), None, _GRID.copy(), curve, observed)


def baseline(q: float, length: int, dim: int, seed: int) -> float:
    """The mean PJSD between two independent q-Gaussian walks of the data's length."""
    rng = np.random.default_rng([seed, 1])
    simulated = min(length, LONGEST_BASELINE)
    apart = [
        pjsd(_simulated_walk(q, simulated, dim, rng), _simulated_walk(q, simulated, dim, rng))
        for _ in tracked(range(BASELINE_RUNS))
    ]
    return float(np.mean(apart)) * sqrt(simulated / length)
