"""How large is a rare step, and how large would it be under a bell curve?"""

from math import exp, sqrt
from typing import Literal

import numpy as np
import pandas as pd
from scipy.special import ndtri, stdtrit

from ordlib.checks import Floats
from ordlib.inference.interval import BLOCKS

COLUMNS = ["one_in", "size", "low", "high", "bell"]

_RARITIES = (20, 100, 1000)
# A size is given only if about this many steps pass it.
_FEWEST_BEYOND = 10
_MEDIAN_OF_A_BELL = float(ndtri(0.75))


def rare_sizes(steps: Floats, independent: int) -> pd.DataFrame:
    """The `size` that `one_in` so many steps pass, with its 95% interval, beside that of a `bell` curve.

    A size is a distance from the median. The bell curve has the same median size, since a standard deviation would
    already be stretched by the tail. The steps are worth `independent` ones, which is fewer if they overlap.
    """
    rarities = [one_in for one_in in _RARITIES if independent >= _FEWEST_BEYOND * one_in]
    sizes = np.abs(steps - np.median(steps)) if rarities else steps
    ordered = np.sort(sizes)

    def passed_by(share: float) -> float:
        return float(np.interp((1 - share) * (len(ordered) - 1), np.arange(len(ordered)), ordered))

    rows = []
    for one_in in rarities:
        size = passed_by(1 / one_in)
        # How often that size is passed varies among stretches of time, and at least as much as by chance.
        shares = [np.mean(block > size) for block in np.array_split(sizes, BLOCKS)]
        by_blocks = stdtrit(BLOCKS - 1, 0.975) * np.std(shares, ddof=1) / sqrt(BLOCKS)
        factor = exp(max(one_in * by_blocks, 1.96 * sqrt((one_in - 1) / len(steps))))
        bell = passed_by(0.5) * _bell_size(one_in) / _MEDIAN_OF_A_BELL
        rows.append((one_in, size, passed_by(factor / one_in), passed_by(1 / factor / one_in), bell))
    return pd.DataFrame(rows, columns=COLUMNS, dtype=float).astype({"one_in": int})


def only_side(values: Floats) -> Literal["gains", "losses"] | None:
    """The side to which values of one sign reach out, if the other is short or piled up at 0: claims, or rain."""
    low, first, fifth, middle, four_fifths, last, high = np.quantile(values, [0, 0.02, 0.2, 0.5, 0.8, 0.98, 1])
    if low >= 0 and (fifth == 0 or last - middle > 2 * (middle - low)):
        return "gains"
    return "losses" if high <= 0 and (four_fifths == 0 or middle - first > 2 * (high - middle)) else None


def ratio_error(one_in: int, count: int) -> float:
    """The standard error of log(size / bell) for so many Gaussian steps, from the joint law of two quantiles."""
    rare, usual = (
        sqrt((rarity - 1) / count) / rarity / (size * sqrt(2 / np.pi) * exp(-(size**2) / 2))
        for rarity, size in ((one_in, _bell_size(one_in)), (2, _MEDIAN_OF_A_BELL))
    )
    return sqrt(rare**2 + usual**2 - 2 * rare * usual / sqrt(one_in - 1))


def _bell_size(one_in: int) -> float:
    return float(-ndtri(0.5 / one_in))
