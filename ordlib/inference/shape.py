"""Does any q-Gaussian fit the steps?"""

from dataclasses import dataclass
from functools import lru_cache
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import rel_entr

from ordlib.checks import Floats, Seed
from ordlib.distance import pjsd
from ordlib.inference.curves import closest_q, expected_probabilities
from ordlib.inference.pooling import pooled_probabilities
from ordlib.inference.preparation import LEVEL, root_seed, untied, usable_steps
from ordlib.laws import Laplace, QGaussian
from ordlib.patterns import PatternDistribution, mirror_average
from ordlib.theory import theoretical_distribution
from ordlib.walks import sample_center

# Measured by benchmarks/evidence.py. A test holds it to the table in docs/evidence.md.
CLUSTERED_FALSE_ALARMS = 0.092

# At D = 4 every symmetric law matches some q.
_DIM = 6
_MOST_STEPS = 50_000
_MOST_WINDOWS = 250_000
_MOST_SHUFFLES = 100
_MOST_SIMULATIONS = 99
_ENOUGH_AS_FAR = 10


class Miss(NamedTuple):
    """A pattern's probability in the data and for the closest q-Gaussian. Its mirror images have the same."""

    label: str
    observed: float
    expected: float

    def __str__(self) -> str:
        return f"{self.label} (too {'common' if self.observed > self.expected else 'rare'})"


@dataclass(frozen=True, eq=False, repr=False)
class ShapeTest:
    """The result of `shape_test`.

    Attributes:
        p_value: For the hypothesis that the steps are independent draws from some q-Gaussian. It is 0.01 at the least.
        q: The closest q at D = 6, which may be an edge of the range. Use `fit_q` for an estimate.
        distance: The PJSD from that q-Gaussian.
        laplace_distance: The PJSD from Laplace steps, which have no power tail.
        misses: The five patterns that add most to `distance`, the worst first, one for each set of mirror images.
        observed: The pooled distribution at D = 6, averaged over mirror images.
        expected: Theory at `q`.
        count: How many steps were tested: a random 50,000 of a longer series.
    """

    p_value: float
    q: float
    distance: float
    laplace_distance: float
    misses: tuple[Miss, ...]
    observed: PatternDistribution
    expected: PatternDistribution
    count: int

    @property
    def rejected(self) -> bool:
        """Whether every q-Gaussian is rejected at the 5% level."""
        return self.p_value <= LEVEL

    @property
    def caveat(self) -> str:
        """What volatility clustering does to this test."""
        return (
            f"The test takes the steps to be independent: in simulations with clustered volatility it rejected "
            f"{CLUSTERED_FALSE_ALARMS:.0%} of the samples, not {LEVEL:.0%}."
        )

    def __str__(self) -> str:
        p_value = f"p {'≤' if self.p_value <= 1 / (_MOST_SIMULATIONS + 1) else '='} {self.p_value:.2f}"
        if self.rejected:
            worst = ", ".join(map(str, self.misses[:3]))
            finding = f"No q-Gaussian fits these steps ({p_value}). The patterns that miss most are {worst}."
        else:
            finding = f"The patterns give no clear evidence against a q-Gaussian ({p_value})."
        return (
            f"{finding} Laplace steps, which have no power tail, fit "
            f"{'better' if self.laplace_distance < self.distance else 'worse'} "
            f"(PJSD {self.laplace_distance:.4f} against {self.distance:.4f}). {self.caveat}"
        )

    def __repr__(self) -> str:
        return f"<ShapeTest: {self}>"


def shape_test(steps: ArrayLike, *, seed: Seed = 0) -> ShapeTest:
    """Test whether any q-Gaussian fits the steps, from the D = 6 patterns of their shuffled, median-centered walk.

    The least PJSD over q is ranked among those of up to 99 simulated q-Gaussian samples of the same length. The
    simulations stop once ten are as far from theory as the data, which leaves the p-value valid (Besag and Clifford's
    sequential Monte Carlo test).

    Args:
        steps: At least 100 steps, not all equal.
        seed: Decides the shuffles, the ties and the simulations.

    Example:
        >>> shape_test(Laplace().sample(5000, seed=1)).rejected
        True
    """
    values = usable_steps(steps)
    root = root_seed(seed)
    rng = np.random.default_rng([root, 0])
    centered = untied(values, rng)
    if len(centered) > _MOST_STEPS:
        centered = rng.choice(centered, _MOST_STEPS, replace=False)

    rough_q, rough_distance = closest_q(_mirrored_probabilities(centered, rng), _DIM)
    # The p-value needs data and simulations pooled alike. What is shown can afford far less noise from the shuffles.
    probabilities = _mirrored_probabilities(centered, rng, effort=16)
    q, distance = closest_q(probabilities, _DIM)
    observed = PatternDistribution(probabilities)
    expected = PatternDistribution(expected_probabilities(q, _DIM)[0])
    return ShapeTest(
        p_value=_p_value(rough_distance, rough_q, len(centered), root),
        q=q,
        distance=distance,
        laplace_distance=pjsd(observed, theoretical_distribution(Laplace(), _DIM)),
        misses=_worst_misses(observed, expected),
        observed=observed,
        expected=expected,
        count=len(centered),
    )


def _mirrored_probabilities(steps: Floats, rng: np.random.Generator, effort: int = 1) -> Floats:
    shuffles = effort * min(ceil(_MOST_WINDOWS / len(steps)), _MOST_SHUFFLES)
    return mirror_average(pooled_probabilities(steps - sample_center(steps, "median"), _DIM, shuffles, rng))


def _p_value(distance: float, q: float, length: int, seed: int) -> float:
    as_far = 0
    for run in range(1, _MOST_SIMULATIONS + 1):
        # The null distribution changes slowly with q, so close values can share their simulations.
        as_far += _null_distance(round(q * 20) / 20, length, seed, run) >= distance
        if as_far == _ENOUGH_AS_FAR:
            return as_far / run
    return (as_far + 1) / (_MOST_SIMULATIONS + 1)


@lru_cache(maxsize=20_000)
def _null_distance(q: float, length: int, seed: int, run: int) -> float:
    rng = np.random.default_rng([seed, run])
    return closest_q(_mirrored_probabilities(QGaussian(q).sample(length, seed=rng), rng), _DIM)[1]


def _worst_misses(observed: PatternDistribution, expected: PatternDistribution) -> tuple[Miss, ...]:
    mixture = (observed.probabilities + expected.probabilities) / 2
    terms = rel_entr(observed.probabilities, mixture) + rel_entr(expected.probabilities, mixture)
    worst_first = [observed.labels[index] for index in np.argsort(-terms)]
    chosen = [label for label in worst_first if _is_first_of_its_mirror_images(label)][:5]
    return tuple(Miss(label, observed[label], expected[label]) for label in chosen)


def _is_first_of_its_mirror_images(label: str) -> bool:
    upside_down = "".join(str(_DIM - 1 - int(rank)) for rank in label)
    return label <= min(label[::-1], upside_down, upside_down[::-1])
