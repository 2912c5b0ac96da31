"""How large is a rare step, how large would it be under a bell curve, and does it differ between two series?"""

from math import ceil, exp, floor, sqrt
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
from scipy.special import ndtr, ndtri, stdtr, stdtrit

from ordlib.checks import Flags, Floats
from ordlib.inference.interval import BLOCKS, time_edges
from ordlib.walks import sample_center

COLUMNS = ["one_in", "size", "low", "high", "bell"]
COLUMNS += ["fall", "fall_low", "fall_high", "rise", "rise_low", "rise_high", "bell_side"]

_RARITIES = (20, 100, 1000)
# A size is given only if about this many steps pass it.
_FEWEST_BEYOND = 10
_MEDIAN_OF_A_BELL = float(ndtri(0.75))


class SizeDifference(NamedTuple):
    """The size that `one_in` so many steps reach in the `first` series and in the `second`, and the test of them.

    `ratio` is the first over the second, or None if either is 0.
    """

    one_in: int
    first: float
    second: float
    ratio: float | None
    p_value: float


def rare_sizes(
    steps: Floats, independent: int, scale: Floats | None = None, *, jittered: Floats | None = None
) -> pd.DataFrame:
    """Tabulate how large the rare steps were, beside those of a bell curve with the same median size.

    A standard deviation would not do for the match, since the tail already stretches it.

    Parameters
    ----------
    steps : ndarray
        The steps in time order. Every figure but the bell curve's is that of one of them.
    independent : int
        How many independent steps they are worth, which is fewer if they overlap.
    scale : ndarray, optional
        Each step's relative scale, as from a timetable. The bell curve's steps then vary in scale alike.
    jittered : ndarray, optional
        The steps spread over their tick, from which the bell curve's median size is taken.

    Returns
    -------
    DataFrame
        A row for each of `one_in` 20, 100 and 1,000 that the length allows. That share of the steps lay at least
        `size` from the median, at or below the signed `fall`, and at or above `rise`. Each has a 95% interval.
        `bell` is the bell curve's `size`, and `bell_side` how far its `fall` and `rise` lie from the median.
    """
    rarities, rows = _rarities(independent), []
    if rarities:
        sizes, falls, rises = (_reached(values, rarities) for values in (sizes_of(steps), -steps, steps))
        bells = _bell_sizes(steps if jittered is None else jittered, scale, rarities)
        for one_in, size, (fall, near, far), rise, (bell, side) in zip(
            rarities, sizes, falls, rises, bells, strict=True
        ):
            rows.append((one_in, *size, bell, -fall, -far, -near, *rise, side))
    columns = dict(zip(COLUMNS, np.reshape(rows, (-1, len(COLUMNS))).T, strict=True))
    return pd.DataFrame(columns | {"one_in": np.array(rarities, dtype=int)})


def compare_sizes(first: Floats, second: Floats, independent: int | None = None) -> SizeDifference | None:
    """Test whether the rarest size that both series have is the same in both. None if one is too short for any.

    How often each series passes a size between the two is counted in ten blocks of time, for Welch's test.
    `independent` is what the shorter series is worth, if the steps overlap.
    """
    rarities = _rarities(min(len(first), len(second)) if independent is None else independent)
    if not rarities:
        return None
    one_in, both = rarities[-1], (sizes_of(first), sizes_of(second))
    one, other = (_reached(sizes, [one_in])[0][0] for sizes in both)
    ratio = one / other if one and other else None
    if np.isclose(one, other, atol=0):
        return SizeDifference(one_in, one, other, ratio, 1.0)
    passes = [sizes > (sqrt(one) * sqrt(other) or max(one, other) / 2) for sizes in both]
    common = float(np.concatenate(passes).mean())
    variances = np.array([max(_block_error(each) ** 2, common * (1 - common) / len(each)) for each in passes])
    freedom = (BLOCKS - 1) * variances.sum() ** 2 / (variances @ variances)
    errors = abs(passes[0].mean() - passes[1].mean()) / sqrt(variances.sum())
    return SizeDifference(one_in, one, other, ratio, 2 * float(stdtr(freedom, -errors)))


def sizes_of(steps: Floats) -> Floats:
    """Each step's distance from the median."""
    return np.abs(steps - sample_center(steps, "median"))


def _rarities(independent: int) -> list[int]:
    return [one_in for one_in in _RARITIES if independent >= _FEWEST_BEYOND * one_in]


def _reached(values: Floats, rarities: list[int]) -> list[tuple[float, float, float]]:
    """For each rarity the value that so many reach, and the two order statistics that bound it at 95%."""
    largest_first, found = np.sort(values)[::-1], []
    for one_in in rarities:
        rank = len(values) / one_in
        value = float(largest_first[ceil(rank) - 1])
        # How often that value is passed varies among stretches of time, and at least as much as by chance.
        by_blocks = one_in * stdtrit(BLOCKS - 1, 0.975) * _block_error(values > value)
        factor = exp(max(by_blocks, 1.96 * sqrt((one_in - 1) / len(values))))
        low, high = largest_first[[ceil(rank * factor) - 1, max(floor(rank / factor) - 1, 0)]]
        found.append((value, float(low), float(high)))
    return found


def _block_error(passed: Flags) -> float:
    """The standard error of the share of the steps that passed, from its scatter among blocks of time."""
    edges = time_edges(len(passed), BLOCKS)
    shares = np.add.reduceat(passed, edges[:-1]) / np.diff(edges)
    return float(shares.std(ddof=1)) / sqrt(BLOCKS)


def _bell_sizes(steps: Floats, scale: Floats | None, rarities: list[int]) -> Floats:
    """For each rarity, the size that Gaussian steps pass on either side, and the one that they pass on a given side."""
    relative = np.ones(1) if scale is None else scale / sample_center(scale, "median")
    deviation = sample_center(sizes_of(steps) / relative, "median") / _MEDIAN_OF_A_BELL
    one_side = np.outer(1 / np.array(rarities), [0.5, 1])
    if scale is None:
        return np.asarray(-deviation * ndtri(one_side))
    # The law is a mixture of Gaussians. Scales within 1% count as one, so that the work does not grow with the series.
    log_scales, counts = np.unique(np.log(relative).round(2), return_counts=True)
    grid = np.exp(np.arange(log_scales[0], log_scales[-1] + 1.5, 0.01))
    within = ndtr(grid[:, None] / np.exp(log_scales)) @ counts / counts.sum()
    return deviation * np.interp(1 - one_side, within, grid)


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
