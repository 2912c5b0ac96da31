"""The tick on which steps lie, and how many of their ties it explains.

The tick is sought block by block among the smallest steps. So it is found where it changes over the years, and in
adjusted closes and returns, which lie on no fixed grid.
"""

from dataclasses import dataclass

import numpy as np

from ordlib.checks import Flags, Floats

# The share of ties at which a tick starts to move q.
TICKS_MATTER = 0.04
# Among more real ties the surplus is too uncertain, and dropping real zeros does more harm than keeping false ones.
_FINE = 0.12
_BLOCK = 128
_MOST_BLOCKS = 1_000
# Where in a block's sorted sizes to try for one tick. Odd small steps, as on a dividend day, come before it.
_TRIAL_QUANTILES = (0, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7)
# A step under this share of a tick is a zero with rounding error or a day's accrued income on it.
_DUST = 0.2


@dataclass(frozen=True, eq=False)
class Grid:
    """`ticks` has the tick of each step (0 where none shows), and `tied` marks the steps that equal `center`.

    `expected` is the number of ties that the tick explains, and `surplus` marks as many ties as it does not.
    `stale` says that the surplus is beyond doubt, and `hollow` that the ties which the tick must cause are absent.
    `fine` says that the tick is so small that the surplus cannot come from a second rounding.
    `coarseness` is the mean square of the blocks' shares of ties, with which the bias of spreading grows.
    """

    ticks: Floats
    center: float
    tied: Flags
    expected: float
    surplus: Flags
    stale: bool
    hollow: bool
    fine: bool
    coarseness: float


def find_grid(moves: Floats) -> Grid:
    center = _center(moves)
    sizes = np.abs(moves - center)
    length = max(_BLOCK, -(-len(sizes) // _MOST_BLOCKS))
    starts = np.arange(0, max(len(sizes) - length // 2, 1), length)
    lengths = np.diff(starts, append=len(sizes))

    def count(mask: Flags) -> Floats:
        return np.add.reduceat(mask, starts, dtype=np.float64)

    picks = starts[:, None] + np.arange(min(_BLOCK, len(sizes))) * lengths[:, None] // min(_BLOCK, len(sizes))
    # A short last block borrows from the one before, since a step picked twice would look like a tie.
    picks[-1] = picks[-1] if lengths[-1] >= picks.shape[1] else np.arange(len(sizes) - picks.shape[1], len(sizes))
    by_block = _lattice(sizes[picks], 0.6)
    overall = _lattice(sizes[None, :: len(sizes) // 50_000 + 1], 0.9)[0]
    by_block = _fill_in(by_block, count(sizes == 0) / lengths) if not overall else np.maximum(by_block, overall)

    ticks = np.repeat(by_block, lengths)
    tied = sizes <= np.maximum(_DUST * ticks, 1e-9 * abs(center))
    zeros = count(tied)
    sides = 2 if moves.min() < center < moves.max() else 1
    ones, twos = (count(np.abs(sizes - k * ticks) < ticks / 2) / sides for k in (1, 2))
    # From the steps of two ticks through those of one, a Gaussian rises by the cube root and a sharp peak in full.
    # The square root keeps chance from passing for a rise.
    rise = np.maximum(ones / (twos + np.sqrt(twos) + 1), 1)
    expected = ones * np.cbrt(rise)
    # Where most moves are of one tick, it is too coarse to say how many ties there should be.
    coarse = sides * ones > 0.7 * (lengths - zeros)
    expected = np.where(coarse, zeros, expected)
    most = np.where(coarse, zeros, ones * rise).sum()
    # The coarser the tick, the more of a heavy law's peak hides inside it.
    most *= 1 + most / len(sizes)

    # A tick that explains under 2% of the steps often escapes notice in a block.
    allowance = 0.01 * (len(sizes) + by_block.any() * np.count_nonzero(ticks == 0)) + 3 * np.sqrt(most) + 2
    hollow = by_block.any() and _hole_at_zero(moves, ticks)
    surplus = _surplus(tied, np.repeat(1 - expected / np.maximum(zeros, 1), lengths), zeros.sum() - expected.sum())
    stale = zeros.sum() - most > allowance
    explained = np.minimum(expected, zeros) if stale else zeros
    coarseness = float(np.average((explained / lengths) ** 2, weights=lengths))
    # A second rounding, as from whole °C to whole °F, leaves fewer moves of one tick than of two.
    fine = expected.sum() < _FINE * len(sizes) and twos.sum() < 1.5 * ones.sum() + 3 * np.sqrt(ones.sum()) + 2
    explained_ties = min(expected.sum(), zeros.sum())
    return Grid(ticks, center, tied, explained_ties, surplus, bool(stale), bool(hollow), bool(fine), coarseness)


def _center(moves: Floats) -> float:
    """A point of the grid among the usual steps: zero if it is one of them, or else their median."""
    low, middle, high = np.quantile(moves[:: len(moves) // 100_000 + 1], [0.1, 0.5, 0.9], method="lower")
    return 0.0 if low <= 0 <= high and np.mean(moves == 0) >= 0.005 else float(middle)


def _lattice(blocks: Floats, least_score: float) -> Floats:
    """For each row of sizes, the largest tick whose first multiples hold nearly all of the small ones, or 0."""
    ordered = np.sort(blocks, axis=1)
    rows, width = np.arange(len(blocks)), blocks.shape[1]
    zeros = np.count_nonzero(blocks == 0, axis=1)
    best = np.zeros(len(blocks))
    for quantile in _TRIAL_QUANTILES:
        trial = ordered[rows, np.minimum(zeros + (quantile * (width - zeros)).astype(int), width - 1), None]
        near = (blocks >= 0.75 * trial) & (blocks <= trial / 0.75)
        tick = np.where(near, blocks, 0).sum(axis=1, keepdims=True) / near.sum(axis=1, keepdims=True)
        small = (blocks > _DUST * tick) & (blocks < 3.5 * tick)
        multiples = np.divide(blocks, tick, out=np.zeros_like(blocks), where=small)
        votes = np.where(multiples < 0.5, -1, np.cos(2 * np.pi * multiples))
        total, voters = (votes * small).sum(axis=1), small.sum(axis=1)
        fits = (total > least_score * voters) & (total > 3.3 * np.sqrt(voters))
        best = np.where(fits, tick[:, 0], best)
    return best


def _fill_in(ticks: Floats, zero_shares: Floats) -> Floats:
    """A block with many zeros but no clear tick, as across a split, takes the tick of its neighbors."""
    found = np.flatnonzero(ticks)
    if len(found) < max(1, np.count_nonzero(zero_shares > 0.05) / 4):
        return ticks
    between = np.interp(np.arange(len(ticks)), found, ticks[found])
    return np.where(zero_shares > 0.05, between, ticks)


def _hole_at_zero(moves: Floats, ticks: Floats) -> bool:
    down, still, up = (int(np.count_nonzero(np.abs(moves - k * ticks) < ticks / 4)) for k in (-1, 0, 1))
    return min(down, up) > max(0.02 * len(moves), 10, 4 * still)


def _surplus(tied: Flags, suspicion: Floats, number: float) -> Flags:
    """About `number` of the ties, taken evenly from the blocks that have too many."""
    surplus = np.zeros_like(tied)
    weights = np.maximum(suspicion[tied], 0)
    if number > 0 and weights.any():
        running = np.floor(np.cumsum(weights) * min(1, number / weights.sum()) + 0.5)
        surplus[tied] = np.diff(running, prepend=0) > 0
    return surplus
