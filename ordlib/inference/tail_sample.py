"""The largest tenth of the steps on one side, made ready for the likelihood."""

from math import inf
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.inference.interval import BLOCKS
from ordlib.inference.tail_likelihood import TailLikelihood

Side: TypeAlias = Literal["both", "gains", "losses"]

# With fewer sizes in the tail, the check against an exponential one has almost no power.
FEWEST = 20
# Sizes on a coarse grid, or clipped at a limit, have no shape to fit.
_FEWEST_DISTINCT = 5
# Sizes this close are equal but for rounding error.
_ROUNDING = 1e-9


class TailSample(NamedTuple):
    """`ordered` has all sizes of the side, `tail` those beyond the threshold, and `blocks` their stretches of time."""

    side: Side
    ordered: Floats
    threshold: float
    tail: Floats
    blocks: NDArray[np.intp]
    likelihood: TailLikelihood | None

    def by_block(self, scores: Floats) -> Floats:
        return np.bincount(self.blocks, scores, BLOCKS).astype(np.float64)


def largest_tenth(centered: Floats, side: Side) -> TailSample:
    sizes = np.abs(centered) if side == "both" else centered if side == "gains" else -centered
    ordered = sizes.copy() if side == "both" else sizes[sizes > 0]
    ordered.sort()
    last_out = ordered[-(len(ordered) // 10) - 1] * (1 + _ROUNDING) if len(ordered) else 0.0
    tail = ordered[np.searchsorted(ordered, last_out, side="right") :]
    # The sizes that were rounded to a tick begin midway between it and the one before.
    threshold = float(last_out + tail[0]) / 2 if len(tail) else inf
    places = np.flatnonzero(sizes > threshold)
    # Equal sizes come in a random order, or spreading them would make the later ones larger.
    places = np.random.default_rng(0).permutation(places)
    blocks = places[sizes[places].argsort()] * BLOCKS // len(sizes)
    firsts = np.flatnonzero(np.diff(tail, prepend=0) > _ROUNDING * tail)
    # Where nine tenths of the steps equal the median, the rest is the whole law and no tail.
    if len(tail) < FEWEST or len(firsts) < _FEWEST_DISTINCT or not last_out:
        return TailSample(side, ordered, threshold, tail, blocks, None)
    tail = _spread_ties(tail, firsts, threshold)
    return TailSample(side, ordered, threshold, tail, blocks, TailLikelihood(tail / threshold))


def _spread_ties(tail: Floats, firsts: NDArray[np.intp], threshold: float) -> Floats:
    """Each run of equal sizes, which begins at one of `firsts`, spread over its tick as the tail falls there.

    Left where they are, they make a tail with exponent 3 read nearly 4.
    """
    edges = np.append(threshold, (tail[firsts[1:]] + tail[firsts[1:] - 1]) / 2)
    beyond = np.log(len(tail) - np.arange(len(tail)) - 0.5)
    spread = np.interp(-beyond, -np.log(len(tail) - firsts), edges)
    lengths = np.diff(firsts, append=len(tail))
    # The last run has no upper edge, and stays.
    return np.where(np.repeat(np.append(lengths[:-1] > 1, False), lengths), spread, tail)
