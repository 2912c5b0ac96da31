"""How much of a heavy tail is changing volatility? q when steps are shuffled only among their neighbors.

Neighbors share their volatility, and patterns ignore scale, so it cancels with no model of it. The steps are shuffled,
and their signs flipped, within blocks at a random offset, and only windows inside a block count. At D = 4 all 24
probabilities then follow from one number, θ: how often one of three steps outweighs the other two together. So it is
enough to draw three steps of a block at a time, and the work does not grow with the series.
"""

from dataclasses import dataclass, replace
from math import isnan, nan, sqrt
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy.special import fdtrc

from ordlib.checks import Floats, Seed
from ordlib.inference.correlation import autocorrelations, lagged_products, ranks_of, runs_at, shares_within, stretches
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.inference.interval import BLOCKS, Error, effective_blocks, theta_table, time_edges, track_edges, widened
from ordlib.inference.preparation import Runs, given_runs, is_firm, root_seed, untied, usable_steps
from ordlib.printing import describe
from ordlib.progress import tracked

Withheld: TypeAlias = Literal["correlated", "drifting", "short_runs"]
Share: TypeAlias = Literal["most", "part", "little", "unknown", "no_tail"] | Withheld

# Shorter blocks hold too few different windows, and longer ones more of a change in volatility.
SHORTEST_REACH = 10

_REACHES = (SHORTEST_REACH, 30, 100, 300, 1_000, 10_000, 100_000, 1_000_000)
# The most draws leave an error of 0.005 in q. Short series need fewer, as their own error is far larger.
_MOST_DRAWS, _DRAWS_PER_STEP = 400_000, 100
_PART = 12_500
# Of steps in runs of three or more.
_FEWEST_STEPS = 90
# The root mean square rank correlation within a block at which the shortest reach reads about 0.03 too low.
_CORRELATED = 0.12
# The mean product of the signs of two steps of one track, from which their drift lowers q.
_DRIFTING = 0.05
# The share of the variance of the sizes' ranks that lies between tracks whose scales differ by about a fifth.
_BETWEEN_TRACKS = 0.04
# "Little" means that the data rule out a larger share than this.
_LITTLE = 0.25


@dataclass(frozen=True)
class VolatilityShare:
    """The result of `volatility_share`.

    Attributes
    ----------
    share : str
        How much of q's excess over 1 comes from changes in the size of the steps, over time or among tracks: "most",
        "part" or "little". It is "unknown" where the data cannot tell, and "no_tail" where q is not clearly above 1.
        `near_q` is withheld where the steps are "correlated", tracks are "drifting" each their own way, or too many
        steps lie in "short_runs" of under three.
    reach : int
        The shortest reach, in steps.
    near_q : float or None
        q at that reach, within one run or track.
    whole_q : float or None
        q of the whole series at D = 4.
    near_interval : tuple of float, or None
        The 95% interval of `near_q`.
    among_tracks : bool
        Whether the steps are those of several tracks.
    tracks_differ : bool
        Whether the size of the steps clearly differs from track to track. False does not show that it is the same.
    """

    share: Share
    reach: int
    near_q: float | None
    whole_q: float | None
    near_interval: tuple[float, float] | None = None
    among_tracks: bool = False
    tracks_differ: bool = False

    def __str__(self) -> str:
        return describe(self)


def reach_table(
    steps: ArrayLike,
    *,
    coarseness: float = 0.0,
    seed: Seed = 0,
    fit: QFit | None = None,
    runs: ArrayLike | None = None,
    tracks: ArrayLike | None = None,
) -> pd.DataFrame:
    """Tabulate q against the reach of the shuffle. For independent steps the curve is flat.

    Parameters
    ----------
    steps : array_like
        At least 100 steps in time order, not all equal, and spread over their tick if they have one.
    coarseness : float
        That of the tick, by which the intervals are widened.
    seed : int, Generator or None
        Decides the shuffles and the ties.
    fit : QFit, optional
        The fit to these steps. If it is pooled at D = 4, it is the last row, which saves fitting again.
    runs : array_like of int, optional
        The number of each step's unbroken run. The shortest reach stays within a run, unless there are tracks.
    tracks : array_like of int, optional
        The number of each step's track. Every reach but the last stays within a track.

    Returns
    -------
    DataFrame
        The columns `reach`, `steps`, `q`, `low` and `high`, with NaN for no value. The last row is the whole series,
        and the only one with values where `volatility_share` withholds q among neighbors.
    """
    shuffler = _Shuffler(steps, coarseness, seed, fit, runs, tracks)
    count = len(shuffler.sizes)
    longest = count if shuffler.tracks is None else np.bincount(shuffler.tracks).max()
    reaches = [reach for reach in _REACHES if reach == SHORTEST_REACH or 3 * reach <= longest]
    given = not shuffler.withheld and shuffler.whole.interval is not None
    rows = [shuffler.estimate(shuffler.thetas(reach)) if given else _NONE for reach in tracked(reaches)]
    whole = shuffler.whole
    rows.append(_Estimate(nan if whole.q is None else whole.q, *(whole.interval or (nan, nan))))
    table = pd.DataFrame(rows, dtype=float)
    table.insert(0, "steps", count)
    table.insert(0, "reach", [*reaches, count])
    return table


def volatility_share(
    steps: ArrayLike,
    *,
    coarseness: float = 0.0,
    seed: Seed = 0,
    fit: QFit | None = None,
    runs: ArrayLike | None = None,
    tracks: ArrayLike | None = None,
) -> VolatilityShare:
    """Say what the two ends of `reach_table` mean, without the rows between them. It takes the same arguments."""
    shuffler = _Shuffler(steps, coarseness, seed, fit, runs, tracks)
    whole = shuffler.whole
    found = VolatilityShare(shuffler.withheld or "unknown", SHORTEST_REACH, None, whole.q)
    if shuffler.tracks is not None:
        # Correlated steps are alike in size too, which in short tracks would pass for a size of each track's own.
        differ = not shuffler.withheld and _sizes_differ(shuffler.sizes, shuffler.tracks)
        found = replace(found, among_tracks=True, tracks_differ=differ)
    if shuffler.withheld or whole.q is None or whole.interval is None:
        return found
    near = shuffler.thetas(SHORTEST_REACH)
    near_q, low, high = shuffler.estimate(near)
    if not isnan(near_q):
        found = replace(found, near_q=near_q, near_interval=(low, high))
    if whole.interval[0] <= 1:
        return replace(found, share="no_tail")
    return found if isnan(near_q) else replace(found, share=shuffler.share(near))


class _Estimate(NamedTuple):
    q: float
    low: float
    high: float


_NONE = _Estimate(nan, nan, nan)


class _Shuffler:
    def __init__(
        self,
        steps: ArrayLike,
        coarseness: float,
        seed: Seed,
        fit: QFit | None,
        runs: ArrayLike | None,
        tracks: ArrayLike | None,
    ) -> None:
        values = usable_steps(steps)
        self._root, self._coarseness = root_seed(seed), coarseness
        self.tracks = given_runs(tracks, len(values), "tracks")
        self._runs = self.tracks if runs is None else given_runs(runs, len(values))
        by_track = track_edges(self.tracks, BLOCKS)
        self._edges = time_edges(len(values), BLOCKS) if by_track is None else by_track
        self._block_of = np.repeat(np.arange(len(self._edges) - 1, dtype=np.int16), np.diff(self._edges))
        centered = untied(values, np.random.default_rng([self._root, 0]))
        self.withheld = _why_withheld(centered, self._runs, self.tracks)
        self.sizes = np.abs(centered, out=centered)
        if fit is None or (fit.method, fit.dim) != ("pooled", 4):
            fit = fit_quietly(values, seed=seed, coarseness=coarseness, tracks=tracks)
        self.whole = fit

    def thetas(self, reach: int) -> Floats:
        """θ of all steps, and then without each block of the jackknife in turn."""
        count, rng = len(self.sizes), np.random.default_rng([self._root, reach])
        groups = self._runs if self.tracks is None and reach == SHORTEST_REACH else self.tracks
        bounds = np.array([0, count]) if groups is None else np.concatenate(([0], np.bincount(groups).cumsum()))
        blocks = len(self._edges) - 1
        tally = np.zeros(2 * blocks**3)
        # In parts, since fresh memory for all draws at once takes longer than the counting.
        for _ in range(0, min(_MOST_DRAWS, _DRAWS_PER_STEP * count), _PART):
            start, stop = np.array([0]), np.array([count])
            if reach < count:
                # The neighbors of a random step, cut short where its run or track ends.
                anchor = rng.integers(count, size=_PART)
                group = 0 if groups is None else groups.take(anchor)
                start = anchor - rng.integers(reach, size=_PART)
                start, stop = np.maximum(start, bounds[group]), np.minimum(start + reach, bounds[group + 1])
            places = start + (rng.random((3, _PART)) * (stop - start)).astype(np.intp)
            tally += self._tally(places, blocks)
        kept = np.vstack([np.ones(blocks), 1 - np.eye(blocks)])
        totals = np.einsum("abco,ka,kb,kc->ko", tally.reshape(blocks, blocks, blocks, 2), kept, kept, kept)
        return np.asarray(totals[:, 1] / np.maximum(totals.sum(axis=1), 1) / 3)

    def _tally(self, places: NDArray[np.intp], blocks: int) -> NDArray[np.intp]:
        """Count the triples of different steps by their three blocks, and by whether one outweighs the other two."""
        first, second, third = places
        sizes = self.sizes.take(places)
        outweighs = 2 * sizes.max(axis=0) > sizes.sum(axis=0)
        one, two, three = self._block_of.take(places)
        codes = ((one * blocks + two) * blocks + three) * 2 + outweighs
        return np.bincount(codes[(first != second) & (first != third) & (second != third)], minlength=2 * blocks**3)

    def _error(self, values: Floats) -> Error:
        """By the jackknife, from a figure for all steps and then without each block."""
        return Error(sqrt(len(values) - 2) * float(values[1:].std()), effective_blocks(self._edges) - 1)

    def estimate(self, thetas: Floats) -> _Estimate:
        margin = self._error(thetas).margin
        q, low, high = _q_of(thetas[0] + np.array([0, -margin, margin])).tolist()
        grid = theta_table()[0]
        return _Estimate(q if grid[0] < q < grid[-1] else nan, *widened((low, high), self._coarseness))

    def share(self, near_thetas: Floats) -> Share:
        """Both ends come from the same steps, so their difference is far surer than their two intervals suggest."""
        # The fit flips no signs, so skew would pass for volatility if it stood in for the far end here.
        near, whole = _q_of(near_thetas), _q_of(self.thetas(len(self.sizes)))

        def beyond(share: float) -> tuple[float, Error]:
            """How far the drop in q exceeds that share of q − 1."""
            excess = whole - near - share * (whole - 1)
            return float(excess[0]), self._error(excess)

        excess, error = beyond(_LITTLE)
        if excess + error.margin + self._coarseness < 0:
            return "little"
        excess, error = beyond(0)
        if excess - error.margin - self._coarseness <= 0:
            return "unknown"
        # The drop is beyond doubt by now. "Part" would be true as well, so one standard error is enough for "most".
        excess, error = beyond(0.5)
        return "most" if excess - error.size - self._coarseness > 0 else "part"


def _q_of(thetas: Floats) -> Floats:
    grid, table = theta_table()
    return np.interp(thetas, table, grid)


def _why_withheld(centered: Floats, runs: Runs, tracks: Runs) -> Withheld | None:
    """Steps that resemble their neighbors in value are alike in size too, so q among them would be too low."""
    if (groups := runs if tracks is None else tracks) is not None:
        lengths = np.bincount(groups)
        if lengths[lengths >= 3].sum() < _FEWEST_STEPS:
            return "short_runs"
    chosen, lags = stretches(len(centered)), np.arange(1, SHORTEST_REACH)
    centered, runs = centered[chosen], runs_at(runs, chosen)
    shares = shares_within(runs, len(lags))
    if tracks is not None:
        # From lag 2, since an error in measuring a position makes successive steps reverse.
        pairs = shares[1:].sum() * len(centered)
        alike = lagged_products(np.sign(centered), len(lags), runs)[1:].sum()
        if alike > max(_DRIFTING * pairs, 2.33 * sqrt(pairs)):
            return "drifting"
    squares = autocorrelations(ranks_of(centered), len(lags), runs) ** 2
    # Chance gives each square a mean of 1 over its number of pairs, and more where sizes cluster.
    excess = np.average(squares - 4 / (shares * len(centered)), weights=(SHORTEST_REACH - lags) * shares)
    return "correlated" if excess > _CORRELATED**2 else None


def _sizes_differ(sizes: Floats, tracks: NDArray[np.intp]) -> bool:
    """A one-way analysis of variance of the sizes' ranks, as in Kruskal and Wallis's test."""
    ranks, lengths = ranks_of(sizes) - 0.5, np.bincount(tracks)
    between = float(np.sum(np.bincount(tracks, ranks) ** 2 / lengths))
    total, freedoms = float(ranks @ ranks), (len(lengths) - 1, len(sizes) - len(lengths))
    within = (total - between) / freedoms[1]
    explained = 1 - within / (total / (len(sizes) - 1))
    return explained > _BETWEEN_TRACKS and is_firm(float(fdtrc(*freedoms, between / freedoms[0] / within)))
