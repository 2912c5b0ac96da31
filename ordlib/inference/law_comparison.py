"""Which law do the steps follow? Several families, compared by the PJSD of their walks' patterns."""

from dataclasses import dataclass
from math import sqrt
from typing import Literal, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ordlib.checks import Floats, Seed
from ordlib.distance import distances
from ordlib.inference.asymmetry import asymmetry_test
from ordlib.inference.density import Density, density_of
from ordlib.inference.families import FAMILIES, chance
from ordlib.inference.families.family import Family, fold, shuffled_patterns, unfold
from ordlib.inference.preparation import LEVEL, commonest_share, root_seed, untied, usable_steps, warn_of_ties
from ordlib.laws import MIN_Q, Law, QGaussian
from ordlib.patterns import PatternDistribution
from ordlib.printing import describe
from ordlib.progress import checkpoint

Misfit: TypeAlias = Literal["skew_left", "skew_right", "flat_peak", "sharp_peak", "many_large", "few_large", "unclear"]

_MOST_STEPS = 50_000
# A PJSD beyond chance. Any of the families comes this near to any other's samples, and skewed steps lie farther.
_NEAR = 0.025
# The peak is the fifth of the law that lies nearest to its center, and the large steps are its outer fortieth.
_PEAK, _LARGE = 0.2, 0.025
# In standard errors. Low, because the patterns have already shown that something misses.
_CLEAR = 1.5
# Kelley's skewness. It is 0.46 for exponential steps, and under 0.1 for daily returns, whose patterns it hardly moves.
_SKEWED = 0.15


@dataclass(frozen=True)
class FamilyFit:
    """The member of one family that is closest to the steps.

    Attributes
    ----------
    family : Family
        Its `token` and its plain `name`.
    parameter : float
        The value of least PJSD, which may be an edge of the range.
    distance : float
        That PJSD.
    p_value : float
        For the hypothesis that the steps follow some member of the family. It is 0.01 at the least.
    by_chance : float
        The PJSD past which the family is ruled out.
    """

    family: Family
    parameter: float
    distance: float
    p_value: float
    by_chance: float

    @property
    def ruled_out(self) -> bool:
        return self.p_value <= LEVEL

    @property
    def law(self) -> Law:
        return self.family.law(self.parameter)

    @property
    def nearly(self) -> str | None:
        """The better-known law that this one nearly is, such as "Laplace"."""
        landmarks = self.family.landmarks
        return next((each.name for each in landmarks if abs(self.parameter - each.parameter) < each.reach), None)

    def __str__(self) -> str:
        return describe(self)


@dataclass(frozen=True, eq=False, repr=False)
class LawComparison:
    """The closest member of each family of laws, as `compare_laws` gives them.

    Attributes
    ----------
    fits : dict of FamilyFit
        The closest member of each family, by the family's token, the closest family first.
    best : str
        The token of the family of least PJSD, which may be ruled out.
    table : DataFrame
        The `family`, `parameter`, `distance` and `p_value` of each, the closest first.
    misfit : str or None
        How the steps differ from the closest q-Gaussian, such as by a "sharp_peak". None if one fits.
    observed : PatternDistribution
        The pooled distribution at D = 6, averaged over mirror images.
    density : Density
        The histogram of the steps.
    count : int
        How many steps were tested: a random 50,000 of a longer series.
    clustered : bool
        Whether the tests were eased because the sizes of the steps cluster in time.
    spread : bool
        Whether they were eased because the steps were spread over a tick.

    Examples
    --------
    >>> laws = compare_laws(np.random.default_rng(1).standard_t(3, 5000))
    >>> grid, distances = laws.curve("qgaussian")
    >>> float(grid[distances.argmin()]) == laws.fits["qgaussian"].parameter
    True
    """

    fits: dict[str, FamilyFit]
    misfit: Misfit | None
    observed: PatternDistribution
    density: Density
    count: int
    clustered: bool
    spread: bool

    @property
    def best(self) -> str:
        """The token of the family of least PJSD. It may be ruled out, or have won by chance: see `named`."""
        return next(iter(self.fits))

    @property
    def q_gaussian(self) -> FamilyFit:
        return self.fits["qgaussian"]

    @property
    def table(self) -> pd.DataFrame:
        """Each family's token, parameter, distance and p-value, the closest first."""
        rows = [(token, fit.parameter, fit.distance, fit.p_value) for token, fit in self.fits.items()]
        return pd.DataFrame(rows, columns=["family", "parameter", "distance", "p_value"])

    @property
    def survivors(self) -> tuple[FamilyFit, ...]:
        """The families that are not ruled out at the 5% level, the closest first."""
        return tuple(fit for fit in self.fits.values() if not fit.ruled_out)

    @property
    def named(self) -> FamilyFit | None:
        """The one family that fits, if all the others are ruled out."""
        return self.survivors[0] if len(self.survivors) == 1 else None

    @property
    def none_near(self) -> bool:
        """Whether even the closest family misses by so much that its parameter, and q, describe nothing."""
        return all(fit.distance**2 > fit.by_chance**2 + _NEAR**2 for fit in self.fits.values())

    @property
    def miss(self) -> str | None:
        """`misfit` in words, such as "the peak is too sharp"."""
        return describe(self, "miss") or None

    @property
    def finding(self) -> str:
        return describe(self, "finding")

    @property
    def caveat(self) -> str:
        """What the tests allowed for, and what they cannot show."""
        return describe(self, "caveat")

    def curve(self, token: str) -> tuple[Floats, Floats]:
        """Values of the family's parameter over its whole range, and the PJSD at each."""
        family, least = FAMILIES[token], self.fits[token].parameter
        # Closer together around the minimum, which is narrow for a long series.
        near = np.clip(family.position(least) + np.linspace(-0.03, 0.03, 20), -1, 1)
        grid = np.union1d(family.parameter(np.append(np.linspace(-1, 1, 121), near)), least)
        return grid, distances(fold(self.observed.probabilities), family.expected(grid))

    def __str__(self) -> str:
        return describe(self)

    def __repr__(self) -> str:
        return f"<LawComparison: {self}>"


def compare_laws(steps: ArrayLike, *, seed: Seed = 0) -> LawComparison:
    """Set the q-Gaussian beside other families of symmetric laws, and say which of them fit.

    Each family's member of least PJSD is found from the D = 6 patterns of the shuffled, median-centered walk. The
    family is ruled out if that PJSD is larger than in 95% of its own simulated samples. The bar is higher where large
    steps come together in time, since the steps then say less about their law.

    Parameters
    ----------
    steps : array_like
        At least 100 steps in time order, not all equal. Their center and scale do not matter.
    seed : int, Generator or None
        Decides the shuffles and the ties.

    Returns
    -------
    LawComparison
        Each family's closest member, with its PJSD and p-value.

    Warns
    -----
    TiedStepsWarning
        If one value holds more than 2% of the steps.

    Examples
    --------
    >>> found = compare_laws(np.random.default_rng(1).laplace(size=20_000))
    >>> found.best, found.miss
    ('exponential_power', 'the peak is too sharp')
    """
    values = usable_steps(steps)
    warn_of_ties(commonest_share(values))
    return compare_quietly(values, seed=seed)


def compare_quietly(steps: ArrayLike, *, coarseness: float = 0.0, seed: Seed = 0) -> LawComparison:
    """`compare_laws` for callers that report ties themselves, and may have spread the steps over their tick."""
    values = usable_steps(steps)
    rng = np.random.default_rng([root_seed(seed), 0])
    centered = untied(values, rng)
    if len(centered) > _MOST_STEPS:
        centered = centered[np.sort(rng.choice(len(centered), _MOST_STEPS, replace=False))]
    count = len(centered)
    observed = shuffled_patterns(centered, rng)
    checkpoint()
    inflated = chance.inflation(centered)

    def fitted(family: Family) -> FamilyFit:
        parameter, distance = family.closest(observed)
        by_chance = chance.widened(chance.misfits_by_chance(family, parameter, count), count, inflated, coarseness)
        limit = sqrt(by_chance[chance.TAIL_SHARES.index(LEVEL)] / count)
        return FamilyFit(family, parameter, distance, chance.p_value(count * distance**2, by_chance), limit)

    fits = {fit.family.token: fit for fit in sorted(map(fitted, FAMILIES.values()), key=lambda fit: fit.distance)}
    q_gaussian = fits["qgaussian"]
    return LawComparison(
        fits=fits,
        misfit=how_it_misses(centered, q_gaussian.parameter) if q_gaussian.ruled_out else None,
        observed=PatternDistribution(unfold(observed)),
        density=density_of(values),
        count=count,
        clustered=inflated > 1,
        spread=coarseness > 0,
    )


def how_it_misses(centered: Floats, q: float) -> Misfit:
    """Name how standardized, untied steps differ from a q-Gaussian, which their sizes show better than patterns."""
    count = len(centered)
    low, high = np.quantile(centered, [0.1, 0.9])
    # The quantiles alone call two even clusters skewed, since the median falls into one of them.
    if abs(high + low) > (high - low) * max(_SKEWED, 3 / sqrt(count)) and asymmetry_test(centered).rejected:
        return "skew_right" if high + low > 0 else "skew_left"

    law, sizes = QGaussian(q), np.abs(centered)

    def excess(share_within: float) -> float:
        """How many more steps than the law lie within one of its quantiles, in standard errors."""
        found = np.mean(sizes < law.ppf((1 + share_within) / 2) / law.ppf(0.75))
        # The median size is matched, so only the steps on one side of it can vary.
        rest = min(share_within, 1 - share_within)
        return float((found - share_within) * sqrt(count / (rest * (1 - 2 * rest))))

    # The closest q splits the difference between the peak and the large steps, so these mostly miss on opposite sides.
    peak, large = excess(_PEAK), -excess(1 - _LARGE)
    if -peak > max(large, _CLEAR) or (q == MIN_Q and large < 0):
        return "flat_peak"
    if peak > _CLEAR:
        return "sharp_peak"
    if large > _CLEAR:
        return "many_large"
    return "few_large" if large < -_CLEAR else "unclear"
