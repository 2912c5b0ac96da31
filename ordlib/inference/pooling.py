"""Pattern counts pooled over many shuffles of the steps."""

from collections.abc import Iterator
from math import ceil, factorial, isqrt

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.counting import walk_codes
from ordlib.progress import checkpoint

# Small enough to stay in the processor's cache.
_CHUNK = 32_768


def shuffled_indices(length: int, shuffles: int, dim: int, rng: np.random.Generator) -> Iterator[NDArray[np.intp]]:
    """The indices of at least `shuffles` shuffles, end to end, in chunks that overlap so that no window is lost.

    Drawing a shuffle costs more than counting its patterns. So two small sets are drawn, and each member of one is
    composed with each of the other. Any two products are independent, so the counts vary as with fresh shuffles.
    """

    def shuffle() -> NDArray[np.integer]:
        order = np.arange(length, dtype=np.min_scalar_type(length))
        rng.shuffle(order)
        return order

    inner_count = isqrt(shuffles)
    inner = np.concatenate([shuffle() for _ in range(inner_count)])
    overlap = dim - 2
    for _ in range(ceil(shuffles / inner_count)):
        outer = shuffle()
        for start in range(0, len(inner) - overlap, _CHUNK):
            checkpoint()
            yield outer.take(inner[start : start + _CHUNK + overlap]).astype(np.intp)


def pooled_probabilities(centered: Floats, dim: int, shuffles: int, rng: np.random.Generator) -> Floats:
    counts = np.zeros(factorial(dim))
    for indices in shuffled_indices(len(centered), shuffles, dim, rng):
        counts += np.bincount(walk_codes(centered.take(indices), dim), minlength=len(counts))
    return counts / counts.sum()


def counts_by_block(
    centered: Floats, dim: int, shuffles: int, edges: NDArray[np.intp], rng: np.random.Generator
) -> Floats:
    """For each block of consecutive steps, how often one of its steps was part of each pattern.

    The `edges` of the blocks run from 0 to the number of steps.
    A window counts once for each of its steps, so the sum over the blocks is proportional to the pooled counts.
    """
    patterns = factorial(dim)
    block_lengths = np.diff(edges)
    counts = np.zeros(len(block_lengths) * patterns)
    row_starts = np.repeat(np.arange(0, len(counts), patterns, dtype=np.min_scalar_type(len(counts))), block_lengths)
    for indices in shuffled_indices(len(centered), shuffles, dim, rng):
        codes = walk_codes(centered.take(indices), dim)
        rows = row_starts.take(indices)
        for place in range(dim - 1):
            counts += np.bincount(rows[place : place + len(codes)] + codes, minlength=len(counts))
    return counts.reshape(-1, patterns)
