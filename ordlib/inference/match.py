"""What the two methods of fitting have in common."""

from typing import NamedTuple

from ordlib.checks import Floats

BASELINE_RUNS = 10
# Beyond this many steps a baseline is scaled by 1/√N, which it follows closely by then, so that its cost is bounded.
LONGEST_BASELINE = 250_000


class Match(NamedTuple):
    """Where a PJSD curve has its minimum, before anyone asks whether that is an estimate.

    `plain_interval` comes from ten blocks of time, and makes no allowance for longer spells of large steps.
    """

    q: float
    interval: tuple[float, float] | None
    grid: Floats
    distances: Floats
    observed: Floats
    plain_interval: tuple[float, float] | None = None
