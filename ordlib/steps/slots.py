"""The statistics of a timetable: what the steps at one phase of a cycle have in common, and whether that is chance."""

from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import fdtrc, stdtr

from ordlib.checks import Floats

Numbers: TypeAlias = NDArray[np.intp]

# In median sizes. Clipping here keeps a heavy tail from drowning the timetable.
_CLIP, _SHARP_CLIP = 4.0, 25.0
# The minutes of a week, so that hours, weekdays and months each fall on a phase.
_PHASES = 10_080
# So many repeats show any timetable that matters, and bound the work of a test.
_MOST_REPEATS = 400
_MOST_CELLS = 500_000


def typical_size(residuals: Floats) -> float:
    sizes = np.abs(residuals[:: len(residuals) // 50_000 + 1])
    return float(np.median(sizes[sizes > 0])) if sizes.any() else 1.0


def clipped(residuals: Floats, *, sharp: bool = False) -> Floats:
    """Clip the residuals to ±1. A `sharp` switch in one slot of many shows only if it may stand far out."""
    limit = (_SHARP_CLIP if sharp else _CLIP) * typical_size(residuals)
    return residuals.clip(-limit, limit) / limit


def repeats_agree(scores: Floats, slots: Numbers, repeats: Numbers) -> float:
    """Give the p-value of a t test of whether each repeat of a cycle follows the slot means of the earlier ones.

    Each repeat is one observation, less its own mean. So steps may be missing or depend on their neighbors, and calm
    and wild spells do not pass for a timetable. `repeats` must never fall.
    """
    width = slots.max() + 1
    repeats = np.append(0, (repeats[1:] != repeats[:-1]).cumsum())
    end = repeats.searchsorted(min(_MOST_REPEATS, max(_MOST_CELLS // width, 10)))
    scores, slots, repeats = scores[:end], slots[:end], repeats[:end]
    scores = scores - (np.bincount(repeats, scores) / np.bincount(repeats))[repeats]
    sums, counts = (
        np.bincount(repeats * width + slots, weights, (repeats[-1] + 1) * width).reshape(-1, width)
        for weights in (scores, None)
    )
    earlier = (sums.cumsum(axis=0) - sums) / np.maximum(counts.cumsum(axis=0) - counts, 1)
    norms = np.sqrt((counts * earlier**2).sum(axis=1))
    agreements = (sums * earlier).sum(axis=1)[norms > 0] / norms[norms > 0]
    if len(agreements) < 3:
        return 1.0
    t = agreements.mean() / max(agreements.std(ddof=1), 1e-9) * np.sqrt(len(agreements))
    return float(stdtr(len(agreements) - 1, -t))


def months_follow_a_wave(scores: Floats, years: Floats) -> float:
    """Give the p-value of an F test of a yearly wave in the monthly means, which works from one year on.

    A wild spell lasts for months, and would pass a test on single steps. The changes from month to month must follow
    the wave too, since a slow drift often resembles one.
    """
    months = ((years - years[0]) * 12).astype(np.intp)
    counts = np.bincount(months)
    full = counts >= np.median(counts) / 2 + 0.1
    means, phases = (np.bincount(months, part)[full] / counts[full] for part in (scores, 2 * np.pi * years))
    if len(means) < 12:
        return 1.0
    p_values = []
    for table in (rows := np.column_stack([means, np.cos(phases), np.sin(phases)]), np.diff(rows, axis=0)):
        table = table - table.mean(axis=0)
        left = np.sum((table[:, 0] - table[:, 1:] @ np.linalg.lstsq(table[:, 1:], table[:, 0])[0]) ** 2)
        freedom = len(table) - 3
        p_values.append(fdtrc(2, freedom, max(np.sum(table[:, 0] ** 2) - left, 0) / 2 / max(left / freedom, 1e-30)))
    # Taking changes hides a weak wave under the noise, so that test gets a looser level.
    return float(max(p_values[0], p_values[1] / 20))


def slot_centers(residuals: Floats, slots: Numbers) -> Floats:
    """Give each step the clipped mean of the other steps of its slot.

    A median that included the step would put a spike of zeros among the residuals: a heavy tail of our own making.
    """
    medians = _slot_medians(residuals, slots)
    limits = _CLIP * _slot_medians(np.abs(residuals - medians), slots)
    return _mean_of_others(medians + (residuals - medians).clip(-limits, limits), slots)


def slot_scales(residuals: Floats, slots: Numbers) -> Floats:
    """Give each step the mean clipped size of the other steps of its slot, relative to that of all."""
    sizes = np.abs(residuals)
    sizes = np.minimum(sizes, _CLIP * _slot_medians(sizes, slots))
    # The floor is for a slot in which nothing ever happens.
    return np.maximum(_mean_of_others(sizes, slots) / (sizes.mean() or 1.0), 0.02)


def wave_centers(residuals: Floats, turns: Floats, waves: int) -> Floats:
    """Fit a sum of harmonics with Huber's weights, since one wild step would bend a plain least-squares fit."""
    fit, sizes = _WaveFit(turns, waves), np.abs(residuals)
    for _ in range(6):
        limit = 2 * typical_size(sizes)
        center = fit(residuals, limit / np.maximum(sizes, limit))
        sizes = np.abs(residuals - center)
    return center


def wave_scales(residuals: Floats, turns: Floats, waves: int) -> Floats:
    """Fit a sum of harmonics to the log of the sizes, and refine it on the clipped sizes, which scatter less."""
    fit, sizes, weights = _WaveFit(turns, waves), np.abs(residuals), np.ones(len(residuals))
    # The floor keeps a step that happens to lie on the center from counting as infinitely small.
    rough = np.exp(fit(np.log(np.maximum(sizes, typical_size(sizes) / 10)), weights))
    relative = clipped(sizes / rough)
    scales = rough * np.maximum(fit(relative, weights), relative.mean() / 3 or 1.0)
    return np.asarray(scales / np.exp(np.log(scales).mean()))


class _WaveFit:
    def __init__(self, turns: Floats, waves: int) -> None:
        phases = np.rint(turns % 1 * _PHASES).astype(np.intp) % _PHASES
        used = np.bincount(phases) > 0
        self._phases = (used.cumsum() - 1)[phases]
        angles = 2 * np.pi * np.outer(np.flatnonzero(used) / _PHASES, np.arange(waves + 1))
        self._basis = np.hstack([np.cos(angles), np.sin(angles[:, 1:])])

    def __call__(self, values: Floats, weights: Floats) -> Floats:
        basis, phases = self._basis, self._phases
        products = basis.T * np.bincount(phases, weights) @ basis
        amounts = np.linalg.lstsq(products, np.bincount(phases, weights * values) @ basis, rcond=1e-10)[0]
        return np.asarray(basis @ amounts)[phases]


def _slot_medians(values: Floats, slots: Numbers) -> Floats:
    return pd.Series(values).groupby(slots).transform("median").to_numpy()


def _mean_of_others(values: Floats, slots: Numbers) -> Floats:
    """Leave each value out of its slot's mean, and shrink that by as much as the scatter of the slots is noise."""
    overall = values.mean()
    unit = np.abs(values - overall).max() or 1.0
    values = (values - overall) / unit
    others = np.bincount(slots)[slots] - 1
    means = (np.bincount(slots, values)[slots] - values) / np.maximum(others, 1)
    noise = np.mean((values - means) ** 2) / (others + 1) + 1e-30
    # What most slots have in common, and what a sharp switch adds in a few of them. A chi-square's median is 0.455.
    common = max(np.median((means**2 / 0.455 - noise)[:: len(means) // 50_000 + 1]), 0)
    signal = common + np.maximum(means**2 - 4 * (noise + common), 0)
    return overall + unit * means * signal / (signal + noise)
