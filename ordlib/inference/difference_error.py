"""The error of a difference of two q, from how much each stretch of time pulls on each of them."""

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.inference.interval import FINE_BLOCKS, Error, block_pulls, error_over_time
from ordlib.inference.pooled_method import shuffles_for
from ordlib.inference.pooling import counts_by_block
from ordlib.inference.preparation import untied

Rows = NDArray[np.intp]

# Fewer shared steps than this cannot fill the blocks, and hardly tie two estimates together.
_LEAST_SHARED = FINE_BLOCKS


def shared_edges(first: NDArray[np.int64], second: NDArray[np.int64]) -> tuple[Rows, Rows] | None:
    """The rows at which to cut two rising sets of times into blocks that span the same times, where both run."""
    start, end = max(first[0], second[0]), min(first[-1], second[-1])
    sparser = min((times[(times >= start) & (times <= end)] for times in (first, second)), key=len)
    if len(sparser) < _LEAST_SHARED:
        return None
    cuts = [start, *sparser[np.arange(1, FINE_BLOCKS) * len(sparser) // FINE_BLOCKS], end + 1]
    return np.searchsorted(first, cuts), np.searchsorted(second, cuts)


def pulls(steps: Floats, q: float, dim: int, shared: Rows | None, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """How far each shared block moves q, and how far each block of the other steps does. Together they sum to 0."""
    start, end = (0, 0) if shared is None else shared[[0, -1]]
    # The steps before and after the shared ones make one stretch. Their order means nothing to the shuffles.
    ordered = np.roll(untied(steps, rng), -start)
    own = np.unique(np.linspace(end - start, len(steps), FINE_BLOCKS + 1).astype(np.intp))
    edges = own if shared is None else np.concatenate((shared[:-1] - start, own))
    # A block is empty where this series has a long gap and the other has none.
    counts = counts_by_block(ordered, dim, shuffles_for(len(steps)), np.unique(edges), rng)
    moves = np.zeros(len(edges) - 1)
    moves[np.diff(edges) > 0] = block_pulls(q, dim, counts)
    split = 0 if shared is None else FINE_BLOCKS
    return moves[:split], moves[split:]


def error_of_difference(first: tuple[Floats, Floats], second: tuple[Floats, Floats]) -> Error:
    """From two results of `pulls`. That is the paired t test if all blocks are shared, and Welch's if none is."""
    return error_over_time([first[0] - second[0], first[1], second[1]])
