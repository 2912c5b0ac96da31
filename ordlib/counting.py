"""The arithmetic that turns windows into pattern counts, with no sort.

Overlapping windows share their comparisons, so one whole-array comparison for each lag serves every window.
Running sums of the comparisons are the digits of the Lehmer code: a pattern's index in lexicographic order.
"""

from collections.abc import Callable, Iterable, Iterator
from math import factorial, log
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Flags, Floats
from ordlib.progress import checkpoint

Codes: TypeAlias = NDArray[np.unsignedinteger[Any]]

# Small enough for a block's temporary arrays to stay in the processor's cache, and large enough to hide Python's calls.
BLOCK = 262_144
_MOST_TALLIES = 16_384


def encode(falls: Iterable[Flags], windows: int) -> Codes:
    """Give each window's pattern index. The k-th array of `falls` marks the points above the one k places later."""
    falls = iter(falls)
    digits = next(falls).view(np.uint8)
    codes: Codes = digits[-windows:]
    for lag, fell in enumerate(falls, start=2):
        digits = digits[: fell.size] + fell.view(np.uint8)
        weight = np.uint8(factorial(lag)) if lag < 5 else np.uint16(factorial(lag))
        codes = codes + weight * digits[-windows:]
    return codes


def count_in_blocks(
    codes_of: Callable[[int, int], Codes], windows: int, dim: int, delay: int, block: int = BLOCK
) -> NDArray[np.intp]:
    """Count the patterns block by block. `codes_of(start, stop)` encodes the windows that begin in that range."""
    # Neighboring blocks overlap by one window's span, which must not outgrow the block.
    size = max(block, (dim - 1) * delay)
    patterns = factorial(dim)
    # Tallying is the slowest step. Several codes, read as the digits of one number, take a single tally.
    digits = max(int(log(min(_MOST_TALLIES, windows), patterns)), 1)
    counts, joint = np.zeros(patterns, dtype=np.intp), np.zeros((patterns,) * digits, dtype=np.intp)
    for start in range(0, windows, size):
        checkpoint()
        codes = codes_of(start, min(start + size, windows))
        whole = codes.size // digits * digits
        first, *others = codes[:whole].reshape(digits, -1)
        numbers = first.astype(np.uint16)
        for digit in others:
            numbers *= patterns
            numbers += digit
        np.add.at(joint.ravel(), numbers, 1)
        np.add.at(counts, codes[whole:], 1)
    for _ in range(digits):
        counts += joint.reshape(patterns, -1).sum(axis=1)
        joint = joint.sum(axis=0)
    return counts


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
    """Yield the sums of 1, 2, … D − 1 values that lie `stride` apart. Each array overwrites the one before."""
    # Sum inside the window: in a global cumsum one huge step rounds the later ones away.
    sums = runs
    yield sums
    for lag in range(1, dim - 1):
        sums = np.add(sums[:-stride], runs[lag * stride :], out=sums[:-stride] if lag > 1 else None)
        yield sums


def walk_codes(steps: Floats, dim: int, stride: int = 1) -> Codes:
    """The pattern index of each window of a walk whose centered steps have no ties."""
    return encode((sums < 0 for sums in lagged_sums(steps, dim, stride)), steps.size - (dim - 2) * stride)
