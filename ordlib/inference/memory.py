"""Is it a random walk? The patterns of the real order against those of shuffles, and echoes of earlier steps."""

from dataclasses import dataclass, replace
from itertools import chain
from math import ceil, erfc, factorial, sqrt
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtr, ndtri

from ordlib.checks import Floats, InputError, Seed
from ordlib.counting import BLOCK, walk_codes
from ordlib.distance import distances
from ordlib.inference.correlation import (
    autocorrelations,
    correlation_errors,
    lagged_products,
    ranks_of,
    runs_at,
    sizes_cluster,
    stretches,
)
from ordlib.inference.preparation import (
    LEVEL,
    Runs,
    given_runs,
    given_ticks,
    root_seed,
    untied,
    usable_steps,
    why_unusable,
)
from ordlib.patterns import PatternDistribution
from ordlib.printing import describe
from ordlib.progress import part, tracked
from ordlib.walks import sample_center

_DIM = 4
_SHUFFLES = 199
_FARTHEST = 40
# A lag is tested only if this many pairs of steps lie so far apart within one run.
_FEWEST_PAIRS = 30
# The patterns and the correlations each get half of the level. Near lags get most, as memory is likelier there.
_PATTERNS_SHARE = 0.5
_LAG_SHARES = 1 / np.arange(1, _FARTHEST + 1)
_LAG_SHARES *= (1 - _PATTERNS_SHARE) / _LAG_SHARES.sum()
# A tick that ties fewer steps than this adds a correlation of under 0.001.
_FEW_TIED = 0.03
# The tick of a log return changes with the price, so it is sought in stretches of this many steps.
_TICK_STRETCH = 128
# The share of ties from which allowing for the tick can leave a mark of its own on the patterns.
_COARSE = 0.25
# And that from which a slow walk flickers between two ticks, which looks like clustering.
_FLICKERING = 0.6


@dataclass(frozen=True, eq=False, repr=False)
class MemoryTest:
    """Whether the order of the steps is random, as `memory_test` finds it.

    Attributes
    ----------
    p_value : float or None
        For the hypothesis that the order of the steps is random. It is 0.005 at the least, and None where a coarse tick
        hides the answer.
    rejected : bool
        Whether the hypothesis is rejected at the 5% level.
    turning_rate : float
        The share of the walk's points that are peaks or troughs: 1/2 for independent steps, less if they persist, and
        more if they reverse.
    correlations : ndarray
        Spearman's correlation of each step with the one 1, 2, … 40 steps before, as far as the runs reach.
    errors : ndarray
        The standard error of each.
    lag : int or None
        The lag of the strongest memory, if there is one.
    persists, reverses : bool
        Whether a step tends to go the same way as the last one, or the other way.
    clusters : bool
        Whether large steps follow large ones. This is a check of its own, as patterns can miss that.
    observed : PatternDistribution
        The D = 4 pattern distribution of the median-centered walk in its real order.
    shuffled : PatternDistribution
        The mean distribution of its shuffles.
    spread : ndarray
        The standard deviation of each pattern's probability among the shuffles.
    count : int
        How many steps were tested: 50 evenly spaced stretches of 1,000 from a longer series.
    rounded : bool
        Whether reversal that rounding could explain was taken out. The figures are then those of what is left.
    tied : float
        The share of the steps that rounding made equal, where that is why `p_value` is None. Otherwise 0.

    Examples
    --------
    >>> found = memory_test(np.diff(np.random.default_rng(1).normal(size=2001)))
    >>> found.reverses, found.lag
    (True, 1)
    """

    least_p_value: ClassVar[float] = 1 / (_SHUFFLES + 1)

    p_value: float | None
    turning_rate: float
    correlations: Floats
    errors: Floats
    clusters: bool
    observed: PatternDistribution
    shuffled: PatternDistribution
    spread: Floats
    count: int
    _pairs: int
    rounded: bool = False
    tied: float = 0.0

    @property
    def reason(self) -> str | None:
        """Why `p_value` is None, or None where there is one."""
        return describe(self, "reason") or None

    @property
    def rejected(self) -> bool:
        """Whether a random order is rejected at the 5% level. A pass does not prove a random walk: see `clusters`."""
        return self.p_value is not None and self.p_value <= LEVEL

    @property
    def farthest(self) -> int:
        """The longest lag that was tested: 40, unless the runs are shorter."""
        return len(self.correlations)

    @property
    def rank_correlation(self) -> float:
        """That of each step with the next."""
        return float(self.correlations[0])

    @property
    def limits(self) -> Floats:
        """The size that the correlation at each lag must pass to count as memory."""
        return np.asarray(-ndtri(LEVEL * _LAG_SHARES[: self.farthest] / 2) * self.errors)

    @property
    def lag(self) -> int | None:
        """The lag of the strongest memory, or None if there is none or it shows at no one lag."""
        strengths = np.abs(self.correlations)
        clear = strengths >= self.limits
        if self.rejected and clear.any():
            # The nearest that chance cannot tell from the strongest, or a week would pass for two or three.
            return int(np.argmax(clear & (strengths >= strengths[clear].max() - 2 * self.errors))) + 1
        return 1 if self.persists or self.reverses else None

    @property
    def lag_correlation(self) -> float | None:
        return None if self.lag is None else float(self.correlations[self.lag - 1])

    @property
    def lag_p_value(self) -> float | None:
        """For that correlation alone, allowing for all that was tried."""
        return None if self.lag is None else float(_lag_p_values(self.correlations, self.errors)[self.lag - 1])

    @property
    def turning_p_value(self) -> float:
        """Each point turns as by the toss of a coin, whether or not the sizes cluster."""
        return erfc(abs(self.turning_rate - 0.5) * sqrt(2 * self._pairs))

    @property
    def persists(self) -> bool:
        """Whether a step tends to go the same way as the last one."""
        return self._turns_unusually and self.turning_rate < 0.5 and self.rank_correlation > 0

    @property
    def reverses(self) -> bool:
        """Whether a step tends to go the other way."""
        return self._turns_unusually and self.turning_rate > 0.5 and self.rank_correlation < 0

    @property
    def _turns_unusually(self) -> bool:
        return self.rejected and self.turning_p_value <= LEVEL

    def __str__(self) -> str:
        return describe(self)

    def __repr__(self) -> str:
        return f"<MemoryTest: {self}>"


def memory_test(
    steps: ArrayLike, *, seed: Seed = 0, tick: ArrayLike | None = None, runs: ArrayLike | None = None
) -> MemoryTest:
    """Test whether the order of the steps is random, from their walk's D = 4 patterns and their rank correlations.

    The real order and 199 shuffles are ranked by their PJSD from the mean of all 200, an exact permutation test.
    Those patterns span only three steps, so the correlations up to lag 40 are tested too. The two share the level.

    Parameters
    ----------
    steps : array_like
        At least 100 steps in time order, not all equal.
    seed : int, Generator or None
        Decides the shuffles and the ties.
    tick : float or array_like, optional
        The unit to which the walk was rounded, in the units of the steps: one number, or one for each step. Reversal
        that such rounding could explain is not counted. By default the tick is found from the steps' ties, and 0 says
        that nothing was rounded.
    runs : array_like of int, optional
        The number of each step's unbroken run, where the record has breaks. No lag or pattern then spans two runs.

    Returns
    -------
    MemoryTest
        The p-value, and the measures that say which kind of memory there is.

    References
    ----------
    The turning rate is from Bandt and Shiha, "Order Patterns in Time Series".

    Examples
    --------
    >>> noise = np.random.default_rng(1).normal(size=2001)
    >>> found = memory_test(noise[1:] + 0.3 * noise[:-1])
    >>> found.rejected, found.persists, found.clusters
    (True, True, False)
    """
    values = usable_steps(steps)
    rng = np.random.default_rng([root_seed(seed), 0])
    chosen = stretches(len(values))
    unbroken = runs_at(given_runs(runs, len(values)), chosen)
    if not has_testable_order(runs):
        raise InputError("Too few of the steps lie in unbroken runs of three or more to test their order.")
    if why_unusable(values[chosen]):
        # Nearly all steps are equal, and the stretches missed the others.
        chosen[-1] = np.flatnonzero(values != values[0])[0]
    ticks = _found_ticks(values[chosen]) if tick is None else given_ticks(tick, len(values))[chosen]
    if ticks.any():
        return _test_rounded(values[chosen], ticks, unbroken, rng)
    return _test(untied(values[chosen], rng), unbroken, rng)


def has_testable_order(runs: ArrayLike | None) -> bool:
    """Whether enough windows of three steps lie within one run for `memory_test`."""
    if runs is None:
        return True
    labels = np.asarray(runs)
    labels = labels[stretches(len(labels))]
    return int(np.sum((labels[2:] == labels[1:-1]) & (labels[1:-1] == labels[:-2]))) >= _FEWEST_PAIRS


def _test(centered: Floats, runs: Runs, rng: np.random.Generator) -> MemoryTest:
    orders = _patterns_of_orders(centered, runs, rng)
    away = distances(orders.mean(axis=0), orders)
    ranks, pairs = ranks_of(centered), lagged_products(np.ones(len(centered)), _FARTHEST, runs)
    lags = int(np.sum(pairs >= _FEWEST_PAIRS))
    correlations, errors = autocorrelations(ranks, lags, runs), correlation_errors(ranks, lags, runs)
    p_value = min(np.mean(away >= away[0]) / _PATTERNS_SHARE, _lag_p_values(correlations, errors).min())
    return MemoryTest(
        p_value=max(float(p_value), MemoryTest.least_p_value),
        turning_rate=float(1 - lagged_products(np.where(centered > 0, 1.0, -1.0), 1, runs)[0] / pairs[0]) / 2,
        correlations=correlations,
        errors=errors,
        clusters=sizes_cluster(centered, runs),
        observed=PatternDistribution(orders[0]),
        shuffled=PatternDistribution(orders[1:].mean(axis=0)),
        spread=orders[1:].std(axis=0, ddof=1),
        count=len(centered),
        _pairs=int(pairs[0]),
    )


def _patterns_of_orders(centered: Floats, runs: Runs, rng: np.random.Generator) -> Floats:
    """The pattern distribution of the real order, and then of each shuffle. All lose the windows that span two runs."""
    windows = len(centered) - _DIM + 2
    within = np.arange(windows) if runs is None else np.flatnonzero(runs[_DIM - 2 :] == runs[:windows])
    # Short series are shuffled many at a time, which spares most of NumPy's overhead.
    batches = np.array_split(np.arange(_SHUFFLES), min(ceil(_SHUFFLES * len(centered) / (BLOCK // 4)), _SHUFFLES))
    shuffles = (rng.permuted(np.tile(centered, (len(batch), 1)), axis=1) for batch in tracked(batches))
    counts = []
    for orders in chain([centered[None]], shuffles):
        codes = walk_codes(orders.ravel(), _DIM)
        for start in range(0, orders.size, len(centered)):
            counts.append(np.bincount(codes[start:].take(within), minlength=factorial(_DIM)))
    return np.array(counts) / len(within)


def _lag_p_values(correlations: Floats, errors: Floats) -> Floats:
    return np.minimum(2 * ndtr(-np.abs(correlations) / errors) / _LAG_SHARES[: len(errors)], 1)


def _test_rounded(steps: Floats, ticks: Floats, runs: Runs, rng: np.random.Generator) -> MemoryTest:
    """The test of the steps spread over their tick, less as much reversal as rounding can explain.

    Rounding a point of the walk adds its error to one step and takes it from the next. A like error that is added to
    both, a copy, cancels that correlation. Steps that were rounded one by one look the same and have none to cancel,
    so only as much of the copy is added as brings the correlation nearest to 0.
    """
    errors = rng.uniform(-0.5, 0.5, len(steps) + 1)
    spread, copy = steps + ticks * errors[1:], ticks * errors[:-1]
    with part(0, 0.5):
        plain = _test(untied(spread, rng), runs, rng)
    # A tick that is found in some stretches and not in others would make the spread steps cluster by itself.
    if plain.clusters and not sizes_cluster(untied(steps, rng), runs):
        plain = replace(plain, clusters=False)
    if not plain.rejected or plain.rank_correlation >= 0:
        return plain
    with_all = float(autocorrelations(ranks_of(untied(spread + copy, rng)), 1, runs)[0])
    share = 1.0 if with_all <= 0 else plain.rank_correlation / (plain.rank_correlation - with_all)
    with part(0.5, 1):
        found = replace(_test(untied(spread + share * copy, rng), runs, rng), rounded=True)

    tied = np.abs(steps - np.quantile(steps, 0.5, method="lower")) < ticks / 2
    # The copy's own mark on the patterns grows as the fourth power of the share of ties.
    ties = float(np.mean([each.mean() ** 4 for each in _tick_stretches(tied)])) ** 0.25
    clusters = plain.clusters and ties < _FLICKERING
    # Rounding leaves its strongest correlation at lag 1.
    if ties < _COARSE or not found.rejected or found.reverses or (plain.lag or 1) > 1:
        return replace(found, clusters=clusters)
    return replace(plain, p_value=None, clusters=clusters, tied=float(tied.mean()))


def _found_ticks(steps: Floats) -> Floats:
    """Where many steps equal the median, the tick is the distance from it to the nearest others."""
    moves = steps / 2 - np.quantile(steps, 0.5, method="lower") / 2
    sizes = np.abs(moves)
    tied = sizes <= 1e-6 * sample_center(sizes[sizes > 0], "median")
    # Steps of ±1 are ties too, but come from no rounding.
    if tied.mean() < _FEW_TIED or not moves[~tied].min() < 0 < moves[~tied].max():
        return np.zeros(len(steps))
    least = float(sizes[~tied].min())
    parts = _tick_stretches(np.where(tied, 0, sizes))
    return np.concatenate([np.full(len(each), 2 * _tick_of(each, least)) for each in parts])


def _tick_of(sizes: Floats, least: float) -> float:
    moved = np.sort(sizes[sizes > 0])
    if len(moved) < 3:
        return least
    # The third nearest, since an odd small step, as on a dividend day, is no tick.
    tick = float(moved[2])
    # A tick gives many steps of one tick as well as ties. Stale readings give only the ties.
    ones = np.count_nonzero(np.abs(moved - tick) < tick / 3)
    return tick if ones >= min((len(sizes) - len(moved)) / 2, len(moved) / 3) else 0.0


def _tick_stretches(values: NDArray[Any]) -> list[NDArray[Any]]:
    return np.array_split(values, max(len(values) // _TICK_STRETCH, 1))
