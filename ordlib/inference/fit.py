"""The q whose q-Gaussian walk has the patterns closest to those of the data."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import ClassVar, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ordlib.checks import Centering, Floats, InputError, Method, Seed, finite_floats, require_choice, whole_number
from ordlib.inference import paper_method, pooled_method
from ordlib.inference.curves import expected_probabilities
from ordlib.inference.interval import widened
from ordlib.inference.match import Match
from ordlib.inference.preparation import (
    MIN_STEPS,
    commonest_share,
    given_runs,
    has_hollow_middle,
    root_seed,
    warn_of_ties,
    why_unusable,
)
from ordlib.inference.preparation import TiedStepsWarning as TiedStepsWarning
from ordlib.patterns import PatternDistribution
from ordlib.printing import describe
from ordlib.walks import CENTERINGS

Cause: TypeAlias = Literal["few", "equal", "dim", "ties", "hollow", "low_edge", "high_edge", "wide"]

METHODS = ("pooled", "paper")

# No q is given from a wider interval, or from one that holds both the Gaussian and an infinite variance.
_WIDEST_INTERVAL = 2.0
_INFINITE_VARIANCE = 5 / 3


@dataclass(frozen=True, eq=False, repr=False)
class QFit:
    """The estimate of q and its PJSD curve, as `fit_q` gives them.

    Attributes
    ----------
    q : float or None
        The estimate, or None where the data give none.
    interval : tuple of float or None
        The 95% interval (low, high). It runs to the edge of the range where the data set no bound on that side. None
        for the paper's method, and where the steps allow no fit at all.
    grid : ndarray
        The values of q on the curve. Empty where there is no curve.
    distances : ndarray
        The PJSD at each of them.
    baseline : float or None
        The least PJSD that a true q-Gaussian sample of this length scores on average. Simulated on first use.
    dim : int
        The pattern length D.
    method : str
        "pooled" or "paper".
    centering : str
        What was subtracted from the steps: their "median", their "mean" or "none".
    cause : str or None
        Why `q` is None, or None where there is a q: too "few" steps, all "equal", a "dim" of 3, "ties" in half of the
        steps, a "hollow" middle, a minimum on the "low_edge" or "high_edge", or too "wide" an interval.
    reason : str or None
        `cause` in words, with the way out.
    count : int
        The number of steps.
    tied : float
        The share of them that the commonest value holds. 0 where there is no curve.
    observed : PatternDistribution or None
        The pattern distribution of the shuffled steps' walk. None where there is no curve.
    expected : PatternDistribution or None
        Theory at the curve's minimum. None where there is no curve.

    Examples
    --------
    >>> fit = fit_q([1.0, 2.0, 3.0])
    >>> fit.q, fit.cause
    (None, 'few')
    """

    fewest: ClassVar[int] = MIN_STEPS

    q: float | None
    interval: tuple[float, float] | None
    grid: Floats
    distances: Floats
    dim: int
    method: str
    cause: Cause | None
    count: int
    tied: float = 0.0
    observed: PatternDistribution | None = None
    expected: PatternDistribution | None = None
    centering: Centering = "median"
    _simulate_baseline: Callable[[], float] | None = field(default=None, compare=False)
    # Not a cached_property, whose lock in Python 3.11 would make all fits wait for each other.
    _baseline: list[float] = field(default_factory=list, init=False)

    @property
    def baseline(self) -> float | None:
        """The PJSD that a perfect match would score at this length, simulated on first use. None without a curve."""
        if self._simulate_baseline and not self._baseline:
            self._baseline.append(self._simulate_baseline())
        return next(iter(self._baseline), None)

    @property
    def reason(self) -> str | None:
        """`cause` in words, with the way out."""
        return describe(self, "reason") or None

    def __str__(self) -> str:
        return describe(self)

    def __repr__(self) -> str:
        return f"<QFit: {self}>"


def fit_q(
    steps: ArrayLike, dim: int = 4, *, method: Method = "pooled", centering: Centering = "median", seed: Seed = 0
) -> QFit:
    """Find the q-Gaussian law whose walk has the least PJSD from the walk of the shuffled, median-centered steps.

    Parameters
    ----------
    steps : array_like
        The steps in time order, such as log returns. Their center and scale do not matter.
    dim : int
        The pattern length D, from 4 to 6. D = 3 is accepted, and gives no q.
    method : {"pooled", "paper"}
        "pooled" compares many shuffles with theory, for q from −1 to 2.9, and gives an interval. "paper" compares one
        shuffle with simulated walks, for q from −1 to 2.5 in steps of 0.1.
    centering : {"median", "mean", "none"}
        What is subtracted from the steps. Only the paper's method takes another than the median. It shows how the mean
        bends the patterns of skewed steps, and with "none" the steps' center matters.
    seed : int, Generator or None
        Decides the shuffles, the ties and the simulations.

    Returns
    -------
    QFit
        The estimate with its interval and curve, or the reason why there is none.

    Warns
    -----
    TiedStepsWarning
        If one value holds more than 2% of the steps.

    References
    ----------
    Mateos Roig, Zunino and Olivares, "Unveiling Amplitude Distributions via the Ordinal Language of Random Walks".

    Examples
    --------
    >>> from ordlib.laws import QGaussian
    >>> low, high = fit_q(QGaussian(1.5).sample(5000, seed=1)).interval
    >>> low < 1.5 < high
    True
    """
    fit = fit_quietly(steps, dim, method=method, centering=centering, seed=seed)
    warn_of_ties(fit.tied)
    return fit


def fit_quietly(
    steps: ArrayLike,
    dim: int = 4,
    *,
    method: str = "pooled",
    centering: Centering = "median",
    seed: Seed = 0,
    coarseness: float = 0.0,
    tracks: ArrayLike | None = None,
) -> QFit:
    """`fit_q` for callers that report ties themselves: filtering a warning is not safe among threads.

    `coarseness` is that of the tick over which the steps were spread. The interval is widened for it, and only then
    is it decided whether to withhold q. `tracks` numbers each step's track, and the interval then comes from the
    scatter among them.
    """
    dim = whole_number(dim, "dim", 3, 6)
    require_choice(method, "method", METHODS)
    require_choice(centering, "centering", CENTERINGS)
    if centering != "median" and method != "paper":
        raise InputError(
            f"The centering {centering!r} needs the paper's method. The pooled interval holds for the median only."
        )
    values = finite_floats(steps, "steps")
    root = root_seed(seed)

    cause: Cause | None = "dim" if dim == 3 else why_unusable(values)
    if cause:
        return QFit(None, None, np.empty(0), np.empty(0), dim, method, cause, len(values), centering=centering)

    if method == "pooled":
        match = pooled_method.match(values, dim, root, given_runs(tracks, len(values), "tracks"))
        baseline = partial(pooled_method.baseline, match.q, len(values), dim, root)
    else:
        match = paper_method.match(values, dim, root, centering)
        baseline = partial(paper_method.baseline, match.q, len(values), dim, root, centering)
    tied = commonest_share(values)
    # Where the median is no center to measure sizes from, the minimum lands anywhere and looks sure of itself.
    if cause := "ties" if tied >= 0.5 else "hollow" if has_hollow_middle(values) else None:
        match = match._replace(interval=None)
    elif match.interval:
        match = match._replace(interval=widened(match.interval, coarseness))
    cause = cause or _why_no_estimate(match, coarseness)
    return QFit(
        q=None if cause else match.q,
        interval=match.interval,
        grid=match.grid,
        distances=match.distances,
        dim=dim,
        method=method,
        cause=cause,
        count=len(values),
        tied=tied,
        observed=PatternDistribution(match.observed),
        expected=PatternDistribution(expected_probabilities(match.q, dim)[0]),
        centering=centering,
        _simulate_baseline=baseline,
    )


def _why_no_estimate(match: Match, coarseness: float = 0.0) -> Cause | None:
    if match.q in (match.grid[0], match.grid[-1]):
        return "low_edge" if match.q < 0 else "high_edge"
    if match.interval is None or not _is_wide(*match.interval):
        return None
    # The interval errs on the wide side. That caution alone must not cost a short series its q.
    return "wide" if match.plain_interval is None or _is_wide(*widened(match.plain_interval, coarseness)) else None


def _is_wide(low: float, high: float) -> bool:
    return high - low > _WIDEST_INTERVAL or (low < 1 and high > _INFINITE_VARIANCE)
