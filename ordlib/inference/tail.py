"""How fast do the largest steps fall off?"""

from dataclasses import dataclass, replace
from math import ceil, erfc, inf, sqrt
from typing import ClassVar, Literal, NamedTuple, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtr, stdtrit

from ordlib.checks import Floats, require_choice
from ordlib.inference.interval import BLOCKS
from ordlib.inference.preparation import LEVEL
from ordlib.inference.tail_likelihood import LIGHTEST, peak_of
from ordlib.inference.tail_sample import FEWEST, Side, TailSample, TailSteps
from ordlib.printing import describe
from ordlib.progress import tracked

Cause: TypeAlias = Literal["few", "coarse", "exponential", "strays", "ceiling"]

# In standard errors. About 4% of Laplace samples, whose tail is exponential, get past it.
_HEAVIER = 1.75
# So many bad values at most, or one in a hundred of the tail, must not make a light tail pass for a heavy one.
_STRAYS = 5
# Under a power law, the logs of the largest so many sizes over the next one add up to that many times 1/ν on average.
# They fall short of 1/ν itself in one sample of ten million.
_TOP = 10
_PLOTTED = 150


class TailPoints(NamedTuple):
    """What a plot shows: at most 150 sizes, evenly spread on a log axis, among them each of the largest.

    Attributes
    ----------
    sizes : ndarray
        Rising distances from the median, in units of the median distance of all steps.
    observed : ndarray
        The share of the side's steps that are at least that far.
    fitted : ndarray
        The same by the fitted curve. NaN below the threshold, and throughout where there is no exponent.
    """

    sizes: Floats
    observed: Floats
    fitted: Floats


@dataclass(frozen=True, eq=False, repr=False)
class TailFit:
    """The exponent of the tail, as `fit_tail` gives it.

    Attributes
    ----------
    side : str
        "both", "gains" or "losses".
    exponent : float or None
        The ν with which P(size > x) falls off as x ** −ν, measured over the largest tenth of the sizes. The density's
        exponent is ν + 1. None means "cannot tell", and not that the tail is light.
    interval : tuple of float or None
        Its 95% interval (low, high), or None with it. `high` is infinite where the data set no bound.
    count : int
        How many steps lie in the tail.
    cause : str or None
        Why `exponent` is None, or None where there is one: too "few" steps, too "coarse" values, a tail that may be
        "exponential", one that only a few "strays" make heavy, or one that ends at a "ceiling".
    reason : str or None
        `cause` in words.
    points : TailPoints
        The numbers behind a plot.
    one_sided : bool
        Whether the largest steps all lie on one side, so that the law fitted is the generalized Pareto.
    gains : TailFit or None
        The same fit to the steps above the median. None, as are the next three, in a fit to one side.
    losses : TailFit or None
        That to the steps below it.
    p_value : float or None
        For the hypothesis that gains and losses have one exponent. None unless both have enough steps in their tail,
        and at least one has an exponent.
    heavier : str or None
        "gains" or "losses", whichever falls off more slowly, if they differ at the 5% level. Otherwise None.
    differ : bool
        Whether there is a `heavier` side. False does not show that the sides are alike.

    Examples
    --------
    >>> fit = fit_tail(np.random.default_rng(1).normal(size=5000))
    >>> fit.exponent, fit.cause
    (None, 'exponential')
    """

    fewest: ClassVar[int] = FEWEST

    side: Side
    exponent: float | None
    interval: tuple[float, float] | None
    count: int
    cause: Cause | None
    points: TailPoints
    one_sided: bool
    gains: "TailFit | None" = None
    losses: "TailFit | None" = None
    p_value: float | None = None
    heavier: Side | None = None

    @property
    def differ(self) -> bool:
        """Whether gains and losses clearly fall off at different rates. False does not show that they are alike."""
        return self.heavier is not None

    @property
    def strays(self) -> int:
        """How many of the largest steps may be bad values, and so must not decide that the tail is heavy."""
        return _strays(self.count)

    @property
    def reason(self) -> str | None:
        """`cause` in words."""
        return describe(self, "reason") or None

    def __str__(self) -> str:
        return describe(self)

    def __repr__(self) -> str:
        return f"<TailFit: {self}>"


def fit_tail(steps: ArrayLike, *, side: Side = "both", tick: ArrayLike | None = None) -> TailFit:
    """Measure how fast the largest tenth of the steps falls off, in the tail itself and with no use of q.

    A step's size is its distance from the median. The exponent maximizes the Student t likelihood of the largest sizes,
    given that they pass the threshold. Unlike Hill's estimator, that allows for the bend of a q-Gaussian's tail. The
    interval is the wider of the likelihood's own and one from ten stretches of time, which allows for clustering.
    Where the largest steps all lie on one side, as with amounts that have a floor, the law is the generalized Pareto.

    An exponent is given only if the sizes are clearly heavier than exponential, so the ones given for short samples
    of a light power tail are too low on average. It describes the sizes that were seen, and is no proof that larger
    ones go on falling off at that rate.

    Parameters
    ----------
    steps : array_like
        At least 100 steps in time order, not all equal. Their center and scale do not matter.
    side : {"both", "gains", "losses"}
        "gains" takes the steps above the median, "losses" those below it, and "both" all of them. A fit to both also
        has each side's, and says whether they differ.
    tick : float or array_like, optional
        The unit to which the steps were rounded, as in `memory_test`. By default it is found from their ties.

    Returns
    -------
    TailFit
        The exponent with its interval, or the reason why there is none.

    Examples
    --------
    >>> low, high = fit_tail(np.random.default_rng(1).standard_t(3, 5000)).interval
    >>> low < 3 < high
    True
    """
    require_choice(side, "side", get_args(Side))
    if side != "both":
        return fit_side(steps, side, tick=tick)
    prepared = TailSteps(steps, tick)
    samples = [prepared.largest_tenth(each) for each in tracked(get_args(Side))]
    both, gains, losses = map(_fit, samples)
    p_value, heavier = _compare(*samples[1:]) if gains.exponent or losses.exponent else (None, None)
    return replace(both, gains=gains, losses=losses, p_value=p_value, heavier=heavier)


def fit_side(steps: ArrayLike, side: Side = "both", *, tick: ArrayLike | None = None) -> TailFit:
    """`fit_tail` without the comparison of gains and losses, in a quarter of the time."""
    return _fit(TailSteps(steps, tick).largest_tenth(side))


def _fit(sample: TailSample) -> TailFit:
    count, likelihood = len(sample.tail), sample.likelihood
    points = _points(sample.ordered)
    cause = _why_no_exponent(sample)
    if cause or likelihood is None:
        return TailFit(sample.side, None, None, count, cause, points, sample.one_sided)

    peak = likelihood.peak()
    if np.log(sample.tail[-_TOP:] / sample.tail[-_TOP - 1]).sum() < peak.heaviness:
        return TailFit(sample.side, None, None, count, "ceiling", points, sample.one_sided)
    scores, information = likelihood.scores(peak.heaviness)
    spread = sqrt(BLOCKS) * float(sample.by_block(scores).std(ddof=1))
    margin = float(stdtrit(BLOCKS - 1, 0.975)) * spread / information if information > 0 else 0.0
    low, high = min(peak.low, peak.heaviness - margin), max(peak.high, peak.heaviness + margin)

    exponent, beyond = 1 / peak.heaviness, points.sizes > sample.threshold
    shares = likelihood.share_beyond(points.sizes[beyond] / sample.threshold, peak.heaviness)
    points.fitted[beyond] = shares * count / len(sample.ordered)
    interval = (1 / high, 1 / low if low > LIGHTEST else inf)
    return TailFit(sample.side, exponent, interval, count, None, points, sample.one_sided)


def _why_no_exponent(sample: TailSample) -> Cause | None:
    if sample.wanted < FEWEST:
        return "few"
    if sample.likelihood is None:
        return "coarse"
    excess, count = sample.tail - sample.threshold, len(sample.tail)
    if (_variation(excess) - 1) * sqrt(count) <= _HEAVIER:
        return "exponential"
    kept = count - _strays(count)
    exponential = -np.log1p(-(np.arange(kept) + 0.5) / count)
    return "strays" if _variation(excess[:kept]) <= _variation(exponential) else None


def _strays(count: int) -> int:
    return min(ceil(count / 100), _STRAYS)


def _variation(excess: Floats) -> float:
    """The coefficient of variation of rising values, which is 1 for an exponential law."""
    scaled = excess / excess[-1]
    return float(scaled.std(ddof=1) / scaled.mean())


def _compare(gains: TailSample, losses: TailSample) -> tuple[float | None, Side | None]:
    """The larger p-value of the likelihood ratio test and of a t test on the stretches of time."""
    up, down = gains.likelihood, losses.likelihood
    if up is None or down is None:
        return None, None
    first, second = up.peak(), down.peak()
    shared = peak_of(lambda heaviness: up.profile(heaviness) + down.profile(heaviness))
    by_ratio = erfc(sqrt(max(first.height + second.height - shared.height, 0)))
    pulls = gains.by_block(up.scores(shared.heaviness)[0]) - losses.by_block(down.scores(shared.heaviness)[0])
    spread = sqrt(BLOCKS) * float(pulls.std(ddof=1))
    by_blocks = 2 * float(stdtr(BLOCKS - 1, -abs(pulls.sum()) / spread)) if spread else 0.0
    p_value = max(by_ratio, by_blocks)
    return p_value, None if p_value > LEVEL else "gains" if first.heaviness > second.heaviness else "losses"


def _points(ordered: Floats) -> TailPoints:
    # The smaller sizes would stretch the axis over decades in which nothing happens.
    shown = min(0.7 * len(ordered), float(np.count_nonzero(ordered)))
    ranks = np.geomspace(1, max(shown, 1), _PLOTTED if len(ordered) else 0).astype(int)
    sizes = np.unique(ordered[-ranks])
    observed = (len(ordered) - np.searchsorted(ordered, sizes)) / max(len(ordered), 1)
    return TailPoints(sizes, observed, np.full(len(sizes), np.nan))
