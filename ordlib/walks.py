"""Steps -> the pattern distribution of their centered walk."""

from collections.abc import Iterator
from functools import cache
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from ordlib.checks import Centering, Flags, Floats, Seed, as_floats, generator, require_choice, require_finite
from ordlib.counting import Codes, count_in_blocks, encode, lagged_sums, run_sums
from ordlib.patterns import PatternDistribution, checked_window, require_length

CENTERINGS: tuple[Centering, ...] = get_args(Centering)

# A sum this small beside its own terms is a tie that rounding hid, as in 0.1 + 0.2 − 0.3.
_ROUNDING = 2.0**-36


def sample_center(steps: Floats, centering: Centering) -> float:
    if centering == "none":
        return 0.0
    if centering == "mean":
        return float(steps.mean())
    # One partition: np.median asks for several at once, which is many times slower.
    half = steps.size // 2
    parted = np.partition(steps, half)
    return float(parted[half] if steps.size % 2 else (parted[:half].max() + parted[half]) / 2)


def _tie_noise(steps: Floats, center: float, centering: Centering, random: np.random.Generator) -> Floats:
    """A vanishing noise for each step, centered as the noisy steps would be."""
    noise = random.standard_normal(steps.size)
    if centering == "median" and (tied := np.count_nonzero(steps == center)):
        # Steps that equal the median must part so that half of all steps go down. Else the walk drifts.
        share_down = (steps.size / 2 - np.count_nonzero(steps < center)) / tied
        noise -= ndtri(np.clip(share_down, 1e-9, 1 - 1e-9))
    return noise


def walk_distribution(
    steps: ArrayLike, dim: int = 4, *, delay: int = 1, centering: Centering = "median", seed: Seed = 0
) -> PatternDistribution:
    """Count the ordinal patterns of the walk that starts at 0 and adds up the centered steps.

    Parameters
    ----------
    steps : array_like
        The steps in time order, with no NaN or infinity.
    dim : int
        The pattern length D, from 2 to 7.
    delay : int
        The spacing τ of a pattern's points.
    centering : {"median", "mean", "none"}
        What is subtracted from each step.
    seed : int, Generator or None
        Decides the ties, which a vanishing noise in each step breaks.

    Returns
    -------
    PatternDistribution
        The probability of each of the D! patterns.

    Examples
    --------
    >>> walk_distribution([4, 3, 4, -5, 7, -14, 17, -15, 18], dim=3, centering="none")["102"]
    0.375
    """
    dim, delay = checked_window(dim, delay)
    require_choice(centering, "centering", CENTERINGS)
    values = as_floats(steps, "steps")
    random = generator(seed)
    span = (dim - 1) * delay
    require_length(values.size, span, "steps", dim, delay)

    def summable(some: Floats) -> tuple[Floats, float]:
        """These steps, scaled so that their sums stay finite, and the size of the largest."""
        largest = max(some.max(), -some.min())
        if not np.isfinite(largest):
            require_finite(values, "steps")
        # A power of two changes no pattern.
        return (some, largest) if largest < 1e290 else (some * 2.0**-64, largest * 2.0**-64)

    if centering != "none":
        values, _ = summable(values)
    center = sample_center(values, centering)

    @cache
    def noise() -> Floats:
        return _tie_noise(values, center, centering, random)

    def moves(block: Floats) -> Iterator[Floats]:
        return lagged_sums(run_sums(block, delay), dim, delay)

    def codes(start: int, stop: int) -> Codes:
        part = slice(start, stop + span - 1)
        block, largest = summable(values[part] - center if center else values[part])
        falls = _clear_falls(moves(block), _ROUNDING * span * largest)
        if falls is None:
            falls = [move < 0 for move in moves(block)]
            ties = [abs(move) <= _ROUNDING * size for move, size in zip(moves(block), moves(abs(block)), strict=True)]
            if any(tied.any() for tied in ties):
                for fell, tied, nudge in zip(falls, ties, moves(noise()[part]), strict=True):
                    fell[tied] = nudge[tied] < 0
        return encode(falls, stop - start)

    windows = values.size - span + 1
    return PatternDistribution(count_in_blocks(codes, windows, dim, delay) / windows)


def _clear_falls(moves: Iterator[Floats], near_zero: float) -> list[Flags] | None:
    """Which moves go down, or None as soon as one is near enough to zero to be a tie."""
    falls = []
    for move in moves:
        falls.append(move < -near_zero)
        if (falls[-1] != (move <= near_zero)).any():
            return None
    return falls
