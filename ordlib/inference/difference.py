"""The error of a difference of two q, from how much each stretch of time pulls on each of them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.inference.interval import BLOCKS, block_influences
from ordlib.inference.pooled_method import shuffles_for
from ordlib.inference.pooling import counts_by_block
from ordlib.inference.preparation import untied

Rows = NDArray[np.intp]

# Fewer shared steps than this cannot fill the blocks, and hardly tie two estimates together.
_LEAST_SHARED = 5 * BLOCKS


class Error(NamedTuple):
    """A standard error, and its degrees of freedom."""

    size: float
    freedom: float


def shared_edges(first: NDArray[np.int64], second: NDArray[np.int64]) -> tuple[Rows, Rows] | None:
    """The rows at which to cut two rising sets of times into blocks that span the same times, where both run."""
    start, end = max(first[0], second[0]), min(first[-1], second[-1])
    sparser = min((times[(times >= start) & (times <= end)] for times in (first, second)), key=len)
    if len(sparser) < _LEAST_SHARED:
        return None
    cuts = [start, *sparser[np.arange(1, BLOCKS) * len(sparser) // BLOCKS], end + 1]
    return np.searchsorted(first, cuts), np.searchsorted(second, cuts)


def pulls(steps: Floats, q: float, dim: int, shared: Rows | None, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """How far each shared block moves q, and how far each block of the other steps does. Together they sum to 0."""
    start, end = (0, 0) if shared is None else shared[[0, -1]]
    # The steps before and after the shared ones make one stretch. Their order means nothing to the shuffles.
    ordered = np.roll(untied(steps, rng), -start)
    own = np.unique(np.linspace(end - start, len(steps), BLOCKS + 1).astype(np.intp))
    edges = own if shared is None else np.concatenate((shared[:-1] - start, own))
    shares = np.diff(edges) / len(steps)
    # A block is empty where this series has a long gap and the other has none.
    counts = counts_by_block(ordered, dim, shuffles_for(len(steps)), np.unique(edges), rng)
    influences = np.zeros(len(shares))
    influences[shares > 0] = block_influences(q, dim, counts)
    moves = shares * (influences - shares @ influences)
    split = 0 if shared is None else BLOCKS
    return moves[:split], moves[split:]


def error_of_difference(first: tuple[Floats, Floats], second: tuple[Floats, Floats]) -> Error:
    """From two results of `pulls`. That is the paired t test if all blocks are shared, and Welch's if none is."""
    groups = [group for group in (first[0] - second[0], first[1], second[1]) if len(group)]
    freedoms = np.array([max(len(group) - 1, 1) for group in groups])
    variances = np.array([group @ group for group in groups]) * (1 + 1 / freedoms)
    return Error(float(np.sqrt(variances.sum())), float(variances.sum() ** 2 / (variances**2 / freedoms).sum()))
