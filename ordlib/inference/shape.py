"""Does any q-Gaussian fit the steps?"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import rel_entr

from ordlib.checks import Seed
from ordlib.distance import pjsd
from ordlib.inference.families.family import DIM, first_image, unfold
from ordlib.inference.law_comparison import LawComparison, compare_quietly
from ordlib.laws import Laplace
from ordlib.patterns import PatternDistribution
from ordlib.printing import describe
from ordlib.theory import theoretical_distribution


class Miss(NamedTuple):
    """A pattern's probability in the data and for the closest q-Gaussian. Its mirror images have the same."""

    label: str
    observed: float
    expected: float

    def __str__(self) -> str:
        return describe(self)


@dataclass(frozen=True, eq=False, repr=False)
class ShapeTest:
    """Whether any q-Gaussian fits, as `shape_test` finds it.

    Attributes
    ----------
    p_value : float
        For the hypothesis that the steps follow some q-Gaussian. It is 0.01 at the least.
    rejected : bool
        Whether the hypothesis is rejected at the 5% level.
    q : float
        The closest q at D = 6, which may be an edge of the range. Use `fit_q` for an estimate.
    distance : float
        The PJSD from that q-Gaussian.
    laplace_distance : float
        The PJSD from Laplace steps, which have no power tail.
    misses : tuple of Miss
        The five patterns that add most to `distance`, the worst first, one for each set of mirror images.
    observed : PatternDistribution
        The pooled distribution at D = 6, averaged over mirror images.
    expected : PatternDistribution
        Theory at `q`.
    count : int
        How many steps were tested: a random 50,000 of a longer series.

    Examples
    --------
    >>> found = shape_test(Laplace().sample(5000, seed=1))
    >>> found.laplace_distance < found.distance
    True
    """

    p_value: float
    q: float
    distance: float
    laplace_distance: float
    misses: tuple[Miss, ...]
    observed: PatternDistribution
    expected: PatternDistribution
    count: int
    _laws: LawComparison

    @property
    def rejected(self) -> bool:
        """Whether every q-Gaussian is rejected at the 5% level."""
        return self._laws.q_gaussian.ruled_out

    @property
    def caveat(self) -> str:
        """What the test allowed for, and what it cannot show."""
        return self._laws.caveat

    def __str__(self) -> str:
        return describe(self, "text", self._laws)

    def __repr__(self) -> str:
        return f"<ShapeTest: {self}>"


def shape_test(steps: ArrayLike, *, seed: Seed = 0) -> ShapeTest:
    """Test whether any q-Gaussian fits the steps, from the D = 6 patterns of their shuffled, median-centered walk.

    This is the q-Gaussian's row of `compare_laws`, which describes the test.

    Parameters
    ----------
    steps : array_like
        At least 100 steps in time order, not all equal.
    seed : int, Generator or None
        Decides the shuffles and the ties.

    Returns
    -------
    ShapeTest
        The p-value, the closest q-Gaussian and the patterns that it misses most.

    Examples
    --------
    >>> shape_test(Laplace().sample(5000, seed=1)).rejected
    True
    """
    return shape_of(compare_quietly(steps, seed=seed))


def shape_of(laws: LawComparison) -> ShapeTest:
    """The shape test that a comparison of laws has already made."""
    fit = laws.q_gaussian
    expected = PatternDistribution(unfold(fit.family.expected(fit.parameter)[0]))
    return ShapeTest(
        p_value=fit.p_value,
        q=fit.parameter,
        distance=fit.distance,
        laplace_distance=pjsd(laws.observed, theoretical_distribution(Laplace(), DIM)),
        misses=_worst_misses(laws.observed, expected),
        observed=laws.observed,
        expected=expected,
        count=laws.count,
        _laws=laws,
    )


def _worst_misses(observed: PatternDistribution, expected: PatternDistribution) -> tuple[Miss, ...]:
    mixture = (observed.probabilities + expected.probabilities) / 2
    terms = rel_entr(observed.probabilities, mixture) + rel_entr(expected.probabilities, mixture)
    worst_first = [observed.labels[index] for index in np.argsort(-terms)]
    chosen = [label for label in worst_first if label == first_image(label)][:5]
    return tuple(Miss(label, observed[label], expected[label]) for label in chosen)
