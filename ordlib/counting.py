"""The arithmetic that turns windows into pattern counts, with no sort.

Overlapping windows share their comparisons, so one whole-array comparison for each lag serves every window.
Running sums of the comparisons are the digits of the Lehmer code: a pattern's index in lexicographic order.
"""

from collections.abc import Callable, Iterable, Iterator
from math import factorial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Floats

Codes: TypeAlias = NDArray[np.unsignedinteger[Any]]
Flags: TypeAlias = NDArray[np.bool_]

# Small enough for a block's temporary arrays to stay in the processor's cache.
BLOCK = 32_768


def encode(falls: Iterable[Flags], windows: int) -> Codes:
    """Each window's pattern index. The k-th of `falls` marks the points that lie above the one k places later."""
    falls = iter(falls)
    digits = next(falls).view(np.uint8)
    codes: Codes = digits[-windows:]
    for lag, fell in enumerate(falls, start=2):
        digits = digits[: fell.size] + fell.view(np.uint8)
        weight = np.uint8(factorial(lag)) if lag < 5 else np.uint16(factorial(lag))
        codes = codes + weight * digits[-windows:]
    return codes


def count_in_blocks(codes_of: Callable[[int, int], Codes], windows: int, dim: int, delay: int) -> NDArray[np.intp]:
    """Pattern counts, where `codes_of(start, stop)` encodes the windows that begin in that range."""
    # Neighboring blocks overlap by one window's span, which must not outgrow the block.
    size = max(BLOCK, (dim - 1) * delay)
    counts = np.zeros(factorial(dim), dtype=np.intp)
    for start in range(0, windows, size):
        counts += _tally(codes_of(start, min(start + size, windows)), counts.size)
    return counts


def _tally(codes: Codes, patterns: int) -> NDArray[np.intp]:
    if patterns > 24 or codes.size % 2:
        return np.bincount(codes, minlength=patterns)
    # bincount is most of the work at small D, and counting pairs of codes halves it.
    first, second = codes.reshape(2, -1)
    pairs = np.bincount(first * np.uint16(patterns) + second, minlength=patterns**2).reshape(patterns, patterns)
    return pairs.sum(axis=0) + pairs.sum(axis=1)


def run_sums(steps: Floats, delay: int) -> Floats:
    """The sum of each run of `delay` consecutive steps."""
    if delay == 1:
        return steps
    # A suffix of one row plus a prefix of the next. Nothing is subtracted, so a huge step spoils no other run.
    rows = np.zeros((steps.size // delay + 1, delay))
    rows.ravel()[: steps.size] = steps
    sums = np.cumsum(rows[:-1, ::-1], axis=1)[:, ::-1]
    sums[:, 1:] += np.cumsum(rows[1:, :-1], axis=1)
    return sums.ravel()[: steps.size - delay + 1]


def lagged_sums(runs: Floats, dim: int, stride: int) -> Iterator[Floats]:
    """For each lag, how far the walk moves in that many runs, which lie `stride` apart. Each overwrites the last."""
    # Sum inside the window: in a global cumsum one huge step rounds the later ones away.
    sums = runs
    yield sums
    for lag in range(1, dim - 1):
        sums = np.add(sums[:-stride], runs[lag * stride :], out=sums[:-stride] if lag > 1 else None)
        yield sums


def walk_codes(steps: Floats, dim: int, stride: int = 1) -> Codes:
    """The pattern index of each window of a walk whose centered steps have no ties."""
    return encode((sums < 0 for sums in lagged_sums(steps, dim, stride)), steps.size - (dim - 2) * stride)
