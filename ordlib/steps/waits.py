"""Even out steps that were taken over uneven waits."""

import numpy as np
import pandas as pd

from ordlib.checks import Floats
from ordlib.steps.runs import Steps

_BINS = 12
_FEWEST_IN_BIN = 10
# The standard deviation of the log of the scale below which q hardly moves.
_SLIGHT = 0.05
# The same for the drift, in median sizes.
_DRIFT = 0.25


def evened_over_waits(steps: Steps, waits: Floats) -> Steps | None:
    """Divide each step by (wait / median wait)^H, or give None if the steps do not grow with their wait.

    A walk's step grows as the root of its wait, and noise around a level does not grow at all. So H is estimated, from
    the median size in a dozen bins of the wait. A drift grows in proportion to the wait, and is subtracted first.
    """
    if len(waits) < 10 * _FEWEST_IN_BIN or (logs := np.log(waits)).std() < _SLIGHT:
        return None
    logs -= np.median(logs)
    bins = np.rint(logs * _BINS / np.ptp(logs))
    counts = pd.Series(bins).groupby(bins).size().to_numpy()
    filled = counts >= _FEWEST_IN_BIN
    if filled.sum() < 2:
        return None

    def medians(values: Floats) -> Floats:
        return pd.Series(values).groupby(bins).median().to_numpy()[filled]

    weights, centers = np.sqrt(counts[filled]), medians(logs)
    slope, offset = np.polyfit(medians(waits), medians(steps.jittered), 1, w=weights / np.exp(centers / 2))
    center: Floats = offset + slope * waits
    sizes = medians(np.abs(steps.jittered - center))
    if not sizes.all():
        return None
    power = min(np.polyfit(centers, np.log(sizes), 1, w=weights)[0], 1)
    # The log of a median size has a standard error of about 1.2 / √n.
    error = 1.2 / (np.sqrt(len(logs)) * logs.std())
    drifts = abs(slope) * waits.std() > _DRIFT * np.median(sizes)
    grows = power > 3 * error and power * logs.std() > _SLIGHT
    scale = np.exp(power * logs) if grows else np.ones(len(logs))
    return steps.evened(center if drifts else None, scale) if grows or (drifts and len(logs) > 1_000) else None
