"""The usual way to name a law: the family whose most likely member makes the steps likeliest."""

from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ordlib.checks import Floats
from ordlib.inference.families import FAMILIES
from ordlib.inference.preparation import standardized

# On a log axis a change of scale is a shift. So with the sizes in fine bins, one table serves every sample and scale.
_BIN = 0.04
_BINS_EACH_SIDE = 200
_SHIFTS = range(-50, 101)


@cache
def _log_densities(token: str) -> Floats:
    """For each parameter, the log density of log |X| on the grid."""
    logs = _BIN * np.arange(_SHIFTS[0] - _BINS_EACH_SIDE, _SHIFTS[-1] + _BINS_EACH_SIDE + 1)
    densities = [FAMILIES[token].law(float(value)).pdf(np.exp(logs)) for value in FAMILIES[token].likelihood_grid]
    return np.asarray(np.log(2 * np.maximum(densities, 1e-300)) + logs)


def log_likelihoods(steps: Floats) -> dict[str, float]:
    """Each family's greatest log likelihood over its parameter and scale, about the median, up to one constant."""
    sizes = np.abs(standardized(steps))
    places = np.clip(np.rint(np.log(sizes[sizes > 0]) / _BIN), -_BINS_EACH_SIDE, _BINS_EACH_SIDE) + _BINS_EACH_SIDE
    counts = np.bincount(places.astype(np.intp), minlength=2 * _BINS_EACH_SIDE + 1).astype(np.float64)
    padding = len(_SHIFTS) - 1
    shifted = sliding_window_view(np.pad(counts, padding), len(counts) + padding).T.copy()
    return {token: _peak(np.array([_peak(row) for row in _log_densities(token) @ shifted])) for token in FAMILIES}


def likeliest_family(steps: Floats) -> str:
    found = log_likelihoods(steps)
    return max(found, key=found.__getitem__)


def _peak(values: Floats) -> float:
    """The top of the parabola through the largest value and its neighbors."""
    best = int(values.argmax())
    if best in (0, len(values) - 1):
        return float(values[best])
    before, top, after = values[best - 1 : best + 2]
    return float(top + (after - before) ** 2 / (8 * (2 * top - before - after)))
