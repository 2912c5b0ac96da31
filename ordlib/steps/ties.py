"""What equal steps say about a series: rounding, real stillness, or a shape that cannot be known."""

from collections.abc import Callable
from itertools import count

import numpy as np

from ordlib.checks import InputError
from ordlib.inference.preparation import commonest_share, why_unusable
from ordlib.notes import Note, Severity
from ordlib.steps.faults import MOSTLY_STILL
from ordlib.steps.runs import Steps
from ordlib.steps.ticks import Grid

# The share of ties from which jitter no longer shows the shape, and the one that a longer horizon must get under.
_TOO_COARSE = 0.4
_COARSE = 0.3
# From this share on, zeros are the first thing to say about steps that all go one way.
_MANY_ZEROS = 0.2
# Zeros in this share of Gaussian steps raise q by about 0.25.
_MANY_STALE = 0.03
# More than any one value holds on a grid that is too fine to be jittered.
_MANY_TIED = 0.05
# Rounding a slow drift gives moves of one tick, and hardly any larger.
_FLICKER = 0.85


def real_zeros(single: Steps) -> float:
    """Give the share of zeros if it is large and they are real, as dry days are. Otherwise give 0."""
    steps = single.measured
    moving = np.abs(steps[steps != 0])
    share = 1 - len(moving) / max(len(steps), 1)
    if not len(moving) or share < _MANY_ZEROS:
        return 0.0
    one_tick = moving.min() if single.ticks is None else np.maximum(single.ticks[steps != 0], moving.min())
    flickers = np.mean(moving < 1.5 * one_tick) >= _FLICKER
    return share if steps.min() == 0 or steps.max() == 0 or (share > MOSTLY_STILL and not flickers) else 0.0


def shortest_clear_horizon(tied: Callable[[int], float], start: int = 1) -> int:
    """Where rounding hides the shape at `start`, find the shortest of the horizons 2, 3, 4, 6, 8, 12… that shows it.

    `tied` gives the share of ties at a horizon, and raises InputError if the record is too short for it.
    """
    if tied(start) <= _TOO_COARSE:
        return start
    horizons = (factor * 2**power for power in count() for factor in (2, 3))
    try:
        return next(horizon for horizon in horizons if horizon > start and tied(horizon) < _COARSE)
    except InputError:
        return start


def note_on_ties(steps: Steps, grid: Grid | None, *, jittered: bool, corrected: bool) -> Note | None:
    """Say what the ties that remain mean for q. `jittered` says whether the fit sees the jitter."""
    if grid is None or why_unusable(steps.jittered):
        return None
    if grid.hollow:
        return Note("no_zeros", severity=Severity.VOID)
    if grid.stale and (share := float(grid.surplus.mean())) >= _MANY_STALE:
        # On a coarse grid, stale readings cannot be told from a second rounding.
        unknown = (corrected and not grid.fine) or share > _TOO_COARSE
        return Note("stale", {"share": share, "coarse": not grid.fine}, Severity.VOID if unknown else Severity.FAULT)
    if steps.ticks is not None:
        smallest, largest = np.quantile(grid.ticks[grid.ticks > 0], [0.1, 0.9]).tolist()
        facts = {"share": steps.tied, "smallest": smallest, "largest": largest, "jittered": jittered}
        facts["coarse"] = facts["share"] > _TOO_COARSE
        severity = Severity.VOID if facts["coarse"] else Severity.REMARK
        return Note("ticks", facts, severity if jittered else Severity.FAULT)
    if (share := commonest_share(steps.jittered)) >= _MANY_TIED + 5 / len(steps):
        return Note("ties", {"share": share}, Severity.VOID if share > _TOO_COARSE else Severity.FAULT)
    return None
