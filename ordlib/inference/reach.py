"""How much of a heavy tail is changing volatility? q when steps are shuffled only among their neighbors.

Neighbors share their volatility, and patterns ignore scale, so it cancels with no model of it. The steps are shuffled,
and their signs flipped, within blocks at a random offset, and only windows inside a block count. At D = 4 all 24
probabilities then follow from one number, θ: how often one of three steps outweighs the other two together. So it is
enough to draw three steps of a block at a time, and the work does not grow with the series.
"""

from dataclasses import dataclass
from math import isnan, nan, sqrt
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy.special import stdtrit

from ordlib.checks import Floats, Seed
from ordlib.inference.correlation import autocorrelations, ranks_of, stretches
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.inference.interval import BLOCKS, theta_table
from ordlib.inference.preparation import root_seed, untied, usable_steps
from ordlib.inference.widening import widened
from ordlib.printing import describe
from ordlib.progress import tracked

Share: TypeAlias = Literal["most", "part", "little", "unknown", "no_tail", "correlated"]

# Shorter blocks hold too few different windows, and longer ones more of a change in volatility.
SHORTEST_REACH = 10

_REACHES = (SHORTEST_REACH, 30, 100, 300, 1_000, 10_000, 100_000, 1_000_000)
# Leaves an error of 0.005 in q.
_DRAWS = 400_000
# The root mean square rank correlation within a block at which the shortest reach reads about 0.03 too low.
_CORRELATED = 0.12
# "Little" means that the data rule out a larger share than this.
_LITTLE = 0.25
_T95 = float(stdtrit(BLOCKS - 1, 0.975))


@dataclass(frozen=True)
class VolatilityShare:
    """The result of `volatility_share`.

    Attributes:
        share: How much of q's excess over 1 is changing volatility: "most", "part" or "little". Or "unknown" where the
            data cannot tell, "no_tail" where q is not clearly above 1, and "correlated" where the steps are.
        reach: The shortest reach, in steps.
        near_q: q at that reach, or None.
        whole_q: q of the whole series at D = 4, or None.
    """

    share: Share
    reach: int
    near_q: float | None
    whole_q: float | None

    def __str__(self) -> str:
        return describe(self)


def reach_table(steps: ArrayLike, *, coarseness: float = 0.0, seed: Seed = 0, fit: QFit | None = None) -> pd.DataFrame:
    """q against the `reach` of the shuffle, the shortest first, with `steps`, `q`, `low` and `high`. NaN is no value.

    For independent steps the curve is flat. The last row is the whole series, and the only one that has values if the
    steps are correlated with their neighbors.

    Args:
        steps: At least 100 steps in time order, not all equal, and spread over their tick if they have one.
        coarseness: That of the tick, by which the intervals are widened.
        seed: Decides the shuffles and the ties.
        fit: The fit to these steps. If it is pooled at D = 4, it is the last row, which saves fitting again.
    """
    shuffler = _Shuffler(steps, coarseness, seed, fit)
    count = len(shuffler.sizes)
    reaches = [reach for reach in _REACHES if reach == SHORTEST_REACH or 3 * reach <= count]
    given = not shuffler.correlated and shuffler.whole.interval is not None
    rows = [shuffler.estimate(shuffler.thetas(reach)) if given else _NONE for reach in tracked(reaches)]
    whole = shuffler.whole
    rows.append(_Estimate(nan if whole.q is None else whole.q, *(whole.interval or (nan, nan))))
    table = pd.DataFrame(rows, dtype=float)
    table.insert(0, "steps", count)
    table.insert(0, "reach", [*reaches, count])
    return table


def volatility_share(
    steps: ArrayLike, *, coarseness: float = 0.0, seed: Seed = 0, fit: QFit | None = None
) -> VolatilityShare:
    """What the two ends of `reach_table` say, without the rows between them. It takes the same arguments."""
    shuffler = _Shuffler(steps, coarseness, seed, fit)
    whole = shuffler.whole
    if shuffler.correlated:
        return VolatilityShare("correlated", SHORTEST_REACH, None, whole.q)
    if whole.q is None or whole.interval is None:
        return VolatilityShare("unknown", SHORTEST_REACH, None, None)
    near = shuffler.thetas(SHORTEST_REACH)
    near_q = shuffler.estimate(near).q
    share: Share = "no_tail" if whole.interval[0] <= 1 else "unknown"
    if share == "unknown" and not isnan(near_q):
        # The fit flips no signs, so skew would pass for volatility if it stood in for the far end here.
        share = _share(_q_of(near), _q_of(shuffler.thetas(len(shuffler.sizes))), coarseness)
    return VolatilityShare(share, SHORTEST_REACH, None if isnan(near_q) else near_q, whole.q)


class _Estimate(NamedTuple):
    q: float
    low: float
    high: float


_NONE = _Estimate(nan, nan, nan)


class _Shuffler:
    def __init__(self, steps: ArrayLike, coarseness: float, seed: Seed, fit: QFit | None) -> None:
        values = usable_steps(steps)
        self._root, self._coarseness = root_seed(seed), coarseness
        centered = untied(values, np.random.default_rng([self._root, 0]))
        self.correlated = _are_correlated(centered[stretches(len(centered))])
        self.sizes = np.abs(centered, out=centered)
        if fit is None or (fit.method, fit.dim) != ("pooled", 4):
            fit = fit_quietly(values, seed=seed, coarseness=coarseness)
        self.whole = fit

    def thetas(self, reach: int) -> Floats:
        """θ of all steps, and then without each stretch of time in turn."""
        count, rng = len(self.sizes), np.random.default_rng([self._root, reach])
        draws = min(_DRAWS, 200 * count)
        places = rng.integers(reach, size=(3, draws), dtype=np.int32)
        if reach < count:
            places += rng.integers(1 - reach, count, size=draws, dtype=np.int32)
        # In parts, since fresh memory for all draws at once takes longer than the counting.
        tally = np.sum([self._tally(part) for part in np.array_split(places, 25, axis=1)], axis=0)
        kept = np.vstack([np.ones(BLOCKS), 1 - np.eye(BLOCKS)])
        totals = np.einsum("abco,ka,kb,kc->ko", tally, kept, kept, kept)
        return np.asarray(totals[:, 1] / totals.sum(axis=1) / 3)

    def _tally(self, places: NDArray[np.int32]) -> NDArray[np.intp]:
        """Count the triples by their three stretches of time, and by whether one size outweighs the other two."""
        count = len(self.sizes)
        first, second, third = places
        inside = (places.min(axis=0) >= 0) & (places.max(axis=0) < count)
        places = places.compress(inside & (first != second) & (first != third) & (second != third), axis=1)
        sizes = self.sizes.take(places)
        outweighs = 2 * sizes.max(axis=0) > sizes.sum(axis=0)

        one, two, three = (places * (BLOCKS / count)).astype(np.int16)
        codes = ((one * BLOCKS + two) * BLOCKS + three) * 2 + outweighs
        return np.bincount(codes, minlength=2 * BLOCKS**3).reshape(BLOCKS, BLOCKS, BLOCKS, 2)

    def estimate(self, thetas: Floats) -> _Estimate:
        margin = _T95 * _jackknife_error(thetas)
        q, low, high = _q_of(thetas[0] + np.array([0, -margin, margin])).tolist()
        grid = theta_table()[0]
        return _Estimate(q if grid[0] < q < grid[-1] else nan, *widened((low, high), self._coarseness))


def _q_of(thetas: Floats) -> Floats:
    grid, table = theta_table()
    return np.interp(thetas, table, grid)


def _jackknife_error(values: Floats) -> float:
    return sqrt(BLOCKS - 1) * float(values[1:].std())


def _share(near: Floats, whole: Floats, coarseness: float) -> Share:
    """Both ends come from the same steps, so their difference is far surer than their two intervals suggest."""

    def beyond(share: float, errors: float) -> float:
        """How far the drop in q exceeds that share of q − 1, once it is moved by so many standard errors."""
        excess = whole - near - share * (whole - 1)
        return float(excess[0] + errors * _jackknife_error(excess) + np.sign(errors) * coarseness)

    if beyond(_LITTLE, _T95) < 0:
        return "little"
    if beyond(0, -_T95) <= 0:
        return "unknown"
    # The drop is beyond doubt by now. "Part" would be true as well, so one standard error is enough for "most".
    return "most" if beyond(0.5, -1) > 0 else "part"


def _are_correlated(centered: Floats) -> bool:
    lags = np.arange(1, SHORTEST_REACH)
    squares = autocorrelations(ranks_of(centered), len(lags)) ** 2
    # Chance gives each square a mean of 1/N, and more where sizes cluster.
    return bool(np.average(squares, weights=SHORTEST_REACH - lags) > _CORRELATED**2 + 4 / len(centered))
