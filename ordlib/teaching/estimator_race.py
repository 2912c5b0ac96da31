"""The five estimators of q side by side, on simulated steps whose q is known."""

from dataclasses import dataclass

import numpy as np

from ordlib.checks import Floats
from ordlib.inference import paper_method, pooled_method
from ordlib.inference.estimators import hill_count, hill_q, likelihood_q, quantile_ratio_q
from ordlib.inference.preparation import root_seed, standardized
from ordlib.laws import MAX_Q, MIN_Q, QGaussian
from ordlib.progress import tracked
from ordlib.teaching.outliers import SCATTER, outlier_count, with_outliers

# Each estimator, with the least and the greatest q that it can give.
ESTIMATORS = {
    "paper": (-1, 2.5),
    "pooled": (MIN_Q, MAX_Q),
    "likelihood": (1, 3),
    "quantile ratio": (MIN_Q, MAX_Q),
    "Hill": (1, 3),
}
# A few dozen samples cannot rank two errors that differ by less than this factor.
CLEAR_FACTOR = 1.4
# An error as large as the distance from the Gaussian to the inverse cubic law.
_USELESS_ERROR = 0.5


@dataclass(frozen=True, eq=False)
class EstimatorRace:
    """The result of `race_estimators`.

    Attributes
    ----------
    q : float
        The true q.
    estimates : dict of ndarray
        For each name in `ESTIMATORS`, its estimate from each sample. Nothing is withheld: a minimum on the edge of the
        range counts as that edge, so that no estimator gains by keeping silent.
    outliers : int
        How many steps of each sample were replaced.
    hill_is_blind : bool
        Whether Hill's estimator read almost only outliers, so that its error is a matter of luck.
    """

    q: float
    estimates: dict[str, Floats]
    outliers: int = 0
    hill_is_blind: bool = False

    @property
    def errors(self) -> dict[str, float]:
        """Each estimator's root mean square error."""
        return {name: float(np.sqrt(np.mean((found - self.q) ** 2))) for name, found in self.estimates.items()}

    @property
    def results(self) -> dict[str, str]:
        """Whether the pooled method "wins", "ties" or "loses" against each estimator that uses no patterns."""
        rivals = ["likelihood", "quantile ratio"] if self.hill_is_blind else ["likelihood", "quantile ratio", "Hill"]
        errors, own = self.errors, self.errors["pooled"]
        results = {}
        for rival in rivals:
            lost, won = own > CLEAR_FACTOR * errors[rival], errors[rival] > CLEAR_FACTOR * own
            results[rival] = "loses" if lost else "wins" if won else "ties"
        return results

    @property
    def pooled_is_useless(self) -> bool:
        return self.errors["pooled"] > _USELESS_ERROR

    @property
    def stuck(self) -> dict[str, float]:
        """Map an estimator to an edge of its range, if over a quarter of its estimates lie on that edge."""
        edges = ((name, edge) for name in self.estimates for edge in ESTIMATORS[name])
        return {name: edge for name, edge in edges if np.mean(abs(self.estimates[name] - edge) < 0.005) > 1 / 4}


def race_estimators(q: float, length: int = 5000, outlier_share: float = 0.0, *, seed: int = 0) -> EstimatorRace:
    """Give every estimator the same q-Gaussian samples: fewer when they are long, so that a race takes equally long."""
    law, root = QGaussian(q), root_seed(seed)
    outliers = outlier_count(length, outlier_share)

    rows, read_outliers = [], []
    for sample in tracked(range(300_000 // (length + 5000))):
        # A stream for each sample, so that adding outliers leaves the other steps as they were.
        rng = np.random.default_rng([root, 3, sample])
        clean = law.sample(length, seed=rng)
        spoiled = with_outliers(clean, outlier_share, rng, scatter=SCATTER)
        steps = standardized(spoiled)
        # A heavy tail has true steps that are larger than any outlier.
        read_outliers.append((spoiled != clean)[abs(steps).argsort()[-hill_count(length) :]])
        ordinal = [method.match(steps, 4, root).q for method in (paper_method, pooled_method)]
        rows.append([*ordinal, likelihood_q(steps), quantile_ratio_q(steps), hill_q(steps)])
    estimates = dict(zip(ESTIMATORS, np.array(rows, dtype=float).T, strict=True))
    blind = outliers > hill_count(length) and float(np.mean(read_outliers)) > 0.9
    return EstimatorRace(law.q, estimates, outliers, hill_is_blind=blind)
