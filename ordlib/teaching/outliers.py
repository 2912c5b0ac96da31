"""Simulated outliers, for testing how robust an estimator is."""

import numpy as np

from ordlib.checks import Floats

# The races vary the size of their outliers by this factor, since equal ones make Hill's estimator read exactly 1.
SCATTER = 2.0


def outlier_count(length: int, share: float) -> int:
    """Count the steps to replace: at least one, unless the share is 0."""
    return max(round(share * length), 1) if share else 0


def with_outliers(steps: Floats, share: float, rng: np.random.Generator, *, scatter: float = 1) -> Floats:
    """A copy in which that share of the steps, chosen at random, is replaced by ±100 interquartile ranges.

    Each outlier is made larger or smaller by a random factor of up to `scatter`.
    """
    low, high = np.quantile(steps, [0.25, 0.75])
    places = rng.choice(len(steps), outlier_count(len(steps), share), replace=False)
    spoiled = steps.copy()
    spoiled[places] = 100 * (high - low) * rng.choice([-1, 1], len(places))
    if scatter != 1:
        spoiled[places] *= scatter ** rng.uniform(-1, 1, len(places))
    return spoiled
