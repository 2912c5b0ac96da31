"""Find a cycle of some number of rows in the steps or in their sizes."""

from math import ceil, log10, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.fft import next_fast_len, rfft

from ordlib.checks import Floats
from ordlib.inference.preparation import standardized

_FEWEST_REPEATS = 6

# In median sizes. Cutting the steps off here keeps a heavy tail from drowning the cycle.
_CUT = 3.0
# The transform is padded, so that some frequency lies close to the top of any peak.
_PADDING = 4
# How many frequencies away the neighbors lie that a peak is set against. The closest share the peak's own power.
_NEIGHBORS = np.array([*range(-13, -1), *range(2, 14)])
_LONGEST_TRANSFORM = 65_536
_MOST_HARMONICS = 12


def _scores_of(steps: Floats) -> Floats:
    """Give two rows with mean 0 and variance 1: the steps and their sizes, both cut off."""
    cut = standardized(steps).clip(-_CUT, _CUT)
    scores = np.array([cut, np.abs(cut)])
    scores -= scores.mean(axis=1, keepdims=True)
    scores /= np.maximum(scores.std(axis=1, keepdims=True), 1e-6)
    return scores


class _Peak(NamedTuple):
    """A frequency in turns per row, the row of the scores that shows it, and how many times it repeats in a cycle."""

    strength: float
    frequency: float
    row: int
    harmonic: int
    height: float
    searched: int


def search_period(steps: Floats, places: NDArray[np.int64], level: float) -> float | None:
    """Find the period that stands out of the periodogram at this level, if any. `places` counts the rows from 0."""
    scores = _scores_of(steps)
    block = int(places[-1]) // _LONGEST_TRANSFORM + 1
    # A long record is searched twice: its start for short periods, and sums over blocks for long ones.
    start = places.searchsorted(_LONGEST_TRANSFORM)
    views = [(scores[:, :start], places[:start], 1), *([(scores, places, block)] if block > 1 else [])]
    peaks = [peak for view in views if (peak := _strongest_peak(*view, level / len(views)))]
    if not peaks:
        return None
    peak = max(peaks, key=lambda peak: peak.strength)
    period = peak.harmonic / _refined(scores[peak.row], places, peak)
    # A whole number is the likeliest truth, if it drifts over the record by no more than the estimate may.
    repeats = float(places[-1]) / period
    drift = abs(round(period) / period - 1) * repeats * peak.harmonic
    digits = 0 if drift < max(1.3 / sqrt(peak.height), 0.01) else max(ceil(log10(250 * repeats / period)), 0)
    rows = max(round(float(period), digits), 2.0)
    return int(rows) if rows.is_integer() else rows


def _strongest_peak(scores: Floats, places: NDArray[np.int64], block: int, level: float) -> _Peak | None:
    """A frequency's power over that of its neighbors follows an F law, whatever the slope of the spectrum."""
    rows = np.array([np.bincount(places // block, row) for row in scores])
    length = _PADDING * next_fast_len(rows.shape[1], real=True)
    power = np.abs(rfft(rows, length)) ** 2
    lowest = int(_FEWEST_REPEATS * length / rows.shape[1])
    if lowest >= power.shape[1]:
        return None
    # The third row counts the neighbors, which are fewer at both ends. Frequency zero lost its power with the mean.
    reach = _PADDING * _NEIGHBORS.max()
    padded = np.pad(np.vstack([power, np.ones(power.shape[1])])[:, _PADDING:], ((0, 0), (reach + _PADDING, reach)))
    around = np.zeros((3, power.shape[1]))
    for shift in reach + _PADDING * _NEIGHBORS:
        around += padded[:, shift : shift + power.shape[1]]
    ratios = power / np.maximum(around[:2], 1e-9)
    chances = np.exp(-around[2] * np.log1p(ratios))
    chances[:, :lowest] = 1

    # The two rows share the level, and so do the frequencies: in proportion to 1/frequency, the same for each octave.
    tries = 2 * np.arange(power.shape[1]) * np.log(power.shape[1] / lowest + 1)
    p_values = np.where(chances < 1, chances * tries, 1)
    if p_values.min() > level:
        return None
    row, top = np.unravel_index(np.where(p_values <= level, power, 0).argmax(), power.shape)
    # The strongest wave may be a harmonic of a weaker one, whose period is then the cycle's. A higher one is rarer.
    harmonics = range(1, _MOST_HARMONICS + 1)
    harmonic = max(k for k in harmonics if k == 1 or chances[:, round(top / k)].min() < level / 50 / k)
    strength = float(power[row, top] / len(places) ** 2)
    height = float(ratios[row, top] * around[2, top])
    return _Peak(strength, float(top / length / block), int(row), harmonic, height, rows.shape[1] * block)


def _refined(scores: Floats, places: NDArray[np.int64], peak: _Peak) -> float:
    """The top of the peak over the whole record. A small error in it would add up over many repeats."""
    span = int(places[-1]) + 1
    # The taper keeps the cycle's other waves from pulling the top aside.
    turned = scores * np.sin(np.pi * places / span) * np.exp(-2j * np.pi * peak.frequency * places)
    starts = np.arange(0, len(places), len(places) // max(128, 8 * span // peak.searched) + 1)
    sums, middles = np.add.reduceat(turned, starts), places[starts]
    shift, width = 0.0, 0.5 / peak.searched
    while width * span > 1e-3:
        trials = shift + np.linspace(-width, width, 2 * ceil(2 * width * span) + 15)
        shift = trials[np.abs(np.exp(-2j * np.pi * np.outer(trials, middles)) @ sums).argmax()]
        width = trials[1] - trials[0]
    return peak.frequency + float(shift)
