"""The five estimators of q side by side, on simulated steps whose q is known."""

from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real

import numpy as np

from ordlib.checks import Floats, InputError, Seed, whole_number
from ordlib.inference import paper, pooled
from ordlib.inference.estimators import hill_q, likelihood_q, quantile_ratio_q
from ordlib.inference.preparation import MIN_STEPS, root_seed, standardized
from ordlib.laws import QGaussian

ESTIMATORS = ("paper", "pooled", "likelihood", "quantile ratio", "Hill")
MAX_LENGTH = 20_000
MAX_OUTLIER_SHARE = 0.1


@dataclass(frozen=True, eq=False)
class Comparison:
    """The result of `compare_estimators`.

    Attributes:
        q: The true q.
        estimates: For each name in `ESTIMATORS`, its estimate from each sample. Nothing is withheld: a minimum on the
            edge of the range counts as that edge, so that no estimator gains by keeping silent.
    """

    q: float
    estimates: dict[str, Floats]

    @property
    def errors(self) -> dict[str, float]:
        """Each estimator's root mean square error."""
        return {name: float(np.sqrt(np.mean((found - self.q) ** 2))) for name, found in self.estimates.items()}

    def __str__(self) -> str:
        ranking = ", ".join(f"{name} {error:.3f}" for name, error in sorted(self.errors.items(), key=lambda x: x[1]))
        samples = len(self.estimates["pooled"])
        return f"Root mean square error of q over {samples} samples, the smallest first: {ranking}."


def with_outliers(steps: Floats, share: float, rng: np.random.Generator) -> Floats:
    """A copy in which that share of the steps, chosen at random, is replaced by ±100 interquartile ranges."""
    low, high = np.quantile(steps, [0.25, 0.75])
    places = rng.choice(len(steps), round(share * len(steps)), replace=False)
    spoiled = steps.copy()
    spoiled[places] = 100 * (high - low) * rng.choice([-1, 1], len(places))
    return spoiled


def compare_estimators(
    q: float,
    length: int = 5000,
    outlier_share: float = 0.0,
    *,
    seed: Seed = 0,
    progress: Callable[[float], None] | None = None,
) -> Comparison:
    """Give every estimator the same q-Gaussian samples: fewer when they are long, so that the work stays about equal.

    `progress` is told the share of the work that is done.
    """
    law = QGaussian(q)
    length = whole_number(length, "length", MIN_STEPS, MAX_LENGTH)
    if not isinstance(outlier_share, Real) or not 0 <= outlier_share <= MAX_OUTLIER_SHARE:
        raise InputError(f"outlier_share must be a number from 0 to {MAX_OUTLIER_SHARE}, not {outlier_share!r}.")
    root = root_seed(seed)
    samples = 300_000 // (length + 5000)

    rows = []
    for sample in range(samples):
        # A stream for each sample, so that adding outliers leaves the other steps as they were.
        rng = np.random.default_rng([root, 3, sample])
        steps = standardized(with_outliers(law.sample(length, seed=rng), outlier_share, rng))
        ordinal = [paper.match(steps, 4, root).q, pooled.match(steps, 4, root).q]
        rows.append([*ordinal, likelihood_q(steps), quantile_ratio_q(steps), hill_q(steps)])
        if progress:
            progress((sample + 1) / samples)
    return Comparison(law.q, dict(zip(ESTIMATORS, np.array(rows, dtype=float).T, strict=True)))
